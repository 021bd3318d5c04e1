// Sifting stops at the first order that no move improves, and which one that is
// depends on the start. An adder, for example, stays twenty times too large if
// its low bits come first. No one start suits all circuits, so several race.
//
// Each builds the circuit in a manager of its own, and they take turns at equal
// amounts of work. A good start needs little, so the race ends soon after the
// first has finished. In a long race, those that lag behind drop out. The
// smallest result is then sifted thoroughly.

#include "circuit/sifted.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#include "base/internal/macros.h"
#include "circuit/build.h"
#include "circuit/depth_first.h"
#include "circuit/force.h"
#include "reorder/internal/auto_sifter.h"

namespace cflobdd {
namespace {

using internal::reorder::Thoroughness;

// In steps of work. One racer drops out at the second, and another each time
// that the work has doubled.
constexpr uint64_t kFirstTurn = 2'000'000;
constexpr uint64_t kFirstDropOut = 10'000'000;

class Racer {
 public:
  Racer(const Netlist& netlist, const std::vector<size_t>& outputs,
        const BddManager& manager)
      : outputs_(outputs),
        manager_(manager),
        sifter_(internal::reorder::AutoSifter<internal::bdd::BddEngine>::Of(
            internal::Access::EngineOf(manager))),
        builder_(netlist, manager, {}, outputs) {
    sifter_.Configure({.adapts_to_memory = false});
  }

  bool has_finished() const { return built_.size() == outputs_.size(); }
  uint64_t operations() const { return sifter_.operations(); }
  uint64_t work() const { return sifter_.work(); }
  uint64_t bytes() const {
    return internal::Access::EngineOf(manager_).StoredBytes();
  }

  // Builds until all is built, or all its work so far passes the limit.
  absl::Status Run(uint64_t most_work) {
    sifter_.LimitWork(most_work);
    while (!has_finished()) {
      const Bdd output = builder_.Build(outputs_[built_.size()]);
      if (absl::IsUnavailable(output.status())) return absl::OkStatus();
      CFLOBDD_RETURN_IF_ERROR(output.status());
      built_.push_back(output);
    }
    sifter_.Configure({.enabled = false});
    return absl::OkStatus();
  }

  absl::Status Sift(Thoroughness thoroughness) {
    return sifter_.Sift(thoroughness);
  }
  const std::vector<Bdd>& built() const { return built_; }

 private:
  const std::vector<size_t>& outputs_;
  BddManager manager_;
  internal::reorder::AutoSifter<internal::bdd::BddEngine>& sifter_;
  CircuitBuilder<BddManager> builder_;
  std::vector<Bdd> built_;
};

std::vector<Order> UsualStarts(const Netlist& netlist,
                               const std::vector<size_t>& outputs) {
  const Order walked = DepthFirstOrder(netlist, outputs);
  const Order forced = ForceOrder(netlist, outputs);
  std::vector<Order> starts;
  for (const Order& order : {Order(walked.rbegin(), walked.rend()), forced,
                             Order(forced.rbegin(), forced.rend()),
                             IdentityOrder(netlist.inputs())}) {
    if (std::ranges::count(starts, order) == 0) starts.push_back(order);
  }
  return starts;
}

using Racers = std::vector<std::unique_ptr<Racer>>;

// Those that finish, of which there is at least one.
absl::StatusOr<Racers> Race(Racers running) {
  Racers finished;
  uint64_t last_turn = UINT64_MAX;
  uint64_t drop_out = kFirstDropOut;
  for (uint64_t turn = kFirstTurn; !running.empty(); turn += turn / 4) {
    for (std::unique_ptr<Racer>& racer : running) {
      CFLOBDD_RETURN_IF_ERROR(racer->Run(std::min(turn, last_turn)));
      if (!racer->has_finished()) continue;
      last_turn = std::min(last_turn, kFirstTurn + racer->work() * 5 / 4);
      finished.push_back(std::move(racer));
    }
    std::erase(running, nullptr);
    if (turn >= last_turn) break;
    if (turn >= drop_out && running.size() > 1) {
      running.erase(std::ranges::min_element(running, {}, &Racer::operations));
      drop_out *= 2;
    }
  }
  return finished;
}

}  // namespace

absl::StatusOr<std::vector<Bdd>> BuildSifted(const Netlist& netlist,
                                             const SiftedOptions& options) {
  std::vector<size_t> outputs = options.outputs;
  for (size_t i = 0; options.outputs.empty() && i < netlist.outputs().size();
       ++i)
    outputs.push_back(i);
  const std::shared_ptr<Budget> budget =
      options.budget ? options.budget : std::make_shared<Budget>();
  return internal::ResultOrStop([&]() -> absl::StatusOr<std::vector<Bdd>> {
    const internal::BudgetScope scope(*budget);
    Racers racers;
    for (const Order& start : options.starts.empty()
                                  ? UsualStarts(netlist, outputs)
                                  : options.starts) {
      const BddManager manager(netlist.inputs(),
                               {.budget = budget, .order = start});
      CFLOBDD_RETURN_IF_ERROR(manager.status());
      racers.push_back(std::make_unique<Racer>(netlist, outputs, manager));
    }
    CFLOBDD_ASSIGN_OR_RETURN(racers, Race(std::move(racers)));
    for (const std::unique_ptr<Racer>& racer : racers)
      CFLOBDD_RETURN_IF_ERROR(racer->Sift(Thoroughness::kQuick));
    const std::unique_ptr<Racer> winner =
        std::move(*std::ranges::min_element(racers, {}, &Racer::bytes));
    racers.clear();
    CFLOBDD_RETURN_IF_ERROR(winner->Sift(Thoroughness::kFull));
    return winner->built();
  });
}

}  // namespace cflobdd
