#include "cflobdd/internal/workspace.h"

#include <algorithm>

namespace cflobdd::internal {

Scratch::Scratch(Budget& budget, size_t shapes)
    : connections(budget),
      words(budget),
      dense(budget),
      distinct_connections(budget),
      distinct_labels(budget) {
  exit_pairs.reserve(shapes);
  while (exit_pairs.size() < shapes) exit_pairs.emplace_back(budget);
}

Workspace::Workspace(Budget& budget, size_t shapes)
    : temps(budget),
      pairs(budget),
      lines(budget),
      products(budget),
      reductions(budget),
      memos(budget),
      scratch(budget, shapes) {}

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
  serial = 0;
}

void Workspace::Shrink() {
  products.Release();
  reductions.Release();
  memos.Release();
  temps.shrink_to_fit();
  pairs.shrink_to_fit();
  lines.shrink_to_fit();
  scratch = Scratch(lines.budget(), scratch.exit_pairs.size());
}

void Workspace::GrowCaches(size_t stored_bytes) {
  const size_t max_bytes = std::max<size_t>(stored_bytes, 1 << 20);
  products.GrowIfBusy(max_bytes);
  reductions.GrowIfBusy(max_bytes / 2);
  memos.GrowIfBusy(max_bytes / 2);
}

}  // namespace cflobdd::internal
