#include "weighted/internal/layers.h"

#include <algorithm>

#include "base/internal/numbering.h"

namespace cflobdd::internal::weighted {

WeightedLayers::WeightedLayers(NodeEngine& engine, NodeId root)
    : layers_(engine.budget()),
      children_(engine.budget()),
      weights_(engine.budget()) {
  const Reached reached = engine.nodes().Reachable({root});
  DenseNumbering numbers(engine.budget());
  Buffer<NodeId> above(engine.budget(), 1, root);
  Buffer<NodeId> below(engine.budget());
  const auto number = [&](NodeId node) {
    const uint32_t index = numbers.Number(reached.Rank(Index(node)));
    if (index == below.size()) below.push_back(node);
    return index;
  };
  while (true) {
    Layer layer = {engine.decomposition().variables(),
                   static_cast<uint32_t>(above.size()), kNone,
                   children_.size()};
    for (uint32_t i = 0; i < layer.width; ++i) {
      layer.depth = std::min(layer.depth, engine.VariableOf(above[i]));
      if (above[i] == kFalseNode) layer.zero = i;
    }
    layers_.push_back(layer);
    if (layer.depth == engine.decomposition().variables()) return;
    numbers.Reset(reached.size());
    below.clear();
    for (NodeId node : above) {
      engine.CheckStop();
      const Edge edge = node == kFalseNode ? kZeroEdge : Edge{kOneWeight, node};
      const Edge low = engine.Cofactor(edge, layer.depth, false);
      const Edge high = engine.Cofactor(edge, layer.depth, true);
      children_.push_back({number(low.target), number(high.target)});
      weights_.push_back({low.factor, high.factor});
    }
    above.swap(below);
  }
}

WidthProfile WeightedLayers::Widths() const {
  WidthProfile widths;
  uint64_t depth = 0;
  for (const Layer& layer : layers_) {
    const uint64_t end = uint64_t{layer.depth} + 1;
    widths.Append(end - depth, layer.width);
    depth = end;
  }
  return widths;
}

}  // namespace cflobdd::internal::weighted
