// A whole study: how does the decision tree of a function compare with its
// diagrams? A decision tree is a BDD that shares nothing.
//
// The study brings a family, a kind of diagram, a check, a section of the
// report and a sweep. docs/extending.md shows how to build and run it.

#include <vector>

#include "experiments/experiment.h"

namespace {

namespace report = cflobdd::report;
using cflobdd::ByOperations;
using cflobdd::Family;
using cflobdd::Member;
using cflobdd::QuasiReducedBdd;
using cflobdd::Trial;
using cflobdd::Variable;

// The family, for --family=any_pair:n=8.
Family AnyPair() {
  return {.name = "any_pair",
          .summary = "Whether two neighbours among n variables are both 1.",
          .parameters = {{"n", 2, 1 << 20}},
          .define = [](const Member& member) {
            const Variable n = member.whole("n");
            return ByOperations(n, [n](const auto& manager) {
              auto any = manager.False();
              for (Variable i = n - 1; i > 0; --i) {
                any |= manager.Projection(i - 1) & manager.Projection(i);
              }
              return any;
            });
          }};
}

// The kind of diagram, for --also=tree. It counts the leaves of the tree below
// each BDD node, from the bottom layer up.
absl::Status MeasureTree(Trial& trial) {
  const absl::StatusOr<QuasiReducedBdd> bdd = trial.ToLayers();
  if (!bdd.ok()) return bdd.status();
  std::vector<mpz_class> below(bdd->values().size(), 1);
  for (size_t i = bdd->layers().size(); i > 0; --i) {
    std::vector<mpz_class> here;
    for (const auto& [low, high] : bdd->layers()[i - 1].nodes) {
      here.push_back(low == high ? below[low]
                                 : mpz_class(below[low] + below[high]));
    }
    below = here;
    // Nothing else can stop a long loop at the time limit.
    const absl::Status time = trial.options().budget->CheckTime();
    if (!time.ok()) return time;
  }
  trial.SetSize("tree leaves", below[0]);
  return absl::OkStatus();
}

// The check, which --check runs on each function.
absl::Status CheckSameCounts(Trial& trial) {
  const absl::StatusOr<mpz_class> a = trial.ToBdd().CountModels();
  const absl::StatusOr<mpz_class> b = trial.ToCflobdd().CountModels();
  if (!a.ok() || !b.ok()) return a.ok() ? b.status() : a.status();
  using enum cflobdd::CheckResult::Outcome;
  trial.AddCheck({"same_counts", *a == *b ? kPassed : kFailed});
  return absl::OkStatus();
}

// Which records the section of the report is about.
bool IsTreeOfAnyPair(const report::Row& row) {
  return row.labels->family == "any_pair" && row.labels->also == "tree";
}

// The section, which has a plot and a table. Captions are plain text, because
// each output format escapes them.
void WriteTrees(const report::Rows& rows, report::Document& document) {
  const std::vector<report::Rows> settings = report::BySetting(rows);
  const std::vector<report::Point> leaves =
      report::AgainstParameter(settings, "n", "tree leaves");
  const std::vector<report::Point> edges =
      report::AgainstParameter(settings, "n", report::kEdges);
  document.Add(report::Figure{
      .name = "trees",
      .caption = "The edges grow with the exponent " +
                 report::Format(report::FitPower(edges)) + ".",
      .x = {"n"},
      .y = {"size", report::Scale::kLog},
      .series = {{"tree leaves", leaves}, {"CFLOBDD edges", edges}}});
  document.Add(
      report::MeansTable("trees", "Three sizes.", rows,
                         {report::kNodes, report::kEdges, "tree leaves"}));
}

// The sweep, for --sweep=pairs.
constexpr char kPairs[] = R"(
  study: "pairs"
  part { family: "any_pair:n=4,8,16,32" also: "tree" check: true })";

}  // namespace

int main(int argc, char** argv) {
  const cflobdd::Topic topic = {.families = {AnyPair()},
                                .kinds = {{.name = "tree",
                                           .sizes = {"tree leaves"},
                                           .measure = MeasureTree}},
                                .checks = {CheckSameCounts},
                                .sections = {{.title = "Decision trees",
                                              .takes = IsTreeOfAnyPair,
                                              .write = WriteTrees}},
                                .sweeps = {{"pairs", kPairs}}};
  return cflobdd::ExperimentMain(topic, argc, argv);
}
