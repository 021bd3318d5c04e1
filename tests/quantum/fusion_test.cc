// Long and compiled circuits: multiplying gates out, giving up exact numbers,
// and comparing a circuit with its compiled form.

#include <algorithm>
#include <random>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "gmock/gmock.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"
#include "tests/quantum/dense.h"

namespace cflobdd {
namespace {

// So many steps that do nothing make a run long, and so it is fused.
constexpr char kLongRun[] = "pow(1002) @ z q[0];";

QuantumCircuit CircuitOn(int qubits, const std::string& body) {
  return ParseQasm(
             absl::StrCat("include 'qelib1.inc'; qreg q[", qubits, "];", body))
      .value();
}

TEST(Fusion, GivesTheStateOfTheSingleGates) {
  const std::string names[] = {"x", "x", "x", "h", "t", "z", "p", "rz", "ry"};
  constexpr int kQubits = 5;
  for (int seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const bool is_dyadic = seed % 2 == 0;
    std::string text = kLongRun;
    dense::State state(1 << kQubits);
    state[0] = 1;
    for (int i = 0, target = 0; i < 60; ++i) {
      if (random() % 3 == 0) target = static_cast<int>(random() % kQubits);
      const size_t kind = random() % std::size(names);
      size_t controls = 0;
      std::string qubits;
      for (int qubit = 0; qubit < kQubits; ++qubit) {
        if (qubit == target || random() % 5 != 0) continue;
        controls |= 1U << qubit;
        text += "ctrl @ ";
        absl::StrAppend(&qubits, "q[", qubit, "], ");
      }
      const int times = static_cast<int>(random() % 5) - 2;
      absl::StrAppend(
          &text, names[kind],
          kind < 6 ? ""
                   : absl::StrCat("(", times, is_dyadic ? "*pi/2)" : "*.3)"),
          " ", qubits, "q[", target, "];\n");
      dense::Apply(
          dense::Named(names[kind],
                       times * (is_dyadic ? std::numbers::pi / 2 : 0.3)),
          target, controls, state);
    }
    const Simulation run =
        Simulate(
            CircuitOn(kQubits, text),
            {.structure = seed % 4 < 2 ? Structure::kBdd : Structure::kCflobdd})
            .value();
    EXPECT_FALSE(run.cost.peak_is_exact);
    dense::Complex overlap = 0;
    for (size_t index = 0; index < state.size(); ++index) {
      overlap +=
          conj(state[index]) *
          run.state.Evaluate([&](Variable v) { return (index >> v & 1) != 0; })
              ->ToComplex();
    }
    ASSERT_NEAR(std::abs(overlap), 1, 1e-11) << text;
  }
}

TEST(Fusion, KeepsTinyAnglesAndStopsAtMeasurements) {
  const auto probability = [](const std::string& body) {
    return Simulate(CircuitOn(1, kLongRun + body), {.outcomes = {"1"}})
        .value()
        .probabilities[0]
        .probability.Log2Magnitude();
  };
  EXPECT_NEAR(probability("h q; p(pi/2^100) q; h q;"),
              2 * std::log2(std::numbers::pi) - 202, 1e-9);
  EXPECT_NEAR(probability("x q; ry(1e-30) q; x q;"), 2 * std::log2(5e-31),
              1e-9);
  EXPECT_EQ(probability("creg c[1]; h q; measure q -> c; h q; measure q -> c;"),
            -1);
}

// As a compiler lists it: with each phase broken up, and the gates on different
// qubits in another order.
std::string Fourier(int qubits, bool is_compiled) {
  std::vector<std::pair<int, std::string>> gates;  // Each after its time.
  for (int a = qubits - 1; a >= 0; --a) {
    gates.emplace_back(-2 * a, absl::StrCat("h q[", a, "];"));
    for (int b = a - 1; b >= 0; --b) {
      gates.emplace_back(
          -a - b,
          is_compiled
              ? absl::StrFormat("rz(pi/2^%1$d) q[%2$d]; cx q[%2$d], q[%3$d]; "
                                "rz(-pi/2^%1$d) q[%3$d]; cx q[%2$d], q[%3$d]; "
                                "rz(pi/2^%1$d) q[%3$d];",
                                a - b + 1, a, b)
              : absl::StrFormat("cp(pi/2^%d) q[%d], q[%d];", a - b, a, b));
    }
  }
  if (is_compiled)
    std::ranges::stable_sort(gates, {},
                             [](const auto& gate) { return gate.first; });
  std::string text;
  for (const auto& gate : gates) text += gate.second;
  return text;
}

TEST(Turns, ACompiledCircuitStaysNearTheIdentity) {
  constexpr int kQubits = 32;
  const QuantumCircuit plain = CircuitOn(kQubits, Fourier(kQubits, false));
  const QuantumCircuit compiled = CircuitOn(kQubits, Fourier(kQubits, true));
  for (const Structure structure : {Structure::kBdd, Structure::kCflobdd}) {
    for (const bool swaps : {false, true}) {
      const Equivalence found =
          AreEquivalent(swaps ? compiled : plain, swaps ? plain : compiled,
                        {.structure = structure})
              .value();
      EXPECT_TRUE(found.holds);
      EXPECT_LT(found.cost.peak_nodes, 1000);
    }
    EXPECT_FALSE(
        AreEquivalent(plain,
                      CircuitOn(kQubits, Fourier(kQubits, true) + "t q[0];"),
                      {.structure = structure})
            .value()
            .holds);
  }
}

// Three rounds, as Qiskit 2.5 exports them. With doubles alone, rounding leaves
// a node for nearly every amplitude.
TEST(Numbers, RoundingDoesNotHideTheStructureOfGroversSearch) {
  for (const Structure structure : {Structure::kBdd, Structure::kCflobdd}) {
    const Simulation run =
        Simulate(
            ReadQasm("tests/quantum/data/qiskit_grover10.qasm").value(),
            {.structure = structure, .field = Field::kFloat, .most_likely = 1})
            .value();
    EXPECT_LT(run.cost.final_nodes, 20);
    EXPECT_NEAR(run.probabilities[0].probability.ToComplex().real(),
                std::pow(std::sin(7 * std::asin(1.0 / 32)), 2), 1e-14);
  }
}

TEST(Numbers, SlowExactOnesAreGivenUpBeforeTheyAreTooLong) {
  std::string text;
  for (int i = 0; i < 8; ++i) {
    text += absl::StrFormat("ry(%1$d*pi/32) q[%2$d]; cx q[%2$d], q[%3$d];",
                            2 * (i % 4) + 1, i % 4, (i + 1) % 4);
  }
  EXPECT_FALSE(Simulate(CircuitOn(4, text)).value().cost.fell_back);
  // The numbers are the same, but a decimal lowers the allowance.
  text += "u0(3.141592653589793) q;";
  EXPECT_TRUE(Simulate(CircuitOn(4, text)).value().cost.fell_back);
}

}  // namespace
}  // namespace cflobdd
