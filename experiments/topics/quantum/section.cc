// The final states of quantum circuits, as all four kinds of diagram.

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

constexpr Column kFinalNodes = "final nodes";
// The topic of weighted diagrams brings these.
constexpr Column kWeightedNodes = "weighted nodes";
constexpr Column kWeightedEdges = "weighted edges";
constexpr Column kWeightedEdgesBound = "weighted edges bound";

// "00: 1/2, 11: 1/2; 00: 7 shots, 11: 3 shots", with the first few of each.
std::string OutcomesOf(const Record::Circuit& circuit) {
  constexpr int kMost = 32;
  std::vector<std::string> lists;
  const auto add = [&](const auto& outcomes, auto describe) {
    if (outcomes.empty()) return;
    std::string& list = lists.emplace_back();
    for (int i = 0; i < std::min(outcomes.size(), kMost); ++i) {
      absl::StrAppend(&list, i == 0 ? "" : ", ", outcomes[i].bits(), ": ",
                      describe(outcomes[i]));
    }
    if (outcomes.size() > kMost)
      absl::StrAppend(&list, " and ", outcomes.size() - kMost, " more");
  };
  add(circuit.probabilities(), [](const Record::Circuit::Probability& p) {
    if (!p.exact().empty()) return p.exact();
    return p.log2() < -1000 ? absl::StrFormat("2^%.10g", p.log2())
                            : absl::StrFormat("%.10g", p.value());
  });
  add(circuit.counts(), [](const Record::Circuit::Count& count) {
    return Plural(count.shots(), "shot");
  });
  return absl::StrJoin(lists, "; ");
}

// With floats, two machines may round a circuit's probabilities differently.
std::string ExactAnswers(const Record::Circuit& circuit) {
  if (circuit.numbers() != "exact") return "";
  std::string answers = circuit.equivalent() ? "equivalent" : "exact";
  for (const auto& outcome : circuit.probabilities())
    absl::StrAppend(&answers, ",", outcome.bits(), "=", outcome.exact());
  for (const auto& outcome : circuit.counts())
    absl::StrAppend(&answers, ",", outcome.bits(), "=", outcome.shots());
  return answers;
}

std::string Verdict(bool is_given, bool holds) {
  return !is_given ? "" : holds ? "true" : "false";
}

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
  Table table = {"quantum_sizes",
                 "The final states, on 2^k qubits. The final nodes are the "
                 "groupings or nodes of the simulator's own diagram. If a "
                 "setting has several samples, these are their means.",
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
  const std::string& family = rows[0]->labels->family;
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

void WriteQuantum(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The state of n qubits is a function from n bits to complex numbers, "
      "which are called amplitudes. Each circuit is run gate by gate on a "
      "weighted CFLOBDD, and its final state is converted to the other kinds "
      "of diagram. Without weights, each distinct amplitude is a terminal.",
      BoundsNote(rows), " ", BoundsNote(rows, "weighted"),
      UnfinishedNote(rows))});
  for (const Rows& family : ByFamily(rows)) document.Add(StateFigure(family));
  document.Add(StateSizes(rows));
}

void WriteAnswers(const Rows& rows, Document& document) {
  document.Add(ListOfInstances(
      "answers",
      "The verdicts of comparisons, and the first probabilities and shots of "
      "each run.",
      rows, {"study", "circuit", "method", "answer"}, [](const Row& row) {
        return std::vector{TextCell(row.labels->study), TextCell(row.name),
                           TextCell(MethodName(row)), TextCell(AnswerOf(row))};
      }));
}

}  // namespace

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::Positive;

void AddQuantumReport() {
  using M = const Record::Method&;
  for (const MethodSetting& setting : std::vector<MethodSetting>{
           {"diagram", [](M m) { return m.simulation().diagram(); }},
           {"numbers", [](M m) { return m.simulation().numbers(); }, "auto"},
           {"recognize_angles",
            [](M m) -> std::string {
              return m.simulation().keeps_decimals() ? "false" : "";
            }},
           {"probability",
            [](M m) { return m.simulation().probability_digest(); }},
           {"most_likely",
            [](M m) { return Positive(m.simulation().most_likely()); }},
           {"shots", [](M m) { return Positive(m.simulation().shots()); }},
           {"seed", [](M m) { return Positive(m.simulation().seed()); }},
           {"equivalent_to",
            [](M m) { return m.simulation().equivalent_to(); }}})
    AddMethodSetting(setting);
  using R = const Record&;
  AddColumns(
      {"quantum circuit",
       {{"peak nodes", [](R r) { return Positive(r.circuit().peak_nodes()); },
         Role::kSize},
        {kFinalNodes, [](R r) { return Positive(r.circuit().final_nodes()); },
         Role::kSize},
        {"equivalent",
         [](R r) {
           return Verdict(r.circuit().has_equivalent(),
                          r.circuit().equivalent());
         },
         Role::kAnswer},
        {"equivalent as measured",
         [](R r) {
           return Verdict(r.circuit().has_equivalent_as_measured(),
                          r.circuit().equivalent_as_measured());
         },
         Role::kAnswer},
        {.name = "outcomes",
         .text = [](R r) { return OutcomesOf(r.circuit()); },
         .role = Role::kAnswer,
         .is_repeatable = false}},
       [](R r) { return ExactAnswers(r.circuit()); }});
  Sections().push_back({.title = "States of quantum circuits",
                        .takes =
                            [](const Row& row) {
                              const Labels& labels = *row.labels;
                              // Rounding can change the sizes.
                              return labels.study == "quantum" &&
                                     !labels.family.empty() &&
                                     IsBalanced(row) &&
                                     labels.Setting("diagram") == "cflobdd" &&
                                     labels.Setting("numbers") != "float" &&
                                     labels.Setting("equivalent_to").empty();
                            },
                        .write = WriteQuantum,
                        .compares_methods = true,
                        .is_exclusive = true});
  Sections().push_back({.title = "Answers of quantum circuits",
                        .takes =
                            [](const Row& row) {
                              return !row.labels->Setting("diagram").empty() &&
                                     !AnswerOf(row).empty();
                            },
                        .write = WriteAnswers,
                        .compares_methods = true});
}

}  // namespace cflobdd::report::internal
