// Counts the models of a quasi-reduced BDD.

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/counts.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/worker_thread.h"
#include "bdd/internal/layers.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd {
namespace {

using internal::bdd::Layers;

// A count for each node at one depth, charged to the budget.
template <typename Count>
class Counts {
 public:
  explicit Counts(Budget& budget) : charge_(budget) {}

  // Replaces the counts by `width` that fill(old, zeros) works out.
  template <typename Fill>
  void Step(size_t width, Fill fill) {
    const size_t bytes =
        width *
        (sizeof(Count) + (counts_.empty() ? 0 : counts_.back().heap_bytes()));
    charge_.Add(bytes);
    std::vector<Count> next(width);
    fill(counts_, next);
    counts_ = std::move(next);
    charge_.Remove(std::exchange(bytes_, bytes));
  }

  const std::vector<Count>& counts() const { return counts_; }

 private:
  internal::MemoryCharge charge_;
  size_t bytes_ = 0;
  std::vector<Count> counts_;
};

// The paths from the root to each node of a layer.
template <typename Count>
void CountDownTo(size_t layer, const Layers& bdd, Counts<Count>& paths) {
  internal::StopChecker checker(*bdd.budget);
  paths.Step(1, [](auto&, auto& root) { root[0] = Count::PowerOfTwo(0); });
  for (size_t l = 0; l < layer; ++l) {
    const absl::Span<const Children> nodes = bdd.layers[l].nodes;
    paths.Step(bdd.widths.width(bdd.layers[l].depth + 1),
               [&](const auto& above, auto& below) {
                 for (size_t i = 0; i < nodes.size(); ++i) {
                   checker.CheckStop();
                   below[nodes[i].low] += above[i];
                   below[nodes[i].high] += above[i];
                 }
               });
  }
}

// The paths from each node of a layer to a true leaf.
template <typename Count>
void CountUpTo(size_t layer, const Layers& bdd, Counts<Count>& paths) {
  internal::StopChecker checker(*bdd.budget);
  paths.Step(bdd.values.size(), [&](auto&, auto& leaves) {
    for (size_t i = 0; i < leaves.size(); ++i) {
      if (bdd.values[i].IsTrue()) leaves[i] = Count::PowerOfTwo(0);
    }
  });
  for (size_t l = bdd.layers.size(); l-- > layer;) {
    const absl::Span<const Children> nodes = bdd.layers[l].nodes;
    paths.Step(nodes.size(), [&](const auto& below, auto& above) {
      for (size_t i = 0; i < nodes.size(); ++i) {
        checker.CheckStop();
        above[i] += below[nodes[i].low];
        above[i] += below[nodes[i].high];
      }
    });
  }
}

// The models among the assignments to the variables that have layers. They are
// counted from both ends, to the layer that has half of the nodes above it.
template <typename Count>
Count CountOverLayers(const Layers& bdd) {
  size_t middle = 0;
  for (size_t above = 0; 2 * above < bdd.nodes.size(); ++middle)
    above += bdd.layers[middle].nodes.size();
  Counts<Count> down(*bdd.budget);
  Counts<Count> up(*bdd.budget);
  internal::RunBoth(
      *bdd.budget, bdd.nodes.size(), [&] { CountDownTo(middle, bdd, down); },
      [&] { CountUpTo(middle, bdd, up); });
  internal::StopChecker checker(*bdd.budget);
  Count models;
  for (size_t i = 0; i < down.counts().size(); ++i) {
    checker.CheckStop();
    models.AddProduct(down.counts()[i], up.counts()[i]);
  }
  return models;
}

// The power of two that the declared variables without a layer add to a count.
absl::StatusOr<int64_t> UnusedVariables(const Layers& bdd, Variable declared) {
  if (declared >= bdd.layers.size()) return declared - bdd.layers.size();
  return absl::InvalidArgumentError(
      absl::StrCat("the function depends on more than the ", declared,
                   " declared variables"));
}

}  // namespace

absl::StatusOr<mpz_class> QuasiReducedBdd::CountModels(
    Variable declared) const {
  CFLOBDD_ASSIGN_OR_RETURN(const int64_t unused,
                           UnusedVariables(*layers_, declared));
  mpz_class models;
  CFLOBDD_RETURN_IF_ERROR(internal::CatchStop([&] {
    const internal::BudgetScope scope(*layers_->budget);
    models = internal::WithExactType(
                 layers().size(),
                 [&]<typename Count>(Count) {
                   return CountOverLayers<Count>(*layers_).exact();
                 })
                 .Shifted(unused)
                 .ToInteger();
  }));
  return models;
}

absl::StatusOr<double> QuasiReducedBdd::Log2Models(Variable declared) const {
  CFLOBDD_ASSIGN_OR_RETURN(const int64_t unused,
                           UnusedVariables(*layers_, declared));
  double log2 = 0;
  CFLOBDD_RETURN_IF_ERROR(internal::CatchStop([&] {
    log2 = CountOverLayers<internal::RoundedCount>(*layers_)
               .Shifted(unused)
               .Log2();
  }));
  return log2;
}

}  // namespace cflobdd
