// Makes layers canonical in two passes. From the leaves up, nodes with the same
// children merge. From the root down, the reachable nodes are numbered in the
// order of their leftmost paths, and layers that decide nothing are dropped.

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/numbering.h"
#include "base/internal/stop.h"
#include "bdd/internal/layers.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd {
namespace {

using internal::Buffer;
using internal::bdd::Layers;

// Leaves each layer's distinct nodes at its start, and the distinct values in
// `bdd.values`. The root is then node 0 of the first layer, or value 0.
void MergeEqualNodes(Layers& bdd, absl::Span<const Value> values) {
  internal::StopChecker checker(*bdd.budget);
  Buffer<uint32_t> below(*bdd.budget);  // What each node one layer down became.
  internal::HashMap<Value, uint32_t> numbers;
  for (Value value : values) {
    checker.CheckStop();
    const auto [entry, is_new] = numbers.try_emplace(value, numbers.size());
    if (is_new) bdd.values.push_back(value);
    below.push_back(entry->second);
  }

  Buffer<uint32_t> above(*bdd.budget);
  internal::PairNumbering distinct(*bdd.budget);
  Children* nodes = bdd.nodes.end();
  for (size_t l = bdd.layers.size(); l-- > 0;) {
    const size_t width = bdd.layers[l].nodes.size();
    nodes -= width;
    above.resize(width);
    distinct.Reset(below.size(), below.size());
    for (size_t i = 0; i < width; ++i) {
      checker.CheckStop();
      if (std::max(nodes[i].low, nodes[i].high) >= below.size()) {
        internal::StopWith(absl::InvalidArgumentError(
            absl::StrCat("node ", i, " at depth ", bdd.layers[l].depth,
                         " has a child past the next layer")));
      }
      above[i] = distinct.Number({below[nodes[i].low], below[nodes[i].high]});
    }
    std::transform(distinct.keys().begin(), distinct.keys().end(), nodes,
                   [](internal::IndexPair pair) {
                     return Children{pair.first, pair.second};
                   });
    above.swap(below);
  }
}

void NumberFromRoot(Layers& bdd) {
  internal::StopChecker checker(*bdd.budget);
  Buffer<QuasiReducedBdd::Layer> given =
      std::exchange(bdd.layers, Buffer<QuasiReducedBdd::Layer>(*bdd.budget));
  internal::DenseNumbering above(*bdd.budget);
  internal::DenseNumbering below(*bdd.budget);
  above.Reset(1);
  above.Number(0);
  Buffer<Children> layer(*bdd.budget);
  const Children* nodes = bdd.nodes.begin();
  Children* kept = bdd.nodes.begin();
  for (size_t l = 0; l < given.size(); nodes += given[l++].nodes.size()) {
    checker.CheckStop(above.size());
    below.Reset(l + 1 < given.size() ? given[l + 1].nodes.size()
                                     : bdd.values.size());
    layer.clear();
    bool decides = false;
    for (uint32_t i : above.keys()) {
      layer.push_back(
          {below.Number(nodes[i].low), below.Number(nodes[i].high)});
      decides |= nodes[i].low != nodes[i].high;
    }
    if (decides) {
      kept = std::copy(layer.begin(), layer.end(), kept);
      bdd.Declare(given[l].depth, layer.size());
    }
    std::swap(above, below);
  }
  bdd.nodes.resize(kept - bdd.nodes.begin());
  Buffer<Value> values(*bdd.budget);
  for (uint32_t i : above.keys()) values.push_back(bdd.values[i]);
  bdd.values.swap(values);
}

}  // namespace

LayerBuilder::LayerBuilder(Variable variables, std::shared_ptr<Budget> budget)
    : layers_(std::make_unique<Layers>(
          variables, budget ? std::move(budget) : std::make_shared<Budget>())) {
}

LayerBuilder::LayerBuilder(LayerBuilder&&) noexcept = default;
LayerBuilder::~LayerBuilder() = default;

void LayerBuilder::AddLayer(Variable depth, uint32_t width,
                            absl::FunctionRef<Children(uint32_t)> children) {
  Layers& bdd = *layers_;
  if (width == 0 || depth >= bdd.variables ||
      (!bdd.layers.empty() && depth <= bdd.layers.back().depth)) {
    status_.Update(absl::InvalidArgumentError(absl::StrCat(
        "the layer at depth ", depth,
        " must have nodes, and lie below the last layer and above depth ",
        bdd.variables)));
  }
  status_.Update(bdd.budget->CheckTime());
  if (!status_.ok()) return;
  status_ = internal::CatchStop([&] {
    bdd.nodes.resize(bdd.nodes.size() + width);
    Children* nodes = bdd.nodes.end() - width;
    internal::StopChecker checker(*bdd.budget);
    for (uint32_t i = 0; i < width; ++i) {
      checker.CheckStop();
      nodes[i] = children(i);
    }
    bdd.Declare(depth, width);
  });
}

absl::StatusOr<QuasiReducedBdd> LayerBuilder::Finish(
    absl::Span<const Value> values) && {
  CFLOBDD_RETURN_IF_ERROR(status_);
  if (values.empty())
    return absl::InvalidArgumentError("a BDD needs at least one value");
  CFLOBDD_RETURN_IF_ERROR(internal::CatchStop([&] {
    MergeEqualNodes(*layers_, values);
    NumberFromRoot(*layers_);
    layers_->Seal();
  }));
  return QuasiReducedBdd(std::move(layers_));
}

}  // namespace cflobdd
