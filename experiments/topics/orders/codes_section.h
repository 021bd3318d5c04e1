#ifndef CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_CODES_SECTION_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_CODES_SECTION_H_

#include "experiments/section.h"

namespace cflobdd::report::internal {

inline constexpr Column kRankBound = "rank bound";

// The part of the section on orders that is about the banded code, if there are
// such rows.
void WriteBandedCode(const Rows& rows, Document& document);

Section RanksSection();

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_CODES_SECTION_H_
