// The sections of a report: one for each study, and those that suit any
// records.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "experiments/internal/report/data/dataset.h"
#include "experiments/internal/report/render/document.h"

namespace cflobdd::internal::report {

// The section of one study. report.cc lists them.
struct Section {
  // The records' `study`.
  std::string study;
  std::string title;
  // Whether the section is about this row of the study. The others get the
  // general section, as do rows without the diagrams that it needs.
  bool (*takes)(const Row& row);
  bool needs_bdd = true;
  bool needs_cflobdd = true;
  // The further kinds of diagram that it shows, as --also lists them. It takes
  // only rows that have just those. Without a value, it takes any.
  std::optional<std::string> also = "";
  // Otherwise the section is written once for each method.
  bool compares_methods = false;
  // Adds all that follows the heading. There is at least one row.
  void (*write)(const Rows& rows, const Dataset& data, Document& document);
};

Section TightSection();
Section SeparationSection();
Section RandomSection();
Section OrdersSection();
Section RanksSection();
Section DecompositionsSection();
Section SddSection();
Section WeightedSection();
Section QuantumSection();

// Says whether the rows' weighted CFLOBDDs keep to their bounds, if any has
// them.
std::string WeightedBoundsNote(const Rows& rows);

// The part of OrdersSection that is about the banded code, if there are such
// rows.
void WriteBandedCode(const Rows& rows, Document& document);

// For rows of one study that no section takes.
void WriteGeneralSection(const Rows& rows, Document& document);

// Fails if a key is neither a field nor a parameter of some record.
absl::Status WriteGroupsSection(const std::vector<std::string>& keys,
                                const Dataset& data, Document& document);

// The first section: what the records are, and what is wrong with them.
void WriteOverview(const Dataset& data, Document& document);

// The totals of files with several outputs, if there are any.
void WriteTotals(const Dataset& data, Document& document);

// What quantum circuits gave, if there are any.
void WriteAnswers(const Dataset& data, Document& document);

// The last sections: what the words mean, and where the records come from.
void WriteGlossary(Document& document);
void WriteProvenance(const Dataset& data, Document& document);

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_
