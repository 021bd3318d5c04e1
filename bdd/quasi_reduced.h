// The paper's BDD: the quasi-reduced form, in which every path reads every
// variable and no two nodes at one depth have the same residual function.

#ifndef CFLOBDD_BDD_QUASI_REDUCED_H_
#define CFLOBDD_BDD_QUASI_REDUCED_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "bdd/bdd.h"

namespace cflobdd {
namespace internal::bdd {
struct Layers;
}  // namespace internal::bdd

// The paper's D(d), the number of nodes at each depth, run-length encoded.
class WidthProfile {
 public:
  struct Run {
    uint64_t first_depth;
    uint64_t depths;
    uint64_t width;

    friend bool operator==(const Run&, const Run&) = default;
  };

  // Adds this many depths of one width at the bottom.
  void Append(uint64_t depths, uint64_t width);

  // Neighbouring runs differ in width.
  const std::vector<Run>& runs() const { return runs_; }
  // One more than the number of variables: the last depth holds the leaves.
  uint64_t depths() const;
  // The run that holds a depth. Requires depth < depths().
  const Run& RunAt(uint64_t depth) const;
  uint64_t width(uint64_t depth) const { return RunAt(depth).width; }
  // The paper's |B|.
  uint64_t nodes() const;

  friend bool operator==(const WidthProfile&, const WidthProfile&) = default;

 private:
  std::vector<Run> runs_;
};

// The successors of a node, as indices among the nodes one depth down.
struct Children {
  uint32_t low;
  uint32_t high;

  friend bool operator==(Children, Children) = default;
};

// An immutable quasi-reduced BDD, cheap to copy. A node is a depth and an
// index, and the nodes at one depth are in the order of their leftmost paths. A
// depth whose variable the function ignores takes no storage: node i leads to
// node i. Depths are a manager's positions, whatever its order puts there.
class QuasiReducedBdd {
 public:
  // The nodes at one depth whose variable the function depends on.
  struct Layer {
    Variable depth;
    absl::Span<const Children> nodes;
  };

  // The form over all that the manager's decomposition spans, padding included.
  // It costs the nodes at the depths whose variables the function depends on.
  static absl::StatusOr<QuasiReducedBdd> FromBdd(const Bdd& bdd);

  // The reduced BDD, in linear time. Fails unless the manager has the variables
  // that it depends on.
  Bdd ToBdd(const BddManager& manager) const;

  // The depth of the leaves, padding included.
  Variable variables() const;
  // Ascending by depth.
  absl::Span<const Layer> layers() const;
  // The values of the leaves, which lie at depth variables().
  absl::Span<const Value> values() const;
  // How many nodes each depth has.
  const WidthProfile& widths() const;
  // The successors of one node. Requires depth < variables() and index <
  // widths().width(depth).
  Children children(Variable depth, uint32_t index) const;

  // The value on an assignment, in one step for each layer.
  Value Evaluate(absl::FunctionRef<bool(Variable)> assignment) const;

  // Counts over `declared` variables, which must include all that the function
  // depends on; the others are padding.
  absl::StatusOr<mpz_class> CountModels(Variable declared) const;
  absl::StatusOr<double> Log2Models(Variable declared) const;

  // Whether the two are the same function of the same variables.
  bool operator==(const QuasiReducedBdd& other) const;

 private:
  friend class LayerBuilder;
  friend internal::bdd::Layers;
  explicit QuasiReducedBdd(std::shared_ptr<const internal::bdd::Layers> layers)
      : layers_(std::move(layers)) {}

  std::shared_ptr<const internal::bdd::Layers> layers_;
};

// Builds a quasi-reduced BDD layer by layer from the root. The layers may hold
// equal or unreachable nodes in any order; the result is canonical.
//
//   LayerBuilder builder(2);  // x0 & x1
//   builder.AddLayer(0, 1, [](uint32_t) { return Children{0, 1}; });
//   builder.AddLayer(1, 2, [](uint32_t i) { return Children{0, i}; });
//   absl::StatusOr<QuasiReducedBdd> bdd = std::move(builder).Finish({0, 1});
class LayerBuilder {
 public:
  // For a BDD whose leaves lie at the depth `variables`.
  explicit LayerBuilder(Variable variables,
                        std::shared_ptr<Budget> budget = nullptr);
  LayerBuilder(LayerBuilder&&) noexcept;
  ~LayerBuilder();

  // Adds `width` nodes that read the variable `depth`, below all earlier
  // layers. Children index the next layer, or the values after the last one.
  // The root is node 0 of the first layer. After an error this does nothing.
  void AddLayer(Variable depth, uint32_t width,
                absl::FunctionRef<Children(uint32_t)> children);

  // The first error so far, which Finish also returns.
  const absl::Status& status() const { return status_; }

  // Adds the leaves and reduces the layers, in linear time. Fails if a child
  // lies past the next layer.
  absl::StatusOr<QuasiReducedBdd> Finish(absl::Span<const Value> values) &&;

 private:
  std::unique_ptr<internal::bdd::Layers> layers_;
  absl::Status status_;
};

struct BddSize {
  // Of the quasi-reduced form, padding included; widths.nodes() is |B|.
  WidthProfile widths;
  // Nodes and leaves of the reduced BDD.
  uint64_t reduced_nodes = 0;
  // What a manager holds for those, without its hash table.
  uint64_t stored_bytes = 0;
};

// Counts a BDD in both forms, without building the other one. The time is about
// linear in its nodes. Fails if the handle has, or at a limit of the budget.
absl::StatusOr<BddSize> SizeOf(const Bdd& bdd);
BddSize SizeOf(const QuasiReducedBdd& bdd);

// Several reduced BDDs together, with a shared node counted once. They have no
// common quasi-reduced form, so `widths` is empty.
absl::StatusOr<BddSize> SizeOf(absl::Span<const Bdd> functions);

}  // namespace cflobdd

#endif  // CFLOBDD_BDD_QUASI_REDUCED_H_
