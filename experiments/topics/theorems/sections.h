// The parts of the section on the results beyond the paper. Each takes the rows
// of the study, and writes nothing if it lacks those that it needs.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_SECTIONS_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_SECTIONS_H_

#include <vector>

#include "experiments/section.h"

namespace cflobdd::report::internal {

inline constexpr Column kReducedGroupingsBound = "reduced groupings bound";
inline constexpr Column kReducedEdgesBound = "reduced edges bound";

// The finished rows of a family in its own order and the balanced tree.
Rows PlainMembers(const Rows& rows, absl::string_view family);

void WriteReducedBound(const Rows& rows, Document& document);
void WriteConstants(const Rows& rows, Document& document);
void WriteStorage(const Rows& rows, Document& document);
void WriteCodes(const Rows& rows, Document& document);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_SECTIONS_H_
