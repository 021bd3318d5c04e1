// A program as it was written against the first release: it includes every
// header at its released path, and calls something from each library.

#include "gtest/gtest.h"
#include "tests/compat/released_headers.h"

namespace cflobdd {
namespace {

TEST(ReleasedTest, AProgramOfTheFirstReleaseStillWorks) {
  const Netlist netlist = *ParseExpression("(a & !b) ^ c");
  EXPECT_EQ(DepthFirstOrder(netlist).size(), 3);
  const Bdd bdd = BuildOutputs(netlist, BddManager(3))[0];
  const QuasiReducedBdd layered = *QuasiReducedBdd::FromBdd(bdd);
  const CflobddManager manager(3);
  const Cflobdd f = ToCflobdd(bdd, manager);
  EXPECT_EQ(*f.CountModels(), 4);
  EXPECT_EQ(FromGraph(*ToGraph({f}), manager)->at(0), f);
  EXPECT_EQ(GroupingsOf(f).size(), SizeOf(f)->total.groupings);
  EXPECT_LE(SizeOf(f)->total.edges,
            SizeBounds(layered.widths(), manager.decomposition()).edges);

  const SearchOptions options = {Grammar(), nullptr, SizeMeasure::kEdges, 1000};
  EXPECT_EQ(*SiftCflobdd(layered, 3, options)->bdd.CountModels(4), 8);

  const Diagrams diagrams = {layered, *ToMock(f), manager.decomposition()};
  EXPECT_TRUE(CheckManyOne(*Relate(diagrams)).ok());
  EXPECT_EQ(PatchLeaves(layered, {}, 4)->size(), 2);
  EXPECT_EQ(RunChecks({.bdd = layered, .cflobdd = f})[0].outcome,
            CheckResult::Outcome::kPassed);
  EXPECT_NE(DrawCflobdd(f)->find("digraph"), std::string::npos);
  EXPECT_TRUE(Serialize(*ToDiagramFile<Cflobdd>({{"f", f}})).ok());
  EXPECT_EQ(TightInstance(7)->variables, 128);
  EXPECT_EQ(Record().bdd().nodes() + Sweep().part_size(), 0);
}

}  // namespace
}  // namespace cflobdd
