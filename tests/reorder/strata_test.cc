// The sizes that are kept up to date against those of a fresh conversion.

#include "reorder/internal/strata.h"

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "base/random.h"
#include "convert/convert.h"
#include "families/family.h"
#include "gtest/gtest.h"

namespace cflobdd::internal {
namespace {

using reorder::Effort;
using reorder::kUnlimited;
using reorder::MovableBdd;
using reorder::SizeTally;
using reorder::Strata;

CflobddSize Converted(const MovableBdd& bdd, const QuasiReducedBdd& given,
                      const Grammar& grammar) {
  LayerBuilder builder(given.variables());
  for (uint32_t l = 0; l < bdd.layers(); ++l)
    builder.AddLayer(bdd.position(l), bdd.width(l),
                     [&](uint32_t i) { return bdd.nodes(l)[i]; });
  const CflobddManager manager(given.variables(), {.grammar = grammar});
  return SizeOf(ToCflobdd(std::move(builder).Finish(given.values()).value(),
                          manager))
      .value();
}

void MoveAtRandom(MovableBdd& bdd, Variable span, Random& random) {
  const Variable begin = random.Below(span - 5);
  const std::vector<uint32_t> shuffled = random.Permutation(6);
  switch (random.Below(6)) {
    case 0:
      return bdd.Save();
    case 1:
      return bdd.Restore();
    case 2:
      return bdd.Swap(random.Below(bdd.layers() - 1));
    default:
      bdd.Permute({begin, begin + 6},
                  [&](Variable p) { return begin + shuffled[p - begin]; });
  }
}

TEST(Strata, FollowRandomMovesExactly) {
  for (const std::string& name : Grammar::Names()) {
    for (const char* member :
         {"uniform:variables=9,values=3", "layered:variables=12,width=5"}) {
      SCOPED_TRACE(name + " " + member);
      const Grammar grammar = Grammar::Named(name).value();
      const Decomposition decomposition = grammar.Over(21).value();
      const auto budget = std::make_shared<Budget>();
      const QuasiReducedBdd given =
          ParseMembers(member)
              .value()[0]
              .Define()
              ->layers(decomposition.variables(), budget)
              .value();
      Effort effort(*budget);
      MovableBdd bdd(given, effort);
      bdd.Save();
      Strata strata(bdd, decomposition, budget);
      Random random(1, name);
      for (int move = 0; move < 1000; ++move) {
        MoveAtRandom(bdd, decomposition.variables(), random);
        // Some moves go unmeasured, and some measurements are cut short.
        if (random.Below(4) == 0) continue;
        const std::optional<SizeTally::Size> size =
            strata.Count(move % 400 == 7 ? 0 : kUnlimited);
        if (!size.has_value()) continue;
        const CflobddSize real = Converted(bdd, given, grammar);
        const PaperSize& expected = real.total;
        ASSERT_EQ(size->bytes +
                      (given.values().size() + 1) * sizeof(cfl::PackedValue),
                  real.stored_bytes);
        ASSERT_EQ(size->groupings, expected.groupings.get_ui());
        ASSERT_EQ(size->vertices, expected.vertices.get_ui());
        ASSERT_EQ(size->edges, expected.edges.get_ui());
      }
    }
  }
}

}  // namespace
}  // namespace cflobdd::internal
