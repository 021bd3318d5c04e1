#include "experiments/internal/measure/verify.h"

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/measure/trial.h"

namespace cflobdd::internal::experiments {
namespace {

using enum CheckResult::Outcome;

constexpr uint64_t kProbes = 16;

CheckResult CheckRoutesAgree(const Cflobdd& converted,
                             const Cflobdd& by_apply) {
  if (converted == by_apply) return {"routes_agree", kPassed};
  return {"routes_agree", kFailed,
          "conversion and apply gave different diagrams"};
}

absl::StatusOr<CheckResult> CheckSpots(const Definition& definition,
                                       const Findings& built) {
  for (uint64_t seed = 0; seed < kProbes; ++seed) {
    const std::function<bool(Variable)> probe = definition.probe(seed);
    const auto at_position = [&](Variable position) {
      if (built.order.empty())
        return position < definition.variables && probe(position);
      return position < built.order.size() &&
             built.order[position] != kPadding && probe(built.order[position]);
    };
    std::vector<absl::StatusOr<Value>> values;
    if (built.layered)
      values.emplace_back(built.layered->Evaluate(at_position));
    if (built.bdd.ok()) values.push_back(built.bdd.Evaluate(at_position));
    if (built.cflobdd.ok())
      values.push_back(built.cflobdd.Evaluate(at_position));
    const Value expected = definition.evaluate(probe);
    for (const absl::StatusOr<Value>& value : values) {
      CFLOBDD_RETURN_IF_ERROR(value.status());
      if (*value == expected) continue;
      return CheckResult{
          "spot_evaluations", kFailed,
          absl::StrCat("on probe ", seed, " a diagram gives ",
                       value->ToString(), ", and the definition ",
                       expected.ToString())};
    }
  }
  return CheckResult{"spot_evaluations", kPassed};
}

}  // namespace

absl::Status Verify(Workbench& bench, Findings& findings) {
  Record& record = findings.record;
  const Stopwatch stopwatch(record, kCheckSeconds);
  if (findings.by_apply.ok())
    AddCheck(CheckRoutesAgree(findings.cflobdd, findings.by_apply), record);
  if (const Definition* definition = bench.subject().definition();
      definition && definition->evaluate && definition->probe) {
    CFLOBDD_ASSIGN_OR_RETURN(const CheckResult spots,
                             CheckSpots(*definition, findings));
    AddCheck(spots, record);
  }
  if (!bench.method().check) return absl::OkStatus();
  BenchTrial trial(bench, findings, /*kind=*/nullptr);
  for (const auto& check : Registered().topics.checks)
    CFLOBDD_RETURN_IF_ERROR(check(trial));
  // A deadline may have cut a check short.
  return bench.budget()->CheckTime();
}

}  // namespace cflobdd::internal::experiments
