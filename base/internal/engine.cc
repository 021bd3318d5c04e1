#include "base/internal/engine.h"

#include <algorithm>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"

namespace cflobdd::internal {
namespace {

// How far a collection may run past the deadline.
constexpr absl::Duration kLongestOverrun = absl::Milliseconds(250);
constexpr size_t kFewestBytesToTime = size_t{16} << 20;

// Garbage that may pile up in a manager that makes much of it.
constexpr size_t kMostBytesToTolerate = size_t{28} << 20;
constexpr size_t kFewestCacheBytes = size_t{2} << 20;

}  // namespace

absl::StatusOr<Decomposition> DecompositionFor(uint64_t variables,
                                               const ManagerOptions& options) {
  return options.grammar.Over(
      std::max<uint64_t>(variables, options.order.size()));
}

EngineBase::EngineBase(Variable variables, Decomposition decomposition,
                       const ManagerOptions& options)
    : budget_(options.budget != nullptr ? options.budget
                                        : std::make_shared<Budget>()),
      layout_(variables, options.order, options.names),
      grammar_(options.grammar),
      decomposition_(std::move(decomposition)),
      checker_(*budget_),
      quiet_checker_(*budget_),
      min_bytes_to_collect_(options.min_bytes_to_collect),
      next_collection_(min_bytes_to_collect_) {}

absl::Status EngineBase::Run(absl::FunctionRef<void()> operation) {
  return RunAfter(StoredBytes() >= next_collection_, operation);
}

absl::Status EngineBase::Ask(absl::FunctionRef<void()> question) {
  return RunAfter(StoredBytes() >= next_collection_ &&
                      2 * bytes_of_questions_ >= next_collection_,
                  [&] {
                    const size_t before = StoredBytes();
                    question();
                    bytes_of_questions_ +=
                        std::max(StoredBytes(), before) - before;
                  });
}

absl::Status EngineBase::CheckIdle() const {
  if (!busy_) return absl::OkStatus();
  return absl::FailedPreconditionError(
      "a callback used the manager that called it");
}

absl::Status EngineBase::Attempt(absl::FunctionRef<void()> operation,
                                 size_t max_bytes) {
  busy_ = true;
  max_bytes_ = max_bytes;
  steps_before_operation_ = checker_.steps();
  const absl::Cleanup idle = [this] { busy_ = false; };
  return CatchStop([&] {
    CheckStop();
    operation();
  });
}

absl::Status EngineBase::RunAfter(bool collects,
                                  absl::FunctionRef<void()> operation) {
  if (busy_) return CheckIdle();
  CFLOBDD_RETURN_IF_ERROR(budget_->CheckTime());
  if (must_collect_ || (collects && (is_watched() || HasTimeToCollect())))
    CFLOBDD_RETURN_IF_ERROR(CollectNow());
  const size_t used_before = budget_->used_memory();
  absl::Status status = Attempt(operation);
  if (status.ok() || absl::IsInvalidArgument(status)) return status;

  CollectAndShrink();
  if (absl::IsResourceExhausted(status) && must_collect_ &&
      !HasTimeToCollect()) {
    return absl::DeadlineExceededError(
        "the time limit leaves too little time to collect garbage");
  }
  const bool made_room =
      budget_->used_memory() + budget_->limits().max_memory / 32 < used_before;
  if (absl::IsResourceExhausted(status) && made_room) {
    status = Attempt(operation);
    if (!status.ok()) CollectAndShrink();
  }
  return status;
}

void EngineBase::CollectAndShrink() {
  if (busy_) return;
  must_collect_ = true;
  if (HasTimeToCollect() && CollectNow().ok())
    CatchStop([this] { Shrink(); }).IgnoreError();
}

// A collection cannot stop half way, so a long one is not begun just before the
// deadline. The last one says how long it would take.
bool EngineBase::HasTimeToCollect() const {
  const absl::Time deadline = budget_->limits().deadline;
  const absl::Duration expected =
      absl::Seconds(seconds_per_byte_ * static_cast<double>(StoredBytes()));
  return expected < kLongestOverrun ||
         absl::Now() + expected < deadline + kLongestOverrun;
}

absl::Status EngineBase::CollectNow() {
  const absl::Time start = absl::Now();
  const size_t bytes = StoredBytes();
  const ProcessLimit lifted;
  // It can fail only while it marks, if the system itself has no memory left.
  CFLOBDD_RETURN_IF_ERROR(
      CatchStop([this] { roots_.WhileMoving([this] { Collect(); }); }));
  ++collections_;
  bytes_of_questions_ = 0;
  freed_bytes_ += bytes - StoredBytes();
  if (bytes >= kFewestBytesToTime) {
    seconds_per_byte_ =
        absl::ToDoubleSeconds(absl::Now() - start) / static_cast<double>(bytes);
  }
  must_collect_ = false;
  PlanNextCollection();
  return absl::OkStatus();
}

// A collection empties the caches. That hurts a fixed-point loop, whose rounds
// repeat most of each other's work on small diagrams. So the more a manager has
// freed, the more garbage it tolerates, while a short computation stays small.
void EngineBase::PlanNextCollection() {
  if (min_bytes_to_collect_ == 0) return;
  size_t tolerated = std::min(freed_bytes_, kMostBytesToTolerate);
  if (!is_watched())
    tolerated = std::min(tolerated, budget_->limits().max_memory / 8);
  // The store may triple while it is small, and double after that.
  const size_t grown = 2 * StoredBytes() +
                       std::min(StoredBytes(), size_t{4} << 20) +
                       roots_.bytes();
  next_collection_ = std::max({min_bytes_to_collect_, tolerated, grown});
}

// A cache that fits in the processor's own is quickest, even if it forgets
// more. On a multiplier, one that forgets nothing saves two thirds of the
// products and is still slower, because the time goes into waiting for memory.
// But a long operation may be long because it forgets, so it gets a
// larger one.
size_t EngineBase::CacheBytes() const {
  const size_t for_steps =
      std::min<size_t>(2 * (checker_.steps() - steps_before_operation_),
                       std::max<size_t>(4 * StoredBytes(), 64 << 20));
  return std::max({kFewestCacheBytes, StoredBytes() / 8, for_steps});
}

void EngineBase::DoChores() {
  if (busy_ && StoredBytes() > max_bytes_) {
    StopWith(absl::ResourceExhaustedError(
        absl::StrCat("they take more than ", FormatBytes(max_bytes_))));
  }
  GrowCaches(CacheBytes());
}

void EngineBase::Rearrange(Decomposition decomposition, bool moves_variables,
                           absl::FunctionRef<void(Layout&)> change) {
  roots_.WhileMoving([&] { change(layout_); });
  decomposition_ = std::move(decomposition);
  ++collections_;
  PlanNextCollection();
  if (!moves_variables) return;
  ++reorderings_;
  sets.Forget();
  renamings.Forget();
  transitions.Forget();
}

}  // namespace cflobdd::internal
