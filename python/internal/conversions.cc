// From one manager to another, to another order, and to an SDD.

#include <tuple>

#include "base/internal/engine.h"
#include "cflobdd/graph.h"
#include "convert/convert.h"
#include "formats/sdd_files.h"
#include "python/internal/module.h"
#include "reorder/reorder.h"
#include "sdd/sdd.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

template <typename F, typename M>
F Copy(const F& f, const M& manager) {
  return ValueOrStop(
      FromGraph(ValueOrStop(ToGraph(absl::MakeConstSpan(&f, 1))), manager))[0];
}

Cflobdd Recut(const CflobddManager& manager, const Cflobdd& f) {
  if (manager.decomposition() == f.manager().decomposition())
    return Copy(f, manager);
  const BddManager between(f.manager().variables(), {manager.budget()});
  return ToCflobdd(ToBdd(f, between), manager);
}

// Gives the order, the function in it, and whether the steps ran out.
auto Search(const Bdd& f, const std::string& grammar, const std::string& method,
            const std::string& measure, uint64_t steps) {
  const size_t choice =
      Choice("order", method,
             {"sift_cflobdd", "sift_variables", "sift_padding", "sift_bdd",
              "exhaustive_bdd", "exhaustive_cflobdd"});
  constexpr std::array kSearches = {SiftCflobdd,  SiftCflobdd,
                                    SiftCflobdd,  SiftBdd,
                                    BestBddOrder, BestCflobddOrder};
  const BddManager manager = f.manager();
  bool ran_out = false;
  Reordered found = ValueOrStop(kSearches[choice](
      ValueOrStop(QuasiReducedBdd::FromBdd(f)), manager.variables(),
      {.grammar = OptionsFor({}, grammar).grammar,
       .budget = manager.budget(),
       .measure = ValueOrStop(ParseSizeMeasure(measure)),
       .steps = steps,
       .moves = choice < 3 ? static_cast<Moves>(choice) : Moves::kAll,
       .ran_out_of_steps = &ran_out}));
  return std::tuple(std::move(found.order), std::move(found.bdd), ran_out);
}

template <typename F>
Sdd SddOf(const F& f, const std::string& form) {
  return ValueOrStop(ToSdd(
      f, static_cast<SddForm>(Choice(
             "form", form, {"compressed", "variable_shift", "uncompressed"}))));
}

template <typename F>
void DefFrom(Module& m) {
  m.Def("convert", [](const WeightedManager& manager, const F& f) {
    return manager.From(f);
  });
  m.Def("weigh", [](const WeightedManager& manager, const F& f,
                    const Definition& definition) {
    return definition.weight_of ? manager.From(f, definition.weight_of)
                                : manager.From(f);
  });
  m.Def("sdd_size", [](const F& f, const std::string& form) {
    const SddSize size = SddOf(f, form).size();
    return std::pair(size.nodes, size.elements);
  });
  m.Def("save_sdd", [](const F& f, const std::string& form, const Order& order,
                       const std::string& path, const std::string& vtree_path) {
    Call::Current().LetOthersRun();
    return SaveSdd(SddOf(f, form), path, vtree_path, order);
  });
}

}  // namespace

void DefConversions(Module& m) {
  m.Def("convert", Recut);
  m.Def("convert", [](const CflobddManager& manager, const Bdd& f) {
    return ToCflobdd(f, manager);
  });
  m.Def("convert", [](const CflobddManager& manager, const QuasiReducedBdd& f) {
    return ToCflobdd(f, manager);
  });
  m.Def("convert", [](const CflobddManager& manager, const WeightedDiagram& f) {
    return ToCflobdd(f, manager);
  });
  m.Def("convert", [](const BddManager& manager, const Bdd& f) {
    return Copy(f, manager);
  });
  m.Def("convert", [](const BddManager& manager, const Cflobdd& f) {
    return ToBdd(f, manager);
  });
  m.Def("convert", [](const BddManager& manager, const QuasiReducedBdd& f) {
    return f.ToBdd(manager);
  });
  m.Def("convert", [](const BddManager& manager, const WeightedDiagram& f) {
    return ToBdd(f, manager);
  });
  m.Def("convert", [](const WeightedManager& manager,
                      const WeightedDiagram& f) { return manager.From(f); });
  DefFrom<Bdd>(m);
  DefFrom<Cflobdd>(m);
  m.Def("search", Search);
}

}  // namespace cflobdd::python
