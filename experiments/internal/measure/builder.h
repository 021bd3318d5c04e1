// Builds the functions of a subject in one manager, of either kind.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_BUILDER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_BUILDER_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "circuit/build.h"
#include "experiments/internal/measure/functions.h"

namespace cflobdd::internal::experiments {

template <DiagramManager M>
class Builder {
 public:
  using Handle = typename M::Handle;

  // The manager has a variable for each position of the order. The subject and
  // the order must outlive the builder.
  Builder(const Functions& subject, M manager, const Order& order)
      : subject_(subject), manager_(std::move(manager)), order_(order) {}

  const M& manager() const { return manager_; }

  // If `alone`, it keeps nothing for the functions yet to come.
  Handle Build(size_t function, bool alone);
  // Drops what it has kept, and collects the garbage.
  void Forget();

 private:
  Handle From(const Definition& definition, size_t root, bool alone);
  Handle From(const Netlist& netlist, size_t root, bool alone);
  Handle From(const Projection& projection, size_t root, bool alone);
  Handle From(const DiagramFile& file, size_t root, bool alone);
  Handle Load(const DiagramFile& file, size_t root);

  const Functions& subject_;
  M manager_;
  const Order& order_;
  std::optional<CircuitBuilder<M>> circuit_;
  // All roots of a file, as it holds them.
  std::vector<Bdd> loaded_bdds_;
  std::vector<Cflobdd> loaded_cflobdds_;
  bool has_files_order_ = false;  // When they were loaded.
};

extern template class Builder<BddManager>;
extern template class Builder<CflobddManager>;

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_BUILDER_H_
