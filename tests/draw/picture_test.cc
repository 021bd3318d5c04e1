#include "draw/picture.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/message.h"
#include "tests/oracle/paper_examples.h"
#include "tests/oracle/programs.h"

namespace cflobdd {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::SizeIs;
using ::testing::UnorderedElementsAre;

// The edges, as "from -> to", whose line in the DOT holds this text.
std::vector<std::string> Edges(const std::string& dot,
                               absl::string_view with = "") {
  std::vector<std::string> edges;
  for (absl::string_view line : absl::StrSplit(dot, '\n')) {
    if (absl::StrContains(line, " -> ") && absl::StrContains(line, with)) {
      edges.emplace_back(line.substr(2, line.find(" [") - 2));
    }
  }
  return edges;
}

size_t Count(const std::string& text, absl::string_view part) {
  return std::vector<absl::string_view>(absl::StrSplit(text, part)).size() - 1;
}

absl::StatusOr<std::string> SideBySide(const Diagrams& diagrams,
                                       const PictureOptions& options = {}) {
  const Phi phi = PhiOf(diagrams, Relate(diagrams).value()).value();
  std::vector<PhiArrow> arrows;
  for (const auto& [from, grouping] : phi.entries) {
    arrows.push_back({from.node.depth, from.node.index, grouping});
  }
  return DrawSideBySide(diagrams.bdd, diagrams.cflobdd, arrows, options);
}

TEST(Picture, TheBddOfF0WithThePathOfExample21) {
  const std::string dot =
      DrawBdd(BddOf(F0(), 3), {.highlight = Assignment{false, true, true}})
          .value();
  EXPECT_THAT(Edges(dot), SizeIs(10));
  EXPECT_THAT(Edges(dot, "dashed"),
              UnorderedElementsAre("n0 -> n1", "n1 -> n3", "n2 -> n4",
                                   "n3 -> n5", "n4 -> n6"));
  EXPECT_THAT(Edges(dot, "penwidth"),
              ElementsAre("n0 -> n1", "n1 -> n3", "n3 -> n6"));
  EXPECT_THAT(dot, HasSubstr("the path to 1: x0=0, x1=1, x2=1"));
}

TEST(Picture, EachConnectionOfF1HasItsColor) {
  const std::string dot = DrawCflobdd(MockOfF1()).value();
  EXPECT_EQ(Count(dot, "subgraph cluster_"), 3);
  EXPECT_THAT(Edges(dot, "#1b8a3a"),
              ElementsAre("g2_entry -> g0_entry", "g0_exit0 -> g2_middle0",
                          "g0_exit1 -> g2_middle1"));
  EXPECT_THAT(Edges(dot, "#0099cc"),
              ElementsAre("g2_middle0 -> g1_entry", "g1_exit0 -> g2_exit0"));
  EXPECT_THAT(Edges(dot, "#8a3ffc"),
              ElementsAre("g2_middle1 -> g0_entry", "g0_exit0 -> g2_exit1",
                          "g0_exit1 -> g2_exit0"));
  EXPECT_EQ(DrawCflobdd(FoldTruthTable(F1(), CflobddManager(2))).value(), dot);
}

TEST(Picture, HighlightsAMatchedPath) {
  const std::string dot =
      DrawCflobdd(MockOfF1(), {.highlight = Assignment{true, false}}).value();
  EXPECT_THAT(
      Edges(dot, "penwidth"),
      UnorderedElementsAre("g2_entry -> g0_entry", "g0_entry -> g0_exit1",
                           "g0_exit1 -> g2_middle1", "g2_middle1 -> g0_entry",
                           "g0_entry -> g0_exit0", "g0_exit0 -> g2_exit1",
                           "g2_exit1 -> value1"));
}

TEST(Picture, ShowsPhiOnBothSides) {
  const std::string dot = SideBySide(DiagramsOf(Example41())).value();
  EXPECT_EQ(Count(dot, "_phi_"), 4);
  EXPECT_THAT(dot, AllOf(HasSubstr("n0_phi_g0"), HasSubstr("n0_phi_g2"),
                         HasSubstr("n1_phi_g0"), HasSubstr("n2_phi_g1"),
                         HasSubstr("label=\"n0 n1\"")));
}

TEST(Picture, GraphvizDrawsEveryEdgeUnderEveryDecomposition) {
  SKIP_UNLESS_RUNS("dot -V");
  Random random(7);
  for (const Grammar& grammar : AllGrammars()) {
    for (Variable n : {0, 5}) {
      const Diagrams diagrams = DiagramsOf(RandomTable(n, random), grammar);
      size_t edges = diagrams.cflobdd.values.size();
      edges += 2 * (diagrams.bdd.widths().nodes() - edges);
      for (const MockGrouping& g : diagrams.cflobdd.groupings) {
        edges += g.is_level_zero() ? 2 : 1 + g.a.returns.size();
        for (const MockConnection& b : g.b) edges += 1 + b.returns.size();
      }
      const std::string svg =
          RenderSvg(SideBySide(diagrams, {.highlight = Row(9, n)}).value())
              .value();
      EXPECT_EQ(Count(svg, "class=\"edge\""), edges) << grammar.name();
      EXPECT_EQ(Count(svg, "class=\"cluster\""),
                diagrams.cflobdd.groupings.size());
    }
  }
}

TEST(Picture, UsersTextStaysText) {
  SKIP_UNLESS_RUNS("dot -V");
  const PictureOptions options = {
      .title = "\"]; evil [image=\"x\"] \\G\\",
      .variable_names = {"<b>&lt;\\N", "bad\xff\n\x01 é",
                         std::string(100000, 'w')}};
  const std::string svg =
      RenderSvg(DrawBdd(BddOf(F0(), 4), options).value()).value();
  EXPECT_THAT(svg,
              AllOf(HasSubstr(">&quot;]; evil [image=&quot;x&quot;] \\G\\<"),
                    HasSubstr(">&lt;b&gt;&amp;lt;\\N<"),
                    HasSubstr(">bad\uFFFD\uFFFD\uFFFD é<"), HasSubstr("www…<"),
                    HasSubstr(">padding<"), Not(HasSubstr("<title>evil"))));
}

TEST(Picture, RefusesWhatIsTooLargeToRead) {
  const auto advice = AllOf(HasSubstr("too large to read"),
                            HasSubstr("draw a smaller instance"));
  EXPECT_THAT(Message(DrawBdd(BddOf(F0(), kMaxVariables)).status()), advice);
  EXPECT_THAT(Message(DrawCflobdd(MockOfF1(), {.max_edges = 7}).status()),
              AllOf(advice, HasSubstr("has 8 edges")));
  EXPECT_TRUE(DrawCflobdd(MockOfF1(), {.max_edges = 8}).ok());
  const Cflobdd deep = CflobddManager(kMaxVariables).True();
  EXPECT_TRUE(DrawCflobdd(deep).ok());
  EXPECT_THAT(Message(CheckDrawable(deep, {.max_edges = 100})), advice);
  EXPECT_THAT(Message(DrawCflobdd(deep, {.highlight = Assignment(1)}).status()),
              HasSubstr("cannot highlight"));
}

TEST(Picture, RefusesPartsThatDoNotFit) {
  const QuasiReducedBdd bdd = BddOf(F1(), 2);
  EXPECT_THAT(Message(DrawBdd(bdd, {.highlight = Assignment(3)}).status()),
              HasSubstr("has 3 values, but there are 2 variables"));
  EXPECT_FALSE(
      DrawBdd(bdd, {.variable_names = {"a", "b"}, .highlight = Assignment(1)})
          .ok());
  EXPECT_FALSE(DrawSideBySide(bdd, MockOfF1(), {{1, 2, 0}}).ok());
  EXPECT_FALSE(DrawSideBySide(BddOf(F0(), 4), MockOfF1(), {}).ok());
  EXPECT_FALSE(DrawCflobdd(MockCflobdd()).ok());
}

TEST(Picture, WritesFilesByTheirEnding) {
  SKIP_UNLESS_RUNS("dot -V");
  const std::string dot = DrawCflobdd(MockOfF1()).value();
  const std::string stem = ::testing::TempDir() + "/a picture; $HOME";
  const auto content = [&](const char* ending) {
    std::stringstream text;
    text << std::ifstream(stem + ending).rdbuf();
    return text.str();
  };
  ASSERT_TRUE(WritePicture(stem + ".dot", dot).ok());
  EXPECT_EQ(content(".dot"), dot);
  ASSERT_TRUE(WritePicture(stem + ".svg", dot).ok());
  EXPECT_THAT(content(".svg"), HasSubstr("</svg>"));
  EXPECT_THAT(Message(WritePicture(stem + ".png", dot)), HasSubstr("must end"));
  EXPECT_THAT(Message(WritePicture(stem + "2.svg", "digraph {")),
              HasSubstr("`dot` failed: Error"));
  EXPECT_FALSE(std::ifstream(stem + "2.svg").is_open());
}

TEST(Picture, SaysWhenGraphvizIsMissing) {
  const std::string path = std::getenv("PATH");
  setenv("PATH", ::testing::TempDir().c_str(), 1);
  const absl::Status status = RenderSvg("digraph {}").status();
  setenv("PATH", path.c_str(), 1);
  EXPECT_THAT(Message(status), HasSubstr("`dot` is not on the PATH"));
}

}  // namespace
}  // namespace cflobdd
