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

// A helper gets a few tasks for each layer. They are worth handing over if the
// layers are this wide on average, and have this many nodes in all.
constexpr size_t kWidthWorthHelp = 1 << 10;
constexpr size_t kNodesWorthHelp = 1 << 16;

bool IsWorthHelp(const QuasiReducedBdd& bdd) {
  size_t nodes = 0;
  for (const Layer& layer : bdd.layers()) nodes += layer.nodes.size();
  return nodes >= kNodesWorthHelp &&
         nodes >= kWidthWorthHelp * bdd.layers().size();
}

class Conversion {
 public:
  // If `had_help` is given, it may borrow a core, and says so there.
  Conversion(const QuasiReducedBdd& bdd, CflobddEngine& engine, bool* had_help)
      : bdd_(bdd), engine_(engine), had_help_(had_help), mapper_(engine) {}

  internal::Root Run() && {
    const SpanImage image = ImageOf(engine_.top(), 0, bdd_.layers());
    mapper_.helper().Wait();
    internal::Buffer<internal::PackedValue> values(engine_.budget());
    for (uint32_t leaf : image.frontiers[image.frontier_of[0]])
      values.push_back(internal::PackedValue::Of(bdd_.values()[leaf]));
    return RootOf((*image.groupings)[0], engine_.store().InternTuple(values));
  }

 private:
  // `layers` are those within the span.
  SpanImage ImageOf(ShapeId shape, Variable offset,
                    absl::Span<const Layer> layers) {
    if (layers.empty()) return SpanImage(engine_.budget());
    if (shape == kLeafShape) {
      if (had_help_ != nullptr) {
        mapper_.helper().TryToStart();
        *had_help_ |= mapper_.helper().is_started();
      }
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

  const QuasiReducedBdd& bdd_;
  CflobddEngine& engine_;
  bool* had_help_;
  internal::SpanMapper mapper_;
};

}  // namespace

Cflobdd ToCflobdd(const QuasiReducedBdd& bdd, const CflobddManager& manager) {
  const auto convert = [&](bool* had_help) {
    return internal::Access::Build(manager, [&](CflobddEngine& engine) {
      if (bdd.layers().empty()) return engine.Constant(bdd.values()[0]);
      engine.RequireVariable(bdd.layers().back().depth);
      return Conversion(bdd, engine, had_help).Run();
    });
  };
  bool had_help = false;
  const Cflobdd result = convert(IsWorthHelp(bdd) ? &had_help : nullptr);
  // Two threads need a little more memory, which must not decide the outcome.
  return had_help && absl::IsResourceExhausted(result.status())
             ? convert(nullptr)
             : result;
}

Cflobdd ToCflobdd(const Bdd& bdd, const CflobddManager& manager) {
  const absl::StatusOr<QuasiReducedBdd> layered = QuasiReducedBdd::FromBdd(bdd);
  return layered.ok() ? ToCflobdd(*layered, manager)
                      : Cflobdd(layered.status());
}

}  // namespace cflobdd
