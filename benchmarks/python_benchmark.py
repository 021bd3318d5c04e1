"""Times the Python module against C++: the best of nine processes in turn.

Install the module, build //benchmarks:python_workloads, and run this file.
"""

import operator
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import cflobdd

Work = Callable[[], Any]

CPP = Path(__file__).parents[1] / "bazel-bin/benchmarks/python_workloads"
PRODUCT = "multiplier:bits=15"


def bdd(member: str) -> cflobdd.Bdd:
    return cflobdd.family(member).bdd()


def apply(f: cflobdd.Diagram) -> Work:
    return partial(operator.xor, f, f.rename({0: 1, 1: 0, 2: 21, 21: 2}))


def small_calls(f: cflobdd.Cflobdd, g: cflobdd.Cflobdd) -> cflobdd.Cflobdd:
    for _ in range(1, 1_000_000):
        f & g
    return f & g


# Each does its set-up, and gives the work to time.
WORKLOADS: dict[str, Callable[[], Work]] = {
    "build": lambda: partial(bdd, "queens:n=11"),
    "many_gates": lambda: partial(bdd, "multiplexer:k=20"),
    "bdd_apply": lambda: apply(bdd(PRODUCT)),
    "cflobdd_apply": lambda: apply(cflobdd.to_cflobdd(bdd(PRODUCT))),
    "exists": lambda: partial(bdd(PRODUCT).exists, [12, 15]),
    "convert": lambda: partial(cflobdd.to_cflobdd,
                               bdd("layered:variables=128,width=512")),
    "sift": lambda: partial(cflobdd.reorder, bdd("multiplier:bits=13"),
                            "sift_bdd"),
    "sdd": lambda: bdd("tags:k=10").sdd_size,
    "long_count": lambda: cflobdd.CflobddManager(2**26).projection(
        0).count_models,
    "simulate": lambda: partial(cflobdd.simulate, "bv:k=14", shots=1),
    "small_calls": lambda: partial(
        small_calls, *map(cflobdd.CflobddManager(200).projection, (0, 199))),
}


def count(result: Any) -> Any:
    if isinstance(result, int):
        return result.bit_length()
    if isinstance(result, cflobdd.SddSize):
        return result.elements
    if isinstance(result, cflobdd.Simulation):
        return result.final_nodes
    return result.count_nodes()


def run(name: str) -> None:
    work = WORKLOADS[name]()
    start = time.perf_counter()
    result = work()
    print(time.perf_counter() - start, count(result))


def compare(name: str) -> None:
    runs = [subprocess.check_output([*command, name]).split()
            for _ in range(9)
            for command in ([str(CPP)], [sys.executable, __file__])]
    if len({answer for _, answer in runs}) != 1:
        sys.exit(f"{name}: the two sides disagree")
    cpp, python = (min(float(run[0]) for run in runs[side::2])
                   for side in (0, 1))
    print(f"{name:14} C++ {cpp:6.3f} s   Python {python:6.3f} s   "
          f"ratio {python / cpp:5.2f}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) == 2:
        run(sys.argv[1])
    else:
        for workload in WORKLOADS:
            compare(workload)
