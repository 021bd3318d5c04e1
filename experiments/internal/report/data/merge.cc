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

// Whether two finished rows have different values. One that is as `Result{}`
// is absent.
template <typename ResultOf>
bool DisagreeIn(absl::Span<Row* const> rows, ResultOf result_of) {
  using Result = decltype(result_of(*rows[0]));
  Result seen = {};
  for (const Row* row : rows) {
    const Result result = result_of(*row);
    if (row->outcome < Outcome::kOk || result == Result{}) continue;
    if (seen != Result{} && seen != result) return true;
    seen = result;
  }
  return false;
}

// Whether two of the rows differ in a result that both have. A run with more
// memory can have a diagram that another lacks.
bool Disagree(absl::Span<Row* const> rows) {
  for (Column column : AllColumns()) {
    if (column != Column::kMicroseconds &&
        DisagreeIn(rows, [&](const Row& row) { return row.Digits(column); }))
      return true;
  }
  for (size_t i = 0; i < rows[0]->details.size(); ++i) {
    if (DisagreeIn(rows, [&](const Row& row) { return row.details[i]; }))
      return true;
  }
  return DisagreeIn(rows, [](const Row& row) { return row.equivalent; }) ||
         DisagreeIn(rows,
                    [](const Row& row) { return row.equivalent_as_measured; });
}

// The row that says most comes first, and of several such the quickest. The
// order of the files plays no part.
auto RankOf(const Row& row) {
  ptrdiff_t results =
      row.equivalent.has_value() + row.equivalent_as_measured.has_value();
  for (Column column : AllColumns()) results += !row.Digits(column).empty();
  const absl::string_view time = row.Digits(Column::kMicroseconds);
  return std::tuple(-static_cast<int>(row.outcome), -results,
                    !row.ran_out_of_steps, time.size(), time, row.fields,
                    row.outcomes, row.equivalent, row.equivalent_as_measured,
                    row.part);
}

// Makes one row stand for all those of an instance.
void AddInstance(absl::Span<Row*> rows, Dataset& data) {
  if (rows.size() == 1) return data.rows.push_back(rows[0]);
  std::stable_sort(rows.begin(), rows.end(), [](const Row* a, const Row* b) {
    return RankOf(*a) < RankOf(*b);
  });
  const Row* best = rows[0];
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
