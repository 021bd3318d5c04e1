"""What all managers and their handles share, with weights or without."""

import functools
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, NoReturn, TypeVar, cast

from . import _core
from ._arguments import in_turn, is_bool, text, whole, workspace
from ._picture import MAX_EDGES, Drawable, Highlight
from ._sizes import Statistics
from ._variables import (PADDING, Cube, Order, Variable, Variables, bit,
                         count_and_names, order_from_core)

F = TypeVar("F", bound=Callable[[Any, Any], Any])
H = TypeVar("H", bound="Handle[Any]")
M = TypeVar("M", bound="Manager[Any, Any]")
V = TypeVar("V")  # The values of a function.

_MIXED = ("the diagrams belong to different managers; manager.convert(f) "
          "copies one over")


class Manager(ABC, Generic[H, V]):
    """Owns diagrams over a list of variables."""

    _handle_type: type[H]
    _has_weights = False

    def __init__(self, variables: int | Iterable[str], *,
                 order: Order | None = None, grammar: str = "balanced",
                 max_memory: int | None = None,
                 time_limit: float | None = None) -> None:
        """
        Args:
          variables: Their number, or their names. Every method takes a
            variable's number, counted from 0, or its name. By default the
            names are x0, x1, and so on.
          order: The variables in the order in which diagrams read them, with
            None for a position that is padding. It changes only their sizes.
          grammar: How a CFLOBDD splits its variables: a name such as
            "fibonacci", or the rules of docs/trees.md.
          max_memory: Work that needs more bytes raises MemoryError. Managers
            without a limit share three quarters of the machine's memory.
          time_limit: A call that takes more seconds raises TimeoutError.
        """
        if hasattr(self, "_core"):
            raise TypeError("a manager cannot be made twice")
        self._variables, names = count_and_names(variables)
        self._grammar = text(grammar, "grammar")
        self._limits = max_memory, time_limit
        numbers: list[int] = []
        if order is not None:
            # A manager without the order knows which variables it names.
            self._core = _core.bdd_manager(workspace(), self._variables, names,
                                           [], "balanced")
            try:
                numbers = self._order_for_core(order)
            finally:
                del self._core
        self._core = self._make_core(workspace(*self._limits), names, numbers)

    @property
    def variables(self) -> int:
        """The number of variables."""
        return self._variables

    @property
    def names(self) -> tuple[str, ...] | None:
        """The names of the variables, if they were given any."""
        return tuple(_core.names(self._core)) or None

    @property
    def order(self) -> tuple[int | None, ...] | None:
        """The variable at each position, unless that is 0, 1, 2, ..."""
        return tuple(order_from_core(_core.order(self._core))) or None

    @property
    def grammar(self) -> str:
        """The name or the rules of the decomposition."""
        return self._grammar

    def constant(self, value: V) -> H:
        """The function that has this value everywhere."""
        return self._wrap(
            _core.constant(self._core, self._value_to_core(value)))

    def projection(self, variable: Variable) -> H:
        """The function that is 1 where the variable is 1, and else 0."""
        return self._wrap(_core.projection(self._core, self._number(variable)))

    def from_cube(self, cube: Cube) -> H:
        """1 where the variables have these values, as in {0: 1, 5: 0}."""
        return self._wrap(_core.from_cube(self._core, self._cube(cube)))

    def convert(self, function: "Handle[Any]") -> H:
        """The same function as a diagram of any other manager.

        Variables are matched by name if both managers have names, and else by
        number. The result can be exponentially larger, but not from a BDD to a
        CFLOBDD in the same order.
        """
        manager_of(function)
        return self._wrap(_core.convert(self._core, function._core))

    def statistics(self) -> Statistics:
        """The size of the live part, the collections and the cache hits."""
        return Statistics(*_core.statistics(self._core))

    def collect_garbage(self) -> None:
        """Frees what no handle reaches. Operations do so when it pays."""
        _core.collect_garbage(self._core)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} with {self.variables} variables>"

    def __copy__(self: M) -> M:
        return self

    def __deepcopy__(self: M, memo: object) -> M:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """A subclass's own attributes go along."""
        own = {name: value for name, value in vars(self).items() if name not in
               ("_core", "_variables", "_grammar", "_limits", "_field")}
        return _unpickle_manager, (
            type(self), self.names or self.variables, self._options()), own

    def _options(self) -> dict[str, Any]:
        return {"order": self.order, "grammar": self._grammar,
                "max_memory": self._limits[0], "time_limit": self._limits[1]}

    def _set_up(self, variables: Any, options: dict[str, Any]) -> None:
        """As `__init__` does, to which a subclass may give other arguments."""
        Manager.__init__(self, variables, **options)

    @abstractmethod
    def _load(self, file: object) -> object:
        """The one function of a file, in a manager of its own."""

    @abstractmethod
    def _takes(self, value: object) -> bool:
        """Whether a function can have a value of this type."""

    @abstractmethod
    def _make_core(self, workspace: object, names: list[str],
                   order: list[int]) -> object:
        ...

    @abstractmethod
    def _value_to_core(self, value: V) -> object:
        ...

    @abstractmethod
    def _value_from_core(self, value: Any) -> V:
        ...

    def _wrap(self, core: object) -> H:
        return self._handle_type(self, core)

    def _number(self, variable: Variable) -> int:
        if isinstance(variable, str):
            return _core.variable_named(self._core, text(variable, "a name"))
        if is_bool(variable):
            raise TypeError("a variable is a number or a name, not a bool")
        number = operator.index(variable)
        if not 0 <= number < self._variables:
            raise ValueError(f"there is no variable {variable!r} among the "
                             f"manager's {self._variables}")
        return number

    def _numbers(self, variables: Variables) -> list[int]:
        """Of one variable, or of several."""
        if isinstance(variables, str) or not isinstance(variables, Iterable):
            return [self._number(variables)]
        listed: list[Any] = list(variables)
        # A long list of plain numbers needs no step of Python's for each.
        if (set(map(type, listed)) == {int} and min(listed) >= 0
                and max(listed) < self._variables):
            return listed
        return [self._number(v) for v in listed]

    def _cube(self, cube: Cube) -> list[tuple[int, bool]]:
        return [(self._number(v), bit(b)) for v, b in dict(cube).items()]

    def _pairs(self, pairs: Mapping[Any, Variable]) -> list[tuple[int, int]]:
        return [(self._number(first), self._number(second))
                for first, second in dict(pairs).items()]

    def _assignment(self, values: Iterable[int] | str) -> list[bool]:
        bits = [bit(value) for value in in_turn(values, "an assignment")]
        if len(bits) != self._variables:
            raise ValueError(f"the assignment has {len(bits)} values, but the "
                             f"manager has {self._variables} variables")
        return bits

    def _order_for_core(self, order: Order) -> list[int]:
        numbers = [PADDING if v is None else self._number(v)
                   for v in in_turn(order, "an order")]
        listed = [v for v in numbers if v != PADDING]
        if not len(listed) == len(set(listed)) == self._variables:
            raise ValueError("an order must list each of the "
                             f"{self._variables} variables exactly once")
        return numbers

    def _cores_of(self, functions: Iterable[Any]) -> list[object]:
        listed = list(functions)
        if not listed:
            raise ValueError("there is no diagram")
        if any(manager_of(function) is not self for function in listed):
            raise ValueError(_MIXED)
        return [function._core for function in listed]

    def _twin(self, kind: type[M], **changes: Any) -> M:
        """A new manager with the same variables, grammar and limits."""
        return kind(self.names or self.variables,
                    **Manager._options(self) | changes)

    @classmethod
    def _owning(cls: type[M], handle: object, grammar: str,
                limits: tuple[int | None, float | None] = (None, None)) -> M:
        """The manager of a handle that C++ has made."""
        manager = cls.__new__(cls)
        manager._grammar, manager._limits = grammar, limits
        manager._core = _core.manager_of(handle)
        manager._variables = _core.variables(manager._core)
        return manager


class Handle(Drawable, Generic[V]):
    """A function from assignments to values, which never changes.

    Equal functions of one manager are `==`, and have the same hash. Comparing
    functions of two managers raises ValueError, and `bool` raises TypeError.
    A handle keeps its manager alive. Those that are pickled together share a
    manager again.
    """

    __slots__ = ("_manager", "_core", "__weakref__")

    def __init__(self, manager: Manager[Any, V], core: object) -> None:
        """Use a manager's methods to make one."""
        self._manager = manager
        self._core = core

    @property
    def manager(self: H) -> Manager[H, V]:
        """The manager that owns the function."""
        return self._manager

    def as_constant(self) -> V | None:
        """The value of a constant function, and None for any other."""
        value = _core.as_constant(self._core)
        return None if value is None else self._manager._value_from_core(value)

    def evaluate(self, assignment: Iterable[int] | str | Cube) -> V:
        """The value on an assignment.

        That is each variable's value in turn, as in [1, 0, 1] or "101", or a
        dict with at least the variables that decide the value.
        """
        if hasattr(assignment, "keys"):  # A row of pandas is like a dict.
            value = self.restrict(cast(Cube, assignment)).as_constant()
            if value is None:
                raise ValueError("the value depends on further variables")
            return value
        return self._manager._value_from_core(_core.evaluate(
            self._core, self._manager._assignment(assignment)))

    def restrict(self: H, cube: Cube) -> H:
        """The function with some variables fixed, as in {0: 1, 5: 0}."""
        return self._like(
            _core.restrict(self._core, self._manager._cube(cube)))

    def sum_over(self: H, variables: Variables) -> H:
        """The sum of the values, over all values of these variables."""
        return self._like(
            _core.sum_over(self._core, self._numbers(variables)))

    def sample(self, count: int, seed: int = 1) -> list[list[bool]]:
        """Independent random assignments. The same seed gives the same ones.

        They are exactly uniform among the models. With weights, x is drawn in
        proportion to |f(x)|².
        """
        return _core.sample(self._core, whole(count, "count"),
                            whole(seed, "seed"))

    def count_nodes(self) -> int:
        """The nodes and leaves of a reduced BDD, or a CFLOBDD's groupings."""
        return _core.count_nodes(self._core)

    def _dot(self, title: str, highlight: Highlight, max_edges: int) -> str:
        bits = (None if highlight is None
                else self._manager._assignment(highlight))
        return _core.to_dot(self._core, title, bits, max_edges)

    def _may_be_small(self) -> bool:
        return self.count_nodes() <= MAX_EDGES

    def __repr__(self) -> str:
        return (f"<{type(self).__name__} over "
                f"{self._manager.variables} variables>")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Handle):
            return NotImplemented
        return _core.equals(self._core, self._operand(other))

    def __hash__(self) -> int:
        return hash((id(self._manager), _core.serial(self._core)))

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a diagram is neither true nor false: write &, | and ~ for and, "
            "or and not, or compare it with a constant of its manager")

    def __copy__(self: H) -> H:
        return self

    def __deepcopy__(self: H, memo: object) -> H:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # The bytes have an order too, in case the manager's changes later.
        return _unpickle, (self._manager, _core.serialize(self._core, False))

    def _like(self: H, core: object) -> H:
        return type(self)(self._manager, core)

    def _numbers(self, variables: Variables) -> list[int]:
        return self._manager._numbers(variables)

    def _operand(self, other: Any) -> object:
        """A number stands for the constant function."""
        if not isinstance(other, Handle):
            return cast(object, self._manager.constant(other)._core)
        if other._manager is not self._manager:
            raise ValueError(_MIXED)
        return other._core


def operator_method(method: F) -> F:
    """Leaves an operand of a foreign type to that type's own method."""
    @functools.wraps(method)
    def checked(self: Handle[Any], other: object) -> Any:
        if isinstance(other, Handle) or self._manager._takes(other):
            return method(self, other)
        return NotImplemented
    return cast(F, checked)


# Stored pickles name these two, so they must stay where they are.
def _unpickle_manager(kind: type[M], variables: Any,
                      options: dict[str, Any]) -> M:
    manager = kind.__new__(kind)
    manager._set_up(variables, options)
    return manager


def _unpickle(manager: Manager[H, Any], data: bytes) -> H:
    loaded = manager._load(_core.deserialize(workspace(), data))
    return manager._wrap(_core.convert(manager._core, loaded))


def manager_of(function: object) -> Manager[Any, Any]:
    if not isinstance(function, Handle):
        raise TypeError(f"expected a diagram, not {type(function).__name__}")
    return function._manager
