// What a report keeps of its records: about 250 bytes of each, with every count
// exact, and each instance once.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATASET_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATASET_H_

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <memory_resource>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal::report {

enum class Measure {
  kNodes,
  kGroupings,
  kVertices,
  kEdges,
  kStoredBytes,
  kReducedNodes,
  kBddStoredBytes,
  kGroupingsBound,
  kVerticesBound,
  kEdgesBound,
  kModels,
  kLeaves,
  kMicroseconds,
};

// "|B|", "stored bytes".
std::string NameOf(Measure measure);

// In rising order of what it says about an instance.
enum class Outcome : uint8_t {
  kMemoryLimit,
  kTimeLimit,
  kOk,
  kCheckFailed,
  kConflict,  // Two records of the instance disagree.
};

// "OK", "MEMORY_LIMIT".
std::string NameOf(Outcome outcome);

// What many rows have in common.
struct Kind {
  auto operator<=>(const Kind&) const = default;

  std::string study, file, family;
  std::vector<std::string> parameter_names;
  std::optional<uint64_t> seed;
  // The whole method, as its departures from the default: "order=reverse".
  std::string method;
  // Parts of it, with the defaults filled in.
  std::string route, order, decomposition, minimize;
};

using Parameters = std::vector<std::pair<absl::string_view, double>>;

// One instance: a function under a method, in a study.
struct Row {
  bool ok() const { return outcome == Outcome::kOk; }

  // The measure in decimal, or nothing if the record does not have it.
  absl::string_view Digits(Measure measure) const;
  // The same as a number. Unknown if it is absent or the outcome is not OK.
  double Get(Measure measure) const;
  // The limit that was hit, the checks that failed, and the record's note.
  absl::string_view Detail() const;

  Parameters AllParameters() const;
  // Unknown if there is no such parameter.
  double Parameter(absl::string_view parameter) const;

  const Kind* kind;
  absl::string_view name;
  // The digits of each measure and then the detail, with commas between them.
  absl::string_view fields;
  const double* parameter_values;
  // Equal for the rows of one function, whatever their method.
  uint64_t function;
  std::optional<uint64_t> sample;
  uint32_t variables;
  // Which output of its file it is, and which file of records it came from.
  uint32_t part, source;
  // Digests of the BDD's results, the CFLOBDD's and the rest. 0 when absent.
  uint32_t results[3];
  Outcome outcome;
};

using Rows = std::vector<const Row*>;

// The records that one command made with one build.
struct Origin {
  auto operator<=>(const Origin&) const = default;

  std::string commit;
  bool dirty;
  std::string compiler, build_mode, processor, command;
};

struct Dataset {
  // One for each instance, ordered by study, file, family, parameters and
  // sample, whatever the order of the records.
  Rows rows;
  // Every record of the instances whose outcome is kConflict.
  Rows conflicting;
  std::vector<std::string> paths;
  std::map<Origin, uint64_t> records_by_origin;
  uint64_t records = 0;
  uint64_t duplicates = 0;
  // Records of a limit, for an instance that another record has finished.
  uint64_t superseded = 0;
  // Torn files, missing shards, mixed commits, conflicts and limits, in
  // sentences.
  std::vector<std::string> warnings;

  // What the rows point into.
  std::set<Kind> kinds;
  std::deque<Row> storage;
  std::pmr::monotonic_buffer_resource arena;
};

absl::StatusOr<std::unique_ptr<Dataset>> ReadDataset(
    const std::vector<std::string>& paths);

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATASET_H_
