// Hash-consed links, end to end in one array, each after those that it calls.
// chain.h says what a link is.
//
// As with BDD nodes, the youngest callee of a link remembers its first caller,
// and only the other links go into the hash table.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_CHAIN_LINK_STORE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_CHAIN_LINK_STORE_H_

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_index.h"
#include "base/internal/live_set.h"
#include "base/internal/reached.h"
#include "base/internal/stop.h"
#include "cflobdd/internal/chain/table.h"
#include "cflobdd/internal/edge.h"

namespace cflobdd::internal::cfl {

// A link under construction. Sets of assignments must be added in the order of
// their first members.
struct Draft {
  [[gnu::always_inline]] void Add(Table assignments, Edge edge) {
    uint32_t middle = middles;
    for (uint32_t m = 0; m < middles; ++m)
      middle = edges[m] == edge ? m : middle;
    edges[middles] = edge;
    middles += middle == middles;
    table |= assignments * middle;
  }

  Table table = 0;
  uint32_t middles = 0;
  Edge edges[kTableSize];
};

// A view of a stored link, which is valid until the next one is made.
class Link {
 public:
  // Its words, in this order. An edge for each middle follows.
  enum Word { kTable, kBlockAndMiddles = 2, kFirstCaller, kEdges };

  explicit Link(const uint32_t* words) : words_(words) {}

  Table table() const {
    Table table;
    std::memcpy(&table, words_ + kTable, sizeof(table));
    return table;
  }
  uint32_t block() const { return words_[kBlockAndMiddles] >> 8; }
  uint32_t middles() const { return words_[kBlockAndMiddles] & 0xff; }
  // The first edge has the last bit 0.
  absl::Span<const Edge> edges() const { return {words_ + kEdges, middles()}; }
  uint32_t words() const { return kEdges + middles(); }

 private:
  const uint32_t* words_;
};

// An edge holds the offset of its link.
class LinkStore {
 public:
  // The constants have a link too, in a block after all others.
  LinkStore(uint32_t blocks, Budget& budget);

  Link operator[](Edge edge) const { return Link(words_.data() + edge / 2); }
  size_t bytes() const { return words_.bytes(); }
  [[gnu::always_inline]] void Prefetch(Edge edge) const {
    __builtin_prefetch(words_.data() + edge / 2);
  }

  // The edges must lead to later blocks.
  [[gnu::always_inline]] Edge Intern(uint32_t block, const Draft& draft) {
    if (draft.middles == 1) return draft.edges[0];
    // It is written at the end, and stays there if it is new.
    const size_t offset = words_.size();
    if (offset >= kNone / 2) [[unlikely]]
      StopOutOfIds();
    words_.reserve(offset + Link::kEdges + kTableSize);
    uint32_t* link = words_.data() + offset;
    std::memcpy(link + Link::kTable, &draft.table, sizeof(Table));
    link[Link::kBlockAndMiddles] = block << 8 | draft.middles;
    link[Link::kFirstCaller] = 0;
    const Edge first = draft.edges[0] & 1;
    Edge youngest = 0;
    for (uint32_t m = 0; m < draft.middles; ++m) {
      link[Link::kEdges + m] = draft.edges[m] ^ first;
      youngest = std::max(youngest, draft.edges[m]);
    }
    uint32_t& caller = words_[youngest / 2 + Link::kFirstCaller];
    uint32_t found = caller;
    if (found == 0) {
      found = caller = offset;
    } else if (!AreEqual(found, offset)) {
      found = Hashed(offset);
    }
    if (found == offset) words_.resize(offset + Link::kEdges + draft.middles);
    return 2 * found + first;
  }

  // The offsets of the links that the edges reach, that of the constants too.
  Reached Reachable(absl::Span<const Edge> edges) const;

  // Collecting has two steps, of which only the first can fail.
  LiveSet Mark(absl::Span<const Edge> edges) const;
  void Compact(const LiveSet& live);
  static Edge Moved(Edge edge, const LiveSet& live) {
    return 2 * live.Rank(edge / 2) + (edge & 1);
  }
  void shrink_to_fit();

 private:
  [[gnu::always_inline]] bool AreEqual(uint32_t a, uint32_t b) const {
    const uint32_t *first = words_.data() + a, *second = words_.data() + b;
    if (Link(first).table() != Link(second).table() ||
        first[Link::kBlockAndMiddles] != second[Link::kBlockAndMiddles])
      return false;
    uint32_t difference = 0;
    for (uint32_t i = Link::kEdges; i < Link(second).words(); ++i)
      difference |= first[i] ^ second[i];
    return difference == 0;
  }

  uint32_t HashAt(uint32_t offset) const {
    const Link link(words_.data() + offset);
    uint64_t hash = Mix(link.block(), link.table());
    for (Edge edge : link.edges()) hash = Mix(hash, edge);
    return FinishHash(hash);
  }

  uint32_t Hashed(uint32_t offset) {
    return index_.FindOrAdd(
        HashAt(offset), [&](uint32_t known) { return AreEqual(known, offset); },
        [&] { return offset; });
  }

  Buffer<uint32_t> words_;
  HashIndex index_;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_CHAIN_LINK_STORE_H_
