// The sections of a report: those of the topics, and those that suit any
// records.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "experiments/internal/report/data/dataset.h"
#include "experiments/internal/report/render/document.h"

namespace cflobdd::report::internal {

// A topic's sections, in the order of the report.
std::vector<Section>& Sections();

// A part of the report that needs more than rows, and may have flags. It comes
// after the sections. `rest` has the rows that would get the general section.
struct Chapter {
  std::vector<std::string> flags;
  absl::Status (*write)(const Dataset& data, Rows& rest, Document& document);
};
std::vector<Chapter>& Chapters();

// A table of rows. A long one is cut short, and points to records.csv.
Table ListOfInstances(std::string name, std::string caption, const Rows& rows,
                      std::vector<std::string> columns,
                      absl::FunctionRef<std::vector<Cell>(const Row&)> cells);

// For rows of one study that no section takes.
void WriteGeneralSection(const Rows& rows, Document& document);

// Fails if a key is neither a field nor a parameter of some record.
absl::Status WriteGroupsSection(const std::vector<std::string>& keys,
                                const Dataset& data, Document& document);

// The first section: what the records are, and what is wrong with them.
void WriteOverview(const Dataset& data, Document& document);

// The last sections: what the words mean, and where the records come from.
void WriteGlossary(Document& document);
void WriteProvenance(const Dataset& data, Document& document);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SECTIONS_H_
