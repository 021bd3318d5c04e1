// The quasi-reduced form of a weighted BDD. As in bdd/quasi_reduced.h, only the
// depths whose variables the function reads take storage.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_LAYERS_H_
#define CFLOBDD_WEIGHTED_INTERNAL_LAYERS_H_

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "bdd/quasi_reduced.h"
#include "weighted/internal/node_engine.h"

namespace cflobdd::internal::weighted {

class WeightedLayers {
 public:
  struct Layer {
    Variable depth;
    uint32_t width;
    uint32_t zero;  // Which node is the zero function, or kNone.
    size_t start;
  };

  WeightedLayers(NodeEngine& engine, NodeId root);

  // The last one is that of the leaves, at the end of the decomposition.
  absl::Span<const Layer> layers() const { return layers_; }
  // These two require another layer than the last.
  absl::Span<const Children> children(const Layer& layer) const {
    return {children_.data() + layer.start, layer.width};
  }
  absl::Span<const Branches> weights(const Layer& layer) const {
    return {weights_.data() + layer.start, layer.width};
  }

  WidthProfile Widths() const;

 private:
  Buffer<Layer> layers_;
  Buffer<Children> children_;
  Buffer<Branches> weights_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_LAYERS_H_
