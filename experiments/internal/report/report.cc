// Records become rows, sections turn the rows into a document, and the document
// is written in each format.

#include "experiments/internal/report/report.h"

#include <filesystem>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/output_directory.h"
#include "experiments/internal/report/render/render.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/data_files.h"
#include "experiments/internal/report/sections/sections.h"

namespace cflobdd::internal {
namespace report {
namespace {

using enum Column;

// In the order of the report.
std::vector<Section> Sections() {
  return {TightSection(),  SeparationSection(), RandomSection(),
          OrdersSection(), RanksSection(),      DecompositionsSection(),
          SddSection(),    WeightedSection(),   QuantumSection()};
}

bool Takes(const Section& section, const Row& row) {
  // An unfinished instance goes where it would have gone, to be counted there.
  const auto has = [&](Column column, Route without) {
    return row.ok() ? !row.Digits(column).empty()
                    : row.kind->route != NameOf(without) &&
                          row.kind->route != NameOf(Route::kNone);
  };
  return row.kind->study == section.study &&
         row.kind->also == section.also.value_or(row.kind->also) &&
         section.takes(row) &&
         (has(kEdges, Route::kBdd) || !section.needs_cflobdd) &&
         (has(kNodes, Route::kApply) || !section.needs_bdd);
}

absl::StatusOr<Document> Compose(const Dataset& data,
                                 const std::vector<std::string>& group_by) {
  Document document("CFLOBDDs against BDDs");
  WriteOverview(data, document);
  if (!group_by.empty()) {
    CFLOBDD_RETURN_IF_ERROR(WriteGroupsSection(group_by, data, document));
  }
  Rows rest = data.rows;
  for (const Section& section : Sections()) {
    const auto taken = [&](const Row& row) { return Takes(section, row); };
    const Rows rows = Where(rest, taken);
    if (rows.empty()) continue;
    std::erase_if(rest, [&](const Row* row) { return taken(*row); });
    for (const Rows& part :
         section.compares_methods ? std::vector<Rows>{rows} : ByMethod(rows)) {
      const std::string& method = part[0]->kind->method;
      document.Add(Heading{
          1, section.compares_methods || method.empty() ||
                     method == "also=" + section.also.value_or("")
                 ? section.title
                 : absl::StrCat(section.title, " (", Shorten(method), ")")});
      section.write(part, data, document);
    }
  }
  for (const Rows& rows : ByStudy(rest)) WriteGeneralSection(rows, document);
  WriteTotals(data, document);
  WriteAnswers(data, document);
  WriteGlossary(document);
  WriteProvenance(data, document);
  return document;
}

// Writes each table and figure to its own files, and collects the SVG.
absl::Status WriteParts(const Document& document, OutputDirectory& directory,
                        Pictures& pictures, bool& has_gnuplot) {
  for (const Document::Block& block : document.blocks()) {
    if (const Table* table = std::get_if<Table>(&block)) {
      const std::string stem = "tables/" + table->name;
      CFLOBDD_RETURN_IF_ERROR(directory.Write(stem + ".csv", ToCsv(*table)));
      if (table->only_csv) continue;
      CFLOBDD_RETURN_IF_ERROR(directory.Write(stem + ".tex", ToLatex(*table)));
    } else if (const Figure* figure = std::get_if<Figure>(&block)) {
      const std::string stem = "figures/" + figure->name;
      CFLOBDD_RETURN_IF_ERROR(directory.Write(stem + ".tex", ToLatex(*figure)));
      CFLOBDD_RETURN_IF_ERROR(
          directory.Write(stem + ".gp", ToGnuplot(*figure)));
      const absl::StatusOr<std::string> svg = ToSvg(*figure);
      has_gnuplot = !absl::IsNotFound(svg.status());
      if (!has_gnuplot) continue;
      CFLOBDD_RETURN_IF_ERROR(svg.status());
      CFLOBDD_RETURN_IF_ERROR(directory.Write(stem + ".svg", *svg));
      pictures[figure->name] = *svg;
    }
  }
  return absl::OkStatus();
}

absl::Status Write(const ReportOptions& options) {
  const auto say = [&](absl::string_view line) {
    if (options.progress != nullptr) {
      *options.progress << Printable(line) << std::endl;
    }
  };
  CFLOBDD_ASSIGN_OR_RETURN(const std::unique_ptr<Dataset> data,
                           ReadDataset(options.record_paths));
  CFLOBDD_ASSIGN_OR_RETURN(const Document document,
                           Compose(*data, options.group_by));
  CFLOBDD_ASSIGN_OR_RETURN(const std::unique_ptr<OutputDirectory> directory,
                           OutputDirectory::Open(options.directory));
  CFLOBDD_RETURN_IF_ERROR(WriteDataFiles(*data, *directory));
  Pictures pictures;
  bool has_gnuplot = true;
  CFLOBDD_RETURN_IF_ERROR(
      WriteParts(document, *directory, pictures, has_gnuplot));
  CFLOBDD_RETURN_IF_ERROR(
      directory->Write("report.html", ToHtml(document, pictures)));
  CFLOBDD_RETURN_IF_ERROR(
      directory->Write("report.md", ToMarkdown(document, pictures)));
  CFLOBDD_RETURN_IF_ERROR(directory->Write("report.tex", ToLatex(document)));
  CFLOBDD_RETURN_IF_ERROR(directory->Commit());

  say(absl::StrCat("Read ", Plural(data->records, "record"), " of ",
                   Plural(data->rows.size(), "instance"), ", and dropped ",
                   Plural(data->duplicates, "duplicate"), "."));
  for (const std::string& warning : data->warnings) say("warning: " + warning);
  if (!has_gnuplot) {
    say("warning: gnuplot is not installed (Debian: gnuplot-nox), so "
        "report.html and report.md have no plots. report.tex has them all.");
  }
  say(absl::StrCat(
      "Wrote ",
      (std::filesystem::path(options.directory) / "report.html").string(),
      ", with report.md, report.tex and the CSV files beside it."));
  return absl::OkStatus();
}

}  // namespace
}  // namespace report

absl::Status WriteReport(const ReportOptions& options) {
  return report::Write(options);
}

}  // namespace cflobdd::internal
