// The SDD, the VS-SDD and the uncompressed SDD, with the decomposition as their
// vtree.

#include <memory>
#include <string>

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "formats/sdd_files.h"
#include "sdd/checks.h"
#include "sdd/sdd.h"

namespace cflobdd::internal::experiments {
namespace {

void RecordSdd(const Sdd& sdd, Trial& trial, Record::Sdd& described) {
  described.set_nodes(sdd.size().nodes);
  described.set_size(sdd.size().elements);
  if (!trial.is_checking()) return;
  const Stopwatch stopwatch(trial.record(), kCheckSeconds);
  if (!trial.has_layers()) {
    return trial.AddCheck({SddFormName(sdd.form()),
                           CheckResult::Outcome::kSkipped,
                           "the BDD was not built"});
  }
  for (const CheckResult& check : CheckSdd(sdd, *trial.ToLayers()))
    trial.AddCheck(check);
}

absl::Status MeasureSdds(Trial& trial) {
  const Cflobdd function = trial.ToCflobdd();
  Record& record = trial.record();
  // This one is sure to be polynomial, so a record at a limit often has it.
  {
    CFLOBDD_ASSIGN_OR_RETURN(const Sdd uncompressed,
                             ToSdd(function, SddForm::kUncompressed));
    RecordSdd(uncompressed, trial, *record.mutable_uncompressed_sdd());
  }
  CFLOBDD_ASSIGN_OR_RETURN(const Sdd shifted,
                           ToSdd(function, SddForm::kVariableShift));
  RecordSdd(shifted, trial, *record.mutable_vs_sdd());
  CFLOBDD_ASSIGN_OR_RETURN(const Sdd compressed, WithoutShifts(shifted));
  RecordSdd(compressed, trial, *record.mutable_sdd());
  return absl::OkStatus();
}

// For a file of one function. The thread's BudgetScope has the limits.
absl::StatusOr<Sdd> SddOf(const DiagramFile& file) {
  const ManagerOptions options = {
      .budget = {std::shared_ptr<Budget>(), BudgetScope::budget()}};
  if (file.cflobdds) {
    CFLOBDD_ASSIGN_OR_RETURN(const auto functions, CflobddsOf(file, options));
    return ToSdd(functions[0].function);
  }
  CFLOBDD_ASSIGN_OR_RETURN(const auto functions, BddsOf(file, options));
  return ToSdd(functions[0].function);
}

absl::Status WriteSdd(const DiagramFile& file, const std::string& path,
                      const std::string& vtree_path) {
  CFLOBDD_ASSIGN_OR_RETURN(const Sdd sdd, SddOf(file));
  return SaveSdd(sdd, path, vtree_path, file.order);
}

}  // namespace

void AddSddTopic() {
  AddTopic({.kinds = {{.name = "sdd", .measure = MeasureSdds}},
            .sweeps = {
#include "experiments/topics/sdd/sweeps.inc"
            }});
  Registered().save_formats.push_back(
      {".sdd", ".vtree", "UCLA's SDD library", WriteSdd});
}

}  // namespace cflobdd::internal::experiments
