"""Gates, latches and reachable states."""

import pickle

import cflobdd
from cflobdd import Latch, Signal
from support import EXAMPLES, TestCase, assignments


class CircuitTest(TestCase):
    def read(self, text, **options):
        (self.dir / "circuit").write_text(text)
        return cflobdd.read(self.dir / "circuit", sequential=True, **options)

    def test_walking_the_gates_gives_the_outputs(self):
        for path in EXAMPLES.glob("counter3.*"):
            source = cflobdd.read(path)
            circuit, built = source.circuit, source.bdds()

            def value(signal, x):
                gate = circuit.gate(signal)
                if gate is None:
                    return (0, *x)[signal.node] ^ signal.negated
                bits = [value(operand, x) for operand in gate.operands]
                return signal.negated ^ (
                    all(bits) if gate.kind == "and" else
                    sum(bits) % 2 if gate.kind == "xor" else bits[2 - bits[0]])

            self.assertEqual(list(circuit.outputs), ["overflow"])
            self.assertEqual(circuit.inputs, (0,))
            for x in assignments(4):
                for latch in circuit.latches:
                    self.assertEqual(value(latch.next, x),
                                     built[latch.name + "_next"].evaluate(x))

    def test_an_output_may_be_named_like_a_next_state(self):
        circuit = self.read(".model m\n.inputs q_next\n.outputs q_next\n"
                            ".latch q q 1\n.latch q_next r\n").circuit
        self.assertEqual(circuit.outputs, {"q_next": Signal(1)})
        self.assertEqual(circuit.latches, (Latch("q", 1, Signal(2), True),
                                           Latch("r", 2, Signal(1), None)))

    def test_any_signal_can_be_built(self):
        source = self.read("aag 3 1 1 0 1 1 1\n2\n4 7\n4\n3\n6 5 3\nc0 calm\n")
        circuit = pickle.loads(pickle.dumps(source)).circuit
        self.assertEqual(circuit.bad_states, {"b0": Signal(2)})
        manager = cflobdd.CflobddManager(source.names[::-1])
        calm, later = source.build_signals(
            manager, [circuit.constraints["calm"], ~circuit.latches[0].next])
        self.assertEqual(calm, ~manager.projection("x0"))
        self.assertEqual(later, calm & ~manager.projection("x1"))
        with self.assertRaisesRegex(ValueError, "no node 4"):
            source.build_signals(manager, [Signal(4)])
        self.assertEqual(source.reach().bad, {"b0": None})

    def test_both_kinds_reach_the_same_states(self):
        source = cflobdd.read(EXAMPLES / "counter3.blif")
        for diagram in ("bdd", "cflobdd"):
            found = source.reach(diagram=diagram, bad=["overflow"],
                                 witnesses=True)
            self.assertEqual((found.states, found.depth, found.bad),
                             (8, 7, {"overflow": 7}))
            self.assertEqual(found.witnesses["overflow"],
                             "1\nb0\n000\n" + "1\n" * 8 + ".\n")
            self.assertEqual(found.reached, found.reached.manager.true())
        found = self.read(".model m\n.latch p q 1\n.latch q p 0\n").reach()
        p, q = map(found.reached.manager.projection, "pq")
        self.assertEqual(found.reached, p ^ q)

    def test_an_output_is_not_mistaken_for_a_bad_state_of_its_name(self):
        source = self.read("aag 1 0 1 1 0 1\n2 1\n3\n2\no0 p\nb0 p\n")
        found = source.reach(bad=["p", "p#1"], witnesses=True)
        self.assertEqual(found.bad, {"p": 0, "p#1": 1})
        self.assertEqual([text[:4] for text in found.witnesses.values()],
                         ["1\nb1", "1\nb0"])

    def test_refusals_name_the_cause(self):
        for source, cause in ((cflobdd.formula("a"), "no latches"),
                              (cflobdd.family("parity:2"), "no circuit")):
            with self.assertRaisesRegex(ValueError, cause):
                source.reach()
        with self.assertRaisesRegex(ValueError, "no output 'x'"):
            cflobdd.read(EXAMPLES / "counter3.aag").reach(bad=["x"])
        with self.assertRaisesRegex(ValueError, "first value"):
            self.read(".model m\n.latch q q 7\n")
        bits = "".join(f"q{i} = DFF(d{i})\nd{i} = XOR(q{i}, c{i})\n"
                       f"c{i + 1} = AND(q{i}, c{i})\n" for i in range(60))
        with self.assertRaises(TimeoutError):
            self.read("OUTPUT(q0)\nc0 = vdd\n" + bits).reach(time_limit=0.1)
