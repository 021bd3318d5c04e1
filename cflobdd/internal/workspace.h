// What operations on groupings work with: temporary arrays, caches and scratch
// space. All of it is forgotten when garbage is collected.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_WORKSPACE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_WORKSPACE_H_

#include <array>
#include <cstdint>
#include <cstring>

#include "base/internal/array_table.h"
#include "base/internal/cache.h"
#include "base/internal/numbering.h"
#include "cflobdd/internal/grouping_store.h"

namespace cflobdd::internal::cfl {

// A temporary array of words, and one of pairs of exits.
enum class TempId : uint32_t {};
enum class PairsId : uint32_t {};

// A map from a grouping's exits onto fewer, numbered in order of first use.
struct Merge {
  TempId classes;  // Unused if there is one class, or as many as exits.
  uint32_t count;
};

// A return map after a merge, and the merge that this induces on the callee.
struct MergedMap {
  MapId map;
  Merge induced;
};

// A factor of a product. See product.h.
struct Operand {
  GroupingId grouping;
  uint32_t deciding = kNone;
};

// A grouping whose exits stand for pairs of exits of two others.
struct Product {
  GroupingId grouping;
  PairsId pairs;
};

// A grouping with a distinct label on each exit. See labelled.h.
struct Labelled {
  GroupingId grouping;
  TempId labels;

  friend bool operator==(Labelled, Labelled) = default;
};

// Work on an array this long or longer is remembered, since long arrays are
// often shared. Shorter work is quicker to do again.
inline constexpr uint32_t kWorthRemembering = 32;

// The first word of a key in Workspace::memos.
enum class Memo : uint32_t {
  kPlaceInMap = 1,
  kDecidedMiddle,
  kProductList,
  kProductMap,
  kReducedList,
  kOwnExits,
  kReturnedLabels,
  kRestriction,
  kRestrictedList,
  kConjunction,
  kWithoutExit,
  kAbstractedList,
  kUnitedList,
  kUntouchedLabels,
  kReturnedSingletons,
  kReturnedSets,
  kSlide,
  kEnteredList,
  kRenaming,
  kSubstitution,
  kWantedMiddles,
  kWantedExits,
  kSpineEnding,
};

// The last few return maps of a product, by what they were made from. It is
// small enough to be asked about maps that are not worth a real cache.
class RecentMaps {
 public:
  struct Key {
    uint32_t serial;  // Of the product.
    MapId x;
    MapId y;
    PairsId pairs;

    friend bool operator==(const Key& a, const Key& b) {
      return std::memcmp(&a, &b, sizeof(Key)) == 0;
    }
  };
  struct Entry {
    Key key;
    MapId map;
  };

  Entry& PlaceOf(const Key& key) {
    return entries_[(Index(key.x) * 0x9e3779b1 + Index(key.y) * 0x85ebca6b +
                     Index(key.pairs) * 0xc2b2ae35) >>
                    26];
  }

 private:
  std::array<Entry, 64> entries_ = {};
};

// Scratch space, which needs no clearing after an operation that stopped.
struct Scratch {
  explicit Scratch(Budget& budget);

  // For all lists under construction, innermost last.
  Buffer<Connection> connections;
  Buffer<Operand> operands;
  Buffer<Product> callees;
  Buffer<Labelled> branches;
  Buffer<uint32_t> ids;
  // These are never in use across a recursive call.
  Buffer<uint32_t> words;
  Buffer<uint32_t> members;
  RecentMaps recent_maps;
  PairNumbering exit_pairs;
  DenseNumbering dense;
  HashNumbering<Connection> distinct_connections;
  HashNumbering<Labelled> distinct_branches;
  HashNumbering<uint32_t> distinct_labels;
};

struct Workspace {
  using Words = std::array<uint32_t, 4>;

  explicit Workspace(Budget& budget);

  // Remembers up to four words under a key of up to five. Ids count as words.
  template <typename Result, typename Compute, typename... Parts>
  Result Remember(Memo memo, Compute compute, Parts... key) {
    static_assert(sizeof(Result) <= sizeof(Words) &&
                  std::is_trivially_copyable_v<Result>);
    const Words words =
        memos.FindOrCompute({Index(memo), static_cast<uint32_t>(key)...}, [&] {
          const Result result = compute();
          Words packed = {};
          std::memcpy(packed.data(), &result, sizeof(result));
          return packed;
        });
    Result result;
    std::memcpy(static_cast<void*>(&result), words.data(), sizeof(result));
    return result;
  }

  // The same for work of the given length, if that is worth it.
  template <typename Result, typename Compute, typename... Parts>
  [[gnu::always_inline]] Result RememberIfLong(size_t length, Memo memo,
                                               Compute compute, Parts... key) {
    if (length < kWorthRemembering) return compute();
    return Remember<Result>(memo, compute, key...);
  }

  // A number that no key in `memos` has as its serial.
  uint32_t NextSerial();

  size_t bytes() const { return temps.bytes() + pairs.bytes(); }
  void Clear();
  // Gives back all memory. Call it after Clear.
  void Shrink();
  void GrowCaches(size_t max_bytes);
  void AddStatistics(ManagerStatistics& statistics) const;

  ArrayTable<TempId, uint32_t> temps;
  ArrayTable<PairsId, IndexPair> pairs;
  // The pairs (i, 0), (0, i) and (i, i) for i below n, at index 3n + 0, 1
  // and 2. 0 means unknown.
  Buffer<PairsId> lines;
  Cache<3, Edge> edges;
  Cache<4, Product> products;
  Cache<2, GroupingId> reductions;
  Cache<2, MergedMap> merged_maps;
  Cache<4, Labelled> abstractions;
  Cache<6, Words> memos;
  Scratch scratch;
  uint32_t serial = 0;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_WORKSPACE_H_
