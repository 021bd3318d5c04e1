"""Simulating quantum circuits, as docs/quantum.md describes."""

import os
import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass

from . import _core, _number
from ._arguments import Path, file_name, text, whole, workspace
from ._number import Real
from ._weighted import WeightedBdd, WeightedCflobdd, weighted_owner


@dataclass(frozen=True)
class Simulation:
    """What a run gave. An outcome is all classical bits, the last one first.

    Attributes:
      probabilities: By outcome: those that were asked for, and then the most
        likely ones.
      counts: How often the shots gave each outcome.
      state: The state before the last measurements, up to a factor, with qubit
        q as variable q. So the outcome "001" is its assignment "100". It is
        None if measurements midway may leave several states.
      is_exact: Whether the numbers were exact, and not floats.
      peak_nodes: The most groupings, or nodes of a BDD, on the way.
      peak_is_exact: A long run is not counted after every gate, and may then
        miss its peak.
      final_nodes: The same count at the end.
      recognized_angles: How many decimals were taken as multiples of π.
    """

    probabilities: dict[str, Real]
    counts: dict[str, int]
    state: WeightedBdd | WeightedCflobdd | None
    is_exact: bool
    peak_nodes: int
    peak_is_exact: bool
    final_nodes: int
    recognized_angles: int = 0


def _circuit(circuit: Path, space: object, recognize: bool) -> object:
    if isinstance(circuit, str) and not os.path.isfile(circuit):
        if ";" in circuit or "\n" in circuit:
            return _core.parse_qasm(space, text(circuit, "the circuit"),
                                    bool(recognize))
        if re.fullmatch(r"\w+:[\w=,.]+", circuit):
            return _core.named_circuit(space, circuit)
    return _core.read_qasm(space, file_name(circuit), bool(recognize))


def simulate(circuit: Path, *, outcomes: Iterable[str] = (),
             most_likely: int | None = None, shots: int = 0, seed: int = 1,
             diagram: str = "cflobdd", numbers: str = "auto",
             grammar: str = "balanced", max_memory: int | None = None,
             time_limit: float | None = None,
             recognize_angles: bool = True) -> Simulation:
    """Runs a quantum circuit on a weighted diagram.

    Args:
      circuit: A file in OpenQASM 2 or 3, such a text itself, or the name of a
        member of a family, such as "ghz:k=10".
      outcomes: Those whose probabilities you want, such as ["00", "11"].
      most_likely: It also finds so many of the most likely outcomes. By
        default that is 8, unless you ask for outcomes or shots.
      shots, seed: It draws so many outcomes at random.
      diagram: "cflobdd" or "bdd".
      numbers: "exact", "float", or "auto" for exact ones while they are short.
      recognize_angles: Whether a decimal such as 0.02454369260617026 is taken
        as the exact π/128.
      grammar, max_memory, time_limit: As for a Manager.
    """
    wanted = [outcomes] if isinstance(outcomes, str) else [
        text(outcome, "an outcome") for outcome in outcomes]
    if most_likely is None:
        most_likely = 0 if wanted or shots else 8
    space = workspace(max_memory, time_limit)
    parsed = _circuit(circuit, space, recognize_angles)
    listed, counts, core, *cost = _core.simulate(
        space, parsed, text(diagram, "diagram"), text(numbers, "numbers"),
        text(grammar, "grammar"), wanted, whole(most_likely, "most_likely"),
        whole(shots, "shots"), whole(seed, "seed"))
    probabilities = {outcome: _number.real_from_core(number)
                     for outcome, number in listed}
    state = None
    if core is not None:
        state = weighted_owner(core, grammar,
                               (max_memory, time_limit))._wrap(core)
    return Simulation(probabilities, counts, state, *cost)


def are_equivalent(first: Path, second: Path, *, diagram: str = "cflobdd",
                   numbers: str = "auto", max_memory: int | None = None,
                   time_limit: float | None = None,
                   as_measured: bool = False,
                   recognize_angles: bool = True) -> bool:
    """Whether the matrices of two circuits are equal up to a phase.

    With floats, they may differ by 1e-9. With `as_measured`, qubits are
    matched by the bits that they are measured into, and idle ones are left
    out. The other arguments are those of `simulate`.
    """
    space = workspace(max_memory, time_limit)
    holds, is_certain = _core.are_equivalent(
        space, _circuit(first, space, recognize_angles),
        _circuit(second, space, recognize_angles), text(diagram, "diagram"),
        text(numbers, "numbers"), bool(as_measured))
    if not is_certain:
        warnings.warn("many qubits are not measured, and not every matching "
                      "of those was tried", RuntimeWarning, stacklevel=2)
    return holds
