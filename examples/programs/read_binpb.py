"""Prints the name, the BDD nodes and the CFLOBDD edges of each good record.

A .binpb file holds each record after its length. To read it, you need Python's
protobuf package, and the module that protoc writes:

    protoc -I experiments --python_out=. record.proto
    PYTHONPATH=. python3 examples/programs/read_binpb.py records.binpb
"""

import sys
from collections.abc import Iterator

from record_pb2 import Record  # type: ignore


def messages(path: str) -> Iterator[bytes]:
    with open(path, "rb") as file:
        while byte := file.read(1):
            # Each byte gives seven bits of the length, the lowest first. Its
            # top bit says whether another byte follows.
            length, shift = byte[0] & 127, 7
            while byte[0] & 128:
                byte = file.read(1)
                length |= (byte[0] & 127) << shift
                shift += 7
            yield file.read(length)


def main(path: str) -> None:
    for message in messages(path):
        record = Record.FromString(message)
        if record.outcome != Record.OK:
            continue
        # A route may build only one of the two diagrams.
        nodes = record.bdd.nodes if record.HasField("bdd") else None
        has_cflobdd = record.HasField("cflobdd")
        edges = int(record.cflobdd.edges) if has_cflobdd else None
        print(record.function.name, nodes, edges)


if __name__ == "__main__":
    main(sys.argv[1])
