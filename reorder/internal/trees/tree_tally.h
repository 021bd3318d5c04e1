// The size of the CFLOBDDs under a tree that changes again and again.
//
// A change costs only the spans in which the two trees differ. Spans of one
// shape share their groupings, and form a pool. Most pools have one span, whose
// cost is known as a whole. The pieces of any other pool have reference counts.
// Lists are pooled by the shape of the B-part, and all maps are in one pool.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_TREE_TALLY_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_TREE_TALLY_H_

#include <cstdint>

#include "reorder/internal/trees/span_costs.h"
#include "reorder/internal/trees/tree.h"

namespace cflobdd::internal::reorder {

// A span of a tree.
struct Member {
  Split split;
  Fingerprint shape;
  Fingerprint b_shape;
};

Member MemberOf(Placed placed);
Fingerprint PoolOf(const Member& member, PieceKind kind);

class TreeTally {
 public:
  explicit TreeTally(SpanCosts& costs);

  // At first there is none. The cost leaves out the tuples of values, which are
  // the same under every tree.
  const Tree& tree() const { return tree_; }
  TreeCost cost() const { return cost_; }

  // Returns false, and keeps the tree that it has, if the steps run out.
  bool Change(Tree tree);
  // Takes back the last change, which must have succeeded.
  void Undo();
  // Forgets the tree, as it must when the costs are forgotten.
  void Clear();

  // How many spans of a pool have the piece. It may be 0 if they are alone.
  uint32_t References(Fingerprint pool, const Piece& piece) {
    const uint32_t* found = references_.Find(Extended(pool, piece.fingerprint));
    return found ? *found : 0;
  }

 private:
  struct Pool {
    uint32_t members;
    bool is_counted;
    Split only;  // Unless its pieces are counted.
  };

  void Compare(const Tree& other);
  void Exchange(const Buffer<Member>& removed, const Buffer<Member>& added);
  void Add(Split split, PieceKind kind, Fingerprint name);
  void Remove(Split split, PieceKind kind, Fingerprint name);
  void Retain(Split split, PieceKind kind, Fingerprint name);

  SpanCosts& costs_;
  Tree tree_, last_tree_;
  TreeCost cost_;
  FingerprintMap<Pool> pools_;
  FingerprintMap<uint32_t> references_;
  Buffer<Member> removed_, added_;  // By the last change.
  Buffer<Placed> old_stack_, new_stack_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_TREE_TALLY_H_
