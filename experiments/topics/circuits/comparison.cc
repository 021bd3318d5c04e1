#include "experiments/topics/circuits/comparison.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/suggest.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/report/data/row.h"
#include "experiments/internal/report/data/statistics.h"
#include "experiments/internal/report/render/document.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::ColumnGroup;
using ::cflobdd::internal::experiments::Positive;
using R = const Record&;

constexpr Column kTotalOutputs = "total outputs";
constexpr Column kPeakBytes = "peak bytes";

struct Rule {
  const char* name;
  const char* heading;
  // The columns for one output, and for all together.
  Column own, total;
  std::string (*total_of)(R record);
};

// In the order of Quantity.
constexpr Rule kRules[] = {
    {"nodes", "nodes", kReducedNodes, "total reduced nodes",
     [](R r) { return Positive(r.total().reduced_nodes()); }},
    {"complemented", "compl.", "complemented nodes", "total complemented nodes",
     [](R r) { return Positive(r.total().complemented_nodes()); }},
    {"bdd_bytes", "BDD bytes", kBddStoredBytes, "total BDD stored bytes",
     [](R r) { return Positive(r.total().bdd_stored_bytes()); }},
    {"groupings", "groupings", kGroupings, "total groupings",
     [](R r) { return Positive(r.total().cflobdd().groupings()); }},
    {"vertices", "vertices", kVertices, "total vertices",
     [](R r) { return r.total().cflobdd().vertices(); }},
    {"edges", "edges", kEdges, "total edges",
     [](R r) { return r.total().cflobdd().edges(); }},
    {"shared_edges", "shared edges", "shared edges", "total shared edges",
     [](R r) { return r.total().cflobdd().shared_edges(); }},
    {"bytes", "bytes", kStoredBytes, "total stored bytes",
     [](R r) { return Positive(r.total().cflobdd().stored_bytes()); }},
    {"time", "seconds", kMicroseconds},
    {"memory", "peak MiB", kPeakBytes}};

const Rule& RuleFor(Quantity quantity) {
  return kRules[static_cast<size_t>(quantity)];
}

// The time of all outputs, or the memory at its peak. Unknown if one lacks it.
double Effort(const Rows& rows, Quantity quantity) {
  double sum = 0, most = 0;
  for (const Row* row : rows) {
    const double value = row->Get(RuleFor(quantity).own);
    sum += value;
    most = std::max(most, value);
  }
  if (quantity == Quantity::kTime) return sum / 1e6;
  return std::isnan(sum) ? kUnknown : most / (1 << 20);
}

Cell FixedCell(double value, Quantity quantity) {
  const int places = quantity == Quantity::kTime     ? 3
                     : quantity == Quantity::kMemory ? 1
                                                     : 0;
  Cell cell = NumberCell(value);
  if (std::isfinite(value) && value < 1e10)
    cell.shown = absl::StrFormat("%.*f", places, value);
  return cell;
}

bool IsBddsOwn(Quantity quantity) { return quantity <= Quantity::kBddBytes; }

}  // namespace

std::vector<std::string> QuantityNames() {
  std::vector<std::string> names;
  for (const Rule& rule : kRules) names.emplace_back(rule.name);
  return names;
}

absl::StatusOr<Quantity> QuantityNamed(const std::string& name) {
  const auto* found = std::ranges::find(kRules, name, &Rule::name);
  if (found != std::end(kRules)) return static_cast<Quantity>(found - kRules);
  return cflobdd::internal::UnknownName("column", name, QuantityNames());
}

// A total depends on which outputs were asked for, so two records may differ.
void AddTotalColumns() {
  ColumnGroup group = {"total"};
  const auto add = [&](Column column, std::string (*text)(R)) {
    group.columns.push_back({column, text, Role::kNamed, false});
  };
  add(kTotalOutputs, [](R r) { return Positive(r.total().outputs()); });
  add(kPeakBytes, [](R r) { return Positive(r.timing().peak_bytes()); });
  for (const Rule& rule : kRules) {
    if (rule.total_of != nullptr) add(rule.total, rule.total_of);
  }
  AddColumns(std::move(group));
}

// A circuit gets the shortest name that no other has.
Comparison::Comparison(const std::vector<NamedMethod>& methods) {
  std::map<std::string, size_t> outputs, uses;
  for (const NamedMethod& method : methods) {
    for (const auto& [file, rows] : method.rows)
      outputs[file] = std::max(outputs[file], rows.size());
  }
  const auto short_names = [](const std::filesystem::path& path) {
    const std::filesystem::path name = path.filename();
    return std::vector<std::string>{name.stem(), name,
                                    path.parent_path().filename() / name};
  };
  for (const auto& [file, count] : outputs) {
    const std::vector<std::string> names = short_names(file);
    for (const std::string& name : std::set(names.begin(), names.end()))
      ++uses[name];
  }
  for (const auto& [file, count] : outputs) {
    const std::vector<std::string> names = short_names(file);
    const auto own = std::ranges::find_if(
        names, [&](const std::string& name) { return uses[name] == 1; });
    circuits_.push_back({file, own == names.end() ? file : *own, count});
  }
  std::ranges::stable_sort(circuits_, NaturallyLess, &Circuit::name);
}

Cell Comparison::CellOf(const Circuit& circuit, const NamedMethod& method,
                        Quantity quantity) {
  const auto found = method.rows.find(circuit.file);
  if (found == method.rows.end()) return CountCell("");
  const Rows& rows = found->second;
  for (const Row* row : rows) {
    if (row->outcome == Outcome::kTimeLimit) return {"time", "", true};
    if (row->outcome == Outcome::kMemoryLimit) return {"memory", "", true};
  }
  if (rows.size() < circuit.outputs || !std::ranges::all_of(rows, &Row::ok))
    return CountCell("");
  const Rule& rule = RuleFor(quantity);
  if (rule.total_of == nullptr)
    return FixedCell(Effort(rows, quantity), quantity);
  if (rows.size() == 1) return CountCell(rows[0]->Digits(rule.own));
  for (const Row* row : rows) {
    if (row->Digits(kTotalOutputs) == absl::StrCat(rows.size()))
      return CountCell(row->Digits(rule.total));
  }
  return CountCell("");
}

double Comparison::ValueOf(const Circuit& circuit, const NamedMethod& method,
                           Quantity quantity) {
  double value = 0;
  return absl::SimpleAtod(CellOf(circuit, method, quantity).exact, &value)
             ? value
             : kUnknown;
}

Table Comparison::ToTable(std::string name, std::string caption,
                          std::vector<Block> blocks) const {
  Table table = {std::move(name), std::move(caption), {"circuit"}};
  std::vector<Side> sides;
  for (Block& block : blocks) {
    std::erase_if(block.quantities, [&](Quantity quantity) {
      return std::ranges::all_of(circuits_, [&](const Circuit& circuit) {
        return CellOf(circuit, *block.method, quantity).exact.empty();
      });
    });
    if (block.quantities.empty()) continue;
    table.groups.push_back(
        {block.heading, table.columns.size(), block.quantities.size()});
    const bool is_of_bdd = std::ranges::all_of(block.quantities, IsBddsOwn);
    for (Quantity quantity : block.quantities) {
      const bool is_clear = block.heading == "BDD" && is_of_bdd;
      table.columns.emplace_back(quantity == Quantity::kBddBytes && is_clear
                                     ? "bytes"
                                     : RuleFor(quantity).heading);
      sides.push_back({"", block.method, quantity});
    }
  }
  if (sides.empty()) return table;

  // Every mean is over the same circuits.
  std::vector<std::vector<double>> values(sides.size());
  for (const Circuit& circuit : circuits_) {
    std::vector<Cell>& row = table.rows.emplace_back(1, TextCell(circuit.name));
    std::vector<double> own;
    for (const Side& side : sides) {
      row.push_back(CellOf(circuit, *side.method, side.quantity));
      own.push_back(ValueOf(circuit, *side.method, side.quantity));
    }
    if (!std::ranges::all_of(own, [](double v) { return v > 0; })) continue;
    for (size_t i = 0; i < own.size(); ++i) values[i].push_back(own[i]);
  }
  table.last_row = {TextCell("geometric mean")};
  for (size_t i = 0; i < sides.size(); ++i)
    table.last_row.push_back(
        FixedCell(GeometricMean(values[i]), sides[i].quantity));
  if (values[0].size() < circuits_.size()) {
    absl::StrAppend(
        &table.caption, " The means are over the ",
        Plural(values[0].size(), "circuit"),
        " with a positive number in every column. The words time and "
        "memory name a limit that was reached.");
  }
  return table;
}

Figure Comparison::ToScatter(std::string name, const Side& x,
                             const Side& y) const {
  Figure figure = {.name = std::move(name),
                   .x = {x.label, Scale::kLog},
                   .y = {y.label, Scale::kLog},
                   .series = {{.style = Style::kMarks}},
                   .has_diagonal = true};
  for (const Circuit& circuit : circuits_) {
    const Point point = {ValueOf(circuit, *x.method, x.quantity),
                         ValueOf(circuit, *y.method, y.quantity)};
    if (!(point.x > 0 && point.y > 0)) continue;
    figure.series[0].points.push_back(point);
    figure.labels.push_back({circuit.name, point});
  }
  return figure;
}

std::vector<double> Comparison::Ratios(const Side& x, const Side& y) const {
  std::vector<double> ratios;
  for (const PointLabel& label : ToScatter("", x, y).labels)
    ratios.push_back(label.point.y / label.point.x);
  return ratios;
}

}  // namespace cflobdd::report::internal
