// Sets of one grouping's exits, each in a 32-bit word, so that they can serve
// as labels. Equal sets have equal words, and 0 is the empty set.
//
// Most groupings have few exits, and then the word has a bit for each. With
// more exits, a set of one member holds that member, and a larger set is the id
// of a sorted array.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_EXIT_SETS_H_
#define CFLOBDD_CFLOBDD_INTERNAL_EXIT_SETS_H_

#include <algorithm>
#include <bit>
#include <cstdint>

#include "cflobdd/internal/workspace.h"

namespace cflobdd::internal::cfl {

class ExitSets {
 public:
  static constexpr uint32_t kEmpty = 0;

  ExitSets(Workspace& work, uint32_t exits)
      : work_(work), as_bits_(exits <= 32) {
    if (exits >= kSingle) [[unlikely]]
      StopOutOfIds();
  }

  uint32_t Single(uint32_t exit) const {
    return as_bits_ ? uint32_t{1} << exit : kSingle | exit;
  }

  uint32_t Union(uint32_t a, uint32_t b) const {
    if (as_bits_ || a == b || a == kEmpty || b == kEmpty) return a | b;
    uint32_t singles[] = {a & ~kSingle, b & ~kSingle};
    const auto first = Members(a, &singles[0]);
    const auto second = Members(b, &singles[1]);
    Buffer<uint32_t>& members = work_.scratch.members;
    members.resize(first.size() + second.size());
    const size_t size =
        std::set_union(first.begin(), first.end(), second.begin(), second.end(),
                       members.begin()) -
        members.begin();
    if (size == first.size()) return a;
    return size == second.size() ? b : Intern({members.data(), size});
  }

  // The set that a return map makes of one of the callee's sets.
  uint32_t Returned(const ExitSets& callee, uint32_t set,
                    const uint32_t* map) const {
    if (as_bits_) {
      uint32_t bits = 0;
      callee.ForEach(set, [&](uint32_t exit) { bits |= Single(map[exit]); });
      return bits;
    }
    Buffer<uint32_t>& members = work_.scratch.members;
    members.clear();
    callee.ForEach(set, [&](uint32_t exit) { members.push_back(map[exit]); });
    if (members.size() <= 1)
      return members.empty() ? kEmpty : Single(members[0]);
    std::sort(members.begin(), members.end());
    return Intern(members);
  }

  // In ascending order. `visit` may do anything.
  template <typename Visit>
  void ForEach(uint32_t set, Visit visit) const {
    if (as_bits_) {
      for (; set != kEmpty; set &= set - 1) visit(std::countr_zero(set));
    } else if ((set & kSingle) != 0) {
      visit(set & ~kSingle);
    } else if (set != kEmpty) {
      const uint32_t size = work_.temps.length(TempId{set});
      for (uint32_t i = 0; i < size; ++i) visit(work_.temps.at(TempId{set}, i));
    }
  }

 private:
  static constexpr uint32_t kSingle = uint32_t{1} << 31;

  absl::Span<const uint32_t> Members(uint32_t set,
                                     const uint32_t* single) const {
    return (set & kSingle) != 0 ? absl::MakeConstSpan(single, 1)
                                : work_.temps[TempId{set}];
  }

  uint32_t Intern(absl::Span<const uint32_t> members) const {
    const uint32_t id = Index(work_.temps.Intern(members));
    if (id >= kSingle) [[unlikely]]
      StopOutOfIds();
    return id;
  }

  Workspace& work_;
  bool as_bits_;
};

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_EXIT_SETS_H_
