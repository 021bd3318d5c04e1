"""A manager's variables: their names, and the order in which it reads them.

Python code names a variable by its number or its name, whatever the order.
C++ knows only positions, of which some may be padding.
"""

import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, SupportsIndex

from ._arguments import in_turn, is_bool, text, whole

Variable = SupportsIndex | str
# Its keys are variables. `Any` lets it be a dict of numbers or one of names.
Cube = Mapping[Any, int]
Variables = Variable | Iterable[Variable]
Order = Iterable[Variable | None]

PADDING = 2**32 - 1
_BITS: dict[object, bool] = {0: False, 1: True, "0": False, "1": True}


def _bit(value: object) -> bool:
    if value not in _BITS:
        raise ValueError(f"a variable's value must be 0 or 1, not {value!r}")
    return _BITS[value]


def order_from_core(order: Iterable[int]) -> list[int | None]:
    return [None if v == PADDING else v for v in order]


class Layout:
    def __init__(self, variables: int | Iterable[str],
                 order: Order | None = None) -> None:
        self.names: tuple[str, ...] | None = None
        if isinstance(variables, SupportsIndex) and not hasattr(
                variables, "__len__"):
            self.variables = whole(variables, "the number of variables")
        elif isinstance(variables, str) or not isinstance(variables, Iterable):
            raise TypeError("give the number of variables, or a list of names")
        else:
            self.names = tuple(text(name, "a name")
                               for name in in_turn(variables, "the names"))
            self.variables = len(self.names)

        self.order: tuple[int | None, ...] | None = None
        self.positions = self.variables
        if order is not None:
            self._set_order(tuple(None if v is None else self.number(v)
                                  for v in in_turn(order, "an order")))
        self.padding = self.positions - self.variables

    def _set_order(self, order: tuple[int | None, ...]) -> None:
        self._places = {v: p for p, v in enumerate(order) if v is not None}
        if not (len(self._places) == len(order) - order.count(None)
                == self.variables):
            raise ValueError("an order must list each of the "
                             f"{self.variables} variables exactly once")
        if order != tuple(range(self.variables)):
            self.order, self.positions = order, len(order)

    @cached_property
    def _numbers(self) -> dict[str, int | None]:
        """By name. A name that several variables have gives None."""
        numbers: dict[str, int | None] = {}
        for number, name in enumerate(self.names or ()):
            numbers[name] = None if name in numbers else number
        return numbers

    def name(self, number: int) -> str:
        return f"x{number}" if self.names is None else self.names[number]

    def number(self, variable: Variable) -> int:
        if not isinstance(variable, str):
            if is_bool(variable):
                raise TypeError("a variable is a number or a name, not a bool")
            number = operator.index(variable)
        elif variable in self._numbers:
            found = self._numbers[variable]
            if found is None:
                raise ValueError(f"several variables are called {variable!r}")
            number = found
        elif self.names is None and re.fullmatch("x(0|[1-9][0-9]*)", variable):
            number = int(variable[1:])
        else:
            number = -1
        if not 0 <= number < self.variables:
            raise ValueError(f"there is no variable {variable!r} among the "
                             f"manager's {self.variables}")
        return number

    def position(self, variable: Variable) -> int:
        number = self.number(variable)
        return number if self.order is None else self._places[number]

    def variable_at(self, position: int) -> int:
        number = position if self.order is None else self.order[position]
        assert number is not None, "no function depends on padding"
        return number

    def positions_of(self, variables: Variables) -> list[int]:
        """The positions of one variable, or of several."""
        if isinstance(variables, str) or not isinstance(variables, Iterable):
            return [self.position(variables)]
        listed: list[Any] = list(variables)
        # A long list of plain numbers needs no step of Python's for each.
        if (self.order is None and set(map(type, listed)) == {int}
                and min(listed) >= 0 and max(listed) < self.variables):
            return listed
        return [self.position(v) for v in listed]

    def cube(self, cube: Cube) -> list[tuple[int, bool]]:
        return [(self.position(v), _bit(bit)) for v, bit in dict(cube).items()]

    def cube_from_core(self, cube: list[tuple[int, bool]]) -> dict[int, bool]:
        if self.order is None:
            return dict(cube)
        return {self.variable_at(position): bit for position, bit in cube}

    def pairs(self, pairs: Mapping[Any, Variable]) -> list[tuple[int, int]]:
        return [(self.position(first), self.position(second))
                for first, second in dict(pairs).items()]

    def assignment(self, values: Iterable[int] | str) -> list[bool]:
        bits = [_bit(value) for value in in_turn(values, "an assignment")]
        if len(bits) != self.variables:
            raise ValueError(f"the assignment has {len(bits)} values, but the "
                             f"manager has {self.variables} variables")
        if self.order is None:
            return bits
        return [v is not None and bits[v] for v in self.order]

    def assignment_from_core(self, bits: list[bool]) -> list[bool]:
        if self.order is None:
            return bits
        return [bits[self._places[v]] for v in range(self.variables)]

    def order_for_core(self) -> list[int]:
        return [PADDING if v is None else v for v in self.order or ()]

    def labels(self) -> Sequence[str]:
        """The names by position, for a picture. It may be empty."""
        if self.order is None:
            return self.names or ()
        return ["" if v is None else self.name(v) for v in self.order]

    def matches_by_name(self, other: "Layout") -> bool:
        """Whether a variable's number may differ between the two."""
        return (self.names is not None and other.names is not None
                and self.names != other.names)

    def agrees_with(self, other: "Layout") -> bool:
        """Whether each variable has the same position in both."""
        return self.order == other.order and not self.matches_by_name(other)
