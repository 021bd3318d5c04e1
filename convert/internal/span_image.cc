#include "convert/internal/span_image.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/internal/array_table.h"

namespace cflobdd::internal {

SpanMapper::SpanMapper(CflobddEngine& engine)
    : engine_(engine),
      store_(engine.store()),
      exits_(engine.budget()),
      continuations_(engine.budget()),
      known_maps_(engine.budget()),
      connections_(engine.budget()),
      targets_(engine.budget()),
      first_frontiers_(engine.budget()),
      other_frontiers_(engine.budget()) {}

SpanImage SpanMapper::Leaf(absl::Span<const Children> nodes,
                           uint32_t end_width) {
  SpanImage image(engine_.budget());
  LeafInto(nodes, end_width, image);
  return image;
}

void SpanMapper::LeafInto(absl::Span<const Children> nodes, uint32_t end_width,
                          SpanImage& result) {
  Step(nodes.size());
  result.end_width = end_width;
  result.frontiers.Clear();
  result.entries.resize(nodes.size());
  SpanImage::Entry* entry = result.entries.data();
  for (const auto [low, high] : nodes) {
    if (low == high) {
      *entry++ = {NoDistinction(kLeafShape), result.frontiers.Add({low})};
    } else {
      *entry++ = {kFork, result.frontiers.Add({low, high})};
    }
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
  SpanImage result(engine_.budget());
  result.entries.swap(a.entries);
  JoinUsed(shape, a, b, std::numeric_limits<uint64_t>::max(), result);
  return result;
}

bool SpanMapper::JoinInto(ShapeId shape, const SpanImage& a, const SpanImage& b,
                          uint64_t last_step, SpanImage& result) {
  const SpanImage& first = a.is_unused() ? b : a;
  result.entries.clear();
  result.entries.append(first.entries);
  if (!a.is_unused() && !b.is_unused()) {
    result.frontiers.Clear();
    return JoinUsed(shape, a, b, last_step, result);
  }
  Step(first.frontiers.total_length());
  result.frontiers.CopyFrom(first.frontiers);
  result.end_width = first.end_width;
  if (a.is_unused()) {
    ExtendAbove(shape, result);
  } else {
    ExtendBelow(shape, result);
  }
  return steps_ <= last_step;
}

// The result starts with the entries of the A-part.
bool SpanMapper::JoinUsed(ShapeId shape, const SpanImage& a, const SpanImage& b,
                          uint64_t last_step, SpanImage& result) {
  steps_ += result.entries.size() + a.frontiers.total_length();
  result.end_width = b.end_width;
  continuations_.resize(a.frontiers.size());
  known_maps_.clear();
  known_maps_.resize(b.frontiers.size(), {FrontierId{kNone}, MapId{}});
  first_frontiers_.clear();
  first_frontiers_.resize(2 * size_t{b.end_width}, kNone);
  other_frontiers_.Reset(0);

  for (uint32_t f = 0; f < continuations_.size(); ++f) {
    if (steps_ > last_step) return false;
    const absl::Span<const uint32_t> middles = a.frontiers[FrontierId{f}];
    exits_.Reset(b.end_width);
    connections_.resize(middles.size());
    Connection* connection = connections_.data();
    for (uint32_t middle : middles) {
      const SpanImage::Entry callee = b.entries[middle];
      KnownMap& known = known_maps_[Index(callee.frontier)];
      if (known.list != FrontierId{f}) {
        const absl::Span<const uint32_t> leaves = b.frontiers[callee.frontier];
        Step(leaves.size());
        targets_.resize(leaves.size());
        exits_.NumberAll(leaves, targets_.data());
        known = {FrontierId{f}, store_.InternMap(targets_)};
      }
      *connection++ = {callee.grouping, known.map};
    }
    continuations_[f] = {store_.InternList(connections_),
                         InternExits(result.frontiers), exits_.size()};
  }

  for (SpanImage::Entry& entry : result.entries) {
    const Continuation& next = continuations_[Index(entry.frontier)];
    entry = {
        store_.InternGrouping(shape, entry.grouping, next.list, next.exits),
        next.frontier};
  }
  return true;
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
  Step(image.entries.size());
  Buffer<ListId> by_exits(engine_.budget());
  for (SpanImage::Entry& entry : image.entries) {
    const uint32_t exits = store_.exits(entry.grouping);
    if (exits >= by_exits.size()) by_exits.resize(size_t{exits} + 1, ListId{});
    if (by_exits[exits] == ListId{})
      by_exits[exits] = store_.PassingList(shape, exits);
    entry.grouping =
        store_.InternGrouping(shape, entry.grouping, by_exits[exits], exits);
  }
}

void SpanMapper::ExtendAbove(ShapeId shape, SpanImage& image) {
  Step(image.entries.size());
  const GroupingId a = NoDistinction(engine_.parts(shape).a);
  Buffer<MapId> by_exits(engine_.budget());
  for (SpanImage::Entry& entry : image.entries) {
    const uint32_t exits = store_.exits(entry.grouping);
    if (exits >= by_exits.size()) by_exits.resize(size_t{exits} + 1, MapId{});
    if (by_exits[exits] == MapId{}) by_exits[exits] = store_.IdentityMap(exits);
    const ListId list =
        store_.InternList({Connection{entry.grouping, by_exits[exits]}});
    entry.grouping = store_.InternGrouping(shape, a, list, exits);
  }
}

}  // namespace cflobdd::internal
