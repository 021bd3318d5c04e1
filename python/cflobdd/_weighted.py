"""BDDs and CFLOBDDs with weights."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any, TypeVar, cast

from . import _core, _number
from ._arguments import in_turn, text, workspace
from ._handle import Handle, Manager, operator_method
from ._number import Real, Weight
from ._sizes import BddSize, CflobddSize, bdd_size, cflobdd_size
from ._variables import Order

W = TypeVar("W", bound="WeightedDiagram")


class WeightedDiagram(Handle[Weight]):
    """A function from assignments to numbers, as docs/weighted.md describes.

    `+`, `-` and `*` work at each assignment, and an operand may also be a
    number. `/` divides by a number. With floats, rounding can make equal
    functions differ under `==`.
    """

    __slots__ = ()

    @property
    def manager(self: W) -> "WeightedManager[W]":
        """The manager that owns the function."""
        return cast(WeightedManager[W], self._manager)

    @operator_method
    def __add__(self: W, other: W | Weight) -> W:
        return self._like(_core.plus(self._core, self._operand(other)))

    @operator_method
    def __sub__(self: W, other: W | Weight) -> W:
        return self._like(
            _core.plus(self._core, _core.scale(self._operand(other), -1)))

    @operator_method
    def __mul__(self: W, other: W | Weight) -> W:
        if isinstance(other, Handle):
            return self._like(_core.times(self._core, self._operand(other)))
        return self._like(_core.scale(self._core, _number.to_core(other)))

    @operator_method
    def __truediv__(self: W, divisor: Weight) -> W:
        return self._like(_core.scale(
            self._core, _core.divide(1, _number.to_core(divisor))))

    def __neg__(self: W) -> W:
        return self * -1

    @operator_method
    def __rsub__(self: W, other: Weight) -> W:
        return -self + other

    __radd__, __rmul__ = __add__, __mul__

    def conjugate(self: W) -> W:
        """The complex conjugate of each value."""
        return self._like(_core.conjugate(self._core))

    def factor(self) -> Weight:
        """The first value other than 0 in the manager's order, or else 0."""
        return _number.from_core(_core.factor(self._core))

    def without_factor(self: W) -> W:
        """The function divided by that factor, unless it is 0."""
        return self._like(_core.without_factor(self._core))

    def squared_norm(self) -> Real:
        """The sum of |f(x)|² over all assignments x."""
        return _number.real_from_core(_core.squared_norm(self._core))

    def mean(self) -> Weight:
        """The mean of the values over all assignments."""
        return _number.from_core(_core.mean(self._core))

    def largest(self) -> list[bool]:
        """An assignment with the largest |f(x)|, as far as floats can tell."""
        return _core.largest(self._core)


class WeightedBdd(WeightedDiagram):
    """A BDD with weights on its branches."""

    __slots__ = ()

    def size(self) -> BddSize:
        """Counts the nodes, as without weights."""
        return bdd_size(*_core.weighted_bdd_size(self._core))


class WeightedCflobdd(WeightedDiagram):
    """A CFLOBDD with weights in its groupings of level 0."""

    __slots__ = ()

    def size(self) -> CflobddSize:
        """Counts the groupings, vertices and edges, as without weights."""
        return cflobdd_size(*_core.weighted_cflobdd_size(self._core))


class WeightedManager(Manager[W, Weight]):
    """What a WeightedBddManager and a WeightedCflobddManager can both do."""

    _has_weights = True

    def __init__(self, variables: int | Iterable[str], field: str = "rational",
                 *, order: Order | None = None, grammar: str = "balanced",
                 max_memory: int | None = None,
                 time_limit: float | None = None) -> None:
        """
        Args:
          field: The weights. "rational" takes ints and Fractions. "cyclotomic"
            adds exact Numbers such as `sqrt2()`. "float" takes any number, and
            rounds it.

        The other arguments are those of a Manager.
        """
        self._field = text(field, "field")
        super().__init__(variables, order=order, grammar=grammar,
                         max_memory=max_memory, time_limit=time_limit)

    @property
    def field(self) -> str:
        """The kind of weights: "rational", "cyclotomic" or "float"."""
        return _core.structure_and_field(self._core)[1]

    def from_table(self, values: Iterable[Weight]) -> W:
        """The function with these values on all 2**n assignments.

        Variable 0 is the highest bit of the index. The manager must read its
        variables in the order 0, 1, 2, ...
        """
        table = list(map(_number.to_core, in_turn(values, "a table")))
        return self._wrap(_core.from_table(self._core, table))

    @property
    @abstractmethod
    def _structure(self) -> str:
        ...

    def _make_core(self, workspace: object, names: list[str],
                   order: list[int]) -> object:
        return _core.weighted_manager(workspace, self._variables, names, order,
                                      self._grammar, self._structure,
                                      self._field)

    def _options(self) -> dict[str, Any]:
        return super()._options() | {"field": self.field}

    def _set_up(self, variables: Any, options: dict[str, Any]) -> None:
        WeightedManager.__init__(self, variables, **options)

    def _load(self, file: object) -> object:
        return _core.load_weighted(workspace(), file)[0]

    def _takes(self, value: object) -> bool:
        return _number.is_weight(value)

    def _value_to_core(self, value: Weight) -> object:
        return _number.to_core(value)

    def _value_from_core(self, value: Any) -> Weight:
        return _number.from_core(value)


class WeightedBddManager(WeightedManager[WeightedBdd]):
    """Owns weighted BDDs over a fixed list of variables."""

    _handle_type: type[WeightedBdd] = WeightedBdd
    _structure = "bdd"


class WeightedCflobddManager(WeightedManager[WeightedCflobdd]):
    """Owns weighted CFLOBDDs over a fixed list of variables."""

    _handle_type: type[WeightedCflobdd] = WeightedCflobdd
    _structure = "cflobdd"


def weighted_owner(handle: object, grammar: str,
                   limits: tuple[int | None, float | None] = (None, None)
                   ) -> WeightedManager[Any]:
    """The manager of a handle that C++ has made."""
    if _core.structure_and_field(_core.manager_of(handle))[0] == "bdd":
        return WeightedBddManager._owning(handle, grammar, limits)
    return WeightedCflobddManager._owning(handle, grammar, limits)
