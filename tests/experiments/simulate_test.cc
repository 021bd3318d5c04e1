// The program `simulate`, and what the report makes of its records.

#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using ::testing::HasSubstr;
using SimulateProgram = ShellTest;

TEST_F(SimulateProgram, RecordsProbabilitiesAndSizes) {
  Write("wide.qasm", "include \"qelib1.inc\"; qreg q[2000]; h q;");
  for (const std::string diagram : {"cflobdd", "bdd"}) {
    const Record::Circuit circuit =
        Records("simulate wide.qasm --diagram=" + diagram +
                " --probability=" + std::string(2000, '0'))
            .at(0)
            .circuit();
    EXPECT_EQ(circuit.numbers(), "exact");
    ASSERT_EQ(circuit.probabilities_size(), 1);
    EXPECT_EQ(circuit.probabilities(0).log2(), -2000);
    EXPECT_EQ(circuit.probabilities(0).exact(), "1*2^-2000");
    EXPECT_GT(circuit.peak_nodes(), circuit.final_nodes());
  }
  // The quasi-reduced BDD of a GHZ state has three nodes in most layers.
  const Record ghz =
      Records("simulate --family=ghz:k=6 --also=bdd,cflobdd,weighted").at(0);
  EXPECT_EQ(ghz.bdd().nodes(), 3 * 64 - 1);
  EXPECT_EQ(ghz.weighted_cflobdd().edges(), ghz.cflobdd().edges());
  EXPECT_EQ(ghz.circuit().probabilities_size(), 2);
  EXPECT_THAT(Shell("simulate examples/teleport.qasm").out,
              HasSubstr("100  0.0366116523"));
}

TEST_F(SimulateProgram, ComparesTwoCircuits) {
  Write("a.qasm", "include \"qelib1.inc\"; qreg q[1]; h q; z q; h q;");
  Write("b.qasm", "include \"qelib1.inc\"; qreg q[1]; x q;");
  Write("c.qasm", "include \"qelib1.inc\"; qreg q[1]; y q;");
  const std::vector<Record> records =
      Records("simulate b.qasm c.qasm --equivalent_to=a.qasm");
  ASSERT_EQ(records.size(), 2);
  EXPECT_TRUE(records[0].circuit().equivalent());
  EXPECT_FALSE(records[1].circuit().equivalent());
}

TEST_F(SimulateProgram, RefusesMistakesAndRecordsLimits) {
  Write("bad.qasm", "qreg q[1];\nfoo q;");
  Write("other/a.cnf", "p cnf 0 0");
  for (const auto& [arguments, cause] :
       std::vector<std::pair<std::string, std::string>>{
           {"bad.qasm", "bad.qasm:2: "},
           {"other", "other: no file in this directory ends in .qasm"},
           {"examples/teleport.qasm --probability=01", "01"},
           {"examples/teleport.qasm --numbers=double", "double"},
           {"examples/teleport.qasm --also=sdd", "sdd"}}) {
    const Result result = Shell("simulate " + arguments);
    EXPECT_EQ(result.status, 1) << arguments;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
  const Record stopped =
      Records("simulate --family=qft:k=6 --also=bdd --max_memory=32M", 3).at(0);
  EXPECT_EQ(stopped.outcome(), Record::MEMORY_LIMIT);
  EXPECT_FALSE(stopped.has_bdd());
}

TEST_F(SimulateProgram, ResumesAndReports) {
  const std::string command =
      "simulate --study=quantum --also=bdd,cflobdd,weighted --most_likely=0 "
      "--out=r.binpb --family=w:k=2..5";
  ASSERT_EQ(Shell(command + " && truncate -s -20 r.binpb").status, 0);
  ASSERT_EQ(Shell(command + " --resume").status, 0);
  EXPECT_EQ(ReadRecords("r.binpb").size(), 4);
  ASSERT_EQ(Shell("aggregate r.binpb --out=report").status, 0);
  EXPECT_THAT(Read("report/report.md"),
              HasSubstr("Of 4 weighted CFLOBDDs, none exceeds"));
  EXPECT_THAT(Read("report/tables/quantum_sizes.csv"), HasSubstr("w:k=5"));
}

TEST_F(SimulateProgram, GivesBothVerdicts) {
  struct Case {
    std::string first, second;
    bool equivalent, as_measured;
  };
  for (const auto& [first, second, equivalent, as_measured] : std::vector<Case>{
           {"wires_straight", "wires_crossed", true, false},
           {"wires_straight", "wires_straight", true, true},
           {"routed_before", "routed_after", false, true},
           {"routed_before", "routed_wider", false, true},
           {"routed_wider", "wires_straight", false, false},
           {"qft3_measured", "qft3_measured_transpiled", false, true}}) {
    const std::string command =
        "cd $ROOT/tests/experiments/data/faults; simulate " + first +
        ".qasm --equivalent_to=" + second + ".qasm";
    const Record::Circuit circuit = Records(command).at(0).circuit();
    ASSERT_TRUE(circuit.has_equivalent() &&
                circuit.has_equivalent_as_measured());
    EXPECT_EQ(circuit.equivalent(), equivalent) << command;
    EXPECT_EQ(circuit.equivalent_as_measured(), as_measured) << command;
    EXPECT_EQ(Shell(command).out.find("as measured") != std::string::npos,
              equivalent != as_measured);
  }
  const Record::Circuit spread =
      Records(
          "cd $ROOT/tests/experiments/data/faults; simulate spread.qasm "
          "--equivalent_to=not_spread.qasm")
          .at(0)
          .circuit();
  EXPECT_FALSE(spread.equivalent() || spread.has_equivalent_as_measured());
}

TEST_F(SimulateProgram, SaysHowRoundingAddsUp) {
  Write("none.qasm", "qreg q[1];");
  ASSERT_EQ(
      Shell("(cat none.qasm; yes 'U(0,0,8e-13) q;' | head -20000) >p.qasm")
          .status,
      0);
  EXPECT_THAT(Shell("simulate p.qasm --equivalent_to=none.qasm").out,
              HasSubstr("2e-08"));
}

TEST_F(SimulateProgram, OneRandomBranchIsNotTheState) {
  for (const std::string flags :
       {"--shots=1 --seed=1", "--shots=1 --seed=2", "--probability=1"}) {
    const Record record =
        Records(
            "simulate $ROOT/tests/experiments/data/faults/two_branches.qasm "
            "--also=cflobdd " +
            flags)
            .at(0);
    EXPECT_FALSE(record.has_cflobdd());
    EXPECT_THAT(record.note(), HasSubstr("no single state"));
  }
}

TEST_F(SimulateProgram, SuggestsShotsForManyBranches) {
  Write("many.qasm",
        "include \"qelib1.inc\"; qreg q[60]; creg c[60]; h q; "
        "measure q -> c; h q;");
  EXPECT_THAT(
      Records("simulate many.qasm --time_limit=0.3s", 3).at(0).timing().limit(),
      HasSubstr("--shots"));
  EXPECT_EQ(Shell("simulate many.qasm --shots=10").status, 0);
}

TEST_F(SimulateProgram, TheReportHasEverySizeAndEveryAnswer) {
  const std::string states = "simulate --study=quantum --family=ghz:k=2 ";
  ASSERT_EQ(Shell(states + "--also=bdd --out=a.binpb && " + states +
                  "--also=weighted --shots=5 --out=b.binpb && "
                  "cp $ROOT/tests/experiments/data/faults/wires* . && simulate "
                  "wires_straight.qasm --equivalent_to=wires_crossed.qasm "
                  "--out=c.binpb && aggregate ?.binpb --out=r")
                .status,
            0);
  EXPECT_THAT(Read("r/tables/quantum_sizes.csv"), HasSubstr("ghz:k=2,11,,"));
  EXPECT_EQ(Shell("tail -1 r/tables/quantum_sizes.csv | cut -d, -f5").out,
            "11\n");
  EXPECT_THAT(Read("r/tables/answers.csv"), HasSubstr("0000: 1/2, 1111: 1/2"));
  EXPECT_THAT(Read("r/report.md"),
              HasSubstr("equivalent; not equivalent as measured"));
  EXPECT_THAT(Read("r/records.csv"), HasSubstr(",true,false,"));
}

}  // namespace
}  // namespace cflobdd
