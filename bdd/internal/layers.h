#ifndef CFLOBDD_BDD_INTERNAL_LAYERS_H_
#define CFLOBDD_BDD_INTERNAL_LAYERS_H_

#include <memory>
#include <utility>
#include <vector>

#include "base/internal/buffer.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd::internal::bdd {

// The storage of a QuasiReducedBdd.
struct Layers {
  Layers(Variable variables, std::shared_ptr<Budget> shared_budget)
      : budget(std::move(shared_budget)),
        variables(variables),
        nodes(*budget),
        layers(*budget),
        values(*budget) {}

  // Several different functions of one manager at once. Function i is node i
  // of the first layer, or value i if there is no layer. Of the methods of the
  // result, only those that show its layers and values make sense.
  static absl::StatusOr<QuasiReducedBdd> Shared(
      absl::Span<const Bdd> functions);

  // Adds a layer, whose `width` nodes the caller puts at the end of `nodes`.
  // Until Seal, its span has a size but no address.
  void Declare(Variable depth, size_t width) {
    layers.push_back({depth, {nullptr, width}});
  }

  // Points the layers at their nodes, and works out the widths.
  void Seal();

  // Frees the nodes of the layers from this one on, unless another BDD shares
  // them. Only their number may be asked for afterwards. The nodes of the other
  // layers may move.
  static void FreeFrom(const QuasiReducedBdd::Layer& layer,
                       const QuasiReducedBdd& bdd);

  std::shared_ptr<Budget> budget;
  Variable variables;
  Buffer<Children> nodes;  // Of all layers, end to end.
  Buffer<QuasiReducedBdd::Layer> layers;
  Buffer<Value> values;
  WidthProfile widths;
};

// The first of each set of equal functions, as Layers::Shared needs them. They
// must be OK, and of one manager.
std::vector<Bdd> DistinctFunctions(absl::Span<const Bdd> functions);

}  // namespace cflobdd::internal::bdd

#endif  // CFLOBDD_BDD_INTERNAL_LAYERS_H_
