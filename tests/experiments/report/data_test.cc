// How records are merged and counted, and which are refused.

#include "experiments/internal/report/data/statistics.h"
#include "gmock/gmock.h"
#include "tests/experiments/report/fixture.h"

namespace cflobdd::report::internal {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

TEST_F(ReportTest, ShardsAndDuplicatesChangeNoResult) {
  Aggregate({Sweep()});
  const std::string rows = File("records.csv"), summary = File("summary.csv");
  std::vector<Records> files(4);
  for (Record record : Sweep()) {
    files[2 - record.provenance().shard()].push_back(record);
    record.mutable_timing()->set_total_seconds(9);
    record.add_checks()->set_result(Record::Check::PASSED);
    files[3].insert(files[3].begin(), record);
  }
  Aggregate(files);
  EXPECT_THAT(said_,
              AllOf(HasSubstr("24 records of 12 instances"),
                    HasSubstr("12 duplicates"), Not(HasSubstr("warning"))));
  EXPECT_EQ(File("records.csv"), rows);
  EXPECT_EQ(File("summary.csv"), summary);
}

TEST_F(ReportTest, ReportsMissingShardsPartsCommitsAndTornRecords) {
  Records records = Sweep();
  records[0].mutable_place()->set_parts(2);
  records[0].mutable_provenance()->set_commit("c0ffee");
  std::erase_if(records, [](auto& r) { return r.provenance().shard() == 1; });
  tail_ = "\x20\x08";
  Aggregate({records});
  for (const std::string& text : {said_, File("report.html")}) {
    EXPECT_THAT(
        text, AllOf(HasSubstr("lacks 5 of its 12 instances (0, 1, 4, 7, 10); "
                              "shard 1/3 is missing; shard 0/3 is incomplete"),
                    HasSubstr("mixed commits: unknown and c0ffee"),
                    HasSubstr("0.binpb is torn")));
  }
}

TEST_F(ReportTest, ConflictingResultsAreShownAndNotUsed) {
  Aggregate({{Sample(1, 0, 10), Sample(1, 1, 20)}, {Sample(1, 1, 21)}});
  EXPECT_THAT(said_, HasSubstr("1 instance had conflicting results"));
  EXPECT_THAT(Column("conflicts", "edges"), ElementsAre("20", "21"));
  EXPECT_THAT(Column("random_cnf", "mean"), ElementsAre("10"));
  EXPECT_THAT(Column("random_cnf", "unfinished"), ElementsAre("1"));
}

TEST_F(ReportTest, TheAnswersOfACircuitCanConflict) {
  Record run = Sample(1, 0, 10);
  run.mutable_circuit()->set_numbers("exact");
  Record equivalent = run, likely = run, shots = run;
  equivalent.mutable_circuit()->set_equivalent(true);
  likely.mutable_circuit()->add_probabilities()->set_exact("1/2");
  shots.mutable_circuit()->add_counts()->set_shots(3);
  for (const Record& other : {equivalent, likely, shots}) {
    Aggregate({{run}, {other}});
    EXPECT_THAT(said_, HasSubstr("1 instance had conflicting results"));
  }
}

TEST_F(ReportTest, ARecordWithMoreToSayIsNoConflict) {
  Record without_bdd = Sample(1, 0, 10), other_order = Sample(1, 0, 99);
  without_bdd.clear_bdd();
  other_order.mutable_method()->set_order("given");
  other_order.add_order("a");
  Record third_order = other_order;
  third_order.add_order("b");
  Aggregate({{AtLimit(Sample(1, 0, 0)), without_bdd, Sample(1, 0, 10),
              other_order, third_order}});
  EXPECT_THAT(said_, AllOf(HasSubstr("5 records of 3 instances"),
                           Not(HasSubstr("warning"))));
  EXPECT_THAT(Column("random_cnf", "mean_nodes"), ElementsAre("10"));
}

TEST_F(ReportTest, LimitsAreCountedAndNotAveragedAway) {
  Aggregate({{Sample(1, 0, 10), Sample(1, 1, 30), Sample(2, 0, 777),
              AtLimit(Sample(2, 1, 0))}});
  EXPECT_THAT(said_, HasSubstr("1 instance hit the memory limit"));
  EXPECT_THAT(Column("outcomes", "memory_limit"), ElementsAre("1"));
  EXPECT_THAT(Column("random_cnf", "count"), ElementsAre("2", "1"));
  EXPECT_THAT(Column("random_cnf", "unfinished"), ElementsAre("0", "1"));
  EXPECT_THAT(File("figures/random_cnf.tex"),
              AllOf(HasSubstr("(1,20)"), Not(HasSubstr("777"))));
}

TEST_F(ReportTest, RefusesRecordsThatItCannotTrust) {
  EXPECT_THAT(Refusal({}), HasSubstr("no records in"));
  EXPECT_THAT(Refusal({Sample(1, 0, 1), Sample(1, 1, -1)}),
              HasSubstr("0.binpb: record 2 has the count \"-1\""));
  EXPECT_THAT(Refusal({Sample(kUnknown, 0, 1)}), HasSubstr("not a finite"));
  Record record = Sample(1, 0, 1);
  record.clear_outcome();
  EXPECT_THAT(Refusal({record}), HasSubstr("no known outcome"));
  EXPECT_FALSE(fs::exists(root_ / "out"));
}

}  // namespace
}  // namespace cflobdd::report::internal
