"""The records of experiments, as rows for a table."""

import contextlib
import math
import os
import pickle
import tempfile
import warnings
import weakref
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import IO, Any

from . import _core
from ._arguments import Path, file_name

Row = dict[str, Any]

# A record holds these in decimal.
_COUNTS = {"groupings", "vertices", "edges", "models", "multiplied_models",
           "value"}
_FRACTIONS = {"exact_weighted_count", "exact_multiplied_weighted_count",
              "multiplier"}
_DECIMALS = {"weighted_count", "multiplied_weighted_count"}
# In a flat row, each element of these lists is a column: (name, value).
_BY_NAME = {"parameters": ("name", "value"), "checks": ("name", "result"),
            "sizes": ("name", "value"),
            "counts": ("bits", "shots"), "probabilities": ("bits", None)}
_JOINED = {"order": "\n", "also": ","}


class _LongCount(int):
    """A count past the largest float, which pandas would fail to take or show.

    pandas tries each int as a float, and Python prints no more than 4,300
    digits of one.
    """

    def __float__(self) -> float:
        return math.inf

    def __repr__(self) -> str:
        return _core.to_decimal(self)


def _count(digits: str) -> int:
    count = _core.from_decimal(digits)
    return _LongCount(count) if count >= 2**1024 - 2**970 else count


def _with_numbers(name: str, value: Any) -> Any:
    """Turns the numbers that a record holds as text into numbers."""
    if isinstance(value, dict):
        return {key: _with_numbers(key, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_numbers(name, item) for item in value]
    if name in _COUNTS and isinstance(value, str):
        return _count(value)
    if name in _FRACTIONS:
        return Fraction(*map(_core.from_decimal, value.split("/")))
    return Decimal(value) if name in _DECIMALS else value


def _flatten(message: Row, prefix: str, row: Row) -> Row:
    for name, value in message.items():
        if name in _BY_NAME:
            label, field = _BY_NAME[name]
            value = {item.pop(label, ""): item[field] if field else item
                     for item in value}
            if name == "parameters":
                value = {key: int(number) if number.is_integer() else number
                         for key, number in value.items()}
        if isinstance(value, dict):
            if name != "outline":
                _flatten(value, f"{prefix}{name}.", row)
        elif not isinstance(value, list):
            row[prefix + name] = value
        elif name in _JOINED:
            row[prefix + name] = _JOINED[name].join(value)
    return row


def _replay(spool: IO[bytes], rows: int, large: set[str]) -> Iterator[Row]:
    """Keeps pandas from rounding a column of large ints that has a gap.

    It would make floats of them, so as to write NaN into the gap. Decimal's
    NaN means "missing" to pandas too, and leaves the ints alone.
    """
    spool.seek(0)
    for _ in range(rows):
        row: Row = pickle.load(spool)
        for name in large - row.keys():
            row[name] = Decimal("NaN")
        yield row


def _records(path: Path) -> Iterator[Row]:
    reader = _core.open_records(file_name(path))
    while (record := _core.next_record(reader)) is not None:
        try:
            yield _with_numbers("", record)
        except (ValueError, ArithmeticError, TypeError):
            raise ValueError(
                f"{os.fsdecode(path)}: a count is no number") from None
    if _core.is_torn(reader):
        warnings.warn(f"{os.fsdecode(path)} ends with a part of a record, as "
                      "an interrupted run leaves it", stacklevel=3)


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
    # The first row depends on all later ones, so they wait on disk.
    with contextlib.ExitStack() as cleanup:
        spool = cleanup.enter_context(tempfile.SpooledTemporaryFile(2**20))
        rows, large = 0, set[str]()
        for file in (path, *more):
            for record in _records(file):
                row = _flatten(record, "", {}) if flat else record
                large.update(name for name, value in row.items() if flat
                             and isinstance(value, int) and value > 2**53)
                pickle.dump(row, spool)
                rows += 1
        replayed = _replay(spool, rows, large)
        weakref.finalize(replayed, cleanup.pop_all().close)
    return replayed
