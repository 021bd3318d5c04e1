// Records become rows, sections turn the rows into a document, and the document
// is written in each format.

#include "experiments/internal/report/report.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/output_directory.h"
#include "experiments/internal/report/render/render.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/data_files.h"
#include "experiments/internal/report/sections/sections.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::CatchFailure;

// The heading names the method, unless that would tell the reader nothing.
void WriteSection(const Section& section, const Rows& rows,
                  Document& document) {
  const bool mixes_kinds =
      GroupBy(rows, [](const Row& row) { return row.labels->also; }).size() > 1;
  for (const Rows& part :
       section.compares_methods ? std::vector<Rows>{rows} : ByMethod(rows)) {
    const Labels& labels = *part[0]->labels;
    const bool is_plain =
        section.compares_methods || labels.method.empty() ||
        (!mixes_kinds && labels.method == "also=" + labels.also);
    document.Add(Heading{1, is_plain
                                ? section.title
                                : absl::StrCat(section.title, " (",
                                               Shorten(labels.method), ")")});
    section.write(part, document);
  }
}

// A user's section may have made one that no format can hold.
absl::Status CheckTables(const Document& document) {
  for (const Document::Block& block : document.blocks()) {
    const Table* table = std::get_if<Table>(&block);
    if (table == nullptr) continue;
    const auto is_wrong = [&](const std::vector<Cell>& row) {
      return row.empty() || row.size() != table->columns.size();
    };
    if (std::ranges::any_of(table->rows, is_wrong) ||
        (!table->last_row.empty() && is_wrong(table->last_row))) {
      return absl::InvalidArgumentError(
          absl::StrCat("each row of the table ", table->name,
                       " needs a cell for each of its ",
                       Plural(table->columns.size(), "column")));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Document> Compose(const Dataset& data,
                                 const std::vector<std::string>& group_by) {
  Document document("CFLOBDDs against BDDs", data.rows);
  WriteOverview(data, document);
  if (!group_by.empty()) {
    CFLOBDD_RETURN_IF_ERROR(WriteGroupsSection(group_by, data, document));
  }
  Rows rest = data.rows;
  for (const Section& section : Sections()) {
    const absl::Status status = CatchFailure([&] {
      const Rows rows =
          Where(section.is_exclusive ? rest : data.rows, section.takes);
      if (rows.empty()) return absl::OkStatus();
      if (section.is_exclusive)
        std::erase_if(rest,
                      [&](const Row* row) { return section.takes(*row); });
      WriteSection(section, rows, document);
      return CheckTables(document);
    });
    if (!status.ok()) {
      return absl::Status(status.code(),
                          absl::StrCat("the section \"", section.title,
                                       "\": ", status.message()));
    }
  }
  for (const Chapter& chapter : Chapters())
    CFLOBDD_RETURN_IF_ERROR(chapter.write(data, rest, document));
  for (const Rows& rows : ByStudy(rest)) WriteGeneralSection(rows, document);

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
      CFLOBDD_RETURN_IF_ERROR(
          directory.Write(stem + ".float.tex", ToLatexFloat(*table)));
    } else if (const Figure* figure = std::get_if<Figure>(&block)) {
      const std::string stem = "figures/" + figure->name;
      CFLOBDD_RETURN_IF_ERROR(directory.Write(stem + ".tex", ToLatex(*figure)));
      CFLOBDD_RETURN_IF_ERROR(
          directory.Write(stem + ".float.tex", ToLatexFloat(*figure)));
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

}  // namespace

absl::Status WriteReport(const ReportOptions& options) {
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
  if (options.inspect) options.inspect(document);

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

}  // namespace cflobdd::report::internal
