// The groupings of any span of some BDDs, whatever the tree.
//
// A cut is the place before a position. From a node above a cut, the paths end
// at some nodes below it, which are the node's frontier. So the node sorts the
// assignments of a span into classes, one for each node of its frontier. That
// is a partition, and the span has one grouping for each distinct partition.
// The tree only decides how many edges it takes to write them down.
//
// In x0 ? x1 : x2, at the cut before x2, the node of x1 has the frontier F T.
// The root has the node of x2, then F and T.
//
// A node's partition follows from those of its children, and from which of
// their classes are the same. So each cut has a column with an entry for each
// node above it, and fills that upwards as far as anyone has asked.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_PARTITIONS_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_PARTITIONS_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "base/internal/numbering.h"
#include "bdd/bdd.h"
#include "reorder/internal/effort.h"
#include "reorder/internal/trees/fingerprint_map.h"

namespace cflobdd::internal::reorder {

// A step of the search stands for this many numbers that are read in a row.
inline constexpr uint64_t kNumbersPerStep = 16;

class Partitions {
 public:
  // The nodes of the graph must lie below `positions`. Later positions may be
  // asked for too, and are unused.
  Partitions(const BddGraph& graph, Variable positions, Effort& effort);

  size_t nodes() const { return nodes_.size(); }

  // Must come before any question about the positions from `begin` up to `end`.
  // Returns false if the steps run out first.
  bool Prepare(Variable begin, Variable end);

  // A node for each grouping of the span. Valid until the next call.
  absl::Span<const uint32_t> Representatives(Variable begin, Variable end);

  // Of a node that lies at `begin` or below.
  Fingerprint PartitionOf(uint32_t node, Variable begin, Variable end) const {
    return PartitionOf(node, begin, ColumnAt(end));
  }

  class Column;
  const Column& ColumnAt(Variable cut) const {
    return columns_[std::min(cut, positions_)];
  }

  class Column {
   public:
    Column(uint32_t first, const uint32_t* identity, Budget& budget)
        : first_(first),
          identity_(identity),
          entries_(budget),
          frontiers_(budget) {}

    uint32_t Exits(uint32_t node) const {
      return node < first_ ? 1 : entries_[node - first_].exits;
    }
    // In the order of the leftmost paths.
    absl::Span<const uint32_t> Frontier(uint32_t node) const {
      if (node < first_) return {identity_ + node, 1};
      const Entry& entry = entries_[node - first_];
      return {frontiers_.data() + entry.frontier, entry.exits};
    }

   private:
    friend Partitions;
    struct Entry {
      Fingerprint partition;  // From the node's own position on.
      uint32_t frontier;
      uint32_t exits;
    };

    uint32_t first_;  // The nodes before this one lie below the cut.
    const uint32_t* identity_;
    Buffer<Entry> entries_;
    Buffer<uint32_t> frontiers_;
  };

  // Of all that has been worked out, and that Forget frees.
  size_t bytes() const {
    return column_bytes_ + spans_.bytes() + representatives_.bytes();
  }
  void Forget();

 private:
  struct Node {
    Variable position;  // For a leaf, past all others.
    uint32_t low;
    uint32_t high;
    Variable first_cut;  // The highest that an edge to it crosses.
  };
  struct Range {
    uint32_t first;
    uint32_t size;
  };

  Fingerprint PartitionOf(uint32_t node, Variable begin,
                          const Column& column) const {
    if (node < column.first_) return kEmpty;
    return Extended(column.entries_[node - column.first_].partition,
                    nodes_[node].position - begin);
  }
  void SortNodes(const BddGraph& graph);
  void AddEntry(const Node& node, Column& column);

  Effort& effort_;
  const Variable positions_;
  Buffer<Node> nodes_;  // From the leaves up.
  Buffer<uint32_t> identity_;
  Buffer<uint32_t> deepest_;  // For each cut, the first node that it leads to.
  MemoryCharge charge_;
  std::vector<Column> columns_;
  size_t column_bytes_ = 0;
  FingerprintMap<Range> spans_;
  Buffer<uint32_t> representatives_;

  DenseNumbering exits_;
  Buffer<uint32_t> map_;
  HashNumbering<Fingerprint> distinct_;
};

// That of a return map.
Fingerprint FingerprintOf(absl::Span<const uint32_t> map);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_PARTITIONS_H_
