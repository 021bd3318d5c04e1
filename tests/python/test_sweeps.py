"""Sweeps and reports, against plain loops and the stock programs."""

import contextlib
import csv
import functools
import io
import math
import os
import pickle
import random
import signal
import statistics
import subprocess
import sys
import textwrap
import time
import warnings

import cflobdd
from support import EXAMPLES, TestCase


def threshold(n, rng):
    manager = cflobdd.BddManager(n)
    total = sum(rng.randrange(1, 50) * manager.projection(i) for i in range(n))
    return total.map(lambda value: value > 12 * n)


def first(n):
    return cflobdd.BddManager(n).projection(0)


def results(rows):
    """By function, without what tells how the run was made."""
    return {row["function.name"]: {
        key: value for key, value in row.items()
        if not key.startswith(("timing.", "provenance.", "place.", "study"))}
        for row in rows}


def column(rows, name):
    return [row.get(name) for row in rows]


def is_running(process):
    try:
        with open(f"/proc/{process}/stat") as stat:
            return stat.read().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class SweepCase(TestCase):
    def setUp(self):
        super().setUp()
        quiet = contextlib.ExitStack()
        self.addCleanup(quiet.close)
        quiet.enter_context(warnings.catch_warnings())
        quiet.enter_context(contextlib.redirect_stderr(io.StringIO()))
        warnings.filterwarnings("ignore", ".*uncommitted changes")

    def wait_until(self, holds):
        for _ in range(6000):
            if holds():
                return
            time.sleep(0.01)
        self.fail("it never happened")


class SweepTest(SweepCase):
    def test_the_sizes_are_those_of_the_returned_diagrams(self):
        def kept(n, rng):
            f = threshold(n, rng)
            cflobdd.save(f, self.dir / f"{n}-{rng.getrandbits(40)}.dd")
            return f

        rows = cflobdd.sweep(kept, {"n": [5, 9]}, samples=4, jobs=2)
        built = [cflobdd.load(path)["f"] for path in self.dir.iterdir()]
        self.assertCountEqual(
            [(row["function.parameters.n"], row["function.variables"],
              row["bdd.nodes"], row["cflobdd.edges"], row["models"])
             for row in rows],
            [(f.manager.variables, f.manager.variables, f.size().nodes,
              cflobdd.to_cflobdd(f).size().edges, f.count_models())
             for f in built])
        self.assertGreater(len(set(column(rows, "models"))), 4)

    def test_a_diagram_keeps_its_order_and_its_tree(self):
        def built(kind):
            return cflobdd.formula("(a & b) | (c & d) | e").build(kind(
                list("abcde"), order=[0, 2, None, 4, 1, 3], grammar="linear"))

        kinds = [cflobdd.BddManager, cflobdd.CflobddManager]
        for row in cflobdd.sweep(built, {"kind": kinds}, route="both"):
            self.assertEqual(
                (row["bdd.nodes"], row["cflobdd.edges"], row["models"]),
                (built(kinds[0]).size().nodes, built(kinds[1]).size().edges,
                 23))

    def test_jobs_shards_the_grid_and_the_name_change_no_result(self):
        def run(grid, **options):
            return results(cflobdd.sweep(threshold, {"n": grid}, samples=3,
                                         **options))

        whole = run([4, 6, 8], jobs=1)
        self.assertEqual(run([8, 6, 4], jobs=3), whole)
        self.assertEqual(run(4) | run(range(6, 9, 2)), whole)
        self.assertEqual(run([4, 6, 8], shard=(0, 2))
                         | run([4, 6, 8], shard="1/2"), whole)
        models = column(whole.values(), "models")
        self.assertEqual(column(run([4, 6, 8], name="g").values(), "models"),
                         models)
        self.assertNotEqual(column(run([4, 6, 8], seed=2).values(), "models"),
                            models)

    def test_the_global_generator_is_seeded_too(self):
        runs = [results(cflobdd.sweep(lambda n: threshold(n, random),
                                      {"n": range(5, 12)}, jobs=jobs))
                for jobs in (1, 2)]
        self.assertEqual(*runs)

    def test_parameters_of_any_type(self):
        def f(n, p, kind, flag):
            assert (type(n), type(p), type(flag)) == (int, float, bool)
            return first(n + len(kind or "") + flag)

        kinds = ["a:b,c=d", "", None, (1, 2), "é\n"]
        rows = cflobdd.sweep(f, {"n": 1, "p": [-1e-9, 2.0], "kind": kinds,
                                 "flag": [False, True]})
        self.assertCountEqual(
            [(row["function.variables"], *(
                row["function.parameters." + key]
                for key in ("p", "kind", "flag"))) for row in rows],
            [(1 + len(kind or "") + flag, p, str(kind), str(flag))
             for p in (-1e-9, 2) for kind in kinds for flag in (False, True)])
        self.assertEqual(cflobdd.report(rows).tables["outcomes"][0]["ok"], 20)

    def test_a_function_may_have_the_name_of_a_family(self):
        rows = cflobdd.sweep(first, {"n": [3]}, name="tight", check=True)
        self.assertEqual((rows.outcomes, rows[0]["models"]), ({"OK": 1}, 4))

    def test_families_and_files_give_the_rows_of_measure(self):
        blif = str(EXAMPLES / "adder2.blif")
        self.measure(blif, "--family=cnf:variables=6,8,density=1.5",
                     "--samples=2", "--order=reverse", "--out=theirs.jsonl")
        rows = cflobdd.sweep("cnf:density=1.5", {"variables": [6, 8]},
                             samples=2, order="reverse")
        self.assertEqual(
            results(rows + cflobdd.sweep([blif], order=["reverse"])),
            results(cflobdd.read_records(self.dir / "theirs.jsonl")))

    def test_the_rows_are_a_list(self):
        out = self.dir / "rows.jsonl"
        rows = cflobdd.sweep(first, {"n": [1, 2, 70]}, out=out)
        self.assertEqual(rows, list(cflobdd.read_records(out)))
        out.unlink()
        self.assertEqual(column(rows, "models"), [1, 2, 2**69])
        self.assertEqual(pickle.loads(pickle.dumps(rows))[1:], rows[-2:])

    def test_rows_on_disk_can_be_read_by_several_processes(self):
        rows = cflobdd.sweep(lambda n, k: first(n),
                             {"n": [1, 2, 3], "k": range(400)})

        def look_up(i):
            return first(rows[i]["function.parameters.k"] + 1)

        again = cflobdd.sweep(look_up, {"i": range(1200)}, jobs=2)
        self.assertEqual(column(again, "function.variables"),
                         3 * list(range(1, 401)))

    def test_a_value_may_be_changed_and_a_set_has_one_text(self):
        rows = cflobdd.sweep(lambda items, rng: first(items.pop() and 1),
                             {"items": [{8, 1}]}, samples=5, jobs=1)
        self.assertEqual(column(rows, "function.parameters.items"),
                         5 * ["{1, 8}"])

    def test_jobs_run_at_the_same_time(self):
        def meet(n):
            (self.dir / str(n)).touch()
            self.wait_until((self.dir / str(3 - n)).exists)
            return first(n)

        self.assertEqual(cflobdd.sweep(meet, {"n": [1, 2]}, jobs=2).outcomes,
                         {"OK": 2})

    def test_mistakes_are_found_before_any_work(self):
        out = self.dir / "there.binpb"
        cflobdd.sweep(first, {"n": 1}, out=out)
        for error, words, arguments, options in [
                (TypeError, "missing.*'n'", [first], {}),
                (TypeError, "time_limit", [first, {"n": 1}], {"timelimit": 1}),
                (ValueError, "jobs", [first, {"n": 1}], {"jobs": 0}),
                (ValueError, "sift_bdd", ["tight:k=7"], {"order": "sift_bd"}),
                (ValueError, "rng", [first, {"n": 1}], {"samples": 2}),
                (ValueError, "no values", [first, {"n": []}], {}),
                (ValueError, "alike", [first, {"n": [1, 1.0]}], {}),
                (TypeError, "next run", [first, {"n": [object()]}], {}),
                (ValueError, "tight", ["tihgt:k=7"], {}),
                (ValueError, "already", ["tight:k=7", {"k": 8}], {}),
                (FileNotFoundError, "no.blif", ["no.blif"], {}),
                (ValueError, "there.binpb", [out], {}),
                (FileNotFoundError, "no/", ["tight:k=7"],
                 {"out": self.dir / "no/such.binpb"}),
                (FileExistsError, "resume=True", ["tight:k=7"], {"out": out}),
                (ValueError, "another sweep", ["tight:k=7"],
                 {"out": out, "resume": True})]:
            with self.assertRaisesRegex(error, words):
                cflobdd.sweep(*arguments, **options)


class FailureTest(SweepCase):
    def outcomes(self, *deeds, **options):
        """Each deed is followed by a function that must still be measured."""
        def f(n):
            return deeds[n // 2]() if n % 2 == 0 else first(n)

        with self.assertWarnsRegex(RuntimeWarning, "not OK.*f:n=0"):
            rows = cflobdd.sweep(f, {"n": range(2 * len(deeds))}, **options)
        self.assertEqual(column(rows[1::2], "outcome"), ["OK"] * len(deeds))
        return [f"{row['outcome']} {row['timing.limit']}" for row in rows[::2]]

    def test_exceptions_and_crashes(self):
        def die_before_a_child():
            if os.fork() == 0:
                time.sleep(600)
            os._exit(3)

        expected = {
            (lambda: 1 / 0): r"ERROR .*ZeroDivisionError: .* \(line \d+, in ",
            (lambda: sys.exit(2)): "ERROR .*SystemExit: 2",
            (lambda: None): "ERROR .*must return a Bdd.*NoneType",
            (lambda: os.kill(os.getpid(), signal.SIGKILL)):
                "CRASHED .*signal 9",
            die_before_a_child: "CRASHED .*status 3",
            (lambda: bytes(2**60)): "MEMORY_LIMIT .*MemoryError",
            (lambda: cflobdd.family("multiplier:bits=20").build(
                cflobdd.BddManager(40, time_limit=0.01))):
                "TIME_LIMIT .*TimeoutError"}
        for jobs in (1, 2):
            for found, pattern in zip(self.outcomes(*expected, jobs=jobs),
                                      expected.values()):
                self.assertRegex(found, pattern)

    def test_the_time_limit_ends_the_function_and_what_it_started(self):
        def wait():
            with subprocess.Popen(["sleep", "600"]) as child:
                (self.dir / "child").write_text(str(child.pid))

        self.assertRegex(self.outcomes(wait, time_limit=2)[0], "^TIME_LIMIT")
        child = (self.dir / "child").read_text()
        self.wait_until(lambda: not is_running(child))

    def test_the_memory_limit_holds_for_python_and_for_diagrams(self):
        for found in self.outcomes(
                lambda: [bytearray(b"x") * 2**20 for _ in range(4000)],
                cflobdd.family("multiplier:bits=24").bdd,
                max_memory="64M", jobs=2):
            self.assertRegex(found, "^MEMORY_LIMIT .*64.0 MiB")

    def test_long_work_shows_its_progress(self):
        shown = io.StringIO()
        with contextlib.redirect_stderr(shown):
            cflobdd.sweep(lambda n: time.sleep(n - 1) or first(n),
                          {"n": [1, 3]}, jobs=1)
        self.assertRegex(shown.getvalue(), r"\[#+\.+\]  1/2")

    def start_sweep_that_hangs(self):
        """It gives the process, and the id of the worker that hangs."""
        (self.dir / "run.py").write_text(textwrap.dedent("""
            import os, signal, sys, time
            import cflobdd
            signal.signal(signal.SIGINT, signal.default_int_handler)

            def f(n, rng):
                print(n, os.getpid(), flush=True)
                if n == 3 and len(sys.argv) == 1:
                    time.sleep(600)
                return cflobdd.BddManager(n).projection(rng.randrange(n))

            cflobdd.sweep(f, {"n": range(1, 5)}, jobs=1, out="f.binpb",
                          resume=True)"""))
        process = subprocess.Popen(
            [sys.executable, "run.py"], cwd=self.dir, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.kill)
        return process, [process.stdout.readline()
                         for _ in range(3)][-1].split()[1]

    def test_ctrl_c_keeps_the_records_and_a_resumed_run_does_the_rest(self):
        process, worker = self.start_sweep_that_hangs()
        process.send_signal(signal.SIGINT)
        self.assertRegex(process.communicate(timeout=60)[1],
                         "KeyboardInterrupt: the records so far .*f.binpb")
        self.assertFalse(is_running(worker))
        records = self.dir / "f.binpb"
        self.assertEqual(column(cflobdd.read_records(records), "models"),
                         [1, 2])
        calls = self.run_program(sys.executable, "run.py", "again").split()
        self.assertEqual(calls[::2], ["3", "4"])
        self.assertEqual(column(cflobdd.read_records(records), "models"),
                         [1, 2, 4, 8])

    def test_a_killed_python_leaves_no_worker(self):
        process, worker = self.start_sweep_that_hangs()
        process.kill()
        process.communicate(timeout=60)
        self.wait_until(lambda: not is_running(worker))

    def test_records_from_changed_code_are_not_mixed_in_silence(self):
        out = self.dir / "f.jsonl"
        cflobdd.sweep(first, {"n": [1, 2]}, out=out, jobs=1)
        out.write_text(out.read_text().splitlines(True)[0])
        with self.assertWarnsRegex(RuntimeWarning, "different code"):
            cflobdd.sweep(lambda n: ~first(n), {"n": [1, 2]}, name="first",
                          out=out, resume=True)
        with self.assertWarnsRegex(RuntimeWarning, "2 versions of its code"):
            cflobdd.report(out)

    def test_every_kind_of_change_is_noticed_on_resuming(self):
        def maker(call):
            return type("Maker", (), {"__call__": call})()

        for number, (old, new) in enumerate([
                (lambda n, k=1: first(k), lambda n, k=2: first(k)),
                (maker(lambda _, n: first(1)), maker(lambda _, n: first(2))),
                (functools.partial(lambda n, k: first(k), k=1),
                 functools.partial(lambda n, k: first(k), k=2))]):
            out = self.dir / f"{number}.binpb"
            rows = cflobdd.sweep(old, {"n": 1}, out=out)
            with self.assertWarnsRegex(RuntimeWarning, "different code"):
                cflobdd.sweep(new, {"n": 1}, out=out, resume=True)
            cflobdd.sweep(new, {"n": 1}, out=out, overwrite=True)
            self.assertRaisesRegex(ValueError, "has changed",
                                   cflobdd.report, rows)


class ReportTest(SweepCase):
    def setUp(self):
        super().setUp()
        self.out = self.dir / "mine.binpb"
        self.rows = cflobdd.sweep(threshold, {"n": [4, 8, 16]}, samples=5,
                                  out=self.out)

    def test_it_writes_what_aggregate_writes(self):
        report = cflobdd.report([self.out], self.dir / "ours", group_by=["n"])
        self.measure(self.out, "--out=theirs", "--group_by=n",
                     program="aggregate")
        self.assertEqual(report.html,
                         (self.dir / "theirs/report.html").read_text())
        self.assertEqual(report.markdown,
                         (self.dir / "ours/report.md").read_text())
        self.assertGreater(len(report.tables), 4)
        for name, rows in report.tables.items():
            with open(self.dir / f"theirs/tables/{name}.csv") as file:
                theirs = list(csv.DictReader(file))
            self.assertEqual(rows, [
                {key: type(ours[key])(text) if text else ours[key] and text
                 for key, text in row.items()}
                for row, ours in zip(theirs, rows, strict=True)])

    def test_the_fit_is_that_of_the_means(self):
        def means(name):
            return [statistics.mean(column(self.rows[i:i + 5], name))
                    for i in (0, 5, 10)]

        fit = cflobdd.report(self.rows).fit("edges", functions="threshold")
        self.assertAlmostEqual(fit.exponent, statistics.linear_regression(
            *([math.log(mean) for mean in means(name)]
              for name in ("bdd.nodes", "cflobdd.edges"))).slope)
        for point, mean in zip(fit.points, means("bdd.nodes"), strict=True):
            self.assertAlmostEqual(point.x, mean)

    def test_a_missing_shard_is_a_warning_and_gives_no_fit(self):
        rows = cflobdd.sweep(threshold, {"n": [4, 8]}, samples=2, shard="0/2")
        with self.assertWarnsRegex(RuntimeWarning, "missing|Shard|shard"):
            self.assertRaises(ValueError, cflobdd.report(rows).fit)

    def test_mistakes(self):
        self.assertRaises(FileNotFoundError, cflobdd.report, "no.binpb")
        self.assertRaises(ValueError, cflobdd.report, self.out, group_by="m")
        self.assertRaises(OSError, cflobdd.report, self.out, self.out)
