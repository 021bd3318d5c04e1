// The families of the results beyond the paper, and what the docs say of them.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "convert/bounds.h"
#include "convert/convert.h"
#include "families/family.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using ::testing::HasSubstr;

Definition DefinitionOf(const std::string& text) {
  return ParseMembers(text).value().at(0).Define().value();
}

// The paper's Φ written naively: one grouping for each node and span, with all
// its connections spelled out.
class NaiveSizes {
 public:
  NaiveSizes(const QuasiReducedBdd& bdd, const Decomposition& tree)
      : bdd_(bdd), tree_(tree) {
    Phi(tree.top(), 0, 0);
  }

  PaperSize size;

 private:
  struct Image {
    uint32_t grouping = 0;
    std::vector<uint32_t> leaves;
  };

  const Image& Phi(ShapeId id, Variable depth, uint32_t node) {
    Image& image = images_[{id, depth, node}];
    if (!image.leaves.empty()) return image;
    std::map<uint32_t, uint32_t> exits;
    std::vector<uint32_t> text;
    const auto returns_to = [&](uint32_t leaf) {
      if (exits.emplace(leaf, exits.size()).second)
        image.leaves.push_back(leaf);
      text.push_back(exits[leaf]);
    };
    size_t middles = 0;
    if (id == kLeafShape) {
      returns_to(bdd_.children(depth, node).low);
      returns_to(bdd_.children(depth, node).high);
    } else {
      const Image& a = Phi(tree_[id].a, depth, node);
      text.push_back(a.grouping);
      middles = a.leaves.size();
      for (const uint32_t middle : a.leaves) {
        const Image& b =
            Phi(tree_[id].b, depth + tree_[tree_[id].a].variables, middle);
        text.push_back(b.grouping);
        for (const uint32_t leaf : b.leaves) returns_to(leaf);
      }
    }
    const auto [entry, is_new] =
        groupings_.try_emplace({id, text}, groupings_.size());
    image.grouping = entry->second;
    size.groupings += is_new;
    if (is_new && id != kLeafShape) {
      size.vertices += 1 + middles + exits.size();
      size.edges += text.size() + middles;
    }
    return image;
  }

  const QuasiReducedBdd& bdd_;
  const Decomposition& tree_;
  std::map<std::tuple<ShapeId, Variable, uint32_t>, Image> images_;
  std::map<std::pair<ShapeId, std::vector<uint32_t>>, uint32_t> groupings_;
};

// The layers and the formula are two definitions, which share no code.
Cflobdd BuildByEveryRoute(const std::string& name) {
  const Definition f = DefinitionOf(name);
  const CflobddManager manager(f.variables);
  const QuasiReducedBdd layers =
      *f.layers(manager.decomposition().variables(), nullptr);
  Cflobdd converted = ToCflobdd(layers, manager);
  EXPECT_EQ(layers, *QuasiReducedBdd::FromBdd(f.bdd(BddManager(f.variables))))
      << name;
  EXPECT_EQ(converted, f.cflobdd(manager)) << name;
  return converted;
}

TEST(TheoremFamilies, HaveTheSizesThatAnotherProgramCounted) {
  const struct {
    const char* name;
    uint64_t nodes;
    PaperSize size;
  } rows[] = {
      {"tightest:k=4", 285, {185, 2196, 7740}},
      {"tightest:k=8", 1791, {2238, 339380, 17385133}},
      {"tightest:k=10", 6694, {10441, 5297195, 1083261697}},
      {"tightest_vertices:k=4", 252, {129, 1103, 2568}},
      {"tightest_vertices:k=8", 1162, {1475, 122665, 3371316}},
      {"tightest_vertices:k=10", 4147, {6606, 1870280, 204789032}},
      {"unshared:k=4", 284, {118, 1618, 6816}},
      {"unshared:k=6", 697, {410, 18680, 294591}},
      {"unshared:k=8", 2698, {1694, 271182, 17250470}},
      {"trinomial_code:variables=64,lag=3", 737, {60, 651, 2007}},
      {"trinomial_code:variables=512,lag=4", 12521, {203, 4488, 26451}},
      {"trinomial_code:variables=512,lag=6", 47801, {651, 49672, 918499}},
      {"fragile:levels=4,bits=1,restricted=0", 437, {63, 322, 484}},
      {"fragile:levels=4,bits=1,restricted=1", 430, {71, 369, 550}},
      {"fragile:levels=4,bits=2,restricted=0", 2210, {104, 589, 991}},
      {"fragile:levels=4,bits=2,restricted=1", 2192, {398, 3255, 5750}},
      {"fragile:levels=6,bits=1,restricted=0", 2163, {115, 617, 936}},
      {"fragile:levels=6,bits=1,restricted=1", 2147, {195, 1273, 1990}},
  };
  for (const auto& [name, nodes, size] : rows) {
    const Cflobdd f = BuildByEveryRoute(name);
    EXPECT_EQ(SizeOf(f)->total, size) << name;
    EXPECT_EQ(
        SizeOf(ToBdd(f, BddManager(f.manager().variables())))->widths.nodes(),
        nodes)
        << name;
  }
}

TEST(TheoremFamilies, HaveTheSizesOfTheNaiveDefinition) {
  for (const char* text : {"tightest:k=1..5", "tightest_vertices:k=2..6",
                           "unshared:k=2..6/2", "stretched:k=1..3,level=5..7",
                           "fragile:levels=1..3,bits=1..3,restricted=0,1",
                           "trinomial_code:variables=2,3,21,64,lag=2,3,5"}) {
    const std::vector<Member> members = *ParseMembers(text);
    for (const Member& member : members) {
      const Cflobdd f = BuildByEveryRoute(member.name());
      const Decomposition& tree = f.manager().decomposition();
      const auto layers = *member.Define()->layers(tree.variables(), nullptr);
      EXPECT_EQ(SizeOf(f)->total, NaiveSizes(layers, tree).size)
          << member.name();
    }
  }
}

TEST(TheoremFamilies, TheTrinomialCodeIsTheKernelOfItsMatrix) {
  const std::string name = "trinomial_code:variables=13,lag=3";
  const auto matrix = DefinitionOf(name).check_matrix();
  const oracle::TruthTable table = oracle::Tabulate(BuildByEveryRoute(name));
  for (uint32_t row = 0; row < table.rows.size(); ++row) {
    const auto x = [&](int i) { return i >= 0 && table.Bit(row, 2 * i); };
    bool holds = true;
    for (int i = 0; i < 6; ++i)
      holds &= table.Bit(row, 2 * i + 1) == (x(i) + x(i - 1) + x(i - 3)) % 2;
    uint32_t sums = 0;
    for (Variable v = 0; v < 13; ++v) {
      for (const uint32_t i : matrix[v]) sums ^= table.Bit(row, v) << i;
    }
    ASSERT_EQ(table.rows[row], Value(holds));
    ASSERT_EQ(sums == 0, holds);
  }
}

TEST(TheoremFamilies, RefuseWhatTheyCannotBuild) {
  const auto refusal = [](const char* text) {
    return std::string(ParseMembers(text).status().message());
  };
  EXPECT_THAT(refusal("unshared:k=3"), HasSubstr("must be even"));
  EXPECT_THAT(refusal("stretched:k=3,level=4"), HasSubstr("cannot hold"));
  EXPECT_THAT(refusal("fragile:levels=26,bits=9"), HasSubstr("2^30"));
  for (const char* name :
       {"tightest:30", "tightest_vertices:30", "unshared:30",
        "stretched:k=30,level=30", "trinomial_code:variables=512,lag=63",
        "fragile:levels=10,bits=3", "fragile:levels=20,bits=9"}) {
    const Definition f = DefinitionOf(name);
    const auto budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 20});
    EXPECT_TRUE(
        absl::IsResourceExhausted(f.layers(f.variables, budget).status()))
        << name;
  }
}

TEST(Fragile, FourOperationsAreExponential) {
  const Cflobdd f = BuildByEveryRoute("fragile:levels=6,bits=2");
  const Variable z = f.Support()->back();
  const Cflobdd not_z = ~f.manager().Projection(z);
  EXPECT_EQ(SizeOf(f)->total.edges, 2093);
  EXPECT_EQ(SizeOf(f.Restrict({{z, false}}))->total.edges, 170894);
  for (const Cflobdd& result :
       {f.Restrict({{z, false}}), f & not_z, f.ForAll({z}), (~f).Exists({z})})
    EXPECT_GE(*result.CountNodes(), (1 << 12) - 12);
}

// The restriction would have 2^48 groupings, and the budget is 16 MiB.
TEST(Fragile, QuestionsStayCheap) {
  const Definition definition = DefinitionOf("fragile:levels=12,bits=4");
  const CflobddManager manager(
      definition.variables,
      {.budget = std::make_shared<Budget>(Limits{.max_memory = 16 << 20})});
  const Cflobdd f = definition.cflobdd(manager);
  const std::vector<Variable> read = *f.Support();
  const Cflobdd z = manager.Projection(read.back());
  // Two addresses of 6 bits, and 3 of the 4 values of z and s_i.
  EXPECT_EQ(*f.CountModels(), mpz_class(48 * 3) << (definition.variables - 14));
  Cflobdd any = z;
  for (int i = 0; i < 48; ++i) {
    EXPECT_EQ(f.Implies(any), absl::StatusOr<bool>(false)) << i;
    any |= manager.Projection(read[i]);
  }
  EXPECT_EQ(f.Implies(any), absl::StatusOr<bool>(true));
  CubeEnumerator cubes = f.Cubes();
  for (int i = 0; i < 100; ++i)
    EXPECT_TRUE(*manager.FromCube(**cubes.Next()).Implies(f));
  EXPECT_EQ(*f.Evaluate(f.Sample(1, 1)->at(0)), Value(1));
  EXPECT_TRUE(absl::IsResourceExhausted(f.Without(z).status()));
}

TEST(ReducedBound, NeedsBothTerms) {
  const auto sizes = [](const std::string& name) {
    const Definition f = DefinitionOf(name);
    const CflobddManager manager(f.variables);
    const QuasiReducedBdd bdd = *f.layers(f.variables, nullptr);
    const uint64_t r = SizeOf(bdd).reduced_nodes;
    const mpz_class edges = SizeOf(ToCflobdd(bdd, manager))->total.edges;
    EXPECT_LE(edges, ReducedSizeBounds(r, manager.decomposition()).edges);
    return std::pair(static_cast<double>(r), edges.get_d());
  };
  const auto [wide, cubic] = sizes("tightest:k=14");
  EXPECT_GT(cubic, 10 * (4 * 8 * wide * wide));  // The height is 8.
  for (const int k : {1, 5}) {
    const auto [r, edges] = sizes(absl::StrCat("stretched:level=30,k=", k));
    const auto [same, fewer] = sizes(absl::StrCat("stretched:level=20,k=", k));
    EXPECT_EQ(r, same);
    EXPECT_GT(edges - fewer, 10 * r * r / 12);
    EXPECT_EQ(edges > r * r * r / 6, k == 1);
  }
}

// The paper says that under this tree the two sizes are linearly related.
TEST(LinearTree, ManyValuesBreakTheRelationBothWays) {
  const auto edges_per_node = [](Variable n, const auto& value) {
    const ManagerOptions linear = {.grammar = *Grammar::Named("linear")};
    const Bdd f =
        oracle::Build(oracle::TruthTable::Of(n, value), BddManager(n, linear));
    return SizeOf(ToCflobdd(f, CflobddManager(n, linear)))
               ->total.edges.get_d() /
           static_cast<double>(SizeOf(f)->widths.nodes());
  };
  // A number of k bits, a choice of a half, that half again, and a value.
  const auto compare_then_read = [&](uint32_t k) {
    return edges_per_node(2 * k + k / 2 + 1, [k](uint32_t row) {
      const uint32_t q = 1 << k / 2, rest = row >> k, number = rest / q / 2;
      const uint32_t half = rest / q % 2 == 1 ? number % q : number / q;
      return Value(half == rest % q ? row % (1 << k) : 0);
    });
  };
  EXPECT_GT(compare_then_read(6), 3 * compare_then_read(4));
  // The value is (i, s_i), for m data bits s before the address i.
  const auto addressed = [&](uint32_t bits) {
    return edges_per_node((1 << bits) + bits, [bits](uint32_t row) {
      const uint32_t i = row % (1 << bits);
      return Value(2 * i + (row >> (bits + i) & 1));
    });
  };
  EXPECT_LT(addressed(3), addressed(2) / 3);
}

}  // namespace
}  // namespace cflobdd
