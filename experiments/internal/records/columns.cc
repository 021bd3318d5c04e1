#include "experiments/internal/records/columns.h"

#include <cmath>
#include <cstdint>
#include <iterator>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal {
namespace {

// A count of a message that the record may lack.
std::string If(bool present, uint64_t count) {
  return present ? absl::StrCat(count) : "";
}

// A count that is never 0 where it is present.
std::string Positive(uint64_t count) { return If(count > 0, count); }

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

struct Entry {
  const char* name;
  std::string (*digits)(const Record&);
};

using R = const Record&;

// The named columns, in the order of their enum, and then any others.
constexpr Entry kEntries[] = {
    {"|B|", [](R r) { return Positive(r.bdd().nodes()); }},
    {"reduced nodes", [](R r) { return Positive(r.bdd().reduced_nodes()); }},
    {"BDD stored bytes", [](R r) { return Positive(r.bdd().stored_bytes()); }},
    {"groupings", [](R r) { return Positive(r.cflobdd().groupings()); }},
    {"vertices", [](R r) { return r.cflobdd().vertices(); }},
    {"edges", [](R r) { return r.cflobdd().edges(); }},
    {"stored bytes", [](R r) { return Positive(r.cflobdd().stored_bytes()); }},
    {"groupings bound", [](R r) { return r.bounds().groupings(); }},
    {"vertices bound", [](R r) { return r.bounds().vertices(); }},
    {"edges bound", [](R r) { return r.bounds().edges(); }},
    {"models", [](R r) { return r.models(); }},
    {"weighted count", [](R r) { return r.weighted_count(); }},
    {"multiplied models", [](R r) { return r.multiplied_models(); }},
    {"multiplied weighted count",
     [](R r) { return r.multiplied_weighted_count(); }},
    {"leaves", Leaves},
    {"microseconds", Microseconds},
    {"rank bound", [](R r) { return r.rank_bound().edges(); }},
    {"SDD nodes", [](R r) { return If(r.has_sdd(), r.sdd().nodes()); }},
    {"SDD size", [](R r) { return If(r.has_sdd(), r.sdd().size()); }},
    {"VS-SDD nodes",
     [](R r) { return If(r.has_vs_sdd(), r.vs_sdd().nodes()); }},
    {"VS-SDD size", [](R r) { return If(r.has_vs_sdd(), r.vs_sdd().size()); }},
    {"uncompressed SDD nodes",
     [](R r) {
       return If(r.has_uncompressed_sdd(), r.uncompressed_sdd().nodes());
     }},
    {"uncompressed SDD size",
     [](R r) {
       return If(r.has_uncompressed_sdd(), r.uncompressed_sdd().size());
     }},
    {"weighted nodes", [](R r) { return Positive(r.weighted_bdd().nodes()); }},
    {"weighted groupings",
     [](R r) { return Positive(r.weighted_cflobdd().groupings()); }},
    {"weighted vertices", [](R r) { return r.weighted_cflobdd().vertices(); }},
    {"weighted edges", [](R r) { return r.weighted_cflobdd().edges(); }},
    {"weighted groupings bound",
     [](R r) { return r.weighted_bounds().groupings(); }},
    {"weighted vertices bound",
     [](R r) { return r.weighted_bounds().vertices(); }},
    {"weighted edges bound", [](R r) { return r.weighted_bounds().edges(); }},
    {"peak nodes", [](R r) { return Positive(r.circuit().peak_nodes()); }},
    {"final nodes", [](R r) { return Positive(r.circuit().final_nodes()); }},
    // Further kinds of diagram go here.
};

}  // namespace

const std::vector<Column>& AllColumns() {
  static const auto* const columns = [] {
    auto* all = new std::vector<Column>;
    for (int i = 0; i < std::ssize(kEntries); ++i) all->push_back(Column{i});
    return all;
  }();
  return *columns;
}

std::vector<Column> FurtherColumns() {
  std::vector<Column> further = AllColumns();
  std::erase_if(further, [](Column column) {
    return column <= Column::kMicroseconds ||
           (column >= Column::kWeightedGroupingsBound &&
            column <= Column::kWeightedEdgesBound);
  });
  return further;
}

std::string NameOf(Column column) {
  return kEntries[static_cast<int>(column)].name;
}

std::string DigitsOf(Column column, const Record& record) {
  return kEntries[static_cast<int>(column)].digits(record);
}

}  // namespace cflobdd::internal
