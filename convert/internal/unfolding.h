// A grouping at some place, with a BDD node at each exit, is a BDD node itself:
// the B-connections give a node for each middle, and the A-callee goes on with
// those.
//
// Long arrays of nodes are interned, so each shared list and map is handled
// once for each array that it meets. Short ones stay on the stack, and only the
// node that a B-callee gives for them is remembered.

#ifndef CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_
#define CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_

#include <algorithm>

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
        stack_(target.budget()),
        arrays_(target.budget()),
        keys_(target.budget()),
        results_(target.budget()),
        calls_(target.budget()),
        call_index_(target.budget()) {
    keys_.Reset(0);
  }

  // `leaves` has a node for each exit of the head.
  NodeId Run(GroupingId head, absl::Span<const NodeId> leaves) {
    return Unfold(head, 0, arrays_.Intern(leaves));
  }

 private:
  static constexpr uint32_t kLong = 32;

  // A list at an offset, or a map if the offset is kNone.
  struct Key {
    uint32_t array;
    Variable offset;
    TargetsId targets;

    friend bool operator==(Key, Key) = default;
  };

  // The words of an entry in calls_. The nodes at the callee's exits follow.
  enum Word { kResult, kCallee, kOffset, kTargets };

  Variable MiddleOf(GroupingId grouping, Variable offset) const {
    return offset + decomposition_[store_.shape(store_[grouping].a)].variables;
  }

  NodeId Unfold(GroupingId grouping, Variable offset, TargetsId targets) {
    for (; store_.exits(grouping) >= kLong; grouping = store_[grouping].a) {
      target_.CountWork();
      targets =
          AtMiddles(store_[grouping].list, MiddleOf(grouping, offset), targets);
    }
    const size_t first = stack_.size();
    stack_.append(arrays_[targets]);
    const NodeId node = UnfoldShort(grouping, offset, first);
    stack_.resize(first);
    return node;
  }

  // The nodes at its exits lie on the stack from `first` on. It may push more.
  NodeId UnfoldShort(GroupingId grouping, Variable offset, size_t first) {
    for (; !store_.IsNoDistinction(grouping); grouping = store_[grouping].a) {
      const cfl::StoredGrouping& stored = store_[grouping];
      // This is the zero grouping of a weighted diagram, which reads nothing.
      if (stored.exits == 1 && stack_[first] == kFalseNode) break;
      if (stored.is_leaf()) {
        target_.RequirePosition(offset);
        return branch_(grouping, offset, stack_[first],
                       stack_[first + stored.exits - 1]);
      }
      const absl::Span<const Connection> list = store_[stored.list];
      const Variable middle = MiddleOf(grouping, offset);
      target_.CountWork(std::min<size_t>(list.size(), kLong));
      if (list.size() >= kLong) {
        const TargetsId targets =
            arrays_.Intern({&stack_[first], stored.exits});
        return Unfold(stored.a, offset,
                      AtMiddles(stored.list, middle, targets));
      }
      const size_t middles = stack_.size();
      for (Connection c : list) {
        const size_t at_exits = stack_.size();
        for (uint32_t exit : store_[c.map])
          stack_.push_back(stack_[first + exit]);
        Call(c.callee, middle, at_exits);
      }
      first = middles;
    }
    return stack_[first];
  }

  // Puts a B-callee's node on the stack, in place of those at its exits.
  [[gnu::always_inline]] void Call(GroupingId callee, Variable offset,
                                   size_t first) {
    if (store_.IsNoDistinction(callee)) return;
    const NodeId node = decomposition_[store_.shape(callee)].variables <= 2
                            ? UnfoldShort(callee, offset, first)
                            : RememberedCall(callee, offset, first);
    stack_.resize(first + 1);
    stack_[first] = node;
  }

  NodeId RememberedCall(GroupingId callee, Variable offset, size_t first) {
    const size_t exits = stack_.size() - first, place = calls_.size();
    uint64_t hash = Mix(0, Pack(Index(callee), offset));
    for (size_t i = 0; i < exits; ++i)
      hash = Mix(hash, Index(stack_[first + i]));
    if (place + kTargets + exits >= kNone) StopOutOfIds();
    const uint32_t found = call_index_.FindOrAdd(
        FinishHash(hash),
        [&](uint32_t other) {
          const NodeId* call = &calls_[other];
          return call[kCallee] == NodeId{Index(callee)} &&
                 call[kOffset] == NodeId{offset} &&
                 SameItems<NodeId>(call + kTargets, {&stack_[first], exits});
        },
        [&] {
          calls_.append({kFalseNode, NodeId{Index(callee)}, NodeId{offset}});
          calls_.append({&stack_[first], exits});
          return place;
        });
    if (found != place) return calls_[found + kResult];
    const NodeId node = UnfoldShort(callee, offset, first);
    return calls_[place + kResult] = node;
  }

  TargetsId AtMiddles(ListId list, Variable offset, TargetsId targets) {
    return Remembered({Index(list), offset, targets}, [&] {
      for (Connection c : store_[list]) {
        if (store_[c.map].size() >= kLong) {
          const NodeId node =
              Unfold(c.callee, offset, AtCalleeExits(c.map, targets));
          stack_.push_back(node);
          continue;
        }
        const size_t first = stack_.size();
        PushTargets(c.map, targets);
        Call(c.callee, offset, first);
      }
    });
  }

  TargetsId AtCalleeExits(MapId map, TargetsId targets) {
    return Remembered({Index(map), kNone, targets},
                      [&] { PushTargets(map, targets); });
  }

  void PushTargets(MapId map, TargetsId targets) {
    for (uint32_t exit : store_[map])
      stack_.push_back(arrays_.at(targets, exit));
  }

  // The array that `push` leaves on the stack.
  template <typename Push>
  TargetsId Remembered(Key key, Push push) {
    const uint32_t number = keys_.Number(key);
    if (number < results_.size()) return results_[number];
    results_.push_back({});
    const size_t first = stack_.size();
    push();
    target_.CountWork(stack_.size() - first);
    results_[number] = arrays_.Intern({&stack_[first], stack_.size() - first});
    stack_.resize(first);
    return results_[number];
  }

  const Decomposition& decomposition_;
  const GroupingStore& store_;
  EngineBase& target_;
  Branch branch_;
  Buffer<NodeId> stack_;
  ArrayTable<TargetsId, NodeId> arrays_;
  HashNumbering<Key> keys_;
  Buffer<TargetsId> results_;
  Buffer<NodeId> calls_;
  HashIndex call_index_;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_UNFOLDING_H_
