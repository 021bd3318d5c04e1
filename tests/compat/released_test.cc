// A program as it was written against the releases: it includes every header at
// its released path, and uses all that they declare.

#include <type_traits>

#include "gtest/gtest.h"
#include "tests/compat/released_headers.h"

namespace cflobdd {

// GIVES((int), F(A<bool>())) says that F takes a bool and gives an int.
template <typename T>
T A();
#define UNPACK(...) __VA_ARGS__
#define GIVES(type, ...)                                                   \
  static_assert(std::is_same_v<std::remove_cvref_t<decltype(__VA_ARGS__)>, \
                               std::remove_cvref_t<UNPACK type>>)

#include "tests/compat/released_declarations.inc"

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

TEST(ReleasedTest, AProgramOfTheSecondReleaseStillWorks) {
  const CflobddManager manager(4);
  const VariableSet first = manager.MakeSet({0});
  const VariableMap moved = manager.MakeMap({{1, 3}});
  const Cflobdd f = manager.Projection(0) & manager.Projection(1);
  EXPECT_EQ(f.Exists(first).Rename(moved), manager.Projection(3));
  EXPECT_EQ(ToSdd(f)->size().elements, 2);
  EXPECT_EQ(*WeightedCflobddManager(4).From(f).SquaredNorm(), 4);
  const QuantumCircuit circuit = *ParseQasm("qreg q[1]; U(pi/2, 0, pi) q;");
  const auto [holds, cost] = *AreEquivalent(circuit, circuit);
  EXPECT_TRUE(holds);
  EXPECT_EQ(
      Simulate(circuit, {.outcomes = {"1"}})->probabilities[0].probability,
      Number::PowerOfTwo(-1));
}

}  // namespace
}  // namespace cflobdd
