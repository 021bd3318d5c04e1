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

}  // namespace
}  // namespace cflobdd
