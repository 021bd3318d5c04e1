"""Where functions come from: files, formulas and families."""

import os
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, TypeVar

from . import _core
from ._arguments import Path, file_name, in_turn, text, whole, workspace
from ._circuit import Circuit, Reach, Signal, code_of, describe, distinct
from ._diagram import (Bdd, BddManager, Cflobdd, CflobddManager,
                       DiagramManager)
from ._handle import Handle, Manager
from ._variables import PADDING, order_from_core
from ._weighted import WeightedBddManager, weighted_owner

H = TypeVar("H", bound=Handle[Any])
M = TypeVar("M", bound=Manager[Any, Any])


_SEARCHES: dict[str, tuple[Callable[..., Any], Any]] = {
    "bdd": (_core.reach_bdd, BddManager),
    "cflobdd": (_core.reach_cflobdd, CflobddManager),
}


class Source(ABC):
    """One or more functions that can be built as any kind of diagram.

    `read`, `formula` and `family` make one. Its functions are its *outputs*,
    and its `name` is the file, the formula, or the member of the family. A
    source can be pickled. A file is then read again.
    """

    _again: Callable[[], "Source"]

    def __init__(self, name: str, variables: int, outputs: list[str],
                 names: Iterable[str] = (), order: Iterable[int] = (),
                 grammar: str = "balanced") -> None:
        self.name = name
        self._outputs = distinct(outputs)
        self._shown: list[int] | None = None
        self._weights: dict[int, tuple[Fraction, Fraction]] | None = None
        self._multiplier = Fraction(1)
        self._variables, self._names = variables, tuple(names) or None
        self._order, self._grammar = order_from_core(order), grammar

    @property
    def outputs(self) -> tuple[str, ...]:
        """The names of the functions."""
        return self._outputs

    @property
    def variables(self) -> int:
        """The number of variables."""
        return self._variables

    @property
    def names(self) -> tuple[str, ...] | None:
        """The names of the variables, if they have any."""
        return self._names

    @property
    def multiplier(self) -> Fraction:
        """The number in a CNF's line `c MUST MULTIPLY BY`, or else 1.

        No count includes it. In a CNF with weights, it is meant for the
        weighted count.
        """
        return self._multiplier

    @property
    def circuit(self) -> Circuit | None:
        """The gates and latches. A family or a saved diagram has none."""
        return self._circuit if isinstance(self, _Netlist) else None

    def bdd(self, output: str | None = None) -> Bdd:
        """An output, by default the only one, as a BDD in a new manager."""
        return self.build(self._new(BddManager), output)

    def cflobdd(self, output: str | None = None) -> Cflobdd:
        """The same as a CFLOBDD."""
        return self.build(self._new(CflobddManager), output)

    def bdds(self) -> dict[str, Bdd]:
        """All outputs by name, as BDDs in one new manager."""
        return self.build_all(self._new(BddManager))

    def sifted_bdds(self, *, max_memory: int | None = None,
                    time_limit: float | None = None) -> dict[str, Bdd]:
        """The same in one good order, which is found while they are built.

        This builds circuits that are far too large in their own order. The
        limits are those of the new manager.
        """
        manager = BddManager(self.names or self.variables,
                             order=self.depth_first_order(),
                             grammar=self._grammar, max_memory=max_memory,
                             time_limit=time_limit)
        manager.sift_automatically()
        built = self.build_all(manager)
        manager.sift_automatically(False)
        manager.sift()
        return built

    def cflobdds(self) -> dict[str, Cflobdd]:
        """All outputs by name, as CFLOBDDs in one new manager."""
        return self.build_all(self._new(CflobddManager))

    def build(self, manager: Manager[H, Any], output: str | None = None) -> H:
        """An output in a manager of your own, with its order and its limits.

        Variables are matched by name if both sides have names, and always for
        a formula. Otherwise they are matched by number. In families such as
        "power", a value stands for a weight, which a weighted manager gets.
        """
        if output is None and len(self.outputs) != 1:
            raise ValueError(f"{self.name} has {len(self.outputs)} outputs; "
                             "name one, or build them all")
        if output is not None and output not in self.outputs:
            raise ValueError(f"{self.name} has no output {output!r}")
        number = 0 if output is None else self.outputs.index(output)
        return self._build_in(manager, [number])[0]

    def build_all(self, manager: Manager[H, Any]) -> dict[str, H]:
        """The same for all outputs, by name."""
        built = self._build_in(manager, list(range(len(self.outputs))))
        return dict(zip(self.outputs, built))

    def build_signals(self, manager: Manager[H, Any],
                      signals: Iterable[Signal]) -> list[H]:
        """The same for any signals of the `circuit`, such as constraints."""
        netlist = self._netlist()
        codes = [code_of(signal) for signal in in_turn(signals, "signals")]
        more = _Netlist(self.name, _core.with_outputs(netlist._core, codes),
                        netlist._by_name)
        return more._build_in(
            manager, list(range(len(self.outputs), len(more.outputs))))

    def reach(self, *, bad: Iterable[str] | None = None,
              witnesses: bool = False, diagram: str = "bdd",
              grammar: str = "balanced", max_memory: int | None = None,
              time_limit: float | None = None) -> Reach:
        """Searches the states of a circuit with latches.

        Args:
          bad: The circuit's outputs or bad states that should never be 1. By
            default all its bad states.
          witnesses: Whether to find a trace to each one that is reached.
          diagram: "bdd" or "cflobdd".
        """
        circuit = self._netlist()._circuit
        # A witness numbers the outputs after the bad states.
        known = {name: (code_of(signal), number) for number, (name, signal)
                 in enumerate((circuit.bad_states | circuit.outputs).items())}
        wanted = (circuit.bad_states if bad is None else
                  [bad] if isinstance(bad, str) else bad)
        signals = {}
        for name in wanted:
            if name not in known:
                raise ValueError(f"{self.name} has no output {name!r}")
            signals[name] = known[name]
        if diagram not in _SEARCHES:
            raise ValueError('diagram must be "bdd" or "cflobdd"')
        search, kind = _SEARCHES[diagram]
        core, depth, states, verdicts = search(
            workspace(max_memory, time_limit), self._netlist()._core,
            list(signals.values()), text(grammar, "grammar"), bool(witnesses))
        found = kind._owning(core, grammar)
        order = [v for v in found.order or range(self.variables)
                 if v is not None and v < self.variables]
        manager = kind(self.names, order=order, grammar=grammar,
                       max_memory=max_memory, time_limit=time_limit)
        return Reach(
            states, depth, manager.convert(found._wrap(core)),
            {name: at for name, (at, _) in zip(signals, verdicts)},
            {name: way for name, (_, way) in zip(signals, verdicts) if way})

    def depth_first_order(self) -> list[int | None]:
        """The variables as a walk from the outputs meets them.

        This is often a good `order` for a manager with the source's `names`.
        """
        return list(self._order or range(self.variables))

    def force_order(self) -> list[int | None]:
        """Another quick order from the gates, which also suits a CNF."""
        return self.depth_first_order()

    def shown(self, manager: Manager[Any, Any]) -> list[int]:
        """A CNF's shown variables, for `count_models_over` in that manager."""
        if self._shown is None:
            raise ValueError("this needs a CNF with shown variables, and "
                             "read(..., shown=True)")
        numbers = self._numbers_in(manager)
        return [numbers[variable] for variable in self._shown]

    def weights(self, manager: Manager[Any, Any]
                ) -> dict[int, tuple[Fraction, Fraction]]:
        """A CNF's weights, for `count_weighted` in that manager."""
        if self._weights is None:
            raise ValueError("this needs a CNF, and read(..., weights=True)")
        numbers = self._numbers_in(manager)
        return {numbers[v]: pair for v, pair in self._weights.items()}

    def __reduce__(self) -> tuple[Callable[[], "Source"], tuple[()]]:
        return self._again, ()

    def __repr__(self) -> str:
        return (f"<Source {self.name!r}: {self.variables} variables, "
                f"{len(self.outputs)} output(s)>")

    def _netlist(self) -> "_Netlist":
        if not isinstance(self, _Netlist):
            raise ValueError(f"{self.name} is no circuit, so it has no gates")
        return self

    def _new(self, kind: type[M]) -> M:
        return kind(self.names or self.variables, order=self._order or None,
                    grammar=self._grammar)

    def _build_in(self, manager: Manager[H, Any],
                  outputs: list[int]) -> list[H]:
        if not isinstance(manager, Manager):
            raise TypeError(f"expected a manager, not {manager!r}")
        if not outputs:
            return []
        if isinstance(manager, DiagramManager):
            cores = self._build(manager, outputs)
        else:
            cores = self._build_weighted(manager, outputs)
        return [manager._wrap(core) for core in cores]

    @abstractmethod
    def _build(self, manager: DiagramManager[Any],
               outputs: list[int]) -> list[object]:
        ...

    def _build_weighted(self, manager: Manager[Any, Any],
                        outputs: list[int]) -> list[object]:
        plain: DiagramManager[Any] = (
            manager._twin(BddManager)
            if isinstance(manager, WeightedBddManager)
            else manager._twin(CflobddManager))
        return [self._weigh(manager._core, core)
                for core in self._build(plain, outputs)]

    def _weigh(self, manager: object, function: object) -> object:
        return _core.convert(manager, function)

    def _numbers_in(self, manager: Manager[Any, Any]) -> Sequence[int]:
        return self._targets(manager, by_name=False) or range(self.variables)

    def _targets(self, manager: Manager[Any, Any],
                 by_name: bool) -> list[int] | None:
        """The number of each variable there, unless that is its own."""
        if self.names and (by_name or manager.names not in (None, self.names)):
            targets = manager._numbers(self.names)
            if len(set(targets)) < len(targets):
                raise ValueError(f"{self.name} gives variables the same name")
            return targets
        if manager.variables < self.variables:
            raise ValueError(f"{self.name} has {self.variables} variables, "
                             f"but the manager only {manager.variables}")
        return None


class _Netlist(Source):
    def __init__(self, name: str, core: object, by_name: bool = False) -> None:
        names, outputs = _core.describe_netlist(core)
        super().__init__(name, len(names), outputs, names)
        self._core, self._by_name = core, by_name

    @cached_property
    def _circuit(self) -> Circuit:
        return describe(self._core, self.names or ())

    def depth_first_order(self) -> list[int | None]:
        return list(_core.depth_first_order(self._core))

    def force_order(self) -> list[int | None]:
        return list(_core.force_order(self._core))

    def sifted_bdds(self, *, max_memory: int | None = None,
                    time_limit: float | None = None) -> dict[str, Bdd]:
        limits = max_memory, time_limit
        cores = _core.build_sifted(workspace(*limits), self._core)
        if not cores:
            return {}
        found = BddManager._owning(cores[0], self._grammar, limits)
        named = BddManager(self.names or 0, order=found.order,
                           max_memory=max_memory, time_limit=time_limit)
        return {name: named.convert(found._wrap(core))
                for name, core in zip(self.outputs, cores)}

    def _build(self, manager: DiagramManager[Any],
               outputs: list[int]) -> list[object]:
        targets = self._targets(manager, self._by_name)
        if targets is None:
            return _core.build_netlist(manager._core, self._core, outputs, [])
        if max(targets, default=0) < 16 * (self.variables + len(outputs)):
            places = dict(zip(targets, range(self.variables)))
            padded = [places.get(position, PADDING)
                      for position in range(max(targets, default=-1) + 1)]
            return _core.build_netlist(manager._core, self._core, outputs,
                                       padded)
        # The manager has too many variables to list. So it is built in the
        # right sequence, and then moved apart.
        order = sorted(range(self.variables), key=targets.__getitem__)
        moves = [(p, targets[v]) for p, v in enumerate(order)
                 if p != targets[v]]
        built = _core.build_netlist(manager._core, self._core, outputs, order)
        return [_core.rename(f, moves) if moves else f for f in built]


class _Member(Source):
    def __init__(self, name: str) -> None:
        self._core, variables = _core.define(name)
        super().__init__(name, variables, [name])
        self._again = partial(family, name)

    def depth_first_order(self) -> list[int | None]:
        return (list(_core.depth_first_order(self._core))
                or super().depth_first_order())

    def _build(self, manager: DiagramManager[Any],
               outputs: list[int]) -> list[object]:
        self._targets(manager, by_name=False)  # It may have too few.
        return [_core.build_member(manager._core, self._core)]

    def _weigh(self, manager: object, function: object) -> object:
        return _core.weigh(manager, function, self._core)


_LOADERS: dict[str, tuple[Callable[[object, object], list[object]],
                          Callable[..., Manager[Any, Any]]]] = {
    "bdd": (_core.load_bdds, BddManager._owning),
    "cflobdd": (_core.load_cflobdds, CflobddManager._owning),
    "weighted": (_core.load_weighted, weighted_owner),
}


class _Stored(Source):
    """A file of diagrams. It may hold several kinds of each function."""

    def __init__(self, name: str, core: object) -> None:
        variables, names, order, grammar, outputs, self._kinds = (
            _core.describe_file(core))
        super().__init__(name, variables, outputs, names, order, grammar)
        self._core = core

    def load(self, wanted: str = "") -> list[Handle[Any]]:
        """The functions as they are stored, in the wanted kind if possible."""
        kind = wanted if wanted in self._kinds else self._kinds[0]
        loader, owner = _LOADERS[kind]
        cores = loader(workspace(), self._core)
        manager = owner(cores[0], self._grammar)
        return [manager._wrap(core) for core in cores]

    def _build(self, manager: Manager[Any, Any],
               outputs: list[int]) -> list[object]:
        stored = self.load("weighted" if manager._has_weights else
                           "bdd" if isinstance(manager, BddManager) else "")
        return [manager.convert(stored[output])._core for output in outputs]

    def _build_weighted(self, manager: Manager[Any, Any],
                        outputs: list[int]) -> list[object]:
        if "weighted" in self._kinds:
            return self._build(manager, outputs)
        return super()._build_weighted(manager, outputs)


def read(path: Path, *, format: str = "", top: str = "", shown: bool = False,
         weights: bool = False, sequential: bool = False) -> Source:
    """Reads a circuit, a CNF or diagrams, in any format of docs/formats.md.

    Args:
      format: "aiger", "cnf", "blif", "bench", "pla", "dddmp", "dd" or "buddy".
        By default the content decides.
      top: The model of a BLIF file that is the circuit.
      shown, weights: Whether to read these lines of a CNF, for the methods of
        the same names. The function itself is always the whole formula.
      sequential: Whether the circuit will be run step by step. A first value
        that is not understood is then an error, and several clocks give a
        warning.
    """
    found, core, shown_variables, listed, multiplier, notes = _core.read(
        workspace(), file_name(path), text(format, "format"), text(top, "top"),
        bool(shown), bool(weights), bool(sequential))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    name = os.fsdecode(path)
    source: Source
    if found in ("dd", "dddmp", "buddy"):
        source = _Stored(name, core)
    else:
        source = _Netlist(name, core)
    source._again = partial(read, os.path.abspath(name), format=format,
                            top=top, shown=shown, weights=weights,
                            sequential=sequential)
    source._shown = shown_variables
    source._multiplier = Fraction(*multiplier)
    if listed is not None:
        source._weights = {variable: (Fraction(*if_false), Fraction(*if_true))
                           for variable, if_false, if_true in listed}
    return source


def load(path: Path,
         manager: Manager[Any, Any] | None = None) -> dict[str, Any]:
    """The diagrams of a file by name, as `save` was given them.

    Of several kinds it takes the CFLOBDDs. With a `manager` they go into that,
    and are converted as its `convert` does.
    """
    source = read(path)
    if not isinstance(source, _Stored):
        raise ValueError(f"{source.name} holds no diagrams; use cflobdd.read")
    if manager is not None:
        return source.build_all(manager)
    return dict(zip(source.outputs, source.load()))


def formula(expression: str) -> Source:
    """Reads a formula such as "(a & !b) ^ c".

    Its variables are numbered in the order of their first appearance.
    """
    core = _core.parse_formula(text(expression, "the formula"))
    source = _Netlist(expression, core, by_name=True)
    source._again = partial(formula, expression)
    return source


def families() -> dict[str, str]:
    """The name of each family of functions, with a line about it."""
    return dict(_core.families())


def members(pattern: str, *, seed: int = 1, samples: int = 1) -> list[Source]:
    """The functions that a text such as "tight:k=7..9" names.

    A random family gives so many `samples` for each choice of parameters.
    """
    return [_Member(name) for name in _core.members(
        text(pattern, "the name"), whole(seed, "seed"),
        whole(samples, "samples"))]


def family(name: str) -> Source:
    """The one function that a text such as "tight:k=7" names."""
    found = members(name)
    if len(found) != 1:
        raise ValueError(f"{name} names {len(found)} functions; "
                         "use cflobdd.members")
    return found[0]
