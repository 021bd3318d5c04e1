// The final states of quantum circuits, as all four kinds of diagram.

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"

namespace cflobdd::internal::report {
namespace {

using enum Column;

// Runs may have measured different kinds of diagram. For each circuit, this is
// one that has the size, if any has.
Rows WithSize(const Rows& rows, Column size) {
  return BestOfEach(rows, size, [](const Row&) { return true; });
}

Table StateSizes(const Rows& rows) {
  static constexpr Column kShown[] = {kNodes,         kEdges,
                                      kEdgesBound,    kWeightedNodes,
                                      kWeightedEdges, kWeightedEdgesBound,
                                      kFinalNodes};
  Table table = {
      "quantum_sizes",
      "The final states, on 2^k qubits. For samples these are means.",
      {"setting"}};
  for (Column size : kShown) table.columns.push_back(NameOf(size));
  for (const Rows& setting : BySetting(rows)) {
    table.rows.push_back({TextCell(SettingName(*setting[0]))});
    for (Column size : kShown)
      table.rows.back().push_back(MeanCell(WithSize(setting, size), size));
  }
  return table;
}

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
        {NameOf(size),
         AgainstVariables(BySetting(WithSize(rows, size)), size)});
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
  document.Add(StateSizes(rows));
}

}  // namespace

Section QuantumSection() {
  return {.study = "quantum",
          .title = "States of quantum circuits",
          .takes =
              [](const Row& row) {
                // Rounding can change the sizes.
                return !row.kind->family.empty() && IsBalanced(row) &&
                       row.kind->diagram == "cflobdd" &&
                       row.kind->numbers != "float" &&
                       row.kind->equivalent_to.empty();
              },
          .needs_bdd = false,
          .needs_cflobdd = false,
          .also = std::nullopt,
          .compares_methods = true,
          .write = WriteQuantum};
}

}  // namespace cflobdd::internal::report
