// Each step takes the image of the frontier, and what is new of that becomes
// the next frontier. internal/transitions.h has the image, and
// internal/trace_finder.h the way back from a bad state.
//
// The search holds only the states so far and the frontier, however deep it
// goes. Each latch is tied to its next state, and the manager sifts as its
// diagrams grow.

#include "circuit/reach.h"

#include <type_traits>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "circuit/build.h"
#include "circuit/depth_first.h"
#include "circuit/internal/trace_finder.h"
#include "circuit/internal/transitions.h"
#include "reorder/dynamic.h"

namespace cflobdd {
namespace {

using internal::OkOrStop;
using internal::ValueOrStop;

// A small set is worth sifting too, since thousands of steps may follow. The
// orders of BDDs must not depend on the memory limit. But a CFLOBDD must go on
// even if its BDD is too large to sift.
template <DiagramManager M>
AutoSifting SiftingFor() {
  return {.min_bytes = size_t{16} << 10,
          .adapts_to_memory = std::is_same_v<M, CflobddManager>};
}

// Adds an output for each next state, constraint and bad state, in this
// sequence, and gives their indices.
std::vector<size_t> AddNeededOutputs(Netlist& netlist) {
  std::vector<size_t> outputs;
  const auto add = [&](Signal signal) {
    outputs.push_back(netlist.outputs().size());
    netlist.AddOutput("", signal);
  };
  for (const Netlist::Latch& latch : netlist.latches()) add(latch.next);
  for (const Netlist::Output& output : netlist.constraints())
    add(output.signal);
  for (const Netlist::Output& output : netlist.bad_states()) add(output.signal);
  return outputs;
}

// From each latch's next state to its present one.
std::vector<Renaming> NextToPresent(const Netlist& netlist) {
  std::vector<Renaming> pairs;
  for (const Netlist::Latch& latch : netlist.latches()) {
    pairs.push_back(
        {static_cast<Variable>(netlist.inputs() + pairs.size()), latch.input});
  }
  return pairs;
}

// A manager that sifts, and keeps each next state right after its latch.
template <DiagramManager M>
M ManagerFor(const Netlist& netlist, absl::Span<const size_t> outputs,
             const ReachOptions& options) {
  const std::vector<Renaming> pairs = NextToPresent(netlist);
  Order next_of(netlist.inputs(), kPadding), order;
  for (const auto [next, present] : pairs) next_of[present] = next;
  for (const Variable input : DepthFirstOrder(netlist, outputs)) {
    order.push_back(input);
    if (next_of[input] != kPadding) order.push_back(next_of[input]);
  }
  M manager(
      order.size(),
      {.budget = options.budget, .grammar = options.grammar, .order = order});
  OkOrStop(manager.status());
  for (const auto [next, present] : pairs)
    OkOrStop(Tie(manager, {present, next}));
  OkOrStop(SiftAutomatically(manager, SiftingFor<M>()));
  return manager;
}

}  // namespace

template <DiagramManager M>
class StateSearch<M>::Search {
 public:
  // This and Step throw Stop.
  Search(Netlist netlist, const ReachOptions& options)
      : netlist_(std::move(netlist)),
        outputs_(AddNeededOutputs(netlist_)),
        manager_(ManagerFor<M>(netlist_, outputs_, options)) {
    Cube first;
    for (const Netlist::Latch& latch : netlist_.latches()) {
      if (latch.first) first.push_back({latch.input, *latch.first});
    }
    const Handle states = manager_.FromCube(first);
    BuildFunctions(states, options.traces);
    verdicts.resize(safe_.size());
    Advance(0, states, states);
  }

  void Step() {
    const Handle fresh = transitions_->Image(frontier).Without(reached);
    OkOrStop(fresh.status());
    if (fresh.AsConstant() != Value(0))
      return Advance(depth + 1, fresh, reached | fresh);
    is_done = true;
    transitions_.reset();
    traces_.reset();
  }

  absl::StatusOr<mpz_class> CountStates() const {
    CFLOBDD_ASSIGN_OR_RETURN(const mpz_class models, reached.CountModels());
    return mpz_class(models >> netlist_.inputs());
  }
  Budget& budget() const { return *manager_.budget(); }

  bool is_done = false;
  uint64_t depth = 0;
  Handle reached, frontier;
  std::vector<Verdict> verdicts;

 private:
  void BuildFunctions(const Handle& first, bool wants_traces) {
    CircuitBuilder<M> builder(netlist_, manager_, {}, outputs_);
    auto output = outputs_.begin();
    const auto build = [&](size_t count) {
      std::vector<Handle> functions;
      while (functions.size() < count)
        OkOrStop(functions.emplace_back(builder.Build(*output++)).status());
      return functions;
    };
    std::vector<Handle> parts = build(netlist_.latches().size());
    const std::vector<Handle> constraints =
        build(netlist_.constraints().size());
    const std::vector<Variable> inputs = netlist_.primary_inputs();
    for (Handle& bad : build(netlist_.bad_states().size())) {
      for (const Handle& constraint : constraints) bad &= constraint;
      OkOrStop(safe_.emplace_back(~bad.Exists(inputs)).status());
      if (wants_traces) bad_.push_back(bad);
    }
    if (!bad_.empty()) traces_.emplace(netlist_, first, parts, constraints);

    const std::vector<Renaming> pairs = NextToPresent(netlist_);
    for (size_t i = 0; i < pairs.size(); ++i) {
      parts[i] =
          parts[i].Apply(BooleanOp::kXnor, manager_.Projection(pairs[i].from));
    }
    parts.insert(parts.end(), constraints.begin(), constraints.end());
    transitions_.emplace(manager_, std::move(parts), pairs);
  }

  // Changes nothing until nothing can fail.
  void Advance(uint64_t new_depth, const Handle& fresh, const Handle& all) {
    OkOrStop(all.status());
    std::vector<size_t> found;
    for (size_t i = 0; i < safe_.size(); ++i) {
      if (!verdicts[i].depth && !ValueOrStop(fresh.Implies(safe_[i])))
        found.push_back(i);
    }
    std::vector<Trace> traces;
    if (traces_ && !found.empty()) traces = FindTraces(found, new_depth, fresh);
    for (size_t j = 0; j < found.size(); ++j) {
      verdicts[found[j]].depth = new_depth;
      safe_[found[j]] = {};
      if (!traces_) continue;
      verdicts[found[j]].trace = std::move(traces[j]);
      bad_[found[j]] = {};
    }
    if (!found.empty() && std::ranges::none_of(safe_, &Handle::ok))
      traces_.reset();
    depth = new_depth;
    frontier = fresh;
    reached = all;
  }

  std::vector<Trace> FindTraces(const std::vector<size_t>& found,
                                uint64_t at_depth, const Handle& fresh) const {
    // The order should suit the search, and not the sets that are kept here.
    OkOrStop(SiftAutomatically(manager_, {.enabled = false}));
    const absl::Cleanup sift_again = [&] {
      SiftAutomatically(manager_, SiftingFor<M>()).IgnoreError();
    };
    std::vector<Handle> ends;
    for (const size_t i : found) ends.push_back(fresh & bad_[i]);
    std::vector<Trace> traces = traces_->Find(ends, at_depth, *transitions_);
    for (size_t j = 0; j < found.size(); ++j) {
      const absl::Status checked = CheckTrace(
          netlist_, traces[j], netlist_.bad_states()[found[j]].signal);
      OkOrStop(absl::IsFailedPrecondition(checked)
                   ? absl::InternalError(checked.message())
                   : checked);
    }
    return traces;
  }

  Netlist netlist_;
  const std::vector<size_t> outputs_;
  const M manager_;
  std::optional<internal::circuit::Transitions<M>> transitions_;
  std::optional<internal::circuit::TraceFinder<M>> traces_;
  // For each bad state that is not reached yet: the states in which no inputs
  // give it, and for traces the states and inputs that do.
  std::vector<Handle> safe_, bad_;
};

template <DiagramManager M>
absl::StatusOr<StateSearch<M>> StateSearch<M>::Start(
    const Netlist& netlist, const ReachOptions& options) {
  if (netlist.latches().empty()) {
    return absl::InvalidArgumentError(
        "the circuit has no latches, so it has no states to reach");
  }
  ReachOptions limited = options;
  if (!limited.budget) limited.budget = std::make_shared<Budget>();
  return internal::ResultOrStop([&]() -> absl::StatusOr<StateSearch> {
    const internal::BudgetScope scope(*limited.budget);
    return StateSearch(std::make_unique<Search>(netlist, limited));
  });
}

template <DiagramManager M>
StateSearch<M>::StateSearch(std::unique_ptr<Search> search)
    : search_(std::move(search)) {}
template <DiagramManager M>
StateSearch<M>::StateSearch(StateSearch&&) noexcept = default;
template <DiagramManager M>
StateSearch<M>& StateSearch<M>::operator=(StateSearch&&) noexcept = default;
template <DiagramManager M>
StateSearch<M>::~StateSearch() = default;

template <DiagramManager M>
absl::Status StateSearch<M>::Step() {
  if (is_done()) return absl::OkStatus();
  const internal::BudgetScope scope(search_->budget());
  return internal::CatchStop([&] { search_->Step(); });
}

template <DiagramManager M>
absl::Status StateSearch<M>::Finish() {
  while (!is_done()) CFLOBDD_RETURN_IF_ERROR(Step());
  return absl::OkStatus();
}

template <DiagramManager M>
bool StateSearch<M>::is_done() const {
  return search_->is_done;
}
template <DiagramManager M>
uint64_t StateSearch<M>::depth() const {
  return search_->depth;
}
template <DiagramManager M>
const typename M::Handle& StateSearch<M>::reached() const {
  return search_->reached;
}
template <DiagramManager M>
const typename M::Handle& StateSearch<M>::frontier() const {
  return search_->frontier;
}
template <DiagramManager M>
absl::StatusOr<mpz_class> StateSearch<M>::CountStates() const {
  return search_->CountStates();
}
template <DiagramManager M>
const std::vector<Verdict>& StateSearch<M>::verdicts() const {
  return search_->verdicts;
}

template class StateSearch<BddManager>;
template class StateSearch<CflobddManager>;

}  // namespace cflobdd
