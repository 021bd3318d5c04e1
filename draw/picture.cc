#include "draw/picture.h"

#include "absl/strings/str_cat.h"
#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"
#include "draw/internal/bdd_picture.h"
#include "draw/internal/frame.h"

namespace cflobdd {
namespace {

using internal::draw::Canvas;
using internal::draw::DrawableExtents;
using internal::draw::Highlight;
using internal::draw::LimitEdges;
using internal::draw::Notes;

internal::draw::BddSketch SketchOf(const QuasiReducedBdd& bdd,
                                   const PictureOptions& options) {
  internal::draw::BddSketch sketch;
  for (Variable depth = 0; depth < bdd.variables(); ++depth) {
    sketch.names.push_back(internal::draw::NameOf(depth, options));
    auto& nodes = sketch.nodes.emplace_back();
    for (uint32_t index = 0; index < bdd.widths().width(depth); ++index) {
      const auto [low, high] = bdd.children(depth, index);
      nodes.push_back({.children = {low, high}});
    }
  }
  auto& leaves = sketch.nodes.emplace_back();
  for (Value value : bdd.values())
    leaves.push_back({.value = value.ToString()});
  return sketch;
}

std::vector<std::string> HeadingFor(const PictureOptions& options,
                                    std::optional<Value> value) {
  return internal::draw::Heading(options, value ? value->ToString() : "");
}

}  // namespace

absl::Status CheckDrawable(const QuasiReducedBdd& bdd,
                           const PictureOptions& options) {
  const mpz_class inner_nodes =
      internal::ForGmp(bdd.widths().nodes()) - bdd.values().size();
  return LimitEdges("BDD", 2 * inner_nodes, "CFLOBDD", options);
}

absl::Status CheckDrawable(const Cflobdd& function,
                           const PictureOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(function));
  return LimitEdges("CFLOBDD", size.total.edges, "BDD", options);
}

absl::StatusOr<std::string> DrawBdd(const QuasiReducedBdd& bdd,
                                    const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(bdd, options));
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(bdd.variables(), options));
  Canvas canvas;
  DrawNodes(SketchOf(bdd, options), highlight, canvas);
  std::optional<Value> value;
  if (highlight) {
    value = bdd.Evaluate([&](Variable v) { return (*highlight)[v]; });
  }
  return canvas.Finish(HeadingFor(options, value));
}

absl::StatusOr<std::string> DrawCflobdd(const MockCflobdd& mock,
                                        const PictureOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                           DrawableExtents(mock, options));
  Canvas canvas;
  CFLOBDD_ASSIGN_OR_RETURN(
      const std::optional<Value> value,
      DrawMock(mock, extents, Notes(extents.size()), options, canvas));
  return canvas.Finish(HeadingFor(options, value));
}

absl::StatusOr<std::string> DrawCflobdd(const Cflobdd& function,
                                        const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(function, options));
  CFLOBDD_ASSIGN_OR_RETURN(const MockCflobdd mock, ToMock(function));
  PictureOptions named = options;
  if (named.variable_names.empty())
    named.variable_names = NamesByPosition(function.manager());
  return DrawCflobdd(mock, named);
}

absl::StatusOr<std::string> DrawSideBySide(const QuasiReducedBdd& bdd,
                                           const MockCflobdd& mock,
                                           absl::Span<const PhiArrow> phi,
                                           const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(bdd, options));
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                           DrawableExtents(mock, options));
  if (bdd.variables() != extents.back().variables) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the BDD has ", bdd.variables(), " variables, but the CFLOBDD reads ",
        extents.back().variables));
  }
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(bdd.variables(), options));

  constexpr size_t kNoteLength = 12;  // A line this long takes no more names.
  internal::draw::BddSketch sketch = SketchOf(bdd, options);
  std::vector<size_t> first = {
      0};  // The number of the first node at each depth.
  for (const auto& nodes : sketch.nodes)
    first.push_back(first.back() + nodes.size());
  Notes preimages(extents.size());
  for (const auto [depth, index, grouping] : phi) {
    if (depth >= bdd.variables() || index >= bdd.widths().width(depth) ||
        grouping >= extents.size()) {
      return absl::InvalidArgumentError(
          absl::StrCat("Phi maps node ", index, " at depth ", depth, " to g",
                       grouping, ", but the diagrams lack one of them"));
    }
    sketch.nodes[depth][index].tags.push_back(grouping);
    std::vector<std::string>& lines = preimages[grouping];
    if (lines.empty() || lines.back().size() >= kNoteLength) {
      lines.emplace_back();
    }
    absl::StrAppend(&lines.back(), lines.back().empty() ? "" : " ", "n",
                    first[depth] + index);
  }

  Canvas canvas;
  const internal::draw::Point corner = DrawNodes(sketch, highlight, canvas);
  canvas.SetOrigin({corner.x + 44, -8});
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Value> value,
                           DrawMock(mock, extents, preimages, options, canvas));
  std::vector<std::string> heading = HeadingFor(options, value);
  heading.push_back("Φ maps each node to the groupings in its tags");
  return canvas.Finish(heading);
}

}  // namespace cflobdd
