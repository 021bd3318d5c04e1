"""Checks of the arguments that name variables, or give them values."""

from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from ._arguments import in_turn, text, whole

Variable = SupportsIndex | str
# Its keys are variables. `Any` lets it be a dict of numbers or one of names.
Cube = Mapping[Any, int]
Variables = Variable | Iterable[Variable]
Order = Iterable[Variable | None]

PADDING = 2**32 - 1
_BITS: dict[object, bool] = {0: False, 1: True, "0": False, "1": True}


def bit(value: object) -> bool:
    if value not in _BITS:
        raise ValueError(f"a variable's value must be 0 or 1, not {value!r}")
    return _BITS[value]


def count_and_names(variables: int | Iterable[str]) -> tuple[int, list[str]]:
    if isinstance(variables, SupportsIndex) and not hasattr(
            variables, "__len__"):
        return whole(variables, "the number of variables"), []
    if isinstance(variables, str) or not isinstance(variables, Iterable):
        raise TypeError("give the number of variables, or a list of names")
    names = [text(name, "a name") for name in in_turn(variables, "the names")]
    return len(names), names


def order_from_core(order: Iterable[int]) -> list[int | None]:
    return [None if v == PADDING else v for v in order]
