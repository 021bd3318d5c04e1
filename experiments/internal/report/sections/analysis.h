// How our own sections choose rows and take numbers from them, beside
// experiments/section.h.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_ANALYSIS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_ANALYSIS_H_

#include <map>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/string_view.h"
#include "base/decomposition.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/report/data/dataset.h"
#include "experiments/internal/report/data/statistics.h"
#include "experiments/internal/report/render/document.h"

namespace cflobdd::report::internal {

// The sizes of a CFLOBDD that the paper bounds.
inline constexpr Column kSizes[] = {kGroupings, kVertices, kEdges};

Column BoundOf(Column size);

// The sizes of further kinds of diagram that some of the rows have.
std::vector<Column> FurtherSizes(const Rows& rows);
// `first`, followed by those.
std::vector<Column> WithFurtherSizes(std::vector<Column> first,
                                     const Rows& rows);

// The counts beside the models that some of the rows have.
std::vector<Column> FurtherCounts(const Rows& rows);

// Whether the row is of this study, and has just these further kinds of
// diagram.
inline bool IsOf(const Row& row, absl::string_view study,
                 absl::string_view also = "") {
  return row.labels->study == study && row.labels->also == also;
}
// An unfinished instance counts if it would have had the diagram.
bool HasBdd(const Row& row);
bool HasCflobdd(const Row& row);

inline bool HasOrder(const Row& row, absl::string_view order) {
  return row.labels->order == order;
}
inline bool IsBalanced(const Row& row) {
  return row.labels->decomposition == Grammar().name();
}

// Choosing rows. All of these keep the rows' order.

using Predicate = absl::FunctionRef<bool(const Row&)>;

Rows Where(const Rows& rows, Predicate keep);
Rows OfFamily(const Rows& rows, absl::string_view family);
Rows OfDecomposition(const Rows& rows, absl::string_view decomposition);
// Those that have both a CFLOBDD and its bounds.
Rows WithBounds(const Rows& rows);

// The rows of each key, in the order in which the keys first appear.
template <typename KeyOf>
std::vector<Rows> GroupBy(const Rows& rows, KeyOf key_of) {
  std::map<decltype(key_of(*rows[0])), size_t> positions;
  std::vector<Rows> groups;
  for (const Row* row : rows) {
    const auto [entry, is_new] =
        positions.try_emplace(key_of(*row), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(row);
  }
  return groups;
}

std::vector<Rows> ByStudy(const Rows& rows);
std::vector<Rows> ByFamily(const Rows& rows);
std::vector<Rows> ByFunction(const Rows& rows);
std::vector<Rows> ByMethod(const Rows& rows);

// For each function, the row that is least in `column` among those that
// `keep` accepts. Nothing if some function has none, so that two results are
// about the same functions.
Rows BestOfEach(const Rows& rows, Column column, Predicate keep);

// A case is a function under a method, whatever the route, the study and the
// further kinds of diagram. This keeps the fullest row of each. A finding is
// about these, or measuring a function twice would count it twice.
Rows DistinctCases(const Rows& rows);

// "3 functions", or "3 functions in 6 cases".
std::string CountOfFunctions(const Rows& rows);

// "order=reverse", or "default".
std::string MethodName(const Row& row);

// The settings of a family that differ in one parameter only.
struct Curve {
  // The family, and those of the other parameters that tell curves apart.
  std::string label;
  std::vector<Rows> settings;
};

// The default parameter is the one that takes the most values in each family.
std::vector<Curve> Curves(const Rows& rows, absl::string_view parameter = "");

// Statistics.

// Over the rows that finished and have the measure.
Distribution DistributionOf(const Rows& rows, Column column);

// For each setting, the mean of `y` against the number of variables.
std::vector<Point> AgainstVariables(const std::vector<Rows>& settings,
                                    Column y);

// For each row, `y` against |B|.
std::vector<Point> Scatter(const Rows& rows, Column y);

// For each row, one measure divided by another.
std::vector<double> Ratios(const Rows& rows, Column above, Column below);

// For counts in decimal. An absent one is neither more nor less.
bool Exceeds(absl::string_view a, absl::string_view b);

// The rows with a size above its bound, compared exactly.
Rows BeyondBounds(const Rows& rows);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_ANALYSIS_H_
