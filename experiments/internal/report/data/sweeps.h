// Gives a row to each instance that a sweep should have had and has not, so
// that a killed shard counts as unfinished and never as a smaller sample.
//
// Such a row says who the instance is, from the sweep's outline. If another run
// has measured that instance after all, merging drops the row.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_SWEEPS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_SWEEPS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "absl/status/status.h"
#include "experiments/internal/records/instance_list.h"
#include "experiments/internal/report/data/coverage.h"
#include "experiments/internal/report/data/missing_outputs.h"
#include "experiments/internal/report/data/row.h"

namespace cflobdd::report::internal {

using ::cflobdd::internal::experiments::InstanceList;

class Sweeps {
 public:
  explicit Sweeps(RowStore& store) : store_(store), files_(store) {}

  // Adds the record's row to the store, and notes its place.
  void Add(const Record& record, uint32_t source);

  // Call this once, after the last record. It also warns of each gap.
  absl::Status AddWhatIsMissing(std::vector<std::string>& warnings);

 private:
  struct Sweep {
    explicit Sweep(uint64_t instances) : coverage(instances) {}

    Coverage coverage;
    bool has_outline = false;
    std::optional<InstanceList> list;  // If the outline makes sense.
    // The records of files that could not be read within the limits.
    std::map<uint64_t, Record> unread;
    // The given orders, and the rows that do not say which is theirs.
    std::set<std::string> orders;
    std::vector<Row*> without_order;
  };
  // The study, the digest and the number of instances.
  using Key = std::tuple<std::string, std::string, uint64_t>;

  void FileUnderEachOrder(Sweep& sweep);
  void AddMissing(const Key& key, Sweep& sweep);
  // `before` and `after` are the nearest that have a record, or null.
  void AddGuess(const Key& key, uint64_t instance, const Coverage::Part* before,
                const Coverage::Part* after);

  RowStore& store_;
  std::map<Key, Sweep> sweeps_;
  MissingOutputs files_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_SWEEPS_H_
