// Records as a table for people, in 80 columns. Huge counts are abbreviated.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_TABLE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_TABLE_H_

#include <string>

#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

class Table {
 public:
  // The lines for the next record, after any header or heading that it needs.
  std::string Add(const Record& record);

  // The record without the long fields that no line shows.
  static Record Excerpt(Record record);

 private:
  std::string header_;
  std::string heading_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_TABLE_H_
