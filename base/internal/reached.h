// What a question about one diagram has to visit. A bitmap over the whole store
// is quickest for a large diagram, but a small one must not pay for the size of
// its manager. So both sets here start small, and turn into a bitmap once they
// are large enough to pay for it.

#ifndef CFLOBDD_BASE_INTERNAL_REACHED_H_
#define CFLOBDD_BASE_INTERNAL_REACHED_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/container/inlined_vector.h"
#include "absl/types/span.h"
#include "base/internal/hash_map.h"
#include "base/internal/live_set.h"

namespace cflobdd::internal {

// How many entries are handled one by one in the time that a bitmap takes.
constexpr size_t WorthABitmap(size_t bound) { return 16 + bound / 512; }

// The entries of a flat array that some roots reach. Each entry must come after
// those that it refers to.
class Reached {
 public:
  // children(id, add) calls add(child) for each entry that `id` refers to. It
  // is called once for each entry that is reached.
  template <typename Children>
  Reached(absl::Span<const uint32_t> roots, Children children) {
    Ids heap(roots.begin(), roots.end());
    std::make_heap(heap.begin(), heap.end());
    const size_t bound = heap.empty() ? 0 : size_t{heap.front()} + 1;
    size_t added = 0;
    const auto add = [&](uint32_t id) {
      if (many_) return many_->Insert(id);
      heap.push_back(id);
      std::push_heap(heap.begin(), heap.end());
      if (++added > WorthABitmap(bound)) many_.emplace(bound);
    };
    while (!heap.empty() && !many_) {
      std::pop_heap(heap.begin(), heap.end());
      const uint32_t id = heap.back();
      heap.pop_back();
      if (!few_.empty() && few_.back() == id) continue;
      few_.push_back(id);
      children(id, add);
    }
    if (!many_) return;
    LiveSet& many = *many_;
    for (uint32_t id : heap) {
      if (id != few_.back()) many.Insert(id);
    }
    many.ForEachDescending([&](uint32_t id) {
      children(id, [&](uint32_t child) { many.Insert(child); });
    });
    for (uint32_t id : few_) many.Insert(id);
    many.Seal();
  }

  uint32_t size() const { return many_ ? many_->size() : few_.size(); }

  // The number of entries below one that was reached.
  uint32_t Rank(uint32_t id) const {
    if (many_) return many_->Rank(id);
    return std::lower_bound(few_.rbegin(), few_.rend(), id) - few_.rbegin();
  }

  template <typename Visit>
  void ForEachAscending(Visit visit) const {
    if (many_) return many_->ForEachAscending(visit);
    std::for_each(few_.rbegin(), few_.rend(), visit);
  }
  template <typename Visit>
  void ForEachDescending(Visit visit) const {
    if (many_) return many_->ForEachDescending(visit);
    std::for_each(few_.begin(), few_.end(), visit);
  }

 private:
  using Ids = absl::InlinedVector<uint32_t, 32>;

  Ids few_;  // Descending.
  std::optional<LiveSet> many_;
};

// The ids below a bound that have been seen.
class SeenSet {
 public:
  explicit SeenSet(size_t bound) : bound_(bound) {
    if (bound <= kAlwaysABitmap) many_.emplace(bound);
  }

  // Returns whether the id is new.
  bool Insert(uint32_t id) {
    if (!many_) return InsertAmongFew(id);
    if (many_->contains(id)) return false;
    many_->Insert(id);
    return true;
  }

 private:
  static constexpr size_t kAlwaysABitmap = 1 << 14;

  [[gnu::noinline]] bool InsertAmongFew(uint32_t id) {
    const bool is_new = few_.insert(id).second;
    if (++tries_ > WorthABitmap(bound_)) {
      many_.emplace(bound_);
      for (uint32_t seen : few_) many_->Insert(seen);
    }
    return is_new;
  }

  size_t bound_;
  size_t tries_ = 0;
  HashSet<uint32_t> few_;
  std::optional<LiveSet> many_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_REACHED_H_
