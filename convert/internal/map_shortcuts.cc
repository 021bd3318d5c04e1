#include "convert/internal/map_shortcuts.h"

#include "base/random.h"

namespace cflobdd::internal::convert {
namespace {

// A shorter frontier is read in less time than the two memos take.
constexpr size_t kShortestWorthShortcut = 48;
constexpr size_t kUsesWorthShortcut = 48;
// The misses that each frontier may cause before hits must make up for them.
constexpr ptrdiff_t kFreeMisses = 4;

}  // namespace

bool MapShortcuts::MayPay(const Frontiers& a, const Frontiers& b) {
  return b.longest() >= kShortestWorthShortcut &&
         a.total_length() >= kUsesWorthShortcut * b.size();
}

MapShortcuts::MapShortcuts(const Frontiers& frontiers, uint32_t end_width,
                           GroupingStore& store, Budget& budget)
    : frontiers_(frontiers),
      store_(store),
      credit_(kFreeMisses * static_cast<ptrdiff_t>(frontiers.size())),
      sets_(budget),
      latest_(budget),
      shuffles_(budget),
      frontier_pairs_(budget),
      shuffle_of_(budget),
      shuffled_maps_(budget),
      map_of_(budget),
      places_(budget),
      items_(budget),
      end_width_(end_width) {
  HashNumbering<uint64_t> hashes(budget);
  hashes.Reset(frontiers.size());
  StopChecker checker(budget);
  for (uint32_t f = 0; f < frontiers.size(); ++f) {
    uint64_t hash = 0;
    checker.CheckStop(frontiers[FrontierId{f}].size());
    for (uint32_t node : frontiers[FrontierId{f}]) hash += Random(node).Next();
    sets_.push_back(hashes.Number(hash));
  }
  latest_.resize(hashes.size(), {.list = FrontierId{kNone}});
  frontier_pairs_.Reset(frontiers.size());
  shuffled_maps_.Reset(frontiers.size());
}

std::optional<MapId> MapShortcuts::Find(FrontierId list, FrontierId frontier) {
  const Latest latest = latest_[sets_[Index(frontier)]];
  if (latest.list != list) return std::nullopt;
  const size_t known = shuffle_of_.size() + map_of_.size();
  const uint32_t pair =
      frontier_pairs_.Number({Index(latest.frontier), Index(frontier)});
  if (pair == shuffle_of_.size())
    shuffle_of_.push_back(ShuffleBetween(latest.frontier, frontier));
  const ShuffleId shuffle = shuffle_of_[pair];
  if (shuffle == ShuffleId{}) return std::nullopt;
  const uint32_t place =
      shuffled_maps_.Number({Index(latest.map), Index(shuffle)});
  if (place == map_of_.size()) map_of_.push_back(Shuffled(latest.map, shuffle));
  credit_ += known == shuffle_of_.size() + map_of_.size() ? 1 : -1;
  return map_of_[place];
}

MapShortcuts::ShuffleId MapShortcuts::ShuffleBetween(FrontierId from,
                                                     FrontierId to) {
  const size_t size = frontiers_[from].size();
  if (frontiers_[to].size() != size) return {};
  items_.resize(size);
  places_.Reset(end_width_);
  places_.NumberAll(frontiers_[from], items_.data());
  places_.NumberAll(frontiers_[to], items_.data());
  return places_.size() == size ? shuffles_.Intern(items_) : ShuffleId{};
}

MapId MapShortcuts::Shuffled(MapId map, ShuffleId shuffle) {
  const absl::Span<const uint32_t> targets = store_[map];
  items_.resize(targets.size());
  uint32_t* item = items_.data();
  for (uint32_t place : shuffles_[shuffle]) *item++ = targets[place];
  return store_.InternMap(items_);
}

}  // namespace cflobdd::internal::convert
