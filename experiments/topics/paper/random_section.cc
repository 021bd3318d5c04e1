// Random functions: where each model lies between the best and the worst case,
// how its sizes grow, and the exact distribution of the census.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

struct Model {
  const char* family;
  const char* title;
  // The parameter that its plot follows, and the one along which it grows.
  const char* plotted;
  const char* size;
  const char* axis;
  Scale scale;
};

constexpr Model kSampledModels[] = {
    {"uniform", "Uniform truth tables", "variables", "variables", "variables",
     Scale::kLinear},
    {"cnf", "Random 3-CNF", "density", "variables",
     "density (clauses per variable)", Scale::kLinear},
    {"layered", "Random layered BDDs", "width", "width", "width", Scale::kLog}};

bool Varies(const Rows& rows, absl::string_view parameter) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row* row) {
    const double value = row->Parameter(parameter);
    return !std::isnan(value) && value != rows[0]->Parameter(parameter);
  });
}

// The finished setting with the largest mean of the measure, if there is one.
Rows Largest(const std::vector<Rows>& settings, Column column) {
  const Rows* largest = nullptr;
  double most = -1;
  for (const Rows& setting : settings) {
    if (const double mean = Mean(setting, column); mean > most) {
      most = mean;
      largest = &setting;
    }
  }
  return largest == nullptr ? Rows() : *largest;
}

// The e with edges = |B|^e, for a typical function among the rows.
double MedianPower(const Rows& rows) {
  std::vector<double> powers;
  for (const Point& point : Scatter(rows, kEdges)) {
    powers.push_back(std::log(point.y) / std::log(point.x));
  }
  return Quantile(powers, 0.5);
}

void WriteComparison(const Rows& rows, Document& document) {
  const auto of_study = [&](absl::string_view study) {
    return Where(document.rows(), [&](const Row& row) {
      return row.labels->study == study && row.labels->method.empty();
    });
  };
  std::vector<std::pair<std::string, Rows>> classes;
  for (const Rows& model : ByFamily(rows)) {
    classes.emplace_back(model[0]->labels->family, model);
  }
  classes.emplace_back("worst case", of_study("tight_instances"));
  classes.emplace_back("best cases", of_study("separation"));

  Figure figure = {
      "random_overview", "", NodesAxis(), {"CFLOBDD edges", Scale::kLog}};
  figure.slopes = {{1}, {2}, {3}};
  Table table = {
      "random_overview",
      "The setting of each model with the largest mean |B|. The last "
      "three columns are medians, and the power is the e with "
      "edges = |B|ᵉ.",
      {"model", "setting", "|B|", "edges", "power", "edges / |B|",
       "edges / bound"}};
  std::vector<std::string> powers;
  std::vector<Rows> all_settings;
  for (const auto& [label, members] : classes) {
    const std::vector<Rows> settings = BySetting(members);
    all_settings.insert(all_settings.end(), settings.begin(), settings.end());
    const Rows largest = Largest(settings, kNodes);
    const double power = MedianPower(largest);
    if (std::isnan(power)) continue;
    figure.series.push_back(
        {label, AgainstNodes(settings, kEdges), Style::kMarks});
    table.rows.push_back(
        {TextCell(label), TextCell(SettingName(*largest[0])),
         MeanCell(largest, kNodes), MeanCell(largest, kEdges),
         ExponentCell(power),
         NumberCell(Quantile(Ratios(largest, kEdges, kNodes), 0.5)),
         NumberCell(Quantile(Ratios(largest, kEdges, kEdgesBound), 0.5))});
    powers.push_back(absl::StrCat(ExponentCell(power).shown, " (", label, ")"));
  }
  figure.caption = absl::StrCat(
      "Where typical functions lie: a mark for the means of each setting. In "
      "the setting with the largest |B|, the median function has |B|ᵉ edges, "
      "with e = ",
      Enumerate(powers),
      ". The bound allows e to approach 3, and constant factors raise it for "
      "small functions.",
      LeftOutNote(all_settings));
  table.caption += LeftOutNote(all_settings);
  figure.finding = absl::StrCat(
      "In the largest finished setting of each kind, the median function has "
      "|B|ᵉ edges, with e = ",
      Enumerate(powers), ".");
  document.Add(std::move(figure));
  document.Add(std::move(table));
}

// A fit with a wider interval says little.
constexpr double kWidestMargin = 0.5;

// The range of the curves' exponents, if they have any. Where some are
// uncertain, it also gives the range of the others.
std::string ExponentsNote(const std::vector<Curve>& curves,
                          absl::string_view along) {
  std::string note;
  for (Column column : {kEdges, kStoredBytes}) {
    std::vector<double> all, narrow;
    for (const Curve& curve : curves) {
      const Fit fit = FitPower(AgainstNodes(curve.settings, column));
      if (!std::isnan(fit.slope)) all.push_back(fit.slope);
      if (fit.margin <= kWidestMargin) narrow.push_back(fit.slope);
    }
    if (all.empty()) continue;
    absl::StrAppend(&note, " As the parameter ", along,
                    " grows, the exponent of the ", NameOf(column),
                    " against |B| is ", Range(all, FormatExponent), ".");
    if (narrow.size() == all.size()) continue;
    absl::StrAppend(&note, " Of ", Plural(all.size(), "fit"), ", ",
                    all.size() - narrow.size(),
                    " had no interval or one wider than ± ", kWidestMargin,
                    narrow.empty()
                        ? "."
                        : absl::StrCat(", and leaving those out it is ",
                                       Range(narrow, FormatExponent), "."));
  }
  return note;
}

void WriteModel(const Model& model, const Rows& rows, Document& document) {
  const std::string name = absl::StrCat("random_", model.family);
  const bool as_planned = Varies(rows, model.plotted);
  const char* plotted = as_planned ? model.plotted : "variables";
  const char* size = Varies(rows, model.size) ? model.size : "variables";
  const std::vector<Rows> settings = BySetting(rows);
  const std::vector<Curve> growing = Curves(rows, size);
  document.Add(Heading{2, model.title});

  Figure figure = {
      name,
      "",
      as_planned ? Axis{model.axis, model.scale} : Axis{"variables"},
      {"mean CFLOBDD edges", Scale::kLog}};
  if (figure.x.scale == Scale::kLog) figure.slopes = {{1}, {2}, {3}};
  for (const Curve& curve : Curves(rows, plotted)) {
    figure.series.push_back(
        {curve.label, AgainstParameter(curve.settings, plotted, kEdges)});
  }
  if (const Rows peak = Largest(settings, kEdges); !peak.empty()) {
    figure.caption = absl::StrCat(
        "Means with their 95% intervals. The largest is ",
        Format(Mean(peak, kEdges)), " edges for ", Format(Mean(peak, kNodes)),
        " nodes, at ", SettingName(*peak[0]), ".", ExponentsNote(growing, size),
        LeftOutNote(settings));
  }
  document.Add(std::move(figure));
  document.Add(ExponentsTable(name + "_exponents", growing));

  const std::vector<std::string>& parameters = rows[0]->labels->parameter_names;
  Table table = {name,
                 absl::StrCat("The mean |B| and the CFLOBDD's edges, over the "
                              "finished samples of the model ",
                              model.family, "."),
                 parameters};
  table.columns.push_back("mean |B|");
  table.columns = StatisticsColumns(table.columns);
  for (const Rows& setting : settings) {
    std::vector<Cell> cells;
    for (const std::string& parameter : parameters) {
      cells.push_back(ParameterCell(setting[0]->Parameter(parameter)));
    }
    cells.push_back(MeanCell(setting, kNodes));
    table.rows.push_back(StatisticsCells(cells, setting, kEdges));
  }
  document.Add(std::move(table));
}

// Whether the rows are all functions of their number of variables.
bool IsWholeCensus(const Rows& rows) {
  const uint32_t variables = rows[0]->variables;
  return variables <= 5 && !std::isnan(Mean(rows, kEdges)) &&
         rows.size() == uint64_t{1} << (1 << variables);
}

Figure CensusFigure(const Rows& rows) {
  const Distribution distribution = DistributionOf(rows, kEdges);
  Figure figure = {"census", "", {"CFLOBDD edges"}, {"functions"}};
  if (distribution.empty()) return figure;
  Series& bars = figure.series.emplace_back(
      Series{Plural(rows[0]->variables, "variable"), {}, Style::kBars});
  for (const auto& [edges, functions] : distribution) {
    bars.points.push_back({edges.get_d(), static_cast<double>(functions)});
  }
  const Summary summary = Summarize(distribution);
  figure.caption = absl::StrCat(
      IsWholeCensus(rows) ? "The exact distribution over all "
                          : "The census is incomplete. The distribution over ",
      Plural(summary.count, "function"), " of ",
      Plural(rows[0]->variables, "variable"), ": from ",
      ExactCell(summary.least).shown, " to ", ExactCell(summary.most).shown,
      " edges, with the median at ", ExactCell(summary.median).shown,
      ". The file tables/census_distribution.csv has the counts.");
  return figure;
}

void WriteCensus(const Rows& rows, Document& document) {
  document.Add(Heading{2, "The census"});
  Table extremes = {
      "census",
      "The census and its extreme cases: how many functions reach each "
      "extreme, and the index of the first.",
      {"variables", "functions", "all", "size", "mean", "median", "min",
       "at min", "first at min", "max", "at max", "first at max"}};
  Table counts = {.name = "census_distribution",
                  .columns = {"variables", "size", "value", "functions"},
                  .only_csv = true};
  const std::vector<Rows> settings = BySetting(rows);
  for (const Rows& setting : settings) {
    const Cell variables = CountCell(setting[0]->variables);
    for (Column column : {kNodes, kGroupings, kVertices, kEdges}) {
      const Distribution distribution = DistributionOf(setting, column);
      if (distribution.empty()) continue;
      const Summary summary = Summarize(distribution);
      const Cell size = TextCell(NameOf(column));
      std::vector<Cell> cells = {
          variables,
          CountCell(summary.count),
          TextCell(IsWholeCensus(setting) ? "yes" : "no"),
          size,
          ExactCell(summary.mean),
          ExactCell(summary.median)};
      for (const auto* end :
           {&*distribution.begin(), &*distribution.rbegin()}) {
        const std::string digits = end->first.get_str();
        const Rows cases = Where(setting, [&](const Row& row) {
          return row.ok() && row.Digits(column) == digits;
        });
        cells.insert(cells.end(),
                     {CountCell(digits), CountCell(end->second),
                      ParameterCell(cases[0]->Parameter("index"))});
      }
      extremes.rows.push_back(std::move(cells));
      for (const auto& [value, functions] : distribution) {
        counts.rows.push_back({variables, size, CountCell(value.get_str()),
                               CountCell(functions)});
      }
    }
  }
  document.Add(CensusFigure(settings.back()));
  document.Add(std::move(extremes));
  document.Add(std::move(counts));
}

void WriteRandom(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The bounds are about the worst function. These models stand in for "
      "typical ones, and functions from other sources may behave otherwise.",
      BoundsNote(rows), UnfinishedNote(rows))});
  WriteComparison(rows, document);
  for (const Model& model : kSampledModels) {
    const Rows members = OfFamily(rows, model.family);
    if (!members.empty()) WriteModel(model, members, document);
  }
  const Rows census = OfFamily(rows, "census");
  if (!census.empty()) WriteCensus(census, document);
}

bool IsOfAModel(const Row& row) {
  return row.labels->family == "census" ||
         std::any_of(
             std::begin(kSampledModels), std::end(kSampledModels),
             [&](const Model& m) { return row.labels->family == m.family; });
}

}  // namespace

Section RandomSection() {
  return {.title = "Typical cases: random functions",
          .takes =
              [](const Row& row) {
                return IsOf(row, "random_functions") && HasBdd(row) &&
                       HasCflobdd(row) && IsOfAModel(row);
              },
          .write = WriteRandom,
          .is_exclusive = true};
}

}  // namespace cflobdd::report::internal
