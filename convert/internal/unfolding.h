// A grouping at some place, with a BDD node at each exit, is a BDD node itself:
// the B-connections give a node for each middle, and the A-callee goes on with
// those. The arrays of nodes are interned, so each shared list and map is
// handled once for each array that it meets.

#ifndef CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_
#define CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_

#include "base/internal/array_table.h"
#include "base/internal/numbering.h"
#include "bdd/internal/node_store.h"
#include "cflobdd/internal/grouping_store.h"

namespace cflobdd::internal::convert {

using bdd::kFalseNode;
using bdd::NodeId;
using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::ListId;
using cfl::MapId;

enum class TargetsId : uint32_t {};

// branch(leaf, variable, low, high) makes the node for a grouping of level 0,
// from the nodes behind its two branches.
template <typename Branch>
class Unfolding {
 public:
  Unfolding(const Decomposition& decomposition, const GroupingStore& store,
            EngineBase& target, Branch branch)
      : decomposition_(decomposition),
        store_(store),
        target_(target),
        branch_(branch),
        arrays_(target.budget()),
        keys_(target.budget()),
        results_(target.budget()) {
    keys_.Reset(0);
  }

  // `leaves` has a node for each exit of the head.
  NodeId Run(GroupingId head, absl::Span<const NodeId> leaves) {
    return Unfold(head, 0, arrays_.Intern(leaves));
  }

 private:
  // A list at an offset, or a map if the offset is kNone.
  struct Key {
    uint32_t array;
    Variable offset;
    TargetsId targets;

    friend bool operator==(Key, Key) = default;
  };

  NodeId Unfold(GroupingId grouping, Variable offset, TargetsId targets) {
    for (; !store_.IsNoDistinction(grouping); grouping = store_[grouping].a) {
      target_.CountWork();
      const absl::Span<const NodeId> nodes = arrays_[targets];
      // This is the zero grouping of a weighted diagram, which reads nothing.
      if (nodes.size() == 1 && nodes[0] == kFalseNode) break;
      if (store_[grouping].is_leaf()) {
        target_.RequirePosition(offset);
        return branch_(grouping, offset, nodes.front(), nodes.back());
      }
      const Variable middle =
          offset + decomposition_[store_.shape(store_[grouping].a)].variables;
      targets = AtMiddles(store_[grouping].list, middle, targets);
    }
    return arrays_.at(targets, 0);
  }

  TargetsId AtMiddles(ListId list, Variable offset, TargetsId targets) {
    return Remembered(
        {Index(list), offset, targets}, [&](Buffer<NodeId>& nodes) {
          for (Connection c : store_[list])
            nodes.push_back(
                Unfold(c.callee, offset, AtCalleeExits(c.map, targets)));
        });
  }

  TargetsId AtCalleeExits(MapId map, TargetsId targets) {
    return Remembered({Index(map), kNone, targets}, [&](Buffer<NodeId>& nodes) {
      for (uint32_t exit : store_[map])
        nodes.push_back(arrays_.at(targets, exit));
    });
  }

  template <typename Fill>
  TargetsId Remembered(Key key, Fill fill) {
    const uint32_t number = keys_.Number(key);
    if (number < results_.size()) return results_[number];
    results_.push_back({});
    Buffer<NodeId> nodes(target_.budget());
    fill(nodes);
    target_.CountWork(nodes.size());
    return results_[number] = arrays_.Intern(nodes);
  }

  const Decomposition& decomposition_;
  const GroupingStore& store_;
  EngineBase& target_;
  Branch branch_;
  ArrayTable<TargetsId, NodeId> arrays_;
  HashNumbering<Key> keys_;
  Buffer<TargetsId> results_;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_
