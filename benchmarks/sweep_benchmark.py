"""Times cflobdd.sweep against a plain loop followed by `measure`.

    ./bazelw build //experiments:measure
    TMPDIR=/dev/shm python3 benchmarks/sweep_benchmark.py [FUNCTIONS]

Both sides get the same number of jobs, and the best of three runs counts. The
loop's time leaves out saving the diagrams for `measure`.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import cflobdd

Family = Callable[[int, random.Random], cflobdd.Bdd]


def threshold(n: int, rng: random.Random) -> cflobdd.Bdd:
    manager = cflobdd.BddManager(n)
    total = manager.false()
    for i in range(n):
        total += rng.randrange(1, 50) * manager.projection(i)
    return total.map(lambda value: int(value > 12 * n))


def cube(n: int, rng: random.Random) -> cflobdd.Bdd:
    return cflobdd.BddManager(n).from_cube(
        {i: rng.randrange(2) for i in range(n)})


def by_hand(family: Family, count: int, jobs: int) -> float:
    rng, seconds = random.Random(1), 0.0
    with tempfile.TemporaryDirectory() as work:
        for number in range(count):
            start = time.perf_counter()
            f = family(8, rng)
            seconds += time.perf_counter() - start
            cflobdd.save(f, f"{work}/{number}.dd")
        start = time.perf_counter()
        subprocess.run(["bazel-bin/experiments/measure", work,
                        f"--jobs={jobs}", f"--out={work}/records.binpb"],
                       check=True, stdout=subprocess.DEVNULL)
        return seconds + time.perf_counter() - start


def by_sweep(family: Family, count: int, jobs: int) -> float:
    start = time.perf_counter()
    rows = cflobdd.sweep(family, {"n": 8}, samples=count, jobs=jobs,
                         progress=False)
    assert rows.outcomes == {"OK": count}
    return time.perf_counter() - start


def main(count: int) -> None:
    for family in (threshold, cube):
        for jobs in (1, 2):
            runs = [(by_hand(family, count, jobs),
                     by_sweep(family, count, jobs)) for _ in range(3)]
            hand, swept = (min(times) for times in zip(*runs))
            print(f"{family.__name__}, {jobs} job(s): {hand:.2f} s by hand, "
                  f"{swept:.2f} s by sweep, ratio {swept / hand:.2f}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"Python's peak memory: {peak / 1024:.0f} MiB")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10_000)
