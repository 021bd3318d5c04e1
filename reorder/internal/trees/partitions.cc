#include "reorder/internal/trees/partitions.h"

#include <numeric>

namespace cflobdd::internal::reorder {

Fingerprint FingerprintOf(absl::Span<const uint32_t> map) {
  // A sum needs no item to wait for the one before it.
  uint64_t sum = map.size();
  uint64_t salt = 0;
  for (uint32_t exit : map) {
    const uint64_t bits =
        ((salt += 0x9e3779b97f4a7c15) ^ exit) * uint64_t{0xbf58476d1ce4e5b9};
    sum += bits ^ bits >> 29;
  }
  return Extended(kEmpty, sum);
}

Partitions::Partitions(const BddGraph& graph, Variable positions,
                       Effort& effort)
    : effort_(effort),
      positions_(positions),
      nodes_(effort.budget(), graph.values.size() + graph.nodes.size()),
      identity_(effort.budget(), nodes_.size()),
      deepest_(effort.budget(), size_t{positions} + 1, kNone),
      charge_(effort.budget(), deepest_.size() * sizeof(Column)),
      spans_(effort.budget()),
      representatives_(effort.budget()),
      exits_(effort.budget()),
      map_(effort.budget()),
      distinct_(effort.budget()) {
  std::iota(identity_.begin(), identity_.end(), 0);
  SortNodes(graph);
  for (uint32_t node = nodes_.size(); node-- > 0;)
    deepest_[nodes_[node].first_cut] = node;
  for (Variable cut = 1; cut <= positions; ++cut)
    deepest_[cut] = std::min(deepest_[cut], deepest_[cut - 1]);
}

// Also makes the columns.
void Partitions::SortNodes(const BddGraph& graph) {
  const uint32_t leaves = graph.values.size();
  Buffer<uint32_t> next(effort_.budget(), size_t{positions_} + 1, 0);
  for (const BddGraph::Node& node : graph.nodes) ++next[node.variable];
  next[positions_] = leaves;
  for (Variable cut = positions_; cut-- > 0;) next[cut] += next[cut + 1];
  columns_.reserve(next.size());
  for (uint32_t first : next)
    columns_.emplace_back(first, identity_.data(), effort_.budget());

  Buffer<uint32_t> ids(effort_.budget());
  ids.append(absl::MakeConstSpan(identity_).first(leaves));
  std::fill_n(nodes_.begin(), leaves, Node{kNone, 0, 0, kNone});
  for (const auto [position, low, high] : graph.nodes) {
    effort_.Spend(1);
    ids.push_back(next[position + 1]++);
    nodes_[ids.back()] = {position, ids[low], ids[high], kNone};
    for (uint32_t child : {ids[low], ids[high]})
      nodes_[child].first_cut = std::min(nodes_[child].first_cut, position + 1);
  }
  for (uint32_t root : graph.roots) nodes_[ids[root]].first_cut = 0;
}

bool Partitions::Prepare(Variable begin, Variable end) {
  Column& column = columns_[std::min(end, positions_)];
  const uint32_t last = ColumnAt(begin).first_;
  for (uint32_t node = column.first_ + column.entries_.size(); node < last;
       ++node) {
    if (effort_.is_spent()) return false;
    AddEntry(nodes_[node], column);
  }
  return true;
}

void Partitions::AddEntry(const Node& node, Column& column) {
  const absl::Span<const uint32_t> low = column.Frontier(node.low);
  const absl::Span<const uint32_t> high = column.Frontier(node.high);
  effort_.Spend(1 + (low.size() + high.size()) / kNumbersPerStep);
  map_.resize(std::max(low.size(), high.size()));
  exits_.Reset(column.first_);
  exits_.NumberAll(low, map_.data());
  exits_.NumberAll(high, map_.data());

  Column::Entry entry = {FingerprintOf({map_.data(), high.size()}), 0,
                         exits_.size()};
  for (uint32_t child : {node.low, node.high}) {
    entry.partition =
        Extended(entry.partition, PartitionOf(child, node.position, column));
  }
  if (entry.exits == low.size() && node.low >= column.first_) {
    entry.frontier = column.entries_[node.low - column.first_].frontier;
  } else {
    if (column.frontiers_.size() + entry.exits >= kNone) StopOutOfIds();
    entry.frontier = column.frontiers_.size();
    column.frontiers_.append(exits_.keys());
    column_bytes_ += entry.exits * sizeof(uint32_t);
  }
  column.entries_.push_back(entry);
  column_bytes_ += sizeof(entry);
}

absl::Span<const uint32_t> Partitions::Representatives(Variable begin,
                                                       Variable end) {
  Range& known = spans_[Extended(kEmpty, Pack(begin, end))];
  if (known.size == 0) {
    known.first = representatives_.size();
    const Column& column = ColumnAt(end);
    const uint32_t last = ColumnAt(begin).first_;
    effort_.Spend(1 + (last - column.first_) / kNumbersPerStep);
    // All nodes that the span does not touch have the grouping with one exit.
    const uint32_t deepest = deepest_[std::min(begin, positions_)];
    if (deepest < column.first_) representatives_.push_back(deepest);
    distinct_.Reset(last - column.first_);
    for (uint32_t node = column.first_; node < last; ++node) {
      if (nodes_[node].first_cut > begin) continue;
      const uint32_t seen = distinct_.size();
      if (distinct_.Number(PartitionOf(node, begin, column)) == seen)
        representatives_.push_back(node);
    }
    known.size = representatives_.size() - known.first;
  }
  return {representatives_.data() + known.first, known.size};
}

void Partitions::Forget() {
  for (Column& column : columns_) {
    column.entries_.release();
    column.frontiers_.release();
  }
  column_bytes_ = 0;
  spans_.Clear();
  representatives_.release();
}

}  // namespace cflobdd::internal::reorder
