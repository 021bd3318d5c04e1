"""The paper's objects, against its definitions written naively."""

import random

import cflobdd
from cflobdd import Mock, MockGrouping
from support import LAYOUTS, TestCase, assignments, from_table


def functions():
    """Random BDDs, each with its value by position."""
    draw = random.Random(1)
    for layout in (*LAYOUTS, {"grammar": "chain4"}, {"grammar": "linear"}):
        values = {x: draw.choice((0, 0, 1, 7)) for x in assignments(5)}
        order = layout.get("order", range(5))
        yield (from_table(cflobdd.BddManager(5, **layout), values),
               lambda x, values=values, order=order: values[
                   tuple(x[order.index(v)] for v in range(5))])


def exit_of(grouping, bits, visit=lambda *_: None, depth=0):
    """It shows `visit` each grouping that is entered, and the depth."""
    visit(grouping, depth)
    if grouping.level == 0:
        return bits[depth] % grouping.exits
    middle = grouping.a_returns[exit_of(grouping.a_callee, bits, visit, depth)]
    return grouping.b_returns[middle][exit_of(
        grouping.b_callees[middle], bits, visit,
        depth + grouping.a_callee.variables)]


def node_after(layers, bits, start=(0, 0)):
    depth, index = start
    for step, bit in enumerate(bits):
        index = layers[depth + step].children[index][bit]
    return depth + len(bits), index


class ObjectsTest(TestCase):
    def test_groupings_compute_the_function_and_have_its_size(self):
        for bdd, value in functions():
            f = cflobdd.to_cflobdd(bdd)
            groupings, mock = f.groupings(), f.to_mock()
            for x in assignments(groupings.head.variables):
                self.assertEqual(
                    groupings.values[exit_of(groupings.head, x)], value(x))
                self.assertEqual(mock.evaluate(x), value(x))
            inner = [g for g in groupings if g.level > 0]
            self.assertEqual(
                (len(groupings), sum(1 + g.middles + g.exits for g in inner),
                 sum(1 + 2 * g.middles + sum(map(len, g.b_returns))
                     for g in inner)),
                (f.size().groupings, f.size().vertices, f.size().edges))
            for g in inner:
                self.assertEqual(mock.groupings[g.number].b, [
                    (callee.number, list(returns))
                    for callee, returns in zip(g.b_callees, g.b_returns)])
            self.assertEqual(mock.violations(), [])
            self.assertEqual(f.manager.from_mock(mock), f)

    def test_groupings_far_too_large_for_a_mock(self):
        f = cflobdd.family("tight:k=12").cflobdd()
        self.assertRaises(MemoryError, f.to_mock)
        self.assertEqual(sum(1 + g.middles + g.exits for g in f.groupings()
                             if g.level > 0), f.size().vertices)
        self.assertLess(len(repr(f.groupings())), 20000)

    def test_copies_outlive_a_change_of_the_order(self):
        manager = cflobdd.CflobddManager(4)
        f = manager.projection(0) & manager.projection(1)
        before = f.groupings()
        printed = repr(before)
        manager.reorder([0, 2, 1, 3])
        manager.collect_garbage()
        self.assertEqual(repr(before), printed)
        self.assertNotEqual(f.groupings().head, before.head)

    def test_layers_and_patches(self):
        for bdd, value in functions():
            layers = bdd.layers()
            self.assertEqual(layers.nodes, len(layers.values) + sum(
                len(layer.children) for layer in layers))
            self.assertEqual(layers.nodes, bdd.size().nodes)
            order = list(bdd.manager.order or range(5))
            self.assertEqual([layer.variable for layer in layers],
                             order + [None] * (len(layers) - len(order)))
            for x in assignments(len(layers)):
                self.assertEqual(layers.values[node_after(layers, x)[1]],
                                 value(x))
            for index in range(len(layers[2].children)):
                self.assertEqual(layers.patch((2, index), 3).nodes, tuple(
                    tuple(dict.fromkeys(node_after(layers, x, (2, index))
                                        for x in assignments(height)))
                    for height in range(4)))
            self.assertRaises(ValueError, layers.patch, (2, 0), 99)
            self.assertRaises(ValueError, layers.patch, (0, 1), 1)

    def test_the_relation_and_phi(self):
        for bdd, _ in functions():
            layers, f = bdd.layers(), cflobdd.to_cflobdd(bdd)
            groupings, leftmost = f.groupings(), {}
            for x in assignments(len(layers)):
                exit_of(groupings.head, x, lambda g, depth: leftmost.
                        setdefault((node_after(layers, x[:depth]), g),
                                   list(x[:depth])))
            for relation in map(cflobdd.relate, (bdd, f)):
                self.assertEqual({pair: relation.witness(*pair)
                                  for pair in relation}, leftmost)
                self.assertFalse(relation.holds((1, 0), groupings.head))
                self.assertEqual(relation.phi, {
                    (node, g.shape): g for node, g in leftmost})
                self.assertEqual(list(relation.phi), layers.stratification())
                for g in groupings:
                    self.assertEqual(relation.phi.preimage(g), sorted(
                        node for node, other in leftmost if other == g))
            self.assertRaises(ValueError, relation.phi.preimage,
                              (~f).groupings().head)
            self.assertIn("Φ", relation.phi.to_dot(highlight="10110"))

    def test_each_prints_readably(self):
        bdd = cflobdd.formula("a & !b").bdd()
        f = cflobdd.to_cflobdd(bdd)
        head = "2 exits; A: g0 → [0, 1]; B: g1 → [0], g0 → [1, 0]"
        for thing, line in [
                (f.groupings(), "g2 (level 1): " + head),
                (f.to_mock(), "g2: " + head),
                (bdd.layers(), "depth 1 (variable 1): (0, 0), (1, 0)"),
                (bdd.layers().patch((1, 1), 1), "depth 2: 1, 0"),
                (cflobdd.relate(f), "node 0 at depth 1 ▷ g1"),
                (cflobdd.phi(f), "g0 (level 0) ← (0, 0), (1, 1)"),
                (cflobdd.check(f), "PASSED  invariants")]:
            self.assertIn(line, map(str.strip, repr(thing).splitlines()))


class MockTest(TestCase):
    def mock(self, *b, values=(5, 7), a=(0, [0, 1])):
        return Mock([MockGrouping(2), MockGrouping(1),
                     MockGrouping(2, a, list(b))], list(values))

    def test_violations(self):
        good = (1, [0]), (0, [1, 0])
        for mock, broken in [
                (self.mock(*good), []),
                (self.mock(*good, a=(0, [1, 0])), ["1"]),
                (self.mock((1, [0]), (0, [1, 1])), ["2a"]),
                (self.mock((1, [1]), (0, [1, 0])), ["2b"]),
                (self.mock((0, [0, 1]), (0, [0, 1])), ["4"]),
                (self.mock(*good, values=(5, 5)), ["6"])]:
            self.assertEqual(sorted({found.invariant
                                     for found in mock.violations()}), broken)
            f = cflobdd.CflobddManager(2).from_mock(mock)
            for x in assignments(2):
                self.assertEqual(f.evaluate(x), mock.evaluate(x))
            self.assertIn("digraph", mock.to_dot(highlight="10"))

    def test_data_that_is_no_mock(self):
        for mock in (Mock([], []), self.mock((9, [0]), (1, [1])), self.mock(),
                     self.mock((1, [0]), (1, [2**40])), self.mock((1, [-1])),
                     Mock([MockGrouping(3)], [0, 1, 2])):
            for use in (Mock.violations, Mock.to_dot,
                        cflobdd.CflobddManager(2).from_mock):
                self.assertRaises(ValueError, use, mock)


class ChecksTest(TestCase):
    def test_they_are_those_of_measure(self):
        f = cflobdd.family("tight:k=7").bdd()
        row = cflobdd.sweep("tight:k=7", check=True)[0]
        del row["checks.spot_evaluations"]
        self.assertEqual(
            {"checks." + name: check.result
             for name, check in cflobdd.check(f, tight_k=7).items()},
            {key: row[key] for key in row if key.startswith("checks.")})
        self.assertRaises(ValueError, cflobdd.check, ~f, tight_k=7)
        for bdd, _ in functions():
            self.assertEqual(cflobdd.check(cflobdd.to_cflobdd(bdd)).failed, [])

    def test_rank_bounds_are_below_real_sizes(self):
        draw = random.Random(2)
        rows = [[draw.randrange(2) for _ in range(16)] for _ in range(8)]
        best = cflobdd.anneal_ranks(rows, steps=20000)
        for order in (None, best, [None, *range(15, -1, -1)]):
            manager = cflobdd.CflobddManager(16, order=order)
            code = manager.true()
            for row in rows:
                code &= ~(sum(bit * manager.projection(i)
                              for i, bit in enumerate(row)) % 2)
            bound = cflobdd.rank_bound(rows, order)
            self.assertTrue(8 < 2**bound.delta <= bound.edges
                            <= code.size().edges)
        self.assertLessEqual(cflobdd.rank_bound(rows, best).edges,
                             cflobdd.rank_bound(rows).edges)

    def test_the_rank_bound_of_a_family(self):
        row = cflobdd.sweep("trinomial_code:variables=256,lag=3",
                            route="none")[0]
        self.assertEqual(
            cflobdd.rank_bound(cflobdd.family(row["function.name"])).edges,
            row["rank_bound.edges"])
        self.assertRaises(ValueError, cflobdd.rank_bound,
                          cflobdd.family("tight:k=7"))
        self.assertRaises(ValueError, cflobdd.rank_bound, [[0, 1], [1]])
