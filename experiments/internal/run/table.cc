#include "experiments/internal/run/table.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "base/budget.h"
#include "base/internal/text.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/records/abbreviate.h"
#include "experiments/internal/records/columns.h"

namespace cflobdd::internal {
namespace {

// The cell in the middle holds the three ratios, or else the models.
enum Slot {
  kLabel,
  kNodes,
  kGroupings,
  kVertices,
  kEdges,
  kMiddle,
  kBytes,
  kTime
};
constexpr std::array<size_t, 8> kWidths = {12, 8, 9, 8, 7, 19, 5, 5};
constexpr int kMostShown = 16;  // Names of an order.
using Cells = std::array<std::string, 8>;

std::string Plain(absl::string_view text) { return OneLine(RepairUtf8(text)); }

// A label that is too wide for its column gets a line of its own.
std::string Line(Cells cells) {
  std::string line;
  if (Columns(cells[kLabel]) > kWidths[kLabel])
    line = Wrap(std::exchange(cells[kLabel], ""));
  absl::StrAppend(&line, cells[kLabel],
                  std::string(kWidths[kLabel] - Columns(cells[kLabel]), ' '));
  for (size_t i = kNodes; i < cells.size(); ++i)
    line += absl::StrFormat(" %*s", kWidths[i], cells[i]);
  return line.erase(line.find_last_not_of(' ') + 1) + "\n";
}

std::string Count(const absl::AlphaNum& count, Slot column) {
  return Abbreviate(count.Piece(), kWidths[column]);
}

// Up to three digits, in at most `width` characters.
std::string Fitted(double value, size_t width) {
  std::string text;
  for (int digits = 3; digits > 0 && (text.empty() || text.size() > width);
       --digits) {
    text = absl::StrReplaceAll(value < 0.001
                                   ? absl::StrFormat("%.*e", digits - 1, value)
                                   : absl::StrFormat("%#.*g", digits, value),
                               {{"e-0", "e-"}, {"e+0", "e"}});
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string Ratios(const Record& record) {
  const auto nodes = static_cast<double>(record.bdd().nodes());
  const Record::Cflobdd& size = record.cflobdd();
  const auto ratio = [](const std::string& count, double bound, size_t width) {
    return count == "0"
               ? count
               : Fitted(std::strtod(count.c_str(), nullptr) / bound, width);
  };
  return absl::StrFormat(
      "%5s %6s %6s",
      ratio(absl::StrCat(size.groupings()), nodes * std::log2(nodes), 5),
      ratio(size.vertices(), nodes * nodes, 6),
      ratio(size.edges(), nodes * nodes * nodes, 6));
}

std::string Models(const Record& record) {
  if (!record.models().empty()) return Count(record.models(), kMiddle);
  return record.has_log2_models()
             ? absl::StrFormat("2^%.12g", record.log2_models())
             : "";
}

std::string Bytes(uint64_t bytes) {
  if (bytes < 10000) return absl::StrCat(bytes);
  auto value = static_cast<double>(bytes) / 1024;
  const char* unit = "KMGTPE";
  for (; value >= 999.5; value /= 1024) ++unit;
  return Fitted(value, 4) + *unit;
}

std::string Seconds(double seconds) {
  if (seconds < 0.0005) return "<1ms";
  if (seconds < 0.9995) return absl::StrFormat("%.0fms", seconds * 1000);
  return seconds < 999.5 ? Fitted(seconds, 4) + "s"
                         : Fitted(seconds / 3600, 4) + "h";
}

void SetSizes(const Record::Cflobdd& size, Cells& cells) {
  cells[kGroupings] = Count(size.groupings(), kGroupings);
  cells[kVertices] = Count(size.vertices(), kVertices);
  cells[kEdges] = Count(size.edges(), kEdges);
  cells[kBytes] = Bytes(size.stored_bytes());
}

bool ShowsRatios(const Record& record) {
  return record.method().route() == "convert" ||
         record.method().route() == "both";
}

std::string Header(const Record& record) {
  const bool ratios = ShowsRatios(record);
  return (ratios ? Line({"", "", "", "", "", "grp./ vert./ edges/"}) : "") +
         Line({"function", "|B|", "groupings", "vertices", "edges",
               ratios ? "BlogB    B^2    B^3" : "models", "bytes", "time"});
}

// Splits a name into what neighbouring records share, and the label of the row.
std::pair<std::string, std::string> HeadingAndLabel(const Record& record) {
  const Record::Function& function = record.function();
  const std::string& name = function.name();
  std::vector<std::string> remarks;
  std::string heading, label = name;
  if (function.has_file_crc32()) {
    heading = function.file();
    label = name.substr(std::min(name.size(), heading.size() + 1));
    remarks.push_back(
        absl::StrCat(function.variables(),
                     function.variables() == 1 ? " variable" : " variables"));
  } else if (!function.family().empty() && name.size() > kWidths[kLabel]) {
    heading = name.substr(0, name.find_last_of(":,"));
    label = name.substr(heading.size() + 1);
  }
  const Record::Method& method = record.method();
  if (method.order() != "file") remarks.push_back("order " + method.order());
  if (method.decomposition() != "balanced")
    remarks.push_back(method.decomposition() + " decomposition");
  if (!remarks.empty())
    absl::StrAppend(&heading, heading.empty() ? "(" : " (",
                    absl::StrJoin(remarks, ", "), ")");
  return {Plain(heading), Plain(label)};
}

std::string Remark(absl::string_view text) { return Wrap(Plain(text), 2); }

std::string FoundOrder(const Record& record) {
  if (record.order().empty() || record.method().order() == "given" ||
      record.method().order() == "reverse" || record.method().order() == "file")
    return "";
  if (!record.function().file().empty() && record.method().order() == "dfs" &&
      record.place().part() > 0)
    return "";
  const int shown = std::min(record.order_size(), kMostShown);
  return Remark(absl::StrCat("order: ",
                             absl::StrJoin(record.order().begin(),
                                           record.order().begin() + shown, " "),
                             shown < record.order_size() ? " ..." : ""));
}

// The checks that always run get no line, unless they fail.
std::string Checks(const Record& record) {
  std::string lines;
  int passed = 0;
  bool asked = false;
  for (const Record::Check& check : record.checks()) {
    asked |=
        check.name() != "routes_agree" && check.name() != "spot_evaluations";
    passed += check.result() == Record::Check::PASSED;
    if (check.result() == Record::Check::PASSED) continue;
    lines += Remark(absl::StrCat(
        check.result() == Record::Check::FAILED ? "FAILED " : "skipped ",
        check.name(), ": ", check.detail()));
  }
  return asked ? Remark(absl::StrCat(passed, " of ", record.checks_size(),
                                     " checks passed")) +
                     lines
               : lines;
}

std::string Total(const Record& record) {
  const Record::Total& total = record.total();
  Cells cells = {"total"};
  std::vector<std::string> kinds;
  if (total.reduced_nodes() > 0) {
    cells[kBytes] = Bytes(total.bdd_stored_bytes());
    kinds.push_back(absl::StrCat(FormatBytes(total.bdd_stored_bytes()),
                                 " as BDDs (", total.reduced_nodes(),
                                 " reduced nodes)"));
  }
  if (total.has_cflobdd()) {
    SetSizes(total.cflobdd(), cells);
    kinds.push_back(absl::StrCat(FormatBytes(total.cflobdd().stored_bytes()),
                                 " as CFLOBDDs"));
  }
  return Line(cells) +
         Remark(absl::StrCat(total.outputs(),
                             total.outputs() < record.place().parts()
                                 ? absl::StrCat(" of ", record.place().parts())
                                 : "",
                             " outputs take ", absl::StrJoin(kinds, " and ")));
}

// A remark for each of the columns that the record has.
std::string Sizes(const Record& record, absl::Span<const Column> columns) {
  std::string lines;
  for (Column column : columns) {
    if (const std::string digits = DigitsOf(column, record); !digits.empty())
      lines += Remark(absl::StrCat(NameOf(column), ": ", digits));
  }
  return lines;
}

std::string LimitAndNote(const Record& record) {
  std::string lines;
  if (!record.timing().limit().empty())
    lines += Remark(absl::StrCat(Record::Outcome_Name(record.outcome()), ": ",
                                 record.timing().limit()));
  return record.note().empty() ? lines : lines + Remark(record.note());
}

std::string Multiplied(const Record& record) {
  if (record.multiplier().empty()) return "";
  constexpr size_t kMostDigits = 40;
  const std::string& exact = record.multiplier();
  const std::string times =
      exact.size() > kMostDigits
          ? " times the file's multiplier: "
          : absl::StrCat(" times the file's multiplier ", exact, ": ");
  std::string lines;
  if (!record.multiplied_models().empty()) {
    lines =
        Remark("models" + times + Count(record.multiplied_models(), kMiddle));
  } else if (record.has_log2_multiplied_models()) {
    lines = Remark(absl::StrFormat("models%s2^%.12g", times,
                                   record.log2_multiplied_models()));
  }
  if (!record.multiplied_weighted_count().empty())
    lines +=
        Remark("weighted count" + times + record.multiplied_weighted_count());
  return lines.empty() ? Remark(
                             "the file's multiplier is for the weighted "
                             "count, which --weights adds")
                       : lines;
}

std::string Row(const Record& record, const std::string& label) {
  Cells cells = {label, "-", "-", "-",
                 "-",   "",  "-", Seconds(record.timing().total_seconds())};
  if (record.has_bdd()) {
    cells[kNodes] = Count(record.bdd().nodes(), kNodes);
    if (record.method().route() == "bdd")
      cells[kBytes] = Bytes(record.bdd().stored_bytes());
  }
  if (record.has_cflobdd()) SetSizes(record.cflobdd(), cells);
  if (!ShowsRatios(record)) {
    cells[kMiddle] = Models(record);
  } else if (record.has_bdd() && record.has_cflobdd()) {
    cells[kMiddle] = Ratios(record);
  }
  std::string lines = Line(cells);
  if (ShowsRatios(record) && record.function().family().empty() &&
      record.place().parts() <= 1 && !Models(record).empty()) {
    lines += Remark("models: " + Models(record));
  }
  if (!record.weighted_count().empty())
    lines += Remark("weighted count: " + record.weighted_count());
  lines += Multiplied(record) + Sizes(record, FurtherColumns());
  return lines + LimitAndNote(record) + FoundOrder(record) + Checks(record);
}

std::string Probability(const Record::Circuit::Probability& outcome) {
  if (!outcome.has_log2()) return "0";
  const std::string log = absl::StrFormat("2^%.10g", outcome.log2());
  std::string text = outcome.log2() < -1000
                         ? log
                         : absl::StrFormat("%.10g = %s", outcome.value(), log);
  if (!outcome.exact().empty() && outcome.exact().size() < 30)
    absl::StrAppend(&text, ", exactly ", outcome.exact());
  return text;
}

// The second verdict gets a line only where it says something new.
std::string Verdicts(const Record& record) {
  const Record::Circuit& circuit = record.circuit();
  const auto verdict = [&](bool holds, absl::string_view sense) {
    return Remark(absl::StrCat(holds ? "" : "not ", "equivalent", sense, " to ",
                               record.method().simulation().equivalent_to()));
  };
  std::string lines;
  if (circuit.has_equivalent()) lines = verdict(circuit.equivalent(), "");
  if (circuit.has_equivalent_as_measured() &&
      (lines.empty() ||
       circuit.equivalent() != circuit.equivalent_as_measured()))
    lines += verdict(circuit.equivalent_as_measured(), " as measured");
  return lines;
}

// A quantum circuit gets a paragraph in place of a row. An outcome is never
// cut, however long it is.
std::string Paragraph(const Record& record) {
  const Record::Circuit& circuit = record.circuit();
  std::string text = Wrap(Plain(record.function().name()));
  if (!circuit.numbers().empty()) {
    text += Remark(absl::StrCat(
        "qubits: ", circuit.qubits(), ", operations: ", circuit.operations(),
        ", numbers: ", circuit.numbers(),
        ", time: ", Seconds(record.timing().total_seconds())));
    text += Remark(absl::StrCat(
        record.method().simulation().diagram() == "bdd" ? "nodes" : "groupings",
        ": ", circuit.final_nodes(), " at the end, and ",
        circuit.peak_is_exact() ? "" : "at least ", circuit.peak_nodes(),
        " at the peak"));
  }
  if (!record.method().also().empty()) {
    text += Sizes(record, {Column::kNodes, Column::kEdges,
                           Column::kWeightedNodes, Column::kWeightedEdges});
  }
  text += Verdicts(record);
  for (const Record::Circuit::Probability& outcome : circuit.probabilities())
    absl::StrAppend(&text, "  ", outcome.bits(), "  ", Probability(outcome),
                    "\n");
  for (const Record::Circuit::Count& count : circuit.counts())
    absl::StrAppend(&text, "  ", count.bits(), "  ", count.shots(),
                    count.shots() == 1 ? " shot\n" : " shots\n");
  text += LimitAndNote(record);
  return text;
}

}  // namespace

Record Table::Excerpt(Record record) {
  record.clear_provenance();
  google::protobuf::RepeatedPtrField<std::string> order;
  order.Swap(record.mutable_order());
  for (int i = 0; i < std::min(order.size(), kMostShown + 1); ++i)
    record.add_order(order[i]);
  return record;
}

std::string Table::Add(const Record& record) {
  if (record.method().has_simulation()) {
    const bool is_first = std::exchange(header_, "none").empty();
    return (is_first ? "" : "\n") + Paragraph(record);
  }
  std::string text;
  if (const std::string header = Header(record); header != header_) {
    text = (header_.empty() ? "" : "\n") + header;
    header_ = header;
    heading_.clear();
  }
  const auto [heading, label] = HeadingAndLabel(record);
  if (heading != heading_) {
    if (text.empty()) text = "\n";
    if (!heading.empty()) text += Wrap(heading);
    heading_ = heading;
  }
  return text + Row(record, label) + (record.has_total() ? Total(record) : "");
}

}  // namespace cflobdd::internal
