"""Numbers, weighted diagrams and quantum circuits."""

import cmath
import importlib.util
import itertools
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import cflobdd
from support import (EXAMPLES, KINDS, LAYOUTS, ROOT, WEIGHTED, TestCase,
                     assignments, changed, from_table, skip_unless, table)

XS = assignments(5)
START = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[2];'


class NumberTest(TestCase):
    def test_results_are_pythons_numbers_where_possible(self):
        root, i = cflobdd.sqrt2(), cflobdd.root_of_unity(Fraction(1, 2))
        for result, expected in [(root * root, 2), (i * i.conjugate(), 1),
                                 (root / 3 * root, Fraction(2, 3)),
                                 (1 - root + root, 1), (2.0 * i, 2j),
                                 (root**-6, Fraction(1, 8)), (i.real, 0),
                                 ((root + 3 * i).imag, 3),
                                 (f"{root:.2f} {i:.0f}", "1.41 0+1j"),
                                 (root * -3**80 / root, -3**80)]:
            self.assertEqual((result, type(result)),
                             (expected, type(expected)))
        self.assertEqual((2 / root, abs(-root), round(root, 2)),
                         (root, root, 1.41))
        self.assertIs(type(root * 100.0), float)
        for near in (1.414213562373095, math.sqrt(2), math.inf):
            above = near == math.inf or Fraction(near)**2 > 2
            self.assertEqual((root < near, root == near, root > near),
                             (above, False, not above))
        self.assertAlmostEqual(float(-root), -math.sqrt(2))
        self.assertTrue(1 < root < 1.5 and not root >= 2)
        self.assertEqual({1j: 5}[i], 5)
        self.assertEqual(pickle.loads(pickle.dumps(root)), root)
        self.assertRaises(TypeError, float, i)
        self.assertRaises(TypeError, lambda: i < 1)
        self.assertRaises(ZeroDivisionError, lambda: root / 0)

    def test_a_tiny_float_does_not_become_zero(self):
        manager = cflobdd.WeightedBddManager(1, "float")
        tiny = (manager.constant(0.5) / 2**4000).as_constant()
        self.assertEqual(tiny.log2_magnitude(), -4001)
        self.assertEqual(tiny * 2**4000, 0.5)
        self.assertGreater(tiny, 0)
        self.assertEqual(f"{tiny:.3e}", f"{Decimal(2)**-4001:.3e}")

    def test_hashes_comparisons_and_floors_are_exact(self):
        for exponent in (4000, -4000):
            for factor in (1, -3):
                number = cflobdd.parse_number(f"{factor}.0*2^{exponent}")
                exact = factor * Fraction(2)**exponent
                self.assertIsInstance(number, cflobdd.Number)
                self.assertEqual((number, hash(number)), (exact, hash(exact)))
                self.assertNotEqual(number, exact + exact / 2**80)
                self.assertLess(number, exact + abs(exact) / 2**80)
                for rounded in (math.floor, math.ceil, int, round):
                    self.assertEqual(rounded(number), rounded(exact))
        for bits in (0, 70, 500):
            number, floor = cflobdd.sqrt2() * 2**bits, math.isqrt(2 * 4**bits)
            self.assertEqual(
                (math.floor(number), math.ceil(number), int(-number)),
                (floor, floor + 1, -floor))
        almost = 5 - cflobdd.sqrt2() / 2**200
        self.assertEqual((math.floor(almost), round(almost)), (4, 5))

    def test_equivalence_as_measured_and_dropped_branches(self):
        faults = ROOT / "tests/experiments/data/faults"
        pair = faults / "wires_straight.qasm", faults / "wires_crossed.qasm"
        self.assertTrue(cflobdd.are_equivalent(*pair))
        self.assertFalse(cflobdd.are_equivalent(*pair, as_measured=True))
        run = cflobdd.simulate(faults / "two_branches.qasm", shots=1)
        self.assertIsNone(run.state)
        self.assertEqual(cflobdd.read(faults / "multiply.cnf",
                                      shown=True).multiplier, 8)

    @skip_unless(importlib.util.find_spec("numpy"), "numpy")
    def test_numpy_bools_are_values(self):
        import numpy
        true = numpy.bool_(True)
        for kind in KINDS + WEIGHTED:
            manager = kind(2)
            self.assertEqual(manager.constant(true), manager.constant(1))
            self.assertEqual(manager.projection(0) * true,
                             manager.projection(0))

    def test_a_number_that_cannot_be_written_out_is_an_error(self):
        self.assertRaises(MemoryError, cflobdd.parse_number, f"1*2^{2**50}")


class WeightedTest(TestCase):
    def test_operations(self):
        draw = random.Random(2)
        for kind, layout in itertools.product(WEIGHTED, LAYOUTS):
            manager = kind(5, **layout)
            a, b = ({x: Fraction(draw.randint(-3, 3), draw.randint(1, 3))
                     for x in XS} for _ in range(2))
            a[XS[11]] = 2**70
            f, g = from_table(manager, a), from_table(manager, b)
            self.assertEqual(table(f * g - g / 3 + (1 - f)),
                             {x: a[x] * b[x] - b[x] / 3 + 1 - a[x]
                              for x in XS})
            self.assertEqual(table(f.sum_over([3])),
                             {x: a[changed(x, {3: 0})] + a[changed(x, {3: 1})]
                              for x in XS})
            self.assertEqual(f.squared_norm(), sum(v * v for v in a.values()))
            self.assertEqual(f.mean(), sum(a.values()) / 32)
            self.assertEqual(tuple(f.largest()), XS[11])
            self.assertEqual(tuple(f.sample(1)[0]), XS[11])
            self.assertEqual(f.without_factor() * f.factor(), f)
            for other in WEIGHTED:
                self.assertEqual(table(other(5, **layout).convert(f)), a)

    def test_fields(self):
        for kind in WEIGHTED:
            f = kind(2).from_table([2, 6, -1, -3])
            self.assertEqual(table(cflobdd.to_bdd(f)), table(f))
            self.assertEqual(table(cflobdd.to_cflobdd(f))[0, 1], 6)
            self.assertRaises(TypeError, kind(1).from_table, {0: 5, 1: 7})
            self.assertRaises(ValueError, lambda: f * 0.5)
            self.assertRaises(ValueError, lambda: f * cflobdd.sqrt2())
            g = kind(1, "float").from_table([1j, 0.5]).conjugate()
            self.assertEqual(table(g), {(0,): -1j, (1,): 0.5})
            self.assertEqual(g.manager.field, "float")
            self.assertRaises(ValueError, lambda: g * math.inf)


class QuantumTest(TestCase):
    def test_a_text_a_file_and_a_family(self):
        bell = START + "h q[0]; cx q[0], q[1];"
        (self.dir / "bell.qasm").write_text(bell)
        half = Fraction(1, 2)
        for circuit, diagram in itertools.product(
                [bell, self.dir / "bell.qasm", "ghz:k=1"],
                ["bdd", "cflobdd"]):
            run = cflobdd.simulate(circuit, diagram=diagram)
            self.assertEqual(run.probabilities, {"00": half, "11": half})
            self.assertEqual(run.state.without_factor(),
                             run.state.manager.from_table([1, 0, 0, 1]))
        counts = cflobdd.simulate(bell, shots=100).counts
        self.assertEqual((set(counts), sum(counts.values())),
                         ({"00", "11"}, 100))

    def test_probabilities_that_are_no_fractions(self):
        run = cflobdd.simulate(EXAMPLES / "teleport.qasm")
        sent = sum(p for bits, p in run.probabilities.items()
                   if bits[0] == "1")
        self.assertEqual(sent, (2 - cflobdd.sqrt2()) / 4)
        run = cflobdd.simulate(START + "rx(0.3) q[0];", outcomes=["01"])
        self.assertFalse(run.is_exact)
        self.assertTrue(cmath.isclose(run.probabilities["01"],
                                      math.sin(0.15)**2))

    def test_decimal_angles(self):
        text = "qubit q; U(0.02454369260617026, 0, 0) q;"
        for recognizes in (True, False):
            run = cflobdd.simulate(text, recognize_angles=recognizes)
            self.assertEqual((run.is_exact, run.recognized_angles),
                             (recognizes, int(recognizes)))

    def test_equivalence_and_errors(self):
        self.assertTrue(cflobdd.are_equivalent(
            START + "h q[0]; z q[0]; h q[0];", START + "x q[0];"))
        self.assertFalse(cflobdd.are_equivalent(START, START + "x q[0];"))
        with self.assertRaisesRegex(ValueError, "circuit:1: .*oops"):
            cflobdd.simulate(START + "oops q[0];")
        self.assertRaises(FileNotFoundError, cflobdd.simulate, "absent.qasm")
