// The primitives from which base/internal/diagram_impl.h makes a Bdd's
// operations. operations.cc has those that build, and queries.cc the others.

#ifndef CFLOBDD_BDD_INTERNAL_ENGINE_H_
#define CFLOBDD_BDD_INTERNAL_ENGINE_H_

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/cache.h"
#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/random.h"
#include "bdd/internal/node_store.h"

namespace cflobdd::internal {

class BddEngine final : public EngineBase {
 public:
  BddEngine(Variable variables, Decomposition decomposition,
            const ManagerOptions& options);

  NodeStore& nodes() { return nodes_; }

  Root Constant(Value value) { return RootOf(nodes_.Leaf(value)); }
  Root Projection(Variable variable) {
    return RootOf(nodes_.Branch(variable, kFalseNode, kTrueNode));
  }
  Root ToBoolean(Root f);
  Root Apply(BooleanOp op, Root f, Root g);
  Root Apply(BinaryTerminalOp op, Root f, Root g);
  Root Map(UnaryTerminalOp op, Root f);
  Root IfThenElse(Root f, Root g, Root h);
  Root Restrict(Root f, absl::Span<const Literal> cube);
  Root Quantify(Quantifier quantifier, Root f, absl::Span<const Variable> set);
  Root RelationalProduct(Root f, Root g, absl::Span<const Variable> set);
  Root Rename(Root f, absl::Span<const Renaming> renaming);

  std::optional<Value> AsConstant(Root f) const;
  Value Evaluate(Root f, absl::FunctionRef<bool(Variable)> assignment) const;
  std::vector<Variable> Support(Root f) const;
  ExactCount CountModels(Root f);
  RoundedCount EstimateModels(Root f);
  std::vector<std::pair<Value, ExactCount>> CountByValue(Root f);
  // These two require a Boolean function that has a model.
  void WalkToModel(Root f, BranchChooser choose) const;
  void Sample(Root f, Random& random, std::vector<Assignment>& samples);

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

 private:
  size_t StoredBytes() const override { return nodes_.bytes(); }
  void Collect() override;
  void Shrink() override;
  void GrowCaches(size_t max_bytes) override;

  // A tag that nothing in the caches has, for an operation with a user's
  // operator.
  uint32_t FreshTag();

  NodeStore nodes_;
  Cache<3, NodeId> binary_cache_;
  Cache<4, NodeId> ternary_cache_;
  uint32_t fresh_tags_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BDD_INTERNAL_ENGINE_H_
