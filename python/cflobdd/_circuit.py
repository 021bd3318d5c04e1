"""The gates and latches of a circuit, and the states that it reaches."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from . import _core
from ._arguments import whole
from ._diagram import Bdd, Cflobdd


class Signal(NamedTuple):
    """A node of a circuit, or its negation.

    Node 0 is false, node 1 + i is the source's variable i, and the gates
    follow. `~signal` is the negation.
    """

    node: int
    negated: bool = False

    def __invert__(self) -> "Signal":
        return Signal(self.node, not self.negated)


class Gate(NamedTuple):
    """The "and" or the "xor" of any number of operands, or a "mux" of three.

    A mux is its second operand if the first is true, and else its third.
    """

    node: int
    kind: Literal["and", "xor", "mux"]
    operands: tuple[Signal, ...]


class Latch(NamedTuple):
    """One bit that a circuit remembers from each step to the next.

    Its present state is the source's `variable`. `first` is None if it may
    start with either value.
    """

    name: str
    variable: int
    next: Signal
    first: bool | None


@dataclass(frozen=True, repr=False)
class Circuit:
    """What a file says about a circuit.

    Attributes:
      inputs: The variables that are no latches.
      gates: Each comes after its operands.
      outputs: The file's own, without the bad states and the next states.
      bad_states: The signals that should never be true.
      constraints: The signals that are assumed to be true in every step.
    """

    inputs: tuple[int, ...]
    latches: tuple[Latch, ...]
    gates: tuple[Gate, ...]
    outputs: dict[str, Signal]
    bad_states: dict[str, Signal]
    constraints: dict[str, Signal]

    def gate(self, signal: Signal) -> Gate | None:
        """The gate that drives a signal, or None for a variable or false."""
        index = signal.node - 1 - len(self.inputs) - len(self.latches)
        return self.gates[index] if index >= 0 else None

    def __repr__(self) -> str:
        return (f"<Circuit: {len(self.inputs)} input(s), {len(self.latches)} "
                f"latch(es), {len(self.gates)} gate(s)>")


@dataclass(frozen=True)
class Reach:
    """The states that a circuit can reach.

    Attributes:
      states: How many there are.
      depth: The most steps that one of them needs.
      reached: Their set, in a new manager with all the source's variables.
      bad: For each bad state, the least depth at which it is reached, or None
        if it never is.
      witnesses: If they were asked for, a shortest trace to each bad state
        that is reached, in AIGER's witness format.
    """

    states: int
    depth: int
    reached: Bdd | Cflobdd
    bad: dict[str, int | None]
    witnesses: dict[str, str]


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """Outputs may share a name. As in records, a later one gets a number."""
    taken: dict[str, None] = {}
    for number, name in enumerate(names):
        while name in taken:
            name += f"#{number}"
        taken[name] = None
    return tuple(taken)


def code_of(signal: Signal) -> int:
    """The number by which C++ knows a signal."""
    if not isinstance(signal, Signal):
        raise TypeError(f"expected a Signal, not {type(signal).__name__}")
    return whole(2 * signal.node + bool(signal.negated), "the node")


def _signal(code: int) -> Signal:
    return Signal(code // 2, code % 2 == 1)


def _named(pairs: list[tuple[str, int]]) -> dict[str, Signal]:
    return dict(zip(distinct(name for name, _ in pairs),
                    (_signal(code) for _, code in pairs)))


def describe(netlist: object, names: tuple[str, ...]) -> Circuit:
    """A reader lists the outputs, the bad states and then the next states."""
    gates, latches, outputs, bad, constraints = _core.describe_circuit(netlist)
    kinds: tuple[Literal["and", "xor", "mux"], ...] = ("and", "xor", "mux")
    states = {variable for variable, _, _ in latches}
    named = list(_named(outputs).items())
    own = len(outputs) - len(bad) - len(latches)
    return Circuit(
        tuple(v for v in range(len(names)) if v not in states),
        tuple(Latch(names[variable], variable, _signal(code), first)
              for variable, code, first in latches),
        tuple(Gate(node, kinds[kind], tuple(map(_signal, operands)))
              for node, (kind, operands) in enumerate(gates, 1 + len(names))),
        dict(named[:own]), dict(named[own:own + len(bad)]),
        _named(constraints))
