#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bit>
#include <bitset>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "convert/convert.h"
#include "families/family.h"
#include "families/tight.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using oracle::TruthTable;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Definition Define(const std::string& text) {
  return ParseMembers(text).value().at(0).Define().value();
}

std::string Refusal(const std::string& text) {
  return std::string(ParseMembers(text).status().message());
}

// The function, after checking that both ways to build it agree.
Cflobdd BuildBothWays(const std::string& text) {
  const Definition f = Define(text);
  const CflobddManager manager(f.variables);
  Cflobdd applied = f.cflobdd(manager);
  EXPECT_EQ(ToCflobdd(f.bdd(BddManager(f.variables)), manager), applied)
      << text;
  return applied;
}

// `value` gets the variables as bits, variable 0 lowest.
void ExpectFunction(const std::string& text,
                    const std::function<Value(uint32_t)>& value) {
  const TruthTable table = oracle::Tabulate(BuildBothWays(text));
  EXPECT_EQ(table, TruthTable::Of(table.variables,
                                  [&](uint32_t row) {
                                    uint32_t bits = 0;
                                    for (Variable v = 0; v < table.variables;
                                         ++v)
                                      bits |= table.Bit(row, v) << v;
                                    return value(bits);
                                  }))
      << text;
}

// Every `stride`-th bit from `first` on.
uint32_t Field(uint32_t bits, int first, int stride) {
  uint32_t field = 0;
  for (int i = 0; first + i * stride < 32; ++i)
    field |= (bits >> (first + i * stride) & 1) << i;
  return field;
}

TEST(FamiliesTest, EachIsWhatItsSummarySays) {
  ExpectFunction("parity:3", [](uint32_t x) { return std::popcount(x) % 2; });
  ExpectFunction("equality:3",
                 [](uint32_t x) { return Field(x, 0, 2) == Field(x, 1, 2); });
  ExpectFunction("hadamard:3", [](uint32_t x) {
    return 1 - 2 * (std::popcount(Field(x, 0, 2) & Field(x, 1, 2)) % 2);
  });
  ExpectFunction("addition:4", [](uint32_t x) {
    return (Field(x, 0, 4) + Field(x, 1, 4)) % 16 == Field(x, 2, 4);
  });
  ExpectFunction("addition3:2", [](uint32_t x) {
    return (Field(x, 0, 3) + Field(x, 1, 3)) % 8 == Field(x, 2, 3);
  });
  ExpectFunction("popcount:7", [](uint32_t x) { return std::popcount(x); });
  ExpectFunction("majority:6", [](uint32_t x) { return std::popcount(x) > 3; });
  ExpectFunction("hidden_weighted_bit:7",
                 [](uint32_t x) { return 2 * x >> std::popcount(x) & 1; });
  ExpectFunction("multiplexer:2", [](uint32_t x) {
    return x >> (2 + 2 * (x & 1) + (x >> 1 & 1)) & 1;
  });
  ExpectFunction("multiplier:5",
                 [](uint32_t x) { return (x % 32) * (x / 32) >> 4 & 1; });
  for (const uint32_t modulus : {1, 7, 12}) {
    ExpectFunction(absl::StrCat("modular_product:bits=5,modulus=", modulus),
                   [&](uint32_t x) {
                     uint32_t both = 0;
                     for (int i = 0; i < 10; ++i)
                       both = 2 * both + (x >> i & 1);
                     return (both / 32) * (both % 32) % modulus;
                   });
  }
  EXPECT_THAT(
      oracle::Tabulate(BuildBothWays("census:variables=2,index=2")).rows,
      ElementsAre(0, 1, 0, 0));
  EXPECT_EQ(*BuildBothWays("queens:6").CountModels(), 4);
  EXPECT_EQ(*BuildBothWays("queens:8").CountModels(), 92);
}

TEST(FamiliesTest, TheCasesForSddsAreWhatTheDocsSay) {
  // The number in `bits` variables, high bit first.
  const auto number = [](uint32_t x, int first, int bits) {
    uint32_t value = 0;
    for (int i = 0; i < bits; ++i) value = 2 * value + (x >> (first + i) & 1);
    return value;
  };
  ExpectFunction("lookup:4", [&](uint32_t x) {
    const uint32_t address = number(x, 4, 2);
    return number(x, 8, 3) == 2 * address + (x >> address & 1);
  });
  ExpectFunction("generalized_hwb:5", [](uint32_t x) {
    const int w = std::popcount(x % 32);
    return (2 * (x % 32) >> w & 1) == (x >> (5 + w) & 1);
  });
  // Two layers. The first span names a letter and one of its four tags.
  ExpectFunction("tags:k=4,letters=3", [&](uint32_t x) {
    const uint32_t letter = number(x, 0, 4) / 4, tag = number(x, 0, 4) % 4;
    const uint32_t y = number(x, 6, 2);
    return letter < 3 && number(x, 4, 2) == letter && y < 3 &&
           (tag == 0 || tag - 1 == y) && number(x, 8, 2) == y;
  });
  EXPECT_EQ(SizeOf(BuildBothWays("tags:k=8"))->total.edges, 2340);
  EXPECT_THAT(Refusal("tags:k=1,letters=3"), HasSubstr("cannot name"));
}

TEST(FamiliesTest, ABandedCodeIsTheKernelOfItsMatrix) {
  for (const int band : {1, 2, 3, 5, 64}) {
    for (const int n : {1, 2, 9, 12}) {
      const std::string name =
          absl::StrCat("banded_code:variables=", n, ",band=", band);
      const Definition f = Define(name);
      const std::vector<std::vector<uint32_t>> columns = f.check_matrix();
      for (int x = 0; x < n; ++x) {
        EXPECT_EQ(columns[x].front(), x / 2);
        EXPECT_EQ(columns[x].back(), x / 2 + band - 1);
      }
      ExpectFunction(name, [&](uint32_t bits) {
        std::bitset<80> sums;
        for (int x = 0; x < n; ++x) {
          if ((bits >> x & 1) == 0) continue;
          for (uint32_t row : columns[x]) sums.flip(row);
        }
        return sums.none();
      });
      EXPECT_EQ(*f.layers(16, nullptr),
                *QuasiReducedBdd::FromBdd(f.bdd(BddManager(16))));
    }
  }
  // Stored records name a code by its parameters, so its bits must stay.
  EXPECT_EQ(
      SizeOf(BuildBothWays("banded_code:variables=128,band=6"))->total.edges,
      105631);
}

TEST(FamiliesTest, BestCasesAreSmallAtLevel30) {
  const double n = kMaxVariables;
  for (const auto& [name, log2_models] : {std::pair("parity:30", n - 1),
                                          {"equality:30", n / 2},
                                          {"hadamard:30", n},
                                          {"addition:30", 3 * n / 4}}) {
    const Cflobdd f = Define(name).cflobdd(CflobddManager(kMaxVariables));
    EXPECT_LT(SizeOf(f)->total.groupings, 5 * 31) << name;
    EXPECT_EQ(*f.Log2Models(), log2_models) << name;
  }
}

TEST(TightTest, HasTheKnownSizesByEveryRoute) {
  const struct {
    int k;
    uint64_t nodes;
    PaperSize size;
  } rows[] = {{7, 1294, {813, 69725, 2234186}},
              {8, 2632, {1828, 271790, 17315080}},
              {9, 5314, {3884, 1069263, 136344117}},
              {10, 10684, {8498, 4240111, 1082194530}},
              {12, 42928, {41277, 67335987, 68854008517}}};
  for (const auto& [k, nodes, size] : rows) {
    const Definition f = *TightInstance(k);
    const QuasiReducedBdd layered = *f.layers(f.variables, nullptr);
    const Cflobdd converted = ToCflobdd(layered, CflobddManager(f.variables));
    EXPECT_EQ(layered.widths().nodes(), nodes);
    EXPECT_EQ(SizeOf(converted)->total, size);
    EXPECT_EQ(layered,
              *QuasiReducedBdd::FromBdd(f.bdd(BddManager(f.variables))));
    EXPECT_EQ(converted, f.cflobdd(converted.manager()));
    EXPECT_EQ(*converted.CountModels(), mpz_class(1) << (f.variables - 3 * k));
    for (uint64_t seed = 0; seed < 100; ++seed) {
      EXPECT_EQ(f.evaluate(f.probe(seed)), Value(seed % 2 == 0));
      EXPECT_EQ(*converted.Evaluate(f.probe(seed)), Value(seed % 2 == 0));
    }
  }
}

// f_12 has 7e10 edges, so these finish only by sharing work as it shares
// storage.
TEST(TightTest, OperationsFollowTheSharing) {
  const Definition f = *TightInstance(12);
  const Bdd bdd = f.bdd(BddManager(f.variables));
  const Cflobdd cflobdd = f.cflobdd(CflobddManager(f.variables));
  const Variable z = TightCentres(12)[1];
  EXPECT_EQ(ToBdd(cflobdd, bdd.manager()), bdd);
  EXPECT_EQ(cflobdd.Exists({z, z + 3}),
            ToCflobdd(bdd.Exists({z, z + 3}), cflobdd.manager()));
  EXPECT_EQ(cflobdd.Restrict({{z, true}}),
            ToCflobdd(bdd.Restrict({{z, true}}), cflobdd.manager()));
  EXPECT_EQ(*cflobdd.Witness(), *bdd.Witness());
  EXPECT_EQ(*cflobdd.CountByValue(), *bdd.CountByValue());
  const std::vector<Assignment> samples = *cflobdd.Sample(5, 1);
  for (const Assignment& sample : samples)
    EXPECT_EQ(*bdd.Evaluate(sample), Value(1));
}

TEST(RandomFamiliesTest, DependOnTheirNameAlone) {
  for (const std::string name :
       {"uniform:variables=7,values=3,bias=0.3", "cnf:variables=12,density=2",
        "layered:variables=20,width=6"}) {
    const std::vector<Member> members =
        *ParseMembers(name, /*seed=*/9, /*samples=*/2);
    const auto models = [](const Member& member) {
      return *BuildBothWays(member.name()).CountByValue();
    };
    EXPECT_EQ(ParseMembers(members[1].name())->at(0).name(), members[1].name());
    EXPECT_EQ(models(members[1]),
              *members[1]
                   .Define()
                   ->bdd(BddManager(members[1].whole("variables")))
                   .CountByValue());
    EXPECT_NE(models(members[0]), models(members[1]));
  }
}

// The nodes at depth d are the distinct ones among 2^d draws from m functions.
TEST(RandomFamiliesTest, UniformFunctionsHaveTheExpectedWidths) {
  constexpr int kVariables = 10;
  constexpr int kSamples = 400;
  std::vector<double> means(kVariables + 1);
  const std::vector<Member> members =
      *ParseMembers("uniform:variables=10", 1, kSamples);
  for (const Member& member : members) {
    const QuasiReducedBdd bdd = *member.Define()->layers(kVariables, nullptr);
    for (int d = 0; d <= kVariables; ++d)
      means[d] += static_cast<double>(bdd.widths().width(d)) / kSamples;
  }
  for (int d = 1; d <= kVariables; ++d) {
    const double m = std::exp2(std::exp2(kVariables - d));
    EXPECT_NEAR(means[d], -m * std::expm1(std::exp2(d) * std::log1p(-1 / m)),
                0.6)
        << d;
  }
}

TEST(RandomFamiliesTest, BiasIsTheChanceOfOne) {
  EXPECT_NEAR(
      BuildBothWays("uniform:variables=12,bias=0.1").CountModels()->get_d(),
      409.6, 80);
  EXPECT_NEAR(
      BuildBothWays("uniform:variables=12,values=4").CountModels()->get_d(),
      3072, 120);
}

TEST(ParseMembersTest, ExpandsRangesAndLists) {
  std::vector<std::string> names;
  const std::vector<Member> members = *ParseMembers(
      "cnf:density=0.1..0.3/0.1,4.26,variables=5,seed=18446744073709551615");
  for (const Member& member : members) names.push_back(member.name());
  EXPECT_THAT(
      names,
      ElementsAre(
          "cnf:variables=5,density=0.1,seed=18446744073709551615,sample=0",
          HasSubstr("=0.2,"), HasSubstr("=0.3,"), HasSubstr("=4.26,")));
}

TEST(ParseMembersTest, RefusesWithTheReason) {
  EXPECT_THAT(Refusal("tight:k=6"), HasSubstr("would share variables"));
  EXPECT_THAT(Refusal("tigth:7"), HasSubstr("did you mean \"tight\""));
  EXPECT_THAT(Refusal("multiplier:bit=3"), HasSubstr("did you mean \"bits\""));
  EXPECT_THAT(Refusal("tight"), HasSubstr("needs a value for k"));
  EXPECT_THAT(Refusal("tight:9..7"), HasSubstr("is empty"));
  EXPECT_THAT(Refusal("tight:7.5"), HasSubstr("whole number"));
  EXPECT_THAT(Refusal("tight:7..1e18"), HasSubstr("limit"));
  EXPECT_THAT(Refusal("census:variables=1,index=4"),
              HasSubstr("only 4 functions"));
}

}  // namespace
}  // namespace cflobdd
