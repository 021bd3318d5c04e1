#include "weighted/internal/phi.h"

#include <utility>

#include "base/internal/arguments.h"
#include "convert/internal/span_image.h"
#include "convert/internal/unfolding.h"
#include "weighted/internal/layers.h"

namespace cflobdd::internal::weighted {
namespace {

using cfl::kFork;
using convert::Groupings;
using convert::SpanImage;
using convert::SpanMapper;

class WeightedConversion {
 public:
  using Layer = WeightedLayers::Layer;

  WeightedConversion(NodeEngine& source, NodeId root, GroupingEngine& target)
      : source_(source),
        target_(target),
        bdd_(source, root),
        mapper_(target, target.store()) {}

  GroupingId Run() && {
    absl::Span<const Layer> layers = bdd_.layers();
    layers.remove_suffix(1);
    if (!layers.empty()) target_.RequirePosition(layers.back().depth);
    return (*ImageOf(target_.decomposition().top(), 0, layers).groupings)[0];
  }

 private:
  // `layers` are those within the span. The next one follows them in memory.
  SpanImage ImageOf(ShapeId shape, Variable start,
                    absl::Span<const Layer> layers) {
    if (layers.empty()) return Unread(shape, *layers.data());
    if (shape == kLeafShape) return Read(layers[0], layers.data()[1].width);
    const Shape& parts = target_.parts(shape);
    const Variable middle = start + target_.parts(parts.a).variables;
    const size_t in_a = CountBefore(layers, middle, &Layer::depth);
    SpanImage b = ImageOf(parts.b, middle, layers.subspan(in_a));
    SpanImage a = ImageOf(parts.a, start, layers.first(in_a));
    return mapper_.Join(shape, std::move(a), std::move(b));
  }

  SpanImage Read(const Layer& layer, uint32_t end_width) {
    SpanImage image = mapper_.Leaf(bdd_.children(layer), end_width);
    GroupingId* grouping = image.groupings->data();
    for (const Branches weights : bdd_.weights(layer)) {
      const WeightId high =
          target_.weights().Import(source_.weights(), weights.high);
      *grouping = target_.Leaf({weights.low, high}, *grouping == kFork);
      ++grouping;
    }
    return image;
  }

  // Over a span that the function does not read, each node of the next layer
  // leads to itself. The zero function does so with the weight 0.
  SpanImage Unread(ShapeId shape, const Layer& next) {
    SpanImage image(target_.budget());
    if (next.zero == kNone && next.width > 1) return image;
    image.end_width = next.width;
    image.groupings = std::make_shared<Groupings>(target_.budget(), next.width,
                                                  NoDistinction(shape));
    if (next.zero != kNone)
      (*image.groupings)[next.zero] = target_.ZeroOf(shape);
    for (uint32_t node = 0; node < next.width; ++node)
      image.frontier_of.push_back(image.frontiers.Add({node}));
    return image;
  }

  NodeEngine& source_;
  GroupingEngine& target_;
  const WeightedLayers bdd_;
  SpanMapper mapper_;
};

}  // namespace

using convert::Unfolding;

Root ToGroupings(NodeEngine& source, Root f, GroupingEngine& target) {
  const Edge edge = Edge::Of(f);
  return Head{target.weights().Import(source.weights(), edge.factor),
              WeightedConversion(source, edge.target, target).Run()}
      .root();
}

Root ToNodes(GroupingEngine& source, Root f, NodeEngine& target) {
  const Head head = Head::Of(f);
  const auto import = [&](WeightId weight) {
    return target.weights().Import(source.weights(), weight);
  };
  const auto branch = [&](GroupingId leaf, Variable variable, NodeId low,
                          NodeId high) {
    const Branches weights = source.BranchesOf(leaf);
    return target
        .Branch(variable, {weights.low, low}, {import(weights.high), high})
        .target;
  };
  NodeId leaves[] = {kTrueNode, kTrueNode};
  if (const uint32_t zero = source.ZeroExit(head.target); zero != kNone)
    leaves[zero] = kFalseNode;
  return Edge{
      import(head.factor),
      Unfolding(source.decomposition(), source.store(), target, branch)
          .Run(head.target, {leaves, source.store().exits(head.target)})}
      .root();
}

}  // namespace cflobdd::internal::weighted
