#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal::cfl {

Scratch::Scratch(Budget& budget)
    : connections(budget),
      operands(budget),
      callees(budget),
      branches(budget),
      ids(budget),
      words(budget),
      members(budget),
      exit_pairs(budget),
      dense(budget),
      distinct_connections(budget),
      distinct_branches(budget),
      distinct_labels(budget) {}

Workspace::Workspace(Budget& budget)
    : temps(budget),
      pairs(budget),
      lines(budget),
      edges(budget),
      products(budget),
      reductions(budget),
      merged_maps(budget),
      abstractions(budget),
      memos(budget),
      scratch(budget) {}

uint32_t Workspace::NextSerial() {
  if (serial == kNone) StopOutOfIds();
  return ++serial;
}

void Workspace::Clear() {
  temps.Clear();
  pairs.Clear();
  lines.clear();
  edges.Clear();
  products.Clear();
  reductions.Clear();
  merged_maps.Clear();
  abstractions.Clear();
  memos.Clear();
  scratch.connections.clear();
  scratch.operands.clear();
  scratch.callees.clear();
  scratch.branches.clear();
  scratch.ids.clear();
  scratch.recent_maps = {};
  serial = 0;
}

void Workspace::Shrink() {
  edges.Release();
  products.Release();
  reductions.Release();
  merged_maps.Release();
  abstractions.Release();
  memos.Release();
  temps.shrink_to_fit();
  pairs.shrink_to_fit();
  lines.shrink_to_fit();
  scratch = Scratch(lines.budget());
}

void Workspace::GrowCaches(size_t max_bytes) {
  edges.GrowIfBusy(max_bytes);
  products.GrowIfBusy(max_bytes);
  reductions.GrowIfBusy(max_bytes / 2);
  merged_maps.GrowIfBusy(max_bytes / 8);
  abstractions.GrowIfBusy(max_bytes);
  memos.GrowIfBusy(max_bytes / 2);
}

void Workspace::AddStatistics(ManagerStatistics& statistics) const {
  edges.AddStatistics(statistics);
  products.AddStatistics(statistics);
  reductions.AddStatistics(statistics);
  merged_maps.AddStatistics(statistics);
  abstractions.AddStatistics(statistics);
  memos.AddStatistics(statistics);
}

}  // namespace cflobdd::internal::cfl
