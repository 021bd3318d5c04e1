// A weighted diagram is drawn like an unweighted one. Its weights stand on the
// branches of BDD nodes, and in the boxes of level 0.

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"
#include "draw/internal/bdd_picture.h"
#include "draw/internal/frame.h"
#include "draw/picture.h"
#include "weighted/graph.h"

namespace cflobdd {
namespace {

// The exact text if that is short, and else four digits.
std::string WeightText(const Number& weight) {
  constexpr size_t kLongest = 20;
  if (weight == Number::I()) return "i";
  if (weight == -Number::I()) return "-i";
  std::string text = weight.ToString();
  if (text.size() <= kLongest) return text;
  const internal::weighted::ComplexFloat rounded = weight.ToFloat();
  const int64_t unit =
      std::abs(rounded.exponent()) < 500 ? 0 : rounded.exponent();
  const std::complex<double> z = rounded.InUnitsOf(unit);
  const auto shows = [&](double part) {
    return std::abs(part) > 1e-9 * std::abs(z);
  };
  text = shows(z.real()) ? absl::StrFormat("%.4g", z.real()) : "";
  if (shows(z.imag())) text += absl::StrFormat("%+.4gi", z.imag());
  return unit == 0 ? "≈" + text : absl::StrCat("≈(", text, ")·2^", unit);
}

// Follows the graph down through every depth, in the order of leftmost paths.
internal::draw::BddSketch WeightedSketch(const WeightedGraph& graph,
                                         Variable depths,
                                         const PictureOptions& options) {
  const auto& [bdd, high_weights] =
      std::get<WeightedGraph::Nodes>(graph.content);
  internal::draw::BddSketch sketch;
  std::vector<uint32_t> above = {bdd.roots[0]};
  for (Variable depth = 0; depth < depths; ++depth) {
    sketch.names.push_back(internal::draw::NameOf(depth, options));
    std::vector<uint32_t> below;
    const auto number = [&](uint32_t reference) -> uint32_t {
      const size_t index =
          std::find(below.begin(), below.end(), reference) - below.begin();
      if (index == below.size()) below.push_back(reference);
      return index;
    };
    auto& nodes = sketch.nodes.emplace_back();
    for (const uint32_t reference : above) {
      if (reference < 2 || bdd.nodes[reference - 2].variable != depth) {
        nodes.push_back({.children = {number(reference), number(reference)}});
        continue;
      }
      const BddGraph::Node node = bdd.nodes[reference - 2];
      const uint32_t weight = high_weights[reference - 2];
      nodes.push_back(
          {.children = {number(node.low), number(node.high)},
           .weights = {node.low == 0 ? "0" : "",
                       weight == 1 ? "" : WeightText(graph.weights[weight])}});
    }
    above = std::move(below);
  }
  auto& leaves = sketch.nodes.emplace_back();
  for (const uint32_t value : above)
    leaves.push_back({.value = absl::StrCat(value)});
  return sketch;
}

// The mock with the same groupings, and a note of each leaf's weights.
MockCflobdd WeightedMock(const WeightedGraph& graph,
                         internal::draw::Notes& notes) {
  const auto& [leaves, arrays] =
      std::get<WeightedGraph::Groupings>(graph.content);
  MockCflobdd mock;
  for (const WeightedGraph::Leaf leaf : leaves) {
    mock.groupings.push_back(leaf.forks ? MockGrouping::Fork()
                                        : MockGrouping::DontCare());
    notes.push_back({"0: " + WeightText(graph.weights[leaf.low_weight]),
                     "1: " + WeightText(graph.weights[leaf.high_weight])});
  }
  for (const CflobddGraph::Inner inner : arrays.groupings) {
    MockGrouping grouping = {.a = {inner.a_callee}};
    for (const auto [callee, map] :
         arrays.connection_lists[inner.connection_list]) {
      grouping.a.returns.push_back(grouping.b.size());
      grouping.b.push_back({callee, arrays.return_maps[map]});
      for (uint32_t exit : arrays.return_maps[map])
        grouping.exits = std::max(grouping.exits, exit + 1);
    }
    mock.groupings.push_back(std::move(grouping));
  }
  notes.resize(mock.groupings.size());
  // The leftmost path reaches exit 0, and the other exit has the other value.
  std::vector<bool> starts_with_zero;
  for (const MockGrouping& g : mock.groupings) {
    starts_with_zero.push_back(
        g.is_level_zero()
            ? leaves[starts_with_zero.size()].low_weight == 0
            : starts_with_zero[g.a.callee] || starts_with_zero[g.b[0].callee]);
  }
  for (uint32_t exit = 0; exit < mock.groupings.back().exits; ++exit)
    mock.values.emplace_back(starts_with_zero.back() == (exit == 1));
  return mock;
}

// Draws to the right of the origin, and returns the width if it is a BDD.
absl::StatusOr<double> PaintWeighted(const WeightedDiagram& function,
                                     const PictureOptions& options,
                                     internal::draw::Canvas& canvas) {
  const WeightedManager manager = function.manager();
  if (manager.structure() == Structure::kCflobdd) {
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, CflobddSizeOf(function));
    CFLOBDD_RETURN_IF_ERROR(internal::draw::LimitEdges(
        "CFLOBDD", size.total.edges, "BDD", options));
    CFLOBDD_ASSIGN_OR_RETURN(const WeightedGraph graph, ToGraph({function}));
    internal::draw::Notes notes;
    const MockCflobdd mock = WeightedMock(graph, notes);
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                             ExtentsOf(mock));
    CFLOBDD_RETURN_IF_ERROR(
        DrawMock(mock, extents, notes, options, canvas).status());
    return 0;
  }
  const Variable depths = manager.decomposition().variables();
  CFLOBDD_ASSIGN_OR_RETURN(const BddSize size, BddSizeOf(function));
  CFLOBDD_RETURN_IF_ERROR(internal::draw::LimitEdges(
      "BDD",
      2 * internal::ForGmp(size.widths.nodes() - size.widths.width(depths)),
      "CFLOBDD", options));
  CFLOBDD_ASSIGN_OR_RETURN(const WeightedGraph graph, ToGraph({function}));
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           internal::draw::Highlight(depths, options));
  return DrawNodes(WeightedSketch(graph, depths, options), highlight, canvas).x;
}

absl::StatusOr<std::string> FinishWeighted(
    const WeightedDiagram& function, const PictureOptions& options,
    const internal::draw::Canvas& canvas) {
  CFLOBDD_ASSIGN_OR_RETURN(const Number factor, function.Factor());
  CFLOBDD_ASSIGN_OR_RETURN(
      const Number value, function.Evaluate([&](Variable variable) {
        const Variable p = *function.manager().PositionOf(variable);
        return options.highlight && p < options.highlight->size() &&
               (*options.highlight)[p];
      }));
  std::vector<std::string> heading =
      internal::draw::Heading(options, WeightText(value));
  heading.push_back(absl::StrCat("a value is ", WeightText(factor),
                                 " times the weights on its path"));
  return canvas.Finish(heading);
}

PictureOptions WithNamesOf(const WeightedDiagram& function,
                           PictureOptions options) {
  if (options.variable_names.empty())
    options.variable_names = NamesByPosition(function.manager());
  return options;
}

}  // namespace

absl::StatusOr<std::string> DrawWeighted(const WeightedDiagram& function,
                                         const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(function.status());
  const PictureOptions named = WithNamesOf(function, options);
  internal::draw::Canvas canvas;
  CFLOBDD_RETURN_IF_ERROR(PaintWeighted(function, named, canvas).status());
  return FinishWeighted(function, named, canvas);
}

absl::StatusOr<std::string> DrawSideBySide(const WeightedDiagram& bdd,
                                           const WeightedDiagram& cflobdd,
                                           const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(bdd.status());
  CFLOBDD_RETURN_IF_ERROR(cflobdd.status());
  const PictureOptions named = WithNamesOf(bdd, options);
  if (bdd.manager().structure() != Structure::kBdd ||
      cflobdd.manager().structure() != Structure::kCflobdd)
    return absl::InvalidArgumentError(
        "the BDD comes first, and then the CFLOBDD");
  internal::draw::Canvas canvas;
  CFLOBDD_ASSIGN_OR_RETURN(const double width,
                           PaintWeighted(bdd, named, canvas));
  canvas.SetOrigin({width + 44, -8});
  CFLOBDD_RETURN_IF_ERROR(PaintWeighted(cflobdd, named, canvas).status());
  return FinishWeighted(bdd, named, canvas);
}

}  // namespace cflobdd
