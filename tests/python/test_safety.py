"""Whatever Python code does, the interpreter and its managers live on."""

import _thread
import copy
import gc
import inspect
import itertools
import os
import random
import signal
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import cflobdd
from support import KINDS, WEIGHTED, TestCase


def halves_differ(manager, bits):
    """Its BDD has 2**bits nodes."""
    half, f = manager.variables // 2, manager.false()
    for i in range(bits):
        f |= manager.projection(i) ^ manager.projection(half + i)
    return f


def endless_work(**limits):
    """One call into C++ that would take hours, and its manager."""
    manager = cflobdd.BddManager(128, **limits)
    pairs = " | ".join(f"(x{2 * i} ^ x{2 * i + 1})" for i in range(64))
    f = cflobdd.formula(pairs).build(manager)
    apart = {v: v // 2 + v % 2 * 64 for v in range(128)}
    return lambda: f.rename(apart), manager


class InterruptTest(TestCase):
    def assert_stops(self, work, interrupt=_thread.interrupt_main):
        timer = threading.Timer(0.1, interrupt)
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            work()
        timer.join()

    def setUp(self):
        super().setUp()
        # A job in the background of a script starts with Ctrl-C ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def test_ctrl_c_leaves_the_manager_usable(self):
        work, manager = endless_work(max_memory=2**31)
        self.assert_stops(work)
        self.assert_stops(work, lambda: os.kill(os.getpid(), signal.SIGINT))
        self.assertEqual(halves_differ(manager, 3).count_models(), 7 * 2**125)

    def test_other_long_work(self):
        hard = cflobdd.family("multiplier:bits=20")
        wide = cflobdd.family("tight:k=11").bdd()
        gates = "".join(f"h q; cp(0.{i}) q[{i % 40}], q[{(i * 7 + 1) % 40}];"
                        f"rx(0.{i}) q[{i % 37}];" for i in range(1, 2000, 2))
        circuit = f'OPENQASM 2.0; include "qelib1.inc"; qreg q[40]; {gates}'
        for work in (hard.bdd, hard.cflobdd, wide.sdd_size,
                     lambda: cflobdd.reorder(wide, steps=2**60),
                     lambda: cflobdd.simulate(circuit)):
            self.assert_stops(work)

    def test_a_handler_that_returns_does_not_stop_the_work(self):
        work, manager = endless_work(time_limit=0.5)
        seen = []

        def handler(*_):
            with self.assertRaisesRegex(RuntimeError, "at work"):
                manager.collect_garbage()
            seen.append(cflobdd.BddManager(3).true().count_models())

        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        self.assertRaises(TimeoutError, work)
        self.assertEqual(seen, [8])
        self.assertEqual(manager.true().as_constant(), 1)

    def test_a_memory_limit(self):
        work, manager = endless_work(max_memory=2**22)
        self.assertRaisesRegex(MemoryError, "limit of 4.0 MiB", work)
        self.assertEqual(manager.projection(1).support(), [1])


class ThreadTest(TestCase):
    def test_threads_share_managers(self):
        bdds, cflobdds = (kind(32) for kind in KINDS)

        def work(seed):
            draw = random.Random(seed)
            for _ in range(12):
                bits = draw.randint(1, 12)
                own, other = draw.sample([bdds, cflobdds], 2)
                f = other.convert(halves_differ(own, bits))
                own.collect_garbage()
                f = f.map(lambda value: time.sleep(0.001) or value)
                self.assertEqual(f.count_models(), 2**32 - 2**(32 - bits))

        with ThreadPoolExecutor(4) as pool:
            list(pool.map(work, range(4)))

    def test_handles_are_dropped_during_another_threads_work(self):
        manager = cflobdd.BddManager(64)
        handles = [manager.projection(i) for i in range(64)]
        f = manager.true()

        def drop(value):
            thread = threading.Thread(target=handles.clear)
            thread.start()
            thread.join()
            return value

        f.map(drop)
        self.assertEqual(manager.statistics().live_nodes, 1)

    def test_a_small_stack_is_an_error(self):
        def work(grammar):
            manager = cflobdd.CflobddManager(4097, grammar=grammar)
            return manager.projection(4096).count_models() == 2**4096

        self.addCleanup(threading.stack_size, 0)
        for size, grammar in [(2**17, "balanced"), (2**20, "linear")]:
            threading.stack_size(size)
            with ThreadPoolExecutor() as pool:
                self.assertRaises(RecursionError,
                                  pool.submit(work, grammar).result)
        self.assertTrue(work("linear"))

    def test_a_forked_process_does_not_wait_for_a_thread_that_is_gone(self):
        self.assertEqual(self.run_python("""
            import cflobdd, os, threading, time
            busy, idle = (cflobdd.BddManager(1).true() for _ in range(2))
            started = threading.Event()
            threading.Thread(target=busy.map, daemon=True, args=[
                lambda _: started.set() or time.sleep(100)]).start()
            started.wait()
            if os.fork() == 0:
                try:
                    busy.count_models()
                except RuntimeError:
                    print(idle.count_models())
            else:
                os.wait()"""), "2\n")

    def test_the_interpreter_exits_while_daemon_threads_work(self):
        self.assertEqual(self.run_python("""
            import cflobdd, threading, time
            class Slow:
                def __del__(self, sleep=time.sleep):
                    sleep(0.3)
            slow = Slow()
            one = cflobdd.BddManager(1).true()
            for work, *arguments in [
                    (cflobdd.family("multiplier:bits=20").bdd,),
                    (one.map, time.sleep), (one.count_models,)]:
                threading.Thread(target=work, args=arguments,
                                 daemon=True).start()
            time.sleep(0.8)
            print("done")"""), "done\n")


class MisuseTest(TestCase):
    def test_a_handle_outlives_its_manager(self):
        for kind in KINDS:
            cubes = (f := kind(3).projection(1)).cubes()
            gc.collect()
            self.assertEqual((~f).count_models(), 4)
            del f
            gc.collect()
            self.assertEqual(list(cubes), [{1: True}])

    def test_mixed_managers(self):
        for first, second in itertools.product(KINDS + WEIGHTED, repeat=2):
            f, g = first(2).projection(0), second(2).projection(0)
            for mistake in (lambda: f + g, lambda: f * g, lambda: f == g,
                            lambda: cflobdd.save({"f": f, "g": g}, "x.dd")):
                self.assertRaisesRegex(ValueError, "different managers",
                                       mistake)

    def test_a_callback_may_not_use_its_manager(self):
        for kind in KINDS:
            f = kind(2).projection(0)
            self.assertRaises(RuntimeError, f.map, lambda _: f.count_models())

    def test_objects_that_were_not_made_properly(self):
        f = cflobdd.BddManager(2).projection(0)
        self.assertIs(copy.deepcopy(f), f)
        self.assertRaises(TypeError, f.manager.__init__, 7)
        self.assertRaises(AttributeError, object.__new__(cflobdd.Bdd).size)
        self.assertRaises(TypeError, cflobdd.Bdd(f.manager, None).size)
        f.__class__ = cflobdd.WeightedBdd
        self.assertRaises(TypeError, f.mean)

    def test_random_arguments_for_every_function(self):
        os.chdir(self.dir)
        self.addCleanup(os.chdir, os.getcwd() + "/..")
        draw = random.Random(int(os.environ.get("SEED", 1)))
        objects = [cflobdd, cflobdd.sqrt2(), cflobdd.formula("a & b"),
                   cflobdd.family("queens:n=2")]
        for kind, variables in itertools.product(KINDS + WEIGHTED, (0, 1, 4)):
            manager = kind(variables)
            objects += [manager, manager.constant(0), manager.constant(1)]
            objects += map(manager.projection, range(variables // 2))
        values = objects + [
            None, 0, 1, 3, -1, 2**32, 2**64 - 1, 2**70, 0.5, float("nan"), 1j,
            "", "a", "x0", "\udc80", "sift_bdd", "f.dd", b"\xff", [], [0],
            [0, 0], [1, 0, 1, 1], [None], {}, {0: 1}, {0: 1, 1: 1},
            {0: (1, 2)}, {0: objects[-1]}, abs, max]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for owner in objects:
                for name, method in inspect.getmembers(owner, callable):
                    for _ in range(0 if name.startswith("_") else 40):
                        try:
                            method(*draw.choices(values, k=draw.randint(0, 3)))
                        except (TypeError, ValueError, ArithmeticError,
                                MemoryError, OSError):
                            pass
