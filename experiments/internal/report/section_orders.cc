// The paper's first open question: does a CFLOBDD that chooses its own variable
// order escape the cubic bound?

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/analysis.h"
#include "experiments/internal/report/sections.h"

namespace cflobdd::internal::report {
namespace {

using enum Measure;

constexpr const char* kCompared[] = {"file", "sift_bdd", "sift_cflobdd"};
constexpr char kOptimal[] = "exhaustive_cflobdd";

// A row for each function of the setting, or none.
Rows InOrder(const Rows& setting, absl::string_view order) {
  return BestOfEach(setting, kEdges,
                    [&](const Row& row) { return row.kind->order == order; });
}

Rows WithSmallestBdd(const Rows& setting) {
  // The search that a limit stopped might have found a smaller one.
  const Rows sifted = InOrder(setting, "sift_bdd");
  if (!sifted.empty() && std::isnan(Mean(sifted, kNodes))) return sifted;
  return BestOfEach(setting, kNodes, [](const Row&) { return true; });
}

Rows InFileOrder(const Rows& setting) { return InOrder(setting, "file"); }

// Which of a function's BDDs a size is compared with.
using Baseline = Rows (*)(const Rows& setting);

std::vector<Point> EdgesAgainst(Baseline baseline, const Curve& curve,
                                absl::string_view order) {
  std::vector<Point> points;
  for (const Rows& setting : curve.settings) {
    points.push_back({Mean(baseline(setting), kNodes),
                      Mean(InOrder(setting, order), kEdges)});
  }
  return points;
}

Figure EdgesFigure(const std::string& name, Baseline baseline,
                   const std::string& baseline_name,
                   const std::vector<Curve>& curves) {
  Figure figure = {name,
                   absl::StrCat("The CFLOBDD under each order, against ",
                                baseline_name, "."),
                   {baseline_name, Scale::kLog}};
  CompareVariants(
      curves, {std::begin(kCompared), std::end(kCompared)},
      [&](const Curve& curve, const std::string& order) {
        return EdgesAgainst(baseline, curve, order);
      },
      figure);
  return figure;
}

Figure GainFigure(const std::vector<Curve>& curves) {
  Figure figure = {"orders_gain",
                   "",
                   {"|B| in file order", Scale::kLog},
                   {"edges: file / sift_cflobdd", Scale::kLog}};
  std::vector<double> over_file, over_bdd;
  double most = 0;
  std::string most_name;
  for (const Curve& curve : curves) {
    Series series = {curve.label};
    for (const Rows& setting : curve.settings) {
      const double own = Mean(InOrder(setting, "sift_cflobdd"), kEdges);
      const double gain = Mean(InFileOrder(setting), kEdges) / own;
      if (!std::isfinite(gain)) continue;
      series.points.push_back({Mean(InFileOrder(setting), kNodes), gain});
      over_file.push_back(gain);
      const double other = Mean(InOrder(setting, "sift_bdd"), kEdges) / own;
      if (std::isfinite(other)) over_bdd.push_back(other);
      if (gain > most) {
        most = gain;
        most_name = Shorten(SettingName(*setting[0]));
      }
    }
    figure.series.push_back(std::move(series));
  }
  figure.caption =
      absl::StrCat("What the CFLOBDD gains by its own order. Over ",
                   Plural(over_file.size(), "setting"),
                   ", sifting it divides the edges by a median of ",
                   Format(Quantile(over_file, 0.5)), " and at most ",
                   Format(most), " (", most_name, ").");
  if (!over_bdd.empty()) {
    const auto count = [&](auto holds) {
      return std::count_if(over_bdd.begin(), over_bdd.end(), holds);
    };
    absl::StrAppend(
        &figure.caption, " Against the order that suits the BDD, ",
        "it has fewer edges in ", count([](double ratio) { return ratio > 1; }),
        " and more in ", count([](double ratio) { return ratio < 1; }), " of ",
        Plural(over_bdd.size(), "setting"), ".");
  }
  return figure;
}

Table Exponents(const std::vector<Curve>& curves) {
  Table table = {"orders_exponents",
                 "The exponent e in a fit of edges = c·|B|ᵉ, with |B| in file "
                 "order and with the smallest |B| that any order gave. Over a "
                 "few small sizes, an exponent says little about the limit.",
                 {"functions", "order", "points", "on file |B|", kMarginColumn,
                  "on best |B|", kMarginColumn}};
  for (const Curve& curve : curves) {
    for (const char* order : kCompared) {
      const Fit file = FitPower(EdgesAgainst(InFileOrder, curve, order));
      const Fit best = FitPower(EdgesAgainst(WithSmallestBdd, curve, order));
      if (std::isnan(file.slope) && std::isnan(best.slope)) continue;
      table.rows.push_back(
          {TextCell(curve.label), TextCell(order),
           CountCell(std::max(file.points, best.points)),
           ExponentCell(file.slope), ExponentMarginCell(file.margin),
           ExponentCell(best.slope), ExponentMarginCell(best.margin)});
    }
  }
  return table;
}

Table Sizes(const Rows& rows) {
  Table table = {"orders_sizes",
                 "|B| in file order, the smallest |B| found, and the CFLOBDD's "
                 "edges under each order. For samples these are means.",
                 {"setting", "samples", "file |B|", "best |B|"}};
  std::vector<std::string> orders(std::begin(kCompared), std::end(kCompared));
  for (const Row* row : rows) {
    if (std::count(orders.begin(), orders.end(), row->kind->order) == 0) {
      orders.push_back(row->kind->order);
    }
  }
  for (const std::string& order : orders)
    table.columns.push_back(Shorten(order));
  for (const Rows& setting : BySetting(rows)) {
    std::vector<Cell> cells = {TextCell(SettingName(*setting[0])),
                               CountCell(ByFunction(setting).size()),
                               MeanCell(InFileOrder(setting), kNodes),
                               MeanCell(WithSmallestBdd(setting), kNodes)};
    for (const std::string& order : orders) {
      cells.push_back(MeanCell(InOrder(setting, order), kEdges));
    }
    table.rows.push_back(std::move(cells));
  }
  return table;
}

void WriteOptimum(const Rows& rows, Document& document) {
  Table table = {"orders_optimum",
                 "The edges under each order, divided by the fewest that an "
                 "exhaustive search finds.",
                 {"order", "functions", "optimal", "median", "max", "max at"}};
  std::vector<std::string> findings;
  const std::vector<Rows> functions = ByFunction(rows);
  for (const char* order : kCompared) {
    std::vector<double> ratios;
    const Row* worst = nullptr;
    double most = -1;
    for (const Rows& function : functions) {
      const double ratio = Mean(InOrder(function, order), kEdges) /
                           Mean(InOrder(function, kOptimal), kEdges);
      if (!std::isfinite(ratio)) continue;
      ratios.push_back(ratio);
      if (ratio > most) {
        most = ratio;
        worst = function[0];
      }
    }
    if (ratios.empty()) continue;
    const uint64_t optimal = std::count(ratios.begin(), ratios.end(), 1.0);
    table.rows.push_back({TextCell(order), CountCell(ratios.size()),
                          CountCell(optimal), NumberCell(Quantile(ratios, 0.5)),
                          NumberCell(most), TextCell(worst->name)});
    findings.push_back(absl::StrCat(
        "The order ", order, " is optimal for ", optimal, " of ",
        Plural(ratios.size(), "function"),
        most > 1 ? absl::StrCat(", and gives at most ", Format(most),
                                " times the fewest edges.")
                 : "."));
  }
  if (findings.empty()) return;
  document.Add(Paragraph{
      "For functions of a few variables, an exhaustive search gives the true "
      "optimum. Sifting may fall further behind on larger ones."});
  document.Add(List{findings});
  document.Add(std::move(table));
}

void WriteOrders(const Rows& rows, const Dataset&, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The paper's bounds compare the two diagrams under one variable order, "
      "and it asks whether a CFLOBDD that is free to choose its own does "
      "better. Here each function is measured in its given order (file), in "
      "the "
      "best order found for its BDD (sift_bdd), and in the best found for its "
      "CFLOBDD (sift_cflobdd). Sifting is a heuristic, so these sizes are "
      "upper "
      "bounds on the optimum: they are evidence, and not proof.",
      UnfinishedNote(rows))});
  const std::vector<Curve> curves = Curves(rows);
  document.Add(
      EdgesFigure("orders_file", InFileOrder, "|B| in file order", curves));
  Figure against_best = EdgesFigure("orders_best", WithSmallestBdd,
                                    "the smallest |B| found", curves);
  against_best.caption +=
      " Here the two diagrams may have different orders, so the cubic bound "
      "does not apply.";
  document.Add(std::move(against_best));
  document.Add(GainFigure(curves));
  document.Add(Exponents(curves));
  WriteOptimum(rows, document);
  document.Add(Sizes(rows));
}

}  // namespace

Section OrdersSection() {
  return {.study = "orders",
          .title = "Other variable orders",
          .takes =
              [](const Row& row) {
                return row.kind->decomposition == "balanced" &&
                       row.kind->minimize == "edges";
              },
          .needs_bdd = false,
          .compares_methods = true,
          .write = WriteOrders};
}

}  // namespace cflobdd::internal::report
