#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_COVERAGE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_COVERAGE_H_

#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <vector>

#include "experiments/internal/report/data/row.h"

namespace cflobdd::report::internal {

// Finds out which instances and shards of one sweep have no records.
class Coverage {
 public:
  // One of the `parts` records of an instance.
  struct Part {
    uint64_t instance;
    uint32_t part, parts;
    const Row* row;  // Null for a file that could not be read.
  };

  explicit Coverage(uint64_t instances) : instances_(instances) {}

  // Notes a record from a run that was split into `shards`. Requires its
  // instance to be one of the sweep.
  void Add(Part part, uint32_t shards);

  // Call this after the last record, and before the functions below.
  void Seal();

  // In order, each once.
  const std::deque<Part>& parts() const { return seen_; }
  uint64_t lacking() const { return instances_ - whole_.size(); }
  // "lacks 4 of its 12 instances (1, 4, 7, 10); shard 1/3 is missing".
  std::string Gaps() const;

 private:
  std::string ShardGaps(uint32_t shards) const;

  uint64_t instances_;
  std::deque<Part> seen_;
  std::vector<uint64_t> whole_;  // Those with all their parts, in order.
  std::set<uint32_t> shard_counts_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_COVERAGE_H_
