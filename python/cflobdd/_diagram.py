"""BDDs and CFLOBDDs without weights."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar, cast

from . import _core, _number
from ._arguments import Path, file_name, in_turn, text, workspace
from ._groupings import Groupings, Mock, mock_of
from ._handle import Handle, Manager, operator_method
from ._layers import Layers
from ._sizes import (BddSize, CflobddSize, PaperSize, SddSize, SiftingHistory,
                     bdd_size, cflobdd_size)
from ._values import Value, is_terminal, terminal
from ._variables import Order, Variable, Variables, count_and_names

D = TypeVar("D", bound="Diagram")
# For each variable, the weights of its values 0 and 1.
Weights = Mapping[Any, tuple[Fraction | float, Fraction | float]]

_AND, _OR, _XOR, _NOR, _WITHOUT, _PLUS, _MINUS, _TIMES, _DIVIDE = map(
    _core.operator_number,
    "and or xor nor first_and_not plus minus times divide".split())


def _on_terminals(function: Callable[..., Value]) -> Callable[..., Value]:
    """C++ may ask for the same values once for each node that has them."""
    return lru_cache(maxsize=2**16, typed=True)(
        lambda *values: terminal(function(*values)))


class Diagram(Handle[Value]):
    """What a Bdd and a Cflobdd can both do.

    Values are 64-bit integers or floats, and 1 is another value than 1.0. `&`,
    `|`, `^` and `~` read every value other than 0 as true, and give 0 and 1. A
    *model* is an assignment whose value is true. `+`, `-`, `*` and `/` are
    arithmetic. An operand may also be a number.
    """

    __slots__ = ()

    @property
    def manager(self: D) -> "DiagramManager[D]":
        """The manager that owns the function."""
        return cast(DiagramManager[D], self._manager)

    def _apply(self: D, op: int, other: D | Value) -> D:
        return type(self)(
            self._manager, _core.apply(self._core, op, self._operand(other)))

    @operator_method
    def __and__(self: D, other: D | Value) -> D:
        return self._apply(_AND, other)

    @operator_method
    def __or__(self: D, other: D | Value) -> D:
        return self._apply(_OR, other)

    @operator_method
    def __xor__(self: D, other: D | Value) -> D:
        return self._apply(_XOR, other)

    def __invert__(self: D) -> D:
        return self._apply(_NOR, self)

    @operator_method
    def __add__(self: D, other: D | Value) -> D:
        return self._apply(_PLUS, other)

    @operator_method
    def __sub__(self: D, other: D | Value) -> D:
        """Arithmetic, so 0 - 1 is -1, which is true. See `without`."""
        return self._apply(_MINUS, other)

    @operator_method
    def __mul__(self: D, other: D | Value) -> D:
        return self._apply(_TIMES, other)

    @operator_method
    def __truediv__(self: D, other: D | Value) -> D:
        """It gives floats, as in numpy: 7 / 2 is 3.5, and 1 / 0 is inf."""
        return (self * 1.0)._apply(_DIVIDE, other)

    @operator_method
    def __mod__(self: D, other: D | Value) -> D:
        """It has the sign of `other`, as in Python: -7 % 3 is 2."""
        divisor = type(self)(self._manager, self._operand(other))
        rest = self.apply("remainder", divisor)
        differs = rest.apply("less", 0) ^ divisor.apply("less", 0)
        return rest + (rest & differs).if_then_else(divisor, 0)

    def __neg__(self: D) -> D:
        return self * -1

    @operator_method
    def __rsub__(self: D, other: Value) -> D:
        return self.manager.constant(other) - self

    @operator_method
    def __rtruediv__(self: D, other: Value) -> D:
        return self.manager.constant(other) / self

    @operator_method
    def __rmod__(self: D, other: Value) -> D:
        return self.manager.constant(other) % self

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__
    __radd__, __rmul__ = __add__, __mul__

    def apply(self: D, op: str | Callable[[Any, Any], Value],
              other: D | Value) -> D:
        """The function whose value on x is op(self(x), other(x)).

        The Boolean operators are "and", "or", "xor", "nand", "nor", "xnor",
        "implies", "implied_by", "first_and_not", "not_and_second", "first",
        "second", "not_first", "not_second", "true" and "false". The others are
        "plus", "minus", "times", "divide" (which rounds integers towards 0),
        "remainder" (which is what that leaves), "min", "max", "equal",
        "not_equal", "less", "less_or_equal", "greater" and "greater_or_equal".

        A function of your own must depend on its arguments alone, and must not
        use the manager.
        """
        if not callable(op):
            return self._apply(_core.operator_number(text(op, "op")), other)
        return self._like(_core.apply_function(
            self._core, _on_terminals(op), self._operand(other)))

    def map(self: D, function: Callable[[Any], Value]) -> D:
        """The function whose value on x is function(self(x))."""
        return self._like(_core.map(self._core, _on_terminals(function)))

    def without(self: D, other: D) -> D:
        """The models of this function that the other one lacks."""
        return self._apply(_WITHOUT, other)

    def if_then_else(self: D, then: D | Value, otherwise: D | Value) -> D:
        """`then` on this function's models, and `otherwise` elsewhere."""
        return self._like(_core.if_then_else(
            self._core, self._operand(then), self._operand(otherwise)))

    def simplify(self: D, care: D) -> D:
        """A small function with this one's values on the models of `care`."""
        return self._like(_core.simplify(self._core, self._operand(care)))

    def implies(self: D, other: D) -> bool:
        """Whether every model of this function is a model of the other."""
        return _core.implies(self._core, self._operand(other))

    def exists(self: D, variables: Variables) -> D:
        """1 where some values of these variables make the function true."""
        return self._like(_core.exists(self._core, self._numbers(variables)))

    def for_all(self: D, variables: Variables) -> D:
        """1 where all values of these variables make the function true."""
        return self._like(
            _core.for_all(self._core, self._numbers(variables)))

    def min_over(self: D, variables: Variables) -> D:
        """The least value, over all values of these variables."""
        return self._like(
            _core.min_over(self._core, self._numbers(variables)))

    def max_over(self: D, variables: Variables) -> D:
        """The greatest value, over all values of these variables."""
        return self._like(
            _core.max_over(self._core, self._numbers(variables)))

    def relational_product(self: D, other: D, variables: Variables) -> D:
        """`(self & other).exists(variables)`, in one pass."""
        return self._like(_core.relational_product(
            self._core, self._operand(other), self._numbers(variables)))

    def image(self: D, relation: D, pairs: Mapping[Any, Variable]) -> D:
        """The states that one step of a relation leads to from these.

        `pairs` takes each variable of the present state to that of the next.
        States are given and returned over the present ones.
        """
        return self._like(_core.image(self._core, self._operand(relation),
                                      self._manager._pairs(pairs)))

    def preimage(self: D, relation: D, pairs: Mapping[Any, Variable]) -> D:
        """The states from which one step leads to these. See `image`."""
        return self._like(_core.preimage(self._core, self._operand(relation),
                                         self._manager._pairs(pairs)))

    def compose(self: D, replacements: Mapping[Any, D]) -> D:
        """Puts functions in the place of variables, all at once."""
        functions = dict(replacements)
        return self._like(_core.compose(
            self._core, self._numbers(functions),
            [self._operand(function) for function in functions.values()]))

    def rename(self: D, renaming: Mapping[Any, Variable]) -> D:
        """Replaces variables by others, all at once."""
        return self._like(
            _core.rename(self._core, self._manager._pairs(renaming)))

    def support(self) -> list[int]:
        """The variables that the function depends on, ascending."""
        return _core.support(self._core)

    def top_variable(self) -> int | None:
        """The one of those that is read first, or None for a constant."""
        top = _core.top_variable(self._core)
        return None if top == self._manager.variables else top

    def low(self: D) -> D:
        """The function with its top variable fixed to 0."""
        return self._like(_core.low(self._core))

    def high(self: D) -> D:
        """The function with its top variable fixed to 1."""
        return self._like(_core.high(self._core))

    def count_models(self) -> int:
        """The number of models, over all of the manager's variables."""
        return _core.count_models(self._core)

    def log2_models(self) -> float:
        """The logarithm of that, which is -inf if there is no model."""
        return _core.log2_models(self._core)

    def count_models_over(self, variables: Variables) -> int:
        """The assignments to these variables that are part of some model."""
        return _core.count_models_over(self._core, self._numbers(variables))

    def count_by_value(self) -> dict[Value, int]:
        """How many assignments give each value. 1 and 1.0 share an entry."""
        counts: dict[Value, int] = {}
        for value, count in _core.count_by_value(self._core):
            counts[value] = counts.get(value, 0) + count
        return counts

    def _weights(self, weights: Weights) -> list[object]:
        return [(self._manager._number(variable), _number.ratio(if_false),
                 _number.ratio(if_true))
                for variable, (if_false, if_true) in dict(weights).items()]

    def count_weighted(self, weights: Weights) -> Fraction:
        """The exact sum over all models of the product of their weights.

        `weights` gives a variable a pair, for its values 0 and 1. By default
        that is (1, 1).
        """
        return Fraction(
            *_core.count_weighted(self._core, self._weights(weights)))

    def estimate_weighted(self, weights: Weights) -> _number.Real:
        """The same, rounded and quicker: a float, or beyond those a Number."""
        return _number.real_from_core(
            _core.estimate_weighted(self._core, self._weights(weights)))

    def cubes(self) -> Iterator[dict[int, bool]]:
        """Disjoint cubes that cover the models, found one at a time.

        A cube gives values to some of the variables, as in {0: True}.
        """
        return _Cubes(self)

    def witness(self) -> dict[int, bool] | None:
        """The first of `cubes`, or None if there is no model."""
        cube = _core.witness(self._core)
        return None if cube is None else dict(cube)

    def one_model(self: D) -> D:
        """The function whose only model is one of this function's."""
        return self._like(_core.one_model(self._core))

    def one_model_over(self: D, variables: Variables) -> D:
        """The same, but it fixes only these variables."""
        return self._like(
            _core.one_model_over(self._core, self._numbers(variables)))

    def sdd_size(self, form: str = "compressed") -> SddSize:
        """Builds the sentential decision diagram, and counts it.

        Its tree is the manager's decomposition. The other forms are
        "variable_shift" and "uncompressed".
        """
        return SddSize(*_core.sdd_size(self._core, text(form, "form")))

    def save_sdd(self, path: Path, vtree_path: Path,
                 form: str = "compressed") -> None:
        """Writes that diagram and its tree for UCLA's SDD library."""
        _core.save_sdd(self._core, text(form, "form"), file_name(path),
                       file_name(vtree_path))


class _Cubes(Iterator[dict[int, bool]]):
    """Unlike a generator, it can go on after a limit was reached."""

    def __init__(self, function: Diagram) -> None:
        self._core = _core.cubes(function._core)

    def __next__(self) -> dict[int, bool]:
        cube = _core.next_cube(self._core)
        if cube is None:
            raise StopIteration
        return dict(cube)


class Bdd(Diagram):
    """A reduced, ordered binary decision diagram."""

    __slots__ = ()

    @property
    def manager(self) -> "BddManager":
        """The manager that owns the function."""
        return cast(BddManager, self._manager)

    def size(self) -> BddSize:
        """Counts the nodes, in the paper's form and in the reduced one."""
        return bdd_size(*_core.size(self._core))

    def size_bounds(self) -> PaperSize:
        """The paper's bounds on the CFLOBDD, from this BDD's widths."""
        return PaperSize(*_core.size_bounds(self._core))

    def layers(self) -> Layers:
        """The paper's form of the BDD, with its nodes and patches."""
        return Layers(self._core)


class Cflobdd(Diagram):
    """A context-free-language ordered binary decision diagram."""

    __slots__ = ()

    @property
    def manager(self) -> "CflobddManager":
        """The manager that owns the function."""
        return cast(CflobddManager, self._manager)

    def size(self) -> CflobddSize:
        """Counts the groupings, the vertices and the edges, exactly."""
        return cflobdd_size(*_core.size(self._core))

    def groupings(self) -> Groupings:
        """Each grouping with its callees and return maps. The head is last."""
        return Groupings(self._core)

    def to_mock(self) -> Mock:
        """The same as plain data that you may change, with every edge."""
        return mock_of(self._core)


class DiagramManager(Manager[D, Value]):
    """What a BddManager and a CflobddManager can both do."""

    def _takes(self, value: object) -> bool:
        return is_terminal(value)

    def _value_to_core(self, value: Value) -> object:
        return terminal(value)

    def _value_from_core(self, value: Any) -> Value:
        return cast(Value, value)

    def true(self) -> D:
        """The constant 1."""
        return self.constant(1)

    def false(self) -> D:
        """The constant 0."""
        return self.constant(0)

    def reorder(self, order: Order) -> None:
        """Puts the variables into this order, with None for padding.

        Every diagram stays the same function, and a variable keeps its number
        and its name. After an error the manager is as it was.
        """
        _core.reorder(self._core, self._order_for_core(order))

    def sift(self) -> None:
        """Searches for an order in which all diagrams together are small.

        CFLOBDDs go through their BDDs. If those are too large, it keeps the
        order and raises MemoryError.
        """
        _core.sift(self._core)

    def sift_automatically(self, enabled: bool = True) -> None:
        """From now on, sifts briefly whenever the diagrams have doubled.

        That may be in the middle of an operation which would not fit.
        """
        _core.sift_automatically(self._core, bool(enabled))

    def sifting_history(self) -> SiftingHistory:
        """How often the manager has sifted, and why it could not."""
        return SiftingHistory(*_core.sifting_history(self._core))

    def tie(self, variables: Iterable[Variable]) -> None:
        """Puts the variables next to each other, and keeps them so."""
        _core.tie(self._core,
                  self._numbers(in_turn(variables, "the variables")))

    def add_variables(self, variables: int | Iterable[str]) -> range:
        """Adds so many variables, or ones with these names, at the end.

        It gives their numbers.
        """
        count, names = count_and_names(variables)
        first = _core.add_variables(self._core, count, names)
        self._variables = max(self._variables, first + count)
        return range(first, first + count)


class BddManager(DiagramManager[Bdd]):
    """Owns BDDs over a list of variables."""

    _handle_type: type[Bdd] = Bdd

    def _make_core(self, workspace: object, names: list[str],
                   order: list[int]) -> object:
        return _core.bdd_manager(workspace, self._variables, names, order,
                                 self._grammar)

    def _load(self, file: object) -> object:
        return _core.load_bdds(workspace(), file)[0]

    def shared_nodes(self, functions: Iterable[Bdd]) -> int:
        """The nodes and leaves of several reduced BDDs, each counted once."""
        size = bdd_size(*_core.shared_size(self._cores_of(functions)))
        return size.reduced_nodes


class CflobddManager(DiagramManager[Cflobdd]):
    """Owns CFLOBDDs over a list of variables."""

    _handle_type: type[Cflobdd] = Cflobdd

    def _make_core(self, workspace: object, names: list[str],
                   order: list[int]) -> object:
        return _core.cflobdd_manager(workspace, self._variables, names, order,
                                     self._grammar)

    def _load(self, file: object) -> object:
        return _core.load_cflobdds(workspace(), file)[0]

    def from_mock(self, mock: Mock) -> Cflobdd:
        """The CFLOBDD of a mock's function, even if it breaks invariants.

        The mock must follow the manager's decomposition, in its order.
        """
        if not isinstance(mock, Mock):
            raise TypeError(f"expected a Mock, not {type(mock).__name__}")
        return self._wrap(_core.from_mock(self._core, mock._plain()))

    def shared_size(self, functions: Iterable[Cflobdd]) -> CflobddSize:
        """The size of several CFLOBDDs, with each grouping counted once."""
        return cflobdd_size(*_core.shared_size(self._cores_of(functions)))
