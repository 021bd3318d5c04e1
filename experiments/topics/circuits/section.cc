// The section of the study `circuits`, and one for the files of any other.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/report/data/statistics.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"
#include "experiments/topics/circuits/comparison.h"

ABSL_FLAG(std::vector<std::string>, columns, {},
          "What the table of circuits shows for each method, with commas "
          "between them. The choices are " +
              absl::StrJoin(cflobdd::report::internal::QuantityNames(), ", ") +
              ". By default it is nodes, bdd_bytes, edges and bytes.");
ABSL_FLAG(std::string, methods, "",
          "The methods in the table of circuits, and their names, as in "
          "'Sifted: order=dynamic; Tree: order=dynamic decomposition=search'. "
          "By default it has them all.");

namespace cflobdd::report::internal {
namespace {

constexpr char kStudy[] = "circuits";
constexpr char kSharing[] =
    "All outputs of a circuit count together, with what they share once.";

bool IsOfCircuit(const Row& row) {
  return !row.labels->file.empty() &&
         std::ranges::count(cflobdd::internal::experiments::RouteNames(),
                            row.labels->route) > 0;
}

// The BDD's order, the CFLOBDD's order, and its order and tree. Empty unless
// the rows have just one of each.
std::vector<NamedMethod> StudyMethods(const Rows& rows) {
  return ChosenMethods(rows,
                       "bdd: order=dynamic_bdd;"
                       "order: order=dynamic_cflobdd decomposition=balanced;"
                       "tree: order=dynamic_cflobdd decomposition=search",
                       {})
      .value_or(std::vector<NamedMethod>());
}

// The CFLOBDD's bytes over the BDD's, for each circuit that is not built in.
std::vector<double> RatiosOfFiles(const Rows& rows) {
  const std::vector<NamedMethod> methods =
      StudyMethods(Where(rows, [](const Row& row) { return !IsBuiltIn(row); }));
  if (methods.empty()) return {};
  return Comparison(methods).Ratios({"", &methods[0], Quantity::kBddBytes},
                                    {"", &methods[2], Quantity::kBytes});
}

void WriteStudy(const Rows& rows, const std::vector<NamedMethod>& methods,
                Document& document) {
  using Q = Quantity;
  const NamedMethod *bdd = &methods[0], *order = &methods[1],
                    *tree = &methods[2];
  const Comparison comparison(methods);
  document.Add(Heading{1, "Circuits: which diagram is smaller?"});
  document.Add(Paragraph{
      "Each kind of diagram gets its own search for a variable order, and the "
      "CFLOBDD also one for its tree. The searches are heuristics, so smaller "
      "diagrams of either kind may exist. A node of the BDD and an edge of the "
      "CFLOBDD are different things, so compare the bytes, which is what the "
      "searches minimise."});
  document.Add(comparison.ToTable(
      kStudy,
      absl::StrCat(
          "The sizes of each circuit's reduced BDD in the order found for it, "
          "and of its CFLOBDD in that order, in its own, and in its own with "
          "its own tree. ",
          kSharing, " Compl. is the BDD's nodes with complement edges."),
      {{"BDD", bdd, {Q::kNodes, Q::kComplemented, Q::kBddBytes}},
       {"CFLOBDD", bdd, {Q::kEdges, Q::kBytes}},
       {"own order", order, {Q::kEdges, Q::kBytes}},
       {"own order and tree", tree, {Q::kEdges, Q::kBytes}}}));

  const Side x = {"bytes of the BDD", bdd, Q::kBddBytes};
  const Side y = {"bytes of the CFLOBDD", tree, Q::kBytes};
  const std::vector<double> ratios = comparison.Ratios(x, y);
  if (ratios.empty()) return;
  Figure figure = comparison.ToScatter(kStudy, x, y);
  figure.finding =
      absl::StrCat("With its own order and tree, the CFLOBDD takes ",
                   BytesAgainst(ratios, "the BDD in the BDD's own order"), ".",
                   BuiltInNote(ratios.size(), RatiosOfFiles(rows)));
  figure.caption = absl::StrCat(
      "The bytes of each circuit's CFLOBDD against those of its BDD. Below the "
      "diagonal the CFLOBDD is smaller. ",
      figure.finding);
  document.Add(std::move(figure));
  document.Add(Paragraph{absl::StrCat(
      "Under the paper's balanced tree and in the BDD's order, the CFLOBDD "
      "takes ",
      BytesAgainst(comparison.Ratios(x, {"", bdd, Q::kBytes}), "the BDD"),
      ". In its own order it takes ",
      BytesAgainst(comparison.Ratios(x, {"", order, Q::kBytes}), "the BDD"),
      ". Complement edges would leave the BDD ",
      Format(GeometricMean(comparison.Ratios({"", bdd, Q::kNodes},
                                             {"", bdd, Q::kComplemented}))),
      " of its nodes in the geometric mean.")});
}

// The last method's CFLOBDD against the first one's BDD. If there is only one
// kind of diagram, the last method against the first.
Figure MethodsScatter(const std::vector<NamedMethod>& methods,
                      const Comparison& comparison) {
  const auto side = [&](const NamedMethod& method, bool of_bdd) {
    return Side{
        absl::StrCat(of_bdd ? "the BDD" : "the CFLOBDD",
                     methods.size() > 1 ? " (" + method.name + ")" : ""),
        &method, of_bdd ? Quantity::kBddBytes : Quantity::kBytes};
  };
  for (const auto& [x_is_bdd, y_is_bdd] :
       {std::pair(true, false), {false, false}, {true, true}}) {
    if (x_is_bdd == y_is_bdd && methods.size() == 1) break;
    const Side x = side(methods.front(), x_is_bdd);
    const Side y = side(methods.back(), y_is_bdd);
    const std::vector<double> ratios = comparison.Ratios(x, y);
    if (ratios.empty()) continue;
    Figure figure = comparison.ToScatter("comparison", x, y);
    for (Axis* axis : {&figure.x, &figure.y})
      axis->label.insert(0, "bytes of ");
    figure.finding =
        absl::StrCat("For all outputs together, ", y.label, " takes ",
                     BytesAgainst(ratios, x.label), ".");
    figure.caption =
        absl::StrCat("The ", figure.y.label, " against the ", figure.x.label,
                     ", for each circuit. ", figure.finding);
    return figure;
  }
  return {};
}

void WriteMethods(const std::vector<NamedMethod>& methods,
                  const std::vector<Quantity>& quantities, Document& document) {
  const Comparison comparison(methods);
  std::vector<Block> blocks;
  std::vector<std::string> meanings;
  for (const NamedMethod& method : methods) {
    blocks.push_back({method.name, &method, quantities});
    meanings.push_back(absl::StrCat(
        method.name, " is ",
        method.flags.empty() ? "the default" : Shorten(method.flags, 200)));
  }
  Table table = comparison.ToTable(
      "comparison",
      absl::StrCat("The size of each circuit under each method. ", kSharing,
                   " Nodes are those of the reduced BDD, and edges and bytes "
                   "those of the CFLOBDD."),
      std::move(blocks));
  if (table.rows.empty()) return;
  document.Add(Heading{1, "Circuits as a whole"});
  document.Add(Paragraph{
      "A circuit has no size if each output has an order of its own, or if the "
      "outputs did not fit in memory together. The methods are:"});
  document.Add(List{std::move(meanings)});
  document.Add(std::move(table));
  document.Add(MethodsScatter(methods, comparison));
}

absl::Status WriteCircuits(const Dataset& data, Rows& rest,
                           Document& document) {
  const auto is_of_study = [](const Row* row) {
    return row->labels->study == kStudy && IsOfCircuit(*row);
  };
  const Rows study_rows =
      Where(rest, [&](const Row& row) { return is_of_study(&row); });
  const std::vector<NamedMethod> of_study = StudyMethods(study_rows);
  if (!of_study.empty()) {
    WriteStudy(study_rows, of_study, document);
    std::erase_if(rest, is_of_study);
  }

  const std::string choice = absl::GetFlag(FLAGS_methods);
  std::vector<Quantity> quantities;
  for (const std::string& name : absl::GetFlag(FLAGS_columns)) {
    CFLOBDD_ASSIGN_OR_RETURN(quantities.emplace_back(), QuantityNamed(name));
  }
  const bool is_asked_for = !choice.empty() || !quantities.empty();
  if (quantities.empty()) {
    quantities = {Quantity::kNodes, Quantity::kBddBytes, Quantity::kEdges,
                  Quantity::kBytes};
  }
  const Rows rows = Where(is_asked_for ? data.rows : rest, IsOfCircuit);
  const absl::StatusOr<std::vector<NamedMethod>> methods =
      choice.empty() ? AllMethods(rows)
                     : ChosenMethods(rows, choice, data.paths);
  if (!methods.ok()) {
    return absl::InvalidArgumentError(
        absl::StrCat("--methods: ", methods.status().message()));
  }
  if (!methods->empty()) WriteMethods(*methods, quantities, document);
  return absl::OkStatus();
}

}  // namespace

void AddCircuitsReport() {
  using ::cflobdd::internal::experiments::AddColumns;
  using ::cflobdd::internal::experiments::Positive;
  AddColumns(
      {"complement edges",
       {{"complemented nodes",
         [](const Record& r) { return Positive(r.complemented_nodes()); },
         Role::kSize}}});
  AddTotalColumns();
  Chapters().push_back({{"columns", "methods"}, WriteCircuits});
}

}  // namespace cflobdd::report::internal
