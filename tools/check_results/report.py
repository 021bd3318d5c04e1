"""The sources of values: a report's tables/*.csv, and runs of `measure`."""

import csv
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from pages import Row


class Absent(Exception):
    """The report lacks something, which only a quick one may."""


@dataclass
class Report:
    directory: Path
    is_quick: bool
    measure: Path
    sizes_measured: int = 0

    def rows(self, table: str) -> list[Row]:
        path = self.directory / "tables" / f"{table}.csv"
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def exact(self, table: str, *key: str) -> Row:
        """The row whose first cells are the key. It is for one function, so it
        is the same at every scale."""
        for row in self.rows(table):
            if tuple(row.values())[:len(key)] == key:
                return row
        raise Absent(f"row {', '.join(key)} in tables/{table}.csv")

    def statistic(self, table: str, *key: str) -> Row:
        """The same for a row that depends on the scale, as a fit does."""
        self.require_paper_scale()
        return self.exact(table, *key)

    def require_paper_scale(self) -> None:
        if self.is_quick:
            raise Absent("results of the paper's scale")

    def measured_edges(self, family: str, decomposition: str) -> str:
        run = subprocess.run(
            [self.measure.absolute(), f"--family={family}", "--jobs=1",
             f"--decomposition={decomposition}", "--format=jsonl"],
            capture_output=True, text=True)
        if run.returncode != 0:
            raise ValueError(run.stderr.strip())
        self.sizes_measured += 1
        return str(json.loads(run.stdout)["cflobdd"]["edges"])
