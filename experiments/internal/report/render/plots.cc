// Figures for gnuplot and for pgfplots.

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/subprocess.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/labels.h"
#include "experiments/internal/report/render/render.h"

namespace cflobdd::report::internal {
namespace {

struct Look {
  const char* gnuplot;
  const char* pgfplots;
};

constexpr Look kMarks[] = {
    {"7", "*"}, {"5", "square*"}, {"9", "triangle*"}, {"13", "diamond*"},
    {"6", "o"}, {"4", "square"},  {"8", "triangle"},  {"2", "x"}};
// Hollow, so that one series does not hide another.
constexpr Look kScatterMarks[] = {{"6", "o"},        {"4", "square"},
                                  {"8", "triangle"}, {"2", "x"},
                                  {"1", "+"},        {"12", "diamond"}};
constexpr Look kSlopeDashes[] = {
    {"(2,4)", "dotted"}, {"(8,5)", "dashed"}, {"(12,4,2,4)", "dashdotted"}};

const Look& LookOf(const Series& series) {
  const size_t look = *series.look;
  switch (series.style) {
    case Style::kSlope:
      return kSlopeDashes[look % std::size(kSlopeDashes)];
    case Style::kMarks:
      return kScatterMarks[look % std::size(kScatterMarks)];
    default:
      return kMarks[look % std::size(kMarks)];
  }
}

std::string Coordinate(double value) { return absl::StrFormat("%.10g", value); }

// A power comes as 10^{6}, which gnuplot and TeX both understand.
std::string TickLabel(const Axis& axis, double tick) {
  if (axis.powers) {
    return absl::StrCat("10^{", std::lround(std::log10(tick)), "}");
  }
  return absl::StrReplaceAll(absl::StrFormat("%.7g", tick),
                             {{"e+0", "e"}, {"e+", "e"}, {"e-0", "e-"}});
}

std::string GnuplotAxis(const char* name, const Axis& axis) {
  std::vector<std::string> ticks;
  for (double tick : axis.ticks) {
    ticks.push_back(
        absl::StrFormat("\"%s\" %.9e", TickLabel(axis, tick), tick));
  }
  return absl::StrFormat(
      "%6$sset %1$slabel %2$s noenhanced\nset %1$srange [%3$.9e:%4$.9e]\n"
      "set %1$stics nomirror (%5$s)\n",
      name, GnuplotString(axis.label), axis.low, axis.high,
      absl::StrJoin(ticks, ", "),
      axis.scale == Scale::kLog ? absl::StrCat("set logscale ", name, "\n")
                                : "");
}

std::string GnuplotStyle(const Series& series) {
  const char* look = LookOf(series).gnuplot;
  switch (series.style) {
    case Style::kLine:
      return absl::StrCat("linespoints lw 1.6 ps 0.6 pt ", look);
    case Style::kMarks:
      return absl::StrCat("points lw 1.2 ps 0.7 pt ", look);
    case Style::kDashed:
      return "lines lw 1.6 dt (6,4)";
    case Style::kBars:
      return "boxes fill solid noborder";
    case Style::kSlope:
      return absl::StrCat("lines lw 1.2 dt ", look);
  }
  return "";
}

std::string PgfplotsAxis(const char* name, const Axis& axis) {
  std::vector<std::string> ticks, labels;
  for (double tick : axis.ticks) {
    ticks.push_back(Coordinate(tick));
    labels.push_back(axis.powers ? absl::StrCat("$", TickLabel(axis, tick), "$")
                                 : TickLabel(axis, tick));
  }
  return absl::StrFormat(
      "  %1$smode=%2$s, %1$slabel={%3$s},\n  %1$smin=%4$s, %1$smax=%5$s,\n"
      "  %1$stick={%6$s},\n  %1$sticklabels={%7$s},\n",
      name, axis.scale == Scale::kLog ? "log" : "normal",
      EscapeLatex(axis.label), Coordinate(axis.low), Coordinate(axis.high),
      absl::StrJoin(ticks, ","), absl::StrJoin(labels, ","));
}

std::string PgfplotsStyle(const Series& series) {
  const char* look = LookOf(series).pgfplots;
  switch (series.style) {
    case Style::kLine:
      return absl::StrCat("semithick, mark size=1.5pt, mark=", look);
    case Style::kMarks:
      return absl::StrCat("only marks, mark size=1.7pt, mark=", look);
    case Style::kDashed:
      return "semithick, densely dashed, mark=none";
    case Style::kBars:
      return "ycomb, line width=2.5pt, mark=none, line legend";
    case Style::kSlope:
      return absl::StrCat("semithick, mark=none, ", look);
  }
  return "";
}

std::string GnuplotLabels(const Figure& figure) {
  std::string script;
  if (figure.has_diagonal) {
    script =
        "set size square\n"
        "set arrow from graph 0,0 to graph 1,1 nohead lc rgb \"#777777\"\n";
  }
  for (const auto& [text, centre, from, to] : PlaceLabels(figure)) {
    script += absl::StrFormat(
        "set label %s at graph %.3f,%.3f center noenhanced font \",12\"\n"
        "set arrow from graph %.3f,%.3f to graph %.3f,%.3f nohead lw 0.6 lc "
        "rgb \"#777777\"\n",
        GnuplotString(text), centre.x, centre.y, from.x, from.y, to.x, to.y);
  }
  return script;
}

std::string PgfplotsLabels(const Figure& figure) {
  std::string out;
  if (figure.has_diagonal)
    out = "\\draw[black!50] (rel axis cs:0,0) -- (rel axis cs:1,1);\n";
  for (const auto& [text, centre, from, to] : PlaceLabels(figure)) {
    out += absl::StrFormat(
        "\\node[font=\\tiny, inner sep=0pt] at (rel axis cs:%.3f,%.3f) {%s};\n"
        "\\draw[black!50, very thin] (rel axis cs:%.3f,%.3f) -- (rel axis "
        "cs:%.3f,%.3f);\n",
        centre.x, centre.y, EscapeLatex(text), from.x, from.y, to.x, to.y);
  }
  return out;
}

// The picture is as wide as the line, and looks right down to 220 pt. The axes
// get what the ticks and the labels leave, and the legend goes below.
std::string PgfplotsLayout(const Figure& figure) {
  constexpr size_t kNarrowest = 220, kCharacter = 5;
  const auto widest = [](const Axis& axis) {
    size_t characters = 0;
    for (double tick : axis.ticks)
      characters = std::max(characters, TickLabel(axis, tick).size());
    return kCharacter * (axis.powers ? 4 : characters);
  };
  const size_t margins = 28 + widest(figure.y) + widest(figure.x) / 2;
  size_t entry = 0;
  for (const Series& series : figure.series)
    entry = std::max(entry, 30 + (kCharacter - 1) * series.label.size());
  const bool is_crowded =
      figure.x.ticks.size() * widest(figure.x) > kNarrowest - margins;
  return absl::StrFormat(
      "  scale only axis, width={\\linewidth-%1$dpt}, height={%2$s},\n"
      "  label style={font=\\small, align=center},\n"
      "  xlabel style={text width={\\linewidth-%1$dpt}},\n"
      "  tick label style={font=\\footnotesize},%3$s\n"
      "  legend columns=%4$d, legend cell align=left,\n"
      "  legend style={draw=none, font=\\footnotesize, anchor=north east,\n"
      "    at={(1,0)}, yshift=-%5$dpt, /tikz/every even column/.append "
      "style={column sep=4pt}}",
      margins,
      figure.has_diagonal
          ? absl::StrCat("min(\\linewidth-", margins, "pt,11cm)")
          : "min(0.55*\\linewidth,6cm)",
      is_crowded
          ? " xticklabel style={rotate=45, anchor=north east, inner sep=1pt},"
          : "",
      std::max<size_t>(1, (kNarrowest - 10) / entry),
      30 + (is_crowded ? widest(figure.x) / 2 : 0) +
          (figure.x.label.size() > 38 ? 11 : 0));
}

}  // namespace

using ::cflobdd::internal::ProgramResult;
using ::cflobdd::internal::RunProgram;

std::string ToGnuplot(const Figure& figure) {
  std::string script = absl::StrCat(
      "# gnuplot ", figure.name, ".gp > ", figure.name, ".svg\n",
      "set encoding utf8\n"
      "set terminal svg size ",
      figure.has_diagonal ? "640,600" : "820,420",
      " font \"Helvetica,Arial,sans-serif,14\" "
      "background \"white\"\n"
      "set key outside right top Left reverse noenhanced samplen 2.5\n"
      "set grid lt 1 lc rgb \"#e4e4e4\"\n"
      "set border 3\n"
      "set boxwidth 0.8 absolute\n",
      GnuplotAxis("x", figure.x), GnuplotAxis("y", figure.y),
      GnuplotLabels(figure));
  std::vector<std::string> plots;
  for (size_t i = 0; i < figure.series.size(); ++i) {
    const Series& series = figure.series[i];
    absl::StrAppend(&script, "$series", i, " << END\n");
    for (const Point& point : series.points) {
      absl::StrAppend(&script, Coordinate(point.x), " ", Coordinate(point.y),
                      " ", Coordinate(LowEnd(point, figure.y)), " ",
                      Coordinate(HighEnd(point, figure.y)), "\n");
    }
    script += "END\n";
    if (HasErrorBars(series)) {
      plots.push_back(absl::StrFormat(
          "$series%d using 1:2:3:4 with yerrorbars ps 0 lc rgb \"#%s\" notitle",
          i, ColourOf(series)));
    }
    plots.push_back(absl::StrFormat(
        "$series%d using 1:2 with %s lc rgb \"#%s\" title %s", i,
        GnuplotStyle(series), ColourOf(series), GnuplotString(series.label)));
  }
  return absl::StrCat(script, "plot ", absl::StrJoin(plots, ", \\\n  "), "\n");
}

absl::StatusOr<std::string> ToSvg(const Figure& figure) {
  // The flag keeps the user's own settings out of the plots.
  CFLOBDD_ASSIGN_OR_RETURN(
      const ProgramResult result,
      RunProgram({"gnuplot", "--default-settings"}, ToGnuplot(figure)));
  if (result.succeeded && absl::StrContains(result.output, "</svg>"))
    return result.output;
  std::string complaint;
  for (absl::string_view line :
       absl::StrSplit(result.errors, '\n', absl::SkipEmpty()))
    complaint = absl::StrCat(": ", line);
  return absl::FailedPreconditionError(
      absl::StrCat("gnuplot failed on ", figure.name, ".gp", complaint));
}

std::string ToLatex(const Figure& figure) {
  std::string out = absl::StrCat("% ", EscapeLatex(figure.caption),
                                 "\n\\begin{tikzpicture}\n");
  for (size_t i = 0; i < figure.series.size(); ++i) {
    absl::StrAppend(&out, "\\definecolor{series", i, "}{HTML}{",
                    ColourOf(figure.series[i]), "}\n");
  }
  absl::StrAppend(&out, "\\begin{axis}[\n", PgfplotsAxis("x", figure.x),
                  PgfplotsAxis("y", figure.y),
                  "  scaled ticks=false, axis lines*=left,\n"
                  "  grid=major, grid style={black!10}, log origin=infty,\n",
                  PgfplotsLayout(figure), "]\n");
  for (size_t i = 0; i < figure.series.size(); ++i) {
    const Series& series = figure.series[i];
    absl::StrAppend(
        &out, "\\addplot[color=series", i, ", ", PgfplotsStyle(series),
        series.label.empty() ? ", forget plot" : "", "] coordinates {\n");
    std::string error_bars;
    for (const Point& point : series.points) {
      const std::string x = Coordinate(point.x);
      absl::StrAppend(&out, "  (", x, ",", Coordinate(point.y), ")\n");
      if (point.margin > 0 && HasErrorBars(series)) {
        error_bars += absl::StrFormat(
            "\\draw[series%d] (axis cs:%s,%s) -- (axis cs:%s,%s);\n", i, x,
            Coordinate(LowEnd(point, figure.y)), x,
            Coordinate(HighEnd(point, figure.y)));
      }
    }
    absl::StrAppend(
        &out, "};\n",
        series.label.empty()
            ? ""
            : "\\addlegendentry{" + EscapeLatex(series.label) + "}\n",
        error_bars);
  }
  return out + PgfplotsLabels(figure) + "\\end{axis}\n\\end{tikzpicture}%\n";
}

}  // namespace cflobdd::report::internal
