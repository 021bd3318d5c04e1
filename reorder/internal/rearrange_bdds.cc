#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "reorder/internal/arena.h"
#include "reorder/internal/rearrange.h"

namespace cflobdd::internal::reorder {
namespace {

using bdd::BddEngine;

constexpr Variable kMostPositionsToList = Variable{1} << 24;

// What an order takes while it changes, with the lists that are made from it.
constexpr size_t kBytesPerPosition = 24;

// The arena's levels must be in the sequence of the order.
void Commit(Arena& arena, const Order& order, BddEngine& engine) {
  Decomposition decomposition =
      ValueOrStop(engine.grammar().Over(order.size()));
  const std::vector<Variable> targets = Positions(order);
  std::vector<Variable> positions(arena.levels());
  for (uint32_t v = 0; v < arena.levels(); ++v)
    positions[v] = targets[engine.layout().VariableAt(arena.OriginOf(v))];
  bdd::NodeStore store(engine.budget());
  arena.Store(positions, store);
  engine.Rearrange(std::move(decomposition), /*moves_variables=*/true,
                   [&](Layout& layout) {
                     layout.SetOrder(order);
                     engine.roots().ForEach(
                         [&](Root& root) { root = arena.StoredAs(root); });
                     engine.Adopt(store);
                   });
}

// An order, cut into the runs that sifting moves as one. A run is a variable
// that the functions read, or a tie that holds one. The unread variables after
// it go along, so that an order that was chosen for functions yet to be built
// is not torn apart.
class Runs {
 public:
  Runs(const Arena& arena, const Order& order, const Ties& ties)
      : order_(order), is_tied_(arena.levels()), starts_(arena.levels()) {
    Variable tie_start = 0;
    uint32_t v = 0;
    for (Variable position = 0; v < arena.levels(); ++position) {
      if (order[position] == kPadding) continue;
      if (!ties.contains(order[position])) tie_start = position;
      if (position != arena.OriginOf(v)) continue;
      is_tied_[v] = v > 0 && starts_[v - 1] == tie_start;
      starts_[v++] = tie_start;
    }
  }

  const std::vector<bool>& is_tied() const { return is_tied_; }

  // The order with the runs in the sequence of the arena's levels.
  Order InSequenceOf(const Arena& arena) const {
    Order order = order_;
    Variable next = starts_.empty() ? 0 : starts_[0];
    for (uint32_t level = 0; level < arena.levels(); ++level) {
      const uint32_t v = arena.VariableAt(level);
      const Variable end =
          v + 1 < starts_.size() ? starts_[v + 1] : order.size();
      for (Variable position = starts_[v]; position < end; ++position) {
        if (order_[position] == kPadding) continue;
        while (order[next] == kPadding) ++next;
        order[next++] = order_[position];
      }
    }
    return order;
  }

 private:
  const Order& order_;
  std::vector<bool> is_tied_;     // Both are by the arena's variable.
  std::vector<Variable> starts_;  // The first position of its run.
};

template <typename Search>
uint64_t SearchOnArena(BddEngine& engine, const Ties& ties, Search search) {
  const Order before = ListedOrder(engine);
  const MemoryCharge charge(engine.budget(), before.size() * kBytesPerPosition);
  OkOrStop(engine.CollectNow());
  Arena arena(engine);
  const Runs runs(arena, before, ties);
  search(arena, runs);
  const Order after = runs.InSequenceOf(arena);
  if (after != before) Commit(arena, after, engine);
  return arena.steps();
}

}  // namespace

Order ListedOrder(const EngineBase& engine) {
  const Layout& layout = engine.layout();
  if (!layout.is_plain()) return layout.order();
  if (layout.variables() > kMostPositionsToList) {
    StopWith(absl::ResourceExhaustedError(absl::StrCat(
        layout.variables(), " variables are more than the limit of 2^24")));
  }
  return IdentityOrder(layout.variables());
}

void PutInOrder(BddEngine& engine, const Order& order) {
  const MemoryCharge charge(engine.budget(), order.size() * kBytesPerPosition);
  OkOrStop(engine.CollectNow());
  Arena arena(engine);
  const std::vector<Variable> targets = Positions(order);
  std::vector<uint32_t> sequence = IdentityOrder(arena.levels());
  std::ranges::sort(sequence, {}, [&](uint32_t v) {
    return targets[engine.layout().VariableAt(arena.OriginOf(v))];
  });
  for (uint32_t level = 0; level < arena.levels(); ++level)
    arena.Move(sequence[level], level);
  Commit(arena, order, engine);
}

uint64_t SiftEngine(BddEngine& engine, const Ties& ties,
                    Thoroughness thoroughness) {
  return SearchOnArena(engine, ties, [&](Arena& arena, const Runs& runs) {
    SiftArena(arena, runs.is_tied(), thoroughness);
  });
}

void ShakeEngine(BddEngine& engine, uint64_t steps) {
  SearchOnArena(engine, Ties(),
                [&](Arena& arena, const Runs&) { ShakeArena(arena, steps); });
}

void Grow(BddEngine& engine, Variable count,
          absl::Span<const std::string> names) {
  engine.Rearrange(ValueOrStop(engine.grammar().Over(
                       engine.layout().PositionsAfterAdding(count))),
                   /*moves_variables=*/false,
                   [&](Layout& layout) { layout.Add(count, names); });
}

}  // namespace cflobdd::internal::reorder
