// From one manager to another, and to an SDD.

#include "base/internal/engine.h"
#include "convert/convert.h"
#include "formats/sdd_files.h"
#include "python/internal/module.h"
#include "sdd/sdd.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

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
  m.Def("save_sdd", [](const F& f, const std::string& form,
                       const std::string& path, const std::string& vtree_path) {
    Call::Current().LetOthersRun();
    return SaveSdd(SddOf(f, form), path, vtree_path);
  });
}

}  // namespace

void DefConversions(Module& m) {
  m.Def("convert", [](const CflobddManager& manager, const Cflobdd& f) {
    return ToCflobdd(f, manager);
  });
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
    return ToBdd(f, manager);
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
}

}  // namespace cflobdd::python
