// From the short form of a chain's function to its groupings, and back. Both
// ways are remembered until garbage is collected. The head of a function that
// is still alive is kept even then, so that a loop which asks about one large
// function does not write it out again and again.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_CHAIN_FULL_FORMS_H_
#define CFLOBDD_CFLOBDD_INTERNAL_CHAIN_FULL_FORMS_H_

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "absl/types/span.h"
#include "base/internal/engine.h"
#include "base/internal/hash_index.h"
#include "cflobdd/internal/edge.h"
#include "cflobdd/internal/grouping_store.h"

namespace cflobdd::internal::cfl {

class Chain;

// All edges here have the last bit 0, and none is constant.
class FullForms {
 public:
  explicit FullForms(Budget& budget)
      : groupings_(budget), index_(budget), edges_(budget) {}

  GroupingId Expand(EngineBase& engine, Chain& chain, GroupingStore& store,
                    Edge edge);
  Edge Shorten(EngineBase& engine, Chain& chain, const GroupingStore& store,
               GroupingId head);

  std::optional<GroupingId> KnownHead(Edge edge) const {
    return Known(0, edge);
  }
  // After Clear, this cannot fail for as many heads as were known before.
  void KeepHead(Edge edge, GroupingId head) {
    if (!KnownHead(edge)) Keep(0, edge, head);
  }

  // A copy of a map that stays where it is until Clear. Expanding may move the
  // store's own.
  absl::Span<const uint32_t> StableCopy(const GroupingStore& store, MapId map);

  void Clear();
  void shrink_to_fit();

 private:
  class Expansion;
  class Shortening;

  // What an edge is, as a grouping of the spine from a block on.
  struct Entry {
    uint32_t block;
    Edge edge;
    GroupingId grouping;
  };

  static uint32_t HashOfPlace(uint32_t block, Edge edge);
  std::optional<GroupingId> Known(uint32_t block, Edge edge) const;
  GroupingId Keep(uint32_t block, Edge edge, GroupingId grouping);

  Buffer<Entry> groupings_;
  HashIndex index_;
  Buffer<Edge> edges_;  // By grouping, with 0 for unknown.
  std::unordered_map<MapId, std::vector<uint32_t>> copies_;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_CHAIN_FULL_FORMS_H_
