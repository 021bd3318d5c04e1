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
#include "base/budget.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/records/abbreviate.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/run/remarks.h"

namespace cflobdd::internal::experiments {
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

std::string FoundOrder(const Record& record) {
  if (record.order().empty() || record.method().order() == "given" ||
      record.method().order() == "reverse" || record.method().order() == "file")
    return "";
  // An order that all outputs share is shown once.
  const std::string& name = record.method().order();
  const Ordering* last =
      Find(Registered().orderings, name.substr(name.rfind('+') + 1));
  if (!record.function().file().empty() && last && !last->search &&
      !last->is_listed_once && record.place().part() > 0)
    return "";
  const int shown = std::min(record.order_size(), kMostShown);
  return Remark(absl::StrCat("order: ",
                             absl::StrJoin(record.order().begin(),
                                           record.order().begin() + shown, " "),
                             shown < record.order_size() ? " ..." : ""));
}

std::string FoundTree(const Record& record) {
  if (record.grammar().empty()) return "";
  return Remark(
      absl::StrCat("tree: ", std::ranges::count(record.grammar(), '\n'),
                   " rules, which --format=jsonl gives as \"grammar\""));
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
  lines += Multiplied(record);
  ForEachFurtherSize(record,
                     [&](absl::string_view name, const std::string& digits) {
                       lines += Remark(absl::StrCat(name, ": ", digits));
                     });
  return lines + LimitAndNote(record) + FoundOrder(record) + FoundTree(record) +
         Checks(record);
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
  for (const SubjectKind& kind : Registered().subject_kinds) {
    std::string paragraph = kind.show(record);
    if (paragraph.empty()) continue;
    if (kind.gives_function)
      paragraph += FoundOrder(record) + FoundTree(record) + Checks(record);
    return (std::exchange(header_, "none").empty() ? "" : "\n") + paragraph;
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

}  // namespace cflobdd::internal::experiments
