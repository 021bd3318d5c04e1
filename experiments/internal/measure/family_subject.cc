#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/subject.h"

namespace cflobdd::internal {
namespace {

Record::Function Describe(const Member& member, Variable variables) {
  Record::Function function;
  function.set_name(member.name());
  function.set_variables(variables);
  function.set_family(member.family().name);
  for (size_t i = 0; i < member.values().size(); ++i) {
    Record::Parameter& parameter = *function.add_parameters();
    parameter.set_name(member.family().parameters[i].name);
    parameter.set_value(member.values()[i]);
  }
  if (member.family().is_random) {
    function.set_seed(member.seed());
    function.set_sample(member.sample());
  }
  return function;
}

// A definition knows only its own order, so the result is renamed.
template <typename M>
auto Renamed(Variable variables,
             std::function<typename M::Handle(const M&)> define) {
  return [=](const M& manager, const Order& order) {
    return Builder<M>{.build = [=](size_t, bool) {
      const auto function = define(manager);
      return order.empty() ? function
                           : function.Rename(RenamingBetween(
                                 IdentityOrder(variables), order));
    }};
  };
}

}  // namespace

absl::StatusOr<Subject> FamilySubject(const Member& member) {
  CFLOBDD_ASSIGN_OR_RETURN(const Definition definition, member.Define());
  Subject subject = {
      .name = member.name(),
      .functions = {Describe(member, definition.variables)},
      .variables = definition.variables,
      .variable_name =
          [](Variable variable) { return absl::StrCat("x", variable); },
      .bdds = Renamed<BddManager>(definition.variables, definition.bdd),
      .cflobdds =
          Renamed<CflobddManager>(definition.variables, definition.cflobdd),
      .definition = definition,
      .prefers_cflobdd = definition.is_best_case};
  if (definition.depth_first_order)
    subject.depth_first_order = definition.depth_first_order;
  if (member.family().name == "tight") subject.tight_k = member.whole("k");
  return subject;
}

}  // namespace cflobdd::internal
