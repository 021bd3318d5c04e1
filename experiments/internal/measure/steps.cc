#include "experiments/internal/measure/steps.h"

#include <algorithm>
#include <utility>

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/kind.h"
#include "experiments/internal/measure/models.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/ranks.h"
#include "experiments/internal/measure/simulation.h"
#include "experiments/internal/measure/verify.h"

namespace cflobdd::internal {
namespace {

// Leaves the order in the findings, with the BDD in that order.
absl::Status SearchForOrder(Workbench& bench, Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
  findings.bdd = {};
  const Method& method = bench.method();
  const Stopwatch stopwatch(findings.record, kOrderSeconds);
  bool ran_out = false;
  CFLOBDD_ASSIGN_OR_RETURN(
      Reordered found,
      Search(*findings.layered, bench.positions(), bench.order(), method,
             {.grammar = bench.grammar(),
              .budget = bench.budget(),
              .ran_out_of_steps = &ran_out}));
  findings.order = std::move(found.order);
  findings.layered = std::move(found.bdd);
  if (method.route == Route::kApply && method.also.empty())
    findings.layered.reset();
  if (method.counts_steps()) findings.record.set_ran_out_of_steps(ran_out);
  if (ran_out) {
    AddNote(
        "The search ran out of steps, and a larger --sift_steps may find a "
        "smaller CFLOBDD.",
        findings.record);
  }
  return absl::OkStatus();
}

absl::Status MeasureDiagrams(Workbench& bench, Findings& findings) {
  for (const std::string& name : bench.method().Kinds()) {
    const auto kind =
        std::find_if(DiagramKinds().begin(), DiagramKinds().end(),
                     [&](const DiagramKind& k) { return k.name == name; });
    CFLOBDD_RETURN_IF_ERROR(kind->measure(bench, findings));
  }
  return absl::OkStatus();
}

// An order can have millions of names, so it enters the record last.
absl::Status RecordOrder(const Workbench& bench, Findings& findings) {
  if (bench.method().ordering == Ordering::kFile && findings.order.empty())
    return absl::OkStatus();
  const std::vector<std::string> labels = VariableLabels(bench.subject());
  const Order listed = findings.order.empty()
                           ? IdentityOrder(bench.subject().variables)
                           : findings.order;
  // A custom grammar may span far more positions than anyone wants to read.
  const size_t span = bench.decomposition().variables();
  const size_t length =
      span > 3 * size_t{kMaxOrderedVariables} ? listed.size() : span;
  for (size_t i = 0; i < length; ++i) {
    Tick();
    const bool is_padding = i >= listed.size() || listed[i] == kPadding;
    findings.record.add_order(is_padding ? "-" : labels[listed[i]]);
  }
  return AdmitEncoding(findings.record);
}

absl::Status RunStepsInOrder(Workbench& bench, Findings& findings) {
  findings.order = bench.order();
  CFLOBDD_RETURN_IF_ERROR(MeasureDiagrams(bench, findings));
  CFLOBDD_RETURN_IF_ERROR(MeasureRanks(bench, findings));
  CFLOBDD_RETURN_IF_ERROR(CountModels(bench, findings));
  CFLOBDD_RETURN_IF_ERROR(Verify(bench, findings));
  return RecordOrder(bench, findings);
}

}  // namespace

absl::Status RunSteps(Workbench& bench, Findings& findings) {
  if (bench.method().simulation) return RunCircuit(bench, findings.record);
  if (!bench.method().searches()) return RunStepsInOrder(bench, findings);
  CFLOBDD_RETURN_IF_ERROR(SearchForOrder(bench, findings));
  return RunStepsInOrder(*bench.InOrder(std::move(findings.order)), findings);
}

}  // namespace cflobdd::internal
