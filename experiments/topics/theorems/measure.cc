// What the results beyond the paper need beside their families: the bounds from
// the reduced BDD, questions to `fragile`, and orders that pad a code.

#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "convert/bounds.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/topics/theorems/padding.h"

namespace cflobdd::internal::experiments {
namespace {

absl::Status AddReducedBounds(const Workbench& bench, Findings& findings) {
  Record& record = findings.record;
  if (!record.has_bdd()) return absl::OkStatus();
  const ReducedBounds bounds =
      ReducedSizeBounds(record.bdd().reduced_nodes(), bench.decomposition());
  record.mutable_reduced_bounds()->set_groupings(bounds.groupings.get_str());
  record.mutable_reduced_bounds()->set_edges(bounds.edges.get_str());
  return absl::OkStatus();
}

// A user's own family may have taken the name.
bool IsFragile(const Functions& subject) {
  constexpr char kName[] = "fragile";
  return subject.functions[0].family() == kName &&
         Find(Registered().topics.families, kName)->summary ==
             Find(Families(), kName)->summary;
}

// f implies "z or some data bit", but not "z or the first data bit". Were that
// decided by building "f and not g", the second would be exponential.
absl::Status AskImplications(const Workbench& /*bench*/, Findings& findings) {
  const Cflobdd& f = findings.cflobdd;
  const auto& parameters = findings.record.function().parameters();
  const auto m =
      static_cast<size_t>(parameters[0].value() * parameters[1].value());
  const bool is_restricted = parameters[2].value() == 1;
  if (!f.ok() || is_restricted || m < 2 || !findings.order.empty())
    return absl::OkStatus();

  const Stopwatch stopwatch(findings.record, kCheckSeconds);
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Variable> read, f.Support());
  const CflobddManager manager = f.manager();
  const Cflobdd first =
      manager.Projection(read.back()) | manager.Projection(read[0]);
  Cflobdd any = first;
  for (size_t i = 1; i < m; ++i) any |= manager.Projection(read[i]);
  CFLOBDD_ASSIGN_OR_RETURN(const bool implies_first, f.Implies(first));
  CFLOBDD_ASSIGN_OR_RETURN(const bool implies_any, f.Implies(any));
  using enum CheckResult::Outcome;
  AddCheck(implies_any && !implies_first
               ? CheckResult{"implications", kPassed}
               : CheckResult{"implications", kFailed, "an answer is wrong"},
           findings.record);
  return absl::OkStatus();
}

template <int kExtraLevels>
absl::StatusOr<Order> PaddedOrder(const Functions& subject, const Method&,
                                  const std::shared_ptr<Budget>& budget) {
  const Definition* definition = subject.definition();
  if (definition == nullptr || !definition->check_matrix) {
    return absl::InvalidArgumentError(
        absl::StrCat("--order=pad_code", 1 << kExtraLevels,
                     " needs a linear code, such as banded_code"));
  }
  return ResultOrStop([&]() -> absl::StatusOr<Order> {
    return PadCode(definition->check_matrix(), kExtraLevels, *budget);
  });
}

}  // namespace

void AddTheoremsTopic() {
  AddTopic({.sweeps = {
#include "experiments/topics/theorems/sweeps.inc"
            }});
  Registry& registry = Registered();
  registry.orderings.push_back({.name = "pad_code2", .start = PaddedOrder<1>});
  registry.orderings.push_back({.name = "pad_code16", .start = PaddedOrder<4>});
  registry.steps.push_back({nullptr, AddReducedBounds});
  registry.steps.push_back({IsFragile, AskImplications});
}

}  // namespace cflobdd::internal::experiments
