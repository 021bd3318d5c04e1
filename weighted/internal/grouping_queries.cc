// Questions about a weighted CFLOBDD. None of them builds a grouping.

#include <algorithm>
#include <limits>
#include <vector>

#include "cflobdd/internal/inventory.h"
#include "weighted/internal/grouping_engine.h"

namespace cflobdd::internal::weighted {
namespace {

using cfl::StoredGrouping;

// The weight and the exit of the path of an assignment.
Term FollowPath(GroupingEngine& engine, GroupingId grouping, Variable start,
                absl::FunctionRef<bool(Variable)> assignment) {
  const GroupingStore& store = engine.store();
  engine.CheckStop();
  if (store.IsNoDistinction(grouping)) return {kOneWeight, 0};
  if (engine.IsFlat(grouping)) return {kZeroWeight, 0};
  if (store.shape(grouping) == kLeafShape)
    return engine.algebra().Follow(grouping, assignment(start));
  const StoredGrouping stored = store[grouping];
  const Term a = FollowPath(engine, stored.a, start, assignment);
  const Connection connection = store[stored.list][a.target];
  const Term b = FollowPath(
      engine, connection.callee,
      start + engine.parts(store.shape(stored.a)).variables, assignment);
  return {engine.weights().Multiply(a.factor, b.factor),
          store[connection.map][b.target]};
}

// The mass of an exit is the sum of the squared magnitudes of the paths that
// reach it, divided by the number of all paths.
class Masses {
 public:
  Masses(GroupingEngine& engine, GroupingId head, bool rounds)
      : engine_(engine),
        store_(engine.store()),
        reached_(store_.Reachable({head})),
        starts_(engine.budget()),
        charge_(engine.budget()) {
    reached_.ForEachAscending(
        [&](uint32_t id) { Add(GroupingId{id}, rounds); });
  }

  const Number& At(GroupingId grouping, uint32_t exit) const {
    return masses_[starts_[reached_.Rank(Index(grouping))] + exit];
  }

  // Draws one of the paths that reach the exit.
  void Draw(GroupingId grouping, uint32_t exit, Variable start, Random& random,
            Assignment& sample) const {
    engine_.CheckStop();
    if (start >= sample.size()) return;
    const ShapeId shape = store_.shape(grouping);
    if (store_.IsNoDistinction(grouping)) {
      const size_t end = std::min<size_t>(
          sample.size(), size_t{start} + engine_.parts(shape).variables);
      engine_.CheckStop(static_cast<ptrdiff_t>(end - start));
      for (size_t i = start; i < end; ++i) sample[i] = random.Bit();
      return;
    }
    const ComplexFloat all = At(grouping, exit).ToFloat();
    const StoredGrouping stored = store_[grouping];
    if (shape == kLeafShape) {
      // The 0-branch has the weight 1, and so the mass 1/2.
      sample[start] = stored.exits == 2 ? exit == 1
                                        : random.Fraction() >=
                                              RealShare(ComplexFloat(0.5), all);
      return;
    }
    const auto [middle, callee_exit] = DrawEdge(stored, exit, all, random);
    Draw(stored.a, middle, start, random, sample);
    Draw(store_[stored.list][middle].callee, callee_exit,
         start + engine_.parts(store_.shape(stored.a)).variables, random,
         sample);
  }

 private:
  // A B-return edge to the exit, as its middle and its callee's exit. If the
  // rounded shares fall short of 1, the last edge takes the rest.
  IndexPair DrawEdge(StoredGrouping grouping, uint32_t exit,
                     const ComplexFloat& all, Random& random) const {
    double rest = random.Fraction();
    IndexPair edge = {};
    for (uint32_t m = 0; m < store_[grouping.list].size() && rest >= 0; ++m) {
      const Connection b = store_[grouping.list][m];
      const absl::Span<const uint32_t> targets = store_[b.map];
      engine_.CheckStop(static_cast<ptrdiff_t>(targets.size()));
      const uint32_t place =
          std::find(targets.begin(), targets.end(), exit) - targets.begin();
      if (place == targets.size()) continue;
      edge = {m, place};
      rest -=
          RealShare((At(grouping.a, m) * At(b.callee, place)).ToFloat(), all);
    }
    return edge;
  }

  void Add(GroupingId id, bool rounds) {
    const StoredGrouping grouping = store_[id];
    const size_t start = masses_.size();
    starts_.push_back(start);
    charge_.Add(2 * sizeof(Number) * grouping.exits);
    masses_.resize(start + grouping.exits);
    const auto add = [&](uint32_t exit, const Number& mass) {
      masses_[start + exit] = masses_[start + exit] + mass;
    };
    if (store_.shape(id) == kLeafShape) {
      for (const bool value : {false, true}) {
        const Term path = engine_.algebra().Follow(id, value);
        const Number& weight = engine_.weights()[path.factor];
        add(path.target,
            (rounds ? weight.Rounded() : weight).SquaredMagnitude() *
                Number::PowerOfTwo(-1));
      }
    } else {
      for (uint32_t m = 0; m < store_[grouping.list].size(); ++m) {
        const Connection b = store_[grouping.list][m];
        for (uint32_t i = 0; i < store_[b.map].size(); ++i) {
          engine_.CheckStop();
          add(store_[b.map][i], At(grouping.a, m) * At(b.callee, i));
        }
      }
    }
    for (size_t i = start; i < masses_.size(); ++i)
      charge_.Add(masses_[i].heap_bytes());
  }

  GroupingEngine& engine_;
  const GroupingStore& store_;
  Reached reached_;
  Buffer<size_t> starts_;
  MemoryCharge charge_;
  std::vector<Number> masses_;
};

// For each exit of each grouping, a path to it with the largest weight.
class LargestPaths {
 public:
  LargestPaths(GroupingEngine& engine, GroupingId head)
      : engine_(engine),
        store_(engine.store()),
        reached_(store_.Reachable({head})),
        starts_(engine.budget()),
        paths_(engine.budget()) {
    reached_.ForEachAscending([&](uint32_t id) { Add(GroupingId{id}); });
  }

  void Write(GroupingId grouping, uint32_t exit, Variable start,
             Assignment& assignment) const {
    engine_.CheckStop();
    if (store_.IsNoDistinction(grouping)) return;
    const Path& path = At(grouping, exit);
    const StoredGrouping stored = store_[grouping];
    if (stored.is_leaf()) {
      assignment[start] = path.middle == 1;
      return;
    }
    Write(stored.a, path.middle, start, assignment);
    Write(store_[stored.list][path.middle].callee, path.callee_exit,
          start + engine_.parts(store_.shape(stored.a)).variables, assignment);
  }

 private:
  struct Path {
    double log = -std::numeric_limits<double>::infinity();
    uint32_t middle = 0;  // At level 0, the variable's value.
    uint32_t callee_exit = 0;
  };

  const Path& At(GroupingId grouping, uint32_t exit) const {
    return paths_[starts_[reached_.Rank(Index(grouping))] + exit];
  }

  void Add(GroupingId id) {
    const StoredGrouping grouping = store_[id];
    starts_.push_back(paths_.size());
    paths_.resize(paths_.size() + grouping.exits, {});
    const auto offer = [&](uint32_t exit, Path path) {
      engine_.CheckStop();
      Path& best = paths_[starts_.back() + exit];
      if (path.log > best.log + kTie) best = path;
    };
    for (uint32_t value = 0; grouping.is_leaf() && value < 2; ++value) {
      const Term path = engine_.algebra().Follow(id, value == 1);
      offer(path.target,
            {engine_.weights()[path.factor].Log2Magnitude(), value});
    }
    for (uint32_t m = 0;
         !grouping.is_leaf() && m < store_[grouping.list].size(); ++m) {
      const Connection b = store_[grouping.list][m];
      for (uint32_t i = 0; i < store_[b.map].size(); ++i)
        offer(store_[b.map][i],
              {At(grouping.a, m).log + At(b.callee, i).log, m, i});
    }
  }

  GroupingEngine& engine_;
  const GroupingStore& store_;
  Reached reached_;
  Buffer<size_t> starts_;
  Buffer<Path> paths_;
};

// That of a whole diagram other than zero.
uint32_t LiveExit(GroupingEngine& engine, GroupingId head) {
  return engine.ZeroExit(head) == 0 ? 1 : 0;
}

}  // namespace

using cfl::Inventory;

Number GroupingEngine::Evaluate(Root f,
                                absl::FunctionRef<bool(Variable)> assignment) {
  const Term path = FollowPath(*this, HeadOf(f), 0, assignment);
  return weights()[FactorOf(f)] * weights()[path.factor];
}

Number GroupingEngine::MeanSquare(Root f) {
  Number square = weights()[FactorOf(f)].SquaredMagnitude();
  if (square.IsZero()) return square;
  return square * Masses(*this, HeadOf(f), /*rounds=*/false)
                      .At(HeadOf(f), LiveExit(*this, HeadOf(f)));
}

void GroupingEngine::FindLargest(Root f, Assignment& assignment) {
  LargestPaths(*this, HeadOf(f))
      .Write(HeadOf(f), LiveExit(*this, HeadOf(f)), 0, assignment);
}

void GroupingEngine::Sample(Root f, Random& random,
                            std::vector<Assignment>& samples) {
  const Masses masses(*this, HeadOf(f), /*rounds=*/true);
  for (Assignment& sample : samples)
    masses.Draw(HeadOf(f), LiveExit(*this, HeadOf(f)), 0, random, sample);
}

uint64_t GroupingEngine::CountNodes(absl::Span<const Root> roots) {
  return store_.Reachable(HeadsOf(roots)).size();
}

ManagerStatistics GroupingEngine::Count(absl::Span<const Root> roots) {
  const Inventory live = TakeInventory(*this, store_, HeadsOf(roots));
  return {.live_nodes = live.groupings.size(), .live_bytes = live.stored_bytes};
}

}  // namespace cflobdd::internal::weighted
