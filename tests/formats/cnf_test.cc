// DIMACS CNF, and what other tools add to it.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/formats/cases.h"
#include "tests/formats/inputs.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Cnf, Accepts) {
  ExpectAccepted(
      "cnf",
      {
          {"p cnf 0 0\n", {"1"}},
          {"p cnf 1 1\n0\n", {"00"}},
          {"c a\np cnf 3 2 7\n1\nc between\n-2 0 +2\n1 0 c after\n",
           {"01010101"}},
          {"p cnf 2 1\n1 2 0\n%\n0\n", {"0111"}},
          {"p cnf 2 1\n1 2 0\n%\n-1 0\n", {"0111"}, "`%`"},
          {"p cnf 2 2\n1 0\n-2", {"0100"}},
          {"p cnf 2 1\n1 0\n2 0\n", {"0001"}, "2 clauses"},
          {"p cnf 2 1\nc p show 1 0\nc ind 1 0\n2 0\n", {"0011"}, "plain"},
          {"p cnf 1 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n",
           {"11"},
           "plain"},
          {"p cnf 3 1\nx1 2 3 0\n", {"01101001"}},
          {"p cnf 2 2\nx -1\n2 0 X1 0\n", {"0001"}},
          {"p cnf 1 1\nx1 1 0\n", {"00"}},
          {"p cnf 1 1\nx0\n", {"00"}},
          {"p pcnf 2 1 1\nvp 1 0\n2 0\n", {"0011"}, "--project"},
          {"p cnf 2 1\nw 1 0.25\nw\t2\t-1\n1 2 0\n", {"0111"}, "--weights"},
          {"p wcnf 2 1\nw 1 0.4 0\n1 0\n", {"0101"}, "--weights"},
          {"c ind is prose here\np cnf 1 0\n", {"11"}},
      });
  EXPECT_THAT(InputNames(Read("cnf", "p cnf 2 0")), ElementsAre("x1", "x2"));
}

TEST(Cnf, Refuses) {
  ExpectRefused("cnf", {
                           {"c nothing\n", 1, "no `p cnf`"},
                           {"1 0\np cnf 1 1\n", 1, "expected `p cnf"},
                           {"p\n", 1, "expected `p cnf"},
                           {"p cnf 3 3\n1 0\n2\n", 3, "cut short"},
                           {"p cnf 3 1\n1 0\n2\n", 3, "does not end"},
                           {"p cnf 3 1\n-4 0\n", 2, "beyond"},
                           {"p cnf 3 1\n1 2x 0\n", 2, "expected a literal"},
                           {"p cnf 1 0\np cnf 1 0\n", 2, "second"},
                           {"p wcnf 2 1 9\n3 1 0\n", 1, "wcnf"},
                           {"p cnf 2 1\ne 1 0\n1 0\n", 2, "quantifier"},
                           {"p cnf 2 1\n1 x2 0\n", 2, "must start"},
                           {"p cnf 2 1\nx\n", 2, "cut short"},
                           {"p cnf 18446744073709551617 0\n", 1,
                            "limit of 2^26 variables"},
                       });
}

TEST(Cnf, ProjectsOnRequest) {
  const auto shown = [](const std::string& text) {
    return Must(ReadBytes(text, "f", {.project = true})).shown;
  };
  const std::string text = "c ind 4 2 0\np cnf 4 0\nc p show 2 1\n";
  EXPECT_EQ(shown(text), (std::vector<Variable>{0, 1, 3}));
  EXPECT_EQ(shown("p cnf 4 0\nc p show 0\n"), std::vector<Variable>{});
  EXPECT_EQ(shown("p pcnf 4 0 2\nvp 3 1 0\n"), (std::vector<Variable>{0, 2}));
  EXPECT_EQ(shown("p cnf 4 0\n"), std::nullopt);
  EXPECT_EQ(Read("cnf", text).shown, std::nullopt);
  EXPECT_THAT(
      ErrorOf(ReadBytes("c ind 5 0\np cnf 4 0\n", "f", {.project = true})),
      StartsWith("f:1: a shown variable"));
}

TEST(Cnf, TakesNamesOnlyFromAList) {
  const auto names = [](const std::string& comments) {
    return InputNames(Read("cnf", comments + "p cnf 3 0\n"));
  };
  EXPECT_THAT(names("c 1 Root\nc 2 Left wing\nc 3$ _aux\n"),
              ElementsAre("Root", "Left wing", "_aux"));
  EXPECT_THAT(names("c 3 c\nc 1 a\nc 2 b\nc 2019 was the year\n"),
              ElementsAre("a", "b", "c"));
  EXPECT_THAT(names("c 2 clauses\nc 1 a\nc 2 b\n"),
              ElementsAre("a", "b", "x3"));
  for (const char* prose : {"c 3 variables\nc 2 clauses\n", "c 1 clause\n",
                            "c 1 is the root\nc 2 is a leaf\n"})
    EXPECT_THAT(names(prose), ElementsAre("x1", "x2", "x3")) << prose;
}

// "variable:if_false,if_true" for each, or the error.
std::string Weights(const std::string& text) {
  const absl::StatusOr<Input> input = ReadBytes(text, "f", {.weights = true});
  if (!input.ok()) return ErrorOf(input);
  std::string list;
  for (const Weight& w : *input->weights) {
    absl::StrAppend(&list, w.variable + 1, ":", w.if_false.get_str(), ",",
                    w.if_true.get_str(), " ");
  }
  return list;
}

TEST(Cnf, EachStyleOfWeightsHasItsOwnDefaults) {
  const std::string p = "p cnf 3 0\n";
  EXPECT_EQ(Weights("c p weight 1 0.4 0\n" + p + "c p weight -3 1/3\n"),
            "1:3/5,2/5 3:1/3,2/3 ");
  EXPECT_EQ(Weights(p + "c p weight 2 1.5E+1 0\nc p weight -2 -.08 0\n"),
            "2:-2/25,15 ");
  EXPECT_EQ(Weights("p wcnf 3 0\nw 1 0.4 0\n"), "1:1,2/5 ");
  EXPECT_EQ(Weights(p + "w 1 0.25\nw 2 -1\n"), "1:3/4,1/4 2:1,1 3:1/2,1/2 ");
  EXPECT_EQ(Weights(p + "w 1 2\nw -1 3\n"), "1:3,2 ");
  EXPECT_EQ(Weights(p + "c weights 1 2 3 4 5 6e-1\n"), "1:2,1 2:4,3 3:3/5,5 ");
  EXPECT_EQ(Weights(p + "c weights are not given\n"), "");
  EXPECT_FALSE(Read("cnf", p + "w 1 0.5\n").weights.has_value());
}

TEST(Cnf, RefusesDoubtfulWeights) {
  const std::pair<const char*, const char*> cases[] = {
      {"c p weight 1 2 0", "literal -1 is needed too"},
      {"w 1 0.3 0", "literal -1 is needed too"},
      {"w 4 0.3", "beyond"},
      {"w 0 0.3", "expected a literal"},
      {"w 1 0.3 0.7", "a literal and its weight"},
      {"w 1 nan", "expected a weight"},
      {"w 1 1/0", "expected a weight"},
      {"w 1 1e999999999", "expected a weight"},
      {"w 1 0.3\nw 1 0.4", "two different weights"},
      {"w 1 0.3\nc p weight 2 0.4 0", "two different ways"},
      {"c weights 1 2", "two for each"}};
  for (const auto& [lines, cause] : cases)
    EXPECT_THAT(Weights(absl::StrCat("p cnf 3 0\n", lines)), HasSubstr(cause));
}

}  // namespace
}  // namespace cflobdd
