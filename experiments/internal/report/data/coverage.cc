#include "experiments/internal/report/data/coverage.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostListed = 12;

// The first few of `total` numbers.
std::string ListNumbers(const std::vector<uint64_t>& numbers, uint64_t total,
                        const std::string& suffix) {
  const size_t listed = std::min(numbers.size(), kMostListed);
  return absl::StrCat(
      absl::StrJoin(numbers.begin(), numbers.begin() + listed, suffix + ", "),
      suffix,
      total > listed ? absl::StrCat(" and ", total - listed, " more") : "");
}

// The first few numbers below `end` that are not in the sorted `present`.
std::vector<uint64_t> Absent(const std::vector<uint64_t>& present,
                             uint64_t end) {
  std::vector<uint64_t> absent;
  for (uint64_t i = 0; i < end && absent.size() < kMostListed; ++i) {
    if (!std::binary_search(present.begin(), present.end(), i)) {
      absent.push_back(i);
    }
  }
  return absent;
}

}  // namespace

void Coverage::Add(Part part, uint32_t shards) {
  seen_.push_back(part);
  if (shards > 1) shard_counts_.insert(shards);
}

std::string Coverage::Gaps() const {
  std::string gaps =
      absl::StrCat("lacks ", lacking(), " of its ", instances_, " instances (",
                   ListNumbers(Absent(whole_, instances_), lacking(), ""), ")");
  for (uint32_t shards : shard_counts_) gaps += ShardGaps(shards);
  return gaps;
}

void Coverage::Seal() {
  const auto place = [](const Part& p) {
    return std::tuple(p.instance, p.part, p.parts, p.row == nullptr);
  };
  std::sort(seen_.begin(), seen_.end(),
            [&](const Part& a, const Part& b) { return place(a) < place(b); });
  const auto same = [&](const Part& a, const Part& b) {
    return place(a) == place(b);
  };
  seen_.erase(std::unique(seen_.begin(), seen_.end(), same), seen_.end());
  for (auto first = seen_.begin(), last = first; first != seen_.end();
       first = last) {
    // One run may have stopped at a limit, with one record for a whole file, so
    // the parts are counted for each number of parts.
    std::map<uint32_t, uint32_t> found;
    for (; last != seen_.end() && last->instance == first->instance; ++last) {
      ++found[last->parts];
    }
    const auto& [parts, count] = *found.rbegin();
    if (count >= parts) whole_.push_back(first->instance);
  }
}

std::string Coverage::ShardGaps(uint32_t shards) const {
  std::map<uint64_t, uint64_t> finished;
  for (const Part& part : seen_) finished[part.instance % shards] = 0;
  for (uint64_t instance : whole_) ++finished[instance % shards];
  std::vector<uint64_t> begun, incomplete;
  for (const auto& [shard, count] : finished) {
    begun.push_back(shard);
    if (count <= (instances_ - 1 - shard) / shards) incomplete.push_back(shard);
  }
  const auto describe = [&](const std::vector<uint64_t>& numbers,
                            uint64_t total, const char* state) -> std::string {
    if (total == 0) return "";
    return absl::StrCat(total == 1 ? "; shard " : "; shards ",
                        ListNumbers(numbers, total, absl::StrCat("/", shards)),
                        total == 1 ? " is " : " are ", state);
  };
  // With more shards than instances, the last ones have nothing to do.
  const uint64_t busy = std::min<uint64_t>(shards, instances_);
  return describe(Absent(begun, busy), busy - begun.size(), "missing") +
         describe(incomplete, incomplete.size(), "incomplete");
}

}  // namespace cflobdd::report::internal
