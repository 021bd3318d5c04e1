"""Checks of plain arguments, with messages that name the mistake."""

import operator
import os
from collections.abc import Iterable, Mapping
from typing import SupportsIndex, TypeVar, Union

from . import _core

Path = Union[str, "os.PathLike[str]"]
T = TypeVar("T")


def is_bool(value: object) -> bool:
    """Whether it is Python's bool, or numpy's, which is no int."""
    return type(value).__name__ in ("bool", "bool_")


def whole(value: SupportsIndex, name: str) -> int:
    """An integer that C++ can hold without a sign."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    number = operator.index(value)
    if not 0 <= number < 2**64:
        raise ValueError(f"{name} must be between 0 and 2**64 - 1")
    return number


def text(value: str, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    value.encode()  # C++ takes UTF-8, which has no lone surrogates.
    return value


def in_turn(items: Iterable[T], name: str) -> Iterable[T]:
    """Refuses a set, which has no order, and a dict, which would give keys."""
    if isinstance(items, (Mapping, set, frozenset)):
        raise TypeError(f"{name} must be a list, not a {type(items).__name__}")
    return items


def file_name(path: Path) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("a file's name cannot hold a null character")
    return b"./-" if name == b"-" else name  # C++ would read standard input.


def workspace(max_memory: int | None = None,
              time_limit: float | None = None) -> object:
    """Where C++ makes a manager that has these limits."""
    if max_memory is not None:
        max_memory = whole(max_memory, "max_memory")
    if time_limit is not None and not time_limit > 0:
        raise ValueError("time_limit must be a positive number of seconds")
    return _core.workspace(max_memory, time_limit)
