// What each format says about latches, bad states and constraints.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "formats/read.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

absl::StatusOr<Input> ReadSequential(const std::string& text) {
  return ReadBytes(text, "f", {.sequential = true});
}

// With ? for a value that is not known.
std::string FirstValues(const absl::StatusOr<Input>& input) {
  if (!input.ok()) return std::string(input.status().message());
  std::string values;
  for (const auto& latch : std::get<Netlist>(input->content).latches())
    values += !latch.first ? '?' : *latch.first ? '1' : '0';
  return values;
}

TEST(Latches, HaveTheFirstValuesOfTheirFormat) {
  EXPECT_EQ(FirstValues(
                ReadSequential("aag 9 0 4 0 0\n18 2\n2 4 0\n4 6 1\n6 18 6\n")),
            "001?");
  EXPECT_EQ(FirstValues(ReadSequential("aig 5 1 4 0 0\n2\n2 0\n2 1\n2 10\n")),
            "001?");
  EXPECT_EQ(FirstValues(ReadSequential(
                "INPUT(a)\np = DFF(a)\nq = dff0(a)\nr = dff1(a)\n"
                "s = DFFRSE(a, gnd, gnd, gnd, gnd)\n")),
            "0010");
  EXPECT_EQ(
      FirstValues(ReadSequential(
          ".model m\n.inputs a c\n.latch a p\n.latch a q 0\n.latch a r 1\n"
          ".latch a s 2\n.latch a t 3\n.latch a u re c\n"
          ".latch a v re c 1\n.subckt part i=a\n.end\n"
          ".model part\n.inputs i\n.latch i w 0\n.end\n")),
      "?01???10");
}

TEST(Latches, AStrangeFirstValueIsAnErrorOnlyIfItMatters) {
  for (const char* text : {"aag 1 0 1 0 0\n2 2 3\n", "aig 2 1 1 0 0\n2 2\n",
                           ".model m\n.latch q q x\n"}) {
    EXPECT_THAT(FirstValues(ReadSequential(text)),
                HasSubstr("f:2: a latch's first value is"));
    EXPECT_EQ(FirstValues(ReadBytes(text, "f")), "?");
    EXPECT_THAT(ReadBytes(text, "f")->warnings,
                ElementsAre(HasSubstr("taken as unknown")));
  }
}

TEST(Latches, AreToldFromOutputsThatAreNamedLikeThem) {
  const Input input = *ReadSequential(
      ".model m\n.inputs a q_next\n.outputs q_next\n.latch a q 1\n");
  const Netlist& netlist = std::get<Netlist>(input.content);
  EXPECT_THAT(netlist.primary_inputs(), ElementsAre(0, 1));
  ASSERT_EQ(netlist.latches().size(), 1);
  EXPECT_EQ(netlist.latches()[0].input, 2);
  EXPECT_EQ(netlist.latches()[0].next, netlist.input(0));
}

TEST(Latches, AigerKeepsBadStatesAndConstraints) {
  const std::string text =
      "aag 7 1 1 1 0 1 2\n14\n4 14\n5\n4\n15\n1\nc0 calm\nb0 set\n";
  const Input input = *ReadSequential(text);
  const Netlist& netlist = std::get<Netlist>(input.content);
  EXPECT_THAT(input.warnings, IsEmpty());
  EXPECT_EQ(netlist.outputs().size(), 3);
  ASSERT_EQ(netlist.bad_states().size(), 1);
  EXPECT_EQ(netlist.bad_states()[0].name, "set");
  EXPECT_EQ(netlist.bad_states()[0].signal, netlist.input(1));
  ASSERT_EQ(netlist.constraints().size(), 2);
  EXPECT_EQ(netlist.constraints()[0].name, "calm");
  EXPECT_EQ(netlist.constraints()[0].signal, ~netlist.input(0));
  EXPECT_EQ(netlist.constraints()[1].name, "c1");
  EXPECT_THAT(ReadBytes(text, "f")->warnings,
              ElementsAre(HasSubstr("heeds constraints")));
}

TEST(Latches, WhatASearchIgnoresGetsAWarning) {
  const auto warnings = [](const std::string& text) {
    return ReadSequential(text)->warnings;
  };
  EXPECT_THAT(warnings("aag 1 0 1 0 0 0 0 1 1\n2 3\n1\n2\n3\n"),
              ElementsAre(HasSubstr("not checked")));
  const std::string head = ".model m\n.inputs a c d\n.latch a p re c 0\n";
  EXPECT_THAT(warnings(head + ".latch a q RE c 0\n.latch a r 0\n"), IsEmpty());
  for (const char* other : {".latch a q re d 0\n", ".latch a q fe c 0\n"})
    EXPECT_THAT(warnings(head + other),
                ElementsAre(HasSubstr("another clock")));
  EXPECT_THAT(warnings(head + ".subckt $_DFF_P_ C=c D=a Q=q\n"),
              ElementsAre(HasSubstr("dffunmap")));
  EXPECT_THAT(warnings(head + ".subckt $_DFF_N_ C=c D=a Q=q\n"),
              ElementsAre(HasSubstr("dffunmap"), HasSubstr("another clock")));
}

}  // namespace
}  // namespace cflobdd
