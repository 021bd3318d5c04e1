#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/random.h"
#include "gmock/gmock.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"
#include "tests/quantum/dense.h"

namespace cflobdd {
namespace {

constexpr Structure kBothStructures[] = {Structure::kBdd, Structure::kCflobdd};

QuantumCircuit OnQubits(int qubits, const std::string& body) {
  return ParseQasm(absl::StrCat("include \"qelib1.inc\"; qreg q[", qubits,
                                "]; creg c[", qubits, "];", body))
      .value();
}

// Expects both verdicts, in floats, when every qubit goes to its own bit.
void ExpectVerdicts(const QuantumCircuit& first, const QuantumCircuit& second,
                    bool holds) {
  for (Structure structure : kBothStructures) {
    const SimulationOptions options = {structure, Field::kFloat};
    EXPECT_EQ(AreEquivalent(first, second, options)->holds, holds);
    EXPECT_EQ(AreEquivalentAsMeasured(first, second, options)->holds, holds);
  }
}

TEST(EquivalenceInFloats, TinyEntriesAreNotZero) {
  for (int qubits : {3, 62, 300}) {
    SCOPED_TRACE(qubits);
    const auto circuit = [&](const std::string& gates) {
      return OnQubits(qubits, gates + "measure q -> c;");
    };
    ExpectVerdicts(circuit("h q; rz(0.1) q[0];"), circuit("rz(0.1) q[0];"),
                   false);
    ExpectVerdicts(circuit("h q; rz(0.1) q[0];"), circuit("h q; rz(0.2) q[0];"),
                   false);
    ExpectVerdicts(circuit("h q; rz(0.1) q;"), circuit("rx(0.1) q; h q;"),
                   true);
  }
}

TEST(EquivalenceInFloats, GroversDiffusionIsNotTheIdentity) {
  constexpr int kQubits = 100;
  const QuantumCircuit nothing = OnQubits(kQubits, "measure q -> c;");
  QuantumCircuit diffusion =
      OnQubits(kQubits, "h q; z q[0]; h q; measure q -> c;");
  for (Variable control = 1; control < kQubits; ++control)
    diffusion.operations[kQubits].controls.push_back(control);
  ExpectVerdicts(diffusion, nothing, false);
}

TEST(EquivalenceInFloats, SmallErrorsAddUpOverTheQubits) {
  const QuantumCircuit nothing = OnQubits(100, "measure q -> c;");
  ExpectVerdicts(OnQubits(100, "rx(4e-12) q; measure q -> c;"), nothing, true);
  ExpectVerdicts(OnQubits(100, "rx(4e-10) q; measure q -> c;"), nothing, false);
}

// Gates on three qubits, placed on any of five, with swaps between them.
class Routed {
 public:
  struct Gate {
    std::string name;
    int target;
    int control;  // Or -1.
  };

  Routed(const std::vector<Gate>& gates, const std::vector<int>& bits,
         Random& random) {
    const int qubits = 3 + static_cast<int>(random.Below(3));
    std::vector<int> places(qubits);
    std::iota(places.begin(), places.end(), 0);
    for (int i = 1; i < qubits; ++i)
      std::swap(places[i], places[random.Below(i + 1)]);
    std::string text;
    for (const Gate& gate : gates) {
      const uint64_t a = random.Below(qubits), b = random.Below(qubits);
      if (a != b && random.Bit()) {
        // The second way hides the swap, and so it must keep to used qubits.
        text += absl::StrFormat(
            std::max(a, b) > 2 || random.Bit()
                ? absl::ParsedFormat<'d', 'd'>("swap q[%1$d], q[%2$d];")
                : absl::ParsedFormat<'d', 'd'>(
                      "cx q[%1$d], q[%2$d]; h q[%1$d]; cz q[%1$d], q[%2$d]; "
                      "h q[%1$d]; cx q[%1$d], q[%2$d];"),
            places[a], places[b]);
        std::swap(places[a], places[b]);
      }
      absl::StrAppend(
          &text,
          gate.control < 0
              ? gate.name
              : absl::StrCat("c", gate.name, " q[", places[gate.control], "],"),
          " q[", places[gate.target], "];");
    }
    for (size_t i = 0; i < bits.size(); ++i)
      absl::StrAppend(&text, "measure q[", places[i], "] -> c[", bits[i], "];");
    circuit = OnQubits(qubits, text);
  }

  QuantumCircuit circuit;
};

// By the dense matrices of the gates on three qubits: whether they are equal up
// to a phase, in some order of the inputs, with qubit i as bit bits[i].
bool DenselyAlike(const std::vector<Routed::Gate>& first,
                  const std::vector<Routed::Gate>& second,
                  const std::vector<int>& bits) {
  const auto moved = [](size_t index, const std::vector<int>& places) {
    size_t result = 0;
    for (int i = 0; i < 3; ++i) result |= (index >> i & 1) << places[i];
    return result;
  };
  const auto column = [](const std::vector<Routed::Gate>& gates, size_t input) {
    dense::State state(8);
    state[input] = 1;
    for (const auto& [name, target, control] : gates) {
      dense::Apply(dense::Named(name, 0), target,
                   control < 0 ? 0 : size_t{1} << control, state);
    }
    return state;
  };
  std::vector<int> inputs = {0, 1, 2};
  do {
    dense::Complex trace = 0;
    for (size_t x = 0; x < 8; ++x) {
      const dense::State a = column(first, x);
      const dense::State b = column(second, moved(x, inputs));
      for (size_t y = 0; y < 8; ++y)
        trace += std::conj(a[moved(y, bits)]) * b[y];
    }
    if (std::abs(trace) > 8 - 1e-6) return true;
  } while (std::ranges::next_permutation(inputs).found);
  return false;
}

TEST(EquivalenceAsMeasured, AgreesWithDenseMatricesAfterAnyRouting) {
  int alike = 0;
  constexpr int kSeeds = 300;
  for (uint64_t seed = 0; seed < kSeeds; ++seed) {
    Random random(seed);
    const auto gate = [&]() -> Routed::Gate {
      const int target = static_cast<int>(random.Below(3));
      const int control = static_cast<int>(random.Below(3));
      if (control != target) return {random.Bit() ? "x" : "y", target, control};
      return {std::vector{"h", "t", "sx", "y"}[random.Below(4)], target, -1};
    };
    std::vector<Routed::Gate> first(1 + random.Below(10));
    std::ranges::generate(first, gate);
    std::vector<Routed::Gate> second = first;
    if (random.Below(3) == 0) second[random.Below(second.size())] = gate();
    std::vector<int> bits = {0, 1, 2};
    if (random.Below(3) == 0) std::swap(bits[0], bits[random.Below(3)]);
    const bool expected = DenselyAlike(first, second, bits);
    alike += expected;
    const QuantumCircuit a = Routed(first, {0, 1, 2}, random).circuit;
    const QuantumCircuit b = Routed(second, bits, random).circuit;
    const SimulationOptions options = {
        kBothStructures[seed % 2],
        seed % 4 < 2 ? Field::kFloat : Field::kCyclotomic};
    ASSERT_EQ(AreEquivalentAsMeasured(a, b, options)->holds, expected) << seed;
  }
  EXPECT_GT(alike, kSeeds / 4);
  EXPECT_LT(alike, kSeeds / 4 * 3);
}

TEST(EquivalenceAsMeasured, MatchesQubitsThatAreNotMeasured) {
  const auto compare = [](const std::string& first, const std::string& second) {
    return AreEquivalentAsMeasured(OnQubits(8, first), OnQubits(9, second));
  };
  const std::string end = "measure q[0] -> c[0];";
  EXPECT_TRUE(compare("h q[1]; t q[2]; cx q[1], q[0];" + end,
                      "t q[3]; h q[8]; cx q[8], q[0];" + end)
                  ->holds);
  EXPECT_FALSE(compare("h q[1];" + end, end)->holds);
  EXPECT_TRUE(compare("h q[1];" + end, end)->has_tried_every_matching);
  EXPECT_FALSE(compare("h q;" + end, "t q;" + end)->has_tried_every_matching);
  EXPECT_FALSE(compare(end, end + "measure q[1] -> c[1];")->holds);
  EXPECT_FALSE(
      compare(end + "measure q[0] -> c[1];", end + "measure q[1] -> c[1];")
          ->holds);
  EXPECT_THAT(compare(end, "").status().ToString(),
              testing::HasSubstr("both measure"));
}

}  // namespace
}  // namespace cflobdd
