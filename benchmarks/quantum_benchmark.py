"""Runs circuits as Qiskit exports them, beside Qiskit Aer.

    micromamba create --prefix ./qiskit -c conda-forge python=3.12 qiskit-aer
    ./bazelw build //experiments:simulate
    qiskit/bin/python benchmarks/quantum_benchmark.py [NAME...]

Each circuit is exported as OpenQASM 3, and each side uses one core. We find
the most likely outcome, and our time is that of the whole process. Aer's state
vector must agree on its probability. Aer's time is that of the quicker of its
state vector and one shot of its matrix product state, without starting,
reading and compiling. The best of three runs counts.
"""

import importlib
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

# These need not be installed where the types are checked.
qiskit: Any = importlib.import_module("qiskit")
qasm3: Any = importlib.import_module("qiskit.qasm3")
library: Any = importlib.import_module("qiskit.circuit.library")
aer: Any = importlib.import_module("qiskit_aer")

SECONDS = 20
MOST_IN_A_VECTOR = 24


def compiled(circuit: Any) -> Any:
    return qiskit.transpile(circuit, basis_gates=["rz", "sx", "x", "cx"],
                            optimization_level=1, seed_transpiler=1)


def ghz(n: int) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.h(0)
    for qubit in range(1, n):
        circuit.cx(qubit - 1, qubit)
    return circuit


def bernstein_vazirani(n: int) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.x(n - 1)
    circuit.h(range(n))
    for qubit in random.Random(1).sample(range(n - 1), n // 2):
        circuit.cx(qubit, n - 1)
    circuit.h(range(n))
    return circuit


def grover(n: int, rounds: int = 3) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.h(range(n))
    for step in range(2 * rounds):
        if step % 2 == 1:
            circuit.h(range(n))
        flipped = range(n) if step % 2 == 1 else [1]
        circuit.x(flipped)
        circuit.h(n - 1)
        circuit.mcx(list(range(n - 1)), n - 1)
        circuit.h(n - 1)
        circuit.x(flipped)
        if step % 2 == 1:
            circuit.h(range(n))
    return circuit


def fourier(n: int) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.x(range(0, n, 3))
    circuit.append(library.QFTGate(n), range(n))
    return circuit


def phase_estimation(n: int) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.x(n - 1)
    for qubit in range(n - 1):
        circuit.h(qubit)
        circuit.cp(0.7 * 2**qubit, qubit, n - 1)
    circuit.append(library.QFTGate(n - 1).inverse(), range(n - 1))
    return circuit


def adder(n: int) -> Any:
    circuit = qiskit.QuantumCircuit(n)
    circuit.h(range(0, n - 1, 5))
    circuit.append(library.HalfAdderGate(n // 2), range(n))
    return compiled(circuit)


def variational(n: int) -> Any:
    circuit = library.efficient_su2(n, reps=6)
    draw = random.Random(1)
    return circuit.assign_parameters(
        [draw.uniform(0, math.tau) for _ in circuit.parameters])


CIRCUITS: dict[str, Callable[[], Any]] = {
    "GHZ": lambda: ghz(4096),
    "Bernstein-Vazirani": lambda: bernstein_vazirani(1024),
    "Fourier": lambda: fourier(24),
    "Fourier, compiled": lambda: compiled(fourier(24)),
    "Adder, compiled": lambda: adder(21),
    "Grover, 3 rounds": lambda: grover(10, 3),
    "Grover, 25 rounds": lambda: grover(10, 25),
    "Phase estimation": lambda: phase_estimation(14),
    "Variational": lambda: variational(14),
}


def ours(path: str, diagram: str) -> tuple[float, Any]:
    start = time.perf_counter()
    record = json.loads(subprocess.run(
        ["bazel-bin/experiments/simulate", path, f"--diagram={diagram}",
         "--most_likely=1", "--jobs=1", f"--time_limit={SECONDS}",
         "--format=jsonl"], stdout=subprocess.PIPE).stdout)
    if record["outcome"] != "OK":
        return math.inf, None
    return time.perf_counter() - start, record["circuit"]["probabilities"][0]


def theirs(circuit: Any, method: str, outcome: Any) -> float:
    simulator = aer.AerSimulator(method=method, max_parallel_threads=1)
    plain = qiskit.transpile(
        circuit, optimization_level=0,
        basis_gates=[name for name in simulator.configuration().basis_gates
                     if name in library.get_standard_gate_name_mapping()])
    # Its matrix product state takes no outcome of more than 64 bits, and gave
    # another amplitude than its own state vector for Grover's search.
    if method == "statevector":
        plain.save_amplitudes_squared([int(outcome["bits"], 2)])
    else:
        plain.measure_all()
    start = time.perf_counter()
    result = simulator.run(plain, shots=1).result()
    seconds = time.perf_counter() - start
    assert result.success, result.status
    if method == "statevector":
        found = result.data()["amplitudes_squared"][0]
        assert math.isclose(found, outcome["value"], rel_tol=1e-6), found
    return seconds


def main(names: list[str]) -> None:
    print("| Circuit | Qubits | Aer | CFLOBDD / Aer | BDD / Aer |")
    print("|---|--:|--:|--:|--:|")
    for name in names or CIRCUITS:
        circuit = CIRCUITS[name]()
        with tempfile.NamedTemporaryFile("w", suffix=".qasm") as file:
            qasm3.dump(circuit, file)
            file.flush()
            runs = [min((ours(file.name, diagram) for _ in range(3)),
                        key=lambda run: run[0])
                    for diagram in ("cflobdd", "bdd")]
        outcomes = [outcome for _, outcome in runs if outcome]
        methods = ["matrix_product_state"] + ["statevector"] * (
            circuit.num_qubits <= MOST_IN_A_VECTOR)
        peer = min((theirs(circuit, method, outcome) for method in methods
                    for outcome in (3 * outcomes)[:3]), default=math.nan)
        ratios = " | ".join(f"{seconds / peer:.3g}" for seconds, _ in runs)
        print(f"| {name} | {circuit.num_qubits:,} | {peer:.3f} s | {ratios} |",
              flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
