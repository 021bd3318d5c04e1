// Hash-consed BDD nodes in one flat array, each after its children.
//
// Before a node is made, the store must find out whether it exists already. A
// hash table can tell, but looking there usually misses the processor's cache.
// So each node remembers its first parent. Most nodes have only one, and were
// made just before it, so looking a parent up rarely needs the hash table.

#ifndef CFLOBDD_BDD_INTERNAL_NODE_STORE_H_
#define CFLOBDD_BDD_INTERNAL_NODE_STORE_H_

#include <algorithm>
#include <cstdint>

#include "base/internal/buffer.h"
#include "base/internal/engine.h"
#include "base/internal/hash_index.h"
#include "base/internal/reached.h"
#include "base/value.h"
#include "base/variable.h"

namespace cflobdd::internal::bdd {

enum class NodeId : uint32_t {};

inline constexpr NodeId kFalseNode{0};
inline constexpr NodeId kTrueNode{1};
inline constexpr NodeId kNoNode{kNone};

inline NodeId NodeOf(Root root) { return static_cast<NodeId>(root); }
inline Root RootOf(NodeId node) { return static_cast<Root>(node); }

struct Node {
  // A leaf has one of these in place of a variable, and its value's bits in
  // place of children.
  static constexpr Variable kIntegerLeaf = kNone - 1;
  static constexpr Variable kRealLeaf = kNone;

  Variable variable;
  NodeId low;
  NodeId high;
  NodeId first_parent = kNoNode;

  bool is_leaf() const { return variable >= kIntegerLeaf; }
  Value value() const {
    return Value::FromBits(variable == kRealLeaf,
                           Pack(Index(high), Index(low)));
  }
  bool SameAs(const Node& other) const {
    return variable == other.variable && low == other.low && high == other.high;
  }
};

class NodeStore {
 public:
  explicit NodeStore(Budget& budget);

  // The reference is valid until the next node is made.
  const Node& operator[](NodeId id) const { return nodes_[Index(id)]; }
  size_t size() const { return nodes_.size(); }
  size_t bytes() const { return nodes_.bytes(); }
  // Whether every leaf is the integer 0 or 1.
  bool all_boolean() const { return all_boolean_; }

  NodeId Leaf(Value value);

  // The function that is `high` if the variable is 1, else `low`. Both must
  // read only later variables.
  [[gnu::always_inline]] NodeId Branch(Variable variable, NodeId low,
                                       NodeId high) {
    if (low == high) return low;
    const Node node = {variable, low, high};
    const NodeId id = AskChildren(
        node, [&](uint32_t child) __attribute__((always_inline)) {
          const NodeId first = nodes_[child].first_parent;
          if (first != kNoNode)
            return (*this)[first].SameAs(node) ? first : kNoNode;
          const NodeId added = Append(node);
          return nodes_[child].first_parent = added;
        });
    return id != kNoNode ? id : Hashed(node);
  }

  Reached Reachable(absl::Span<const NodeId> roots) const;

  // Keeps what the roots reach, and moves the roots along.
  void Collect(RootTable& roots);
  void shrink_to_fit();

 private:
  // An older child is tried only if it is this near, and so in the cache.
  static constexpr uint32_t kNear = 1024;

  static uint32_t Hash(const Node& node) {
    return FinishHash(Mix(node.variable * uint64_t{0xc2b2ae3d27d4eb4f},
                          Pack(Index(node.high), Index(node.low))));
  }

  NodeId Append(const Node& node) {
    if (nodes_.size() == kNone) [[unlikely]]
      StopOutOfIds();
    nodes_.push_back(node);
    return static_cast<NodeId>(nodes_.size() - 1);
  }

  // The rule for where a node is remembered: its younger child is asked first,
  // and then the older one. `ask` gives the node's id if the child has it, or
  // takes it, as its first parent. After kNoNode the node is for the hash
  // table.
  template <typename Ask>
  [[gnu::always_inline]] static NodeId AskChildren(const Node& node, Ask ask) {
    const auto [older, younger] =
        std::minmax({Index(node.low), Index(node.high)});
    const NodeId id = ask(younger);
    return id != kNoNode || younger - older > kNear ? id : ask(older);
  }

  NodeId Hashed(const Node& node) {
    return NodeId{index_.FindOrAdd(
        Hash(node), [&](uint32_t id) { return nodes_[id].SameAs(node); },
        [&] { return Index(Append(node)); })};
  }

  Buffer<Node> nodes_;
  HashIndex index_;
  bool all_boolean_ = true;
};

}  // namespace cflobdd::internal::bdd

#endif  // CFLOBDD_BDD_INTERNAL_NODE_STORE_H_
