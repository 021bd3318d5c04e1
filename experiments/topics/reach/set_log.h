// Measures the growing set of reached states, at a cost that stays small beside
// that of the search. It keeps one set, however deep the search goes.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_REACH_SET_LOG_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_REACH_SET_LOG_H_

#include <cstdint>
#include <optional>

#include "circuit/netlist.h"
#include "experiments/internal/measure/method.h"
#include "experiments/record.pb.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {

// Its methods throw Stop at a limit. Handle is Bdd or Cflobdd.
class SetLog {
 public:
  // It fills in the `steps` and the `largest` of `found`.
  SetLog(const Netlist& netlist, const Method& method,
         std::shared_ptr<Budget> budget, Record::Reach& found);

  // Gets each depth in turn.
  template <typename Handle>
  void Observe(uint32_t depth, const Handle& reached, const Handle& frontier);

  // Gets the last one again, and gives it as a function of the latches alone.
  template <typename Handle>
  DiagramFile Finish(uint32_t depth, const Handle& reached);

 private:
  struct Snapshot {
    uint32_t depth;
    DiagramFile set;
  };

  DiagramFile OverLatches(const Bdd& states) const;
  DiagramFile OverLatches(const Cflobdd& states) const;
  Record::Reach::Set Measure(const Snapshot& snapshot) const;

  const Netlist& netlist_;
  const Method& method_;
  const std::shared_ptr<Budget> budget_;
  Record::Reach& found_;
  // The nodes that may be counted before the search has done more work.
  int64_t credit_;
  int64_t most_nodes_ = 0;
  bool has_skipped_ = false;
  // The set with the most nodes, unless it is among the steps.
  std::optional<Snapshot> largest_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_REACH_SET_LOG_H_
