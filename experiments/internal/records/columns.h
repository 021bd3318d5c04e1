// The counts of a record that tables, CSV files and fits can show. columns.cc
// lists them, and a new kind of diagram adds its own there.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_

#include <string>
#include <vector>

#include "experiments/record.pb.h"

namespace cflobdd::internal {

// An index into the list. Only the columns that code speaks of need a name
// here.
enum class Column : int {
  kNodes,
  kReducedNodes,
  kBddStoredBytes,
  kGroupings,
  kVertices,
  kEdges,
  kStoredBytes,
  kGroupingsBound,
  kVerticesBound,
  kEdgesBound,
  kModels,
  kWeightedCount,
  kMultipliedModels,
  kMultipliedWeightedCount,
  kLeaves,
  kMicroseconds,
  kRankBound,
  kSddNodes,
  kSddSize,
  kVsSddNodes,
  kVsSddSize,
  kUncompressedSddNodes,
  kUncompressedSddSize,
  kWeightedNodes,
  kWeightedGroupings,
  kWeightedVertices,
  kWeightedEdges,
  kWeightedGroupingsBound,
  kWeightedVerticesBound,
  kWeightedEdgesBound,
  kPeakNodes,
  kFinalNodes,
};

// Every column, in order.
const std::vector<Column>& AllColumns();

// The sizes of further kinds of diagram, and the rank bound.
std::vector<Column> FurtherColumns();

// "|B|", "stored bytes".
std::string NameOf(Column column);

// The count in decimal, or nothing if the record does not have it.
std::string DigitsOf(Column column, const Record& record);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_
