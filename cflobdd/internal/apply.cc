// Operations on values are a product, the operator on its pairs of values, and
// a reduction. Boolean operations and quantifiers go along the spine instead.

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/spine.h"

namespace cflobdd::internal::cfl {

Root CflobddEngine::ToBoolean(Root f) {
  if (store_.IsBoolean(TupleOf(f))) return f;
  return Map([](Value value) { return Value(value.IsTrue()); }, f);
}

Root CflobddEngine::Apply(BooleanOp op, Root f, Root g) {
  const Edge x = EdgeOf(ToBoolean(f)), y = EdgeOf(ToBoolean(g));
  return RootOf(chain_ ? chain_->Apply(*this, work_, op, x, y)
                       : ApplyOnSpine(*this, op, x, y));
}

Edge CflobddEngine::AndExists(Edge f, Edge g, SetArgument& set) {
  return chain_ ? chain_->AndExists(*this, work_, f, g, set)
                : AndExistsOnSpine(*this, f, g, set);
}

Root CflobddEngine::Quantify(Quantifier quantifier, Root f, SetArgument& set) {
  const Edge negation = quantifier == Quantifier::kForAll;
  return RootOf(AndExists(kTrueEdge, EdgeOf(ToBoolean(f)) ^ negation, set) ^
                negation);
}

Root CflobddEngine::RelationalProduct(Root f, Root g, SetArgument& set) {
  const Edge x = EdgeOf(ToBoolean(f));
  return RootOf(AndExists(x, EdgeOf(ToBoolean(g)), set));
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
