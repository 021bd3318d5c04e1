// A stand-in for a manager that builds nothing, and notes which results each
// operation uses. That gives a family the structure of a circuit.

#ifndef CFLOBDD_FAMILIES_INTERNAL_TRACER_H_
#define CFLOBDD_FAMILIES_INTERNAL_TRACER_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "base/order.h"
#include "base/value.h"

namespace cflobdd::internal {

class Tracer {
 public:
  class Handle {
   public:
    static bool ok() { return true; }

    template <typename Op>
    Handle Apply(Op /*op*/, Handle other) const {
      return tracer_->Use({node_, other.node_});
    }
    Handle IfThenElse(Handle then, Handle otherwise) const {
      return tracer_->Use({node_, otherwise.node_, then.node_});
    }

    Handle RelationalProduct(Handle other, absl::Span<const Variable>) const {
      return Apply(0, other);
    }
    Handle Compose(Variable, Handle other) const { return Apply(0, other); }

    // An operation with one operand changes nothing in the structure.
    template <typename Function>
    Handle Map(Function) const {
      return *this;
    }
    Handle Not() const { return *this; }
    Handle Restrict(absl::Span<const Literal>) const { return *this; }
    Handle Exists(absl::Span<const Variable>) const { return *this; }
    Handle ForAll(absl::Span<const Variable>) const { return *this; }
    Handle Rename(absl::Span<const Renaming>) const { return *this; }

    Handle operator~() const { return *this; }
    Handle operator&(Handle other) const { return Apply(0, other); }
    Handle operator|(Handle other) const { return Apply(0, other); }
    Handle operator^(Handle other) const { return Apply(0, other); }
    Handle operator+(Handle other) const { return Apply(0, other); }
    Handle operator-(Handle other) const { return Apply(0, other); }
    Handle operator*(Handle other) const { return Apply(0, other); }
    Handle operator/(Handle other) const { return Apply(0, other); }
    Handle& operator&=(Handle other) { return *this = *this & other; }
    Handle& operator|=(Handle other) { return *this = *this | other; }
    Handle& operator^=(Handle other) { return *this = *this ^ other; }
    Handle& operator+=(Handle other) { return *this = *this + other; }

   private:
    friend Tracer;
    Handle(const Tracer* tracer, uint32_t node)
        : tracer_(tracer), node_(node) {}

    const Tracer* tracer_;
    uint32_t
        node_;  // 0 for a constant, then the variables, then the operations.
  };

  explicit Tracer(Variable variables) : variables_(variables) {}

  Handle Constant(Value /*value*/) const { return {this, 0}; }
  Handle False() const { return Constant(0); }
  Handle True() const { return Constant(1); }
  Handle Projection(Variable variable) const { return {this, 1 + variable}; }

  // The variables as a walk from `root` meets them, and then the others.
  Order DepthFirstOrder(Handle root) const;

 private:
  using Operands = std::array<uint32_t, 3>;

  Handle Use(Operands operands) const;

  Variable variables_;
  mutable std::vector<Operands> operations_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_FAMILIES_INTERNAL_TRACER_H_
