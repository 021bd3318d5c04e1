"""Reordering, sifting and growing a manager in place."""

import random

import cflobdd
from support import EXAMPLES, KINDS, TestCase, assignments, from_table, table


def pairs(manager, count):
    """It has 2^(count + 1) nodes unless the partners are close."""
    f = manager.false()
    for i in range(count):
        f |= manager.projection(i) & manager.projection(count + i)
    return f


class OrdersTest(TestCase):
    def test_diagrams_outlive_every_order(self):
        draw = random.Random(1)
        values = {x: draw.randrange(3) for x in assignments(5)}
        for kind in KINDS:
            manager = kind(list("abcde"))
            f = from_table(manager, values)
            keys = {f: "f"}
            manager.reorder(["e", None, 2, "a", 1, 3])
            self.assertEqual(manager.order, (4, None, 2, 0, 1, 3))
            self.assertEqual((table(f), f.top_variable()), (values, 4))
            manager.tie(["d", "a"])
            manager.sift()
            after = manager.order.index(3) + 1
            self.assertEqual(manager.order[after], 0)
            self.assertEqual(keys[from_table(manager, values)], "f")
            with self.assertRaisesRegex(ValueError, "tied"):
                manager.reorder(range(5))

    def test_sifting_by_itself(self):
        for kind in KINDS:
            manager = kind(80, max_memory=2**24)
            manager.sift_automatically()
            self.assertEqual(pairs(manager, 40).count_models(), 4**40 - 3**40)
            self.assertGreater(manager.sifting_history().siftings, 0)

    def test_new_variables(self):
        for kind in KINDS:
            manager = kind(["a", "b"], order=[1, 0])
            f = manager.projection("a") & manager.projection("b")
            self.assertEqual(manager.add_variables(["c"]), range(2, 3))
            self.assertEqual(manager.add_variables(2), range(3, 5))
            self.assertEqual(manager.names, ("a", "b", "c", "x3", "x4"))
            self.assertEqual(f.count_models(), 8)
            self.assertEqual((f & manager.projection("c")).support(),
                             [0, 1, 2])
            cflobdd.save({"f": f}, self.dir / "f.dd")
            self.assertEqual(table(cflobdd.load(self.dir / "f.dd")["f"]),
                             table(f))

    def test_sources_find_an_order(self):
        for source in (cflobdd.read(EXAMPLES / "adder2.blif"),
                       cflobdd.family("multiplier:bits=3")):
            self.assertCountEqual(source.force_order(),
                                  range(source.variables))
            self.assertEqual(
                {name: table(f) for name, f in source.sifted_bdds().items()},
                {name: table(f) for name, f in source.bdds().items()})
        terms = " | ".join(f"a{i} & b{i}" for i in range(30))
        first = " & ".join(f"a{i}" for i in range(30))
        [f] = cflobdd.formula(f"{first} & b0 | {terms}").sifted_bdds(
            max_memory=2**25).values()
        self.assertEqual(f.count_nodes(), 62)
