// `measure --reach`, and its part of the report.

#include <string>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"
#include "tests/oracle/programs.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;
using testing::Not;

class ReachTest : public ShellTest {
 protected:
  // A counter without inputs. It is bad once latch 3 is 1.
  void WriteCounter(const std::string& name, int bits) {
    std::string text = "OUTPUT(q3)\nc0 = vdd\n";
    for (int i = 0; i < bits; ++i) {
      absl::StrAppend(&text, "q", i, " = DFF(d", i, ")\nd", i, " = XOR(q", i,
                      ", c", i, ")\nc", i + 1, " = AND(q", i, ", c", i, ")\n");
    }
    Write(name, text);
  }
};

TEST_F(ReachTest, EveryRouteGivesTheAnswerAndItsOwnDiagrams) {
  for (const std::string route : {"convert", "apply", "bdd", "both"}) {
    const Record record =
        Records("measure builtin/philosophers16 --reach --check --route=" +
                route)
            .at(0);
    const Record::Reach& reach = record.reach();
    // The Pell-Lucas number 16, which counts such words around a ring.
    EXPECT_EQ(reach.states(), "1331714");
    EXPECT_EQ(record.models(), reach.states());
    EXPECT_EQ(record.function().variables(), 32);
    ASSERT_EQ(reach.bad_size(), 2);
    EXPECT_FALSE(reach.bad(0).reached());
    EXPECT_EQ(reach.bad(1).name(), "deadlock");
    EXPECT_EQ(reach.bad(1).depth(), 16);
    EXPECT_EQ(record.has_bdd(), route != "apply");
    EXPECT_EQ(record.has_cflobdd(), route != "bdd");
    ASSERT_EQ(reach.steps_size(), reach.depth() + 1);
    const Record::Reach::Set& last = *reach.steps().rbegin();
    EXPECT_EQ(last.reduced_nodes(), record.bdd().reduced_nodes());
    EXPECT_EQ(last.cflobdd().edges(), record.cflobdd().edges());
    EXPECT_TRUE(reach.largest_is_exact());
    for (const Record::Reach::Set& set : reach.steps())
      EXPECT_LE(set.reduced_nodes(), reach.largest().reduced_nodes());
  }
}

TEST_F(ReachTest, TheBuiltInCircuitsHaveTheStatesOfTheirDefinitions) {
  std::string states;
  for (const Record& record :
       Records("measure --reach --route=bdd builtin/checked_shift32 "
               "builtin/multiples12 builtin/permutations7 builtin/squares8 "
               "builtin/tokens32"))
    absl::StrAppend(&states, record.reach().states(), " ");
  // 2^32, 2^12, 7!, 2^8, and 32 choose 8.
  EXPECT_EQ(states, "4294967296 4096 5040 256 10518300 ");
}

TEST_F(ReachTest, ADeepSearchKeepsFewStepsAndLittleMemory) {
  WriteCounter("c.bench", 17);
  const Record record =
      Records("measure c.bench --reach --outputs=q3 --max_memory=8M").at(0);
  EXPECT_EQ(record.reach().depth(), 131071);
  EXPECT_EQ(record.reach().bad(0).depth(), 8);
  EXPECT_EQ(record.reach().steps_size(), 64 + 11 * 32 + 1);
  for (const Record::Reach::Set& set : record.reach().steps())
    EXPECT_EQ(set.states(), absl::StrCat(set.depth() + 1));
  EXPECT_EQ(record.reach().largest().reduced_nodes(), 19);
}

TEST_F(ReachTest, ALimitGivesNoAnswer) {
  WriteCounter("c.bench", 60);
  const std::string command = "measure c.bench --reach --outputs=q3,q59_next ";
  const Record record =
      Records(command + "--time_limit=1s --witness=w --out=r.binpb", 3).at(0);
  EXPECT_EQ(record.outcome(), Record::TIME_LIMIT);
  EXPECT_FALSE(record.has_reach());
  EXPECT_EQ(record.models(), "");
  const Record::Reach& so_far = record.reach_so_far();
  EXPECT_EQ(so_far.states(), absl::StrCat(so_far.depth() + 1));
  ASSERT_EQ(so_far.bad_size(), 1);
  EXPECT_EQ(so_far.bad(0).depth(), 8);
  EXPECT_THAT(Read("w"), testing::EndsWith(".\n2\nb60\n.\n"));
  EXPECT_THAT(Shell("aggregate r.binpb --out=r").err,
              HasSubstr(" of 1 instance,"));
  EXPECT_THAT(Read("r/tables/reach_searches.csv"), HasSubstr("q3: depth 8"));

  const Result shown = Shell(command + "--time_limit=3s");
  EXPECT_THAT(shown.out, HasSubstr("NOT FINISHED: at least"));
  EXPECT_THAT(shown.out, Not(HasSubstr("never")));
  EXPECT_THAT(shown.err, HasSubstr("c.bench: depth "));

  const Record small =
      Records("measure builtin/tokens32 --reach --max_memory=1M", 3).at(0);
  EXPECT_EQ(small.outcome(), Record::MEMORY_LIMIT);
  EXPECT_FALSE(small.has_reach());
  EXPECT_GT(small.reach_so_far().depth(), 0);
}

TEST_F(ReachTest, WritesWitnesses) {
  // The input sets the first latch, which may not happen while the second is 0.
  Write("a.aag", "aag 5 1 2 0 2 2 1\n2\n4 9\n6 6 6\n4\n0\n11\n8 5 3\n10 7 2\n");
  const std::string command = "measure a.aag --reach --witness=w";
  EXPECT_EQ(Records(command).at(0).reach().states(), "3");
  EXPECT_EQ(Read("w"), "1\nb0\n01\n1\n0\n.\n0\nb1\n.\n");
  EXPECT_THAT(Shell(command).err, HasSubstr("w exists"));
  EXPECT_EQ(Shell(command + " --overwrite --outputs=b1").status, 0);
  EXPECT_EQ(Read("w"), "0\nb1\n.\n");
  EXPECT_THAT(Shell(command + " --out=r.binpb --resume").err,
              HasSubstr("does not go with --resume"));
}

TEST_F(ReachTest, AnOutputIsNotMistakenForABadStateOfItsName) {
  Write("a.aag", "aag 1 0 1 1 0 1\n2 1\n0\n2\no0 p\nb0 p\n");
  EXPECT_EQ(Records("measure a.aag --reach").at(0).reach().bad(0).name(),
            "p#1");
  EXPECT_EQ(Shell("measure a.aag --reach --outputs='p,p#1' --witness=w").status,
            0);
  EXPECT_EQ(Read("w"), "0\nb1\n.\n1\nb0\n0\n\n\n.\n");
}

TEST_F(ReachTest, NoOldWitnessOutlivesALimit) {
  Write("w", "0\nb0\n.\n");
  EXPECT_EQ(Shell("measure builtin/philosophers16 --reach --witness=w "
                  "--overwrite --max_memory=40K")
                .status,
            3);
  EXPECT_EQ(Read("w"), "2\nb0\n.\n2\nb1\n.\n");
}

TEST_F(ReachTest, TheSetIsAFunctionLikeAnyOther) {
  const Record record =
      Records(
          "measure builtin/squares8 --reach --order=dynamic --also=sdd "
          "--decomposition=search --sift_steps=100000 --save=s.dd")
          .at(0);
  EXPECT_TRUE(record.has_sdd());
  const Record saved = Records("measure s.dd").at(0);
  EXPECT_EQ(saved.models(), "256");
  EXPECT_EQ(saved.cflobdd().edges(), record.cflobdd().edges());
}

TEST_F(ReachTest, RefusesWithTheReason) {
  Write("order", "nobody\n");
  for (const auto& [arguments, reason] :
       {std::pair("examples/adder2.blif --reach", "it has no latches"),
        {"examples/adder2.dddmp --reach", "it has no latches"},
        {"--family=parity:3 --reach", "takes no family"},
        {"examples/counter3.aag --witness=w", "needs --reach"},
        {"examples/counter3.aag --reach --witness=w", "needs a bad state"},
        {"examples/counter3.aag --reach --witness=$PWD/w --out=w",
         "of its own"},
        {"examples --reach --witness=w", "takes one file"},
        {"examples/counter3.aag --reach --order=@order", "nobody"}}) {
    const Result result = Shell(absl::StrCat("measure ", arguments));
    EXPECT_EQ(result.status, 1) << arguments;
    EXPECT_THAT(result.err, HasSubstr(reason));
  }
}

TEST_F(ReachTest, KeepsTheFirstValuesThatYosysWrites) {
  SKIP_UNLESS_RUNS("yosys -V");
  Write(
      "d.v",
      "module d(input c, e, output full); reg [3:0] n = 5;\n"
      "assign full = n == 11; always @(posedge c) if (e && !full) n <= n + 1;\n"
      "endmodule\n");
  ASSERT_EQ(
      Shell("yosys -q -p 'synth -top d; dffunmap; write_blif d.blif; aigmap; "
            "write_aiger -symbols d.aig' d.v")
          .status,
      0);
  for (const Record& record :
       Records("measure d.blif d.aig --reach --outputs=full")) {
    EXPECT_EQ(record.reach().states(), "7");
    EXPECT_EQ(record.reach().bad(0).depth(), 6);
  }
}

TEST_F(ReachTest, TheReportHasTheAnswersAndThePlots) {
  ASSERT_EQ(Shell("measure examples/counter3.bench --reach --outputs=overflow "
                  "--out=r.binpb && measure examples/counter3.bench "
                  "--out=cut.binpb && aggregate r.binpb cut.binpb --out=r")
                .status,
            0);
  EXPECT_THAT(Read("r/tables/reach_searches.csv"),
              testing::ContainsRegex(",8,7,.*overflow: depth 7"));
  EXPECT_TRUE(Exists("r/figures/reach_counter3_bench.tex"));
  EXPECT_THAT(Read("r/report.md"), Not(HasSubstr("quantum")));
}

}  // namespace
}  // namespace cflobdd
