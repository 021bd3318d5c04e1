#include "reorder/internal/movable_bdd.h"

#include <utility>

namespace cflobdd::internal::reorder {
namespace {

struct Placement {
  SupportId variable;
  Variable position;
};

}  // namespace

void MovableBdd::Layer::CopyFrom(const Layer& other) {
  variable = other.variable;
  position = other.position;
  nodes.clear();
  nodes.append(other.nodes);
}

MovableBdd::MovableBdd(uint32_t layers, uint32_t leaves, Effort& effort)
    : effort_(effort),
      charge_(effort.budget()),
      layer_of_(effort.budget(), layers),
      leaves_(leaves),
      unsaved_{0, layers},
      lower_nodes_(effort.budget()) {
  AddEmptyLayers(layers, layers_);
}

MovableBdd::MovableBdd(const QuasiReducedBdd& bdd, Effort& effort)
    : MovableBdd(bdd.layers().size(), bdd.values().size(), effort) {
  for (uint32_t l = 0; l < layers(); ++l) {
    layers_[l].variable = SupportId{l};
    layers_[l].position = bdd.layers()[l].depth;
    layers_[l].nodes.append(bdd.layers()[l].nodes);
    layer_of_[l] = l;
    size_ += width(l);
    effort_.Spend(width(l));
  }
}

MovableBdd::MovableBdd(const MovableBdd& other)
    : MovableBdd(other.layers(), other.leaves_, other.effort_) {
  for (uint32_t l = 0; l < layers(); ++l) {
    layers_[l].CopyFrom(other.layers_[l]);
    layer_of_[Index(variable(l))] = l;
    effort_.Spend(width(l));
  }
  size_ = other.size_;
}

void MovableBdd::AddEmptyLayers(uint32_t count, std::vector<Layer>& layers) {
  charge_.Add(count * sizeof(Layer));
  layers.reserve(count);
  for (uint32_t l = 0; l < count; ++l) layers.emplace_back(effort_.budget());
}

uint32_t MovableBdd::LayerFrom(Variable position) const {
  return std::partition_point(
             layers_.begin(), layers_.end(),
             [&](const Layer& layer) { return layer.position < position; }) -
         layers_.begin();
}

void MovableBdd::Touch(uint32_t layer) {
  unsaved_.Include(layer);
  touched_.Include(position(layer));
}

// An upper node keeps its function. Its four grandchildren are paired the other
// way, and the distinct pairs are the new lower layer.
void MovableBdd::Swap(uint32_t layer) {
  Layer& upper = layers_[layer];
  Layer& lower = layers_[layer + 1];
  effort_.Spend(upper.nodes.size() + lower.nodes.size());
  lower_nodes_.Reset(width(layer + 2), width(layer + 2));
  for (Children& node : upper.nodes) {
    const Children low = lower.nodes[node.low];
    const Children high = lower.nodes[node.high];
    node = {lower_nodes_.Number({low.low, high.low}),
            lower_nodes_.Number({low.high, high.high})};
  }
  size_ = size_ - lower.nodes.size() + lower_nodes_.size();
  lower.nodes.resize(lower_nodes_.size());
  std::transform(lower_nodes_.keys().begin(), lower_nodes_.keys().end(),
                 lower.nodes.begin(), [](IndexPair pair) {
                   return Children{pair.first, pair.second};
                 });

  std::swap(layer_of_[Index(upper.variable)], layer_of_[Index(lower.variable)]);
  std::swap(upper.variable, lower.variable);
  Touch(layer);
  Touch(layer + 1);
}

void MovableBdd::Move(SupportId variable, uint32_t layer) {
  while (LayerOf(variable) > layer) Swap(LayerOf(variable) - 1);
  while (LayerOf(variable) < layer) Swap(LayerOf(variable));
}

void MovableBdd::SetPosition(uint32_t layer, Variable position) {
  effort_.Spend(1);
  if (position == layers_[layer].position) return;
  Touch(layer);
  layers_[layer].position = position;
  Touch(layer);
}

void MovableBdd::Pack(Variable first) {
  for (uint32_t l = 0; l < layers(); ++l) SetPosition(l, first + l);
}

// Fills the layers from the top, each with the variable that is due there.
bool MovableBdd::Permute(Interval positions,
                         absl::FunctionRef<Variable(Variable)> target,
                         uint64_t max_size) {
  uint32_t layer = LayerFrom(positions.begin);
  Buffer<Placement> placements(effort_.budget());
  for (uint32_t l = layer; l < layers() && position(l) < positions.end; ++l)
    placements.push_back({variable(l), target(position(l))});
  std::sort(placements.begin(), placements.end(),
            [](Placement a, Placement b) { return a.position < b.position; });
  for (const auto [variable, position] : placements) {
    while (LayerOf(variable) > layer) {
      Swap(LayerOf(variable) - 1);
      if (size_ > max_size) return false;
    }
    SetPosition(layer++, position);
  }
  return true;
}

void MovableBdd::Save() {
  if (saved_.empty()) AddEmptyLayers(layers(), saved_);
  for (uint32_t l = unsaved_.begin; l < unsaved_.end; ++l) {
    effort_.Spend(1);
    saved_[l].CopyFrom(layers_[l]);
  }
  unsaved_ = {};
}

void MovableBdd::Restore() {
  for (uint32_t l = unsaved_.begin; l < unsaved_.end; ++l) {
    effort_.Spend(1);
    touched_.Include(position(l));
    size_ = size_ - width(l) + saved_[l].nodes.size();
    layers_[l].CopyFrom(saved_[l]);
    layer_of_[Index(variable(l))] = l;
    touched_.Include(position(l));
  }
  unsaved_ = {};
}

}  // namespace cflobdd::internal::reorder
