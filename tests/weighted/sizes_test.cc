// The sizes of weighted diagrams, against known ones and against the
// definitions.

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/for_gmp.h"
#include "base/random.h"
#include "weighted/weighted.h"

namespace cflobdd {
namespace {

// Nodes, groupings, vertices and edges.
using Sizes = std::array<uint64_t, 4>;

template <typename ValueAt>
std::vector<Number> TableOf(int variables, ValueAt value_at) {
  std::vector<Number> table;
  for (uint64_t x = 0; x < uint64_t{1} << variables; ++x)
    table.emplace_back(value_at(x));
  return table;
}

void ExpectSizes(Sizes expected, const std::vector<Number>& table,
                 const Grammar& grammar = {}) {
  const int n = std::countr_zero(table.size());
  const ManagerOptions options = {.grammar = grammar};
  const WeightedDiagram bdd =
      WeightedBddManager(n, Field::kRational, options).FromTable(table);
  const PaperSize size =
      CflobddSizeOf(
          WeightedCflobddManager(n, Field::kRational, options).From(bdd))
          ->total;
  EXPECT_EQ((Sizes{BddSizeOf(bdd)->widths.nodes(), size.groupings.get_ui(),
                   size.vertices.get_ui(), size.edges.get_ui()}),
            expected);
}

int Sign(uint64_t bits) { return 1 - 2 * (std::popcount(bits) % 2); }

int ProductAt(uint64_t x) {
  int product = 1;
  for (int i = 0; i < 8; ++i) product *= (x >> (7 - i) & 1) != 0 ? i + 2 : 1;
  return product;
}

TEST(WeightedSizesTest, AreTheKnownOnes) {
  ExpectSizes({3, 2, 3, 4}, {0, 0, 0, 0});
  ExpectSizes({3, 2, 3, 4}, {3, 3, 3, 3});
  ExpectSizes({2, 1, 0, 0}, {2, 6});
  ExpectSizes({4, 4, 4, 7}, {5, 5, 7, 5});
  ExpectSizes({5, 4, 5, 7}, {0, 0, 2, 6});
  ExpectSizes({5, 4, 5, 7}, {2, 6, 0, 0});
  ExpectSizes({3, 3, 3, 4}, {2, 6, -1, -3});
  ExpectSizes({5, 4, 5, 9}, {1, 0, 0, 1});
  ExpectSizes({12, 12, 25, 41},
              {1, 2, 0, 3, 2, 4, 0, 6, 0, 0, 0, 0, 0, 1, 5, 0});
  ExpectSizes({11, 11, 25, 41},
              {1, 2, 0, 3, 1, 2, 0, 4, 0, 0, 0, 0, 1, 2, 0, 3});
  ExpectSizes({4, 4, 4, 7},
              TableOf(2, [](uint64_t x) { return Sign(x & x >> 1 & 0x5555); }));
  ExpectSizes({7, 5, 7, 11},
              TableOf(4, [](uint64_t x) { return Sign(x & x >> 1 & 0x5555); }));
  ExpectSizes({25, 7, 13, 19}, TableOf(16, [](uint64_t x) {
                return Sign(x & x >> 1 & 0x5555);
              }));
  ExpectSizes({40, 11, 29, 45}, TableOf(16, [](uint64_t x) {
                return ((x ^ x >> 1) & 0x5555) == 0;
              }));
  ExpectSizes({46, 26, 106, 163},
              TableOf(8, [](uint64_t x) { return Sign(x >> 4 & x); }));
  ExpectSizes({11, 9, 25, 41},
              TableOf(4, [](uint64_t x) { return x == 0 || x == 15; }));
  ExpectSizes({47, 17, 65, 105},
              TableOf(16, [](uint64_t x) { return x == 0 || x == 65535; }));
  ExpectSizes({47, 17, 67, 116},
              TableOf(16, [](uint64_t x) { return std::popcount(x) == 1; }));
  ExpectSizes({33, 17, 64, 100},
              TableOf(16, [](uint64_t x) { return x == 46285; }));
  ExpectSizes({32, 16, 53, 94},
              TableOf(16, [](uint64_t x) { return Sign(x & x >> 1); }));
  ExpectSizes({33, 13, 50, 90},
              TableOf(16, [](uint64_t x) { return std::popcount(x) % 2; }));
  ExpectSizes({17, 5, 12, 16}, TableOf(16, [](uint64_t x) { return Sign(x); }));
  ExpectSizes({32, 16, 53, 94},
              TableOf(16, [](uint64_t x) { return 1 + std::popcount(x) % 2; }));
  ExpectSizes({29, 18, 75, 130},
              TableOf(8, [](uint64_t x) { return std::popcount(x) > 4; }));
  ExpectSizes({17, 5, 12, 16},
              TableOf(16, [](uint64_t x) { return 1 << std::popcount(x); }));
  ExpectSizes({9, 15, 21, 28},
              TableOf(8, [](uint64_t x) { return Number::PowerOfTwo(x); }));
  ExpectSizes({9, 15, 21, 28},
              TableOf(8, [](uint64_t x) { return ProductAt(x); }));
  ExpectSizes({138, 92, 377, 708},
              TableOf(16, [](uint64_t x) { return std::popcount(x); }));
  ExpectSizes({257, 298, 520, 895}, TableOf(8, [](uint64_t x) { return x; }));
  ExpectSizes({36, 24, 42, 68},
              TableOf(8, [](uint64_t x) { return (x >> 4) * (x & 15); }));
  ExpectSizes({114, 144, 380, 649}, TableOf(8, [](uint64_t x) {
                return mpq_class(1, internal::ForGmp(1 + (x >> 4) + (x & 15)));
              }));
  ExpectSizes({32, 18, 65, 104},
              TableOf(16, [](uint64_t x) { return x == 46285 ? 3 : 1; }));
  ExpectSizes({130, 108, 537, 913}, TableOf(8, [](uint64_t x) {
                return static_cast<int>(x * x * x % 257 % 5) - 2;
              }));
  ExpectSizes({10459, 4681, 39075, 87652}, TableOf(16, [](uint64_t x) {
                return static_cast<int>(x * x * x % 65537 % 3) - 1;
              }));
}

// A node is a scaled piece of the table. A grouping is what such a piece does
// over a span: the factor and the scaled rest after each assignment.
class NaiveSizes {
 public:
  using Piece = std::vector<mpq_class>;

  NaiveSizes(const Piece& table, const Decomposition& tree) : tree_(tree) {
    for (size_t count = 1; count <= table.size(); count *= 2)
      sizes[0] += Cut(table, count).rests.size();
    Visit(tree.top(), table);
  }

  Sizes sizes = {};

 private:
  struct Cuts {
    std::vector<Piece> rests;  // Distinct.
    std::string signature;
  };

  static mpq_class Rescale(Piece& piece) {
    mpq_class factor = 0;
    for (mpq_class& value : piece) {
      if (factor == 0) factor = value;
      if (factor != 0) value /= factor;
    }
    return factor;
  }

  static Cuts Cut(Piece piece, size_t count) {
    Rescale(piece);
    Cuts cuts;
    const size_t length = piece.size() / count;
    for (size_t i = 0; i < count; ++i) {
      Piece rest(piece.data() + i * length, piece.data() + (i + 1) * length);
      const mpq_class factor = Rescale(rest);
      const size_t exit =
          std::find(cuts.rests.begin(), cuts.rests.end(), rest) -
          cuts.rests.begin();
      if (exit == cuts.rests.size()) cuts.rests.push_back(rest);
      absl::StrAppend(&cuts.signature, factor.get_str(), ">", exit, " ");
    }
    return cuts;
  }

  Cuts Over(ShapeId shape, const Piece& piece) const {
    return Cut(piece, size_t{1} << tree_[shape].variables);
  }

  void Visit(ShapeId shape, const Piece& piece) {
    const Cuts whole = Over(shape, piece);
    if (!seen_.emplace(shape, whole.signature).second) return;
    ++sizes[1];
    if (shape == kLeafShape) return;
    const std::vector<Piece> middles = Over(tree_[shape].a, piece).rests;
    sizes[2] += 1 + middles.size() + whole.rests.size();
    sizes[3] += 1 + 2 * middles.size();
    Visit(tree_[shape].a, piece);
    for (const Piece& middle : middles) {
      sizes[3] += Over(tree_[shape].b, middle).rests.size();
      Visit(tree_[shape].b, middle);
    }
  }

  const Decomposition& tree_;
  std::set<std::pair<ShapeId, std::string>> seen_;
};

TEST(WeightedSizesTest, FollowTheDefinitionsUnderEveryDecomposition) {
  Random random(1);
  for (int i = 0; i < 400 && !HasFailure(); ++i) {
    const Variable n = random.Below(7);
    const Grammar grammar =
        *Grammar::Named(Grammar::Names()[i % Grammar::Names().size()]);
    const uint64_t mask = random.Next() | random.Next(), salt = random.Next();
    const std::vector<Number> table =
        TableOf(static_cast<int>(n), [&](uint64_t x) {
          return static_cast<int>(Random(salt + (x & mask)).Below(2 + i % 3)) -
                 i % 2;
        });
    const Decomposition tree = *grammar.Over(n);
    NaiveSizes::Piece padded;
    for (const Number& value : table)
      padded.insert(padded.end(), size_t{1} << (tree.variables() - n),
                    *value.AsFraction());
    ExpectSizes(NaiveSizes(padded, tree).sizes, table, grammar);
  }
}

}  // namespace
}  // namespace cflobdd
