#include "cflobdd/internal/chain/link_store.h"

#include <vector>

namespace cflobdd::internal::cfl {

LinkStore::LinkStore(uint32_t blocks, Budget& budget)
    : words_(budget, Link::kEdges + 1, 0), index_(budget) {
  words_[Link::kBlockAndMiddles] = blocks << 8 | 1;
}

Reached LinkStore::Reachable(absl::Span<const Edge> edges) const {
  std::vector<uint32_t> offsets;
  for (Edge edge : edges) offsets.push_back(edge / 2);
  return {offsets, [&](uint32_t offset, auto add) {
            for (Edge edge : (*this)[2 * offset].edges()) add(edge / 2);
          }};
}

// The result has every word of the links that are alive.
LiveSet LinkStore::Mark(absl::Span<const Edge> edges) const {
  LiveSet starts(words_.size()), live(words_.size());
  starts.Insert(0);
  for (Edge edge : edges) starts.Insert(edge / 2);
  starts.ForEachDescending([&](uint32_t offset) {
    const Link link = (*this)[2 * offset];
    live.InsertRange(offset, offset + link.words());
    for (Edge edge : link.edges()) starts.Insert(edge / 2);
  });
  live.Seal();
  return live;
}

void LinkStore::Compact(const LiveSet& live) {
  index_.Reset(index_.size());
  HashIndex::Filler filler(index_);
  words_[Link::kFirstCaller] = 0;
  size_t kept = (*this)[kFalseEdge].words();
  for (size_t from = live.NextFrom(kept); from < words_.size();
       from = live.NextFrom(from)) {
    const size_t offset = kept, end = from + Link(&words_[from]).words();
    for (uint32_t i = 0; i < Link::kEdges; ++i) words_[kept++] = words_[from++];
    words_[offset + Link::kFirstCaller] = 0;
    Edge youngest = 0;
    while (from < end)
      youngest =
          std::max(youngest, words_[kept++] = Moved(words_[from++], live));
    uint32_t& caller = words_[youngest / 2 + Link::kFirstCaller];
    if (caller == 0) {
      caller = offset;
    } else {
      filler.Add(HashAt(offset), offset);
    }
  }
  words_.resize(kept);
}

void LinkStore::shrink_to_fit() {
  words_.shrink_to_fit();
  index_.shrink_to_fit();
}

}  // namespace cflobdd::internal::cfl
