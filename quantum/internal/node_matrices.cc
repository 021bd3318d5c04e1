// Matrices as weighted BDDs. A qubit takes several steps of the recursion: one
// chooses the row, one the column, and for a product one more the inner index.

#include <utility>

#include "quantum/internal/matrix_engines.h"

namespace cflobdd::internal::quantum {
namespace {

using weighted::Call;
using weighted::Edge;
using weighted::kOneEdge;
using weighted::kOneWeight;
using weighted::kZeroEdge;
using weighted::WeightId;

// A call's step is 8 times the qubit, plus the choices so far behind a leading
// 1. So 8q + 0b110 has chosen the row 1 and the column 0.
struct BlockSteps {
  static Variable RowOf(const Call& call) { return call.step / 8 * 2; }
  static uint32_t ChoicesOf(const Call& call) { return call.step % 8; }
  static Call Chosen(Call call, bool value) {
    call.step += ChoicesOf(call) + value;
    return call;
  }
  static uint32_t NextQubit(const Call& call) { return call.step / 8 * 8 + 9; }

  NodeEngine::Key KeyOf(const Call& call) const {
    return {tag, Index(call.x.target), Index(call.y.target), call.step};
  }
  static Variable VariableOf(const Call& call) {
    return RowOf(call) + (ChoicesOf(call) > 1);
  }
  Edge Block(Edge f, const Call& call, bool row, bool column) const {
    return engine.Cofactor(engine.Cofactor(f, RowOf(call), row),
                           RowOf(call) + 1, column);
  }
  Edge Combine(const Call& call, Variable variable, Edge low, Edge high) const {
    return ChoicesOf(call) < 4 ? engine.Branch(variable, low, high)
                               : engine.Add(low, high);
  }

  NodeEngine& engine;
  uint32_t tag;
};

struct BlockProduct : BlockSteps {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (call.x.IsZero() || call.y.IsZero()) return kZeroEdge;
    factor =
        engine.weights().Multiply(std::exchange(call.x.factor, kOneWeight),
                                  std::exchange(call.y.factor, kOneWeight));
    if (RowOf(call) == engine.positions()) return kOneEdge;
    return std::nullopt;
  }
  Call Child(const Call& call, Variable, bool value) const {
    const uint32_t choices = ChoicesOf(call);
    if (choices < 4) return Chosen(call, value);
    return {Block(call.x, call, (choices & 2) != 0, value),
            Block(call.y, call, value, (choices & 1) != 0), NextQubit(call)};
  }
};

struct BlockTranspose : BlockSteps {
  std::optional<Edge> Simplify(Call& call, WeightId& factor) const {
    if (!engine.IsInner(call.x.target)) return call.x;
    factor = std::exchange(call.x.factor, kOneWeight);
    if (ChoicesOf(call) == 1)
      call.step = engine.VariableOf(call.x.target) / 2 * 8 + 1;
    return std::nullopt;
  }
  Call Child(const Call& call, Variable, bool value) const {
    if (ChoicesOf(call) == 1) return Chosen(call, value);
    return {.x = Block(call.x, call, value, ChoicesOf(call) == 3),
            .step = NextQubit(call)};
  }
};

}  // namespace

Root MatrixProduct(NodeEngine& engine, Root f, Root g) {
  return engine
      .Descend(BlockProduct{{engine, engine.FreshTag()}},
               {Edge::Of(f), Edge::Of(g), 1})
      .root();
}

Root Transposed(NodeEngine& engine, Root f) {
  return engine
      .Descend(BlockTranspose{{engine, engine.FreshTag()}},
               {.x = Edge::Of(f), .step = 1})
      .root();
}

}  // namespace cflobdd::internal::quantum
