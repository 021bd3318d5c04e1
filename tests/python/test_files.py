"""Sources, saved diagrams and pictures. `measure` has the right sizes."""

import itertools
import pickle
import shutil
import warnings
from fractions import Fraction
from xml.etree import ElementTree

import cflobdd
from support import (EXAMPLES, KINDS, LAYOUTS, ROOT, WEIGHTED, TestCase,
                     assignments, skip_unless, table)


class SourceTest(TestCase):
    def test_the_adder_adds_in_each_format_and_order(self):
        for path, kind, order in itertools.product(
                EXAMPLES.glob("adder2.*"), KINDS + WEIGHTED,
                [None, [3, None, 1, 0, 2]]):
            source = cflobdd.read(path)
            manager = kind(["a0", "a1", "b0", "b1"], order=order)
            out = source.build_all(manager)
            self.assertEqual(
                table(out["s0"] + 2 * out["s1"] + 4 * out["carry"]),
                {x: x[0] + x[2] + 2 * (x[1] + x[3]) for x in assignments(4)})

    def test_a_cnf_has_its_weights(self):
        source = cflobdd.read(EXAMPLES / "weighted.cnf", weights=True)
        for variables in (3, source.names, source.names[::-1]):
            manager = cflobdd.BddManager(variables, order=[1, 2, 0])
            self.assertEqual(
                source.build(manager).count_weighted(source.weights(manager)),
                Fraction(26, 100))

    def test_a_cnf_has_its_shown_variables(self):
        source = cflobdd.read(EXAMPLES / "two_of_three.cnf", shown=True)
        f = source.build(cflobdd.CflobddManager(source.names[::-1]))
        self.assertEqual(f.count_models_over(source.shown(f.manager)), 4)

    def test_a_source_can_be_pickled(self):
        for source in (cflobdd.read(EXAMPLES / "queens4.cnf"),
                       cflobdd.formula("a | b"), cflobdd.family("queens:4")):
            self.assertEqual(pickle.loads(pickle.dumps(source)).bdd().size(),
                             source.bdd().size())

    def test_sizes_are_those_that_measure_records(self):
        for pattern in ["tight:k=7", "queens:n=4..5", "parity:k=5",
                        "cnf:variables=12,density=2,sample=0..1"]:
            out = self.dir / f"{pattern[:3]}.binpb"
            self.measure(f"--family={pattern}", "--also=sdd,weighted",
                         f"--out={out}")
            for source, row in zip(cflobdd.members(pattern),
                                   cflobdd.read_records(out), strict=True):
                bdd, f = source.bdd(), source.cflobdd()
                weighted = source.build(
                    cflobdd.WeightedCflobddManager(source.variables))
                found = {
                    "function.name": source.name, "models": f.count_models(),
                    "bdd.nodes": bdd.size().nodes,
                    "bdd.reduced_nodes": bdd.manager.shared_nodes([bdd, bdd]),
                    "bounds.edges": bdd.size_bounds().edges,
                    "cflobdd.groupings": f.size().groupings,
                    "cflobdd.vertices": f.manager.shared_size([f]).vertices,
                    "cflobdd.edges": f.size().edges,
                    "sdd.size": f.sdd_size().elements,
                    "vs_sdd.size": bdd.sdd_size("variable_shift").elements,
                    "weighted_cflobdd.edges": weighted.size().edges}
                self.assertEqual(found, {key: row[key] for key in found})

    def test_searches_find_what_measure_finds(self):
        name = "cnf:variables=6,density=2"
        f = cflobdd.family(name).cflobdd()
        for order in ["sift_bdd", "sift_cflobdd", "sift_variables",
                      "sift_padding", "exhaustive_bdd", "exhaustive_cflobdd"]:
            self.measure(f"--family={name}", f"--order={order}",
                         f"--out={order}.jsonl")
            (row,) = cflobdd.read_records(self.dir / f"{order}.jsonl")
            self.assertEqual(cflobdd.reorder(f, order).size().edges,
                             row["cflobdd.edges"], order)
        with self.assertWarnsRegex(RuntimeWarning, "out of steps"):
            cflobdd.reorder(f, steps=1)

    def test_a_member_in_another_order_is_the_same_function(self):
        source = cflobdd.family("multiplier:bits=3")
        for kind in KINDS:
            manager = kind(6, order=source.depth_first_order()[::-1])
            self.assertEqual(table(source.build(manager)), table(source.bdd()))

    def test_errors(self):
        (self.dir / "bad.cnf").write_text("p cnf 2 1\n1 7 0\n")
        adder = cflobdd.read(EXAMPLES / "adder2.blif")
        for error, words, mistake in [
            (FileNotFoundError, "absent", lambda: cflobdd.read("absent")),
            (FileNotFoundError, "-", lambda: cflobdd.read("-")),
            (ValueError, "null", lambda: cflobdd.read("a\0b")),
            (ValueError, "bad.cnf:2", lambda: cflobdd.read(
                self.dir / "bad.cnf")),
            (ValueError, "3 outputs", adder.bdd),
            (ValueError, "no output", lambda: adder.bdd("s7")),
            (ValueError, "only 2", lambda: adder.build_all(KINDS[0](2))),
            (ValueError, "no variable 'a'", lambda: cflobdd.formula(
                "a").build(KINDS[0](2))),
            (ValueError, "tight", lambda: cflobdd.family("tihgt:k=4")),
            (ValueError, "2 functions", lambda: cflobdd.family("tight:7,8")),
            (OSError, "cannot write", lambda: cflobdd.save(
                adder.bdds(), self.dir / "no" / "such.dd")),
            (ValueError, "no diagram", lambda: cflobdd.save({}, "none.dd")),
        ]:
            with self.assertRaisesRegex(error, words):
                mistake()


class SavedTest(TestCase):
    def test_a_saved_function_comes_back_whole(self):
        path = self.dir / "é.dd"
        for kind, layout in itertools.product(KINDS + WEIGHTED, LAYOUTS + (
                {"grammar": "S -> x (x (T x))\nT -> x x"},)):
            manager = kind(["a", "b c", "ü", "d", "e"], **layout)
            f = manager.projection(1) * 3 + manager.projection("e")
            cflobdd.save({"f": f, "g": f * f}, path)
            loaded = cflobdd.load(path)
            g = loaded["g"]
            self.assertEqual((type(g), g.size(), table(g), g.manager.names),
                             (type(f), (f * f).size(), table(f * f),
                              manager.names))
            self.assertEqual(loaded["f"] * loaded["f"], g)
            self.assertEqual(table(cflobdd.read(path).bdd("f")), table(f))

    def test_other_packages_formats(self):
        outputs = cflobdd.read(EXAMPLES / "adder2.blif").bdds()
        cflobdd.save(outputs, self.dir / "a.dddmp")
        self.assertEqual(table(cflobdd.load(self.dir / "a.dddmp")["s1"]),
                         table(outputs["s1"]))
        outputs["s1"].save_sdd(self.dir / "a.sdd", self.dir / "a.vtree")
        self.assertEqual((self.dir / "a.sdd").read_text().count("\nD "),
                         outputs["s1"].sdd_size().nodes)

    def test_a_dump_keeps_the_numbers_of_unnamed_variables(self):
        f = cflobdd.BddManager(3, order=[2, 0, 1]).from_cube({0: 1, 2: 0})
        cflobdd.save(f, self.dir / "f.dddmp")
        g = cflobdd.load(self.dir / "f.dddmp")["f"]
        self.assertEqual((table(g), g.manager.order), (table(f), (2, 0, 1)))

    def test_files_of_the_first_release_open(self):
        stored = cflobdd.load(ROOT / "tests/formats/data/version1.dd")
        a, b, c = map(stored["f"].manager.projection, "abc")
        self.assertEqual(stored, {"f": c.if_then_else(2.5, b * 7), "g": a ^ c})
        self.assertEqual(stored["g"].count_models(), 4)


class PictureTest(TestCase):
    @skip_unless(shutil.which("dot"), "Graphviz")
    def test_a_notebook_gets_a_picture_with_the_names(self):
        for kind in KINDS + WEIGHTED:
            manager = kind(["<a>", "b"], order=[1, None, 0])
            svg = manager.from_cube({0: 1, 1: 0})._repr_svg_()
            ElementTree.fromstring(svg)
            if kind is cflobdd.BddManager:
                self.assertIn("&lt;a&gt;", svg)

    def test_a_large_diagram_has_none(self):
        large = cflobdd.family("tight:k=8")
        wide = cflobdd.BddManager(2**30).projection(5)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for f in (large.bdd(), large.cflobdd(), wide):
                self.assertIsNone(f._repr_svg_())

    def test_draw_writes_the_dot(self):
        f = cflobdd.formula("a ^ b").cflobdd()
        f.draw(self.dir / "f.dot", title="Mine", highlight="10")
        text = (self.dir / "f.dot").read_text()
        self.assertEqual(text, f.to_dot(title="Mine", highlight=[1, 0]))
        self.assertNotEqual(text, f.to_dot(title="Mine"))
