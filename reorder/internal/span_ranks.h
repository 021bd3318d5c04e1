// The ranks of a matrix's columns inside and outside each span, kept up to date
// while the columns move.

#ifndef CFLOBDD_REORDER_INTERNAL_SPAN_RANKS_H_
#define CFLOBDD_REORDER_INTERNAL_SPAN_RANKS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/decomposition.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"
#include "base/order.h"
#include "reorder/rank_bound.h"

namespace cflobdd::internal::reorder {

// Each column of a matrix as words of bits.
class PackedColumns {
 public:
  PackedColumns(const CheckMatrix& matrix, Budget& budget);

  size_t words() const { return words_; }
  const uint64_t* operator[](size_t column) const {
    return bits_.data() + column * words_;
  }

 private:
  size_t words_;
  Buffer<uint64_t> bits_;
};

// Gaussian elimination over bits, one column at a time.
class ColumnBasis {
 public:
  ColumnBasis(size_t words, Budget& budget);

  uint32_t rank() const { return pivots_.size(); }
  void Add(const uint64_t* column);
  // Forgets the columns that came after the basis had this rank.
  void Rewind(uint32_t rank);

 private:
  size_t words_;
  Buffer<uint64_t> vectors_;    // Those of the basis, and room for one more.
  Buffer<uint32_t> pivots_;     // The lowest row of each.
  Buffer<uint32_t> vector_of_;  // For each row, the vector that starts there.
};

class SpanRanks {
 public:
  struct Ranks {
    uint32_t inside = 0;
    uint32_t outside = 0;
  };

  // The positions from `begin` up to, but without, `end`.
  struct Range {
    size_t begin;
    size_t end;
  };

  // For orders of this length. The decomposition must outlive it.
  SpanRanks(const CheckMatrix& matrix, const Decomposition& decomposition,
            size_t positions, Budget& budget);

  // The ranks of every span in the order.
  std::vector<Ranks> Compute(const Order& order);
  // Updates them after variables have moved within the two ranges only.
  void Update(const Order& order, Range first, Range second,
              std::vector<Ranks>& ranks);

  // Calls visit(shape, Δ) for each span that has two parts, and starts within
  // the order.
  template <typename Visit>
  void ForEachDelta(const std::vector<Ranks>& ranks, Visit visit) const {
    for (size_t i = 0; i < spans_.size(); ++i) {
      const Span& span = spans_[i];
      if (span.shape == kLeafShape) continue;
      const uint32_t in_b = span.b == kNone ? 0 : ranks[span.b].inside;
      visit(span.shape,
            ranks[i + 1].inside + in_b + ranks[i].outside - ranks[0].inside);
    }
  }

  // The columns reduced so far.
  uint64_t steps() const { return checker_.steps(); }

 private:
  // Its A-part is the next span in the list.
  struct Span {
    ShapeId shape;
    Range range;  // Cut off at the end of the order.
    uint32_t b;   // kNone if the B-part lies past that end.
  };

  struct Change {
    const Order& order;
    Range first;
    Range second;
    bool is_new;  // Whether no rank is known yet.
  };

  void ListSpans(const Decomposition& decomposition, ShapeId shape,
                 size_t begin, size_t positions);
  void AddColumns(const Order& order, Range range, ColumnBasis& basis);
  void Visit(uint32_t index, const Change& change, std::vector<Ranks>& ranks);

  StopChecker checker_;
  PackedColumns columns_;
  Buffer<Span> spans_;
  ColumnBasis inside_;
  ColumnBasis outside_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_SPAN_RANKS_H_
