#include <utility>

#include "bdd/quasi_reduced.h"
#include "gmock/gmock.h"

namespace cflobdd {
namespace {

using ::testing::HasSubstr;

TEST(LayerBuilderTest, RefusesBrokenLayers) {
  const auto error = [](Variable depth, Children children) {
    LayerBuilder builder(2);
    builder.AddLayer(depth, 1, [&](uint32_t) { return children; });
    return std::string(std::move(builder).Finish({0, 1}).status().message());
  };
  EXPECT_THAT(error(0, {0, 2}), HasSubstr("past the next layer"));
  EXPECT_THAT(error(2, {0, 1}), HasSubstr("above depth 2"));
}

}  // namespace
}  // namespace cflobdd
