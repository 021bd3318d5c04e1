#include "bdd/internal/node_store.h"

#include "absl/container/inlined_vector.h"
#include "base/internal/live_set.h"

namespace cflobdd::internal::bdd {
namespace {

template <typename Visit>
void ForEachChild(const Node& node, Visit visit) {
  if (node.is_leaf()) return;
  visit(Index(node.low));
  visit(Index(node.high));
}

}  // namespace

NodeStore::NodeStore(Budget& budget) : nodes_(budget), index_(budget) {
  Leaf(0);
  Leaf(1);
}

NodeId NodeStore::Leaf(Value value) {
  const NodeId leaf =
      Hashed({value.is_real() ? Node::kRealLeaf : Node::kIntegerLeaf,
              static_cast<NodeId>(value.bits()),
              static_cast<NodeId>(value.bits() >> 32)});
  all_boolean_ &= leaf <= kTrueNode;
  return leaf;
}

Reached NodeStore::Reachable(absl::Span<const NodeId> roots) const {
  absl::InlinedVector<uint32_t, 1> ids;
  for (NodeId root : roots) ids.push_back(Index(root));
  return {ids, [&](uint32_t id, auto add) { ForEachChild(nodes_[id], add); }};
}

void NodeStore::Collect(RootTable& roots) {
  LiveSet live(nodes_.size());
  live.InsertRange(0, Index(kTrueNode) + 1);
  roots.ForEach([&](Root root) { live.Insert(Index(root)); });
  live.ForEachDescending([&](uint32_t id) {
    ForEachChild(nodes_[id], [&](uint32_t child) { live.Insert(child); });
  });
  live.Seal();
  roots.ForEach([&](Root& root) { root = Root{live.Rank(Index(root))}; });

  index_.Reset(index_.size());
  HashIndex::Filler filler(index_);
  all_boolean_ = true;
  uint32_t kept = 0;
  live.ForEachAscending([&](uint32_t from) {
    const NodeId id{kept++};
    Node& node = nodes_[Index(id)] = nodes_[from];
    node.first_parent = kNoNode;
    if (node.is_leaf()) {
      all_boolean_ &= id <= kTrueNode;
    } else {
      node.low = NodeId{live.Rank(Index(node.low))};
      node.high = NodeId{live.Rank(Index(node.high))};
      const auto adopts = [&](uint32_t child) {
        NodeId& first = nodes_[child].first_parent;
        return first == kNoNode ? first = id : kNoNode;
      };
      if (AskChildren(node, adopts) == id) return;
    }
    filler.Add(Hash(node), Index(id));
  });
  nodes_.resize(kept);
}

void NodeStore::shrink_to_fit() {
  nodes_.shrink_to_fit();
  index_.shrink_to_fit();
}

}  // namespace cflobdd::internal::bdd
