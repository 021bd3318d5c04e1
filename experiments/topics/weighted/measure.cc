// The weighted BDD, and the weighted CFLOBDD that Φ makes of it.

#include <any>
#include <map>
#include <vector>

#include "base/internal/macros.h"
#include "convert/bounds.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/measure/trial.h"
#include "weighted/checks.h"
#include "weighted/graph.h"
#include "weighted/weighted.h"

namespace cflobdd::internal::experiments {
namespace {

// With more variables than this, --route=apply spares a best case its BDD.
constexpr Variable kMostVariablesForNodes = 1 << 20;

// The outputs of a file share it. Its weights are exact, and may be complex.
const WeightedManager& ManagerOf(Structure structure, BenchTrial& trial) {
  using Managers = std::map<Structure, WeightedManager>;
  if (!trial.state().has_value()) trial.state() = Managers();
  return std::any_cast<Managers&>(trial.state())
      .try_emplace(structure, structure, trial.bench.positions(),
                   Field::kCyclotomic, trial.options())
      .first->second;
}

absl::Status CheckBothWeighted(const WeightedDiagram& bdd,
                               const WeightedDiagram& converted,
                               WeightOfValue weight_of, BenchTrial& trial) {
  const Stopwatch stopwatch(trial.record(), kCheckSeconds);
  for (const CheckResult& check : CheckWeighted(bdd, converted))
    trial.AddCheck(check);
  if (!trial.findings.cflobdd.ok()) return absl::OkStatus();
  // This way reduces the unweighted groupings, and sees no BDD.
  CFLOBDD_ASSIGN_OR_RETURN(const bool is_same,
                           converted.Equals(converted.manager().From(
                               trial.findings.cflobdd, weight_of)));
  trial.AddCheck(
      {"weighted_routes_agree",
       is_same ? CheckResult::Outcome::kPassed : CheckResult::Outcome::kFailed,
       is_same ? "" : "conversion and reduction gave different diagrams"});
  return absl::OkStatus();
}

absl::Status MeasureWeighted(Trial& given) {
  BenchTrial& trial = BenchTrial::Of(given);
  Workbench& bench = trial.bench;
  const Functions& subject = bench.subject();
  const auto weight_of = [definition = subject.definition()](Value value) {
    return definition && definition->weight_of ? definition->weight_of(value)
                                               : Number::Exactly(value);
  };
  Record& record = trial.record();
  const bool has_nodes =
      !bench.thrift().without_bdd &&
      !(bench.method().route == Route::kApply && subject.prefers_cflobdd() &&
        subject.variables > kMostVariablesForNodes);
  const WeightedManager& groupings = ManagerOf(Structure::kCflobdd, trial);
  WeightedDiagram bdd, cflobdd;
  if (has_nodes) {
    CFLOBDD_ASSIGN_OR_RETURN(const QuasiReducedBdd layers, trial.ToLayers());
    bdd = ManagerOf(Structure::kBdd, trial).From(layers, weight_of);
    CFLOBDD_ASSIGN_OR_RETURN(const BddSize size, BddSizeOf(bdd));
    *record.mutable_weighted_bdd() = Describe(size);
    *record.mutable_weighted_bounds() =
        Describe(SizeBounds(size.widths, bench.decomposition()));
    cflobdd = groupings.From(bdd);
  } else {
    AddNote("The weighted CFLOBDD was built without a weighted BDD.", record);
    cflobdd = groupings.From(trial.findings.cflobdd, weight_of);
  }
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, CflobddSizeOf(cflobdd));
  *record.mutable_weighted_cflobdd() = Describe(size);
  trial.findings.others["weighted"] = cflobdd;
  return trial.is_checking() && has_nodes
             ? CheckBothWeighted(bdd, cflobdd, weight_of, trial)
             : absl::OkStatus();
}

absl::Status SaveWeighted(const std::vector<std::any>& kept,
                          DiagramFile& file) {
  std::vector<WeightedDiagram> functions;
  for (const std::any& function : kept)
    functions.push_back(std::any_cast<WeightedDiagram>(function));
  CFLOBDD_ASSIGN_OR_RETURN(file.weighted, ToGraph(functions));
  return absl::OkStatus();
}

}  // namespace

void AddWeightedTopic() {
  AddTopic({.kinds = {{.name = "weighted", .measure = MeasureWeighted}},
            .sweeps = {
#include "experiments/topics/weighted/sweeps.inc"
            }});
  Registered().savers["weighted"] = SaveWeighted;
}

}  // namespace cflobdd::internal::experiments
