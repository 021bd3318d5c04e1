// Each rule of each format, on files small enough to check by eye.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/read.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/inputs.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using namespace std::string_literals;  // NOLINT(google-build-using-namespace)
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

struct Accepted {
  std::string text;
  Strings tables;
  std::string warning;  // Part of the only one, if any is expected.
};

void ExpectAccepted(const std::string& format,
                    const std::vector<Accepted>& cases) {
  for (const auto& [text, tables, warning] : cases) {
    SCOPED_TRACE(text);
    const absl::StatusOr<Input> input =
        ReadBytes(text, "f", {.format = format});
    ASSERT_TRUE(input.ok()) << input.status();
    EXPECT_EQ(TruthTables(*input), tables);
    ASSERT_EQ(input->warnings.size(), warning.empty() ? 0 : 1)
        << testing::PrintToString(input->warnings);
    if (!warning.empty()) {
      EXPECT_THAT(input->warnings[0], HasSubstr(warning));
    }
  }
}

struct Refused {
  std::string text;
  int line;
  std::string cause;
};

void ExpectRefused(const std::string& format,
                   const std::vector<Refused>& cases) {
  for (const auto& [text, line, cause] : cases) {
    SCOPED_TRACE(text);
    const absl::StatusOr<Input> input =
        ReadBytes(text, "f", {.format = format});
    EXPECT_TRUE(absl::IsInvalidArgument(input.status()));
    EXPECT_THAT(ErrorOf(input), StartsWith(absl::StrCat("f:", line, ": ")));
    EXPECT_THAT(ErrorOf(input), HasSubstr(cause));
  }
}

TEST(Aiger, Accepts) {
  ExpectAccepted(
      "aiger",
      {
          {"aag 0 0 0 2 0\n0\n1\n", {"0", "1"}},
          {"aag 0 0 0 0 0\n", {}, "no outputs"},
          // The order of declaration counts, and not the numbering.
          {"aag 9 2 0 2 0\n18\n4\n18\n5\n", {"0101", "1100"}},
          {"aag 7 2 0 1 2\n2\n4\n14\n14 9 2\n8 2 4\n", {"0100"}},
          // Outputs, then bad states, then next states; a latch has a reset.
          {"aag 3 1 1 1 1 1\n2\n4 6 4\n2\n5\n6 2 4\n",
           {"0101", "1100", "0001"}},
          {"aag 2 2 0 1 0 0 1 2 1\n2\n4\n4\n3\n2\n1\n2\n3\n5\n2\nc0 x\nj1 y\n",
           {"0011"},
           "skipped"},
          {"aig 3 2 0 1 1\n7\n\x02\x01", {"1101"}},
          {"aig 3 1 1 0 1\n6 1\n\x02\x02"
           "c\0\xff\n\x01"s,
           {"0001"}},
          {"aig 3 2 0 1 1\r\n6\r\n\x02\x02", {"0001"}},
      });
}

TEST(Aiger, Refuses) {
  ExpectRefused(
      "aiger",
      {
          {"aag 1 1 0 1\n", 1, "five to nine"},
          {"aag 1 1 0 1 1\n", 1, "less than"},
          {"aag 2 2 0 1 0\n2\n", 2, "cut short"},
          {"aag 4 2 0 1 1\n2\n4\n6\n6 2 9\n", 5,
           "\"9\" is used but never defined"},
          {"aag 1 1 0 1 0\n2\n4\n", 3, "beyond"},
          {"aag 1 1 0 0 0\n3\n", 2, "even literal"},
          {"aag 2 2 0 0 0\n2\n2\n", 3, "second driver"},
          {"aag 2 0 0 1 2\n2\n2 4 1\n4 3 1\n", 3, "loop"},
          {"aag 3 2 0 1 0\n2\n4\n2\n6 2 4\n", 5, "expected a symbol"},
          {"aag 1 1 0 1 0\n2\n2\ni1 x\n", 4, "beyond"},
          {"aig 3 2 0 1 1\n6\n\x02", 2, "cut short"},
          {"aig 3 2 0 1 1\n6\n\x07\x01", 2, "below literal 0"},
          {"aig 3 2 0 1 1\n6\n\0\x01"s, 2, "itself"},
          {"aig 3 2 0 1 1\n6\n\x80\x80\x80\x80\x80\x80\x01", 2,
           "below literal 0"},
          {"aig 13 12 0 1 1\r\n26\r\n\r\n\x01", 1, "line ends"},
          {"aig 4000000002 2 0 1 4000000000\n6\n", 1, "limit of 2^26 gates"},
      });
}

TEST(Aiger, ReadsLongDifferencesAndKeepsGatesInOrder) {
  const Input input =
      Read("aiger", "aig 202 200 0 1 2\n404\n\x02\x8e\x03\x01\x80\x01");
  const Netlist& netlist = std::get<Netlist>(input.content);
  EXPECT_THAT(netlist.operands(0),
              ElementsAre(netlist.input(199), netlist.input(0)));
  EXPECT_THAT(netlist.operands(1),
              ElementsAre(Signal(201, true), ~netlist.input(136)));
}

TEST(Aiger, NamesMayHoldBlanksAndMarkup) {
  const Input input = Read("aiger",
                           "aag 3 2 1 2 0 1\n2\n4\n6 2\n2\n4\n6\ni1 b \"q\" & "
                           "<i>#\nl0 state\no1 =1+1\nc\ni0 no\n");
  EXPECT_THAT(InputNames(input), ElementsAre("x0", "b \"q\" & <i>#", "state"));
  EXPECT_THAT(OutputNames(input),
              ElementsAre("o0", "=1+1", "b0", "state_next"));
}

TEST(Cnf, Accepts) {
  ExpectAccepted(
      "cnf",
      {
          {"p cnf 0 0\n", {"1"}},
          {"p cnf 1 1\n0\n", {"00"}},
          {"c a\np cnf 3 2 7\n1\nc between\n-2 0 +2\n1 0 c after\n",
           {"01010101"}},
          {"p cnf 2 1\n1 2 0\n%\n0\n", {"0111"}},
          {"p cnf 2 1\n1 2 0\n%\n-1 0\n", {"0111"}, "`%`"},
          {"p cnf 2 2\n1 0\n-2", {"0100"}},
          {"p cnf 2 1\n1 0\n2 0\n", {"0001"}, "2 clauses"},
          {"p cnf 2 1\nc p show 1 0\nc ind 1 0\n2 0\n", {"0011"}, "plain"},
          {"p cnf 1 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n",
           {"11"},
           "plain"},
          {"c ind is prose here\np cnf 1 0\n", {"11"}},
      });
  EXPECT_THAT(InputNames(Read("cnf", "p cnf 2 0")), ElementsAre("x1", "x2"));
}

TEST(Cnf, Refuses) {
  ExpectRefused("cnf", {
                           {"c nothing\n", 1, "no `p cnf`"},
                           {"1 0\np cnf 1 1\n", 1, "expected `p cnf"},
                           {"p\n", 1, "expected `p cnf"},
                           {"p cnf 3 3\n1 0\n2\n", 3, "cut short"},
                           {"p cnf 3 1\n1 0\n2\n", 3, "does not end"},
                           {"p cnf 3 1\n-4 0\n", 2, "beyond"},
                           {"p cnf 3 1\n1 2x 0\n", 2, "expected a literal"},
                           {"p cnf 1 0\np cnf 1 0\n", 2, "second"},
                           {"p wcnf 2 1 9\n3 1 0\n", 1, "wcnf"},
                           {"p cnf 2 1\ne 1 0\n1 0\n", 2, "quantifier"},
                           {"p cnf 2 1\nx1 2 0\n", 2, "XOR"},
                           {"p cnf 18446744073709551617 0\n", 1,
                            "limit of 2^26 variables"},
                       });
}

TEST(Cnf, ProjectsOnRequest) {
  const auto shown = [](const std::string& text) {
    return Must(ReadBytes(text, "f", {.project = true})).shown;
  };
  const std::string text = "c ind 4 2 0\np cnf 4 0\nc p show 2 1\n";
  EXPECT_EQ(shown(text), (std::vector<Variable>{0, 1, 3}));
  EXPECT_EQ(shown("p cnf 4 0\nc p show 0\n"), std::vector<Variable>{});
  EXPECT_EQ(shown("p cnf 4 0\n"), std::nullopt);
  EXPECT_EQ(Read("cnf", text).shown, std::nullopt);
  EXPECT_THAT(
      ErrorOf(ReadBytes("c ind 5 0\np cnf 4 0\n", "f", {.project = true})),
      StartsWith("f:1: a shown variable"));
}

const std::string kBlifPorts = ".model m\n.inputs a b\n.outputs y\n";

TEST(Blif, Accepts) {
  ExpectAccepted(
      "blif",
      {
          {kBlifPorts + ".names a b y\n10 1# note\n", {"0100"}},
          {kBlifPorts + ".names a b y\n1- 0\n-1 0\n.end\n", {"1000"}},
          {kBlifPorts + ".names a \\\n b y\n0\\\n1 1\n", {"0010"}},
          {kBlifPorts + ".outputs a \\\n\n.names a b y\n", {"0000", "0101"}},
          {kBlifPorts + ".names y\n1\n", {"1111"}},
          {kBlifPorts + ".names y\n0\n", {"0000"}},
          {kBlifPorts + ".names a a b y\n10- 1\n111 1\n", {"0001"}},
          {kBlifPorts + ".names t y\n0 1\n.area 3\n.conn b t\n", {"1100"}},
          {kBlifPorts + ".names a nothing y\n10 1\n",
           {"0101"},
           "f:4: net \"nothing\" has no driver"},
          {kBlifPorts + ".names a y\n1 1\n.exdc\n.names b y\n1 1\n.end\n",
           {"0101"},
           ".exdc"},
          {kBlifPorts + ".conn a y\n.model other\n", {"0101"}, "not used"},
          {".inputs a\n.latch a p\n.latch p q re clock 3\n.inputs\n.outputs "
           "q\n",
           {"00001111", "01010101", "00110011"}},
          {kBlifPorts +
               ".subckt s o=y j=a i=b\n.model s\n.inputs i j\n.outputs o "
               "spare\n"
               ".subckt not in=j out=k\n.names i k o\n11 1\n.names spare\n"
               ".model not\n.inputs in\n.outputs out\n.names in out\n0 1\n",
           {"0010"}},
      });
}

TEST(Blif, Refuses) {
  const std::string kInverter =
      ".model s\n.inputs i\n.outputs o\n.names i o\n0 1\n";
  ExpectRefused(
      "blif",
      {
          {"# nothing\n", 1, "no model"},
          {".model m\n.inputs a\n", 1, "no outputs"},
          {kBlifPorts + ".names a b y\n11 1\n00 0\n", 6, "mixes"},
          {kBlifPorts + ".names a b y\n1 1\n", 5, "row of 2"},
          {kBlifPorts + ".names a y\n11\n", 5, "row of 1"},
          {kBlifPorts + ".names a b y\n1x 1\n", 5, "0, 1 and -"},
          {kBlifPorts + "11 1\n", 4, "expected a directive"},
          {kBlifPorts + ".names y\n.names y\n", 5, "second driver"},
          {kBlifPorts + ".names a\n", 4, "second driver"},
          {kBlifPorts + ".conn z y\n.conn y z\n", 4, "loop"},
          {kBlifPorts + ".latch a\n", 4, "two to five"},
          {kBlifPorts + ".gate nand2 A=a B=b O=y\n", 4, "cell library"},
          {kBlifPorts + ".blackbox\n", 4, ".blackbox"},
          {kBlifPorts + ".search other.blif\n", 4, "not supported"},
          {kBlifPorts + ".end\n.names y\n", 5, "after `.end`"},
          {kBlifPorts + ".subckt s\n", 4, "no model \"s\""},
          {kBlifPorts + ".subckt s\n.model s\n.subckt m\n", 6,
           "contains itself"},
          {kBlifPorts + ".subckt s x=a\n" + kInverter, 4, "no port"},
          {kBlifPorts + ".subckt s i=a i=b\n" + kInverter, 4, "twice"},
          {kBlifPorts + ".subckt s i=a o=b\n" + kInverter, 4, "second driver"},
          {kBlifPorts + ".subckt s i=y o=y\n" + kInverter, 8, "loop"},
          {kBlifPorts + ".model m\n", 4, "second model"},
      });
}

TEST(Blif, EachInstanceHasItsOwnLatches) {
  const Input input = Read("blif",
                           ".model top\n.inputs a\n.subckt delay d=a "
                           "q=b\n.subckt delay d=b q=c\n.latch c own\n"
                           ".model delay\n.inputs d\n.outputs q\n.latch d q\n");
  EXPECT_THAT(InputNames(input),
              ElementsAre("a", "own", "delay[0].q", "delay[1].q"));
  EXPECT_THAT(
      TruthTables(input),
      ElementsAre("0000000011111111", "0101010101010101", "0000111100001111"));
}

TEST(Blif, RefusesExponentialHierarchyAtOnce) {
  std::string text;
  for (int i = 0; i < 100; ++i)
    absl::StrAppend(&text, ".model m", i, "\n.subckt m", i + 1, "\n.subckt m",
                    i + 1, "\n");
  EXPECT_THAT(ErrorOf(ReadBytes(text + ".model m100\n", "f")),
              HasSubstr("limit of 2^25 nets"));
  const std::string wide =
      absl::StrCat(text, ".model m100\n.inputs ", std::string(1000, 'a'));
  EXPECT_THAT(ErrorOf(ReadBytes(wide, "f")), HasSubstr("limit of 1 GiB"));
}

const std::string kBenchPorts = "INPUT(a)\ninput ( b )\nINPUT(c)\nOUTPUT(y)\n";

TEST(Bench, Accepts) {
  const auto gate = [](const std::string& call) {
    return kBenchPorts + "y = " + call;
  };
  ExpectAccepted(
      "bench",
      {
          {gate("AND(a, b, c)"), {"00000001"}},
          {gate("nand(a,b,c)# note"), {"11111110"}},
          {gate("OR(a, b, c)"), {"01111111"}},
          {gate("NOR(a)"), {"10101010"}},
          {gate("XOR(a, b, c)"), {"01101001"}},
          {gate("XNOR(a, b, c)"), {"10010110"}},
          {gate("NXOR(a, b)"), {"10011001"}},
          {gate("NOT(INPUT_3)\nINPUT_3 = BUFF(1GAT(0))\n1GAT(0) = BUF(c)"),
           {"11110000"}},
          {gate("vdd"), {"11111111"}},
          {gate("gnd"), {"00000000"}},
          {gate("MUX(a, b, c)"), {"00011011"}},
          {gate("LUT 0x2 (a, b)"), {"01000100"}},
          {gate("LUT 0xD8 ( a, b, c )"), {"00011011"}},
          {gate("LUT 0x1 (a, b, c)"), {"10000000"}},
          {gate("OR(a, nothing)"), {"01010101"}, "no driver"},
          {"INPUT(1)\nINPUT(01)\nOUTPUT(01)\n", {"0011"}},
          {"q = DFF(d)\nd = NOR(q, a)\nINPUT(a)\nOUTPUT(q)\n",
           {"0011", "1000"}},
      });
}

TEST(Bench, Refuses) {
  ExpectRefused("bench",
                {
                    {"<html>404</html>\n", 1, "expected INPUT"},
                    {"INPUT(a)\n", 1, "no outputs"},
                    {"INPUT(a)INPUT(b)\n", 1, "name of a net"},
                    {kBenchPorts + "y = AND(a b)", 5, "name of a net"},
                    {kBenchPorts + "y = AND(a, b", 5, "`)`"},
                    {kBenchPorts + "y = AND", 5, "no inputs"},
                    {kBenchPorts + "y = MAJ(a, b, c)", 5, "unknown gate"},
                    {kBenchPorts + "y = NOT(a, b)", 5, "takes 1 input"},
                    {kBenchPorts + "y = DFF(a, b)", 5, "takes 1 input"},
                    {kBenchPorts + "y = LUT 0x18 (a, b)", 5, "too long"},
                    {kBenchPorts + "y = LUT 8 (a, b)", 5, "0x8"},
                    {kBenchPorts + "a = NOT(b)", 5,
                     "second driver; the first is on line 1"},
                    {kBenchPorts + "y = AND(a, z)\nz = NOT(y)", 5, "loop"},
                });
}

TEST(Pla, Accepts) {
  const std::string header = ".i 2\n.o 1\n";
  ExpectAccepted(
      "pla",
      {
          {header, {"0000"}},
          {header + ".p 9\n10 1# note\n.e\n", {"0100"}},
          {header + "1\n2|4 01\n1\n", {"0111"}},
          {".o 5\n.i 1\n1 103~4\n", {"01", "00", "00", "00", "01"}},
          {header + "1- -\n01 1\n00 2\n", {"0010"}, "don't-cares"},
          {header + ".type fr\n11 1\n00 0\n", {"0001"}},
          {header + ".type r\n00 0\n10 3\n", {"0011"}},
          {header + ".type dr\n00 0\n11 -\n", {"0110"}, "don't-cares"},
          {header + ".type esop\n1- 1\n-1 1\n", {"0110"}},
          {header + ".phase 0\n.pair 1 (0 1)\n11 1\n", {"0001"}},
          {header + ".ilb a\nb\n11 1\n", {"0001"}},
          {header + ".ilb a b c\n11 1\n", {"0001"}, "3 names for 2 inputs"},
          {header + ".p 2\n11 1\n", {"0001"}, "cut short"},
          {header + ".e\n11 1\n", {"0000"}, "ignored"},
      });
  EXPECT_THAT(OutputNames(Read("pla", ".i 1\n.o 2\n.ob first\n")),
              ElementsAre("first", "o1"));
}

TEST(Pla, Refuses) {
  ExpectRefused("pla",
                {
                    {".i 2\n", 1, "missing"},
                    {".i 2\n11 1\n", 2, "before"},
                    {".i 2\n.o 1\n11 1\n01\n.e\n", 4, "only 2 of its 3"},
                    {".i 2\n.o 1\n1~ 1\n", 3, "not allowed"},
                    {".i 2\n.o 1\n11 1\n.type r\n", 4, "before the cubes"},
                    {".i 2\n.i 3\n", 2, "contradicts"},
                    {".mv 3 1 2 2\n", 1, "binary"},
                    {".i 2\n.o 1\n.kiss\n", 3, "binary"},
                    {".i 2\n.o 1\n.symbolic a b ;\n", 3, "binary"},
                    {".i 2\n.o 1\n.invert\n", 3, "unknown directive"},
                    {".i 2\n.o 60000000\n", 2, "without a cube"},
                });
}

// Three variables, of which those at levels 2 and 0 are the support.
std::string Dump(const std::string& header, const std::string& nodes) {
  return ".nvars 3\n.permids 2 0\n.nsuppvars 2\n" + header + "\n.nodes\n" +
         nodes + ".end\n";
}

TEST(Dddmp, Accepts) {
  ExpectAccepted(
      "dddmp",
      {
          {Dump(".nnodes 3\n.varinfo 3\n.rootids 3 -3\n-1 # note",
                "1 T 1 0 0\n2 z 1 1 -1\n3 x 0 1 -2\n"),
           {"11110101", "00001010", "00000000"}},
          {Dump(".nnodes 2\n.varinfo 0\n.rootids 2", "1 1 0 0\n2 1 1 -1\n"),
           {"00001111"}},
          {Dump(".nnodes 3\n.varinfo 4\n.rootids 3",
                "1 F 0 0\n2 T 0 0\n3 0 1 2\n"),
           {"10101010"}},
          {Dump(".nnodes 3\n.varinfo 4\n.rootids 3",
                "1 7 0 0\n2 -.5 0 0\n3 1 2 1\n"),
           {"7777-0.5-0.5-0.5-0.5"}},
          // A terminal; the last variable, by its distance; the first, by its
          // rank.
          {Dump(".nnodes 3\n.mode B\n.rootids 3", "\0\0\x64\x3c\0\0"s),
           {"00000101"}},
          {Dump(".nnodes 1\n.rootids 1\n.rootnames a b", "1 T 0 0\n"),
           {"11111111"},
           "2 names, not 1"},
      });
  const auto names = [](const std::string& header) {
    return InputNames(
        Read("dddmp", Dump(".nnodes 1\n.rootids 1\n" + header, "1 T 0 0\n")));
  };
  EXPECT_THAT(names(".suppvarnames z x1"), ElementsAre("x1", "x1_", "z"));
  EXPECT_THAT(names(".ids 0 2"), ElementsAre("x2", "x1", "x0"));
}

TEST(Dddmp, Refuses) {
  const std::string header =
      ".nnodes 2\n.varinfo 4\n.rootids 2";  // The nodes start on line 8.
  ExpectRefused(
      "dddmp",
      {
          {Dump(header, "1 E 0 0\n"), 8, "ZDD"},
          {Dump(header, "1 T 0 0\n2 0 1 1 1\n"), 9, "more than two children"},
          {Dump(header, "1 T 0 0\n"), 9, "cut short"},
          {Dump(header, "1 T 0 0\n3 0 1 -1\n"), 9, "expected node 2"},
          {Dump(header, "1 T 0 0\n2 0 1 2\n"), 9, "not an earlier node"},
          {Dump(header, "1 T 0 0\n2 2 1 -1\n"), 9, "of the support"},
          {Dump(header, "1 T 0 0\n2 0 1 -1\n3 0 1 -1\n"), 10,
           "expected `.end`"},
          {Dump(header, "1 5 0 0\n2 0 1 -1\n"), 10,
           "complement edge leads to the value 5"},
          {Dump(".nnodes 3\n.rootids 3", "1 T 0 0\n2 0 1 -1\n3 1 2 1\n"), 9,
           "does not come before"},
          {Dump(".nnodes 1\n.rootids 0", "1 T 0 0\n"), 5, "not a node"},
          {Dump(".nnodes 1\n.rootids 1\n.nroots 2", "1 T 0 0\n"), 5,
           "unlike .nroots"},
          {Dump(".nnodes 2\n.mode B\n.rootids 2", "\0\0\0\x09"s), 7, "escaped"},
          {Dump(".nnodes 4000000000", ""), 5, "limit of 2^28 nodes"},
          {".nvars 1\n.nnodes 1\n.rootids 1\n.nodes\n1 T 0 0\n", 5,
           "`.end` is missing"},
          {".nvars 2\n.nnodes 1\n.permids 1 1\n.nodes\n", 3, "twice"},
          {".nvars 2\n.nnodes 1\n.permids 2\n.nodes\n", 3, "level"},
      });
}

// CUDD 3.0.0 wrote this five-bit adder in a shuffled order.
TEST(Dddmp, ReadsBinaryDumpOfCudd) {
  const Input input = Must(ReadFile("tests/formats/data/adder5_binary.dddmp"));
  const Strings names = InputNames(input);
  const Strings tables = TruthTables(input);
  ASSERT_EQ(names.size(), 11);
  ASSERT_EQ(tables.size(), 6);
  for (int assignment = 0; assignment < 1 << 11; ++assignment) {
    int sum = 0;
    for (int level = 0; level < 11; ++level) {
      if (names[level] != "unused")
        sum += (assignment >> level & 1) << (names[level][1] - '0');
    }
    for (int bit = 0; bit < 6; ++bit)
      ASSERT_EQ(tables[bit][assignment] - '0', sum >> bit & 1);
  }
}

}  // namespace
}  // namespace cflobdd
