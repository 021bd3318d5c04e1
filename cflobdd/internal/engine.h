// The primitives from which base/internal/diagram_impl.h makes a Cflobdd's
// operations. Each is built on product.h, reduce.h and labelled.h.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/random.h"
#include "cflobdd/internal/grouping_store.h"
#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal {

class CflobddEngine final : public EngineBase {
 public:
  CflobddEngine(Variable variables, Decomposition decomposition,
                const ManagerOptions& options);

  GroupingStore& store() { return store_; }
  const GroupingStore& store() const { return store_; }
  Workspace& work() { return work_; }
  const Shape& parts(ShapeId shape) const { return decomposition()[shape]; }
  ShapeId top() const { return decomposition().top(); }

  // The grouping of shape `frame` that reads, as `inner` does, the span at
  // `offset`, which must have inner's shape.
  GroupingId Embed(ShapeId frame, Variable offset, GroupingId inner);
  // Stops if the function of this head depends on the padding.
  void RequireUnusedPadding(GroupingId head);

  // engine.cc
  Root Constant(Value value);
  Root Projection(Variable variable);
  // apply.cc
  Root ToBoolean(Root f);
  Root Apply(BooleanOp op, Root f, Root g);
  Root Apply(BinaryTerminalOp op, Root f, Root g);
  Root Map(UnaryTerminalOp op, Root f);
  Root IfThenElse(Root f, Root g, Root h);
  // abstract.cc
  Root Restrict(Root f, absl::Span<const Literal> cube);
  Root Quantify(Quantifier quantifier, Root f, absl::Span<const Variable> set);
  Root RelationalProduct(Root f, Root g, absl::Span<const Variable> set);
  // rename.cc
  Root Rename(Root f, absl::Span<const Renaming> renaming);
  // paths.cc
  std::optional<Value> AsConstant(Root f) const;
  Value Evaluate(Root f, absl::FunctionRef<bool(Variable)> assignment);
  std::vector<Variable> Support(Root f);
  // Requires a Boolean function that has a model, and so does Sample.
  void WalkToModel(Root f, BranchChooser choose);
  // counting.cc
  ExactCount CountModels(Root f);
  RoundedCount EstimateModels(Root f);
  std::vector<std::pair<Value, ExactCount>> CountByValue(Root f);
  void Sample(Root f, Random& random, std::vector<Assignment>& samples);

 private:
  size_t StoredBytes() const override { return store_.bytes() + work_.bytes(); }
  void Collect() override;
  void Shrink() override;
  void GrowCaches(size_t max_bytes) override { work_.GrowCaches(max_bytes); }

  GroupingStore store_;
  Workspace work_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_
