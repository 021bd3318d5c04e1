// BLIF, with its hierarchy and what Yosys and SIS add to it.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/formats/cases.h"
#include "tests/formats/inputs.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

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
          {kBlifPorts + ".names a $true vdd gnd $false $undef y\n111000 1\n",
           {"0101"}},
          {kBlifPorts + ".names vdd\n.conn vdd y\n", {"0000"}},
          {kBlifPorts + ".conn a y\n.model box\n.inputs i\n.blackbox\n",
           {"0101"}},
          {".model box\n.blackbox\n.end\n" + kBlifPorts + ".conn b y\n",
           {"0011"}},
          {kBlifPorts + ".start_kiss\n.i 1\n0 s s 1\n.end_kiss\n.latch_order "
                        "q\n.code s 0\n.conn a y\n",
           {"0101"},
           "state table"},
          {kBlifPorts + ".subckt $_ANDNOT_ B=a A=b Y=y\n", {"0010"}},
          {kBlifPorts + ".gate $_XOR_ A=a B=b Y=y\n", {"0110"}},
          {kBlifPorts + ".subckt $_NOT_ A=a Y=y\n.model $_NOT_\n.inputs "
                        "A\n.outputs Y\n.conn A Y\n",
           {"0101"}},
          {kBlifPorts + ".subckt $_SDFFE_PP0P_ C=a R=a E=b D=$true Q=y\n",
           {"00001111", "00101010"}},
          {kBlifPorts + ".subckt $_DLATCH_N_ E=a D=b Q=y\n",
           {"00001111", "00100111"},
           "only the next state"},
          {kBlifPorts + ".latch b y ah a 2\n",
           {"00001111", "00110011"},
           "-icells"},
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
          {kBlifPorts + ".subckt box\n.model box\n.blackbox\n", 6, ".blackbox"},
          {kBlifPorts + ".start_kiss\n0 s s 1\n.end_kiss\n", 4, "no logic"},
          {kBlifPorts + ".start_kiss\n.names y\n", 4, ".end_kiss"},
          {kBlifPorts + ".subckt $add A[0]=a Y[0]=y\n", 4, "yosys -p 'synth"},
          {kBlifPorts + ".subckt $_DFF_X_ D=a Q=y\n", 4, "none of Yosys's"},
          {kBlifPorts + ".subckt $_TBUF_ A=a E=b Y=y\n", 4, "floating"},
          {kBlifPorts + ".subckt $_AND_ A=a Y=y\n", 4,
           "port B of $_AND_ is not bound"},
          {kBlifPorts + ".subckt $_NOT_ A=a B=b Y=y\n", 4, "no port"},
          {kBlifPorts + ".subckt $_NOT_ A=a A=b Y=y\n", 4, "twice"},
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

TEST(Blif, CellsAndLatchesKeepTheFilesOrder) {
  EXPECT_THAT(
      InputNames(
          Read("blif",
               ".inputs a\n.latch a p\n.subckt $_FF_ D=a Q=q\n.latch a r\n")),
      ElementsAre("a", "p", "q", "r"));
}

// A model whose one output has its name.
std::string Model(const std::string& name, const std::string& callee = "") {
  return absl::StrCat(".model ", name, "\n.outputs ", name, "\n.names ", name,
                      "\n", callee.empty() ? "" : ".subckt " + callee + "\n",
                      ".end\n");
}

TEST(Blif, FindsTheTop) {
  const auto top = [](const std::string& text, const std::string& wanted = "") {
    const absl::StatusOr<Input> input = ReadBytes(text, "f", {.top = wanted});
    return input.ok() ? OutputNames(*input)[0] : ErrorOf(input);
  };
  const std::string yosys = "# Generated by Yosys 0.23\n";
  const std::string chain = Model("a") + Model("c", "b") + Model("b", "a");
  EXPECT_EQ(top(chain), "c");
  EXPECT_EQ(top(yosys + chain), "c");
  EXPECT_EQ(top(chain + Model("spare")), "c");
  EXPECT_EQ(top(chain, "b"), "b");
  EXPECT_EQ(top(Model("a") + Model("b")), "a");
  EXPECT_EQ(top(yosys + Model("b") + Model("a")), "b");
  EXPECT_THAT(top(yosys + Model("a") + Model("b")),
              HasSubstr("\"a\", \"b\" could be"));
  EXPECT_THAT(top(chain + Model("d", "a")), HasSubstr("--top"));
  EXPECT_THAT(top(chain, "bb"), HasSubstr("did you mean \"b\""));
}

// Past this many names the table looks ahead, and long names are hashed.
TEST(Blif, ManyNamesStayApart) {
  constexpr int kNets = 250'001;
  const auto name = [](int i) {
    return absl::StrCat(i % 2 == 0 ? "n" : "a_long_name_", i);
  };
  std::string text = absl::StrCat(".inputs n0\n.outputs ", name(kNets), "\n");
  for (int i = kNets; i > 0; --i)
    absl::StrAppend(&text, ".names ", name(i - 1), " ", name(i), "\n0 1\n");
  EXPECT_THAT(TruthTables(Read("blif", text)), ElementsAre("10"));
}

}  // namespace
}  // namespace cflobdd
