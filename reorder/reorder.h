// Other variable orders for one function, and searches for good ones.
// dynamic.h reorders a whole manager.
// docs/orders.md describes the algorithms.
//
// In every call, `bdd` spans the positions of options.grammar.Over(variables).
// The first `variables` of them are the function's, and the rest are padding.
// A result depends on the arguments alone, never on the machine or the budget:
// a budget that runs out is an error.

#ifndef CFLOBDD_REORDER_REORDER_H_
#define CFLOBDD_REORDER_REORDER_H_

#include <cstdint>
#include <memory>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "base/budget.h"
#include "base/decomposition.h"
#include "base/order.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd {

// The fields of a PaperSize, and CflobddSize::stored_bytes.
enum class SizeMeasure { kGroupings, kVertices, kEdges, kBytes };

// Reads "groupings", "vertices", "edges" or "bytes", and the other way round.
absl::StatusOr<SizeMeasure> ParseSizeMeasure(absl::string_view name);
absl::string_view SizeMeasureName(SizeMeasure measure);

inline constexpr uint64_t kDefaultSiftSteps = 100'000'000;

// The exhaustive searches refuse more variables than this.
inline constexpr Variable kMaxExhaustiveVariables = 8;
// BestCflobddOrder also refuses more positions than this, padding included.
inline constexpr Variable kMaxExhaustiveSpan = 9;

// What SiftCflobdd may move. The last two show what each gains by itself.
enum class Moves {
  kAll,
  // The padding stays last.
  kVariables,
  // The variables keep the sequence that SiftBdd gives them.
  kPadding,
};

struct SearchOptions {
  Grammar grammar;
  // Without one there is no limit.
  std::shared_ptr<Budget> budget;
  // What the searches for a small CFLOBDD minimise.
  SizeMeasure measure = SizeMeasure::kEdges;
  // The work that SiftCflobdd may do. A step is about one BDD node or one
  // B-connection visited.
  uint64_t steps = kDefaultSiftSteps;
  Moves moves = Moves::kAll;
  // Unless this is null, SiftCflobdd says here whether the steps cut it short.
  // More steps may then give a smaller CFLOBDD.
  bool* ran_out_of_steps = nullptr;
};

struct Reordered {
  // In terms of the given BDD's positions, and without padding at the end.
  Order order;
  // The same function in that order, over the same span.
  QuasiReducedBdd bdd;
};

// The function in a given order, which may place padding but must fit the span.
// It takes a swap of two layers for each pair of variables that change sides.
absl::StatusOr<Reordered> Reorder(const QuasiReducedBdd& bdd,
                                  Variable variables, const Order& order,
                                  const SearchOptions& options = {});

// Sifts by adjacent swaps until |B| stops falling. Padding stays last. A round
// takes up to n² swaps for n variables.
absl::StatusOr<Reordered> SiftBdd(const QuasiReducedBdd& bdd,
                                  Variable variables,
                                  const SearchOptions& options = {});

// Searches for a small CFLOBDD until no move helps or the steps are spent. It
// may move the padding. It never returns a worse order than the given one, or
// with Moves::kPadding than that of SiftBdd.
absl::StatusOr<Reordered> SiftCflobdd(const QuasiReducedBdd& bdd,
                                      Variable variables,
                                      const SearchOptions& options = {});

// Searches for an order in which the CFLOBDDs of several functions are small
// together. It starts from the order of their manager, which should suit the
// BDDs, and is never worse than that. It may move the padding, whatever
// `options.moves` says. The manager stays as it is, and its grammar and budget
// play no part. There must be at least one function.
absl::StatusOr<Order> SiftCflobdds(absl::Span<const Bdd> functions,
                                   const SearchOptions& options = {});

// An order with the least |B| of all that have the padding last. The time is
// exponential in the variables.
absl::StatusOr<Reordered> BestBddOrder(const QuasiReducedBdd& bdd,
                                       Variable variables,
                                       const SearchOptions& options = {});

// An order with the smallest CFLOBDD of all, wherever the padding lies. It
// tries every placement.
absl::StatusOr<Reordered> BestCflobddOrder(const QuasiReducedBdd& bdd,
                                           Variable variables,
                                           const SearchOptions& options = {});

// One of those searches for a single function, as --order and Python name it.
struct NamedSearch {
  const char* name;
  absl::StatusOr<Reordered> (*run)(const QuasiReducedBdd&, Variable,
                                   const SearchOptions&);
  Moves moves = Moves::kAll;
  // Whether it heeds SearchOptions::measure, and SearchOptions::steps.
  bool minimizes = false;
  bool counts_steps = false;
  // Whether it starts with the padding where a given order has it, so that it
  // never ends worse off. The others start with the padding last.
  bool keeps_padding = false;
};

absl::Span<const NamedSearch> NamedSearches();

}  // namespace cflobdd

#endif  // CFLOBDD_REORDER_REORDER_H_
