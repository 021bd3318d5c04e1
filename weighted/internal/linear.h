// The kernel of all operations on weighted CFLOBDDs: functions from a span to
// vectors.
//
// Say we sum over x0 in the A-part. Then an assignment to the A-part no longer
// leads to one middle, but to a combination such as "middle 0 plus 3 times
// middle 1". Such a vector is a label, and its coordinates are called keys. A
// grouping with a label on each exit is a function to vectors: the weight of
// the path times the label of its exit.
//
// Labels are scaled to start with 1, and differ from exit to exit. That makes
// the grouping canonical. Three operations keep it so:
//
//   Relabel  gives each exit a new vector. It merges the exits whose vectors
//            are proportional, and pushes the factors down to the leaves.
//   Add      adds two functions.
//   Join     reads the A-part with one function. For a label such as the one
//            above, it goes on with B(0) + 3 B(1), where B(key) is a function
//            of the B-part.
//
// So an operation says only what it does at level 0, and what B(key) is.
// Everything is valid until the next collection.
//
// tests/weighted/sequence_test.cc tests it.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_LINEAR_H_
#define CFLOBDD_WEIGHTED_INTERNAL_LINEAR_H_

#include <array>
#include <cstddef>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "base/internal/array_table.h"
#include "base/internal/cache.h"
#include "base/internal/numbering.h"
#include "weighted/internal/reducer.h"

namespace cflobdd::internal::weighted {

// 0 is the zero vector. An odd label has the single key label / 2, and any
// other is twice the id of its terms.
enum class Label : uint32_t {};
enum class LabelsId : uint32_t {};

inline constexpr Label kZeroLabel{0};

using Vector = Scaled<Label>;

inline constexpr Vector kZeroVector = {kZeroWeight, kZeroLabel};

// Keys are below 2^31.
inline Vector UnitVector(uint32_t key) {
  if (key > kNone / 2) StopOutOfIds();
  return {kOneWeight, Label{2 * key + 1}};
}

// A function from a span to vectors. Just the zero exit has the zero label.
struct Linear {
  bool IsZero() const { return factor == kZeroWeight; }
  Head head() const { return {factor, grouping}; }

  WeightId factor;
  GroupingId grouping;
  LabelsId labels;
};

// The first word of a key in the cache.
enum class LinearOperation : uint32_t {
  kBoth = 1,
  kProduct,
  kReweigh,
  kTransform,
  // These are in quantum/.
  kGate,
  kControls,
  kMatrixProduct,
  kTranspose,
};

class LinearAlgebra {
 public:
  using VectorOf = absl::FunctionRef<Vector(uint32_t)>;

  explicit LinearAlgebra(GroupingEngine& engine);

  Vector Times(WeightId factor, Vector vector);
  Vector Add(Vector a, Vector b);

  Linear ZeroOf(ShapeId shape);
  // Gives the exit e the single key key_of(e). The keys must differ.
  Linear WithKeys(GroupingId grouping,
                  absl::FunctionRef<uint32_t(uint32_t exit)> key_of);
  // The function of one variable that has these two values.
  Linear Decide(absl::FunctionRef<Vector(bool value)> vector_at);
  // A grouping of level 0 under the entries of a LocalMap. The keys are its
  // exits.
  Linear MapLeaf(GroupingId leaf, const std::array<WeightId, 4>& entries);
  // A B-connection, with the exits of its caller as keys.
  Linear Returned(Connection connection);
  Connection ConnectionAt(GroupingId grouping, uint32_t middle) const {
    return store_[store_[grouping].list][middle];
  }
  // What one value of its variable gives in a grouping of level 0.
  Scaled<uint32_t> Follow(GroupingId leaf, bool value) const;

  // Each is asked only for exits other than the zero exit, or for keys that
  // occur. It may do arithmetic on vectors, but not on functions.
  Linear Relabel(Head f, VectorOf vector_of_exit);
  Linear Substitute(Linear f, VectorOf vector_of_key);
  // Takes keys that are a callee's exits to those of its caller.
  Linear Returned(Linear f, MapId map);

  Linear Times(WeightId factor, Linear f);
  Linear Add(Linear f, Linear g);
  // `branch` may do anything.
  Linear Join(ShapeId shape, Linear a,
              absl::FunctionRef<Linear(uint32_t key)> branch);
  // The Join for a product of two groupings, given that of their callees. All
  // keys are pairs of exits.
  Linear JoinPairs(GroupingId x, GroupingId y,
                   absl::FunctionRef<Linear(GroupingId, GroupingId)> product);

  // A key for each pair of numbers, and the other way round.
  uint32_t KeyOf(IndexPair pair) { return pairs_.Number(pair); }
  IndexPair PairOf(uint32_t key) const { return pairs_.keys()[key]; }

  // Short arrays that operations need as parts of keys. No id is 0.
  enum class WordsId : uint32_t {};
  ArrayTable<WordsId, uint32_t>& words() { return words_; }

  template <typename Compute>
  Linear Remember(LinearOperation operation, uint32_t first, uint32_t second,
                  Compute compute) {
    return cache_.FindOrCompute({Index(operation), first, second}, compute);
  }

  size_t bytes() const;
  void Clear();
  // Gives back all memory. Call it after Clear.
  void Shrink();
  void GrowCaches(size_t max_bytes);
  void AddStatistics(ManagerStatistics& statistics) const {
    cache_.AddStatistics(statistics);
  }

 private:
  uint32_t LengthOf(Label label) const;
  Term TermOf(Label label, uint32_t index) const;
  Label LabelAt(Linear f, uint32_t exit) const {
    return Label{labels_.at(f.labels, exit)};
  }
  // The sum of the label's terms, with a vector in the place of each key.
  Vector Image(Label label, VectorOf vector_of_key);
  // The function that is x on the keys 2e, plus y on the keys 2e + 1.
  Linear Both(GroupingId x, GroupingId y);

  GroupingEngine& engine_;
  GroupingStore& store_;
  WeightTable& weights_;
  Reducer reducer_;
  ArrayTable<TermsId, Term> terms_;
  ArrayTable<LabelsId, uint32_t> labels_;
  ArrayTable<WordsId, uint32_t> words_;
  HashNumbering<IndexPair> pairs_;
  Cache<3, Linear> cache_;
  // These are never in use across a recursive call.
  HashNumbering<uint32_t> distinct_labels_;
  Buffer<Term> sum_;
  Buffer<uint32_t> items_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_LINEAR_H_
