// Matrices as weighted CFLOBDDs. A grouping is a block matrix: its A-callee
// says which middle each block has, and the B-callees are the blocks. A product
// of block matrices is a sum of products of blocks, so the product of the
// A-callees has sums of pairs of middles as its labels, and Join works those
// sums out.

#include "quantum/internal/matrix_engines.h"

namespace cflobdd::internal::quantum {
namespace {

using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::HeadOf;
using cfl::kFork;
using cfl::NoDistinction;
using weighted::FactorOf;
using weighted::Linear;
using weighted::LinearAlgebra;
using weighted::LinearOperation;
using weighted::Term;
using weighted::UnitVector;
using weighted::Vector;

constexpr ShapeId kQubitShape{1};

class GroupingMatrices {
 public:
  explicit GroupingMatrices(GroupingEngine& engine)
      : engine_(engine), store_(engine.store()), algebra_(engine.algebra()) {}

  // The keys are pairs of exits.
  Linear Product(GroupingId x, GroupingId y) {
    return algebra_.Remember(
        LinearOperation::kMatrixProduct, Index(x), Index(y), [&] {
          if (store_.shape(x) == kQubitShape) {
            return OfEntries([&](bool row, bool column) {
              const auto through = [&](bool inner) {
                const Term i = EntryOf(x, row, inner),
                           j = EntryOf(y, inner, column);
                return algebra_.Times(
                    engine_.weights().Multiply(i.factor, j.factor),
                    UnitVector(algebra_.KeyOf({i.target, j.target})));
              };
              const Vector first = through(false);
              return algebra_.Add(first, through(true));
            });
          }
          return algebra_.JoinPairs(
              x, y, [&](GroupingId p, GroupingId q) { return Product(p, q); });
        });
  }

  // The keys are the exits.
  Linear Transpose(GroupingId x) {
    return algebra_.Remember(LinearOperation::kTranspose, Index(x), 0, [&] {
      if (store_.shape(x) == kQubitShape) {
        return OfEntries([&](bool i, bool j) {
          const Term entry = EntryOf(x, j, i);
          return algebra_.Times(entry.factor, UnitVector(entry.target));
        });
      }
      return algebra_.Join(
          store_.shape(x), Transpose(store_[x].a), [&](uint32_t middle) {
            const Connection b = algebra_.ConnectionAt(x, middle);
            return algebra_.Returned(Transpose(b.callee), b.map);
          });
    });
  }

  // For a function with a single key.
  Linear Embed(Linear f, ShapeId frame, Variable start) {
    if (frame == store_.shape(f.grouping)) return f;
    const Shape& parts = engine_.parts(frame);
    const Variable middle = engine_.parts(parts.a).variables;
    const Linear ones =
        algebra_.WithKeys(NoDistinction(parts.a), [](uint32_t) { return 0U; });
    if (start < middle)
      return algebra_.Join(frame, Embed(f, parts.a, start),
                           [&](uint32_t) { return ones; });
    return algebra_.Join(frame, ones, [&](uint32_t) {
      return Embed(f, parts.b, start - middle);
    });
  }

 private:
  // The weight and the exit of one entry of a 2 by 2 block.
  Term EntryOf(GroupingId block, bool row, bool column) {
    const Term first = algebra_.Follow(store_[block].a, row);
    const Connection b = algebra_.ConnectionAt(block, first.target);
    const Term second = algebra_.Follow(b.callee, column);
    return {engine_.weights().Multiply(first.factor, second.factor),
            store_[b.map][second.target]};
  }

  Linear OfEntries(absl::FunctionRef<Vector(bool row, bool column)> entry) {
    const Linear rows =
        algebra_.WithKeys(kFork, [](uint32_t row) { return row; });
    return algebra_.Join(kQubitShape, rows, [&](uint32_t row) {
      return algebra_.Decide(
          [&](bool column) { return entry(row == 1, column); });
    });
  }

  GroupingEngine& engine_;
  GroupingStore& store_;
  LinearAlgebra& algebra_;
};

}  // namespace

using weighted::Head;
using weighted::kZeroWeight;
using weighted::WeightId;
using weighted::WeightTable;

Root MatrixProduct(GroupingEngine& engine, Root f, Root g) {
  WeightTable& weights = engine.weights();
  const WeightId factor = weights.Multiply(FactorOf(f), FactorOf(g));
  if (factor == kZeroWeight) return engine.Zero();
  // A qubit of padding is a block of ones, whose square is twice itself.
  const int64_t padding =
      (engine.decomposition().variables() - engine.positions()) / 2;
  return engine.Scale(
      GroupingMatrices(engine).Product(HeadOf(f), HeadOf(g)).head().root(),
      weights.Multiply(factor, weights.Intern(Number::PowerOfTwo(-padding))));
}

Root Transposed(GroupingEngine& engine, Root f) {
  if (FactorOf(f) == kZeroWeight) return f;
  return engine.Scale(
      GroupingMatrices(engine).Transpose(HeadOf(f)).head().root(), FactorOf(f));
}

Root Embedded(GroupingEngine& source, Root f, Variable start,
              GroupingEngine& target) {
  return GroupingMatrices(target)
      .Embed(target.Import(source, Head::Of(f)), target.decomposition().top(),
             start)
      .head()
      .root();
}

}  // namespace cflobdd::internal::quantum
