// The paper's first open question: does a CFLOBDD that chooses its own variable
// order escape the cubic bound?

#include <algorithm>
#include <bit>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"
#include "experiments/topics/orders/codes_section.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::kFileOrder;

constexpr char kSiftBdd[] = "sift_bdd";
constexpr char kSiftVariables[] = "sift_variables";
constexpr char kSiftPadding[] = "sift_padding";
constexpr char kSiftCflobdd[] = "sift_cflobdd";
constexpr char kExhaustiveCflobdd[] = "exhaustive_cflobdd";
constexpr Column kRanOut =
    "ran out of steps while searching for an order or a tree";

std::vector<std::string> Compared() {
  return {kFileOrder, kSiftBdd, kSiftCflobdd};
}

// A row for each function of the setting, or none.
Rows InOrder(const Rows& setting, absl::string_view order) {
  return BestOfEach(setting, kEdges,
                    [&](const Row& row) { return row.labels->order == order; });
}

double MeanEdges(const Rows& setting, absl::string_view ordering) {
  return Mean(InOrder(setting, ordering), kEdges);
}

Rows WithSmallestBdd(const Rows& setting) {
  // The search that a limit stopped might have found a smaller one.
  const Rows sifted = InOrder(setting, kSiftBdd);
  if (!sifted.empty() && std::isnan(Mean(sifted, kNodes))) return sifted;
  return BestOfEach(setting, kNodes, [](const Row&) { return true; });
}

Rows InFileOrder(const Rows& setting) { return InOrder(setting, kFileOrder); }

// How many of the setting's searches for a small CFLOBDD ran out of steps.
size_t CutShort(const Rows& setting) {
  return Where(InOrder(setting, kSiftCflobdd),
               [](const Row& row) { return row.Get(kRanOut) > 0; })
      .size();
}

std::string StepsNote(const Rows& rows) {
  size_t searches = 0, cut_short = 0;
  for (const Rows& function : ByFunction(rows)) {
    searches += InOrder(function, kSiftCflobdd).size();
    cut_short += CutShort(function);
  }
  if (cut_short == 0) return "";
  return absl::StrCat(
      " For ", cut_short, " of ", Plural(searches, "function"), ", ",
      kSiftCflobdd, " ran out of steps, and more steps may find fewer edges.");
}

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

Figure EdgesByOrder(const std::string& name, Baseline baseline,
                    const std::string& baseline_name,
                    const std::vector<Curve>& curves) {
  Figure figure = {name,
                   absl::StrCat("The CFLOBDD under each order, against ",
                                baseline_name, "."),
                   {baseline_name, Scale::kLog}};
  CompareVariants(
      curves, Compared(),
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
  std::vector<double> gains;
  double most = 0;
  std::string most_name;
  for (const Curve& curve : curves) {
    Series series = {curve.label};
    for (const Rows& setting : curve.settings) {
      const double gain =
          MeanEdges(setting, kFileOrder) / MeanEdges(setting, kSiftCflobdd);
      if (!std::isfinite(gain)) continue;
      series.points.push_back({Mean(InFileOrder(setting), kNodes), gain});
      gains.push_back(gain);
      if (gain > most) {
        most = gain;
        most_name = Shorten(SettingName(*setting[0]));
      }
    }
    figure.series.push_back(std::move(series));
  }
  figure.caption = absl::StrCat(
      "What the CFLOBDD gains over the given order when it moves both its "
      "variables and its padding. Over ",
      Plural(gains.size(), "setting"),
      ", that divides the edges by a median of ", Format(Quantile(gains, 0.5)),
      " and at most ", Format(most), " (", most_name, ").");
  return figure;
}

// What moving the variables gains, and what moving the padding gains. Every one
// of these searches starts from the sifted BDD, so it can hardly lose to it.
// What matters is how much it gains.
void WriteEffects(const Rows& rows, Document& document) {
  Table table = {
      "orders_effects",
      "The edges in the order that suits the BDD, divided by the "
      "edges after each search. The padding is last in that order. "
      "sift_variables moves only the variables, sift_padding only "
      "the padding, and sift_cflobdd both. A row covers the settings "
      "in which all its searches finished.",
      {"functions", "search", "settings", "with a gain", "with a loss",
       "median", "min", "max"}};
  std::vector<absl::string_view> searches = {kSiftVariables, kSiftPadding,
                                             kSiftCflobdd};
  std::erase_if(searches, [&](absl::string_view search) {
    return Where(rows, [&](const Row& r) { return HasOrder(r, search); })
        .empty();
  });
  for (const bool padded : {false, true}) {
    std::vector<Rows> settings = BySetting(rows);
    std::erase_if(settings, [&](const Rows& setting) {
      return std::has_single_bit(setting[0]->variables) == padded ||
             std::any_of(searches.begin(), searches.end(),
                         [&](absl::string_view search) {
                           return !std::isfinite(MeanEdges(setting, kSiftBdd) /
                                                 MeanEdges(setting, search));
                         });
    });
    for (absl::string_view search :
         settings.empty() ? std::vector<absl::string_view>() : searches) {
      std::vector<double> gains;
      uint64_t better = 0, worse = 0;
      for (const Rows& setting : settings) {
        gains.push_back(MeanEdges(setting, kSiftBdd) /
                        MeanEdges(setting, search));
        better += gains.back() > 1;
        worse += gains.back() < 1;
      }
      table.rows.push_back(
          {TextCell(padded ? "with padding" : "without padding"),
           TextCell(search), CountCell(gains.size()), CountCell(better),
           CountCell(worse), NumberCell(Quantile(gains, 0.5)),
           NumberCell(Quantile(gains, 0)), NumberCell(Quantile(gains, 1))});
    }
  }
  if (table.rows.empty()) return;
  document.Add(Paragraph{
      "The searches for a small CFLOBDD start from the sifted BDD, so they can "
      "hardly do worse than it. They may also move the padding, which the "
      "search for a small BDD leaves at the end. The next table shows the "
      "effects of the order and of the padding apart."});
  document.Add(std::move(table));
}

Table ExponentsByOrder(const std::vector<Curve>& curves) {
  Table table = {"orders_exponents",
                 "The exponent e in a fit of edges = c·|B|ᵉ, with |B| in file "
                 "order and with the smallest |B| that any order gave. Over a "
                 "few small sizes, an exponent says little about the limit.",
                 {"functions", "order", "points", "on file |B|", kMarginColumn,
                  "on best |B|", kMarginColumn}};
  for (const Curve& curve : curves) {
    for (const std::string& order : Compared()) {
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

Table SizesByOrder(const Rows& rows) {
  Table table = {
      "orders_sizes",
      "|B| in file order, the smallest |B| found, and the CFLOBDD's "
      "edges under each order. For samples these are means. Where an order was "
      "run in several ways, the smallest CFLOBDD counts. The last column says "
      "for how many samples sift_cflobdd ran out of steps.",
      {"setting", "samples", "file |B|", "best |B|"}};
  std::vector<std::string> orders = Compared();
  for (const Row* row : rows) {
    if (std::count(orders.begin(), orders.end(), row->labels->order) == 0) {
      orders.push_back(row->labels->order);
    }
  }
  for (const std::string& order : orders)
    table.columns.push_back(Shorten(order));
  table.columns.push_back("out of steps");
  for (const Rows& setting : BySetting(rows)) {
    std::vector<Cell> cells = {TextCell(SettingName(*setting[0])),
                               CountCell(ByFunction(setting).size()),
                               MeanCell(InFileOrder(setting), kNodes),
                               MeanCell(WithSmallestBdd(setting), kNodes)};
    for (const std::string& order : orders) {
      cells.push_back(MeanCell(InOrder(setting, order), kEdges));
    }
    cells.push_back(CountCell(CutShort(setting)));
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
  for (const std::string& order : Compared()) {
    std::vector<double> ratios;
    const Row* worst = nullptr;
    double most = -1;
    for (const Rows& function : functions) {
      const double ratio = Mean(InOrder(function, order), kEdges) /
                           MeanEdges(function, kExhaustiveCflobdd);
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
        most > 1 ? absl::StrCat(", and at worst gives ", Format(most),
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

std::string SteepestInOwnOrder(const std::vector<Curve>& curves) {
  const Curve* steepest = nullptr;
  Fit most;
  for (const Curve& curve : curves) {
    const Fit fit =
        FitPower(EdgesAgainst(WithSmallestBdd, curve, kSiftCflobdd));
    if (std::isnan(fit.margin) || fit.slope <= most.slope) continue;
    steepest = &curve;
    most = fit;
  }
  if (steepest == nullptr) return "";
  return absl::StrCat(
      "With the best order found for each diagram, the steepest family is ",
      Shorten(steepest->label), ". Its edges grow with the exponent ",
      Format(most), ", although a better search might lower that.");
}

void WriteOrders(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The paper's bounds compare the two diagrams under one variable order, "
      "and it asks whether a CFLOBDD that is free to choose its own does "
      "better. Here each function is measured in its given order (file), in "
      "the best order found for its BDD (sift_bdd), and in the best found for "
      "its CFLOBDD (sift_cflobdd). Sifting is a heuristic, so these sizes are "
      "upper bounds on the optimum: they are evidence, and not proof.",
      StepsNote(rows), UnfinishedNote(rows))});
  WriteBandedCode(rows, document);
  const std::vector<Curve> curves = Curves(rows);
  const std::string limits = StepsNote(rows) + LeftOutNote(BySetting(rows));
  Figure against_file =
      EdgesByOrder("orders_file", InFileOrder, "|B| in file order", curves);
  against_file.caption += limits;
  document.Add(std::move(against_file));
  Figure against_best = EdgesByOrder("orders_best", WithSmallestBdd,
                                     "the smallest |B| found", curves);
  against_best.finding = SteepestInOwnOrder(curves);
  absl::StrAppend(&against_best.caption,
                  " Here the two diagrams may have different orders, so the "
                  "cubic bound does not apply.",
                  limits);
  document.Add(std::move(against_best));
  Figure gain = GainFigure(curves);
  gain.caption += limits;
  document.Add(std::move(gain));
  WriteEffects(rows, document);
  document.Add(ExponentsByOrder(curves));
  WriteOptimum(rows, document);
  document.Add(SizesByOrder(rows));
}

}  // namespace

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::Positive;

void AddOrdersReport() {
  using M = const Record::Method&;
  AddMethodSetting({"minimize", [](M m) { return m.minimize(); }, "edges"});
  AddMethodSetting(
      {"sift_steps", [](M m) { return Positive(m.sift_steps()); }});
  using R = const Record&;
  AddColumns({"search",
              {{.name = kRanOut,
                .text = [](R r) { return Positive(r.ran_out_of_steps()); },
                .role = Role::kWarning}}});
  AddColumns({"ranks",
              {{kRankBound, [](R r) { return r.rank_bound().edges(); },
                Role::kSize}}});
  Sections().push_back({.title = "Other variable orders",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "orders") && HasCflobdd(row) &&
                                     IsBalanced(row) &&
                                     row.labels->Setting("minimize") == "edges";
                            },
                        .write = WriteOrders,
                        .compares_methods = true,
                        .is_exclusive = true});
  Sections().push_back(RanksSection());
}

}  // namespace cflobdd::report::internal
