// Sorting the rows brings those of one instance together.

#include "experiments/internal/report/data/merge.h"

#include <algorithm>
#include <compare>
#include <map>
#include <string_view>
#include <tuple>

#include "absl/types/span.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::ColumnRule;
using ::cflobdd::internal::experiments::RuleOf;

// All that the totals of every release have.
std::string Comparable(Record::Total total) {
  if (total.has_cflobdd()) total.mutable_cflobdd()->clear_shared_edges();
  return total.SerializeAsString();
}

// Orders rows by what they measured. Two of one instance are equivalent.
std::partial_ordering CompareInstances(const Row& a, const Row& b) {
  const auto before = [](const Labels& labels) {
    return std::tie(labels.study, labels.file, labels.family,
                    labels.parameter_names);
  };
  const auto after = [](const Row& row) {
    return std::tuple(row.labels->seed, row.sample,
                      std::string_view(row.name.data(), row.name.size()),
                      row.function, std::string_view(row.labels->method));
  };
  if (a.labels != b.labels) {
    const auto order = before(*a.labels) <=> before(*b.labels);
    if (order != 0) return order;
  }
  for (size_t i = 0; i < a.labels->parameter_names.size(); ++i) {
    const auto order =
        a.stored.parameter_values[i] <=> b.stored.parameter_values[i];
    if (order != 0) return order;
  }
  return after(a) <=> after(b);
}

// Whether two finished rows differ in a result that both have. A run with more
// memory can have a diagram that another lacks.
bool Disagree(absl::Span<Row* const> rows) {
  std::map<Column, absl::string_view> seen;
  for (const Row* row : rows) {
    if (row->outcome < Outcome::kOk) continue;
    for (Column column : *row->stored.columns) {
      const absl::string_view text = row->Digits(column);
      if (seen.try_emplace(column, text).first->second == text) continue;
      const ColumnRule* rule = RuleOf(column);
      if (rule == nullptr || rule->is_repeatable) return true;
    }
  }
  return false;
}

// The row that says most comes first, and of several such the quickest. The
// order of the files plays no part.
auto RankOf(const Row& row) {
  const absl::string_view time = row.Digits(kMicroseconds);
  return std::tuple(-static_cast<int>(row.outcome),
                    -std::ssize(*row.stored.columns), time.size(), time,
                    row.stored.fields, row.stored.part);
}

// An old outline leaves a missing member without variables. The other samples
// of its setting have them, and so may a parameter.
void GuessVariables(const std::vector<Row*>& rows) {
  for (size_t first = 0, last = 0; first < rows.size(); first = last) {
    const Row& head = *rows[first];
    const double named = head.Parameter("variables");
    uint32_t variables =
        named > 0 && named < 0x1p32 ? static_cast<uint32_t>(named) : 0;
    for (; last < rows.size() &&
           rows[last]->labels->family == head.labels->family &&
           ParametersOf(*rows[last]) == ParametersOf(head);
         ++last) {
      if (rows[last]->variables > 0) variables = rows[last]->variables;
    }
    for (size_t i = first; i < last && !head.labels->family.empty(); ++i) {
      if (rows[i]->outcome == Outcome::kMissing && rows[i]->variables == 0)
        rows[i]->variables = variables;
    }
  }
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
  GuessVariables(rows);
  // The outputs of a file go back into the file's order.
  std::stable_sort(data.rows.begin(), data.rows.end(),
                   [](const Row* a, const Row* b) {
                     if (a->labels != b->labels) {
                       const Labels &first = *a->labels, &second = *b->labels;
                       if (first.study != second.study)
                         return first.study < second.study;
                       if (first.file != second.file)
                         return NaturallyLess(first.file, second.file);
                     }
                     return a->stored.part < b->stored.part;
                   });
}

void MergeTotals(std::vector<Total>& totals) {
  // The fullest total of a request comes first.
  const auto rank = [](const Total& total) {
    return std::tuple(*total.labels, total.asked_outputs,
                      ~total.counts.outputs(),
                      total.counts.SerializeAsString());
  };
  std::sort(totals.begin(), totals.end(),
            [&](const Total& a, const Total& b) { return rank(a) < rank(b); });
  const auto adds_nothing = [&](const Total& kept, const Total& next) {
    return kept.labels == next.labels &&
           kept.asked_outputs == next.asked_outputs &&
           (next.counts.outputs() < kept.counts.outputs() ||
            Comparable(kept.counts) == Comparable(next.counts));
  };
  totals.erase(std::unique(totals.begin(), totals.end(), adds_nothing),
               totals.end());
}

}  // namespace cflobdd::report::internal
