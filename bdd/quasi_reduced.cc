#include "bdd/quasi_reduced.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/numbering.h"
#include "bdd/internal/engine.h"
#include "bdd/internal/layers.h"

namespace cflobdd {

using internal::Access;
using internal::Buffer;
using internal::Index;
using internal::Reached;
using internal::bdd::BddEngine;
using internal::bdd::Layers;
using internal::bdd::Node;
using internal::bdd::NodeId;
using internal::bdd::NodeOf;

void WidthProfile::Append(uint64_t depths, uint64_t width) {
  if (depths == 0) return;
  if (!runs_.empty() && runs_.back().width == width) {
    runs_.back().depths += depths;
  } else {
    runs_.push_back({this->depths(), depths, width});
  }
}

uint64_t WidthProfile::depths() const {
  return runs_.empty() ? 0 : runs_.back().first_depth + runs_.back().depths;
}

const WidthProfile::Run& WidthProfile::RunAt(uint64_t depth) const {
  CFLOBDD_CHECK(depth < depths());
  return *std::partition_point(runs_.begin(), runs_.end(), [&](const Run& run) {
    return run.first_depth + run.depths <= depth;
  });
}

uint64_t WidthProfile::nodes() const {
  uint64_t nodes = 0;
  for (const Run& run : runs_) nodes += run.depths * run.width;
  return nodes;
}

void Layers::Seal() {
  nodes.shrink_to_fit();
  const Children* next = nodes.data();
  for (QuasiReducedBdd::Layer& layer : layers) {
    layer.nodes = {next, layer.nodes.size()};
    next += layer.nodes.size();
    widths.Append(layer.depth + 1 - widths.depths(), layer.nodes.size());
  }
  widths.Append(uint64_t{variables} + 1 - widths.depths(), values.size());
}

void Layers::FreeFrom(const QuasiReducedBdd::Layer& layer,
                      const QuasiReducedBdd& bdd) {
  if (bdd.layers_.use_count() > 1) return;
  Layers& storage = const_cast<Layers&>(*bdd.layers_);
  const size_t kept = layer.nodes.data() - storage.nodes.data();
  // Doing it in large steps keeps the time linear.
  if (kept >= storage.nodes.size() - storage.nodes.size() / 16) return;
  storage.nodes.resize(kept);
  storage.nodes.shrink_to_fit();
  const Children* next = storage.nodes.data();
  for (auto* above = storage.layers.begin(); above != &layer; ++above) {
    above->nodes = {next, above->nodes.size()};
    next += above->nodes.size();
  }
}

absl::StatusOr<QuasiReducedBdd> QuasiReducedBdd::FromBdd(const Bdd& bdd) {
  return Layers::Shared(absl::MakeConstSpan(&bdd, 1));
}

std::vector<Bdd> internal::bdd::DistinctFunctions(
    absl::Span<const Bdd> functions) {
  std::vector<Bdd> distinct;
  HashSet<Root> seen;
  for (const Bdd& f : functions) {
    if (seen.insert(Access::RootOf(f)).second) distinct.push_back(f);
  }
  return distinct;
}

absl::StatusOr<QuasiReducedBdd> Layers::Shared(
    absl::Span<const Bdd> functions) {
  return Access::Query(functions[0], [&](BddEngine& engine) {
    auto result = std::make_shared<Layers>(engine.decomposition().variables(),
                                           engine.shared_budget());
    const internal::bdd::NodeStore& nodes = engine.nodes();
    const Reached live = engine.Reachable(functions);
    Buffer<NodeId> by_rank(engine.budget());
    live.ForEachAscending([&](uint32_t id) { by_rank.push_back(NodeId{id}); });

    // The reduced nodes that stand at the current depth, in order.
    Buffer<NodeId> current(engine.budget());
    Variable depth = Node::kIntegerLeaf;
    for (const Bdd& f : functions) {
      current.push_back(NodeOf(Access::RootOf(f)));
      depth = std::min(depth, nodes[current.back()].variable);
    }
    internal::DenseNumbering next(engine.budget());
    while (depth < Node::kIntegerLeaf) {
      engine.CountWork(current.size());
      next.Reset(live.size());
      const auto number = [&](NodeId id) {
        return next.Number(live.Rank(Index(id)));
      };
      for (NodeId id : current) {
        const Node& node = nodes[id];
        const uint32_t low = number(node.variable == depth ? node.low : id);
        result->nodes.push_back(
            {low, node.variable == depth ? number(node.high) : low});
      }
      result->Declare(depth, current.size());
      current.clear();
      depth = Node::kIntegerLeaf;
      for (uint32_t rank : next.keys()) {
        current.push_back(by_rank[rank]);
        depth = std::min(depth, nodes[by_rank[rank]].variable);
      }
    }
    for (NodeId leaf : current) result->values.push_back(nodes[leaf].value());
    result->Seal();
    return QuasiReducedBdd(std::move(result));
  });
}

Bdd QuasiReducedBdd::ToBdd(const BddManager& manager) const {
  return Access::Build(manager, [&](BddEngine& engine) {
    Buffer<NodeId> below(engine.budget());
    Buffer<NodeId> above(engine.budget());
    for (Value value : values()) below.push_back(engine.nodes().Leaf(value));
    for (auto layer = layers().rbegin(); layer != layers().rend(); ++layer) {
      engine.RequirePosition(layer->depth);
      above.clear();
      for (Children node : layer->nodes) {
        engine.CountWork();
        above.push_back(engine.nodes().Branch(layer->depth, below[node.low],
                                              below[node.high]));
      }
      above.swap(below);
    }
    return RootOf(below[0]);
  });
}

Variable QuasiReducedBdd::variables() const { return layers_->variables; }
absl::Span<const QuasiReducedBdd::Layer> QuasiReducedBdd::layers() const {
  return layers_->layers;
}
absl::Span<const Value> QuasiReducedBdd::values() const {
  return layers_->values;
}
const WidthProfile& QuasiReducedBdd::widths() const { return layers_->widths; }

Children QuasiReducedBdd::children(Variable depth, uint32_t index) const {
  const auto layer = std::partition_point(
      layers().begin(), layers().end(),
      [&](const Layer& above) { return above.depth < depth; });
  if (layer == layers().end() || layer->depth != depth) return {index, index};
  CFLOBDD_CHECK(index < layer->nodes.size());
  return layer->nodes[index];
}

Value QuasiReducedBdd::Evaluate(
    absl::FunctionRef<bool(Variable)> assignment) const {
  uint32_t index = 0;
  for (const Layer& layer : layers()) {
    index = assignment(layer.depth) ? layer.nodes[index].high
                                    : layer.nodes[index].low;
  }
  return values()[index];
}

bool QuasiReducedBdd::operator==(const QuasiReducedBdd& other) const {
  return variables() == other.variables() && values() == other.values() &&
         std::equal(layers().begin(), layers().end(), other.layers().begin(),
                    other.layers().end(), [](const Layer& a, const Layer& b) {
                      return a.depth == b.depth && a.nodes == b.nodes;
                    });
}

// A reduced node stands at every depth from just below its highest parent down
// to its own, so the widths need no quasi-reduced form.
absl::StatusOr<BddSize> SizeOf(const Bdd& bdd) {
  return Access::Query(bdd, [&](BddEngine& engine) {
    const Reached live =
        engine.nodes().Reachable({NodeOf(Access::RootOf(bdd))});
    Buffer<Variable> first_depths(engine.budget(), live.size(),
                                  internal::kNone);
    first_depths.back() = 0;
    internal::HashMap<Variable, int64_t> width_changes;
    live.ForEachDescending([&](uint32_t id) {
      engine.CountWork();
      ++width_changes[first_depths.back()];
      first_depths.pop_back();
      const Node& node = engine.nodes()[NodeId{id}];
      if (node.is_leaf()) return;
      --width_changes[node.variable + 1];
      for (NodeId child : {node.low, node.high}) {
        Variable& first = first_depths[live.Rank(Index(child))];
        first = std::min(first, node.variable + 1);
      }
    });

    std::vector<std::pair<Variable, int64_t>> changes(width_changes.begin(),
                                                      width_changes.end());
    std::sort(changes.begin(), changes.end());
    changes.emplace_back(engine.decomposition().variables() + 1, 0);
    BddSize size = {.reduced_nodes = live.size(),
                    .stored_bytes = live.size() * sizeof(Node)};
    int64_t width = 0;
    for (const auto& [depth, change] : changes) {
      size.widths.Append(depth - size.widths.depths(), width);
      width += change;
    }
    return size;
  });
}

absl::StatusOr<BddSize> SizeOf(absl::Span<const Bdd> functions) {
  if (functions.empty()) return BddSize();
  CFLOBDD_RETURN_IF_ERROR(Access::Compatible(functions));
  return Access::Query(functions[0], [&](BddEngine& engine) {
    const Reached live = engine.Reachable(functions);
    return BddSize{.reduced_nodes = live.size(),
                   .stored_bytes = live.size() * sizeof(Node)};
  });
}

BddSize SizeOf(const QuasiReducedBdd& bdd) {
  uint64_t nodes = bdd.values().size();
  for (const QuasiReducedBdd::Layer& layer : bdd.layers()) {
    for (Children node : layer.nodes) nodes += node.low != node.high;
  }
  return {bdd.widths(), nodes, nodes * sizeof(Node)};
}

}  // namespace cflobdd
