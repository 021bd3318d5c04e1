#include "experiments/topics/reach/set_log.h"

#include <algorithm>
#include <bit>
#include <type_traits>
#include <utility>

#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "convert/convert.h"
#include "experiments/internal/measure/describe.h"

namespace cflobdd::internal::experiments {
namespace {

constexpr uint32_t kStepsPerDoubling = 32;
// In nodes that are counted. The first is a fraction of a second. A step of the
// search takes about as long as the second, plus the third for each node of its
// frontier. Copying a node costs the last.
constexpr int64_t kFirstCredit = 1 << 24;
constexpr int64_t kCreditPerStep = 256;
constexpr int64_t kCreditPerNode = 8;
constexpr int64_t kCostOfCopy = 4;

bool IsRecorded(uint32_t depth) {
  return depth % std::max(1u, std::bit_floor(depth) / kStepsPerDoubling) == 0;
}

mpz_class SizeToCompare(const Record::Reach::Set& set) {
  return set.reduced_nodes() > 0 ? ToInteger(set.reduced_nodes())
         : set.has_cflobdd()     ? mpz_class(set.cflobdd().edges())
                                 : 0;
}

}  // namespace

SetLog::SetLog(const Netlist& netlist, const Method& method,
               std::shared_ptr<Budget> budget, Record::Reach& found)
    : netlist_(netlist),
      method_(method),
      budget_(std::move(budget)),
      found_(found),
      credit_(kFirstCredit) {}

template <typename Handle>
void SetLog::Observe(uint32_t depth, const Handle& reached,
                     const Handle& frontier) {
  const auto nodes_of = [](const Handle& set) {
    return static_cast<int64_t>(ValueOrStop(set.CountNodes()));
  };
  credit_ += kCreditPerStep;
  if (credit_ < 0) credit_ += kCreditPerNode * nodes_of(frontier);
  const bool is_recorded = IsRecorded(depth);
  // Groupings in the search's manager only hint at edges over the latches.
  has_skipped_ |=
      !is_recorded && (credit_ < 0 || std::is_same_v<Handle, Cflobdd>);
  if (!is_recorded && credit_ < 0) return;
  const int64_t nodes = nodes_of(reached);
  const bool is_largest = nodes > most_nodes_;
  most_nodes_ = std::max(most_nodes_, nodes);
  if (is_largest) largest_.reset();
  if (is_recorded) {
    Record::Reach::Set set = Measure({depth, OverLatches(reached)});
    *found_.add_steps() = std::move(set);
    return;
  }
  credit_ -= is_largest ? kCostOfCopy * nodes : nodes;
  if (is_largest) largest_ = {depth, OverLatches(reached)};
}

template <typename Handle>
DiagramFile SetLog::Finish(uint32_t depth, const Handle& reached) {
  Snapshot last = {depth, OverLatches(reached)};
  Record::Reach::Set& largest = *found_.mutable_largest();
  if (largest_) largest = Measure(*largest_);
  const auto consider = [&](const Record::Reach::Set& set) {
    if (!largest.has_depth() || SizeToCompare(set) > SizeToCompare(largest))
      largest = set;
  };
  for (const Record::Reach::Set& set : found_.steps()) consider(set);
  // The order may have changed since this depth was observed.
  const Record::Reach::Set measured = Measure(last);
  consider(measured);
  if (IsRecorded(depth)) found_.mutable_steps()->RemoveLast();
  *found_.add_steps() = measured;
  found_.set_largest_is_exact(!has_skipped_);
  return std::move(last.set);
}

DiagramFile SetLog::OverLatches(const Bdd& states) const {
  const BddManager manager = states.manager();
  const std::vector<Netlist::Latch>& latches = netlist_.latches();
  Order latch_at(manager.variables(), kPadding);
  for (Variable i = 0; i < latches.size(); ++i)
    latch_at[ValueOrStop(manager.PositionOf(latches[i].input))] = i;
  DiagramFile file = {.variables = static_cast<Variable>(latches.size()),
                      .bdds = ValueOrStop(ToGraph({states}))};
  std::vector<Variable> new_position;
  for (const Variable latch : latch_at) {
    new_position.push_back(file.order.size());
    if (latch != kPadding) file.order.push_back(latch);
  }
  for (BddGraph::Node& node : file.bdds->nodes)
    node.variable = new_position[node.variable];
  return file;
}

// The search's own CFLOBDD also spans the inputs and the next states.
DiagramFile SetLog::OverLatches(const Cflobdd& states) const {
  const CflobddManager manager = states.manager();
  const Bdd bdd =
      ToBdd(states, BddManager(manager.variables(),
                               {.budget = budget_, .order = manager.order()}));
  OkOrStop(bdd.status());
  return OverLatches(bdd);
}

Record::Reach::Set SetLog::Measure(const Snapshot& snapshot) const {
  const ManagerOptions options = {budget_, method_.grammar.value_or(Grammar())};
  const Variable latches = snapshot.set.variables;
  const Bdd bdd = ValueOrStop(
      FromGraph(*snapshot.set.bdds, BddManager(latches, options)))[0];
  Record::Reach::Set set;
  set.set_depth(snapshot.depth);
  set.set_states(ValueOrStop(bdd.CountModels()).get_str());
  if (method_.route != Route::kApply) {
    const BddSize size = ValueOrStop(SizeOf(absl::Span<const Bdd>{bdd}));
    set.set_reduced_nodes(size.reduced_nodes);
    set.set_bdd_stored_bytes(size.stored_bytes);
  }
  if (BuildsCflobdd(method_.route)) {
    *set.mutable_cflobdd() = Describe(
        ValueOrStop(SizeOf(ToCflobdd(bdd, CflobddManager(latches, options)))));
    set.mutable_cflobdd()->clear_levels();
  }
  return set;
}

template void SetLog::Observe(uint32_t, const Bdd&, const Bdd&);
template void SetLog::Observe(uint32_t, const Cflobdd&, const Cflobdd&);
template DiagramFile SetLog::Finish(uint32_t, const Bdd&);
template DiagramFile SetLog::Finish(uint32_t, const Cflobdd&);

}  // namespace cflobdd::internal::experiments
