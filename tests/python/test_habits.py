"""What Python's own types do: pickling, operators and exceptions."""

import errno
import importlib.util
import io
import itertools
import operator
import pickle
import random
from fractions import Fraction

import cflobdd
from support import (KINDS, LAYOUTS, ROOT, WEIGHTED, TestCase, assignments,
                     from_table, skip_unless, table)


def again(thing):
    return pickle.loads(pickle.dumps(thing))


class Board(cflobdd.BddManager):
    def __init__(self, side):
        super().__init__(side * side)
        self.corner = self.projection(0)


class PickleTest(TestCase):
    def test_diagrams_come_back_in_one_manager(self):
        draw = random.Random(1)
        for kind, layout in itertools.product(KINDS + WEIGHTED, LAYOUTS):
            manager = kind(list("abcde"), max_memory=2**26, **layout)
            f, g = (from_table(manager, {x: draw.randrange(-2, 3)
                                         for x in assignments(5)})
                    for _ in range(2))
            (f2, g2, sum2), owner = again(([f, g, f + g], manager))
            self.assertIs(f2.manager, owner)
            self.assertEqual((type(f2), table(f2), f2.size(), f2 + g2),
                             (type(f), table(f), f.size(), sum2))
            self.assertEqual(
                (owner.names, owner.order, owner.grammar, owner._limits),
                (manager.names, manager.order, manager.grammar, (2**26, None)))

    def test_fields_and_searched_trees(self):
        for kind, (field, weight) in itertools.product(WEIGHTED, [
                ("cyclotomic", cflobdd.sqrt2()), ("float", 0.1 + 2j)]):
            f = kind(2, field).from_table([1, weight, 0, Fraction(1, 4)])
            self.assertEqual((again(f).manager.field, table(again(f))),
                             (field, table(f)))
        bdd = cflobdd.family("multiplier:bits=3").bdd()
        f = cflobdd.search_decomposition(bdd, with_order=True).convert(bdd)
        self.assertEqual((table(again(f)), again(f).size()),
                         (table(f), f.size()))

    def test_a_pickler_that_outlives_the_order(self):
        for kind in KINDS:
            manager, stream = kind(3), io.BytesIO()
            f = manager.projection(0) & ~manager.projection(2)
            pickler = pickle.Pickler(stream)
            pickler.dump(manager)
            manager.reorder([2, 1, 0])
            pickler.dump(f)
            reader = pickle.Unpickler(io.BytesIO(stream.getvalue()))
            reader.load()
            self.assertEqual(table(reader.load()), table(f))

    def test_a_subclass_keeps_its_attributes(self):
        board = again(Board(2))
        self.assertEqual((type(board), board.corner),
                         (Board, board.projection(0)))

    def test_simulations(self):
        for diagram in ("bdd", "cflobdd"):
            run = cflobdd.simulate(
                'include "qelib1.inc"; qreg q[2]; h q; t q; h q;',
                diagram=diagram, most_likely=4, shots=9)
            copy = again(run)
            self.assertEqual(
                (copy.probabilities, copy.counts, table(copy.state)),
                (run.probabilities, run.counts, table(run.state)))

    def test_a_stored_pickle_opens(self):
        with open(ROOT / "tests/python/diagrams.pickle", "rb") as file:
            stored = pickle.load(file)
        self.assertEqual([type(f.manager) for f in stored],
                         [*KINDS, *WEIGHTED])
        for f in stored:
            self.assertEqual(f, 3 * f.manager.projection("a") + 1)
            self.assertEqual(f.manager.order, (1, 0))

    def test_load_takes_a_manager(self):
        path = self.dir / "f.dd"
        cflobdd.save(cflobdd.formula("a & !b").cflobdd(), path)
        for kind in KINDS + WEIGHTED:
            manager = kind(["c", "b", "a"])
            self.assertEqual(cflobdd.load(path, manager),
                             {"f": manager.from_cube({"a": 1, "b": 0})})


class OperatorTest(TestCase):
    def test_a_foreign_type_gets_its_turn(self):
        class Foreign:
            __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rand__ = \
                __rmod__ = __ror__ = __rxor__ = __gt__ = lambda *_: "theirs"

        for ours in [cflobdd.sqrt2(),
                     *(kind(1).projection(0) for kind in KINDS + WEIGHTED)]:
            for name in "add sub mul truediv and_ mod or_ xor lt".split():
                use = getattr(operator, name)
                self.assertEqual(use(ours, Foreign()), "theirs")
                self.assertRaises(TypeError, use, ours, None)
                self.assertRaises(TypeError, use, None, ours)

    @skip_unless(importlib.util.find_spec("numpy"), "numpy")
    def test_numpy(self):
        import numpy
        for kind in KINDS + WEIGHTED:
            manager = kind(2, "float") if kind in WEIGHTED else kind(2)
            f = manager.projection(numpy.int8(1))
            for scalar in (numpy.int64(3), numpy.uint8(3), numpy.bool_(True),
                           numpy.float32(0.5), numpy.float64(0.5)):
                for use in (operator.add, operator.sub, operator.mul):
                    self.assertEqual(use(f, scalar), use(f, scalar.item()))
                    self.assertEqual(use(scalar, f), use(scalar.item(), f))
            self.assertEqual(list(f * numpy.array([2, 3])), [2 * f, 3 * f])
        rows = cflobdd.sweep(
            lambda n: cflobdd.BddManager(1).constant(2**n // 2**69),
            {"n": numpy.arange(68, 70)}, jobs=numpy.int64(1))
        self.assertEqual([row["models"] for row in rows], [0, 2])


class ExceptionTest(TestCase):
    def test_words_in_a_message_do_not_choose_the_type(self):
        odd = self.dir / "a: cannot b: No such file or directory"
        odd.mkdir()
        f = cflobdd.BddManager(1).projection(0)
        with self.assertRaises(IsADirectoryError) as caught:
            cflobdd.save(f, odd)
        self.assertEqual(caught.exception.errno, errno.EISDIR)
        self.assertRaises(FileNotFoundError, cflobdd.save, f, odd / "no/f.dd")
        self.assertRaises(ZeroDivisionError, f.apply, "divide", 0)
        self.assertRaises(ZeroDivisionError, lambda: cflobdd.sqrt2() / 0)
        self.assertRaises(OverflowError, lambda: (f * 2**62) * 4)
