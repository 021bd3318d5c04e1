// Builds Φ stratum by stratum, as a recursion over the decomposition that never
// enters a span without layers. internal/span_image.h has the step.

#include <algorithm>

#include "convert/convert.h"
#include "convert/internal/span_image.h"

namespace cflobdd {
namespace {

using internal::CflobddEngine;
using internal::SpanImage;
using Layer = QuasiReducedBdd::Layer;

class Conversion {
 public:
  Conversion(const QuasiReducedBdd& bdd, CflobddEngine& engine)
      : bdd_(bdd), engine_(engine), mapper_(engine) {}

  // `layers` are those within the span.
  SpanImage ImageOf(ShapeId shape, Variable offset,
                    absl::Span<const Layer> layers) {
    if (layers.empty()) return SpanImage(engine_.budget());
    if (shape == kLeafShape) {
      const bool is_last = layers.end() == bdd_.layers().end();
      return mapper_.Leaf(layers[0].nodes, is_last
                                               ? bdd_.values().size()
                                               : layers.end()->nodes.size());
    }
    const Shape& parts = engine_.parts(shape);
    const Variable middle = offset + engine_.parts(parts.a).variables;
    const size_t in_a = std::partition_point(layers.begin(), layers.end(),
                                             [&](const Layer& layer) {
                                               return layer.depth < middle;
                                             }) -
                        layers.begin();
    // The B-part comes first, so that a deep chain of them holds no image
    // meanwhile.
    SpanImage b = ImageOf(parts.b, middle, layers.subspan(in_a));
    return mapper_.Join(shape, ImageOf(parts.a, offset, layers.first(in_a)),
                        std::move(b));
  }

 private:
  const QuasiReducedBdd& bdd_;
  CflobddEngine& engine_;
  internal::SpanMapper mapper_;
};

}  // namespace

Cflobdd ToCflobdd(const QuasiReducedBdd& bdd, const CflobddManager& manager) {
  return internal::Access::Build(manager, [&](CflobddEngine& engine) {
    if (bdd.layers().empty()) return engine.Constant(bdd.values()[0]);
    engine.RequireVariable(bdd.layers().back().depth);
    const SpanImage image =
        Conversion(bdd, engine).ImageOf(engine.top(), 0, bdd.layers());
    internal::Buffer<internal::PackedValue> values(engine.budget());
    for (uint32_t leaf : image.frontiers[image.entries[0].frontier]) {
      values.push_back(internal::PackedValue::Of(bdd.values()[leaf]));
    }
    return RootOf(image.entries[0].grouping,
                  engine.store().InternTuple(values));
  });
}

Cflobdd ToCflobdd(const Bdd& bdd, const CflobddManager& manager) {
  const absl::StatusOr<QuasiReducedBdd> layered = QuasiReducedBdd::FromBdd(bdd);
  return layered.ok() ? ToCflobdd(*layered, manager)
                      : Cflobdd(layered.status());
}

}  // namespace cflobdd
