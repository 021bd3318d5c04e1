// The primitives from which base/internal/diagram_impl.h makes a Bdd's
// operations. pointwise.cc has those that combine values, variables.cc those
// that bind or replace variables, and queries.cc those that only ask.

#ifndef CFLOBDD_BDD_INTERNAL_ENGINE_H_
#define CFLOBDD_BDD_INTERNAL_ENGINE_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/array_table.h"
#include "base/internal/cache.h"
#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/odds.h"
#include "base/random.h"
#include "bdd/internal/node_store.h"

namespace cflobdd::internal::bdd {

class BddEngine final : public EngineBase {
 public:
  BddEngine(Variable variables, Decomposition decomposition,
            const ManagerOptions& options);

  NodeStore& nodes() { return nodes_; }
  Reached Reachable(absl::Span<const Diagram<BddEngine>> functions) const;

  Root Constant(Value value) { return RootOf(nodes_.Leaf(value)); }
  Root Projection(Variable variable) {
    return RootOf(nodes_.Branch(variable, kFalseNode, kTrueNode));
  }
  Root FromCube(absl::Span<const Literal> cube);
  Root ToBoolean(Root f);
  Root Apply(BooleanOp op, Root f, Root g);
  Root Apply(BinaryTerminalOp op, Root f, Root g);
  Root Map(UnaryTerminalOp op, Root f);
  Root IfThenElse(Root f, Root g, Root h);
  // These two require Boolean functions, but for Simplify's f. `care` has a
  // model.
  bool Implies(Root f, Root g);
  Root Simplify(Root f, Root care);

  Root Restrict(Root f, absl::Span<const Literal> cube);
  Root Quantify(Quantifier quantifier, Root f, SetArgument& set);
  Root RelationalProduct(Root f, Root g, SetArgument& set);
  Root Fold(ArithmeticOp op, Root f, SetArgument& set);
  Root Rename(Root f, RenamingArgument& renaming);
  Root Compose(Root f, absl::Span<const Replacement> replacements);

  std::optional<Value> AsConstant(Root f) const;
  Variable TopVariable(Root f) const {
    return std::min(nodes_[NodeOf(f)].variable, positions());
  }
  // Requires a function that is not constant.
  Root Cofactor(Root f, bool value) const {
    return RootOf(value ? nodes_[NodeOf(f)].high : nodes_[NodeOf(f)].low);
  }
  Value Evaluate(Root f, absl::FunctionRef<bool(Variable)> assignment) const;
  std::vector<Variable> Support(Root f) const;
  uint64_t CountNodes(Root f) const {
    return nodes_.Reachable({NodeOf(f)}).size();
  }
  ExactCount CountModels(Root f);
  RoundedCount EstimateModels(Root f);
  std::vector<std::pair<Value, ExactCount>> CountByValue(Root f);
  // The sum over the paths to true of their odds. Requires a Boolean function.
  template <typename Number>
  Number Share(Root f, const Odds<Number>& odds);
  // These two require a Boolean function that has a model.
  CubeBatch ListCubes(Root f, const Cube& start, size_t most_cubes);
  void Sample(Root f, Random& random, std::vector<Assignment>& samples);

  void AddStatistics(ManagerStatistics& statistics);

  // The cache for tasks of this many nodes. The last word of a key is a tag
  // that names the operation.
  template <size_t kOperands>
  auto& cache() {
    if constexpr (kOperands == 2) {
      return binary_cache_;
    } else {
      return ternary_cache_;
    }
  }

  size_t StoredBytes() const override {
    return nodes_.bytes() + renamings_.bytes();
  }
  // Takes these nodes in place of its own, and empties the caches.
  void Adopt(NodeStore& nodes);

 private:
  void Collect() override;
  void ClearCaches();
  void Shrink() override;
  void GrowCaches(size_t max_bytes) override;

  // A tag that nothing in the caches has, for an operation with a user's
  // operator.
  uint32_t FreshTag();

  // The conjunction of the set's variables.
  NodeId Conjunction(SetArgument& set);

  NodeStore nodes_;
  // Equal renamings get equal tags, so that one image can use the last one's
  // work.
  enum class RenamingId : uint32_t {};
  ArrayTable<RenamingId, uint32_t> renamings_;
  Cache<3, NodeId> binary_cache_;
  Cache<4, NodeId> ternary_cache_;
  uint32_t fresh_tags_ = 0;
};

}  // namespace cflobdd::internal::bdd

#endif  // CFLOBDD_BDD_INTERNAL_ENGINE_H_
