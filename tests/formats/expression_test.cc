// The parser behind --expr.

#include <utility>

#include "formats/read.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Expression, FollowsPrecedence) {
  const std::pair<const char*, const char*> kCases[] = {
      {"(a & !b) ^ c", "01001011"},
      {"a | b & c", "01010111"},
      {"a ^ b && c", "01010110"},
      {"a || b ^ c", "01111101"},
      {"a -> b => c", "11101111"},
      {"a <-> b -> c", "01100101"},
      {"a ? b : c", "00011011"},
      {"a ? 0 : b ? c : 1", "10001010"},
      {"a ? b ? c : 1 : 0", "01000101"},
      {"~~a & TRUE | false", "01"},
      {"¬a∧b", "0010"},
      {"1", "1"},
  };
  for (const auto& [text, table] : kCases) {
    EXPECT_THAT(TruthTables({Must(ParseExpression(text))}), ElementsAre(table))
        << text;
  }
  EXPECT_THAT(
      InputNames({Must(ParseExpression("z[1] & \"my input\" | é ^ z[1]"))}),
      ElementsAre("z[1]", "my input", "é"));
}

TEST(Expression, RefusesWithTheColumn) {
  const std::pair<const char*, const char*> kCases[] = {
      {"", "column 1: expected a variable"},
      {"é &", "column 4: expected a variable"},
      {"a b", "column 3: expected an operator"},
      {"(a", "column 3: expected `)`"},
      {"a)", "column 2: `)` has no `(`"},
      {"a ? b", "column 6: expected `:`"},
      {"(a : b)", "column 4: expected `)`"},
      {"a + b", "column 3: expected a name"},
      {"a·b", "column 2: expected a name"},
      {"2", "column 1: expected 0, 1"},
      {"\"a", "column 1: expected a name and a closing quote"},
  };
  for (const auto& [text, error] : kCases)
    EXPECT_THAT(ErrorOf(ParseExpression(text)), HasSubstr(error)) << text;
}

}  // namespace
}  // namespace cflobdd
