"""Each operation without weights, against tables of values."""

import collections
import itertools
import math
import operator
import random
from fractions import Fraction

import cflobdd
from support import (KINDS, LAYOUTS, TestCase, assignments, changed,
                     from_table, table)

XS = assignments(5)


def cases():
    """Two random functions and their tables, in each kind of manager."""
    draw = random.Random(1)
    for kind, layout in itertools.product(KINDS, LAYOUTS):
        manager = kind(5, **layout)
        a, b = ({x: draw.choice([0, 0, 0, 1, -2, 7]) for x in XS}
                for _ in range(2))
        yield from_table(manager, a), from_table(manager, b), a, b


def over(values, variables, combine):
    return {x: combine(values[changed(x, dict(zip(variables, bits)))]
                       for bits in assignments(len(variables))) for x in XS}


class OperationsTest(TestCase):
    def test_operators(self):
        for f, g, a, b in cases():
            for op in (operator.add, operator.sub, operator.mul):
                self.assertEqual(table(op(f, g)),
                                 {x: op(a[x], b[x]) for x in XS})
                self.assertEqual(table(op(3, g)), {x: op(3, b[x]) for x in XS})
            for op in (operator.and_, operator.or_, operator.xor):
                self.assertEqual(table(op(f, g)),
                                 {x: op(a[x] != 0, b[x] != 0) for x in XS})
            self.assertEqual(table(~f), {x: not a[x] for x in XS})
            self.assertEqual(table(-f / 2), {x: -a[x] / 2 for x in XS})
            self.assertEqual(table(7 / (g + 3)),
                             {x: 7 / (b[x] + 3) for x in XS})
            self.assertEqual(table(f.if_then_else(g, 5)),
                             {x: b[x] if a[x] else 5 for x in XS})
            self.assertEqual(f.without(g), f & ~g)
            self.assertEqual(f.simplify(g) * (g & 1), f * (g & 1))
            self.assertTrue((f & g).implies(f))
            self.assertFalse(f.implies(f & g))

    def test_each_named_operator(self):
        meanings = {
            "false": lambda p, q: 0, "true": lambda p, q: 1,
            "and": lambda p, q: bool(p and q), "or": lambda p, q: bool(p or q),
            "nand": lambda p, q: not (p and q),
            "nor": lambda p, q: not (p or q),
            "xor": lambda p, q: bool(p) != bool(q),
            "xnor": lambda p, q: bool(p) == bool(q),
            "implies": lambda p, q: bool(not p or q),
            "implied_by": lambda p, q: bool(p or not q),
            "first_and_not": lambda p, q: bool(p and not q),
            "not_and_second": lambda p, q: bool(not p and q),
            "first": lambda p, q: p != 0, "second": lambda p, q: q != 0,
            "not_first": lambda p, q: not p, "not_second": lambda p, q: not q,
            "plus": operator.add, "minus": operator.sub, "times": operator.mul,
            "min": min, "max": max, "equal": operator.eq,
            "not_equal": operator.ne, "less": operator.lt,
            "less_or_equal": operator.le, "greater": operator.gt,
            "greater_or_equal": operator.ge}
        for f, g, a, b in cases():
            for name, op in meanings.items():
                self.assertEqual(table(f.apply(name, g)),
                                 {x: op(a[x], b[x]) for x in XS}, name)
                self.assertEqual(f.apply(op, g), f.apply(name, g))
            self.assertEqual(table(f.apply("divide", 3)),
                             {x: int(a[x] / 3) for x in XS})
            self.assertEqual(f.map(lambda v: v * v), f * f)

    def test_removing_and_replacing_variables(self):
        for f, g, a, b in cases():
            for method, combine in [(f.exists, any), (f.for_all, all),
                                    (f.sum_over, sum), (f.min_over, min),
                                    (f.max_over, max)]:
                self.assertEqual(table(method({4, 1})),
                                 over(a, [1, 4], combine))
            self.assertEqual(f.relational_product(g, "x2"), (f & g).exists(2))
            self.assertEqual(table(f.restrict({0: 1, "x3": False})),
                             {x: a[changed(x, {0: 1, 3: 0})] for x in XS})
            self.assertEqual(table(f.rename({0: 3, 3: 0})),
                             {x: a[changed(x, {0: x[3], 3: x[0]})]
                              for x in XS})
            self.assertEqual(table(f.compose({1: g})),
                             {x: a[changed(x, {1: b[x] != 0})] for x in XS})
            self.assertEqual(
                table(f.compose({1: g, 2: ~g})),
                {x: a[changed(x, {1: b[x] != 0, 2: not b[x]})] for x in XS})
            states = f.restrict({1: 0, 0: 1, 2: 0})
            self.assertEqual(states.image(g, {3: 1}),
                             (states & g).exists(3).rename({1: 3}))
            self.assertEqual(states.preimage(g, {3: 1}),
                             (states.rename({3: 1}) & g).exists(1))

    def test_counts(self):
        weights = {0: (Fraction(1, 3), 2), 3: (0.25, -1)}
        for f, _, a, _ in cases():
            models = [x for x in XS if a[x]]
            self.assertEqual(f.count_models(), len(models))
            self.assertAlmostEqual(f.log2_models(), math.log2(len(models)))
            self.assertEqual(f.count_by_value(),
                             collections.Counter(a.values()))
            self.assertEqual(f.count_models_over([0, 1, 2]),
                             len({x[:3] for x in models}))
            total = sum(Fraction(weights[0][x[0]]) * Fraction(weights[3][x[3]])
                        for x in models)
            self.assertEqual(f.count_weighted(weights), total)
            self.assertEqual(f.estimate_weighted(weights), float(total))

    def test_models(self):
        for f, _, a, _ in cases():
            cubes = list(f.cubes())
            self.assertEqual(sum(map(f.manager.from_cube, cubes)), f & 1)
            self.assertEqual(f.witness(), cubes[0])
            self.assertTrue(f.evaluate((f & 1).witness() | dict(
                enumerate(next(x for x in XS if a[x])))))
            self.assertEqual((f.one_model() & f).count_models(), 1)
            self.assertEqual(f.one_model_over([0, 4]).support(), [0, 4])
            self.assertEqual({tuple(x) for x in f.sample(400)},
                             {x for x in XS if a[x]})
            self.assertNotEqual(f.sample(9, seed=1), f.sample(9, seed=2))
            top = f.top_variable()
            self.assertEqual(f.low(), f.restrict({top: 0}))
            self.assertEqual(f.high(), f.restrict({top: 1}))
            nothing = f.manager.false()
            self.assertEqual((nothing.witness(), nothing.top_variable(),
                              nothing.as_constant()), (None, None, 0))
            self.assertIsNone(f.as_constant())

    def test_conversion_between_any_two_managers(self):
        for f, _, a, _ in cases():
            for kind, layout in itertools.product(KINDS, LAYOUTS):
                manager = kind(5, **layout)
                self.assertEqual(manager.convert(f), from_table(manager, a))
            self.assertEqual(table(cflobdd.to_bdd(f)), a)
            self.assertEqual(table(cflobdd.to_cflobdd(f)), a)
            self.assertEqual(table(cflobdd.to_weighted(f)), a)

    def test_reordering_keeps_the_function(self):
        for f, _, a, _ in cases():
            for order in ([4, None, 3, 2, 1, 0], "sift_bdd", "sift_cflobdd",
                          "sift_variables", "sift_padding", "exhaustive_bdd"):
                g = cflobdd.reorder(f, order)
                self.assertIs(type(g), type(f))
                self.assertEqual(table(g), a)
                self.assertEqual(g.count_models(), f.count_models())


class HabitsTest(TestCase):
    def test_long_counts_are_ints(self):
        for kind in KINDS:
            manager = kind(100_000)
            f = manager.projection(0) & ~manager.projection(99_999)
            self.assertTrue(f.count_models() == 2**99_998)

    def test_equal_functions_are_one_key_across_collections(self):
        for kind in KINDS:
            manager = kind(["a", "b"])
            a, b = map(manager.projection, "ab")
            keys = {a & b: 1, kind(2).true(): 2}
            manager.collect_garbage()
            self.assertEqual(keys[~(~a | ~b)], 1)
            self.assertNotIn(manager.true(), keys)
            self.assertNotEqual(a, None)
            self.assertGreater(manager.statistics().collections, 0)

    def test_names_are_matched_between_managers(self):
        f = cflobdd.formula("a & !b").bdd()
        other = cflobdd.CflobddManager(["c", "b", "a"])
        expected = other.from_cube({"a": 1, "b": 0})
        self.assertEqual(other.convert(f), expected)
        self.assertEqual(cflobdd.formula("a & !b").build(other), expected)
        wide = cflobdd.CflobddManager(2**30)
        self.assertEqual(cflobdd.formula("x999999999 & !x3").build(wide),
                         wide.from_cube({999_999_999: 1, 3: 0}))

    def test_cubes_come_one_at_a_time(self):
        parity = cflobdd.family("parity:k=8").cflobdd()
        self.assertEqual(len(next(parity.cubes())), 256)

    def test_errors(self):
        for kind in KINDS:
            manager = kind(3)
            f, big = manager.projection(0), manager.constant(2**62)
            for error, words, mistake in [
                (TypeError, "neither true nor false", lambda: f and f),
                (TypeError, "'str'", lambda: f & "x"),
                (TypeError, "Fraction", lambda: f * Fraction(1, 2)),
                (TypeError, "not a bool", lambda: f.exists([False, True])),
                (TypeError, "not a set", lambda: kind({"a", "b"})),
                (TypeError, "max_memory", lambda: kind(1, max_memory=1e9)),
                (ValueError, "no variable 3", lambda: manager.projection(3)),
                (ValueError, "no variable -1", lambda: f.exists([0, -1])),
                (ValueError, "no variable 'a'", lambda: f.restrict({"a": 1})),
                (ValueError, "0 or 1", lambda: f.restrict({0: 2})),
                (ValueError, "has 2 values", lambda: f.evaluate("01")),
                (ValueError, "further", lambda: f.evaluate({1: 1})),
                (ValueError, 'mean "and"', lambda: f.apply("adn", f)),
                (ValueError, "exactly once", lambda: kind(2, order=[0, 0])),
                (ValueError, "balanced", lambda: kind(2, grammar="balance")),
                (ValueError, "variables", lambda: kind(2**31)),
                (ValueError, "no model", lambda: (f & ~f).sample(1)),
                (OverflowError, "integer overflow", lambda: big + big),
                (OverflowError, "64 bits", lambda: manager.constant(2**63)),
                (ZeroDivisionError, "by zero", lambda: f.apply("divide", f)),
                (KeyError, "0", lambda: f.map({1: 1}.__getitem__)),
                (TypeError, "NoneType", lambda: f.map(lambda v: None)),
                (MemoryError, "limit", lambda: f.sample(2**60)),
            ]:
                with self.assertRaisesRegex(error, words):
                    mistake()
            self.assertEqual(f.count_models(), 4)
