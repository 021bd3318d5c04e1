// What the two engines share: the frame around every operation.
//
// Garbage is collected only between operations, so an algorithm may keep plain
// ids. An operation that runs out of memory is abandoned, and tried once more
// if collecting made room.
//
// An engine knows only positions. Its callers translate with layout.h, so a
// "variable" in an engine's code is a position.

#ifndef CFLOBDD_BASE_INTERNAL_ENGINE_H_
#define CFLOBDD_BASE_INTERNAL_ENGINE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "base/diagram.h"
#include "base/internal/arguments.h"
#include "base/internal/buffer.h"
#include "base/internal/layout.h"
#include "base/internal/roots.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {

// An operator on terminals that stops instead of returning an error.
using UnaryTerminalOp = absl::FunctionRef<Value(Value)>;
using BinaryTerminalOp = absl::FunctionRef<Value(Value, Value)>;

inline void OkOrStop(const absl::Status& status) {
  if (!status.ok()) StopWith(status);
}

template <typename T>
T ValueOrStop(absl::StatusOr<T> value) {
  if (!value.ok()) StopWith(value.status());
  return *std::move(value);
}

// A Boolean function that takes the place of a variable.
struct Replacement {
  Variable variable;
  Root function;
};

enum class Quantifier : uint8_t { kExists, kForAll };

// What a manager with these options splits.
absl::StatusOr<Decomposition> DecompositionFor(uint64_t variables,
                                               const ManagerOptions& options);

// Runs the operations of an engine whose order may change. reorder/ has one.
class Supervisor {
 public:
  virtual ~Supervisor() = default;
  virtual absl::Status Run(absl::FunctionRef<void()> operation) = 0;
  // Whether it sifts by the size of the store. Neither the budget nor the clock
  // may then decide when garbage is collected.
  virtual bool is_watching() const = 0;
};

class EngineBase {
 public:
  EngineBase(Variable variables, Decomposition decomposition,
             const ManagerOptions& options);
  EngineBase(const EngineBase&) = delete;
  EngineBase& operator=(const EngineBase&) = delete;
  virtual ~EngineBase() = default;

  const Layout& layout() const { return layout_; }
  Variable positions() const { return layout_.positions(); }
  const Grammar& grammar() const { return grammar_; }
  const Decomposition& decomposition() const { return decomposition_; }
  Budget& budget() const { return *budget_; }
  const std::shared_ptr<Budget>& shared_budget() const { return budget_; }
  RootTable& roots() { return roots_; }
  uint64_t collections() const { return collections_; }
  uint64_t reorderings() const { return reorderings_; }
  // The work so far, which does not depend on the machine.
  // tests/base/work_test.cc watches it.
  uint64_t steps() const { return checker_.steps() + quiet_checker_.steps(); }

  // Runs one operation. It may be run twice, and must read its operands from
  // their handles each time.
  absl::Status Run(absl::FunctionRef<void()> operation);
  // The same for a question. Garbage does not hinder it, so none is collected
  // unless the questions themselves have made much.
  absl::Status Ask(absl::FunctionRef<void()> question);

  // Collects, and gives back all spare memory. Does nothing during an
  // operation. If that would run far past the deadline, it is left to the next
  // operation.
  void CollectAndShrink();

  // Algorithms call this as they work. It may stop them, or resize the caches.
  void CountWork(ptrdiff_t steps = 1) {
    if (checker_.CheckStop(steps)) [[unlikely]]
      DoChores();
  }

  // The same for work that is not to make the caches grow. It may stop.
  void CheckStop(ptrdiff_t steps = 1) { quiet_checker_.CheckStop(steps); }

  // Stops unless a variable is read there.
  void RequirePosition(Variable position) const {
    layout_.RequirePosition(position);
  }

  // The rest is for reordering.

  // The bytes of all diagrams, dead or alive.
  virtual size_t StoredBytes() const = 0;
  // Runs an operation once, with no collection before or after it. It stops
  // with ResourceExhausted soon after the store has passed `max_bytes`.
  absl::Status Attempt(absl::FunctionRef<void()> operation,
                       size_t max_bytes = std::numeric_limits<size_t>::max());
  // Collects now, and keeps the spare memory.
  absl::Status CollectNow();
  // Whether an operation is running, so that the caller is its callback.
  absl::Status CheckIdle() const;
  // Runs a change of the layout and the store, which may move the roots. It may
  // stop only before it has changed anything.
  void Rearrange(Decomposition decomposition, bool moves_variables,
                 absl::FunctionRef<void(Layout&)> change);

  std::unique_ptr<Supervisor> supervisor;

  PreparedLists<Variable, SetArgument> sets;
  PreparedLists<Renaming, RenamingArgument> renamings;
  PreparedLists<Renaming, TransitionArgument> transitions;

 protected:
  // Keeps what the roots reach, and empties the caches. Must not stop.
  virtual void Collect() = 0;
  virtual void Shrink() = 0;
  // Lets each busy cache grow towards this size.
  virtual void GrowCaches(size_t max_bytes) = 0;

 private:
  void DoChores();
  absl::Status RunAfter(bool collects, absl::FunctionRef<void()> operation);
  bool is_watched() const { return supervisor && supervisor->is_watching(); }
  bool HasTimeToCollect() const;
  void PlanNextCollection();
  size_t CacheBytes() const;

  std::shared_ptr<Budget> budget_;
  Layout layout_;
  Grammar grammar_;
  Decomposition decomposition_;
  RootTable roots_;
  StopChecker checker_;
  StopChecker quiet_checker_;
  size_t min_bytes_to_collect_;
  size_t next_collection_;
  size_t bytes_of_questions_ = 0;  // Stored since the last collection.
  uint64_t collections_ = 0;
  uint64_t reorderings_ = 0;
  size_t max_bytes_ = 0;    // Of the store, in this attempt.
  size_t freed_bytes_ = 0;  // By all of them.
  uint64_t steps_before_operation_ = 0;
  double seconds_per_byte_ = 3e-9;  // Of collecting.
  bool must_collect_ = false;       // Before the next operation.
  bool busy_ = false;
};

// The way from handles to engines and back, for the libraries' own code.
struct Access {
  template <typename Engine>
  static Engine& EngineOf(const Manager<Engine>& manager) {
    return *manager.engine_;
  }
  template <typename Engine>
  static Engine& EngineOf(const Diagram<Engine>& f) {
    return *f.engine_;
  }
  template <typename Engine>
  static Root RootOf(const Diagram<Engine>& f) {
    return f.engine_->roots()[f.slot_];
  }

  // A view such as a Grouping, whose constructor is private.
  template <typename View, typename... Arguments>
  static View MakeView(Arguments... arguments) {
    return View(arguments...);
  }

  // Runs build(Engine&) as one operation, and returns a handle on its root.
  template <typename Owner, typename BuildRoot>
  static auto Build(const Owner& owner, BuildRoot build,
                    bool may_reorder = false) {
    using Handle = Diagram<typename decltype(owner.engine_)::element_type>;
    if (owner.engine_ == nullptr) return Handle(owner.status());
    auto& engine = *owner.engine_;
    Root root{};
    const auto operation = [&] {
      engine.roots().MakeRoom();
      root = build(engine);
    };
    absl::Status status = engine.supervisor && may_reorder
                              ? engine.supervisor->Run(operation)
                              : engine.Run(operation);
    return status.ok() ? Wrap(owner, root) : Handle(std::move(status));
  }
  // The same for work whose result does not depend on the order. The manager
  // may then sift, and start the work again.
  template <typename Owner, typename BuildRoot>
  static auto Compute(const Owner& owner, BuildRoot build) {
    return Build(owner, build, /*may_reorder=*/true);
  }

  // Runs ask(Engine&) as one operation, and returns its answer.
  template <typename Owner, typename Ask>
  static auto Query(const Owner& owner, Ask ask)
      -> absl::StatusOr<decltype(ask(*owner.engine_))> {
    if (owner.engine_ == nullptr) return owner.status();
    std::optional<decltype(ask(*owner.engine_))> answer;
    absl::Status status =
        owner.engine_->Ask([&] { answer.emplace(ask(*owner.engine_)); });
    if (!status.ok()) return status;
    return *std::move(answer);
  }

  // A handle on a root that the last operation made.
  template <typename Owner>
  static auto Wrap(const Owner& owner, Root root) {
    Diagram<typename decltype(owner.engine_)::element_type> handle;
    handle.slot_ = owner.engine_->roots().Add(root);
    handle.engine_ = owner.engine_;
    return handle;
  }

  // The first failure among two operands, or an error if their managers differ.
  template <typename Engine>
  static absl::Status Compatible(const Diagram<Engine>& f,
                                 const Diagram<Engine>& g) {
    if (!f.ok()) return f.status();
    if (!g.ok()) return g.status();
    if (f.engine_ == g.engine_) return absl::OkStatus();
    return absl::InvalidArgumentError(
        "the diagrams belong to different managers");
  }

  // The same for any number of them.
  template <typename Engine>
  static absl::Status Compatible(absl::Span<const Diagram<Engine>> functions) {
    absl::Status status;
    for (const Diagram<Engine>& f : functions)
      status.Update(Compatible(functions[0], f));
    return status;
  }
};

// The function's truth value, with all positions outside the sorted set
// quantified.
template <typename Engine>
Root ProjectOnto(Engine& engine, Root f, const std::vector<Variable>& set) {
  const std::vector<Variable> support = engine.Support(f);
  std::vector<Variable> others;
  std::set_difference(support.begin(), support.end(), set.begin(), set.end(),
                      std::back_inserter(others));
  SetArgument hidden(std::move(others));
  return engine.Quantify(Quantifier::kExists, f, hidden);
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ENGINE_H_
