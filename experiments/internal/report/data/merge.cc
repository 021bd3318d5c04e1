// Sorting the rows brings those of one instance together.

#include "experiments/internal/report/data/merge.h"

#include <algorithm>
#include <compare>
#include <string_view>
#include <tuple>

#include "absl/types/span.h"

namespace cflobdd::internal::report {
namespace {

// Orders rows by what they measured. Two of one instance are equivalent.
std::partial_ordering CompareInstances(const Row& a, const Row& b) {
  const auto before = [](const Kind& kind) {
    return std::tie(kind.study, kind.file, kind.family, kind.parameter_names);
  };
  const auto after = [](const Row& row) {
    return std::tuple(row.kind->seed, row.sample,
                      std::string_view(row.name.data(), row.name.size()),
                      row.function, std::string_view(row.kind->method));
  };
  if (a.kind != b.kind) {
    const auto order = before(*a.kind) <=> before(*b.kind);
    if (order != 0) return order;
  }
  for (size_t i = 0; i < a.kind->parameter_names.size(); ++i) {
    const auto order = a.parameter_values[i] <=> b.parameter_values[i];
    if (order != 0) return order;
  }
  return after(a) <=> after(b);
}

// Whether two of the rows differ in a part that both have. A run with more
// memory can have a BDD that another lacks.
bool Disagree(absl::Span<Row* const> rows) {
  for (size_t part = 0; part < std::size(rows[0]->results); ++part) {
    uint32_t seen = 0;
    for (const Row* row : rows) {
      if (row->results[part] == 0) continue;
      if (seen != 0 && seen != row->results[part]) return true;
      seen = row->results[part];
    }
  }
  return false;
}

// Makes one row stand for all those of an instance.
void AddInstance(absl::Span<Row* const> rows, Dataset& data) {
  const auto worth = [](const Row* row) {
    return std::tuple(row->outcome, row->results[0] != 0, row->results[1] != 0,
                      row->ran_out_of_steps);
  };
  const Row* best = *std::max_element(
      rows.begin(), rows.end(),
      [&](const Row* a, const Row* b) { return worth(a) < worth(b); });
  if (Disagree(rows)) {
    data.conflicting.insert(data.conflicting.end(), rows.begin(), rows.end());
    data.rows.push_back(&data.store.AddBlank(*best, Outcome::kConflict,
                                             "its records disagree"));
    return;
  }
  data.rows.push_back(best);
  for (const Row* row : rows) {
    if (row == best || row->outcome == Outcome::kMissing) continue;
    const bool superseded =
        row->outcome < Outcome::kOk && best->outcome >= Outcome::kOk;
    ++(superseded ? data.superseded : data.duplicates);
  }
}

}  // namespace

void MergeInstances(Dataset& data) {
  std::vector<Row*> rows;
  for (Row& row : data.store.rows()) rows.push_back(&row);
  std::stable_sort(rows.begin(), rows.end(), [](const Row* a, const Row* b) {
    return CompareInstances(*a, *b) < 0;
  });
  for (size_t first = 0, last = 0; first < rows.size(); first = last) {
    while (last < rows.size() &&
           CompareInstances(*rows[first], *rows[last]) == 0) {
      ++last;
    }
    AddInstance(absl::MakeSpan(&rows[first], last - first), data);
  }
  // The outputs of a file go back into the file's order.
  std::stable_sort(data.rows.begin(), data.rows.end(),
                   [](const Row* a, const Row* b) {
                     return std::tie(a->kind->study, a->kind->file, a->part) <
                            std::tie(b->kind->study, b->kind->file, b->part);
                   });
}

void MergeTotals(std::vector<Total>& totals) {
  // The fullest total of a request comes first.
  const auto rank = [](const Total& total) {
    return std::tuple(*total.kind, total.asked_outputs, ~total.counts.outputs(),
                      total.counts.SerializeAsString());
  };
  std::sort(totals.begin(), totals.end(),
            [&](const Total& a, const Total& b) { return rank(a) < rank(b); });
  const auto adds_nothing = [&](const Total& kept, const Total& next) {
    return kept.kind == next.kind && kept.asked_outputs == next.asked_outputs &&
           (next.counts.outputs() < kept.counts.outputs() ||
            rank(kept) == rank(next));
  };
  totals.erase(std::unique(totals.begin(), totals.end(), adds_nothing),
               totals.end());
}

}  // namespace cflobdd::internal::report
