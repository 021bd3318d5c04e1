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

    def test_a_searched_tree_is_smaller_and_replays(self):
        for kind in KINDS:
            manager = kind(list("abcdefghij"), order=[*range(10)][::-1])
            outputs = {"f": pairs(manager, 5), "g": pairs(manager, 4)}
            sizes = []
            for new in (cflobdd.to_cflobdd(outputs["f"]).manager,
                        cflobdd.search_decomposition(outputs),
                        cflobdd.search_decomposition(outputs.values(),
                                                     with_order=True)):
                again = cflobdd.CflobddManager(new.names, order=new.order,
                                               grammar=new.grammar)
                converted = [again.convert(f) for f in outputs.values()]
                self.assertEqual(table(converted[0]), table(outputs["f"]))
                sizes.append(again.shared_size(converted).edges)
            self.assertTrue(sizes[0] > sizes[1] > sizes[2], sizes)
            with self.assertWarns(RuntimeWarning):
                cflobdd.search_decomposition(outputs["f"], steps=0)
            with self.assertRaises(ValueError):
                cflobdd.search_decomposition([outputs["f"], kind(1).true()])

    def test_a_remainder_has_the_sign_that_python_gives_it(self):
        manager = cflobdd.CflobddManager(3)
        a = 5 * manager.projection(0) - 7 * manager.projection(1) + 1
        b = manager.projection(2).if_then_else(3, -2.5)
        self.assertEqual(table(a % b), {x: table(a)[x] % table(b)[x]
                                        for x in assignments(3)})
        self.assertEqual((-7 % manager.constant(3)), manager.constant(2))
        self.assertEqual(manager.constant(-7).apply("remainder", 3),
                         manager.constant(-1))
        product = cflobdd.family("modular_product:bits=64,modulus=103")
        self.assertEqual(product.cflobdd().size().shared_edges, 22298)
