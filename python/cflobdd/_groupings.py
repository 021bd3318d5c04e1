"""The groupings of a CFLOBDD, and mock-CFLOBDDs. All indices count from 0."""

import weakref
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _core
from ._arguments import in_turn, whole, workspace
from ._listing import Listing, joined, lines
from ._picture import Drawable, Highlight
from ._values import Value, terminal
from ._variables import bit

Connection = tuple[int, Sequence[int]]


def _describe(exits: int, a: Connection | None,
              b: Sequence[Connection]) -> str:
    if a is None:
        return {1: "don't care", 2: "fork"}.get(exits, f"{exits} exits")
    calls = [f"g{callee} → [{joined(returns)}]" for callee, returns in b[:4]]
    if len(b) > len(calls):
        calls.append(f"... {len(b) - len(calls)} more")
    return (f"{exits} exit{'s' * (exits != 1)}; "
            f"A: g{a[0]} → [{joined(a[1])}]; B: {', '.join(calls)}")


class Grouping:
    """A procedure of a CFLOBDD, which reads a stretch of its variables.

    The A-callee reads the first part, and its exit i leads to middle i. That
    middle's B-callee reads the rest, and its exit j leads to the exit
    `b_returns[i][j]`. Level 0 has no callees: the fork has two exits, and the
    don't-care grouping one.

    Attributes:
      number: Its place in `groupings()`, in a mock and in a picture.
      variables: How many it reads, padding included.
      shape: How it splits them. In the balanced decomposition, its level.
    """

    __slots__ = ("_all", "_a", "number", "level", "shape", "variables",
                 "middles", "exits")

    def __init__(self, groupings: "Groupings", number: int) -> None:
        """Use `Cflobdd.groupings` to get one."""
        if not isinstance(groupings, Groupings):
            raise TypeError("use Cflobdd.groupings to get a Grouping")
        self._all, self.number = groupings, number
        about = _core.describe_grouping(groupings._core, number)
        self.level: int = about[0]
        self.shape: int = about[1]
        self.variables: int = about[2]
        self.middles: int = about[3]
        self.exits: int = about[4]
        self._a: int = about[5]

    @property
    def a_callee(self) -> "Grouping | None":
        """None at level 0."""
        return self._all[self._a] if self.middles else None

    @property
    def a_returns(self) -> tuple[int, ...]:
        """The middle that each exit of the A-callee leads to."""
        return tuple(range(self.middles))

    @property
    def b_callees(self) -> tuple["Grouping", ...]:
        """One for each middle."""
        return tuple(self._all[callee] for callee
                     in _core.b_callees(self._all._core, self.number))

    @property
    def b_returns(self) -> tuple[tuple[int, ...], ...]:
        """The return map of each middle."""
        return tuple(tuple(self._returns(i)) for i in range(self.middles))

    def _returns(self, middle: int) -> list[int]:
        return _core.b_returns(self._all._core, self.number, middle)

    def __index__(self) -> int:
        return self.number

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Grouping):
            return NotImplemented
        return self.number == other.number and self._all == other._all

    def __hash__(self) -> int:
        return hash((self.number, len(self._all)))

    def __repr__(self) -> str:
        # Only the first return maps are shown.
        b = [(callee, self._returns(i) if i < 4 else []) for i, callee
             in enumerate(_core.b_callees(self._all._core, self.number))]
        a = (self._a, range(self.middles)) if b else None
        return (f"g{self.number} (level {self.level}): "
                f"{_describe(self.exits, a, b)}")


class Groupings(Listing[Grouping]):
    """All groupings of a CFLOBDD, each after its callees.

    They are a copy, which later work of the manager does not change. `values`
    is the value tuple: the function's value at each exit of the head.
    """

    def __init__(self, function: object) -> None:
        """Use `Cflobdd.groupings` to get them."""
        self._core, self._count, values = _core.groupings(function)
        self.values: tuple[Value, ...] = tuple(values)
        self._equal = weakref.WeakValueDictionary[int, Groupings]()

    @property
    def head(self) -> Grouping:
        """The last one, which reads all variables."""
        return self[-1]

    def __len__(self) -> int:
        return self._count

    def _item(self, index: int) -> Grouping:
        return Grouping(self, index)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Groupings):
            return NotImplemented
        if other is self or id(other) in self._equal:
            return True
        if (self.values != other.values
                or not _core.same_groupings(self._core, other._core)):
            return False
        self._equal[id(other)] = other
        return True

    def __hash__(self) -> int:
        return self._count

    def __repr__(self) -> str:
        return lines(f"{len(self)} groupings, with the values "
                     f"[{joined(self.values)}]", self, len(self))


@dataclass
class MockGrouping:
    """A grouping as plain data.

    `a` and each of `b` is a pair: the number of a callee, and where each of
    its exits leads. `MockGrouping(2)` is the fork, and `MockGrouping(1)` the
    don't-care grouping.
    """

    exits: int
    a: Connection | None = None
    b: list[Connection] = field(default_factory=list)

    def __str__(self) -> str:
        return _describe(self.exits, self.a, self.b)


class Violation(NamedTuple):
    """Where a mock breaks an invariant: "1", "2a", "2b", "3", "4" or "6"."""

    invariant: str
    grouping: int
    middle: int | None
    message: str

    def __str__(self) -> str:
        return self.message


def _index(number: Any) -> int:
    if (index := whole(number, "an index of a mock")) >= 2**32:
        raise ValueError(f"the index {index} of a mock is too large")
    return index


def _connection(connection: Connection) -> tuple[int, list[int]]:
    callee, returns = connection
    return _index(callee), list(map(_index, in_turn(returns, "a return map")))


@dataclass(repr=False)
class Mock(Drawable):
    """A CFLOBDD as plain data, which need not keep the invariants.

    Callees come before their callers, and the head is last. `values` has one
    for each exit of the head. `CflobddManager.from_mock` gives the function.
    """

    groupings: list[MockGrouping]
    values: list[Value]

    def violations(self) -> list[Violation]:
        """Where it is no CFLOBDD, by the paper's Definition A.1."""
        return [Violation(*found)
                for found in _core.violations(workspace(), self._plain())]

    def evaluate(self, assignment: Iterable[int] | str) -> Value:
        """The value at the end of the matched path, padding included."""
        return _core.evaluate_mock(workspace(), self._plain(), [
            bit(value) for value in in_turn(assignment, "an assignment")])

    def __repr__(self) -> str:
        return lines(
            f"A mock with the values [{joined(self.values)}]",
            (f"g{number}: {grouping}"
             for number, grouping in enumerate(self.groupings)),
            len(self.groupings))

    def _dot(self, title: str, highlight: Highlight, max_edges: int) -> str:
        bits = None if highlight is None else list(map(bit, highlight))
        return _core.mock_to_dot(workspace(), self._plain(), title, bits,
                                 max_edges)

    def _plain(self) -> object:
        groupings = []
        for number, grouping in enumerate(self.groupings):
            if not isinstance(grouping, MockGrouping):
                raise TypeError(f"g{number} is no MockGrouping")
            if (grouping.a is None) != (not grouping.b):
                raise ValueError(f"g{number} needs both a and b, or neither")
            groupings.append((_index(grouping.exits),
                              _connection(grouping.a or (0, [])),
                              list(map(_connection, grouping.b))))
        return groupings, list(map(terminal, self.values))


def mock_of(function: object) -> Mock:
    groupings, values = _core.to_mock(function)
    return Mock([MockGrouping(exits, a if b else None, b)
                 for exits, a, b in groupings], values)
