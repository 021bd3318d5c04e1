// Pointwise operations: a product, the operator on its pairs of values, and a
// reduction.

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/product.h"
#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal::cfl {

Root CflobddEngine::ToBoolean(Root f) {
  if (store_.IsBoolean(TupleOf(f))) return f;
  return Map([](Value value) { return Value(value.IsTrue()); }, f);
}

// There are at most four pairs, so this needs no labels.
Root CflobddEngine::Apply(BooleanOp op, Root f, Root g) {
  f = ToBoolean(f);
  g = ToBoolean(g);
  const BooleanOp on_exits =
      WithNegatedOperands(op, FirstValue(f), FirstValue(g));
  Operand x = {HeadOf(f)};
  Operand y = {HeadOf(g)};
  // The operator ignores an operand if both exits of the other one decide.
  bool ignores_x = true;
  bool ignores_y = true;
  for (uint32_t exit : {0, 1}) {
    const bool x_decides =
        Calculate(on_exits, exit, false) == Calculate(on_exits, exit, true);
    const bool y_decides =
        Calculate(on_exits, false, exit) == Calculate(on_exits, true, exit);
    if (x_decides && exit < store_.exits(x.grouping)) x.deciding = exit;
    if (y_decides && exit < store_.exits(y.grouping)) y.deciding = exit;
    ignores_y &= x_decides;
    ignores_x &= y_decides;
  }
  if (ignores_x || ignores_y) {
    x = {ignores_x ? NoDistinction(top()) : x.grouping};
    y = {ignores_y ? NoDistinction(top()) : y.grouping};
  }

  const Product product = Multiply(*this, top(), x, y);
  const absl::Span<const IndexPair> pairs = work_.pairs[product.pairs];
  const bool first_value = Calculate(on_exits, pairs[0].first, pairs[0].second);
  uint32_t classes[4];
  bool has_both = false;
  for (size_t i = 0; i < pairs.size(); ++i) {
    classes[i] =
        Calculate(on_exits, pairs[i].first, pairs[i].second) != first_value;
    has_both |= classes[i] != 0;
  }
  const Merge merge = MakeMerge(work_, {classes, pairs.size()}, 1 + has_both);
  return RootOf(Reduce(*this, top(), product.grouping, merge),
                store_.BooleanTuple(first_value, has_both));
}

Root CflobddEngine::Apply(BinaryTerminalOp op, Root f, Root g) {
  return Close(*this, Combine(*this, Open(*this, f), Open(*this, g),
                              [&](uint32_t a, uint32_t b) {
                                return LabelOf(*this, op(ValueOf(*this, a),
                                                         ValueOf(*this, b)));
                              }));
}

Root CflobddEngine::Map(UnaryTerminalOp op, Root f) {
  return Close(*this, Relabel(*this, HeadOf(f), [&](uint32_t exit) {
    return LabelOf(*this, op(store_[TupleOf(f)][exit].value()));
  }));
}

Root CflobddEngine::IfThenElse(Root f, Root g, Root h) {
  if (store_.IsBoolean(TupleOf(g)) && store_.IsBoolean(TupleOf(h))) {
    return Apply(BooleanOp::kOr, Apply(BooleanOp::kAnd, f, g),
                 Apply(BooleanOp::kNotAndSecond, f, h));
  }
  return Close(*this, Select(*this, Truth(*this, f), 2, [&](uint32_t holds) {
    return Open(*this, holds ? g : h);
  }));
}

}  // namespace cflobdd::internal::cfl
