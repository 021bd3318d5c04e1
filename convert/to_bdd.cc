// A grouping at some place, with a BDD node at each exit, is a BDD node itself:
// the B-connections give a node for each middle, and the A-callee goes on with
// those. The arrays of nodes are interned, so each shared list and map is
// handled once for each array that it meets.

#include "base/internal/array_table.h"
#include "base/internal/numbering.h"
#include "bdd/internal/engine.h"
#include "cflobdd/internal/engine.h"
#include "convert/convert.h"

namespace cflobdd::internal {
namespace {

enum class TargetsId : uint32_t {};

class Unfolding {
 public:
  Unfolding(const CflobddEngine& source, BddEngine& target)
      : source_(source),
        store_(source.store()),
        target_(target),
        arrays_(target.budget()),
        keys_(target.budget()),
        results_(target.budget()) {
    keys_.Reset(0);
  }

  NodeId Run(Root f) {
    Buffer<NodeId> leaves(target_.budget());
    for (PackedValue packed : store_[TupleOf(f)])
      leaves.push_back(target_.nodes().Leaf(packed.value()));
    return Unfold(HeadOf(f), 0, arrays_.Intern(leaves));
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
      target_.Step();
      if (grouping == kFork) {
        target_.RequireVariable(offset);
        return target_.nodes().Branch(offset, arrays_.at(targets, 0),
                                      arrays_.at(targets, 1));
      }
      const Variable middle =
          offset + source_.parts(store_.shape(store_[grouping].a)).variables;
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
    target_.Step(nodes.size());
    return results_[number] = arrays_.Intern(nodes);
  }

  const CflobddEngine& source_;
  const GroupingStore& store_;
  BddEngine& target_;
  ArrayTable<TargetsId, NodeId> arrays_;
  HashNumbering<Key> keys_;
  Buffer<TargetsId> results_;
};

}  // namespace
}  // namespace cflobdd::internal

namespace cflobdd {

Bdd ToBdd(const Cflobdd& function, const BddManager& manager) {
  using internal::Access;
  if (!function.ok()) return Bdd(function.status());
  return Access::Build(manager, [&](internal::BddEngine& engine) {
    return RootOf(internal::Unfolding(Access::EngineOf(function), engine)
                      .Run(Access::RootOf(function)));
  });
}

}  // namespace cflobdd
