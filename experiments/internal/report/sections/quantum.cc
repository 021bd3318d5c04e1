// The final states of quantum circuits, as all four kinds of diagram.

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"

namespace cflobdd::internal::report {
namespace {

using enum Column;

Figure StateFigure(const Rows& rows) {
  const std::string& family = rows[0]->kind->family;
  Figure figure = {
      "quantum_" + family,
      absl::StrCat("The final state of the circuit ", family,
                   ". Each kind of diagram is shown as far as it was built. "
                   "Where two sizes are equal, one line hides the other."),
      {"qubits", Scale::kLog},
      {"size", Scale::kLog}};
  for (Column size :
       {kNodes, kEdges, kWeightedNodes, kWeightedEdges, kWeightedEdgesBound}) {
    figure.series.push_back(
        {NameOf(size), AgainstVariables(BySetting(rows), size)});
  }
  return figure;
}

void WriteQuantum(const Rows& rows, const Dataset&, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The state of n qubits is a function from n bits to complex numbers, "
      "which are called amplitudes. Each circuit is run gate by gate on a "
      "weighted CFLOBDD, and its final state is converted to the other kinds "
      "of diagram. Without weights, each distinct amplitude is a terminal.",
      BoundsNote(rows), " ", WeightedBoundsNote(rows), UnfinishedNote(rows))});
  for (const Rows& family : ByFamily(rows)) document.Add(StateFigure(family));
  document.Add(MeansTable("quantum_sizes", "The final states, on 2^k qubits.",
                          rows,
                          {kNodes, kEdges, kEdgesBound, kWeightedNodes,
                           kWeightedEdges, kWeightedEdgesBound, kFinalNodes}));
}

}  // namespace

Section QuantumSection() {
  return {.study = "quantum",
          .title = "States of quantum circuits",
          .takes =
              [](const Row& row) {
                // Any other flag of the simulation would follow this one.
                return !row.kind->family.empty() && IsBalanced(row) &&
                       absl::EndsWith(row.kind->method, "diagram=cflobdd");
              },
          .needs_bdd = false,
          .needs_cflobdd = false,
          .also = std::nullopt,
          .compares_methods = true,
          .write = WriteQuantum};
}

}  // namespace cflobdd::internal::report
