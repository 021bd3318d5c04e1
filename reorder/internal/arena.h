// A copy of all of a manager's BDDs, in which neighbouring variables can swap.
//
// The engine's own store cannot do that: its nodes have no counts of
// references, and must lie after their children. So reordering copies the nodes
// here, works on the copy, and stores the result anew. If it stops half way,
// the copy is dropped and the manager is as it was.
//
// Only the variables that some function reads are here. They are numbered from
// the top as they first lay, and a *level* is where one lies now. A node keeps
// its id and its function through every swap, so the roots need no care.

#ifndef CFLOBDD_REORDER_INTERNAL_ARENA_H_
#define CFLOBDD_REORDER_INTERNAL_ARENA_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"
#include "bdd/internal/engine.h"
#include "reorder/internal/pair_table.h"

namespace cflobdd::internal::reorder {

class Arena {
 public:
  struct Node {
    uint32_t low;
    uint32_t high;
    uint32_t references;  // From nodes and from handles.
    uint32_t variable;    // For a leaf it is levels().
  };

  // The engine must hold no garbage, and must not change meanwhile.
  explicit Arena(bdd::BddEngine& engine);

  Budget& budget() const { return nodes_.budget(); }
  uint32_t levels() const { return origins_.size(); }
  uint32_t VariableAt(uint32_t level) const { return variable_at_[level]; }
  uint32_t LevelOf(uint32_t variable) const { return level_of_[variable]; }
  // The position that the engine reads a variable at.
  Variable OriginOf(uint32_t variable) const { return origins_[variable]; }

  const Node& operator[](uint32_t id) const { return nodes_[id]; }
  // Every id is below this.
  uint32_t bound() const { return nodes_.size(); }
  absl::Span<const uint32_t> NodesAt(uint32_t level) const {
    return members_[VariableAt(level)];
  }
  // The nodes of all levels.
  uint64_t size() const { return size_; }
  // False only if no function reads both. Neither then minds where the other
  // is.
  bool Interact(uint32_t a, uint32_t b) const {
    return interactions_.empty() ||
           (interactions_[a * RowWords() + b / 64] >> b % 64 & 1) != 0;
  }

  // Exchanges the variables at this level and the next.
  void Swap(uint32_t level);
  void Move(uint32_t variable, uint32_t level);

  // Working space, which holds nothing from one swap to the next.
  PairTable& table() { return table_; }
  Buffer<uint32_t>& list() { return rewritten_; }

  // Counts work, of which a step is about one node visited. It may stop.
  void Spend(uint64_t steps) {
    checker_.CheckStop(static_cast<ptrdiff_t>(steps));
  }
  uint64_t steps() const { return checker_.steps(); }

  // Stores the nodes, with each variable at a position. The positions must
  // ascend with the levels. After this, only StoredAs may be used.
  void Store(absl::Span<const Variable> positions, bdd::NodeStore& store);
  // What a root of the engine has become there.
  Root StoredAs(Root root) const {
    return Root{nodes_[Index(root)].references};
  }

 private:
  size_t RowWords() const { return (size_t{levels()} + 63) / 64; }
  void FindInteractions(absl::Span<const uint32_t> tops);
  // The node of `variable` with these children, with one more reference.
  uint32_t Retain(uint32_t variable, uint32_t low, uint32_t high);

  const bdd::NodeStore& source_;
  StopChecker checker_;
  MemoryCharge charge_;  // For the vectors.
  Buffer<Node> nodes_;
  uint32_t free_ = kNone;  // A list of unused ids, linked through `low`.
  uint64_t size_ = 0;
  std::vector<std::vector<uint32_t>> members_;  // The nodes of each variable.
  std::vector<Variable> origins_;
  std::vector<uint32_t> variable_at_;
  std::vector<uint32_t> level_of_;
  Buffer<uint64_t> interactions_;  // A matrix of bits, unless it is too large.
  PairTable table_;
  Buffer<uint32_t> rewritten_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_ARENA_H_
