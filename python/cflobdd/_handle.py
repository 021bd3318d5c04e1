"""What all managers and their handles share, with weights or without."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, Generic, NoReturn, TypeVar, cast

from . import _core
from ._arguments import Path, file_name, text, whole, workspace
from ._layout import Cube, Layout, Order, Variable, Variables
from ._sizes import Statistics

H = TypeVar("H", bound="Handle[Any]")
M = TypeVar("M", bound="Manager[Any, Any]")
V = TypeVar("V")  # The values of a function.

_MAX_EDGES = 500
_MIXED = ("the diagrams belong to different managers; manager.convert(f) "
          "copies one over")


class Manager(ABC, Generic[H, V]):
    """Owns diagrams over a fixed list of variables."""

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
            "fibonacci", or the rules of docs/orders.md.
          max_memory: Work that needs more bytes raises MemoryError. Managers
            without a limit share three quarters of the machine's memory.
          time_limit: A call that takes more seconds raises TimeoutError.
        """
        if hasattr(self, "_core"):
            raise TypeError("a manager cannot be made twice")
        self._layout = Layout(variables, order)
        self._grammar = text(grammar, "grammar")
        self._limits = max_memory, time_limit
        self._core = self._make_core(workspace(*self._limits))

    @property
    def variables(self) -> int:
        """The number of variables."""
        return self._layout.variables

    @property
    def names(self) -> tuple[str, ...] | None:
        """The names of the variables, if they were given any."""
        return self._layout.names

    @property
    def order(self) -> tuple[int | None, ...] | None:
        """The variable at each position, unless that is 0, 1, 2, ..."""
        return self._layout.order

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
        return self._wrap(
            _core.projection(self._core, self._layout.position(variable)))

    def from_cube(self, cube: Cube) -> H:
        """1 where the variables have these values, as in {0: 1, 5: 0}."""
        return self._wrap(_core.from_cube(self._core, self._layout.cube(cube)))

    def convert(self, function: "Handle[Any]") -> H:
        """The same function as a diagram of any other manager.

        Variables are matched by name if both managers have names, and else by
        number. The result can be exponentially larger, but not from a BDD to a
        CFLOBDD in the same order.
        """
        other = manager_of(function)
        ours, theirs, core = self._layout, other._layout, function._core
        if theirs.agrees_with(ours):
            return self._wrap(_core.convert(self._core, core))
        if self._has_weights or other._has_weights:
            raise ValueError("with weights, both managers must have the same "
                             "variables in the same order")
        by_name = theirs.matches_by_name(ours)
        renaming = []
        for position in _core.support(core):
            number = theirs.variable_at(position)
            target: Variable = number
            if by_name:
                target = theirs.name(number)
                theirs.number(target)  # It refuses a name that is not unique.
            renaming.append((position, ours.position(target)))
        # Only the manager with more positions has room for the renaming.
        if ours.positions < theirs.positions:
            core = _core.convert(self._core, _core.rename(core, renaming))
        else:
            core = _core.rename(_core.convert(self._core, core), renaming)
        return self._wrap(core)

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

    def __reduce__(self) -> NoReturn:
        raise TypeError("diagrams cannot be pickled; use cflobdd.save")

    @abstractmethod
    def _make_core(self, workspace: object) -> object:
        ...

    @abstractmethod
    def _value_to_core(self, value: V) -> object:
        ...

    @abstractmethod
    def _value_from_core(self, value: Any) -> V:
        ...

    def _wrap(self, core: object) -> H:
        return self._handle_type(self, core)

    def _cores_of(self, functions: Iterable[Any]) -> list[object]:
        listed = list(functions)
        if not listed:
            raise ValueError("there is no diagram")
        if any(manager_of(function) is not self for function in listed):
            raise ValueError(_MIXED)
        return [function._core for function in listed]

    def _twin(self, kind: type[M], **changes: Any) -> M:
        """A new manager with the same variables, grammar and limits."""
        options: dict[str, Any] = {
            "order": self.order, "grammar": self._grammar,
            "max_memory": self._limits[0], "time_limit": self._limits[1],
            **changes}
        return kind(self.variables if self.names is None else self.names,
                    **options)

    @classmethod
    def _owning(cls: type[M], handle: object, layout: Layout, grammar: str,
                limits: tuple[int | None, float | None]) -> M:
        """The manager of a handle that C++ has made."""
        manager = cls.__new__(cls)
        manager._layout, manager._grammar = layout, grammar
        manager._limits, manager._core = limits, _core.manager_of(handle)
        return manager


class Handle(Generic[V]):
    """A function from assignments to values, which never changes.

    Equal functions of one manager are `==`, and have the same hash. Comparing
    functions of two managers raises ValueError, and `bool` raises TypeError.
    A handle keeps its manager alive.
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
            self._core, self._manager._layout.assignment(assignment)))

    def restrict(self: H, cube: Cube) -> H:
        """The function with some variables fixed, as in {0: 1, 5: 0}."""
        return self._like(
            _core.restrict(self._core, self._manager._layout.cube(cube)))

    def sum_over(self: H, variables: Variables) -> H:
        """The sum of the values, over all values of these variables."""
        return self._like(
            _core.sum_over(self._core, self._positions(variables)))

    def sample(self, count: int, seed: int = 1) -> list[list[bool]]:
        """Independent random assignments. The same seed gives the same ones.

        They are exactly uniform among the models. With weights, x is drawn in
        proportion to |f(x)|².
        """
        drawn = _core.sample(self._core, whole(count, "count"),
                             whole(seed, "seed"))
        return list(map(self._manager._layout.assignment_from_core, drawn))

    def count_nodes(self) -> int:
        """The nodes and leaves of a reduced BDD, or a CFLOBDD's groupings."""
        return _core.count_nodes(self._core)

    def to_dot(self, *, title: str = "",
               highlight: Iterable[int] | str | None = None,
               max_edges: int = _MAX_EDGES) -> str:
        """The picture in Graphviz's language.

        `highlight` shows the path of an assignment. A diagram with more than
        `max_edges` edges is too large to read, and raises ValueError.
        """
        layout = self._manager._layout
        return _core.to_dot(
            self._core, text(title, "title"), layout.labels(),
            None if highlight is None else layout.assignment(highlight),
            whole(max_edges, "max_edges"))

    def draw(self, path: Path, *, title: str = "",
             highlight: Iterable[int] | str | None = None,
             max_edges: int = _MAX_EDGES) -> None:
        """Writes `to_dot`'s picture to a .dot file, or with Graphviz .svg."""
        _core.write_picture(file_name(path), self.to_dot(
            title=title, highlight=highlight, max_edges=max_edges))

    def _repr_svg_(self) -> str | None:
        """What a notebook shows. Without a picture it shows the `repr`."""
        try:
            if self.count_nodes() <= _MAX_EDGES:
                return _core.render_svg(self.to_dot())
        except FileNotFoundError as no_graphviz:
            warnings.warn(str(no_graphviz), stacklevel=2)
        except ValueError:  # It is too large to read.
            pass
        return None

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

    def __reduce__(self) -> NoReturn:
        self._manager.__reduce__()

    def _like(self: H, core: object) -> H:
        return type(self)(self._manager, core)

    def _positions(self, variables: Variables) -> list[int]:
        return self._manager._layout.positions_of(variables)

    def _operand(self, other: Any) -> object:
        """A number stands for the constant function."""
        if not isinstance(other, Handle):
            return cast(object, self._manager.constant(other)._core)
        if other._manager is not self._manager:
            raise ValueError(_MIXED)
        return other._core


def manager_of(function: object) -> Manager[Any, Any]:
    if not isinstance(function, Handle):
        raise TypeError(f"expected a diagram, not {type(function).__name__}")
    return function._manager
