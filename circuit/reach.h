// The states that a circuit with latches can reach. docs/reach.md is the guide.
//
//   auto search = StateSearch<BddManager>::Start(netlist);
//   absl::Status status = search.ok() ? search->Finish() : search.status();
//   if (status.ok()) std::cout << *search->CountStates();
//
// A state is a value for each latch. In a step, the inputs may take any values
// under which all constraints hold. A bad state is reached at depth d if its
// signal and the constraints can hold after d steps.

#ifndef CFLOBDD_CIRCUIT_REACH_H_
#define CFLOBDD_CIRCUIT_REACH_H_

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "circuit/netlist.h"
#include "circuit/trace.h"

namespace cflobdd {

struct ReachOptions {
  // Without one there is no limit.
  std::shared_ptr<Budget> budget;
  // It must span the netlist's inputs, and one more variable for each latch.
  Grammar grammar;
  // Whether to find a trace to each bad state that is reached. At the depth d,
  // that repeats the search so far twice, and holds about 2√d sets of states.
  bool traces = false;
};

// What is known of one bad state.
struct Verdict {
  // The least depth at which it is reached. If the search is done and this is
  // empty, it never is.
  std::optional<uint64_t> depth;
  // If it was asked for. It is a shortest one, and has passed CheckTrace.
  std::optional<Trace> trace;
};

// A breadth-first search. M is BddManager or CflobddManager. The search has a
// manager of its own, which reorders itself. Its variable i is the netlist's
// input i, and the others are for the next states.
template <DiagramManager M>
class StateSearch {
 public:
  using Handle = typename M::Handle;

  // Builds the transition relation, and looks at the first states. Fails if the
  // netlist has no latch.
  static absl::StatusOr<StateSearch> Start(const Netlist& netlist,
                                           const ReachOptions& options = {});

  StateSearch(StateSearch&&) noexcept;
  StateSearch& operator=(StateSearch&&) noexcept;
  ~StateSearch();

  // Goes one step deeper, or finds that there is no new state. After an error,
  // such as a limit of the budget, all is as it was.
  absl::Status Step();
  // Takes steps until the search is done.
  absl::Status Finish();

  bool is_done() const;
  // The most steps that a state found so far needs.
  uint64_t depth() const;
  // The states found so far, and those of them that need depth() steps.
  const Handle& reached() const;
  const Handle& frontier() const;
  // How many states have been found. It costs a count of the models.
  absl::StatusOr<mpz_class> CountStates() const;
  // One for each of the netlist's bad states.
  const std::vector<Verdict>& verdicts() const;

 private:
  class Search;
  explicit StateSearch(std::unique_ptr<Search> search);

  std::unique_ptr<Search> search_;
};

extern template class StateSearch<BddManager>;
extern template class StateSearch<CflobddManager>;

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_REACH_H_
