// This is linked without any engine.

#include "formats/netlists.h"

#include <string>
#include <vector>

#include "gmock/gmock.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;

TEST(ReadNetlist, ReadsEveryFormatOfGates) {
  for (const std::string format : {"aag", "aig", "bench", "blif", "pla"}) {
    const absl::StatusOr<Netlist> adder =
        ReadNetlist("examples/adder2." + format);
    ASSERT_TRUE(adder.ok()) << adder.status();
    EXPECT_EQ(adder->inputs(), 4);
    EXPECT_EQ(adder->outputs().size(), 3);
  }
  std::vector<std::string> warnings;
  EXPECT_EQ(ReadNetlist("examples/weighted.cnf", {}, &warnings)->inputs(), 3);
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("the count is plain")));
}

TEST(ReadNetlist, RefusesWhatANetlistCannotHold) {
  EXPECT_THAT(ReadNetlist("examples/adder2.dddmp").status().ToString(),
              HasSubstr("it holds diagrams"));
  EXPECT_FALSE(ReadNetlist("examples/weighted.cnf", {.weights = true}).ok());
}

}  // namespace
}  // namespace cflobdd
