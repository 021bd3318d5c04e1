// A quasi-reduced BDD whose variables can be moved.
//
// Only the variables that the function depends on have a layer, and each layer
// knows its position. So moving a variable past unused ones changes one number.
// Moving it past another layer is an adjacent swap, which rewrites those two
// layers and leaves the indices of the nodes above and below them as they are.

#ifndef CFLOBDD_REORDER_INTERNAL_MOVABLE_BDD_H_
#define CFLOBDD_REORDER_INTERNAL_MOVABLE_BDD_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/numbering.h"
#include "base/internal/stop.h"
#include "bdd/quasi_reduced.h"
#include "reorder/internal/effort.h"

namespace cflobdd::internal::reorder {

// The numbers from `begin` up to but not including `end`.
struct Interval {
  void Include(uint32_t number) {
    begin = std::min(begin, number);
    end = std::max(end, number + 1);
  }
  bool Meets(Interval other) const {
    return begin < other.end && other.begin < end;
  }

  uint32_t begin = kNone;
  uint32_t end = 0;
};

// Names a variable of the function by its layer in the BDD first given.
enum class SupportId : uint32_t {};

class MovableBdd {
 public:
  MovableBdd(const QuasiReducedBdd& bdd, Effort& effort);
  MovableBdd(const MovableBdd& other);

  Effort& effort() const { return effort_; }

  // Layers are numbered from the root down.
  uint32_t layers() const { return layers_.size(); }
  SupportId variable(uint32_t layer) const { return layers_[layer].variable; }
  Variable position(uint32_t layer) const { return layers_[layer].position; }
  absl::Span<const Children> nodes(uint32_t layer) const {
    return layers_[layer].nodes;
  }
  // At layers() this is the number of leaves.
  uint32_t width(uint32_t layer) const {
    return layer == layers() ? leaves_ : nodes(layer).size();
  }
  // The nodes of all layers together.
  uint64_t size() const { return size_; }

  uint32_t LayerOf(SupportId variable) const {
    return layer_of_[Index(variable)];
  }
  // The first layer at this position or after it, or else layers().
  uint32_t LayerFrom(Variable position) const;

  // Exchanges the variables of this layer and the next. The positions stay.
  void Swap(uint32_t layer);
  // Takes a variable to a layer by swaps.
  void Move(SupportId variable, uint32_t layer);
  // The positions must ascend again before they are next read.
  void SetPosition(uint32_t layer, Variable position);
  // Gives the layers the positions from `first` on, without gaps.
  void Pack(Variable first);
  // Takes the variable at each of these positions to its target, which must not
  // pass a layer outside them. Gives up half way, and returns false, if size()
  // passes `max_size`.
  bool Permute(Interval positions, absl::FunctionRef<Variable(Variable)> target,
               uint64_t max_size = kUnlimited);

  // Restore goes back to the last Save. Both copy only the layers that changed.
  void Save();
  void Restore();

  // Covers the positions whose layer has changed, come or gone since the last
  // call of ForgetTouched.
  Interval touched() const { return touched_; }
  void ForgetTouched() { touched_ = {}; }

 private:
  struct Layer {
    explicit Layer(Budget& budget) : nodes(budget) {}
    void CopyFrom(const Layer& other);

    SupportId variable{};
    Variable position = 0;
    Buffer<Children> nodes;
  };

  MovableBdd(uint32_t layers, uint32_t leaves, Effort& effort);
  void AddEmptyLayers(uint32_t count, std::vector<Layer>& layers);
  void Touch(uint32_t layer);

  Effort& effort_;
  MemoryCharge charge_;
  std::vector<Layer> layers_;
  std::vector<Layer> saved_;  // Empty before the first Save.
  Buffer<uint32_t> layer_of_;
  uint32_t leaves_;
  uint64_t size_ = 0;
  Interval unsaved_;  // Of layers.
  Interval touched_;  // Of positions.
  PairNumbering lower_nodes_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_MOVABLE_BDD_H_
