#include "reorder/internal/forecast.h"

#include <algorithm>
#include <utility>

namespace cflobdd::internal::reorder {
namespace {

// Clearing this many marks in a row takes as long as clearing one anywhere.
constexpr size_t kSweptAtOnce = 16;
constexpr size_t kLongList = 1 << 18;

}  // namespace

Forecast::Forecast(Arena& arena)
    : arena_(arena),
      marks_(arena.budget()),
      marked_(arena.budget()),
      changed_(arena.list()),
      table_(arena.table()),
      cofactors_(arena.budget()),
      pairs_(arena.levels() + 1) {}

inline void Forecast::NoteMark(uint32_t node) {
  if (marked_.size() < marks_.size() / kSweptAtOnce) marked_.push_back(node);
}

void Forecast::ClearMarks() {
  if (marked_.size() < marks_.size() / kSweptAtOnce) {
    for (uint32_t id : marked_) marks_[id] = 0;
  } else {
    std::ranges::fill(marks_, 0);
  }
  marked_.clear();
}

inline void Forecast::AddCofactors(uint32_t node, uint32_t low, uint32_t high) {
  cofactors_.push_back({low, high, arena_[node].references});
  marks_[node] = cofactors_.size();
  NoteMark(node);
  ++own_nodes_;
}

// The moving variable has a node for each function that depends on it, and has
// a parent above it.
void Forecast::Up(uint32_t variable, Visit visit) {
  const uint32_t start = arena_.LevelOf(variable);
  marks_.resize(arena_.bound(), 0);
  next_name_ = arena_.bound();
  own_nodes_ = 0;
  for (uint32_t id : arena_.NodesAt(start))
    AddCofactors(id, arena_[id].low, arena_[id].high);
  other_nodes_ = arena_.size() - own_nodes_;
  for (uint32_t level = start; level-- > 0;) {
    arena_.Spend(1);
    if (arena_.Interact(variable, arena_.VariableAt(level))) PassUpwards(level);
    if (!visit(level, own_nodes_ + other_nodes_)) break;
  }
  ClearMarks();
  // Going down needs as much memory again, so a long list gives its own back.
  if (cofactors_.size() > kLongList) cofactors_.release();
  cofactors_.clear();
}

void Forecast::PassUpwards(uint32_t level) {
  const absl::Span<const uint32_t> ids = arena_.NodesAt(level);
  // Those that depend on the variable go to the front, and the rest to the end.
  changed_.resize(ids.size());
  size_t changed = 0, first_kept = ids.size();
  for (uint32_t id : ids) {
    const bool depends =
        (marks_[arena_[id].low] | marks_[arena_[id].high]) != 0;
    changed_[changed] = changed_[first_kept - 1] = id;
    changed += depends;
    first_kept -= !depends;
  }
  arena_.Spend(ids.size());
  if (changed == 0) return;

  arena_.Spend(ids.size() + 2 * changed);
  table_.Reset(ids.size() + changed);
  for (uint32_t id : absl::MakeSpan(changed_).subspan(changed))
    table_(arena_[id].low, arena_[id].high) = id;
  const auto take = [&](uint32_t child) {
    if (marks_[child] == 0) return Pair{child, child};
    Cofactors& entry = cofactors_[marks_[child] - 1];
    own_nodes_ -= --entry.parents_above == 0;
    return Pair{entry.low, entry.high};
  };
  const auto name = [&](uint32_t low, uint32_t high) {
    if (low == high) return low;
    uint32_t& known = table_(low, high);
    if (known == kNone) known = next_name_++;
    return known;
  };
  const uint32_t first_name = next_name_;
  for (uint32_t id : absl::MakeSpan(changed_).first(changed)) {
    const Pair low = take(arena_[id].low);
    const Pair high = take(arena_[id].high);
    const uint32_t at_zero = name(low.low, high.low);
    AddCofactors(id, at_zero, name(low.high, high.high));
  }
  other_nodes_ += next_name_ - first_name - uint64_t{changed};
}

inline void Forecast::LoseReferences(uint32_t node, int count) {
  marks_[node] += count;
  NoteMark(node);
}

inline void Forecast::AddPair(uint32_t low, uint32_t high) {
  if (low == high) return LoseReferences(low, -1);
  uint32_t& known = table_(low, high);
  if (known != kNone) return;
  known = 0;
  const uint32_t level = std::min(arena_.LevelOf(arena_[low].variable),
                                  arena_.LevelOf(arena_[high].variable));
  pairs_[level].push_back({low, high});
  if (level < arena_.levels()) deepest_ = std::max(deepest_, level);
  ++own_nodes_;
  --room_;
}

void Forecast::ReservePairs(uint32_t level, size_t more) {
  if (more <= room_) return;
  room_ = more + own_nodes_ + std::min<size_t>(more, 1024) + 64;
  table_.Reset(own_nodes_ + room_);
  arena_.Spend(own_nodes_);
  const auto add_all = [&](uint32_t at) {
    for (const auto [low, high] : pairs_[at]) table_(low, high) = 0;
  };
  for (uint32_t below = level + 1; below <= deepest_; ++below) add_all(below);
  add_all(arena_.levels());
}

// The moving variable has a node for each pair that has not yet split. An old
// node below it stays for as long as it has a reference.
void Forecast::Down(uint32_t variable, Visit visit) {
  const uint32_t start = arena_.LevelOf(variable);
  marks_.resize(arena_.bound(), 0);
  own_nodes_ = room_ = 0;
  deepest_ = start;
  ReservePairs(start, arena_.NodesAt(start).size());
  for (uint32_t id : arena_.NodesAt(start)) {
    LoseReferences(arena_[id].low, 1);
    LoseReferences(arena_[id].high, 1);
    AddPair(arena_[id].low, arena_[id].high);
  }
  other_nodes_ = arena_.size() - own_nodes_;
  uint32_t level = start + 1;
  for (bool goes_on = true; goes_on && level <= deepest_; ++level) {
    arena_.Spend(1);
    if (!pairs_[level].empty()) PassDownwards(level);
    goes_on = visit(level, own_nodes_ + other_nodes_);
  }
  for (; level <= deepest_; ++level) Drop(pairs_[level]);
  Drop(pairs_[arena_.levels()]);
  ClearMarks();
}

// A node that has lost all its references is part of a pair, so it is found
// here.
void Forecast::PassDownwards(uint32_t level) {
  std::vector<Pair>& pairs = pairs_[level];
  arena_.Spend(4 * pairs.size());
  own_nodes_ -= pairs.size();
  other_nodes_ += pairs.size();
  ReservePairs(level, 2 * pairs.size());
  const uint32_t variable = arena_.VariableAt(level);
  const auto split = [&](uint32_t id) {
    const Arena::Node& node = arena_[id];
    if (node.variable != variable) return Pair{id, id};
    if (marks_[id] == node.references) {
      marks_[id] = 0;
      --other_nodes_;
      LoseReferences(node.low, 1);
      LoseReferences(node.high, 1);
    }
    return Pair{node.low, node.high};
  };
  for (const Pair pair : pairs) {
    const Pair low = split(pair.low);
    const Pair high = split(pair.high);
    AddPair(low.low, high.low);
    AddPair(low.high, high.high);
  }
  Drop(pairs);
}

void Forecast::Drop(std::vector<Pair>& pairs) {
  constexpr size_t kMostPairsToKeepRoomFor = 512;
  pairs.clear();
  if (pairs.capacity() > kMostPairsToKeepRoomFor) pairs.shrink_to_fit();
}

}  // namespace cflobdd::internal::reorder
