// The operations on weighted BDDs. Each moves the first operand's factor out
// before it looks into the cache, so 2f + 6g is answered from f + 3g.
//
// tests/weighted/sequence_test.cc tests them.

#include <algorithm>
#include <utility>

#include "weighted/internal/node_engine.h"

namespace cflobdd::internal::weighted {
namespace {

enum NodeTag : uint32_t {
  kSumTag = 1,
  kProductTag,
  kConjugateTag,
  kMagnitudeTag,
  kMeanTag
};

// What the operations at each assignment have in common.
struct Pointwise {
  NodeEngine::Key KeyOf(const Call& call) const {
    return {tag, Index(call.x.target), Index(call.y.target),
            Index(call.y.factor)};
  }
  Variable VariableOf(const Call& call) const {
    return std::min(engine.VariableOf(call.x.target),
                    engine.VariableOf(call.y.target));
  }
  Call Child(const Call& call, Variable variable, bool value) const {
    return {engine.Cofactor(call.x, variable, value),
            engine.Cofactor(call.y, variable, value)};
  }
  Edge Combine(const Call&, Variable variable, Edge low, Edge high) const {
    return engine.Branch(variable, low, high);
  }

  NodeEngine& engine;
  NodeTag tag;
};

struct NodeSum : Pointwise {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (call.x.target > call.y.target) std::swap(call.x, call.y);
    if (call.x.IsZero()) return call.y;
    if (call.x.target == call.y.target) {
      factor = engine.weights().Add(call.x.factor, call.y.factor);
      return Edge{kOneWeight, call.x.target};
    }
    factor = std::exchange(call.x.factor, kOneWeight);
    call.y.factor = engine.weights().Divide(call.y.factor, factor);
    return std::nullopt;
  }
};

struct NodeProduct : Pointwise {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (call.x.target > call.y.target) std::swap(call.x, call.y);
    if (call.x.IsZero()) return kZeroEdge;
    factor =
        engine.weights().Multiply(std::exchange(call.x.factor, kOneWeight),
                                  std::exchange(call.y.factor, kOneWeight));
    if (call.x.target == kTrueNode) return call.y;
    return std::nullopt;
  }
};

// For a map of the weights that keeps their products.
template <WeightId (WeightTable::*kMap)(WeightId)>
struct NodeReweigh : Pointwise {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    factor = (engine.weights().*kMap)(std::exchange(call.x.factor, kOneWeight));
    if (!engine.IsInner(call.x.target)) return kOneEdge;
    return std::nullopt;
  }
};

// Its results are constants.
struct NodeMean : Pointwise {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (!engine.IsInner(call.x.target)) return call.x;
    factor = std::exchange(call.x.factor, kOneWeight);
    return std::nullopt;
  }
  Edge Combine(const Call&, Variable, Edge low, Edge high) const {
    return engine.Times(half, engine.Add(low, high));
  }

  WeightId half;
};

// A call's step is the first map that is still to be applied.
struct NodeTransform {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (call.x.IsZero() || call.step == maps.size()) return call.x;
    factor = std::exchange(call.x.factor, kOneWeight);
    return std::nullopt;
  }
  NodeEngine::Key KeyOf(const Call& call) const {
    return {tag, Index(call.x.target), call.step};
  }
  Variable VariableOf(const Call& call) const {
    return std::min(engine.VariableOf(call.x.target), maps[call.step].variable);
  }
  Call Child(const Call& call, Variable variable, bool value) const {
    const LocalMap& map = maps[call.step];
    const bool is_mapped = map.variable == variable;
    if (is_mapped && map.entries[value] == kZeroWeight &&
        map.entries[2 + value] == kZeroWeight)
      return {kZeroEdge};
    return {.x = engine.Cofactor(call.x, variable, value),
            .step = call.step + is_mapped};
  }
  Edge Combine(const Call& call, Variable variable, Edge low, Edge high) const {
    const LocalMap& map = maps[call.step];
    if (map.variable != variable) return engine.Branch(variable, low, high);
    const auto row = [&](size_t first) {
      return engine.Add(engine.Times(map.entries[first], low),
                        engine.Times(map.entries[first + 1], high));
    };
    const Edge first = row(0);
    return engine.Branch(variable, first, row(2));
  }

  NodeEngine& engine;
  absl::Span<const LocalMap> maps;
  uint32_t tag;
};

}  // namespace

Edge NodeEngine::Add(Edge f, Edge g) {
  return Descend(NodeSum{{*this, kSumTag}}, {f, g});
}

Root NodeEngine::Sum(Root f, Root g) {
  return Add(Edge::Of(f), Edge::Of(g)).root();
}

Root NodeEngine::Product(Root f, Root g) {
  return Descend(NodeProduct{{*this, kProductTag}}, {Edge::Of(f), Edge::Of(g)})
      .root();
}

Root NodeEngine::Conjugate(Root f) {
  return Descend(NodeReweigh<&WeightTable::Conjugate>{{*this, kConjugateTag}},
                 {Edge::Of(f)})
      .root();
}

Root NodeEngine::Magnitude(Root f) {
  return Descend(NodeReweigh<&WeightTable::Magnitude>{{*this, kMagnitudeTag}},
                 {Edge::Of(f)})
      .root();
}

WeightId NodeEngine::Mean(Root f) {
  const WeightId half = weights().Intern(Number::PowerOfTwo(-1));
  return Descend(NodeMean{{*this, kMeanTag}, half}, {Edge::Of(f)}).factor;
}

Root NodeEngine::Transform(Root f, absl::Span<const LocalMap> maps) {
  return Descend(NodeTransform{*this, maps, FreshTag()}, {Edge::Of(f)}).root();
}

}  // namespace cflobdd::internal::weighted
