// What a section of a report is written with. examples/programs/my_study.cc has
// an example.
//
// A section gets rows, one for each function under each method, and adds text,
// tables and figures to a document. Every string is plain text and never
// markup, because HTML, Markdown, LaTeX and CSV each escape it in their own
// way.

#ifndef CFLOBDD_EXPERIMENTS_SECTION_H_
#define CFLOBDD_EXPERIMENTS_SECTION_H_

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/string_view.h"

namespace cflobdd::report {

namespace internal {
// How a row holds its values. This may change in any release.
struct StoredRow {
  // The columns that it has. `fields` holds their texts and then the detail,
  // with a null character after each text.
  const std::vector<absl::string_view>* columns;
  absl::string_view fields;
  const double* parameter_values;
  // Which output of its file it is, and which file of records it came from.
  uint32_t part, source;
};
}  // namespace internal

// Rows.

// A column is known by its name. That of a size of yours is the one that its
// DiagramKind gave it.
using Column = absl::string_view;
inline constexpr Column kNodes = "|B|";
inline constexpr Column kReducedNodes = "reduced nodes";
inline constexpr Column kBddStoredBytes = "BDD stored bytes";
inline constexpr Column kGroupings = "groupings";
inline constexpr Column kVertices = "vertices";
inline constexpr Column kEdges = "edges";
inline constexpr Column kStoredBytes = "stored bytes";
inline constexpr Column kGroupingsBound = "groupings bound";
inline constexpr Column kVerticesBound = "vertices bound";
inline constexpr Column kEdgesBound = "edges bound";
inline constexpr Column kModels = "models";

// In rising order of what it says about an instance. Releases may add values.
enum class Outcome : uint8_t {
  kMissing,  // Its sweep has it, but no record does.
  kUnknown,  // An outcome that a later release has added.
  kNotTried,
  kCrashed,
  kError,
  kMemoryLimit,
  kTimeLimit,
  kOk,
  kCheckFailed,
  kConflict,  // Two records of the instance disagree.
};

// What many rows have in common.
struct Labels {
  auto operator<=>(const Labels&) const = default;

  // The value of a flag that a topic has brought, such as "minimize", or "".
  std::string Setting(absl::string_view flag) const;

  std::string study, file, family;
  std::vector<std::string> parameter_names;
  std::optional<uint64_t> seed;
  // The whole method, as its departures from the default: "order=reverse".
  std::string method;
  // Parts of it, with the defaults filled in.
  std::string route, order, decomposition, also;
  std::vector<std::pair<std::string, std::string>> settings;
  // The method without the route and `also`, which change no diagram.
  std::string variant;
};

// One instance: a function under a method, in a study.
struct Row {
  bool ok() const { return outcome == Outcome::kOk; }
  // The count in decimal, or nothing if the record does not have it.
  absl::string_view Digits(Column column) const;
  // The same as a number. Unknown if it is absent or the outcome is not OK.
  double Get(Column column) const;
  // The limit that was hit, the checks that failed, and the record's note.
  absl::string_view Detail() const;
  // Unknown if there is no such parameter.
  double Parameter(absl::string_view parameter) const;

  const Labels* labels;
  absl::string_view name;
  // Equal for the rows of one function, whatever their method.
  uint64_t function;
  std::optional<uint64_t> sample;
  uint32_t variables;
  Outcome outcome;
  internal::StoredRow stored;
};

using Rows = std::vector<const Row*>;

// Statistics.
//
// A setting is a family with a value for each parameter, or else a file. Its
// rows are its samples or outputs. The instances that hit a limit tend to be
// the large ones, so a mean over the rest would mislead. That is why a setting
// with an unfinished instance has no mean.

// A number that is not known. Fits, plots and tables all leave it out.
inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

struct Point {
  double x = 0;
  double y = 0;
  // Half of a 95% interval for y.
  double margin = 0;
};

struct Fit {
  // Unknown unless two points differ in x.
  double slope = kUnknown;
  // Half of the slope's 95% interval. Unknown for fewer than three points.
  double margin = kUnknown;
  // How many distinct points were used.
  size_t points = 0;
};

// The rows of each setting, in their order.
std::vector<Rows> BySetting(const Rows& rows);
// "cnf:variables=20,density=4", or the file.
std::string SettingName(const Row& row);

// Unknown unless every row finished and has the column.
double Mean(const Rows& rows, Column column);

// For each setting, the mean of `y` with its interval, against the mean |B| or
// a parameter.
std::vector<Point> AgainstNodes(const std::vector<Rows>& settings, Column y);
std::vector<Point> AgainstParameter(const std::vector<Rows>& settings,
                                    absl::string_view parameter, Column y);

// Least squares on logarithms, so that the slope is the e in y = c·x^e. There
// is none unless x grows by half, since a narrower range shows only noise.
Fit FitPower(std::vector<Point> points);

// Three digits, but one place from 100 on and all up to ten digits from 1000
// on: "0.0312", "192.6", "1294", "1.15e18". A half rounds away from 0.
std::string Format(const mpq_class& number);
std::string Format(double number);
// "2.00 ± 0.01".
std::string Format(const Fit& fit);

// Figures.

enum class Scale { kLinear, kLog };

struct Axis {
  std::string label;
  Scale scale = Scale::kLinear;

  // The rest is set when the figure is added to a document.
  double low = 0, high = 0;
  std::vector<double> ticks;
  // Whether the ticks are powers of ten, to be written as such.
  bool powers = false;
};

enum class Style {
  kLine,    // Marks on a line, with error bars for points that have a margin.
  kMarks,   // A scatter plot.
  kDashed,  // A line without marks, for a bound or a comparison.
  kBars,
  kSlope,  // A grey reference line, which is made from a Slope.
};

struct Series {
  // For the legend, which leaves out a series without one.
  std::string label;
  std::vector<Point> points;
  Style style = Style::kLine;
  // Chooses the colour and the mark, or the dashes of a reference line. The
  // default is the series' position.
  std::optional<int> look;
};

// A reference line y = c·x^exponent, on logarithmic axes.
struct Slope {
  int exponent;
  // The default is the leftmost point of the data.
  std::optional<Point> through;
};

// A name that is written beside a point.
struct PointLabel {
  std::string text;
  Point point;
};

struct Figure {
  // Of its files.
  std::string name;
  // A sentence or two, computed from the data. "Y against X." goes before them,
  // unless the first has the word "against".
  std::string caption;
  Axis x, y;
  std::vector<Series> series;
  std::vector<Slope> slopes;
  // If it is set, the report opens with this sentence and a link to the figure.
  std::string finding;
  // For up to 60 points of the series.
  std::vector<PointLabel> labels;
  // Makes the plot square, and draws y = x. The axes need the same scale.
  bool has_diagonal = false;
};

// Tables and text.

struct Cell {
  // For people, and for CSV with every digit.
  std::string shown, exact;
  bool is_number = false;
};

// A number that is absent or unknown is shown as a dash.
Cell TextCell(absl::string_view text);
Cell CountCell(absl::string_view digits);
Cell CountCell(uint64_t count);
Cell NumberCell(double number);
// As Mean, but exact, and it shows why an unfinished setting has none.
Cell MeanCell(const Rows& rows, Column column);

// A heading over some neighbouring columns.
struct HeadingGroup {
  std::string heading;
  size_t first, columns;
};

struct Table {
  // Of its files.
  std::string name;
  std::string caption;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  // Whether it is only written as CSV, and not shown.
  bool only_csv = false;
  std::vector<HeadingGroup> groups;
  // Such as means. It is shown even if the table is cut short.
  std::vector<Cell> last_row;
};

struct Heading {
  // 1 for a section, 2 for a part of one.
  int level;
  std::string text;
};

struct Paragraph {
  std::string text;
  // Whether its digits are part of names, and must get no separators.
  bool is_verbatim = false;
};

struct List {
  std::vector<std::string> items;
};

class Document {
 public:
  using Block = std::variant<Heading, Paragraph, List, Table, Figure>;

  Document(std::string title, Rows rows)
      : title_(std::move(title)), rows_(std::move(rows)) {}

  // Those of the whole report, for a section that compares its own with others.
  const Rows& rows() const { return rows_; }

  // Empty ones are left out. Tables and figures get names that are unique and
  // safe for files, and figures are laid out.
  void Add(Heading heading);
  void Add(Paragraph paragraph);
  void Add(List list);
  void Add(Table table);
  void Add(Figure figure);

  const std::string& title() const { return title_; }
  // What a reader of the findings alone must know.
  const std::string& caveat() const { return caveat_; }
  void set_caveat(std::string caveat) { caveat_ = std::move(caveat); }
  const std::vector<Block>& blocks() const { return blocks_; }

 private:
  std::string title_, caveat_;
  Rows rows_;
  std::vector<Block> blocks_;
  std::set<std::string> table_names_, figure_names_;
};

// A table with a row of mean cells for each setting.
Table MeansTable(std::string name, const std::string& caption, const Rows& rows,
                 const std::vector<Column>& columns);

struct Section {
  std::string title;
  // Whether the section is about this row. Take the unfinished ones too, so
  // that no mean is silently over fewer samples.
  std::function<bool(const Row&)> takes;
  // Adds all that follows the heading. There is at least one row.
  std::function<void(const Rows&, Document&)> write;
  // Otherwise the section is written once for each method.
  bool compares_methods = false;
  // Whether its rows get no later section, and not the general one either.
  bool is_exclusive = false;
};

}  // namespace cflobdd::report

#endif  // CFLOBDD_EXPERIMENTS_SECTION_H_
