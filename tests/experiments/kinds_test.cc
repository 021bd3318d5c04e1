// What measure records beside BDDs and CFLOBDDs, and what the report makes of
// it.

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class KindsTest : public ShellTest {
 protected:
  static std::string Passed(const Record& record) {
    std::string names;
    for (const Record::Check& check : record.checks()) {
      if (check.result() == Record::Check::PASSED)
        absl::StrAppend(&names, " ", check.name(), " ");
    }
    return names;
  }

  std::string Refusal(const std::string& arguments) {
    const Result result = Shell("measure " + arguments);
    EXPECT_EQ(result.status, 1) << arguments;
    return result.err;
  }
};

TEST_F(KindsTest, EveryRouteGivesTheSameSdds) {
  for (const std::string route : {"convert", "apply", "bdd", "both", "none"}) {
    const Record record =
        Records("measure --family=majority:8 --also=sdd --check --route=" +
                route)
            .at(0);
    EXPECT_EQ(record.sdd().nodes(), 25);
    EXPECT_EQ(record.sdd().size(), 58);
    EXPECT_EQ(record.vs_sdd().size(), 36);
    EXPECT_EQ(record.uncompressed_sdd().size(), 56);
    EXPECT_EQ(record.models(), "93");
    if (route == "apply") continue;
    EXPECT_THAT(Passed(record), AllOf(HasSubstr(" sdd_partitions "),
                                      HasSubstr(" vs_sdd_models "),
                                      HasSubstr(" uncompressed_sdd_bound ")));
  }
  const Record stopped =
      Records("measure --family=tags:12 --also=sdd --max_memory=32M", 3).at(0);
  EXPECT_EQ(stopped.outcome(), Record::MEMORY_LIMIT);
  EXPECT_FALSE(stopped.has_sdd());
}

TEST_F(KindsTest, SavesAnSddWithItsVtree) {
  ASSERT_EQ(
      Shell("measure --expr='a & !b & c' --order=reverse --save=f.sdd").status,
      0);
  EXPECT_EQ(Read("f.vtree"),
            "vtree 5\nL 0 3\nL 2 2\nI 1 0 2\nL 4 1\nI 3 1 4\n");
  const std::string converted = Read("f.sdd");
  EXPECT_THAT(converted, testing::StartsWith("sdd "));
  Shell("measure --expr='a & !b & c' --order=reverse --route=bdd --save=g.sdd");
  EXPECT_EQ(Read("g.sdd"), converted);
  Shell("rm f.sdd");
  EXPECT_THAT(Refusal("--expr=a --save=f.sdd"), HasSubstr("f.vtree exists"));
  EXPECT_THAT(Refusal("examples/adder2.blif --save=h.sdd"),
              HasSubstr("--outputs"));
  EXPECT_EQ(
      Shell("measure --family=tags:12 --save=h.sdd --max_memory=32M").status,
      3);
  EXPECT_FALSE(Exists("f.sdd") || Exists("h.sdd") || Exists("h.vtree"));
}

TEST_F(KindsTest, ACodeGetsItsRankBoundInAnyOrder) {
  const std::vector<Record> records = Records(
      "measure --family=banded_code:variables=24,band=4 --check "
      "--order=file,reverse,sift_cflobdd,anneal_ranks --sift_steps=300000");
  ASSERT_EQ(records.size(), 4);
  for (const Record& record : records) {
    EXPECT_THAT(Passed(record), HasSubstr(" rank_bound "));
    std::string order;
    for (const std::string& name : record.order()) order += name + "\n";
    Write("order", order);
    const Record alone =
        Records(
            absl::StrCat(
                "measure --family=banded_code:variables=24,band=4 --route=none",
                order.empty() ? "" : " --order=@order"))
            .at(0);
    EXPECT_EQ(alone.rank_bound().edges(), record.rank_bound().edges());
    EXPECT_FALSE(alone.has_bdd() || alone.has_cflobdd());
  }
  EXPECT_LT(std::stoi(records[3].rank_bound().edges()),
            std::stoi(records[0].rank_bound().edges()));
  EXPECT_THAT(Refusal("--expr=a --route=none"),
              HasSubstr("nothing to measure"));
  EXPECT_THAT(Refusal("--expr=a --order=anneal_ranks"),
              HasSubstr("linear code"));
}

TEST_F(KindsTest, EveryRouteGivesTheSameWeightedDiagrams) {
  for (const std::string route : {"convert", "apply", "bdd", "both", "none"}) {
    const Record record = Records(
                              "measure --family=popcount:16 "
                              "--also=weighted,sdd --check --route=" +
                              route)
                              .at(0);
    EXPECT_EQ(record.weighted_bdd().nodes(), 138);
    EXPECT_EQ(record.weighted_cflobdd().groupings(), 92);
    EXPECT_EQ(record.weighted_cflobdd().vertices(), "377");
    EXPECT_EQ(record.weighted_cflobdd().edges(), "708");
    EXPECT_THAT(Passed(record), AllOf(HasSubstr(" weighted_phi_onto "),
                                      HasSubstr(" weighted_canonicity "),
                                      HasSubstr(" weighted_edges_bound ")));
  }
  const Record huge =
      Records("measure --family=hadamard:30 --also=weighted").at(0);
  EXPECT_EQ(huge.weighted_cflobdd().groupings(), 33);
  EXPECT_FALSE(huge.has_weighted_bdd());
  EXPECT_EQ(Records("measure examples/adder2.blif --also=weighted --save=f.dd")
                .size(),
            3);
  EXPECT_EQ(Records("measure f.dd").size(), 3);
  EXPECT_THAT(Shell("draw --family=product:2 --weighted").out,
              HasSubstr("1: 3"));
}

TEST_F(KindsTest, TheReportClaimsAWinOnlyIfTheSddIsSmaller) {
  for (const auto& [n, wins] : {std::pair("4", false), {"32", true}}) {
    ASSERT_EQ(Shell(absl::StrCat("measure --study=sdd --also=sdd --overwrite "
                                 "--decomposition=left2 --out=a.binpb "
                                 "--family=generalized_hwb:",
                                 n, " && aggregate a.binpb --out=report"))
                  .status,
              0);
    EXPECT_EQ(absl::StrContains(Read("report/report.html"), "Two left turns"),
              wins);
  }
}

TEST_F(KindsTest, TheReportStatesTheFindings) {
  ASSERT_EQ(
      Shell(
          "measure --study=sdd --also=sdd --family=tags:k=6..8 "
          "--decomposition=balanced,left2 --out=a.binpb && "
          "measure --study=orders --family=banded_code:variables=128,band=2..4 "
          "--order=file,sift_cflobdd --sift_steps=1000 --out=b.binpb && "
          "measure --study=orders --family=banded_code:variables=1024,band=9 "
          "--route=none --out=c.binpb && measure --study=weighted "
          "--also=weighted --family=power:8 --out=d.binpb && aggregate ?.binpb "
          "--out=report")
          .status,
      0);
  EXPECT_THAT(Read("report/report.md"),
              AllOf(HasSubstr("exponent 1.85 with 4 letters"),
                    HasSubstr("for banded_code."),
                    HasSubstr("A lower bound for every order"),
                    HasSubstr("none exceeds the bounds that follow"),
                    HasSubstr("The most is 56.8 (power:n=8)"),
                    Not(HasSubstr("Two left turns"))));
  EXPECT_THAT(Read("report/tables/sdd_sizes.csv"),
              HasSubstr("balanced,2347,2340,22765,22347,"));
}

}  // namespace
}  // namespace cflobdd
