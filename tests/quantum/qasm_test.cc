#include "quantum/qasm.h"

#include <fstream>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "quantum/simulate.h"
#include "tests/oracle/message.h"

namespace cflobdd {
namespace {

using ::testing::HasSubstr;

constexpr char kHead[] =
    "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2]; qreg r[3]; creg "
    "c[2];\n";

std::string Mistake(const std::string& body) {
  return Message(ParseQasm(kHead + body, "f").status());
}

bool Same(const std::string& first, const std::string& second) {
  return AreEquivalent(ParseQasm(kHead + first).value(),
                       ParseQasm(kHead + second).value())
      .value()
      .holds;
}

TEST(Qasm, NamesTheLineAndTheCause) {
  for (const auto& [body, cause] :
       std::vector<std::pair<std::string, std::string>>{
           {"h q[0]\nh q[1];", "\";\""},
           {"foo q;", "there is no gate \"foo\""},
           {"h q[2];", "past the end"},
           {"h q[99999999999999999999999];", "past the end"},
           {"h c;", "there is no"},
           {"cx q[0], q[0];", "one qubit twice"},
           {"cx q, q[1];", "one qubit twice"},
           {"cx q, r;", "do not match"},
           {"cx q[0];", "takes 2"},
           {"rx q;", "takes 1"},
           {"rx(1/0) q;", "not a finite number"},
           {"rx(theta) q;", "no parameter or function"},
           {"measure q -> c[0];", "two registers"},
           {"measure r -> c;", "do not match"},
           {"qreg q[1];", "defined already"},
           {"gate h a { }", "defined already"},
           {"gate g a { g a; }", "there is no gate"},
           {"gate g a { h b; }", "has no qubit"},
           {"gate g a, a { }", "listed twice"},
           {"opaque g a; g q;", "opaque"},
           {"opaque sx a; sx q;", "opaque"},
           {"if (q == 1) x q;", "there is no"},
           {"include \"other.inc\";", "only a file can include"},
           {"qreg big[16777216];", "limit of 2^24"},
           {"rx(" + std::string(1000, '(') + "1) q;", "nested more than 200"},
       }) {
    EXPECT_THAT(Mistake(body),
                testing::AllOf(testing::StartsWith("f:4: "), HasSubstr(cause)))
        << body;
  }
  EXPECT_THAT(Message(ParseQasm("OPENQASM 4.0;\nqubit q;").status()),
              HasSubstr("must be 2.0 or 3"));
  EXPECT_THAT(Message(ParseQasm("qreg q[1]; h q;").status()),
              HasSubstr("qelib1.inc"));
  EXPECT_FALSE(ParseQasm("").ok());
}

TEST(Qasm, RefusesAnExplosionWithoutExpandingIt) {
  const auto doubling = [](const std::string& innermost, int levels) {
    std::string text = "gate g0 a { " + innermost + " }";
    for (int i = 1; i <= levels; ++i)
      absl::StrAppend(&text, "gate g", i, " a { g", i - 1, " a; g", i - 1,
                      " a; }");
    return absl::StrCat(text, "g", levels, " q;");
  };
  EXPECT_THAT(Mistake(doubling("x a;", 100)),
              HasSubstr("limit of 2^24 operations"));
  EXPECT_THAT(Mistake(doubling("", 100)), HasSubstr("limit of 2^29 steps"));
  EXPECT_THAT(Mistake(doubling("", 300)), HasSubstr("nested more than 200"));
}

TEST(Qasm, ReadsExpressionsRegistersAndDefinitions) {
  EXPECT_TRUE(Same("p(-2^2 * pi / 2^2^2 + pi) q;", "s q; t q;"));
  EXPECT_TRUE(Same("p(0.25e1*pi - pi - pi) q;", "s q;"));
  EXPECT_TRUE(
      Same("p(sqrt(4) * cos(0) + ln(exp(1)) + sin(0) - tan(0)) q;", "p(3) q;"));
  EXPECT_TRUE(Same("cx q[1], r; barrier q, r[0];",
                   "cx q[1],r[0]; cx q[1],r[1]; cx q[1],r[2];"));
  EXPECT_TRUE(
      Same("gate g(a, b) x, y { crz(a - b) y, x; } g(pi, pi/4) q[0], r[1];",
           "crz(3*pi/4) r[1], q[0];"));
  EXPECT_TRUE(Same("gate swap a, b { x a; } swap q[0], q[1];", "x q[0];"));
  EXPECT_FALSE(Same("p(pi/2) q;", "t q;"));
}

TEST(Qasm, BuiltInGatesEqualOtherWaysToMakeThem) {
  for (const auto& [gate, other] :
       std::vector<std::pair<std::string, std::string>>{
           {"u3(1, 2, 3) q;", "rz(3) q; ry(1) q; rz(2) q;"},
           {"u2(2, 3) q; id q; u0(1) q;", "U(pi/2, 2, 3) q;"},
           {"sxdg q; tdg q; sdg q;", "h q; sdg q; h q; u1(-3*pi/4) q;"},
           {"cu(1, 2, 3, 4) q[0], q[1];",
            "p(4) q[0]; cu3(1, 2, 3) q[0], q[1];"},
           {"cu3(1, 2, 3) q[0], q[1];",
            "cu1(3) q[0], q[1]; cry(1) q[0], q[1]; cp(2) q[0], q[1];"},
           {"rxx(1) q[0], q[1];", "h q; rzz(1) q[0], q[1]; h q;"},
           {"rzz(1) q[0], q[1];", "p(1) q; cp(-2) q[0], q[1];"},
           {"x q[0]; cswap q[0], r[0], r[1]; x q[0]; cswap q[0], r[0], r[1];",
            "swap r[0], r[1];"},
           {"c3sqrtx q[0], r[0], r[1], r[2]; c3sqrtx q[0], r[0], r[1], r[2];",
            "c3x q[0], r[0], r[1], r[2];"},
           {"rccx r[0], r[1], r[2];",
            "h r[2]; t r[2]; cx r[1], r[2]; tdg r[2]; cx r[0], r[2]; t r[2]; "
            "cx r[1], r[2]; tdg r[2]; h r[2];"},
       }) {
    EXPECT_TRUE(Same(gate, other)) << gate;
  }
}

TEST(Qasm, FilesIncludeOthersButNotForever) {
  const std::string directory = testing::TempDir();
  std::ofstream(directory + "/gates.inc")
      << "gate flip a { U(pi, 0, pi) a; }\r\n";
  std::ofstream(directory + "/main.qasm")
      << "\xEF\xBB\xBFinclude \"gates.inc\";\r\nqreg q[3]; flip q; // No "
         "newline.";
  EXPECT_EQ(ReadQasm(directory + "/main.qasm").value().operations.size(), 3);
  std::ofstream(directory + "/loop.qasm") << "include \"loop.qasm\";";
  EXPECT_THAT(Message(ReadQasm(directory + "/loop.qasm").status()),
              HasSubstr("limit of 100 includes"));
}

}  // namespace
}  // namespace cflobdd
