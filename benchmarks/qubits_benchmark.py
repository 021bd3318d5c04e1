"""Runs three circuits on about as many qubits as the reader takes.

    ./bazelw build //experiments:simulate
    python3 benchmarks/qubits_benchmark.py [NAME=QUBITS...]

Each has an outcome whose probability is known, which `simulate` must find. The
time and the memory are those of the whole process, on one core.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator


def ghz(n: int, secret: str) -> Iterator[str]:
    """Gives all ones with the probability 1/2."""
    yield "h q[0];"
    yield from (f"cx q[{i - 1}], q[{i}];" for i in range(1, n))


def bv(n: int, secret: str) -> Iterator[str]:
    """Bernstein-Vazirani, whose last qubit is the helper. Gives the secret."""
    yield f"x q[{n - 1}]; h q;"
    yield from (f"cx q[{i}], q[{n - 1}];"
                for i in range(n - 1) if secret[-1 - i] == "1")
    yield "h q;"


def fourier(n: int, secret: str) -> Iterator[str]:
    """Transforms secret - 1, adds 1 by phases, and transforms back."""
    start = int(secret, 2) - 1
    yield from (f"x q[{i}];" for i in range(n) if start >> i & 1)
    for i in reversed(range(n)):
        yield f"h q[{i}];"
        yield from (f"cp(pi/2^{i - j}) q[{j}], q[{i}];" for j in range(i))
    yield from (f"p(pi/2^{i}) q[{i}];" for i in range(n))
    for i in range(n):
        yield from (f"cp(-pi/2^{i - j}) q[{j}], q[{i}];" for j in range(i))
        yield f"h q[{i}];"


CIRCUITS = {"ghz": ghz, "bv": bv, "fourier": fourier}


def run(name: str, n: int, folder: str) -> None:
    secret = f"{random.Random(1).getrandbits(n - 1) | 1 << n - 1:b}"
    path = f"{folder}/{name}.qasm"
    with open(path, "w") as file:
        file.write(f'include "qelib1.inc"; qreg q[{n}];\n')
        file.writelines(line + "\n" for line in CIRCUITS[name](n, secret))
    start = time.perf_counter()
    with subprocess.Popen(
            ["bazel-bin/experiments/simulate", path, "--jobs=1",
             "--most_likely=2", "--format=jsonl"],
            stdout=subprocess.PIPE) as process:
        assert process.stdout
        circuit = json.load(process.stdout)["circuit"]
        peak = os.wait4(process.pid, 0)[2].ru_maxrss / 2**20
    seconds = time.perf_counter() - start
    found = {each["bits"]: each["exact"] for each in circuit["probabilities"]}
    if found != ({"0" * n: "1/2", "1" * n: "1/2"} if name == "ghz"
                 else {secret: "1"}):
        sys.exit(f"{name} has the wrong outcomes")
    print(f"| {name} | {n:,} | {seconds:.0f} s | {peak:.1f} GiB |", flush=True)


if __name__ == "__main__":
    print("| Circuit | Qubits | Time | Memory |\n|---|--:|--:|--:|")
    for word in sys.argv[1:] or ["ghz=8388608", "bv=4194304", "fourier=3584"]:
        with tempfile.TemporaryDirectory() as work:
            run(word.split("=")[0], int(word.split("=")[1]), work)
