// The finished functions of one subject, kept for their total and for --save.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_COLLECTION_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_COLLECTION_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/internal/measure/workbench.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {

class Collection {
 public:
  // The workbench must outlive the collection.
  explicit Collection(const Workbench& bench) : bench_(bench) {}

  // All must have been built in the same order, and under the same grammar.
  void Add(const Findings& findings, const Workbench& built_on);
  size_t size() const { return size_; }

  absl::StatusOr<Record::Total> Total() const;
  // Requires every function of the subject.
  absl::StatusOr<DiagramFile> ToFile() const;

 private:
  const Workbench& bench_;
  size_t size_ = 0;
  Order order_;
  Grammar grammar_;
  std::optional<QuasiReducedBdd> layered_;  // Of a subject's only function.
  std::vector<Bdd> bdds_;
  std::vector<Cflobdd> cflobdds_;
  std::map<std::string, std::vector<std::any>> others_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_COLLECTION_H_
