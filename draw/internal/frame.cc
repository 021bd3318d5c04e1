#include "draw/internal/frame.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"
#include "draw/internal/grouping_picture.h"

namespace cflobdd::internal::draw {

constexpr Variable kMaxHighlightedVariables = 1 << 16;
// A heading names the variables if there are no more than this.
constexpr size_t kMaxListedVariables = 16;

absl::Status LimitEdges(absl::string_view diagram, const mpz_class& edges,
                        absl::string_view other,
                        const PictureOptions& options) {
  if (edges <= ForGmp(options.max_edges)) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(
      "the ", diagram, " has ", edges.get_str(),
      " edges, and a picture of more than ", options.max_edges,
      " is too large to read: draw a smaller instance, another variable order "
      "or only the ",
      other, ", or raise max_edges"));
}

absl::StatusOr<std::vector<Extent>> DrawableExtents(
    const MockCflobdd& mock, const PictureOptions& options) {
  size_t edges = 0;
  for (const MockGrouping& grouping : mock.groupings) {
    if (grouping.is_level_zero()) continue;
    edges += 1 + grouping.a.returns.size();
    for (const MockConnection& b : grouping.b) edges += 1 + b.returns.size();
  }
  CFLOBDD_RETURN_IF_ERROR(LimitEdges("CFLOBDD", edges, "BDD", options));
  return ExtentsOf(mock);
}

std::string NameOf(Variable position, const PictureOptions& options) {
  const std::vector<std::string>& names = options.variable_names;
  if (names.empty()) return absl::StrCat("x", position);
  return position < names.size() ? names[position] : "";
}

absl::StatusOr<std::optional<Assignment>> Highlight(
    Variable variables, const PictureOptions& options) {
  if (!options.highlight) return std::nullopt;
  if (variables > kMaxHighlightedVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot highlight a path over ", variables,
                     " variables; the limit is ", kMaxHighlightedVariables));
  }
  size_t named = options.variable_names.size();
  while (named > 0 && options.variable_names[named - 1].empty()) --named;
  Assignment assignment = *options.highlight;
  if (assignment.size() < named || assignment.size() > variables) {
    return absl::InvalidArgumentError(
        absl::StrCat("the assignment to highlight has ", assignment.size(),
                     " values, but there are ", named > 0 ? named : variables,
                     " variables"));
  }
  assignment.resize(variables);
  return assignment;
}

std::vector<std::string> Heading(const PictureOptions& options,
                                 const std::string& value) {
  std::vector<std::string> lines;
  if (!options.title.empty()) lines.push_back(options.title);
  if (!options.highlight) return lines;
  const Assignment& assignment = *options.highlight;
  const bool listed = assignment.size() <= kMaxListedVariables;
  std::vector<std::string> parts;
  for (Variable i = 0; i < assignment.size(); ++i) {
    const std::string name = NameOf(i, options);
    if (name.empty()) continue;
    parts.push_back(
        absl::StrCat(listed ? name + "=" : "", assignment[i] ? 1 : 0));
  }
  lines.push_back(absl::StrCat("in bold, the path to ", value, ": ",
                               absl::StrJoin(parts, listed ? ", " : "")));
  return lines;
}

absl::StatusOr<std::optional<Value>> DrawMock(const MockCflobdd& mock,
                                              absl::Span<const Extent> extents,
                                              const Notes& notes,
                                              const PictureOptions& options,
                                              Canvas& canvas) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(extents.back().variables, options));
  if (!highlight) {
    DrawGroupings(mock, extents, notes, nullptr, canvas);
    return std::nullopt;
  }
  CFLOBDD_ASSIGN_OR_RETURN(const MatchedPath path,
                           TraceMatchedPath(mock, *highlight));
  DrawGroupings(mock, extents, notes, &path, canvas);
  return path.value;
}

}  // namespace cflobdd::internal::draw
