// Every operation that builds a BDD is the same descent: settle the trivial
// cases, look in the cache, split the operands on their first variable, solve
// both halves, and join the results. An operation supplies what differs:
//
//   using Task = std::array<NodeId, 2 or 3>;  // The operands.
//   uint32_t tag;                             // Not 0. Names it in the cache.
//   NodeId Settle(Task&);  // The result if it is trivial, else kNoNode. May
//                          // rewrite the task into an equivalent one.
//
// and it may replace the defaults of Operation below. The descent recurses,
// which is fastest, and goes on with a stack of its own when it gets deep.

#ifndef CFLOBDD_BDD_INTERNAL_DESCENT_H_
#define CFLOBDD_BDD_INTERNAL_DESCENT_H_

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/internal/buffer.h"
#include "bdd/internal/engine.h"

namespace cflobdd::internal::bdd {

template <size_t kOperands>
struct Operation {
  using Task = std::array<NodeId, kOperands>;

  struct Halves {
    Variable variable;
    Task low;
    Task high;
  };

  // Splits the first `kCount` operands, and passes the others on.
  template <size_t kCount = kOperands>
  Halves Split(const Task& task) const {
    Halves halves = {kNone, task, task};
#pragma GCC unroll 3
    for (size_t i = 0; i < kCount; ++i) {
      halves.variable =
          std::min(halves.variable, engine.nodes()[task[i]].variable);
    }
#pragma GCC unroll 3
    for (size_t i = 0; i < kCount; ++i) {
      const Node& node = engine.nodes()[task[i]];
      if (node.variable == halves.variable) {
        halves.low[i] = node.low;
        halves.high[i] = node.high;
      }
    }
    return halves;
  }

  // Whether the low half's result is the whole task's. An operation that takes
  // `low` by reference may change it.
  bool Decides(const Task& /*task*/, Variable /*variable*/,
               NodeId /*low*/) const {
    return false;
  }

  [[gnu::always_inline]] NodeId Join(const Task& /*task*/, Variable variable,
                                     NodeId low, NodeId high) const {
    return engine.nodes().Branch(variable, low, high);
  }

  BddEngine& engine;
  uint32_t tag;
};

template <typename Op>
class Descent {
 public:
  using Task = typename Op::Task;

  explicit Descent(Op op) : op_(op) {}

  NodeId Solve(Task task) {
    const NodeId settled = op_.Settle(task);
    return settled != kNoNode ? settled : Recurse(task, 0);
  }

 private:
  static constexpr size_t kOperands = std::tuple_size_v<Task>;
  static constexpr int kDeepestRecursion = 1000;

  auto& cache() const { return op_.engine.template cache<kOperands>(); }

  std::array<uint32_t, kOperands + 1> Key(const Task& task) const {
    if constexpr (kOperands == 2) {
      return {Index(task[0]), Index(task[1]), op_.tag};
    } else {
      return {Index(task[0]), Index(task[1]), Index(task[2]), op_.tag};
    }
  }

  // Starts the memory accesses that solving a task begins with.
  [[gnu::always_inline]] void Prefetch(const Task& task) const {
    cache().Prefetch(Key(task));
#pragma GCC unroll 3
    for (NodeId node : task) __builtin_prefetch(&op_.engine.nodes()[node]);
  }

  // Solves a task that Settle could not.
  [[gnu::always_inline]] NodeId Recurse(const Task& task, int depth) {
    if (const NodeId* known = cache().Find(Key(task))) return *known;
    if constexpr (kOperands == 2) {
      return Compute(depth, task[0], task[1]);
    } else {
      return Compute(depth, task[0], task[1], task[2]);
    }
  }

  // The operands come one by one, which keeps them in registers.
  template <typename... Operands>
  NodeId Compute(int depth, Operands... operands) {
    const Task task = {operands...};
    if (depth == kDeepestRecursion) [[unlikely]]
      return Iterate(task);
    op_.engine.CountWork();
    auto [variable, low_task, high_task] = op_.Split(task);
    NodeId low = op_.Settle(low_task);
    NodeId high = op_.Settle(high_task);
    if (high == kNoNode) Prefetch(high_task);
    if (low == kNoNode) {
      Prefetch(low_task);
      low = Recurse(low_task, depth + 1);
    }
    NodeId result = low;
    if (!op_.Decides(task, variable, result)) {
      if (high == kNoNode) high = Recurse(high_task, depth + 1);
      result = op_.Join(task, variable, low, high);
    }
    cache().Insert(Key(task), result);
    return result;
  }

  [[gnu::noinline]] NodeId Iterate(Task task) {
    struct Frame {
      Task task;
      Task high_task;
      Variable variable;
      NodeId low;
    };
    Buffer<Frame> stack(op_.engine.budget());
    while (true) {
      NodeId result = op_.Settle(task);
      if (result == kNoNode) {
        if (const NodeId* known = cache().Find(Key(task))) result = *known;
      }
      if (result == kNoNode) {
        op_.engine.CountWork();
        const auto halves = op_.Split(task);
        stack.push_back({task, halves.high, halves.variable, kNoNode});
        task = halves.low;
        continue;
      }
      // Hand the result up, as far as a frame whose high half is still open.
      for (; !stack.empty(); stack.pop_back()) {
        Frame& frame = stack.back();
        if (frame.low != kNoNode) {
          result = op_.Join(frame.task, frame.variable, frame.low, result);
        } else if (!op_.Decides(frame.task, frame.variable, result)) {
          frame.low = result;
          task = frame.high_task;
          break;
        }
        cache().Insert(Key(frame.task), result);
      }
      if (stack.empty()) return result;
    }
  }

  Op op_;
};

template <typename Op>
NodeId Descend(Op op, typename Op::Task task) {
  return Descent<Op>(op).Solve(task);
}

}  // namespace cflobdd::internal::bdd

#endif  // CFLOBDD_BDD_INTERNAL_DESCENT_H_
