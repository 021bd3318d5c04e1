// OpenQASM 3, and the gates that tools use without defining them.

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "gmock/gmock.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"
#include "tests/oracle/message.h"
#include "tests/quantum/dense.h"

namespace cflobdd {
namespace {

using dense::Complex;
using FlatMatrix = std::vector<Complex>;  // Row by row. Qubit 0 is the low bit.

constexpr char kHead3[] =
    "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q; bit[2] c; bit b;\n";
constexpr Complex kI(0, 1);

QuantumCircuit Version3(const std::string& body) {
  return ParseQasm(kHead3 + body).value();
}

bool Alike(const std::string& first, const std::string& second) {
  return AreEquivalent(Version3(first), Version3(second)).value().holds;
}

// The outcomes that can occur.
std::map<std::string, double> Distribution(const QuantumCircuit& circuit) {
  std::map<std::string, double> all;
  const Simulation run = Simulate(circuit, {.most_likely = 99}).value();
  for (const auto& [bits, probability] : run.probabilities)
    all[bits] = probability.ToComplex().real();
  return all;
}

// Under the control q[3], the gate's global phase shows.
void ExpectMatrix(const std::string& gate, const FlatMatrix& entries) {
  const size_t size = std::lround(std::sqrt(entries.size()));
  std::string text = "ctrl @ " + gate + " q[3]";
  for (int i = 0; size_t{1} << i < size; ++i)
    absl::StrAppend(&text, ", q[", i, "]");
  const QuantumCircuit circuit = Version3(text + ";");
  for (size_t column = 0; column < size; ++column) {
    dense::State state(16), expected(16);
    state[column] = state[8 + column] = expected[column] = 1;
    for (size_t row = 0; row < size; ++row)
      expected[8 + row] = entries[row * size + column];
    for (const QuantumCircuit::Operation& operation : circuit.operations) {
      const auto& [a, b, c, d] = circuit.matrices[operation.operand];
      size_t controls = 0;
      for (Variable qubit : operation.controls) controls |= size_t{1} << qubit;
      dense::Apply({a.ToComplex(), b.ToComplex(), c.ToComplex(), d.ToComplex()},
                   static_cast<int>(operation.qubit), controls, state);
    }
    for (size_t i = 0; i < 16; ++i)
      ASSERT_LT(std::abs(state[i] - expected[i]), 1e-12) << gate;
  }
}

TEST(Qasm3, GatesOfOneQubitHaveThePhasesOfTheSpecification) {
  for (const std::string name :
       {"x", "y", "z", "h", "t", "sx", "p(.7)", "rx(.7)", "ry(.7)", "rz(.7)"}) {
    const auto [a, b, c, d] = dense::Named(name.substr(0, name.find('(')), 0.7);
    ExpectMatrix(name, {a, b, c, d});
    ExpectMatrix("inv @ " + name, {conj(a), conj(c), conj(b), conj(d)});
    ExpectMatrix("pow(2) @ " + name,
                 {a * a + b * c, a * b + b * d, c * a + d * c, c * b + d * d});
  }
  const auto e = [](double angle) { return std::exp(kI * angle); };
  const auto u = [&](double theta, double phi, double lambda, double phase) {
    const Complex plus = (1.0 + e(theta)) / 2.0 * e(phase);
    const Complex minus = (1.0 - e(theta)) / 2.0 * e(phase);
    return FlatMatrix{plus, -kI * e(lambda) * minus, kI * e(phi) * minus,
                      e(phi + lambda) * plus};
  };
  const double right = std::numbers::pi / 2;
  ExpectMatrix("U(1, 2, 4)", u(1, 2, 4, 0));
  ExpectMatrix("u3(1, 2, 4)", u(1, 2, 4, -3.5));
  ExpectMatrix("u2(2, 4)", u(right, 2, 4, -3 - right / 2));
  ExpectMatrix("gphase(1)", {e(1)});
  ExpectMatrix("pow(-3) @ gphase(1)", {e(-3)});
  ExpectMatrix("sxdg",
               {.5 - .5 * kI, .5 + .5 * kI, .5 + .5 * kI, .5 - .5 * kI});
}

TEST(Qasm3, FurtherGatesHaveQiskitsMatrices) {
  const Complex c = std::cos(0.35), s = kI * std::sin(0.35);
  const Complex r = std::sqrt(0.5), j = kI * r, e = std::exp(0.2 * kI);
  ExpectMatrix("rxx(.7)", {c, 0, 0, -s, 0, c, -s, 0, 0, -s, c, 0, -s, 0, 0, c});
  ExpectMatrix("ryy(.7)", {c, 0, 0, s, 0, c, -s, 0, 0, -s, c, 0, s, 0, 0, c});
  ExpectMatrix("rzx(.7)", {c, 0, -s, 0, 0, c, 0, s, -s, 0, c, 0, 0, s, 0, c});
  ExpectMatrix("rzz(.7)", {c - s, 0, 0, 0, 0, c + s, 0, 0, 0, 0, c + s, 0, 0, 0,
                           0, c - s});
  ExpectMatrix("ecr", {0, r, 0, j, r, 0, -j, 0, 0, j, 0, r, -j, 0, r, 0});
  ExpectMatrix("iswap", {1, 0, 0, 0, 0, 0, kI, 0, 0, kI, 0, 0, 0, 0, 0, 1});
  ExpectMatrix("r(.7, .2)", {c, -s / e, -s * e, c});
  ExpectMatrix("xx_plus_yy(.7, .2)",
               {1, 0, 0, 0, 0, c, -s / e, 0, 0, -s * e, c, 0, 0, 0, 0, 1});
  ExpectMatrix("xx_minus_yy(.7, .2)",
               {c, 0, 0, -s / e, 0, 1, 0, 0, 0, 0, 1, 0, -s * e, 0, 0, c});
}

TEST(Qasm3, EqualWaysToWriteACircuit) {
  const std::string all = " q[0], q[1], q[2], q[3];";
  for (const auto& [first, second] :
       std::vector<std::pair<std::string, std::string>>{
           {"mcx" + all, "c3x" + all},
           {"cccx" + all, "ctrl(2) @ ctrl @ x" + all},
           {"c3sx" + all, "c3sqrtx" + all},
           {"ccswap" + all, "ctrl @ cswap" + all},
           {"c3u3(1, 2, 3)" + all, "ctrl(2) @ cu3(1, 2, 3)" + all},
           {"mcphase(1) q[0], q[1];", "cphase(1) q[0], q[1];"},
           {"negctrl @ ctrl @ negctrl @ rz(1)" + all,
            "x q[0]; x q[2]; cccrz(1)" + all + "x q[0]; x q[2];"},
           {"gate g(a) x, y { h x; gphase(a); negctrl @ inv @ s x, y; }"
            "ctrl @ inv @ pow(2) @ g(1) q[0], q[1], q[2];"
            "pow(2) @ ctrl @ g(1) q[0], q[1], q[2]; pow(0) @ h q;",
            ""},
           {"gate mcx a, b { h a; } gate h a { } mcx q[0], q[1]; h q;",
            "u2(0, π) q[0];"},
           // These are as Qiskit writes them.
           {"gate cx a, b { ctrl @ U(pi, 0, pi) a, b; } cx q[0], q[1];",
            "CX q[0], q[1];"},
           {"gate my_θ(unused) a { t a; } my_θ q[0];", "t q[0];"},
           {"gate g(a, b) x { t x; } g(XYZ, [(1+2j), 3]) q[0];", "t q[0];"},
           {"opaque delay_14059(param0) a; delay_14059(20.0) q[0];", ""},
           {"gate global_phase(p0) { } global_phase(1) ; delay[1.5us] q[0];",
            ""},
           {"p(2**-2 * pi + 4/2 - tau) /* a\n*/ q[-1]; // /*",
            "t q[3]; p(2) q[3];"},
           {"for int i in [0:2] { h q[i]; cp(pi/2**i) q[i], q[i + 1]; }",
            "h q[0]; cz q[0], q[1]; h q[1]; cs q[1], q[2]; h q[2]; ct q[2], "
            "q[3];"},
           {"for uint[2] i in [3:-2:0] for j in {i, 0} rx(j/2) q[i]; h q;",
            "rx(1.5) q[3]; rx(.5) q[1]; h q;"},
           {"for int i in [1:0] { x q; } for int _ in [0:1] { for int _ in "
            "[3:3] t q[_]; s q[_]; }",
            "s q[0]; s q[1]; s q[3];"},
       }) {
    EXPECT_TRUE(Alike(first, second)) << first;
    EXPECT_FALSE(Alike(first + "\nt q[0];", second)) << first;
  }
}

TEST(Qasm3, PhysicalQubitsAndFilesWithoutAVersion) {
  const QuantumCircuit circuit =
      ParseQasm("include 'stdgates.inc'; x $4; cx $4, $1; bit b = measure $1;")
          .value();
  EXPECT_EQ(circuit.qubits, 5);
  EXPECT_THAT(Distribution(circuit),
              testing::ElementsAre(testing::Pair("1", 1)));
  EXPECT_EQ(ParseQasm("include 'qelib1.inc'; qreg x[2]; creg h[2]; h x; x x; "
                      "measure x -> h;")
                .value()
                .operations.size(),
            6);
  // In OpenQASM 2 the new keywords are ordinary names.
  EXPECT_EQ(ParseQasm("qreg bit[1]; gate for a { U(1/2^3, 0, 0) a; } gate ctrl "
                      "a { for a; } gate qubit a { ctrl a; } qubit bit;")
                .value()
                .operations.size(),
            1);
}

// Random blocks on q[0] and q[1], and what they do to a dense state. The low
// bits of a history are c, and the next one is b.
class RandomProgram {
 public:
  using Histories = std::vector<dense::History>;

  explicit RandomProgram(uint64_t seed) : random_(seed) {}

  std::string Block(int depth, int statements, Histories& histories) {
    std::string text;
    for (int i = 0; i < statements; ++i) {
      const int kind = Below(depth > 0 ? 5 : 3), qubit = Below(2);
      if (kind >= 3) {
        text += If(depth - 1, histories);
      } else if (kind == 0 && measurements_++ < 9) {
        const int bit = Below(3);
        absl::StrAppend(&text, kBits[bit], " = measure q[", qubit, "];\n");
        Histories parts;
        for (const dense::History& history : histories) {
          for (const size_t value : {0, 1}) {
            parts.push_back(dense::Where(history, qubit, value));
            parts.back().bits = (history.bits & ~(1U << bit)) | value << bit;
          }
        }
        histories = parts;
      } else {
        absl::StrAppend(&text, "ry(1) q[", qubit, "];\n");
        for (dense::History& history : histories)
          dense::Apply(dense::Named("ry", 1), qubit, 0, history.state);
      }
    }
    return text;
  }

 private:
  static constexpr const char* kBits[] = {"c[0]", "c[1]", "b"};

  int Below(int end) { return static_cast<int>(random_() % end); }

  std::string If(int depth, Histories& histories) {
    const int bit = Below(4), value = Below(bit == 3 ? 4 : 2);
    const bool equals = Below(2) == 0;
    const std::string test =
        bit < 3 && Below(2) == 0
            ? absl::StrCat(equals == (value == 1) ? "" : "!", kBits[bit])
            : absl::StrCat(bit == 3 ? "c" : kBits[bit],
                           equals ? "==" : "!=", value);
    Histories others;
    std::erase_if(histories, [&](const dense::History& history) {
      const int found = static_cast<int>(bit == 3 ? history.bits % 4
                                                  : history.bits >> bit & 1);
      if ((found == value) != equals) others.push_back(history);
      return (found == value) != equals;
    });
    std::string text =
        "if (" + test + ") {" + Block(depth, Below(4), histories) + "}";
    if (Below(2) == 0) text += " else {" + Block(depth, Below(4), others) + "}";
    histories.insert(histories.end(), others.begin(), others.end());
    return text;
  }

  std::mt19937_64 random_;
  int measurements_ = 0;
};

TEST(Qasm3, ABlockIsDecidedOnceAtItsStart) {
  for (int seed = 0; seed < 300; ++seed) {
    RandomProgram::Histories histories = {{{1, 0, 0, 0}}};
    const std::string text = RandomProgram(seed).Block(3, 12, histories);
    std::map<std::string, double> expected;
    for (const auto& [state, bits] : histories) {
      for (Complex amplitude : state)
        expected[absl::StrCat(bits >> 2, bits >> 1 & 1, bits & 1)] +=
            std::norm(amplitude);
    }
    auto found = Distribution(Version3("b = measure q[3];" + text));
    for (const auto& [bits, probability] : expected)
      ASSERT_NEAR(found[bits], probability, 1e-10) << text;
  }
}

TEST(Qasm3, BranchesMergeAfterEachTryOfALoop) {
  EXPECT_THAT(
      Distribution(Version3("for int _ in [1:200] if (!b) { h q[0]; b = "
                            "measure q[0]; } else c[0] = measure q[1];")),
      testing::Contains(testing::Pair("000", 0x1p-200)));
}

TEST(Qasm3, RefusesTheRestByNameAndLine) {
  for (const auto& [body, cause] :
       std::vector<std::pair<std::string, std::string>>{
           {"while (b) { }", "\"while\" is not supported"},
           {"input float[64] a;", "\"input\" is not supported"},
           {"def f() { }", "\"def\" is not supported"},
           {"let r = q;", "\"let\" is not supported"},
           {"for int i in [0:1] { break; }", "\"break\" is not supported"},
           {"#pragma x", "#pragma"},
           {"if (b && c[0]) x q;", "operator \"&&\""},
           {"if (c < 2) x q;", "operator \"<\""},
           {"if (c[0] == b) x q;", "comparing two"},
           {"p(2^3) q;", "operator \"^\""},
           {"p(1/2) q;", "quotient of integers"},
           {"pow(0.5) @ x q;", "\"pow\" must be a whole number"},
           {"ctrl(0) @ x q;", "from 1 to"},
           {"ctrl @ x q[0];", "takes 2 qubits"},
           {"x q[0:1];", "a slice"},
           {"x q[-5];", "past the end"},
           {"x $0;", "but not both"},
           {"c = 1;", "an assignment"},
           {"measure q;", "without a bit"},
           {"if (b) { bit d; }", "not allowed within"},
           {"for int _ in [2:-1:-1] { }", "descending range"},
           {"if (c == 0b01) x q;", "not in decimal"},
           {"gate g(a) x { } g(1, [2, 3]) q;", "takes 1 parameter, and not 2"},
           {"for int i in c { }", "constant range"},
           {"for int[2] i in [0:2] { }", "cannot hold 2"},
           {"for int i in [0:0:1] { }", "the step 0"},
           {"for int i in [0:1] { x q;", "the rest of the loop"},
           {"for int i in [0:10**15] { }", "2^29 steps"},
           {"pow(10**9) @ x q;", "2^24 operations"},
           {"pow(2**20) @ pow(2**20) @ x q;", "limit of 2^31"},
           {"gate g(a) x { p(a) x; } g q;", "takes 1 parameter"},
           {"/* x q;\n", "does not end"},
       }) {
    EXPECT_THAT(
        Message(ParseQasm(kHead3 + body, "f").status()),
        testing::AllOf(testing::StartsWith("f:4: "), testing::HasSubstr(cause)))
        << body;
  }
  std::string deep;
  for (int i = 0; i < 1000; ++i) deep += "if (b) ";
  EXPECT_THAT(Message(ParseQasm(kHead3 + deep).status()),
              testing::HasSubstr("nested more than 200"));
}

TEST(Qasm3, RecognizesDecimalsOnlyToADoublesPrecision) {
  const auto read = [](double angle, bool recognizes = true) {
    return ParseQasm(absl::StrFormat("qreg q[1]; p(%.17g) q;", angle), "f",
                     {recognizes})
        .value();
  };
  for (const int k : {1, -3, 12345, (1 << 24) - 1}) {
    for (const int m : {0, 7, 31, 500}) {
      const double angle = std::ldexp(k * std::numbers::pi, -m);
      const QuantumCircuit exact = read(angle);
      EXPECT_EQ(exact.recognized_angles, 1);
      EXPECT_EQ(
          exact.matrices[0][3].ToString(),
          Number::RootOfUnity(mpq_class(k, mpz_class(1) << m))->ToString());
      EXPECT_EQ(read(angle * (1 + 1e-14)).recognized_angles, 0);
      EXPECT_EQ(read(angle, false).matrices[0][3].field(), Field::kFloat);
    }
  }
  std::mt19937_64 random(1);
  std::string text = "qreg q[1];";
  for (int i = 0; i < 20000; ++i)
    text += absl::StrFormat("u0(%.17g) q;",
                            std::ldexp(static_cast<double>(random()), -61));
  EXPECT_EQ(ParseQasm(text).value().recognized_angles, 0);
}

TEST(Qasm3, AnIncludeIsBesideTheFileOrElseInTheWorkingDirectory) {
  namespace fs = std::filesystem;
  const fs::path top = testing::TempDir() + "/includes",
                 old = fs::current_path();
  fs::create_directories(top / "sub");
  std::ofstream(top / "sub/main.qasm") << "include \"own.inc\";";
  fs::current_path(top);
  std::ofstream("own.inc") << "qubit[1] q;";
  EXPECT_EQ(ReadQasm("sub/main.qasm").value().qubits, 1);
  std::ofstream("sub/own.inc") << "qubit[2] q;";
  EXPECT_EQ(ReadQasm("sub/main.qasm").value().qubits, 2);
  fs::current_path(old);
}

}  // namespace
}  // namespace cflobdd
