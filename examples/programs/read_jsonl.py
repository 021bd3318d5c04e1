"""Prints the name, the BDD nodes and the CFLOBDD edges of each good record.

A .jsonl file has one record on each line, so this needs no other package:

    python3 read_jsonl.py records.jsonl
"""

import json
import sys


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        for line in file:
            record = json.loads(line)
            if record["outcome"] != "OK":
                continue
            # A route may build only one of the two diagrams.
            bdd, cflobdd = record.get("bdd"), record.get("cflobdd")
            nodes = None if bdd is None else int(bdd["nodes"])
            edges = None if cflobdd is None else int(cflobdd["edges"])
            print(record["function"]["name"], nodes, edges)


if __name__ == "__main__":
    main(sys.argv[1])
