#include "experiments/internal/records/columns.h"

#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"

namespace cflobdd::internal::experiments {
namespace {

std::string Leaves(const Record& r) {
  return r.bdd().widths().empty()
             ? ""
             : Positive(r.bdd().widths().rbegin()->width());
}

std::string Microseconds(const Record& r) {
  const double seconds = r.timing().total_seconds();
  return seconds > 0 && seconds < 1e12
             ? absl::StrCat(std::llround(seconds * 1e6))
             : "";
}

// The last bits of a logarithm can differ between two machines.
std::string RoundedLog2Models(const Record& r) {
  return r.models().empty() && r.has_log2_models()
             ? absl::StrFormat("%.4f", r.log2_models())
             : "";
}

std::string CflobddLevels(const Record& r) { return Comparable(r.cflobdd()); }

std::vector<ColumnGroup>& Groups() {
  using R = const Record&;
  static auto* const groups = new std::vector<ColumnGroup>{
      {"BDD",
       {{"|B|", [](R r) { return Positive(r.bdd().nodes()); }},
        {"reduced nodes",
         [](R r) { return Positive(r.bdd().reduced_nodes()); }},
        {"BDD stored bytes",
         [](R r) { return Positive(r.bdd().stored_bytes()); }},
        {"leaves", Leaves},
        {"groupings bound", [](R r) { return r.bounds().groupings(); }},
        {"vertices bound", [](R r) { return r.bounds().vertices(); }},
        {"edges bound", [](R r) { return r.bounds().edges(); }}},
       [](R r) { return r.bdd().SerializeAsString(); }},
      {"CFLOBDD",
       {{"groupings", [](R r) { return Positive(r.cflobdd().groupings()); }},
        {"vertices", [](R r) { return r.cflobdd().vertices(); }},
        {"edges", [](R r) { return r.cflobdd().edges(); }},
        {"stored bytes",
         [](R r) { return Positive(r.cflobdd().stored_bytes()); }},
        {"shared edges", [](R r) { return r.cflobdd().shared_edges(); }}},
       CflobddLevels},
      {"models",
       {{"models", [](R r) { return r.models(); }}},
       RoundedLog2Models},
      {"weighted count",
       {{"weighted count", [](R r) { return r.weighted_count(); },
         Role::kDecimal}},
       [](R r) { return r.exact_weighted_count(); }},
      {"multiplied counts",
       {{"multiplied models", [](R r) { return r.multiplied_models(); },
         Role::kCount},
        {"multiplied weighted count",
         [](R r) { return r.multiplied_weighted_count(); }, Role::kDecimal}},
       [](R r) { return r.multiplier(); }},
      {"order", {}, [](R r) { return absl::StrJoin(r.order(), "\n"); }},
      {"grammar", {}, [](R r) { return r.grammar(); }},
      {"time",
       {{.name = "microseconds",
         .text = Microseconds,
         .is_repeatable = false}}}};
  return *groups;
}

}  // namespace

const std::vector<ColumnGroup>& ColumnGroups() { return Groups(); }

void AddColumns(ColumnGroup group) { Groups().push_back(std::move(group)); }

const ColumnRule* RuleOf(absl::string_view column) {
  for (const ColumnGroup& group : Groups()) {
    for (const ColumnRule& rule : group.columns) {
      if (rule.name == column) return &rule;
    }
  }
  return nullptr;
}

void ForEachFurtherSize(
    const Record& record,
    absl::FunctionRef<void(absl::string_view, const std::string&)> visit) {
  for (const ColumnGroup& group : Groups()) {
    for (const ColumnRule& rule : group.columns) {
      if (rule.role != Role::kSize) continue;
      if (const std::string digits = rule.text(record); !digits.empty())
        visit(rule.name, digits);
    }
  }
  for (const Record::NamedSize& size : record.sizes())
    visit(ColumnOf(size), size.value());
}

std::string ColumnOf(const Record::NamedSize& size) {
  return RuleOf(size.name()) ? size.name() + " (own)" : size.name();
}

std::string Comparable(Record::Cflobdd size) {
  size.clear_shared_edges();
  return size.SerializeAsString();
}

std::string CountIf(bool present, uint64_t count) {
  return present ? absl::StrCat(count) : "";
}

}  // namespace cflobdd::internal::experiments
