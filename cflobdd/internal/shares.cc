// Weighted counting. For each exit of a grouping it finds the share of the
// weight that the paths to this exit have; base/internal/odds.h says what a
// share is. Weights differ from place to place, so that is done again at each
// place, except where the span has none.
//
// tests/base/sequence_test.cc tests it.

#include <unordered_map>
#include <vector>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {
namespace {

template <typename Number>
class Shares {
 public:
  Shares(CflobddEngine& engine, const Odds<Number>& odds)
      : engine_(engine), odds_(odds), charge_(engine.budget()) {}

  const std::vector<Number>& OfExits(GroupingId grouping, Variable offset) {
    const GroupingStore& store = engine_.store();
    const ShapeId shape = store.shape(grouping);
    const Variable end = offset + engine_.parts(shape).variables;
    if (store.IsNoDistinction(grouping))
      return odds_.AnyCancels(offset, end) ? zero_ : one_;
    const uint64_t key =
        Pack(Index(grouping), odds_.AnyGiven(offset, end) ? offset : kNone);
    if (const auto known = known_.find(key); known != known_.end())
      return known->second;

    const StoredGrouping stored = store[grouping];
    std::vector<Number> shares(stored.exits);
    if (grouping == kFork) {
      shares = {odds_.Of(offset, false), odds_.Of(offset, true)};
    } else {
      const Number* before = OfExits(stored.a, offset).data();
      for (Connection connection : store[stored.list]) {
        const Number* after =
            OfExits(connection.callee, engine_.MiddleOf(shape, offset)).data();
        for (uint32_t exit : store[connection.map])
          odds_.AddProduct(shares[exit], *before, *after++);
        ++before;
      }
    }
    charge_.Add(kBytesPerEntry);
    for (const Number& share : shares) charge_.Add(odds_.Bytes(share));
    return known_[key] = std::move(shares);
  }

 private:
  static constexpr size_t kBytesPerEntry = 96;

  CflobddEngine& engine_;
  const Odds<Number>& odds_;
  MemoryCharge charge_;
  const std::vector<Number> zero_ = {0};
  const std::vector<Number> one_ = {1};
  std::unordered_map<uint64_t, std::vector<Number>> known_;
};

}  // namespace

template <typename Number>
Number CflobddEngine::Share(Root f, const Odds<Number>& odds) {
  if (AsConstant(f) == Value(0)) return 0;
  return Shares<Number>(*this, odds).OfExits(HeadOf(f), 0)[!FirstValue(f)];
}

template mpq_class CflobddEngine::Share(Root, const Odds<mpq_class>&);
template mpf_class CflobddEngine::Share(Root, const Odds<mpf_class>&);

}  // namespace cflobdd::internal::cfl
