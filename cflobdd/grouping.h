// A read-only view of a CFLOBDD's structure.

#ifndef CFLOBDD_CFLOBDD_GROUPING_H_
#define CFLOBDD_CFLOBDD_GROUPING_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// A grouping inside a manager. Any operation on the manager may move it, so a
// view, and a span that it returns, is valid only until the next one. Indices
// of middles and exits count from 0. All methods but HeadOf take constant time.
class Grouping {
 public:
  // The head of a CFLOBDD. Requires function.ok(). Under a decomposition such
  // as `linear`, the first call for a function has to store its groupings. It
  // does so whatever the budget says. After SizeOf, which heeds that, they are
  // there.
  static Grouping HeadOf(const Cflobdd& function);

  // The span of variables that it reads, and that shape's level.
  ShapeId shape() const;
  int level() const;
  // How many outcomes it tells apart.
  uint32_t exits() const;
  // 0 at level 0, where the fork has two exits and the don't-care grouping one.
  uint32_t middles() const;

  // These require level() > 0. The A-callee reads the first part of the span,
  // and its exit i leads to middle i. That middle's B-callee reads the rest,
  // and its exit j leads to the exit b_returns(i)[j] of this grouping.
  Grouping a_callee() const;
  Grouping b_callee(uint32_t middle) const;
  absl::Span<const uint32_t> b_returns(uint32_t middle) const;

  // Equal for groupings that share the storage of all their B-connections.
  uint32_t connections_id() const;
  // Distinct among the groupings of one manager.
  uint32_t id() const { return id_; }

  friend bool operator==(Grouping, Grouping) = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, Grouping grouping) {
    return Hash::combine(std::move(hash), grouping.id_);
  }

 private:
  friend internal::Access;
  Grouping(const internal::cfl::CflobddEngine* engine, uint32_t id)
      : engine_(engine), id_(id) {}

  const internal::cfl::CflobddEngine* engine_;
  uint32_t id_;
};

// The value at each exit of the head. Requires function.ok().
std::vector<Value> ValueTuple(const Cflobdd& function);

// Every grouping of a CFLOBDD, each after its callees, in time linear in what
// is stored. Requires function.ok().
std::vector<Grouping> GroupingsOf(const Cflobdd& function);

}  // namespace cflobdd

#endif  // CFLOBDD_CFLOBDD_GROUPING_H_
