// Into a weighted manager from tables and from other diagrams, and back to
// unweighted ones. internal/phi.h converts between the two weighted structures.

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "bdd/internal/engine.h"
#include "cflobdd/internal/graph_io.h"
#include "cflobdd/internal/labelled.h"
#include "convert/convert.h"
#include "weighted/graph.h"
#include "weighted/internal/access.h"
#include "weighted/internal/phi.h"
#include "weighted/weighted.h"

namespace cflobdd::internal::weighted {
namespace {

using bdd::BddEngine;
using cfl::CflobddEngine;
using cfl::Labelled;

// The order and the names of one manager, and the budget of another.
template <typename M, typename Payer>
ManagerOptions OptionsBeside(const M& like, const Payer& payer) {
  return {
      .budget = payer.budget(), .order = like.order(), .names = like.names()};
}

template <typename M, typename Payer>
BddManager UnweightedBeside(const M& like, const Payer& payer) {
  return BddManager(like.variables(), OptionsBeside(like, payer));
}

// Whether an unweighted manager has its variables elsewhere.
template <typename Engine>
bool Disagree(const WeightedManager& weighted, const Manager<Engine>& other) {
  return weighted.status().ok() && other.status().ok() &&
         !WeightedAccess::EngineOf(weighted).layout().AgreesWith(
             Access::EngineOf(other).layout());
}

// A manager for a passing result, with the same budget. It can hold any
// function of `like`, if that is OK.
WeightedManager BddsBeside(const WeightedManager& like) {
  if (!like.status().ok()) return like;
  return WeightedBddManager(like.variables(), like.field(),
                            OptionsBeside(like, like));
}

// Builds a weighted BDD, and converts it if the manager holds CFLOBDDs.
WeightedDiagram ByNodes(const WeightedManager& manager,
                        absl::FunctionRef<Edge(NodeEngine&)> build) {
  if (manager.status().ok() && manager.structure() != Structure::kBdd)
    return manager.From(ByNodes(BddsBeside(manager), build));
  return WeightedAccess::Build(manager, [&](WeightedEngine& engine) {
    return build(AsNodes(engine)).root();
  });
}

Buffer<Edge> LeavesOf(NodeEngine& engine, absl::Span<const Value> values,
                      WeightOfValue weight_of) {
  Buffer<Edge> leaves(engine.budget());
  for (Value value : values) {
    engine.CountWork();
    leaves.push_back(
        engine.Uniform(engine.weights().Intern(ValueOrStop(weight_of(value)))));
  }
  return leaves;
}

// A call stands for its whole edge, with the factor. Results are nodes of the
// unweighted engine.
struct Expansion {
  std::optional<Edge> Simplify(const Call& call, WeightId&) const {
    if (source.IsInner(call.x.target)) return std::nullopt;
    return Edge{kOneWeight, target.nodes().Leaf(ValueOrStop(
                                value_of(source.weights()[call.x.factor])))};
  }
  NodeEngine::Key KeyOf(const Call& call) const {
    return {tag, Index(call.x.target), Index(call.x.factor)};
  }
  Variable VariableOf(const Call& call) const {
    return source.VariableOf(call.x.target);
  }
  Call Child(const Call& call, Variable variable, bool value) const {
    return {source.Cofactor(call.x, variable, value)};
  }
  Edge Combine(const Call&, Variable variable, Edge low, Edge high) const {
    target.CheckStop();
    target.RequirePosition(variable);
    return {kOneWeight,
            target.nodes().Branch(variable, low.target, high.target)};
  }

  NodeEngine& source;
  BddEngine& target;
  ValueOfWeight value_of;
  uint32_t tag;
};

// Makes the unweighted grouping whose exits are the pairs of an exit and a
// weight that some path has.
class GroupingExpansion {
 public:
  GroupingExpansion(GroupingEngine& source, CflobddEngine& target)
      : source_(source),
        target_(target),
        ends_(target.budget()),
        charge_(target.budget()) {
    ends_.Reset(0);
  }

  Root Run(Head f, ValueOfWeight value_of) {
    const Labelled whole = Expand(f.target);
    target_.RequireUnusedPadding(whole.grouping);
    return Close(
        target_, Relabel(target_, whole.grouping, [&](uint32_t exit) {
          const WeightId weight =
              source_.weights().Multiply(f.factor, EndAt(whole, exit).factor);
          return LabelOf(target_,
                         ValueOrStop(value_of(source_.weights()[weight])));
        }));
  }

 private:
  Term EndAt(Labelled f, uint32_t exit) {
    return ends_.keys()[LabelAt(target_, f, exit)];
  }

  Labelled Expand(GroupingId id) {
    if (const auto known = known_.find(id); known != known_.end())
      return known->second;
    charge_.Add(4 * sizeof(Labelled));
    const Labelled expanded = ExpandAfresh(id);
    return known_[id] = expanded;
  }

  Labelled ExpandAfresh(GroupingId id) {
    const GroupingStore& store = source_.store();
    if (store[id].is_leaf()) {
      const uint32_t low = ends_.Number(source_.algebra().Follow(id, false));
      return Decision(target_, low,
                      ends_.Number(source_.algebra().Follow(id, true)));
    }
    return Assemble(
        target_, store.shape(id), Expand(store[id].a), [&](uint32_t label) {
          const Term middle = ends_.keys()[label];
          const Connection b = store[store[id].list][middle.target];
          const Labelled callee = Expand(b.callee);
          return Relabel(target_, callee.grouping, [&](uint32_t exit) {
            const Term end = EndAt(callee, exit);
            return ends_.Number(
                {source_.weights().Multiply(middle.factor, end.factor),
                 store[b.map][end.target]});
          });
        });
  }

  GroupingEngine& source_;
  CflobddEngine& target_;
  HashNumbering<Term> ends_;
  MemoryCharge charge_;
  HashMap<GroupingId, Labelled> known_;
};

// Runs an operation of an unweighted manager that does arithmetic in a weighted
// one. A failed attempt leaves its garbage in both.
template <typename Engine>
Diagram<Engine> Unweigh(
    const WeightedDiagram& function, const Manager<Engine>& manager,
    absl::FunctionRef<Root(WeightedEngine&, Engine&)> build) {
  return Access::Build(manager, [&](Engine& target) {
    return ValueOrStop(WeightedAccess::Query(
        function.manager(),
        [&](WeightedEngine& source) { return build(source, target); }));
  });
}

}  // namespace
}  // namespace cflobdd::internal::weighted

namespace cflobdd {

using internal::Buffer;
using internal::ValueOrStop;
using internal::weighted::Disagree;
using internal::weighted::Edge;
using internal::weighted::NodeEngine;
using internal::weighted::UnweightedBeside;
using internal::weighted::WeightedAccess;
using internal::weighted::WeightedEngine;

WeightedDiagram WeightedManager::FromTable(
    absl::Span<const Number> table) const {
  return internal::weighted::ByNodes(*this, [&](NodeEngine& engine) {
    if (!engine.layout().is_plain()) {
      internal::StopWith(absl::InvalidArgumentError(
          "a table needs a manager without an order"));
    }
    if (engine.positions() >= 64 || table.size() != uint64_t{1}
                                                        << engine.positions()) {
      internal::StopWith(absl::InvalidArgumentError(
          absl::StrCat("a table of ", engine.positions(), " variables has 2^",
                       engine.positions(), " values, and not ", table.size())));
    }
    Buffer<Edge> edges(engine.budget());
    for (const Number& value : table) {
      engine.CountWork();
      edges.push_back(engine.Uniform(engine.weights().Intern(value)));
    }
    for (Variable variable = engine.positions(); variable-- > 0;) {
      for (size_t i = 0; i < size_t{1} << variable; ++i) {
        engine.CountWork();
        edges[i] = engine.Branch(variable, edges[2 * i], edges[2 * i + 1]);
      }
    }
    return edges[0];
  });
}

WeightedDiagram WeightedManager::From(const Bdd& function,
                                      WeightOfValue weight_of) const {
  if (Disagree(*this, function.manager()))
    return From(ToBdd(function, UnweightedBeside(*this, *this)), weight_of);
  const absl::StatusOr<BddGraph> graph =
      ToGraph(absl::MakeConstSpan(&function, 1));
  return internal::weighted::ByNodes(*this, [&](NodeEngine& engine) {
    if (!graph.ok()) internal::StopWith(graph.status());
    Buffer<Edge> edges =
        internal::weighted::LeavesOf(engine, graph->values, weight_of);
    for (const BddGraph::Node& node : graph->nodes) {
      engine.CountWork();
      const Edge edge =
          engine.Branch(node.variable, edges[node.low], edges[node.high]);
      if (edges[node.low] != edges[node.high])
        engine.RequirePosition(node.variable);
      edges.push_back(edge);
    }
    return edges[graph->roots[0]];
  });
}

WeightedDiagram WeightedManager::From(const QuasiReducedBdd& function,
                                      WeightOfValue weight_of) const {
  return internal::weighted::ByNodes(*this, [&](NodeEngine& engine) {
    Buffer<Edge> below =
        internal::weighted::LeavesOf(engine, function.values(), weight_of);
    Buffer<Edge> above(engine.budget());
    for (size_t i = function.layers().size(); i-- > 0; above.swap(below)) {
      const QuasiReducedBdd::Layer& layer = function.layers()[i];
      above.clear();
      for (const auto [low, high] : layer.nodes) {
        engine.CountWork();
        if (below[low] != below[high]) engine.RequirePosition(layer.depth);
        above.push_back(engine.Branch(layer.depth, below[low], below[high]));
      }
    }
    return below[0];
  });
}

// With all weights 1, the groupings are those of a weighted CFLOBDD, except
// that the head has too many exits. Giving those their weights merges them.
WeightedDiagram WeightedManager::From(const Cflobdd& function,
                                      WeightOfValue weight_of) const {
  if (!status().ok()) return WeightedDiagram(status());
  if (!function.ok()) return WeightedDiagram(function.status());
  const CflobddManager source = function.manager();
  if (structure() == Structure::kBdd ||
      decomposition() != source.decomposition() || Disagree(*this, source))
    return From(ToBdd(function, UnweightedBeside(source, *this)), weight_of);
  const absl::StatusOr<CflobddGraph> graph =
      ToGraph(absl::MakeConstSpan(&function, 1));
  if (!graph.ok()) return WeightedDiagram(graph.status());
  return WeightedAccess::Build(*this, [&](WeightedEngine& any) {
    internal::weighted::GroupingEngine& engine = AsGroupings(any);
    const CflobddGraph::Root& root = graph->roots[0];
    const internal::cfl::GroupingId head = ImportGroupings(
        engine, engine.store(), internal::cfl::kLevelZero, *graph)[root.head];
    const internal::weighted::Linear result = engine.algebra().Relabel(
        {internal::weighted::kOneWeight, head}, [&](uint32_t exit) {
          return engine.algebra().Times(engine.weights().Intern(ValueOrStop(
                                            weight_of(root.values[exit]))),
                                        internal::weighted::UnitVector(0));
        });
    engine.RequireUnusedPadding(result.grouping);
    return result.head().root();
  });
}

WeightedDiagram WeightedManager::From(const WeightedDiagram& function) const {
  if (!status().ok()) return WeightedDiagram(status());
  if (!function.ok()) return function;
  WeightedEngine& source = WeightedAccess::EngineOf(function);
  if (&source == &WeightedAccess::EngineOf(*this)) return function;
  if (!source.layout().AgreesWith(WeightedAccess::EngineOf(*this).layout())) {
    return WeightedDiagram(absl::InvalidArgumentError(
        "with weights, both managers must have the same variables in the same "
        "order"));
  }
  const bool from_nodes = StructureOf(source) == Structure::kBdd;
  if (from_nodes && structure() == Structure::kBdd) {
    const auto graph = ToGraph(absl::MakeConstSpan(&function, 1));
    const auto copies = graph.ok() ? FromGraph(*graph, *this) : graph.status();
    return copies.ok() ? copies->front() : WeightedDiagram(copies.status());
  }
  if (structure() == Structure::kCflobdd) {
    // Φ needs nodes that stay distinct, which rounding does not promise.
    const bool rounds =
        field() == Field::kFloat && source.weights().field() != field();
    if (from_nodes ? rounds : decomposition() != source.decomposition())
      return From(internal::weighted::BddsBeside(*this).From(function));
  }
  return WeightedAccess::Build(*this, [&](WeightedEngine& target) {
    const internal::Root f = WeightedAccess::RootOf(function);
    if (from_nodes) return ToGroupings(AsNodes(source), f, AsGroupings(target));
    if (structure() == Structure::kBdd)
      return ToNodes(AsGroupings(source), f, AsNodes(target));
    const internal::weighted::Head copy =
        AsGroupings(target)
            .Import(AsGroupings(source), internal::weighted::Head::Of(f))
            .head();
    AsGroupings(target).RequireUnusedPadding(copy.target);
    return copy.root();
  });
}

Bdd ToBdd(const WeightedDiagram& function, const BddManager& manager,
          ValueOfWeight value_of) {
  if (Disagree(function.manager(), manager)) {
    return ToBdd(ToBdd(function, UnweightedBeside(function.manager(), manager),
                       value_of),
                 manager);
  }
  if (function.ok() && function.manager().structure() != Structure::kBdd)
    return ToBdd(
        internal::weighted::BddsBeside(function.manager()).From(function),
        manager, value_of);
  return internal::weighted::Unweigh<internal::bdd::BddEngine>(
      function, manager,
      [&](WeightedEngine& source, internal::bdd::BddEngine& target) {
        NodeEngine& nodes = AsNodes(source);
        return RootOf(
            nodes
                .Descend(internal::weighted::Expansion{nodes, target, value_of,
                                                       nodes.FreshTag()},
                         {Edge::Of(WeightedAccess::RootOf(function))})
                .target);
      });
}

Cflobdd ToCflobdd(const WeightedDiagram& function,
                  const CflobddManager& manager, ValueOfWeight value_of) {
  if (!manager.status().ok()) return Cflobdd(manager.status());
  if (function.ok() &&
      (function.manager().structure() == Structure::kBdd ||
       function.manager().decomposition() != manager.decomposition() ||
       Disagree(function.manager(), manager))) {
    return ToCflobdd(
        ToBdd(function, UnweightedBeside(manager, manager), value_of), manager);
  }
  return internal::weighted::Unweigh<internal::cfl::CflobddEngine>(
      function, manager,
      [&](WeightedEngine& source, internal::cfl::CflobddEngine& target) {
        return internal::weighted::GroupingExpansion(AsGroupings(source),
                                                     target)
            .Run(internal::weighted::Head::Of(WeightedAccess::RootOf(function)),
                 value_of);
      });
}

}  // namespace cflobdd
