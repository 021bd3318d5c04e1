#include "experiments/internal/measure/workbench.h"

#include <algorithm>
#include <utility>

#include "absl/memory/memory.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

absl::StatusOr<std::unique_ptr<Workbench>> Workbench::Create(
    const Functions& subject, const Method& method,
    std::shared_ptr<Budget> budget) {
  if (method.Kinds().empty() &&
      std::ranges::none_of(Registered().steps, [&](const Step& step) {
        return step.applies && step.applies(subject);
      })) {
    return absl::InvalidArgumentError(
        "--route=none leaves nothing to measure in this function, unless "
        "--also names a kind of diagram");
  }
  CFLOBDD_ASSIGN_OR_RETURN(SharedOrder shared,
                           FindSharedOrder(subject, method, budget));
  const Grammar grammar =
      shared.grammar.value_or(method.grammar.value_or(subject.grammar));
  CFLOBDD_ASSIGN_OR_RETURN(
      Decomposition decomposition,
      grammar.Over(std::max<size_t>(subject.variables, shared.order.size())));
  auto bench = absl::WrapUnique(
      new Workbench(subject, method, std::move(budget), grammar,
                    std::move(decomposition), std::move(shared.order)));
  bench->ran_out_of_steps_ = shared.ran_out_of_steps;
  if (shared.grammar) bench->lacks_grammar_ = false;
  CFLOBDD_RETURN_IF_ERROR(bench->Adopt(std::move(shared.bdds), 0));
  return bench;
}

Workbench::Workbench(const Functions& subject, const Method& method,
                     std::shared_ptr<Budget> budget, Grammar grammar,
                     Decomposition decomposition, Order order)
    : subject_(subject),
      method_(method),
      budget_(std::move(budget)),
      grammar_(std::move(grammar)),
      decomposition_(std::move(decomposition)),
      positions_(std::max<size_t>(subject.variables, order.size())),
      order_(Trimmed(std::move(order))),
      lacks_grammar_(method.grammar_search != nullptr) {}

absl::Status Workbench::Adopt(std::vector<Bdd> bdds, size_t first) {
  if (bdds.empty() || (method_.route == Route::kApply && method_.also.empty() &&
                       !method_.searches() && !lacks_grammar_))
    return absl::OkStatus();
  // The managers here have a variable for each position.
  CFLOBDD_ASSIGN_OR_RETURN(const BddGraph graph, ToGraph(bdds));
  bdds.clear();
  CFLOBDD_ASSIGN_OR_RETURN(found_,
                           FromGraph(graph, BuilderOf<BddManager>().manager()));
  first_found_ = first;
  return absl::OkStatus();
}

std::unique_ptr<Workbench> Workbench::InOrder(Order order) const {
  auto other = absl::WrapUnique(new Workbench(
      subject_, method_, budget_, grammar_, decomposition_, std::move(order)));
  other->thrift_.alone = true;
  return other;
}

absl::StatusOr<std::unique_ptr<Workbench>> Workbench::Under(
    const FoundGrammar& found, absl::Span<Findings> functions) const {
  CFLOBDD_ASSIGN_OR_RETURN(Decomposition decomposition,
                           found.grammar.Over(positions_));
  auto other =
      absl::WrapUnique(new Workbench(subject_, method_, budget_, found.grammar,
                                     std::move(decomposition), order_));
  other->positions_ = positions_;
  other->thrift_ = thrift_;
  other->lacks_grammar_ = false;
  other->ran_out_of_steps_ =
      found.ran_out_of_steps || ran_out_of_steps_.value_or(false);
  std::vector<Bdd> bdds;
  for (Findings& findings : functions) {
    if (findings.bdd.ok()) bdds.push_back(std::exchange(findings.bdd, {}));
    findings.layered.reset();
  }
  if (!bdds.empty() && bdds.size() == functions.size())
    CFLOBDD_RETURN_IF_ERROR(
        other->Adopt(std::move(bdds), functions[0].function));
  return other;
}

absl::Status Workbench::NeedBdd(Findings& findings) {
  if (findings.layered || findings.bdd.ok()) return absl::OkStatus();
  if (!found_.empty()) {
    findings.bdd = found_[findings.function - first_found_];
    return absl::OkStatus();
  }
  const Stopwatch stopwatch(findings.record, kBddSeconds);
  if (const Definition* definition = subject_.definition();
      definition && definition->layers && order_.empty()) {
    absl::StatusOr<QuasiReducedBdd> layered =
        definition->layers(decomposition_.variables(), budget_);
    if (layered.ok()) findings.layered = *layered;
    return Blame("its family", layered.status());
  }
  findings.bdd =
      BuilderOf<BddManager>().Build(findings.function, thrift_.alone);
  return findings.bdd.status();
}

absl::Status Workbench::NeedReducedBdd(Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(NeedBdd(findings));
  if (!findings.bdd.ok())
    findings.bdd = findings.layered->ToBdd(BuilderOf<BddManager>().manager());
  return findings.bdd.status();
}

absl::Status Workbench::NeedLayers(Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(NeedBdd(findings));
  if (findings.layered) return absl::OkStatus();
  const Stopwatch stopwatch(findings.record, kBddSeconds);
  // Another manager cannot collect this one's garbage when it runs short.
  if (thrift_.alone ||
      budget_->used_memory() > budget_->limits().max_memory / 4) {
    if (subject_.functions.size() == 1) {
      BuilderOf<BddManager>().Forget();
    } else {
      BuilderOf<BddManager>().manager().CollectGarbage();
    }
  }
  CFLOBDD_ASSIGN_OR_RETURN(findings.layered,
                           QuasiReducedBdd::FromBdd(findings.bdd));
  return absl::OkStatus();
}

Cflobdd Workbench::BuildByApply(const Findings& findings) {
  return BuilderOf<CflobddManager>().Build(findings.function, thrift_.alone);
}

void Workbench::Clear() {
  found_.clear();
  std::apply(
      [](auto&... builder) { ((builder ? builder->Forget() : void()), ...); },
      builders_);
  states_.clear();
}

}  // namespace cflobdd::internal::experiments
