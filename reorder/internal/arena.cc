#include "reorder/internal/arena.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/internal/hash_map.h"

namespace cflobdd::internal::reorder {
namespace {

using bdd::NodeId;

// What the vectors take for a node and for a variable, with their spare room.
constexpr size_t kListBytesPerNode = 6;
constexpr size_t kListBytesPerVariable = 96;

// The most bits for the matrix of interactions, and for the functions'
// supports.
constexpr size_t kMostInteractionBits = size_t{1} << 25;

// Each position that a node reads, ascending.
std::vector<Variable> ReadPositions(const bdd::NodeStore& store) {
  HashSet<Variable> seen;
  for (uint32_t id = 0; id < store.size(); ++id) {
    if (const bdd::Node& node = store[NodeId{id}]; !node.is_leaf())
      seen.insert(node.variable);
  }
  std::vector<Variable> positions(seen.begin(), seen.end());
  std::ranges::sort(positions);
  return positions;
}

}  // namespace

Arena::Arena(bdd::BddEngine& engine)
    : source_(engine.nodes()),
      checker_(engine.budget()),
      charge_(engine.budget(), source_.size() * kListBytesPerNode),
      nodes_(engine.budget(), source_.size()),
      origins_(ReadPositions(source_)),
      interactions_(engine.budget()),
      table_(engine.budget()),
      rewritten_(engine.budget()) {
  // A forecast names its nodes past the real ones.
  if (source_.size() > kNone / 8) StopOutOfIds();
  charge_.Add(levels() * kListBytesPerVariable);
  members_.resize(levels());
  variable_at_.resize(levels() + 1);
  std::iota(variable_at_.begin(), variable_at_.end(), 0);
  level_of_ = variable_at_;
  HashMap<Variable, uint32_t> variables;
  for (uint32_t v = 0; v < levels(); ++v) variables[origins_[v]] = v;

  for (uint32_t id = 0; id < bound(); ++id) {
    Spend(1);
    const bdd::Node& node = source_[NodeId{id}];
    if (node.is_leaf()) {
      nodes_[id] = {id, id, 0, levels()};
      continue;
    }
    nodes_[id] = {Index(node.low), Index(node.high), 0,
                  variables[node.variable]};
    ++nodes_[Index(node.low)].references;
    ++nodes_[Index(node.high)].references;
    members_[nodes_[id].variable].push_back(id);
    ++size_;
  }
  std::vector<uint32_t> tops;
  engine.roots().ForEach([&](Root root) {
    if (nodes_[Index(root)].references++ == 0) tops.push_back(Index(root));
  });
  FindInteractions(tops);
}

// `tops` are the nodes without a parent. Their supports are found for 64
// variables at a time, in one pass from the leaves up.
void Arena::FindInteractions(absl::Span<const uint32_t> tops) {
  const size_t words = RowWords();
  if (tops.size() < 2 || levels() == 0 ||
      64 * words * std::max<size_t>(levels(), tops.size()) >
          kMostInteractionBits)
    return;
  Buffer<uint64_t> supports(budget(), tops.size() * words);
  Buffer<uint64_t> reads(budget(), bound());
  for (size_t word = 0; word < words; ++word) {
    Spend(bound() / 4);
    for (uint32_t id = 0; id < bound(); ++id) {
      const Node& node = nodes_[id];
      reads[id] = node.variable == levels()
                      ? 0
                      : reads[node.low] | reads[node.high] |
                            uint64_t{node.variable / 64 == word}
                                << node.variable % 64;
    }
    for (size_t t = 0; t < tops.size(); ++t)
      supports[t * words + word] = reads[tops[t]];
  }
  interactions_.resize(levels() * words, 0);
  for (const uint64_t* support = supports.begin(); support != supports.end();
       support += words) {
    for (size_t word = 0; word < words; ++word) {
      Spend(1 + std::popcount(support[word]) * words / 16);
      for (uint64_t bits = support[word]; bits != 0; bits &= bits - 1) {
        uint64_t* row =
            &interactions_[(64 * word + std::countr_zero(bits)) * words];
        for (size_t w = 0; w < words; ++w) row[w] |= support[w];
      }
    }
  }
}

inline uint32_t Arena::Retain(uint32_t variable, uint32_t low, uint32_t high) {
  uint32_t id = low;
  if (low != high) {
    uint32_t& known = table_(low, high);
    if (known == kNone) {
      if (free_ == kNone) {
        if (bound() > kNone / 8) StopOutOfIds();
        charge_.Add(kListBytesPerNode);
        nodes_.push_back({.low = kNone});
        free_ = bound() - 1;
      }
      known = std::exchange(free_, nodes_[free_].low);
      nodes_[known] = {low, high, 0, variable};
      ++nodes_[low].references;
      ++nodes_[high].references;
      members_[variable].push_back(known);
    }
    id = known;
  }
  ++nodes_[id].references;
  return id;
}

// With x above y, a node of x that has no child of y stays as it is. Any other
// becomes a node of y, over two nodes of x that pair its four grandchildren the
// other way. Old nodes of y may then lose their last parent. Their children
// never do, since the new nodes of x refer to them.
void Arena::Swap(uint32_t level) {
  const uint32_t x = variable_at_[level];
  const uint32_t y = variable_at_[level + 1];
  std::swap(variable_at_[level], variable_at_[level + 1]);
  std::swap(level_of_[x], level_of_[y]);
  Spend(1);
  if (!Interact(x, y)) return;

  std::vector<uint32_t>& xs = members_[x];
  std::vector<uint32_t>& ys = members_[y];
  Spend(xs.size());
  const size_t before = xs.size() + ys.size();
  rewritten_.resize(xs.size());
  size_t kept = 0, rewritten = 0;
  for (uint32_t id : xs) {
    // Both children are looked at, since a branch here is hard to predict.
    const uint32_t low = nodes_[nodes_[id].low].variable;
    const uint32_t high = nodes_[nodes_[id].high].variable;
    const bool reads_y = low == y || high == y;
    xs[kept] = rewritten_[rewritten] = id;
    kept += !reads_y;
    rewritten += reads_y;
  }
  if (rewritten == 0) return;
  xs.resize(kept);
  rewritten_.resize(rewritten);

  Spend(kept + 4 * rewritten + ys.size());
  table_.Reset(kept + 2 * rewritten);
  for (uint32_t id : xs) table_(nodes_[id].low, nodes_[id].high) = id;
  const auto release = [&](uint32_t id) {
    Node& child = nodes_[id];
    --child.references;
    return child.variable == y ? std::pair(child.low, child.high)
                               : std::pair(id, id);
  };
  for (uint32_t id : rewritten_) {
    const auto [low_low, low_high] = release(nodes_[id].low);
    const auto [high_low, high_high] = release(nodes_[id].high);
    const uint32_t low = Retain(x, low_low, high_low);
    const uint32_t high = Retain(x, low_high, high_high);
    nodes_[id] = {low, high, nodes_[id].references, y};
  }
  std::erase_if(ys, [&](uint32_t id) {
    Node& node = nodes_[id];
    if (node.references > 0) return false;
    --nodes_[node.low].references;
    --nodes_[node.high].references;
    node.low = std::exchange(free_, id);
    return true;
  });
  ys.insert(ys.end(), rewritten_.begin(), rewritten_.end());
  size_ += xs.size() + ys.size() - before;
  for (std::vector<uint32_t>* ids : {&xs, &ys}) {
    if (ids->capacity() > 3 * ids->size() + 256) ids->shrink_to_fit();
  }
}

void Arena::Move(uint32_t variable, uint32_t level) {
  while (LevelOf(variable) > level) Swap(LevelOf(variable) - 1);
  while (LevelOf(variable) < level) Swap(LevelOf(variable));
}

// A node's new id takes the place of its count of references.
void Arena::Store(absl::Span<const Variable> positions, bdd::NodeStore& store) {
  table_ = PairTable(budget());
  rewritten_.release();
  for (uint32_t id = 0; id < source_.size(); ++id) {
    if (const bdd::Node& node = source_[NodeId{id}]; node.is_leaf())
      nodes_[id].references = Index(store.Leaf(node.value()));
  }
  for (uint32_t level = levels(); level-- > 0;) {
    const uint32_t variable = VariableAt(level);
    Spend(members_[variable].size());
    for (uint32_t id : std::exchange(members_[variable], {})) {
      Node& node = nodes_[id];
      node.references = Index(
          store.Branch(positions[variable], NodeId{nodes_[node.low].references},
                       NodeId{nodes_[node.high].references}));
    }
  }
}

}  // namespace cflobdd::internal::reorder
