// The paper's lemmas, as checks.

#include <optional>

#include "convert/checks.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/measure/trial.h"

namespace cflobdd::internal::experiments {
namespace {

// The k of the paper's f_k, in its own order and the paper's decomposition.
std::optional<int> TightK(const Workbench& bench, const Findings& findings) {
  const Record::Function& function = findings.record.function();
  if (function.family() != "tight" || !bench.subject().definition() ||
      !findings.order.empty() ||
      bench.decomposition() != *Grammar().Over(function.variables()))
    return std::nullopt;
  return function.parameters(0).value();
}

absl::Status CheckLemmas(Trial& trial) {
  const Findings& findings = BenchTrial::Of(trial).findings;
  for (const CheckResult& check :
       RunChecks({.bdd = findings.layered,
       .cflobdd = findings.cflobdd,
       .by_apply = findings.by_apply,
       .tight_k = TightK(BenchTrial::Of(trial).bench, findings)}))
    trial.AddCheck(check);
  return absl::OkStatus();
}

}  // namespace

void AddPaperTopic() {
  AddTopic({.checks = {CheckLemmas},
            .sweeps = {
#include "experiments/topics/paper/sweeps.inc"
            }});
}

}  // namespace cflobdd::internal::experiments
