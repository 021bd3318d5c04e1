// Canonical multi-terminal CFLOBDDs. base/diagram.h has their operations,
// cflobdd/grouping.h shows their structure, and cflobdd/mock.h builds one from
// its parts.
//
// A grouping takes 18 bytes, a B-connection 8 and a return edge 4. Equal lists
// of B-connections are stored once, and so are equal return maps. A cache entry
// takes 12 to 40 bytes.

#ifndef CFLOBDD_CFLOBDD_CFLOBDD_H_
#define CFLOBDD_CFLOBDD_CFLOBDD_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/diagram.h"

namespace cflobdd {
namespace internal::cfl {
class CflobddEngine;
}  // namespace internal::cfl

using CflobddManager = Manager<internal::cfl::CflobddEngine>;
using Cflobdd = Diagram<internal::cfl::CflobddEngine>;

extern template class Manager<internal::cfl::CflobddEngine>;
extern template class Diagram<internal::cfl::CflobddEngine>;
extern template class CubeEnumerator<internal::cfl::CflobddEngine>;

static_assert(DiagramManager<CflobddManager>);

// The paper's three measures. Vertices and edges are counted for each grouping
// of level 1 and up, however its storage is shared.
struct PaperSize {
  mpz_class groupings;
  // An entry, the middles and the exits.
  mpz_class vertices;
  // Call edges, A-return edges and B-return edges, but no value edges.
  mpz_class edges;

  friend bool operator==(const PaperSize&, const PaperSize&) = default;
};

struct CflobddSize {
  PaperSize total;
  std::vector<PaperSize> levels;  // From level 0 up.
  // What a manager holds for the diagram, each shared array once, without its
  // hash tables.
  uint64_t stored_bytes = 0;
  // The edges as the package of Sistla, Chaudhuri and Reps counts them: 2 for
  // each A- or B-connection, each distinct return map once by its length, and
  // each distinct tuple of values once by its length.
  mpz_class shared_edges;
};

// Counts the diagram exactly, in time linear in what is stored, however many
// edges that stands for. Fails if the handle has, or at a limit of the budget.
absl::StatusOr<CflobddSize> SizeOf(const Cflobdd& function);

// The size of several functions together. A shared grouping counts once.
absl::StatusOr<CflobddSize> SizeOf(absl::Span<const Cflobdd> functions);

// A finite automaton that reads the variables 0, 1, 2 and so on, from state 0.
struct Automaton {
  // `next` is given the variable's index modulo this. A short period and few
  // states make a CFLOBDD whose size is logarithmic in the number of variables.
  Variable period = 1;
  // It reads this many variables, or by default all of the manager's.
  std::optional<Variable> variables;
  // These only refer to their functions. So write a lambda here only within the
  // call of FromAutomaton, and otherwise give it a name first.
  absl::FunctionRef<uint32_t(uint32_t state, Variable phase, bool bit)> next;
  absl::FunctionRef<Value(uint32_t state)> value;
};

// The function that the automaton computes. It builds a grouping for each
// shape, phase and state that occur together. Fails if the period is 0, or if
// the manager has too few variables.
Cflobdd FromAutomaton(const Automaton& automaton,
                      const CflobddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_CFLOBDD_CFLOBDD_H_
