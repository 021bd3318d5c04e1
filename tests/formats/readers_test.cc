// Each rule of each format, on files small enough to check by eye. BLIF and CNF
// have files of their own.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/read.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/cases.h"
#include "tests/formats/inputs.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using namespace std::string_literals;  // NOLINT(google-build-using-namespace)
using testing::ElementsAre;
using testing::HasSubstr;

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
          {gate("AND(a, vdd)"), {"01010101"}},
          {gate("OR(a, GND)"), {"01010101"}},
          {"INPUT(a)\nq = DFFRSE( a, gnd, gnd, gnd, gnd )\n", {"0101"}},
          {"INPUT(a)\nq = DFF1(a)\n", {"0101"}},
          {"INPUT(1)\nINPUT(01)\nOUTPUT(01)\n", {"0011"}},
          {"q = DFF(d)\nd = NOR(q, a)\nINPUT(a)\nOUTPUT(q)\n",
           {"0011", "1000"}},
      });
}

TEST(Bench, Refuses) {
  ExpectRefused(
      "bench",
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
          {kBenchPorts + "y = DFFRSE(a, b, gnd, gnd, gnd)", 5, "only as ABC"},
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
          {header + ".phase 0\n.pair 1 (0 1)\n11 1\n", {"0001"}, ".phase"},
          {"A title, version 2\n" + header + "11 1\n", {"0001"}},
          {".model m\n" + header + "11 1\n", {"0001"}},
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
                    {"11 1\n.i 2\n.o 1\n", 1, "before"},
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
  EXPECT_THAT(names(".orderedvarnames a#1 a#2 b # note"),
              ElementsAre("a#1", "a#2", "b"));
  const Input null =
      Read("dddmp",
           Dump(".nnodes 1\n.rootids 0 -1\n.rootnames none some", "1 T 0 0\n"));
  EXPECT_THAT(OutputNames(null), ElementsAre("some"));
  EXPECT_THAT(TruthTables(null), ElementsAre("00000000"));
  EXPECT_THAT(null.warnings, ElementsAre(HasSubstr("\"none\" is null")));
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
          {Dump(".nnodes 1\n.rootids 2", "1 T 0 0\n"), 5, "not a node"},
          {Dump(".nnodes 1\n.rootids 0", "1 T 0 0\n"), 5, "only null roots"},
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

TEST(Buddy, Accepts) {
  const std::string both = "2 2\n0 1 \n4 1 0 1\n6 0 0 4\n";
  ExpectAccepted(
      "buddy", {{both, {"0001"}},
                {both + "0 0 1\n1 2\n0 1\n4 1 1 0\n", {"0001", "1111", "1100"}},
                {"0 0 0\n", {"0"}, "without its variables"}});
  // Variable 2 is at the top, and the function is x2 & !x0.
  const Input moved = Must(ReadBytes("2 3\n1 2 0\n5 0 1 0\n9 2 0 5\n", "f"));
  EXPECT_THAT(InputNames(moved), ElementsAre("x2", "x0", "x1"));
  EXPECT_THAT(TruthTables(moved), ElementsAre("01000100"));
}

TEST(Buddy, Refuses) {
  ExpectRefused("buddy", {{"2 2\n0 1\n4 1 0 1\n", 3, "cut short"},
                          {"1 2\n0 0\n", 2, "exactly one variable"},
                          {"1 2\n0\n", 2, "a level for each"},
                          {"1 2\n0 1\n4 2 0 1\n", 3, "beyond"},
                          {"1 2\n0 1\n4 1 0 7\n", 3, "not an earlier node"},
                          {"1 2\n0 1\n1 1 0 1\n", 3, "is taken"},
                          {"2 2\n0 1\n4 0 0 1\n6 1 0 4\n", 4, "come before"},
                          {"1 1\n0\n2 0 0 1\n1 2\n0 1\n", 5, "differ"},
                          {"4000000000 2\n", 1, "limit"}});
}

}  // namespace
}  // namespace cflobdd
