// What a span costs if it is split at a given place. That does not depend on
// the rest of the tree, so each answer is worked out once.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_SPAN_COSTS_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_SPAN_COSTS_H_

#include <compare>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "reorder/internal/trees/partitions.h"
#include "reorder/reorder.h"

namespace cflobdd::internal::reorder {

struct TreeCost {
  uint64_t size = 0;   // In the chosen measure.
  uint64_t edges = 0;  // They break ties.

  friend auto operator<=>(const TreeCost&, const TreeCost&) = default;
  friend TreeCost operator+(TreeCost a, TreeCost b) {
    return {a.size + b.size, a.edges + b.edges};
  }
  friend TreeCost operator-(TreeCost a, TreeCost b) {
    return {a.size - b.size, a.edges - b.edges};
  }
};

// A span and its two parts. For a single position, `middle` is `end`.
struct Split {
  Variable begin;
  Variable middle;
  Variable end;
};

// A CFLOBDD stores each of these once. Lists of B-connections and return maps
// cost something only in bytes.
enum class PieceKind { kGrouping, kList, kMap };

struct Piece {
  Fingerprint fingerprint;
  TreeCost cost;
};

class SpanCosts {
 public:
  SpanCosts(const BddGraph& graph, Variable positions, SizeMeasure measure,
            Effort& effort);

  Effort& effort() const { return effort_; }
  // Those that cost something.
  absl::Span<const PieceKind> kinds() const;

  // The cost of the span's own pieces, if no other span shares them. Nothing if
  // the steps run out first.
  std::optional<TreeCost> Alone(Split split);

  // These two need Alone to have given an answer. The pieces are distinct, and
  // valid until the next call.
  TreeCost Total(Split split, PieceKind kind) {
    return known_.Find(KeyOf(split, kind))->total;
  }
  absl::Span<const Piece> Pieces(Split split, PieceKind kind);

  // Of all that has been worked out, and that Forget frees.
  size_t bytes() const {
    return partitions_.bytes() + known_.bytes() + pieces_.bytes();
  }
  void Forget();

 private:
  struct Known {
    TreeCost total;
    uint32_t first_piece;  // kNone until someone asks for them.
    uint32_t pieces;
  };

  static Fingerprint KeyOf(Split split, PieceKind kind) {
    return Extended(Extended(kEmpty, Pack(split.begin, split.end)),
                    Pack(split.middle, Index(kind)));
  }

  // Each adds to pieces_, and returns false if it gives up for lack of steps.
  bool ListGroupings(Split split, bool may_give_up);
  bool ListArrays(Split split);
  Known& Remember(Split split, PieceKind kind, size_t first_piece);

  Effort& effort_;
  const SizeMeasure measure_;
  Partitions partitions_;
  FingerprintMap<Known> known_;
  Buffer<Piece> pieces_;

  DenseNumbering exits_;
  Buffer<uint32_t> map_;
  Buffer<Piece> maps_;
  HashNumbering<Fingerprint> distinct_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_SPAN_COSTS_H_
