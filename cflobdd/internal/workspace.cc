#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal {

Scratch::Scratch(Budget& budget)
    : connections(budget),
      callees(budget),
      words(budget),
      exit_pairs(budget),
      dense(budget),
      distinct_connections(budget),
      distinct_labels(budget) {}

Workspace::Workspace(Budget& budget)
    : temps(budget),
      pairs(budget),
      lines(budget),
      products(budget),
      reductions(budget),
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
  products.Clear();
  reductions.Clear();
  memos.Clear();
  scratch.connections.clear();
  scratch.callees.clear();
  serial = 0;
}

void Workspace::Shrink() {
  products.Release();
  reductions.Release();
  memos.Release();
  temps.shrink_to_fit();
  pairs.shrink_to_fit();
  lines.shrink_to_fit();
  scratch = Scratch(lines.budget());
}

void Workspace::GrowCaches(size_t max_bytes) {
  products.GrowIfBusy(max_bytes);
  reductions.GrowIfBusy(max_bytes / 2);
  memos.GrowIfBusy(max_bytes / 2);
}

}  // namespace cflobdd::internal
