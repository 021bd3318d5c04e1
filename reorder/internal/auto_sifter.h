// Decides when a manager sifts by itself, and keeps its ties.
//
// There is a *threshold*, which is twice the live size after the last sifting.
// Two things can pass it:
//
//  - The live diagrams, as a collection between two operations finds.
//  - What one operation stores. That operation is stopped, and starts again
//    after sifting. For BDDs, the part of its result that it had built is
//    sifted too, since the operands alone may be small in an order that is bad
//    for the result.
//
// Both count stored bytes, which depend on neither the caches nor the budget.
// So the orders are the same on every machine, unless memory runs out.

#ifndef CFLOBDD_REORDER_INTERNAL_AUTO_SIFTER_H_
#define CFLOBDD_REORDER_INTERNAL_AUTO_SIFTER_H_

#include <cstddef>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "base/internal/engine.h"
#include "reorder/dynamic.h"
#include "reorder/internal/rearrange.h"

namespace cflobdd::internal::reorder {

template <typename Engine>
class AutoSifter final : public Supervisor {
 public:
  explicit AutoSifter(Engine& engine) : engine_(engine) {}

  // The engine's own, which is made when it is first asked for.
  static AutoSifter& Of(Engine& engine);

  Ties& ties() { return ties_; }
  const SiftingHistory& history() const { return history_; }
  void Configure(const AutoSifting& options);

  // The operations that have finished, and the steps of those and of sifting.
  uint64_t operations() const { return operations_; }
  uint64_t work() const { return work_; }
  // Past this much work, no operation starts or starts again. It fails as
  // Unavailable instead.
  void LimitWork(uint64_t most) { most_work_ = most; }

  absl::Status Sift(Thoroughness thoroughness);
  absl::Status Run(absl::FunctionRef<void()> operation) override;
  bool is_watching() const override { return options_.enabled; }

 private:
  absl::Status CollectAndPerhapsSift();
  // Sifts after an operation was stopped, with what that has stored in these
  // bytes of the store. Says whether much was gained.
  absl::StatusOr<bool> SiftWithPart(size_t first_byte, size_t end_byte);
  // A lack of memory for sifting need not fail the operation.
  absl::Status Tolerated(absl::Status status) const;

  Engine& engine_;
  Ties ties_;
  AutoSifting options_ = {.enabled = false};
  SiftingHistory history_;
  uint64_t operations_ = 0;
  uint64_t work_ = 0;
  uint64_t most_work_ = UINT64_MAX;
  size_t threshold_ = 0;
  size_t next_collection_ = 0;
};

extern template class AutoSifter<bdd::BddEngine>;
extern template class AutoSifter<cfl::CflobddEngine>;

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_AUTO_SIFTER_H_
