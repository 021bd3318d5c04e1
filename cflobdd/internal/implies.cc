// Whether f implies g, which it does unless some assignment reaches f's true
// exit and g's false one.
//
// A product finds all pairs of exits before it gives any. So a short search
// comes first, which follows each pair of middles as soon as it has found it,
// and stops at the first counterexample. It remembers nothing, so if it finds
// none soon, the products along the spine take over.
//
// tests/base/sequence_test.cc tests it.

#include "absl/functional/function_ref.h"
#include "base/internal/hash_map.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/product.h"
#include "cflobdd/internal/spine.h"

namespace cflobdd::internal::cfl {
namespace {

class PairSearch {
 public:
  explicit PairSearch(CflobddEngine& engine)
      : engine_(engine), store_(engine.store()) {}

  bool gave_up() const { return steps_left_ < 0; }

  // Offers the pairs of exits that some assignment reaches, other than those
  // with a deciding exit. Returns true once `wanted` does, or on giving up.
  bool Find(ShapeId shape, Operand x, Operand y,
            absl::FunctionRef<bool(IndexPair)> wanted) {
    if (--steps_left_ < 0) return true;
    const Shape& parts = engine_.parts(shape);
    if (parts.variables <= kMostVariablesOfProduct ||
        store_.IsNoDistinction(x.grouping) ||
        store_.IsNoDistinction(y.grouping) || x.grouping == y.grouping)
      return FindInProduct(shape, x, y, wanted);

    const StoredGrouping first = store_[x.grouping];
    const StoredGrouping second = store_[y.grouping];
    HashSet<uint64_t> offered;
    const auto follow = [&](IndexPair middles) {
      const Connection left = store_[first.list][middles.first];
      const Connection right = store_[second.list][middles.second];
      return Find(parts.b,
                  {left.callee, PlaceInMap(engine_, left.map, x.deciding)},
                  {right.callee, PlaceInMap(engine_, right.map, y.deciding)},
                  [&](IndexPair pair) {
                    pair = {store_[left.map][pair.first],
                            store_[right.map][pair.second]};
                    if (offered.contains(Pack(pair.first, pair.second)))
                      return false;
                    if (wanted(pair)) return true;
                    offered.insert(Pack(pair.first, pair.second));
                    return false;
                  });
    };
    return Find(
        parts.a, {first.a, DecidedMiddle(engine_, first.list, x.deciding)},
        {second.a, DecidedMiddle(engine_, second.list, y.deciding)}, follow);
  }

 private:
  // A product over so few variables is quick, and is remembered.
  static constexpr Variable kMostVariablesOfProduct = 4;

  bool FindInProduct(ShapeId shape, Operand x, Operand y,
                     absl::FunctionRef<bool(IndexPair)> wanted) {
    const PairsId pairs = Multiply(engine_, shape, x, y).pairs;
    for (uint32_t i = 0; i < engine_.work().pairs.length(pairs); ++i) {
      const IndexPair pair = engine_.work().pairs.at(pairs, i);
      if (pair.first != x.deciding && pair.second != y.deciding && wanted(pair))
        return true;
    }
    return false;
  }

  CflobddEngine& engine_;
  const GroupingStore& store_;
  int steps_left_ = 500;  // This also bounds the depth of the recursion.
};

}  // namespace

bool CflobddEngine::Implies(Root f, Root g) {
  if (chain_) return !chain_->Meet(*this, work_, EdgeOf(f), EdgeOf(g) ^ 1);
  if (AsConstant(f) == Value(0) || AsConstant(g) == Value(1)) return true;
  if (AsConstant(f) || AsConstant(g)) return false;
  PairSearch search(*this);
  const bool found =
      search.Find(top(), {HeadOf(f), FirstValue(f)},
                  {HeadOf(g), !FirstValue(g)}, [](IndexPair) { return true; });
  if (!search.gave_up()) return !found;
  return !MeetOnSpine(*this, EdgeOf(f), EdgeOf(g) ^ 1);
}

}  // namespace cflobdd::internal::cfl
