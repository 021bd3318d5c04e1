// How a function is to be measured.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/decomposition.h"
#include "convert/reorder.h"
#include "experiments/record.pb.h"
#include "experiments/sweep.pb.h"
#include "formats/read.h"

namespace cflobdd::internal {

enum class Route { kConvert, kApply, kBdd, kBoth };

enum class Ordering {
  kFile,
  kReverse,
  kDepthFirst,
  kSiftBdd,
  kSiftCflobdd,
  kExhaustiveBdd,
  kExhaustiveCflobdd,
  kGiven,
};

struct Method {
  bool converts() const {
    return route == Route::kConvert || route == Route::kBoth;
  }
  bool applies() const {
    return route == Route::kApply || route == Route::kBoth;
  }
  // Whether the order is found for each function, from its BDD.
  bool searches() const {
    return ordering >= Ordering::kSiftBdd && ordering != Ordering::kGiven;
  }

  Route route = Route::kConvert;
  Ordering ordering = Ordering::kFile;
  // For kGiven: the file, and its lines.
  std::string order_file;
  std::vector<std::string> order_names;
  SizeMeasure minimize = SizeMeasure::kEdges;
  uint64_t sift_steps = kDefaultSiftSteps;
  // Absent for the default: that of a saved diagram, or else the balanced one.
  std::optional<Grammar> grammar;
  bool check = false;

  // For files. No outputs means all of them.
  ReadOptions read;
  std::vector<std::string> outputs;
};

// A method for each order and decomposition of the part. Reads any `@FILE`.
absl::StatusOr<std::vector<Method>> MethodsOf(const Sweep::Part& part);

// The method as a record states it, under the grammar that was used.
Record::Method Describe(const Method& method, const Grammar& grammar);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_
