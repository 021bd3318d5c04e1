// What the terminal shows of a search, in place of a table's row.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_REACH_PARAGRAPH_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_REACH_PARAGRAPH_H_

#include <string>

#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// Empty for a record without --reach.
std::string ReachParagraph(const Record& record);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_REACH_PARAGRAPH_H_
