// Weighted diagrams in files and in pictures.

#include <gmock/gmock.h>

#include "base/random.h"
#include "draw/picture.h"
#include "formats/saved.h"

namespace cflobdd {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::vector<Number> SampleTable() {
  return {0, 3, mpq_class(-1, 3),          Number::Sqrt2(),
          0, 6, Number::PowerOfTwo(-5000), Number::I()};
}

TEST(WeightedFilesTest, ComeBackWhole) {
  const std::string path = testing::TempDir() + "weighted.dd";
  for (Structure structure : {Structure::kBdd, Structure::kCflobdd}) {
    for (Field field : {Field::kCyclotomic, Field::kFloat}) {
      const WeightedManager manager(structure, 3, field,
                                    {.grammar = *Grammar::Named("left2")});
      const WeightedDiagram f = manager.FromTable(SampleTable());
      const std::vector<Named<WeightedDiagram>> saved = {
          {"f", f}, {"zero", 0 * f}, {"square", f * f}};
      ASSERT_TRUE(Save(saved, path).ok());
      const auto loaded = *LoadWeighted(path);
      EXPECT_EQ(ToDiagramFile(loaded)->weighted,
                ToDiagramFile(saved)->weighted);
      EXPECT_EQ(loaded[2].name, "square");
      EXPECT_EQ(loaded[2].function.manager().decomposition(),
                manager.decomposition());
      EXPECT_EQ(manager.From(loaded[2].function), f * f);
      EXPECT_FALSE(LoadBdds(path).ok());
    }
  }
}

// These files must open, whole, in every release.
TEST(WeightedFilesTest, FilesOfVersion2StillOpen) {
  for (const std::string name : {"bdd", "cflobdd"}) {
    const WeightedDiagram f =
        LoadWeighted("tests/weighted/data/version2_" + name + ".dd")
            ->at(0)
            .function;
    EXPECT_EQ(f, f.manager().FromTable(SampleTable()));
  }
}

// Whatever loads must be canonical, or equality would lie.
TEST(WeightedFilesTest, ADamagedGraphIsRefusedOrCanonical) {
  Random random(1);
  int refused = 0, accepted = 0;
  for (int i = 0; i < 4000; ++i) {
    const WeightedManager manager(static_cast<Structure>(i % 8 != 0), 3,
                                  Field::kCyclotomic);
    std::vector<Number> table = SampleTable();
    for (Number& value : table) value = table[random.Below(8)];
    WeightedGraph graph = *ToGraph({manager.FromTable(table)});
    std::vector<uint32_t*> fields = {graph.factors.data()};
    if (auto* nodes = std::get_if<0>(&graph.content)) {
      for (auto& [variable, low, high] : nodes->graph.nodes)
        fields.insert(fields.end(), {&variable, &low, &high});
      for (uint32_t& weight : nodes->high_weights) fields.push_back(&weight);
    } else {
      auto& [leaves, arrays] = std::get<1>(graph.content);
      for (auto& leaf : leaves)
        fields.insert(fields.end(), {&leaf.low_weight, &leaf.high_weight});
      for (auto& [a, list] : arrays.groupings)
        fields.insert(fields.end(), {&a, &list});
      for (auto& list : arrays.connection_lists) {
        for (auto& [callee, map] : list)
          fields.insert(fields.end(), {&callee, &map});
      }
      for (auto& map : arrays.return_maps) {
        for (uint32_t& exit : map) fields.push_back(&exit);
      }
    }
    *fields[random.Below(fields.size())] = random.Below(8);
    const auto loaded = FromGraph(graph, manager);
    ++(loaded.ok() ? accepted : refused);
    if (!loaded.ok()) continue;
    for (int x = 0; x < 8; ++x)
      table[x] = *loaded->at(0).Evaluate(
          [&](Variable v) { return (x >> (2 - v) & 1) != 0; });
    ASSERT_EQ(loaded->at(0), manager.FromTable(table)) << i;
  }
  EXPECT_GT(std::min(refused, accepted), 400);
}

TEST(WeightedPicturesTest, ShowTheWeightsAndTheFactor) {
  const WeightedDiagram bdd = WeightedBddManager(2, Field::kCyclotomic)
                                  .FromTable({2, 14, 0, Number::Sqrt2()});
  const WeightedDiagram cflobdd =
      WeightedCflobddManager(2, Field::kCyclotomic).From(bdd);
  EXPECT_THAT(*DrawWeighted(bdd),
              AllOf(HasSubstr("\"7\\l\""), HasSubstr("≈0.7071"),
                    HasSubstr("a value is 2 times")));
  EXPECT_THAT(*DrawWeighted(cflobdd),
              AllOf(HasSubstr("1: 7"), HasSubstr("0: 0")));
  EXPECT_THAT(
      *DrawSideBySide(bdd, cflobdd, {.highlight = Assignment{false, true}}),
      HasSubstr("the path to 14"));
  EXPECT_FALSE(DrawWeighted(bdd, {.max_edges = 3}).ok() ||
               DrawWeighted(cflobdd, {.max_edges = 3}).ok());
  EXPECT_TRUE(DrawSideBySide(bdd.Scale(0), cflobdd.Scale(0)).ok());
}

}  // namespace
}  // namespace cflobdd
