// Counting and sampling assignments.
//
// Both rest on one quantity: given a weight on each exit of a grouping, the
// total weight that its assignments reach. There are two ways to get it.
//
// - Count once, for each grouping, the assignments that reach each exit. That
//   is cheap for a grouping that is called from exponentially many places, but
//   takes a step for every return edge, and f_k has cubically many.
// - Pull the weights back through the B-connections onto the middles, and go on
//   with the A-callee. That is done once for each shared list or map, but again
//   for each new vector of weights.
//
// So we pull weights back until a grouping has seen several vectors, and count
// its exits from then on. A diagram with little sharing is counted at once.

#include <deque>

#include "base/internal/hash_map.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/inventory.h"

namespace cflobdd::internal::cfl {
namespace {

constexpr uint8_t kVectorsBeforeCounting = 8;
constexpr uint64_t kEdgesPerByteWorthSharing = 8;

// A vector of weights, as indices of numbers.
enum class WeightsId : uint32_t {};

template <typename Count>
class Counter {
 public:
  static constexpr uint32_t kZero = 0;
  static constexpr uint32_t kOne = 1;

  Counter(CflobddEngine& engine, GroupingId head)
      : engine_(engine),
        store_(engine.store()),
        inventory_(TakeInventory(engine, {head})),
        charge_(engine.budget()),
        vectors_(engine.budget()),
        first_exit_count_(engine.budget(), inventory_.groupings.size(), kNone),
        vectors_seen_(engine.budget(), inventory_.groupings.size(), 0) {
    Keep(Count());
    Keep(Count::PowerOfTwo(0));
    Uint128 edges = 0;
    for (const Inventory::Level& level : inventory_.levels)
      edges += level.b_return_edges;
    patience_ = edges > kEdgesPerByteWorthSharing * inventory_.stored_bytes
                    ? kVectorsBeforeCounting
                    : 0;
  }

  const Count& number(uint32_t index) const { return numbers_[index]; }
  uint32_t weight(WeightsId weights, uint32_t exit) const {
    return vectors_.at(weights, exit);
  }
  bool HasExitCounts(GroupingId grouping) const {
    return first_exit_count_[Rank(grouping)] != kNone;
  }

  // Weight 1 on the exits that are wanted, and 0 on the others.
  template <typename Wanted>
  WeightsId Indicator(uint32_t exits, Wanted wanted) {
    Buffer<uint32_t> weights(engine_.budget(), exits);
    for (uint32_t exit = 0; exit < exits; ++exit)
      weights[exit] = wanted(exit) ? kOne : kZero;
    return vectors_.Intern(weights);
  }

  // The index of the number of assignments to exit 0. The other exits follow.
  uint32_t ExitCounts(GroupingId grouping) {
    uint32_t& first = first_exit_count_[Rank(grouping)];
    if (first != kNone) return first;
    const StoredGrouping stored = store_[grouping];
    std::vector<Count> counts(stored.exits);
    if (stored.exits == 1) {
      counts[0] =
          Count::PowerOfTwo(engine_.parts(store_.shape(grouping)).variables);
    } else if (grouping == kFork) {
      counts[0] = counts[1] = number(kOne);
    } else {
      uint32_t to_middle = ExitCounts(stored.a);
      for (Connection connection : store_[stored.list]) {
        const Count& before = number(to_middle++);
        uint32_t after = ExitCounts(connection.callee);
        engine_.CountWork(store_[connection.map].size());
        for (uint32_t exit : store_[connection.map])
          counts[exit].AddProduct(before, number(after++));
      }
    }
    first = numbers_.size();
    for (Count& count : counts) Keep(std::move(count));
    return first;
  }

  // The index of the total weight that the grouping's assignments reach.
  uint32_t Total(GroupingId grouping, WeightsId weights) {
    return Remembered(totals_, Pack(Index(grouping), Index(weights)), [&] {
      const StoredGrouping stored = store_[grouping];
      if (stored.exits > 1 && grouping != kFork && !HasExitCounts(grouping) &&
          vectors_seen_[Rank(grouping)]++ < patience_) {
        return Total(stored.a, OnMiddles(stored.list, weights));
      }
      engine_.CountWork(stored.exits);
      uint32_t reaching = ExitCounts(grouping);
      Count total;
      for (uint32_t weight : vectors_[weights])
        total.AddProduct(number(reaching++), number(weight));
      return total.IsZero() ? kZero : Keep(std::move(total));
    });
  }

  WeightsId OnMiddles(ListId list, WeightsId weights) {
    return WeightsId{
        Remembered(on_middles_, Pack(Index(list), Index(weights)), [&] {
          Buffer<uint32_t> totals(engine_.budget());
          for (Connection c : store_[list])
            totals.push_back(Total(c.callee, OnCallee(c.map, weights)));
          return Index(vectors_.Intern(totals));
        })};
  }

  WeightsId OnCallee(MapId map, WeightsId weights) {
    return WeightsId{
        Remembered(on_callees_, Pack(Index(map), Index(weights)), [&] {
          engine_.CountWork(store_[map].size());
          Buffer<uint32_t> returned(engine_.budget());
          for (uint32_t exit : store_[map])
            returned.push_back(weight(weights, exit));
          return Index(vectors_.Intern(returned));
        })};
  }

 private:
  using Memo = HashMap<uint64_t, uint32_t>;
  static constexpr size_t kBytesPerMemo = 48;  // While the table doubles.

  uint32_t Rank(GroupingId grouping) const {
    return inventory_.groupings.Rank(Index(grouping));
  }

  uint32_t Keep(Count count) {
    if (numbers_.size() == kNone) StopOutOfIds();
    charge_.Add(sizeof(Count) + count.heap_bytes());
    numbers_.push_back(std::move(count));
    return numbers_.size() - 1;
  }

  template <typename Compute>
  uint32_t Remembered(Memo& memo, uint64_t key, Compute compute) {
    if (const auto known = memo.find(key); known != memo.end())
      return known->second;
    charge_.Add(kBytesPerMemo);
    const uint32_t result = compute();
    return memo[key] = result;
  }

  CflobddEngine& engine_;
  const GroupingStore& store_;
  Inventory inventory_;
  MemoryCharge charge_;
  std::deque<Count> numbers_;
  ArrayTable<WeightsId, uint32_t> vectors_;
  Buffer<uint32_t> first_exit_count_;  // These two are by rank.
  Buffer<uint8_t> vectors_seen_;
  uint8_t patience_ = 0;
  Memo totals_;
  Memo on_middles_;
  Memo on_callees_;
};

template <typename Count>
WeightsId OnTrueExits(CflobddEngine& engine, Counter<Count>& counter, Root f) {
  const absl::Span<const PackedValue> values = engine.store()[TupleOf(f)];
  return counter.Indicator(values.size(), [&](uint32_t exit) {
    return values[exit].value().IsTrue();
  });
}

// Over all variables of the decomposition.
template <typename Count>
Count CountPaddedModels(CflobddEngine& engine, Root f) {
  if (engine.IsShort(f))
    return engine.chain()->CountModels<Count>(engine, engine.EdgeOf(f));
  Counter<Count> counter(engine, engine.HeadOf(f));
  return counter.number(
      counter.Total(engine.HeadOf(f), OnTrueExits(engine, counter, f)));
}

int64_t Padding(const CflobddEngine& engine) {
  return engine.decomposition().variables() - engine.positions();
}

class Sampler {
 public:
  Sampler(CflobddEngine& engine, Root f, Random& random)
      : engine_(engine),
        head_(engine.HeadOf(f)),
        counter_(engine, head_),
        models_(OnTrueExits(engine, counter_, f)),
        random_(random) {
    counter_.Total(head_, models_);
  }

  void Fill(Assignment& sample) { Draw(head_, 0, models_, sample); }

 private:
  static constexpr uint32_t kMostExitsDrawnFirst = 256;

  // Draws the span's variables, each assignment in proportion to the weight of
  // its exit, and returns that exit.
  uint32_t Draw(GroupingId grouping, Variable offset, WeightsId weights,
                Assignment& sample) {
    const GroupingStore& store = engine_.store();
    const StoredGrouping stored = store[grouping];
    if (stored.exits == 1) return 0;
    engine_.CountWork();
    // Drawing the exit first keeps the weights below it short, and the same at
    // every place that the grouping is called from.
    if (grouping == kFork || (stored.exits <= kMostExitsDrawnFirst &&
                              counter_.HasExitCounts(grouping))) {
      const uint32_t exit = DrawExit(grouping, weights);
      if (grouping == kFork) return sample[offset] = exit == 1;
      weights = counter_.Indicator(stored.exits,
                                   [exit](uint32_t e) { return e == exit; });
    }
    const uint32_t middle = Draw(
        stored.a, offset, counter_.OnMiddles(stored.list, weights), sample);
    const Connection connection = store[stored.list][middle];
    offset += engine_.parts(store.shape(stored.a)).variables;
    return store[connection.map]
                [Draw(connection.callee, offset,
                      counter_.OnCallee(connection.map, weights), sample)];
  }

  uint32_t DrawExit(GroupingId grouping, WeightsId weights) {
    const uint32_t reaching = counter_.ExitCounts(grouping);
    std::vector<ExactCount> odds(engine_.store().exits(grouping));
    for (uint32_t exit = 0; exit < odds.size(); ++exit) {
      odds[exit].AddProduct(counter_.number(counter_.weight(weights, exit)),
                            counter_.number(reaching + exit));
    }
    return ExactCount::Choose(odds, random_);
  }

  CflobddEngine& engine_;
  GroupingId head_;
  Counter<ExactCount> counter_;
  WeightsId models_;
  Random& random_;
};

}  // namespace

ExactCount CflobddEngine::CountModels(Root f) {
  return WithExactType(decomposition().variables(), [&]<typename Count>(Count) {
    return CountPaddedModels<Count>(*this, f).exact().Shifted(-Padding(*this));
  });
}

RoundedCount CflobddEngine::EstimateModels(Root f) {
  return CountPaddedModels<RoundedCount>(*this, f).Shifted(-Padding(*this));
}

std::vector<std::pair<Value, ExactCount>> CflobddEngine::CountByValue(Root f) {
  std::vector<std::pair<Value, ExactCount>> counts;
  WithExactType(decomposition().variables(), [&]<typename Count>(Count) {
    Counter<Count> counter(*this, HeadOf(f));
    const absl::Span<const PackedValue> values = store_[TupleOf(f)];
    for (uint32_t exit = 0; exit < values.size(); ++exit) {
      const uint32_t count =
          counter.HasExitCounts(HeadOf(f))
              ? counter.ExitCounts(HeadOf(f)) + exit
              : counter.Total(HeadOf(f), counter.Indicator(values.size(),
                                                           [exit](uint32_t e) {
                                                             return e == exit;
                                                           }));
      counts.emplace_back(
          values[exit].value(),
          counter.number(count).exact().Shifted(-Padding(*this)));
    }
  });
  return counts;
}

void CflobddEngine::Sample(Root f, Random& random,
                           std::vector<Assignment>& samples) {
  Sampler sampler(*this, f, random);
  for (Assignment& sample : samples) sampler.Fill(sample);
}

}  // namespace cflobdd::internal::cfl
