"""The records of experiments, as rows for a table."""

import math
import os
import pickle
import warnings
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _core
from ._arguments import Path, file_name
from ._listing import Listing
from ._spool import Spool

Row = dict[str, Any]

# A record holds these in decimal.
_COUNTS = {"groupings", "vertices", "edges", "models", "multiplied_models",
           "shared_edges", "states", "value"}
_FRACTIONS = {"exact_weighted_count", "exact_multiplied_weighted_count",
              "multiplier"}
_DECIMALS = {"weighted_count", "multiplied_weighted_count"}
_NUMBERS = _COUNTS | _FRACTIONS | _DECIMALS


class _NoNumber(Exception):
    pass


class _LongCount(int):
    """A count past the largest float, which pandas would fail to take or show.

    pandas tries each int as a float, and Python prints no more than 4,300
    digits of one.
    """

    def __float__(self) -> float:
        return math.inf

    def __repr__(self) -> str:
        return _core.to_decimal(self)


def count_of(digits: str) -> int:
    if len(digits) < 99 and digits.isascii() and digits.isdigit():
        return int(digits)
    count = _core.from_decimal(digits)
    return _LongCount(count) if count >= 2**1024 - 2**970 else count


def _number(name: str, text: str) -> int | Fraction | Decimal:
    try:
        if name in _COUNTS:
            return count_of(text)
        if name in _FRACTIONS:
            return Fraction(*map(_core.from_decimal, text.split("/")))
        return Decimal(text)
    except (ValueError, ArithmeticError, TypeError):
        raise _NoNumber from None


def _with_numbers(name: str, value: Any) -> Any:
    """Turns the numbers that a record holds as text into numbers."""
    if isinstance(value, dict):
        return {key: _with_numbers(key, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_numbers(name, item) for item in value]
    is_number = name in _NUMBERS and isinstance(value, str)
    return _number(name, value) if is_number else value


def _next_row(reader: object, large: set[str]) -> Row | None:
    """It adds the columns with an int above 2**53 to `large`."""
    if (found := _core.next_row(reader)) is None:
        return None
    row: Row = found[0]
    for column, field in found[1]:
        value = row[column]
        if isinstance(value, float):  # A parameter.
            row[column] = value = int(value) if value.is_integer() else value
        elif field in _NUMBERS and isinstance(value, str):
            row[column] = value = _number(field, value)
        if isinstance(value, int) and value > 2**53:
            large.add(column)
    return row


def _records(path: Path, flat: bool, large: set[str]) -> Iterator[Row]:
    reader = _core.open_records(file_name(path))
    try:
        while (record := _next_row(reader, large) if flat else
               _with_numbers("", _core.next_record(reader))) is not None:
            yield record
    except _NoNumber:
        raise ValueError(
            f"{os.fsdecode(path)}: a count is no number") from None
    if _core.is_torn(reader):
        warnings.warn(f"{os.fsdecode(path)} ends with a part of a record, as "
                      "an interrupted run leaves it", stacklevel=4)


class Rows(Listing[Row]):
    """The rows of a sweep: a list of dicts, which `pandas.DataFrame` takes.

    They wait on disk, so any number of them takes little memory.

    Attributes:
      outcomes: How many rows have each outcome, as in {"OK": 60}.
      paths: Their files of records.
    """

    def __init__(self, paths: Iterable[Path], flat: bool = True) -> None:
        """Use `sweep` to get them."""
        self.paths = tuple(paths)
        self.outcomes: dict[str, int] = {}
        self._first_failure: Row | None = None
        self._codes: set[str] = set()
        self._large: set[str] = set()  # Columns with an int above 2**53.
        self._rows = Spool()
        for path in self.paths:
            for record in _records(path, flat, self._large):
                self._add(record)
        self._as_read = self._stamps()

    def _add(self, row: Row) -> None:
        outcome = row["outcome"]
        self.outcomes[outcome] = self.outcomes.get(outcome, 0) + 1
        if outcome != "OK" and self._first_failure is None:
            self._first_failure = row
        self._codes.add(row.get("provenance.function_code", ""))
        self._rows.append(pickle.dumps(row))

    def _stamps(self) -> list[tuple[int, int, int]]:
        return [(found.st_ino, found.st_size, found.st_mtime_ns)
                for found in map(os.stat, self.paths)]

    def _item(self, index: int) -> Row:
        row: Row = pickle.loads(self._rows[index])
        # pandas would round a column of ints to floats, to write NaN into a
        # gap. Decimal's NaN means "missing" to it too, and leaves them alone.
        for name in self._large - row.keys():
            row[name] = Decimal("NaN")
        return row

    def __len__(self) -> int:
        return sum(self.outcomes.values())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        return len(self) == len(other) and all(
            ours == theirs for ours, theirs in zip(self, other))

    def __add__(self, other: Iterable[Row]) -> list[Row]:
        return [*self, *other]

    def __radd__(self, other: Iterable[Row]) -> list[Row]:
        return [*other, *self]

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (), None, iter(self)

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {outcome}"
                           for outcome, count in self.outcomes.items())
        return f"<{len(self)} rows{': ' * bool(counts)}{counts}>"


def read_records(path: Path, *more: Path, flat: bool = True) -> Iterator[Row]:
    """The records of .binpb and .jsonl files, with a dict for each.

    `pandas.DataFrame` takes the rows as they are. Their keys are the fields of
    experiments/record.proto, as in "function.name", "function.parameters.k"
    and "cflobdd.edges". Counts are exact ints. Use a row's sizes only if its
    "outcome" is "OK". As a float, a count past 1e308 is inf.

    What a record lacks is left out. Only in a column with a count above 2**53
    is it Decimal("NaN"), which keeps pandas from rounding the counts. For that
    to work, give all files of one table in one call.

    With `flat=False` the dicts are nested as the records are, and also hold
    the long lists, such as a BDD's widths and a CFLOBDD's levels.
    """
    return iter(Rows([path, *more], flat))
