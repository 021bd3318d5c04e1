#include "convert/internal/span_image.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "base/internal/array_table.h"

namespace cflobdd::internal::convert {

SpanMapper::SpanMapper(const EngineBase& engine, GroupingStore& store)
    : budget_(engine.budget()),
      store_(store),
      checker_(budget_),
      exits_(budget_),
      continuations_(budget_),
      known_maps_(budget_),

      maps_(budget_),
      targets_(budget_),
      first_frontiers_(budget_),
      other_frontiers_(budget_),
      queue_(engine, store) {}

SpanImage SpanMapper::Leaf(absl::Span<const Children> nodes,
                           uint32_t end_width) {
  SpanImage image(budget_);
  LeafInto(nodes, end_width, image);
  return image;
}

void SpanMapper::LeafInto(absl::Span<const Children> nodes, uint32_t end_width,
                          SpanImage& result) {
  CountWork(nodes.size());
  GroupingsOf(result);
  queue_.Leaf(nodes, result.groupings);
  result.end_width = end_width;
  result.frontiers.Clear();
  result.frontier_of.resize(nodes.size());
  FrontierId* frontier = result.frontier_of.data();
  for (const auto [low, high] : nodes) {
    *frontier++ = low == high ? result.frontiers.Add({low})
                              : result.frontiers.Add({low, high});
  }
}

SpanImage SpanMapper::Join(ShapeId shape, SpanImage&& a, SpanImage&& b) {
  if (b.is_unused()) {
    ExtendBelow(shape, a);
    return std::move(a);
  }
  if (a.is_unused()) {
    ExtendAbove(shape, b);
    return std::move(b);
  }
  PlanLists(std::exchange(a.frontiers, Frontiers(budget_)), b, a.frontiers);
  a.end_width = std::exchange(b, SpanImage(budget_)).end_width;
  AttachLists(shape, a);
  return std::move(a);
}

// Finds the B-connections and the continuation of each frontier in `a`.
bool SpanMapper::PlanLists(const Frontiers& a, const SpanImage& b,
                           Frontiers& result) {
  CountWork(a.total_length());
  continuations_.resize(a.size());
  known_maps_.clear();
  known_maps_.resize(b.frontiers.size(), {FrontierId{kNone}, MapId{}});
  first_frontiers_.clear();
  first_frontiers_.resize(2 * size_t{b.end_width}, kNone);
  other_frontiers_.Reset(0);
  queue_.BeginLists(b.groupings);
  std::optional<MapShortcuts> shortcuts;
  if (MapShortcuts::MayPay(a, b.frontiers))
    shortcuts.emplace(b.frontiers, b.end_width, store_, budget_);

  for (uint32_t f = 0; f < continuations_.size(); ++f) {
    if (is_out_of_steps()) return false;
    if (shortcuts && !shortcuts->pays()) shortcuts.reset();
    exits_.Reset(b.end_width);
    for (uint32_t middle : a[FrontierId{f}]) {
      const FrontierId frontier = b.frontier_of[middle];
      KnownMap& known = known_maps_[Index(frontier)];
      if (known.list != FrontierId{f}) {
        const absl::Span<const uint32_t> leaves = b.frontiers[frontier];
        CountWork(leaves.size());
        known = {FrontierId{f}, shortcuts ? MapOf(FrontierId{f}, b.frontiers,
                                                  frontier, *shortcuts)
                                          : MapOf(leaves)};
      }
      queue_.AddConnection(middle, known.map);
    }
    queue_.EndList(exits_.size());
    continuations_[f] = InternExits(result);
  }
  queue_.EndLists();
  return true;
}

// Numbers the frontier's nodes as exits of the list that is being planned.
inline MapId SpanMapper::MapOf(absl::Span<const uint32_t> frontier) {
  targets_.resize(frontier.size());
  exits_.NumberAll(frontier, targets_.data());
  return store_.InternMap(targets_);
}

MapId SpanMapper::MapOf(FrontierId list, const Frontiers& frontiers,
                        FrontierId frontier, MapShortcuts& shortcuts) {
  const std::optional<MapId> found = shortcuts.Find(list, frontier);
  const MapId map = found ? *found : MapOf(frontiers[frontier]);
  shortcuts.Note(list, frontier, map);
  return map;
}

// The image has the groupings and the frontier ids of the A-part.
void SpanMapper::AttachLists(ShapeId shape, SpanImage& image) {
  queue_.AttachLists(shape, image.frontier_of, image.groupings);
  for (FrontierId& frontier : image.frontier_of)
    frontier = continuations_[Index(frontier)];
}

// Interns the frontier that exits_ holds. Most frontiers are told apart by
// their two ends, so the first for each larger end has a place of its own, and
// only the others are hashed.
FrontierId SpanMapper::InternExits(Frontiers& frontiers) {
  const absl::Span<const uint32_t> nodes = exits_.keys();
  const auto matches = [&](uint32_t id) {
    const absl::Span<const uint32_t> known = frontiers[FrontierId{id}];
    return known.size() == nodes.size() && SameItems(known.data(), nodes);
  };
  const auto add = [&] { return Index(frontiers.Add(nodes)); };
  uint32_t& first =
      first_frontiers_[2 * size_t{std::max(nodes.front(), nodes.back())} +
                       (nodes.front() < nodes.back())];
  if (first == kNone) return FrontierId{first = add()};
  return FrontierId{matches(first) ? first
                                   : other_frontiers_.FindOrAdd(
                                         HashItems(nodes), matches, add)};
}

void SpanMapper::ExtendBelow(ShapeId shape, SpanImage& image) {
  CountWork(image.frontier_of.size());
  maps_.resize(image.frontiers.longest());
  for (uint32_t i = 0; i < maps_.size(); ++i) maps_[i] = store_.SingletonMap(i);
  queue_.ExtendBelow(shape, maps_, image.groupings);
}

void SpanMapper::ExtendAbove(ShapeId shape, SpanImage& image) {
  CountWork(image.frontier_of.size());
  maps_.clear();
  maps_.resize(image.frontiers.longest() + 1, MapId{});
  for (uint32_t f = 0; f < image.frontiers.size(); ++f) {
    const size_t exits = image.frontiers[FrontierId{f}].size();
    if (maps_[exits] == MapId{}) maps_[exits] = store_.IdentityMap(exits);
  }
  queue_.ExtendAbove(shape, maps_, image.groupings);
}

}  // namespace cflobdd::internal::convert
