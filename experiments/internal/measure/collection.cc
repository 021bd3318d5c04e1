#include "experiments/internal/measure/collection.h"

#include <algorithm>

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

void Collection::Add(const Findings& findings, const Workbench& built_on) {
  if (size_++ == 0) {
    order_ = findings.order;
    grammar_ = built_on.grammar();
  }
  if (bench_.subject().functions.size() == 1) layered_ = findings.layered;
  if (findings.bdd.ok()) bdds_.push_back(findings.bdd);
  if (findings.cflobdd.ok()) cflobdds_.push_back(findings.cflobdd);
  for (const auto& [kind, diagram] : findings.others)
    others_[kind].push_back(diagram);
}

absl::StatusOr<Record::Total> Collection::Total() const {
  Record::Total total;
  total.set_outputs(size_);
  CFLOBDD_ASSIGN_OR_RETURN(const BddSize bdds, SizeOf(bdds_));
  total.set_reduced_nodes(bdds.reduced_nodes);
  total.set_bdd_stored_bytes(bdds.stored_bytes);
  if (!cflobdds_.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize cflobdds, SizeOf(cflobdds_));
    *total.mutable_cflobdd() = Describe(cflobdds);
  }
  for (const auto step : Registered().total_steps)
    CFLOBDD_RETURN_IF_ERROR(step(bench_.method(), bdds_, total));
  return total;
}

absl::StatusOr<DiagramFile> Collection::ToFile() const {
  const Functions& subject = bench_.subject();
  DiagramFile file = {
      .variables = subject.variables, .order = order_, .grammar = grammar_};
  // Positions past the variables decide the decomposition, even if they are
  // last.
  if (bench_.positions() > subject.variables) {
    if (file.order.empty()) file.order = IdentityOrder(subject.variables);
    file.order.resize(std::max<size_t>(file.order.size(), bench_.positions()),
                      kPadding);
  }
  for (const Record::Function& function : subject.functions) {
    file.names.push_back(function.file().empty() ? function.name()
                                                 : function.output());
  }
  for (Variable v = 0; subject.has_names() && v < subject.variables; ++v) {
    CheckStop();
    file.variable_names.push_back(subject.VariableName(v));
  }
  std::vector<Bdd> bdds = bdds_;
  if (bdds.empty() && layered_) {
    bdds.push_back(layered_->ToBdd(
        BddManager(file.positions(), {bench_.budget(), grammar_})));
  }
  if (!bdds.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.bdds, ToGraph(absl::MakeConstSpan(bdds)));
  }
  if (!cflobdds_.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.cflobdds,
                             ToGraph(absl::MakeConstSpan(cflobdds_)));
  }
  for (const auto& [kind, diagrams] : others_)
    CFLOBDD_RETURN_IF_ERROR(Registered().savers.at(kind)(diagrams, file));
  return file;
}

}  // namespace cflobdd::internal::experiments
