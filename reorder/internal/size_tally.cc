#include "reorder/internal/size_tally.h"

#include "cflobdd/internal/inventory.h"

namespace cflobdd::internal::reorder {
namespace {

// The element for an id, which starts at zero.
template <typename T, typename Id>
T& Slot(Buffer<T>& buffer, Id id) {
  if (Index(id) >= buffer.size()) buffer.resize(size_t{Index(id)} + 1, T{});
  return buffer[Index(id)];
}

}  // namespace

using cfl::Connection;

SizeTally::SizeTally(const GroupingStore& store, Effort& effort)
    : store_(store),
      effort_(effort),
      references_(effort.budget()),
      lists_(effort.budget()),
      maps_(effort.budget()),
      heads_(effort.budget()) {}

void SizeTally::SetHeads(absl::Span<const GroupingId> heads) {
  for (GroupingId head : heads) Retain(head);
  for (GroupingId head : heads_) Release(head);
  heads_.clear();
  heads_.append(heads);
}

void SizeTally::Clear() {
  references_.clear();
  lists_.clear();
  maps_.clear();
  heads_.clear();
  size_ = {};
}

uint64_t SizeTally::Vertices(const StoredGrouping& grouping) const {
  return 1 + store_[grouping.list].size() + grouping.exits;
}

uint64_t SizeTally::Edges(const StoredGrouping& grouping) const {
  return 1 + 2 * store_[grouping.list].size() +
         lists_[Index(grouping.list)].return_edges;
}

void SizeTally::Retain(GroupingId id) {
  if (Slot(references_, id)++ > 0) return;
  ++size_.groupings;
  size_.bytes += cfl::kGroupingBytes;
  if (store_.shape(id) == kLeafShape) return;
  const StoredGrouping& grouping = store_[id];
  Retain(grouping.a);
  if (Slot(lists_, grouping.list).references++ == 0) {
    effort_.Spend(store_[grouping.list].size());
    uint64_t return_edges = 0;
    for (Connection connection : store_[grouping.list]) {
      Retain(connection.callee);
      const size_t length = store_[connection.map].size();
      return_edges += length;
      if (Slot(maps_, connection.map)++ == 0)
        size_.bytes += cfl::MapBytes(length);
    }
    size_.bytes += cfl::ListBytes(store_[grouping.list].size());
    lists_[Index(grouping.list)].return_edges = return_edges;
  }
  size_.vertices += Vertices(grouping);
  size_.edges += Edges(grouping);
}

void SizeTally::Release(GroupingId id) {
  if (--references_[Index(id)] > 0) return;
  --size_.groupings;
  size_.bytes -= cfl::kGroupingBytes;
  if (store_.shape(id) == kLeafShape) return;
  const StoredGrouping& grouping = store_[id];
  Release(grouping.a);
  if (--lists_[Index(grouping.list)].references == 0) {
    size_.bytes -= cfl::ListBytes(store_[grouping.list].size());
    for (Connection connection : store_[grouping.list]) {
      Release(connection.callee);
      if (--maps_[Index(connection.map)] == 0)
        size_.bytes -= cfl::MapBytes(store_[connection.map].size());
    }
  }
  size_.vertices -= Vertices(grouping);
  size_.edges -= Edges(grouping);
}

}  // namespace cflobdd::internal::reorder
