// The primitives from which base/internal/diagram_impl.h makes a Cflobdd's
// operations. Boolean operations and quantifiers are in spine.h, and the others
// are built on product.h, reduce.h and labelled.h. Under some decompositions,
// chain/chain.h takes over for Boolean functions.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/odds.h"
#include "base/random.h"
#include "cflobdd/internal/chain/chain.h"
#include "cflobdd/internal/grouping_store.h"
#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal::cfl {

// Stops unless each grouping that the head calls on the padding reads nothing.
void RequireUnusedPadding(EngineBase& engine, const GroupingStore& store,
                          GroupingId head,
                          absl::FunctionRef<bool(GroupingId)> reads_nothing);

class CflobddEngine final : public EngineBase {
 public:
  CflobddEngine(Variable variables, Decomposition decomposition,
                const ManagerOptions& options);

  GroupingStore& store() { return store_; }
  const GroupingStore& store() const { return store_; }
  Workspace& work() { return work_; }
  const Shape& parts(ShapeId shape) const { return decomposition()[shape]; }
  ShapeId top() const { return decomposition().top(); }
  // Where the B-part of a span starts.
  Variable MiddleOf(ShapeId shape, Variable offset) const {
    return offset + parts(parts(shape).a).variables;
  }
  // The paper's head of a function, which may have to be written out first; and
  // the function of a head.
  GroupingId HeadOf(Root f);
  Root RootOf(GroupingId head, TupleId values);
  // The same for a Boolean function as an edge, of the chain if there is one.
  Edge EdgeOf(Root f) const;
  Root RootOf(Edge f) const;
  // Whether the root holds a link of the chain in place of a head.
  bool IsShort(Root f) const {
    return chain_ && store_.HasBothTruthValues(TupleOf(f));
  }
  // Null unless the decomposition is one.
  Chain* chain() const { return chain_.get(); }

  // Exit e of a Boolean function has this value exclusive-or e.
  bool FirstValue(Root f) const { return store_[TupleOf(f)][0].low != 0; }
  // The first variable, counted within its span, that a grouping with several
  // exits reads.
  Variable FirstRead(GroupingId grouping) const;

  // The grouping of shape `frame` that reads, as `inner` does, the span at
  // `offset`, which must have inner's shape.
  GroupingId Embed(ShapeId frame, Variable offset, GroupingId inner);
  // Stops if the function of this head depends on the padding.
  void RequireUnusedPadding(GroupingId head) {
    internal::cfl::RequireUnusedPadding(
        *this, store_, head,
        [&](GroupingId grouping) { return store_.IsNoDistinction(grouping); });
  }

  // engine.cc
  Root Constant(Value value);
  Root Projection(Variable variable);
  uint64_t CountNodes(Root f);
  void AddStatistics(ManagerStatistics& statistics);
  // apply.cc
  Root ToBoolean(Root f);
  Root Apply(BooleanOp op, Root f, Root g);
  Root Apply(BinaryTerminalOp op, Root f, Root g);
  Root Map(UnaryTerminalOp op, Root f);
  Root IfThenElse(Root f, Root g, Root h);
  Root Quantify(Quantifier quantifier, Root f, SetArgument& set);
  Root RelationalProduct(Root f, Root g, SetArgument& set);
  // implies.cc, for Boolean functions
  bool Implies(Root f, Root g);
  // restrict.cc
  Root FromCube(absl::Span<const Literal> cube);
  Root Restrict(Root f, absl::Span<const Literal> cube);
  Root Cofactor(Root f, bool value);  // Of a function that is not constant.
  Root Simplify(Root f, Root care);   // `care` is Boolean, and has a model.
  // rename.cc
  Root Rename(Root f, RenamingArgument& renaming);
  Root Compose(Root f, absl::Span<const Replacement> replacements);
  // paths.cc
  std::optional<Value> AsConstant(Root f) const;
  Variable TopVariable(Root f) const;
  Value Evaluate(Root f, absl::FunctionRef<bool(Variable)> assignment);
  std::vector<Variable> Support(Root f);
  // Requires a Boolean function that has a model, and so does Sample.
  CubeBatch ListCubes(Root f, const Cube& start, size_t most_cubes);
  // shares.cc, for a Boolean function
  template <typename Number>
  Number Share(Root f, const Odds<Number>& odds);
  // counting.cc
  ExactCount CountModels(Root f);
  RoundedCount EstimateModels(Root f);
  std::vector<std::pair<Value, ExactCount>> CountByValue(Root f);
  void Sample(Root f, Random& random, std::vector<Assignment>& samples);

  size_t StoredBytes() const override {
    return store_.bytes() + work_.bytes() +
           (chain_ ? chain_->links().bytes() : 0);
  }
  // Takes the groupings of another engine, which is then of no use, and empties
  // the caches. The decomposition must become the other's too.
  void Adopt(CflobddEngine& other);

 private:
  Edge AndExists(Edge f, Edge g, SetArgument& set);
  void Collect() override;
  void Shrink() override;
  void GrowCaches(size_t max_bytes) override { work_.GrowCaches(max_bytes); }

  GroupingStore store_;
  Workspace work_;
  std::unique_ptr<Chain> chain_;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_ENGINE_H_
