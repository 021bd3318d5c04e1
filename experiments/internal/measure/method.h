// How a function is to be measured.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/decomposition.h"
#include "experiments/internal/records/names.h"
#include "experiments/record.pb.h"
#include "experiments/sweep.pb.h"
#include "formats/read.h"

namespace cflobdd::internal::experiments {

struct GrammarSearch;
struct Ordering;
struct SubjectKind;

struct Method {
  // The kinds of diagram to measure: those of the route, and then `also`.
  std::vector<std::string> Kinds() const;
  // Whether the order is found for each function, from its BDD.
  bool searches() const;
  // Whether its subjects are functions, or give one.
  bool has_functions() const;
  // As a record states it: "dfs+sift_bdd".
  std::string order_name() const;

  Route route = Route::kConvert;
  std::vector<std::string> also;
  // Each starts from the order that the one before it has found.
  std::vector<const Ordering*> orderings;
  // For a given order: the file, its lines, and a digest of those that are not
  // blank.
  std::string order_file;
  std::vector<std::string> order_names;
  std::string order_digest;
  // Absent for the default: that of a saved diagram, or else the balanced one.
  std::optional<Grammar> grammar;
  // Unless this is null, it finds the grammar, once the order is there.
  const GrammarSearch* grammar_search = nullptr;
  bool check = false;

  // For files. No outputs means all of them.
  ReadOptions read;
  std::vector<std::string> outputs;

  // Null for functions.
  const SubjectKind* subject_kind = nullptr;
  // For topics: the part that asked for this, and their fields of the record.
  std::shared_ptr<const Sweep::Part> part;
  Record::Method described;
};

// A method for each order and decomposition of the part. Reads any `@FILE`.
absl::StatusOr<std::vector<Method>> MethodsOf(const Sweep::Part& part);

// The method as a record states it. `usual` is the grammar that applies unless
// the method names one.
Record::Method Describe(const Method& method, const Grammar& usual = {});

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METHOD_H_
