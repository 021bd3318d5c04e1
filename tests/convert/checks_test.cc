#include "convert/checks.h"

#include <map>

#include "convert/bounds.h"
#include "convert/lemmas.h"
#include "families/tight.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/paper_examples.h"

namespace cflobdd {
namespace {

using ::testing::Contains;
using ::testing::Each;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsSupersetOf;
using ::testing::Key;
using ::testing::Pair;
using ::testing::SizeIs;
using ::testing::StartsWith;
using ::testing::UnorderedElementsAre;
using enum CheckResult::Outcome;

constexpr size_t kChecks = 17;

using Details = std::map<std::string, std::string>;

Details With(CheckResult::Outcome outcome,
             const std::vector<CheckResult>& results) {
  Details details;
  for (const CheckResult& result : results) {
    if (result.outcome == outcome) details[result.name] = result.detail;
  }
  return details;
}

::testing::AssertionResult AllPass(const CheckSubject& subject) {
  const std::vector<CheckResult> results = RunChecks(subject);
  for (const CheckResult& result : results) {
    if (result.outcome == kPassed) continue;
    return ::testing::AssertionFailure()
           << result.name << ": " << result.detail;
  }
  return ::testing::AssertionResult(results.size() ==
                                    kChecks + (subject.tight_k ? 3 : 0));
}

CheckSubject Converted(const QuasiReducedBdd& bdd,
                       const CflobddManager& manager) {
  return {.bdd = bdd, .cflobdd = ToCflobdd(bdd, manager)};
}

QuasiReducedBdd Tight(int k) {
  return TightInstance(k)->layers(1 << k, std::make_shared<Budget>()).value();
}

// The text of a counterexample, and nothing for any other status.
std::string Failure(const absl::Status& status) {
  return absl::IsFailedPrecondition(status) ? std::string(status.message())
                                            : "";
}

TEST(RunChecks, PassOnAllFunctionsOfFourVariables) {
  const CflobddManager manager(4);
  Table table(16);
  for (uint32_t bits = 0; bits < 1 << 16; ++bits) {
    for (int row = 0; row < 16; ++row) table[row] = bits >> row & 1;
    ASSERT_TRUE(AllPass(Converted(BddOf(table, 4), manager))) << bits;
  }
}

TEST(RunChecks, PassOnRandomFunctionsUnderEveryDecomposition) {
  Random random(8);
  for (const Grammar& grammar : AllGrammars()) {
    for (Variable round = 0; round < 100; ++round) {
      const CflobddManager manager(round % 10, {.grammar = grammar});
      const QuasiReducedBdd bdd = BddOf(RandomTable(round % 10, random),
                                        manager.decomposition().variables());
      ASSERT_TRUE(AllPass(Converted(bdd, manager)))
          << grammar.name() << " " << round;
    }
  }
}

TEST(RunChecks, PassOnTheTightInstances) {
  for (int k : {7, 8}) {
    CheckSubject subject = Converted(Tight(k), CflobddManager(1 << k));
    subject.tight_k = k;
    EXPECT_TRUE(AllPass(subject)) << k;
  }
}

TEST(RunChecks, SkipWhatWasNotBuilt) {
  const CflobddManager manager(3);
  const Cflobdd f0 = FoldTruthTable(F0(), manager);
  for (const CheckSubject& subject :
       {CheckSubject{.cflobdd = f0}, CheckSubject{.by_apply = f0}}) {
    const std::vector<CheckResult> results = RunChecks(subject);
    EXPECT_THAT(With(kPassed, results),
                UnorderedElementsAre(Key("invariants"), Key("matched_paths"),
                                     Key("canonicity_folding")));
    EXPECT_THAT(With(kSkipped, results), SizeIs(kChecks - 3));
    EXPECT_THAT(With(kSkipped, results),
                Each(Pair(::testing::_, "no BDD was built")));
  }
  const std::vector<CheckResult> results = RunChecks({.bdd = BddOf(F0(), 4)});
  EXPECT_THAT(With(kSkipped, results), SizeIs(kChecks - 1));
  EXPECT_THAT(With(kSkipped, results),
              Each(Pair(::testing::_, "no CFLOBDD was built")));
  EXPECT_THAT(With(kSkipped, RunChecks({.tight_k = 7})), SizeIs(kChecks + 3));
}

TEST(RunChecks, SkipWhatIsTooLargeButStillCheckTheBounds) {
  for (const CheckSubject& subject :
       {Converted(Tight(10), CflobddManager(1 << 10)),
        Converted(BddOf(F0(), kMaxVariables), CflobddManager(kMaxVariables))}) {
    const std::vector<CheckResult> results = RunChecks(subject);
    EXPECT_THAT(With(kFailed, results), IsEmpty());
    EXPECT_THAT(With(kSkipped, results), Contains(Key("phi_onto")));
    EXPECT_THAT(With(kSkipped, results),
                Each(Pair(::testing::_, StartsWith("too large: "))));
    EXPECT_THAT(With(kPassed, results),
                IsSupersetOf({Key("level_locality"), Key("edges_bound")}));
  }
}

TEST(RunChecks, ABudgetErrorIsASkip) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 64 << 20});
  const CheckSubject subject =
      Converted(Tight(7), CflobddManager(128, {.budget = budget}));
  budget->ChargeRegardless(64 << 20);
  const std::vector<CheckResult> out_of_memory = RunChecks(subject);
  budget->Release(64 << 20);
  budget->SetDeadline(absl::InfinitePast());
  for (const auto& results : {out_of_memory, RunChecks(subject)}) {
    EXPECT_THAT(With(kFailed, results), IsEmpty());
    EXPECT_THAT(With(kSkipped, results), Contains(Key("canonicity_apply")));
  }
}

TEST(Damage, TheCflobddOfAnotherFunction) {
  Random random(9);
  Table table(256);
  for (Value& value : table) value = random.Next();
  const CflobddManager manager(8);
  const Details failures =
      With(kFailed, RunChecks({.bdd = BddOf({0}, 8),
                               .reduced_nodes = 0,
                               .cflobdd = FoldTruthTable(table, manager)}));
  EXPECT_THAT(failures,
              IsSupersetOf({Key("quasi_reduced_size"), Key("canonicity_apply"),
                            Key("canonicity_folding"), Key("patch_equivalence"),
                            Key("middles_and_exits"), Key("vertices_bound"),
                            Key("edges_bound"), Key("grouping_sizes")}));

  for (Value& value : table) value = random.Below(3);
  EXPECT_THAT(
      With(kFailed, RunChecks({.bdd = BddOf({0}, 8),
                               .cflobdd = FoldTruthTable(table, manager)})),
      IsSupersetOf({Key("relation_many_one"), Key("phi_onto"),
                    Key("level_locality"), Key("groupings_bound"),
                    Key("reduced_groupings_bound"),
                    Key("reduced_edges_bound")}));
}

TEST(Damage, OneRowOfTheTable) {
  Random random(10);
  for (const Grammar& grammar : AllGrammars()) {
    for (int round = 0; round < 20; ++round) {
      const CflobddManager manager(6, {.grammar = grammar});
      Table table = RandomTable(6, random);
      CheckSubject subject = {
          .bdd = BddOf(table, manager.decomposition().variables())};
      Value& value = table[random.Below(table.size())];
      value = value == 0;
      subject.cflobdd = FoldTruthTable(table, manager);
      ASSERT_THAT(
          With(kFailed, RunChecks(subject)),
          IsSupersetOf({Key("canonicity_apply"), Key("canonicity_folding"),
                        Key("patch_equivalence")}));
    }
  }
}

TEST(Damage, TheDiagramFromApplyInAnotherManager) {
  CheckSubject subject = Converted(BddOf(F0(), 4), CflobddManager(3));
  const CflobddManager other(3);
  subject.by_apply = other.Projection(0) + other.Projection(2);
  EXPECT_TRUE(AllPass(subject));
  subject.by_apply = other.Projection(0) | other.Projection(2);
  EXPECT_EQ(
      With(kFailed, RunChecks(subject)),
      (Details{
          {"canonicity_apply",
           "the diagrams differ where just the variables {x0 x2} are 1"}}));
}

TEST(Damage, AFunctionThatIsNotTight) {
  CheckSubject subject = Converted(BddOf(F0(), 128), CflobddManager(128));
  subject.tight_k = 7;
  EXPECT_THAT(With(kFailed, RunChecks(subject)),
              UnorderedElementsAre(Key("tight_nodes"), Key("tight_injective"),
                                   Key("tight_groupings")));
}

// Example 4.1 and what follows from it, ready to be damaged. The pairs are
// (n0, g2), (n0, g0), (n1, g0) and (n2, g1).
class DamagedExample : public ::testing::Test {
 protected:
  MockGrouping& head() { return diagrams_.cflobdd.groupings.back(); }
  Relation Rewalk() const { return Relate(diagrams_).value(); }

  Diagrams diagrams_ = DiagramsOf(Example41());
  Relation relation_ = Rewalk();
  Phi phi_ = PhiOf(diagrams_, relation_).value();
};

TEST_F(DamagedExample, Invariants) {
  head().b[0].returns = {1, 0};
  EXPECT_THAT(Failure(CheckInvariants(diagrams_.cflobdd)),
              HasSubstr("invariant 2b fails at middle 0 of g2"));
}

TEST_F(DamagedExample, MatchedPaths) {
  // A level-2 head whose B-callees are of level 0.
  const MockConnection to_exit_0 = {1, {0}};
  diagrams_.cflobdd.groupings.push_back(
      {3, {2, {0, 1, 2}}, {to_exit_0, {1, {1}}, {1, {2}}}});
  EXPECT_EQ(Failure(CheckMatchedPaths(diagrams_.cflobdd, 4)),
            "matched paths have 11 edges, not 16");
}

TEST_F(DamagedExample, QuasiReducedSize) {
  EXPECT_TRUE(CheckQuasiReducedSize(diagrams_.bdd.widths(), 2).ok());
  EXPECT_THAT(Failure(CheckQuasiReducedSize(diagrams_.bdd.widths(), 1)),
              HasSubstr("|B| = 6 is more than 3 times the 1"));
}

TEST_F(DamagedExample, CoversMissesAGrouping) {
  head().b[1] = {0, {2, 2}};
  EXPECT_EQ(Failure(CheckCovers(diagrams_, Rewalk())),
            "no node is related to g1");
}

TEST_F(DamagedExample, CoversMissesANode) {
  relation_.pairs[2].node = {0, 0};
  EXPECT_EQ(Failure(CheckCovers(diagrams_, relation_)),
            "node 0 at depth 1 is related to no grouping of level 0");
  EXPECT_THAT(Failure(PhiOf(diagrams_, relation_).status()),
              HasSubstr("not well defined"));
}

TEST_F(DamagedExample, CoversAnUnalignedDepth) {
  relation_.pairs[0].node = {1, 0};
  EXPECT_THAT(Failure(CheckCovers(diagrams_, relation_)),
              HasSubstr("no span of that shape starts at that depth"));
}

TEST_F(DamagedExample, PatchEquivalenceOfExits) {
  head().b[1].returns = {1};
  EXPECT_EQ(Failure(CheckPatchEquivalence(diagrams_, Rewalk())),
            "node 0 at depth 0 and g2, after []: [10] leads to exit 1 but to "
            "the patch's leaf 2");
}

TEST_F(DamagedExample, PatchEquivalenceOfValues) {
  diagrams_.cflobdd.values[1] = 99;
  EXPECT_THAT(Failure(CheckPatchEquivalence(diagrams_, relation_)),
              HasSubstr("[01] leads to exit 1 with the value 99, but the BDD "
                        "gives 11"));
}

TEST_F(DamagedExample, ManyOne) {
  relation_.pairs[3].node = relation_.pairs[2].node;
  EXPECT_EQ(Failure(CheckManyOne(relation_)),
            "node 0 at depth 1 and g0, after [0]: the node is also related to "
            "g1 of the same shape, after [1]");
}

TEST_F(DamagedExample, AnExtraMiddle) {
  head().b.push_back({1, {0}});
  EXPECT_THAT(Failure(CheckMiddlesAndExits(diagrams_, Rewalk())),
              HasSubstr("3 middles, but the patch of height 1 has 2 leaves"));
  EXPECT_THAT(Failure(CheckGroupingSizes(diagrams_, phi_)),
              HasSubstr("3 middles and 3 exits, but the widths are 2 and 3"));
}

TEST_F(DamagedExample, AnExtraExit) {
  head().exits = 4;
  diagrams_.cflobdd.values.push_back(13);
  EXPECT_THAT(Failure(CheckMiddlesAndExits(diagrams_, Rewalk())),
              HasSubstr("4 exits, but the patch of height 2 has 3 leaves"));
  EXPECT_THAT(Failure(CheckPatchEquivalence(diagrams_, Rewalk())),
              HasSubstr("only 3 of 4 exits"));
  EXPECT_THAT(Failure(CheckGroupingSizes(diagrams_, phi_)),
              HasSubstr("4 exits, but the widths"));
}

TEST_F(DamagedExample, TooManyReturnEdges) {
  head() = {1, head().a, {{0, {0, 0}}, {1, {0}}}};
  EXPECT_EQ(Failure(CheckGroupingSizes(diagrams_, phi_)),
            "g2 has 3 B-return edges for 2 middles and 1 exits");
}

TEST_F(DamagedExample, Onto) {
  phi_.entries.back().grouping = 0;
  EXPECT_EQ(Failure(CheckOnto(diagrams_.cflobdd, phi_)),
            "Phi maps nothing to g1");
}

TEST_F(DamagedExample, CountsMayReachTheirBoundsButNotPassThem) {
  const WidthProfile& widths = diagrams_.bdd.widths();
  EXPECT_TRUE(CheckLevelLocality({.levels = {{2}, {6}}}, widths).ok());
  EXPECT_EQ(Failure(CheckLevelLocality({.levels = {{2}, {7}}}, widths)),
            "level 1 has 7 groupings, but |B| = 6");
  const mpz_class edges = SizeBounds(widths, diagrams_.decomposition).edges;
  EXPECT_TRUE(CheckBound(11, edges).ok());
  EXPECT_EQ(Failure(CheckBound(12, edges)),
            "there are 12, but the bound is 11");
}

TEST(Tight, DuplicationDoesNotCascadeAndDamageShows) {
  const CflobddManager manager(128);
  Diagrams f7 = {Tight(7), ToMock(ToCflobdd(Tight(7), manager)).value(),
                 manager.decomposition()};
  const Relation relation = Relate(f7).value();
  // At level 6, each of the 128 Φ(n_i, 6) copies the nodes at 3/4 depth. At
  // level 5, the 129 groupings of those nodes copy the false node below them.
  // So the copies do not multiply from level to level.
  const std::vector<Duplication> levels = DuplicationByLevel(f7, relation);
  EXPECT_EQ(levels[7].most, 1);
  EXPECT_EQ(levels[6].most, 128);
  EXPECT_EQ(levels[5].most, 129);

  Phi phi = PhiOf(f7, relation).value();
  const uint32_t id = phi.At({64, 5}, ShapeId{5}).value();
  MockGrouping& grouping = f7.cflobdd.groupings[id];
  for (MockConnection& b : grouping.b) b.returns.resize(1);
  EXPECT_EQ(Failure(CheckTightGroupings(f7.cflobdd, phi, 7)),
            "Phi(n_5, 5) has only 129 B-return edges");
  grouping.b.pop_back();
  EXPECT_EQ(Failure(CheckTightGroupings(f7.cflobdd, phi, 7)),
            "Phi(n_5, 5) has 128 middles and 129 exits, not 129 of each");

  const uint32_t other = phi.At({64, 2}, ShapeId{3}).value();
  for (Phi::Entry& entry : phi.entries) {
    if (entry.from == StratifiedNode{{64, 9}, ShapeId{3}})
      entry.grouping = other;
  }
  EXPECT_THAT(Failure(CheckTightInjective(phi, 7)),
              HasSubstr("Phi(n_2, 3) = Phi(n_9, 3)"));
  EXPECT_EQ(Failure(CheckTightNodes(Tight(8).widths(), 7)),
            "|B| = 2632, not 1294");
}

}  // namespace
}  // namespace cflobdd
