#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_COVERAGE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_COVERAGE_H_

#include <compare>
#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <vector>

namespace cflobdd::internal::report {

// Finds out which instances and shards of one sweep have no records.
class Coverage {
 public:
  explicit Coverage(uint64_t instances) : instances_(instances) {}

  // Notes one of the `parts` records of an instance, from a run that was split
  // into `shards`. Requires `instance` to be one of the sweep.
  void Add(uint64_t instance, uint32_t part, uint32_t parts, uint32_t shards);

  // "lacks 4 of its 12 instances (1, 4, 7, 10); shard 1/3 is missing", or
  // nothing if the sweep is complete.
  std::string Gaps();

 private:
  struct Part {
    auto operator<=>(const Part&) const = default;

    uint64_t instance;
    uint32_t part, parts;
  };

  // Those with all their parts, in order.
  std::vector<uint64_t> WholeInstances();
  std::string ShardGaps(const std::vector<uint64_t>& whole,
                        uint32_t shards) const;

  uint64_t instances_;
  std::deque<Part> seen_;
  std::set<uint32_t> shard_counts_;
};

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_COVERAGE_H_
