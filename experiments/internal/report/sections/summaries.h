// The tables and sentences that several sections share.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SUMMARIES_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SUMMARIES_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/string_view.h"
#include "experiments/internal/report/render/document.h"
#include "experiments/internal/report/sections/analysis.h"

namespace cflobdd::report::internal {

// The columns of StatisticsCells, after the given ones.
std::vector<std::string> StatisticsColumns(std::vector<std::string> first);
std::vector<Cell> StatisticsCells(std::vector<Cell> first, const Rows& rows,
                                  Column column);

// The exponents of the sizes against |B|, for each curve that has some.
Table ExponentsTable(std::string name, const std::vector<Curve>& curves);

// A row for each curve of two or more settings. Under each heading it has the
// exponent of the points for that heading's index, and the margin.
Table FitsTable(
    std::string name, std::string caption, const std::vector<Curve>& curves,
    const std::vector<std::string>& headings,
    absl::FunctionRef<std::vector<Point>(const Curve&, size_t)> points_of);

// "between 2 and 4.5", or "2" if the finite values are all alike.
std::string Range(const std::vector<double>& values,
                  std::string (*format)(double) = Format);

// Given a ratio for each circuit: "0.62 times the bytes of the BDD in the
// geometric mean, and fewer on 3 of 5 circuits".
std::string BytesAgainst(const std::vector<double>& ratios,
                         absl::string_view than);

// Whether the row is of one of the circuits that we wrote ourselves.
bool IsBuiltIn(const Row& row);

// The sentence that goes with that of BytesAgainst, if some of the circuits are
// built in. `of_files` has the ratios of the others.
std::string BuiltInNote(size_t circuits, const std::vector<double>& of_files);

// Plots the edges of all curves as a series for each variant of the method,
// with reference slopes, and adds the steepest curve of each to the caption.
void CompareVariants(
    const std::vector<Curve>& curves, const std::vector<std::string>& variants,
    absl::FunctionRef<std::vector<Point>(const Curve&, const std::string&)>
        points_of,
    Figure& figure);

// Ends the caption with `evidence`. The figure's finding is that too, after a
// sentence which says that the claim is this project's own.
void ArgueThat(absl::string_view claim, absl::string_view evidence,
               Figure& figure);

// Says how many of the rows did not finish, if any.
std::string UnfinishedNote(const Rows& rows);

// " This leaves out 2 settings with an unfinished instance.", or nothing.
std::string LeftOutNote(const std::vector<Rows>& groups,
                        absl::string_view noun = "setting");

// Says whether the rows keep to their bounds, if any has them.
std::string BoundsNote(const Rows& rows);
// The same for a kind of diagram with the columns "KIND edges", "KIND edges
// bound" and so on.
std::string BoundsNote(const Rows& rows, const std::string& kind);

inline Axis NodesAxis() { return {"|B| (BDD nodes)", Scale::kLog}; }

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_SUMMARIES_H_
