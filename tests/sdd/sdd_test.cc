#include "sdd/sdd.h"

#include <gtest/gtest.h>

#include <bit>
#include <map>
#include <set>
#include <string>

#include "absl/strings/str_cat.h"
#include "convert/convert.h"
#include "families/family.h"
#include "sdd/checks.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using oracle::TruthTable;

constexpr SddForm kForms[] = {SddForm::kCompressed, SddForm::kVariableShift,
                              SddForm::kUncompressed};

// The three diagrams by their definitions. A function is its column of 0 and 1.
class NaiveSdds {
 public:
  NaiveSdds(const TruthTable& table, const Decomposition& vtree)
      : vtree_(vtree) {
    std::string column;
    for (Value value : table.rows) {
      column.append(1 << (vtree.variables() - table.variables),
                    value == Value(0) ? '0' : '1');
    }
    Compress(vtree.top(), 0, column);
    Leads(vtree.top(), 0, column, "1");
  }

  SddSize SizeOf(SddForm form) const {
    SddSize size;
    for (const auto& [name, elements] : nodes_.at(form)) {
      ++size.nodes;
      size.elements += elements;
    }
    return size;
  }

 private:
  // What is left after each assignment to the first variables.
  std::vector<std::string> Cut(const std::string& column, ShapeId first) const {
    const size_t length = column.size() >> vtree_[first].variables;
    std::vector<std::string> pieces;
    for (size_t i = 0; i < column.size(); i += length)
      pieces.push_back(column.substr(i, length));
    return pieces;
  }

  static std::string Where(const std::vector<std::string>& pieces,
                           const std::string& piece) {
    std::string column;
    for (const std::string& other : pieces)
      column += other == piece ? '1' : '0';
    return column;
  }

  static bool IsFlat(const std::string& column) {
    return column.find_first_not_of(column[0]) == std::string::npos;
  }

  void Compress(ShapeId shape, Variable start, const std::string& column) {
    if (shape == kLeafShape) return;
    const std::vector<std::string> pieces = Cut(column, vtree_[shape].a);
    const std::set subs(pieces.begin(), pieces.end());
    for (const std::string& sub : subs) {
      // If the subs are constants, the prime of false is trimmed away.
      if (sub.find('1') != std::string::npos ||
          !std::all_of(subs.begin(), subs.end(), IsFlat))
        Compress(vtree_[shape].a, start, Where(pieces, sub));
      Compress(vtree_[shape].b, start + vtree_[vtree_[shape].a].variables, sub);
    }
    if (subs.size() == 1 || std::all_of(subs.begin(), subs.end(), IsFlat))
      return;
    const std::string name = absl::StrCat(static_cast<int>(shape), ":", column);
    nodes_[SddForm::kVariableShift][name] = subs.size();
    nodes_[SddForm::kCompressed][absl::StrCat(start, ":", name)] = subs.size();
  }

  // Names the node that says that the span leads from one residual to another.
  std::string Leads(ShapeId shape, Variable start, const std::string& from,
                    const std::string& to) {
    const std::string column = Where(Cut(from, shape), to);
    if (IsFlat(column)) return column.substr(0, 1);
    if (shape == kLeafShape) return absl::StrCat("x", start, "=", column);
    const Shape& parts = vtree_[shape];
    std::vector<std::string> middles, subs;
    for (const std::string& piece : Cut(from, parts.a)) {
      if (std::count(middles.begin(), middles.end(), piece) > 0) continue;
      middles.push_back(piece);
      subs.push_back(
          Leads(parts.b, start + vtree_[parts.a].variables, piece, to));
    }
    if (middles.size() == 1) return subs[0];
    if (std::all_of(subs.begin(), subs.end(),
                    [](const std::string& sub) { return sub.size() == 1; })) {
      return Leads(
          parts.a, start, from,
          middles[std::find(subs.begin(), subs.end(), "1") - subs.begin()]);
    }
    std::string name = absl::StrCat(start, ":", static_cast<int>(shape), "(");
    for (size_t i = 0; i < middles.size(); ++i) {
      absl::StrAppend(&name, Leads(parts.a, start, from, middles[i]), ",",
                      subs[i], ";");
    }
    nodes_[SddForm::kUncompressed][name] = middles.size();
    return absl::StrCat("n",
                        numbers_.emplace(name, numbers_.size()).first->second);
  }

  const Decomposition& vtree_;
  std::map<std::string, size_t> numbers_;
  std::map<SddForm, std::map<std::string, size_t>> nodes_ = {
      {kForms[0], {}}, {kForms[1], {}}, {kForms[2], {}}};
};

std::string RandomTree(Variable variables, Random& random) {
  if (variables == 1) return "x";
  const Variable left = 1 + random.Below(variables - 1);
  const std::string a = RandomTree(left, random);
  return absl::StrCat("(", a, " ", RandomTree(variables - left, random), ")");
}

Grammar RandomVtree(Variable variables, Random& random) {
  const std::string tree = RandomTree(variables, random);
  return *Grammar::Parse("T -> " + tree.substr(1, tree.size() - 2));
}

TEST(SddTest, AgreesWithTheDefinitionsOnRandomFunctionsAndVtrees) {
  Random random(1);
  for (int i = 0; i < 500 && !HasFailure(); ++i) {
    const Variable n = i < 492 ? i % 9 : 11;
    const TruthTable table = TruthTable::Random(n, 2 + random.Below(3), random);
    const BddManager manager(
        n, {.grammar = RandomVtree(std::max<Variable>(n + i % 2, 2), random)});
    const Bdd bdd = Build(table, manager);
    const NaiveSdds naive(table, manager.decomposition());
    for (SddForm form : kForms) {
      SCOPED_TRACE(absl::StrCat(i, " ", SddFormName(form)));
      const Sdd sdd = *ToSdd(bdd, form);
      EXPECT_EQ(sdd.size(), naive.SizeOf(form));
      EXPECT_EQ(*sdd.CountModels(), table.Models());
      for (uint32_t row = 0; row < table.rows.size(); row += 1 + i % 5) {
        ASSERT_EQ(sdd.Evaluate([&](Variable v) { return table.Bit(row, v); }),
                  table.rows[row] != Value(0));
      }
      for (const CheckResult& check :
           CheckSdd(sdd, *QuasiReducedBdd::FromBdd(bdd)))
        EXPECT_EQ(check.outcome, CheckResult::Outcome::kPassed) << check.name;
    }
  }
}

// The sizes of the SDDs are those of UCLA's library.
TEST(SddTest, HasTheKnownSizes) {
  using Sizes = std::array<uint64_t, 4>;  // Of the SDD, and of the VS-SDD.
  const struct {
    Variable n;
    bool (*holds)(uint32_t row);
    Sizes balanced, right_linear, left_linear;
  } cases[] = {{2,
                [](uint32_t x) { return x == 0 || x == 3; },
                {1, 2, 1, 2},
                {1, 2, 1, 2},
                {1, 2, 1, 2}},
               {16,
                [](uint32_t x) { return (x & 0x5555) == (x >> 1 & 0x5555); },
                {26, 52, 7, 14},
                {22, 44, 22, 44},
                {29, 71, 29, 71}},
               {4,
                [](uint32_t x) { return x == 0 || x == 15; },
                {6, 13, 4, 9},
                {5, 10, 5, 10},
                {9, 20, 9, 20}},
               {16,
                [](uint32_t x) { return x == 0 || x == 0xffff; },
                {52, 107, 14, 31},
                {29, 58, 29, 58},
                {69, 152, 69, 152}},
               {16,
                [](uint32_t x) { return std::popcount(x) == 1; },
                {50, 111, 12, 29},
                {29, 58, 29, 58},
                {56, 139, 56, 139}},
               {16,
                [](uint32_t x) { return x == 46285; },
                {26, 52, 19, 38},
                {15, 30, 15, 30},
                {29, 58, 29, 58}},
               {16,
                [](uint32_t x) { return std::popcount(x) % 2 == 1; },
                {29, 58, 7, 14},
                {29, 58, 29, 58},
                {29, 58, 29, 58}},
               {8,
                [](uint32_t x) { return std::popcount(x) > 4; },
                {25, 58, 14, 36},
                {19, 38, 19, 38},
                {52, 150, 52, 150}}};
  for (const auto& c : cases) {
    std::string left = "x x";
    for (Variable i = 2; i < c.n; ++i) left = absl::StrCat("(", left, ") x");
    const Bdd bdd = Build(TruthTable::Of(c.n, c.holds), BddManager(c.n));
    for (const auto& [grammar, sizes] :
         {std::pair(Grammar(), c.balanced),
          {*Grammar::Named("linear"), c.right_linear},
          {*Grammar::Parse("T -> " + left), c.left_linear}}) {
      const Cflobdd f =
          ToCflobdd(bdd, CflobddManager(c.n, {.grammar = grammar}));
      const SddSize plain = ToSdd(f)->size();
      const SddSize shifted = ToSdd(f, SddForm::kVariableShift)->size();
      EXPECT_EQ(
          (Sizes{plain.nodes, plain.elements, shifted.nodes, shifted.elements}),
          sizes);
    }
  }
}

Cflobdd MemberOf(const std::string& name, const ManagerOptions& options = {}) {
  const Definition f = *ParseMembers(name)->at(0).Define();
  return f.cflobdd(CflobddManager(f.variables, options));
}

TEST(SddTest, TagsHasAPrimeForEachWord) {
  // With 256 variables and 4 letters there are 5 layers.
  const Sdd sdd = *ToSdd(MemberOf("tags:k=8,letters=4"));
  EXPECT_EQ(sdd.size().elements, 22765);
  std::set<Sdd::Link> level = {sdd.root()};
  for (int layer = 1; layer <= 5; ++layer) {
    std::set<Sdd::Link> primes;
    for (Sdd::Link link : level) {
      for (const Sdd::Element& element : sdd.elements(link.node)) {
        if (element.sub.node != Sdd::NodeId::kFalse)
          primes.insert(element.prime);
      }
    }
    EXPECT_GE(primes.size(), 1 << 2 * layer);
    level = primes;
  }
  const ManagerOptions halves = {.grammar = *Grammar::Named("left2")};
  EXPECT_EQ(ToSdd(MemberOf("tags:k=8", halves))->size().elements, 3335);
  EXPECT_EQ(ToSdd(MemberOf("lookup:k=5"))->size().elements, 136);
}

TEST(SddTest, SharesShapesAtAnySizeAndKeepsToTheBudget) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 20});
  {
    const Cflobdd parity = MemberOf("parity:k=30", {budget});
    const Sdd sdd = *ToSdd(parity, SddForm::kVariableShift);
    EXPECT_EQ(sdd.size(), (SddSize{59, 118}));
    EXPECT_TRUE(absl::IsResourceExhausted(WithoutShifts(sdd).status()));
    EXPECT_TRUE(absl::IsResourceExhausted(
        ToSdd(MemberOf("tags:k=12", {budget})).status()));
  }
  EXPECT_EQ(budget->used_memory(), 0);
  EXPECT_FALSE(ToSdd(Bdd()).ok());
  EXPECT_FALSE(ToSdd(Cflobdd()).ok());
}

TEST(SddTest, TheDeepestVtreeFitsTheStack) {
  const Cflobdd parity =
      MemberOf("parity:k=12", {.grammar = *Grammar::Named("linear")});
  const Sdd sdd = *ToSdd(parity);
  EXPECT_EQ(sdd.size().nodes, 2 * 4095 - 1);
  EXPECT_TRUE(sdd.Evaluate([](Variable v) { return v == 4095; }));
  EXPECT_EQ(*sdd.CountModels(), mpz_class(1) << 4095);
}

}  // namespace
}  // namespace cflobdd
