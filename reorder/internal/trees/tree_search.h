// Searches for a tree by simulated annealing: it makes random moves, keeps
// those that gain, and at first also those that lose a little.
//
// Good trees repeat a few shapes, so that their spans share groupings, and no
// small move leads from one such pattern to another. So several starts race.
// Each is annealed, the worse half drops out, and the others go on for twice as
// long.
//
// tests/reorder/trees_test.cc tests it.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_TREE_SEARCH_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_TREE_SEARCH_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.h"
#include "reorder/internal/trees/rejoin.h"

namespace cflobdd::internal::reorder {

class TreeSearch {
 public:
  struct Candidate {
    Tree tree;
    TreeCost cost;
  };

  // `steps` is for all calls together.
  TreeSearch(const BddGraph& graph, Variable positions, SizeMeasure measure,
             uint64_t steps, Budget& budget);

  // Measures a tree, which may span more positions, and lets it start in the
  // race. Gives nothing if that takes too many steps.
  std::optional<TreeCost> AddStart(const Tree& tree);
  // Trees that repeat a short shape, and the best one without sharing.
  void AddUsualStarts();

  // The best tree over just the positions. Nothing if there is no start.
  std::optional<Candidate> Race(bool only_best);
  bool ran_out_of_steps() const { return ran_out_; }

 private:
  // Runs the work with at most so many of the steps that are left.
  template <typename Work>
  auto Within(uint64_t steps, Work work);
  bool Take(const Tree& tree, uint64_t steps);
  void Anneal(Candidate& best, uint64_t moves);
  void Move(uint64_t heat);
  void ForgetIfLarge();

  const Variable positions_;
  const uint64_t steps_;
  Effort effort_;
  SpanCosts costs_;
  TreeTally tally_;
  Rejoiner rejoiner_;
  Random random_{0};
  std::vector<Candidate> candidates_;
  uint64_t steps_to_measure_ = 1;  // The most that a start has taken.
  size_t most_bytes_;
  bool ran_out_ = false;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_TREE_SEARCH_H_
