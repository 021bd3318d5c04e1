// A family that is written by operations may use all of base/diagram.h.

#include <vector>

#include "families/define.h"
#include "gmock/gmock.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;

TEST(Tracer, FollowsEveryOperation) {
  const Definition definition = ByOperations(6, [](const auto& m) {
    using Handle = typename std::remove_cvref_t<decltype(m)>::Handle;
    const auto set = m.MakeSet({0});
    const auto map = m.MakeMap({{0, 1}});
    std::vector<Handle> x(m.variables());
    for (Variable v = 0; v < m.variables(); ++v) x[v] = m.Projection(v);
    Handle f = (!x[5]).Without(~m.FromCube({{3, true}, {4, false}}));
    f = f.Simplify(m.True()).ComposeAll({{4, x[2]}}).Compose(0, m.False());
    f = f.Image(m.True(), map).Preimage(m.True(), map).Rename(map);
    f = f.Exists(set).ForAll({0}).RelationalProduct(f, set).Restrict(
        {{0, true}});
    f = f.Low().High().OneModel().OneModelOver({2, 3, 5}).Not();
    f = f.SumOver(set).MinOver(set).MaxOver(set).Map([](Value v) { return v; });
    f += (f + f - f) * f / f.manager().Constant(1);
    f &= f.Apply(BooleanOp::kOr, f) | (f ^ f.IfThenElse(f, f));
    f |= f.Apply([](Value a, Value) { return a; }, f);
    m.CollectGarbage();
    return f ^= f.ok() && f.status().ok() && m.status().ok() ? x[1] : Handle();
  });
  EXPECT_THAT(definition.depth_first_order(), ElementsAre(5, 3, 4, 2, 1, 0));
  EXPECT_TRUE(definition.bdd(BddManager(6)).ok());
  EXPECT_TRUE(definition.cflobdd(CflobddManager(6)).ok());
}

TEST(Tracer, AFamilyThatAsksQuestionsHasNoWalk) {
  const Definition definition = ByOperations(2, [](const auto& m) {
    const auto f = m.Projection(1), g = m.Projection(0);
    const bool answers =
        f != g && !*f.Equals(g) && !*f.Implies(g) && !f.AsConstant() &&
        *f.TopVariable() == 1 && *f.CountNodes() > 0 &&
        f.Support()->size() == 1 && *f.Evaluate({false, true}) == Value(1) &&
        *f.Evaluate([](Variable) { return true; }) == Value(1) &&
        *f.CountModels() == 2 && *f.Log2Models() == 1 &&
        *f.CountModelsOver({1}) == 1 && *f.CountWeighted({}) == 2 &&
        *f.EstimateWeighted({}) == 2 && f.CountByValue()->size() == 2 &&
        *f.Witness() && *f.Cubes().Next() && f.Sample(1, 1)->size() == 1 &&
        m.Statistics().ok() && m.budget() && m.decomposition().level() == 1;
    return answers ? f : g;
  });
  EXPECT_TRUE(definition.depth_first_order().empty());
  EXPECT_EQ(*definition.bdd(BddManager(2)).TopVariable(), 1);
  EXPECT_EQ(*definition.cflobdd(CflobddManager(2)).TopVariable(), 1);
}

}  // namespace
}  // namespace cflobdd
