// Each check fails on a diagram that deserves it.

#include "sdd/checks.h"

#include <gmock/gmock.h>

#include "sdd/internal/store.h"

namespace cflobdd {
namespace {

using enum Sdd::NodeId;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// What fails if one node is meant to be x0 & x1.
std::vector<std::string> Failures(const std::vector<Sdd::Element>& elements) {
  const BddManager manager(2);
  auto store = std::make_shared<internal::sdd::SddStore>(
      SddForm::kCompressed, 2, manager.decomposition(), manager.budget());
  store->root = {store->Add(manager.decomposition().top(), elements), 0};
  std::vector<std::string> failures;
  for (const CheckResult& check :
       CheckSdd(Sdd(store), *QuasiReducedBdd::FromBdd(manager.Projection(0) &
                                                      manager.Projection(1)))) {
    if (check.outcome != CheckResult::Outcome::kPassed)
      failures.push_back(check.name + ": " + check.detail);
  }
  return failures;
}

TEST(CheckSddTest, FindsEachKindOfDamage) {
  const Sdd::Element low = {{kNegative, 0}, {kFalse, 0}};
  const Sdd::Element high = {{kPositive, 0}, {kPositive, 1}};
  EXPECT_THAT(Failures({low, high}), ElementsAre());
  EXPECT_THAT(Failures({high}), ElementsAre(HasSubstr("miss an assignment")));
  EXPECT_THAT(Failures({{{kTrue, 0}, {kFalse, 0}}, high}),
              ElementsAre(HasSubstr("primes that overlap")));
  EXPECT_THAT(Failures({low, high, {{kFalse, 0}, {kTrue, 0}}}),
              ElementsAre(HasSubstr("never holds"), HasSubstr("sdd_bound")));
  EXPECT_THAT(Failures({{{kNegative, 1}, {kFalse, 0}},
                        {{kPositive, 1}, {kPositive, 0}}}),
              ElementsAre(HasSubstr("the wrong part")));
  EXPECT_THAT(Failures({{low.prime, high.sub}, high}),
              ElementsAre(HasSubstr("two equal subs"),
                          HasSubstr("sdd_function"), HasSubstr("sdd_models")));
  EXPECT_THAT(Failures({low, {high.prime, {kNegative, 1}}}),
              ElementsAre(HasSubstr("sdd_function")));
}

}  // namespace
}  // namespace cflobdd
