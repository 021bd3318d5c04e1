"""Reads the tables of a page of Markdown."""

import re
from dataclasses import dataclass, field
from pathlib import Path

# A row's cells by their columns.
Row = dict[str, str]


@dataclass
class Table:
    page: str
    line: int
    columns: list[str]
    # The cells of each row, by its line.
    rows: dict[int, list[str]] = field(default_factory=dict)

    def has_numbers(self) -> bool:
        """Whether a cell beside a row's label starts with a number."""
        return any(re.match(r"[-−]?\d", cell)
                   for cells in self.rows.values() for cell in cells[1:])


def read_tables(page: Path) -> list[Table]:
    """A table is a line of dashes, the line above, and the lines below."""
    tables: list[Table] = []
    lines = page.read_text(encoding="utf-8").splitlines()
    is_in_table = False
    for number, line in enumerate(lines, 1):
        if is_in_table and line.strip():
            tables[-1].rows[number] = _cells(line)
            continue
        is_in_table = "|" in line and all(
            re.fullmatch(":?-+:?", cell) for cell in _cells(line))
        if is_in_table:
            header = _cells(lines[number - 2])
            tables.append(Table(page.name, number - 1, header))
    return tables


def _cells(line: str) -> list[str]:
    """The text of each cell, without links and marks for code or emphasis."""
    line = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", line)
    line = re.sub("[`*]", "", line).strip().removeprefix("|").removesuffix("|")
    return [cell.strip().replace(r"\|", "|")
            for cell in re.split(r"(?<!\\)\|", line)]
