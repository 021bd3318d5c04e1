// Numbers, and the operations that only weighted diagrams have.

#include "weighted/weighted.h"

#include <complex>

#include "base/internal/engine.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

void DefNumbers(Module& m) {
  m.Def("root_of_unity",
        [](const mpq_class& angle) { return Number::RootOfUnity(angle); });
  m.Def("float_number", [](std::complex<double> value, int64_t exponent) {
    return Number::Float(value, exponent);
  });
  m.Def("parse_number",
        [](const std::string& text) { return Number::Parse(text); });
  m.Def("number_text", [](const Number& a) { return a.ToString(); });
  m.Def("as_fraction", [](const Number& a) { return a.AsFraction(); });
  m.Def("is_float", [](const Number& a) { return a.field() == Field::kFloat; });
  m.Def("mantissa_and_exponent", [](const Number& a) {
    const internal::weighted::ComplexFloat rounded = a.ToFloat();
    return std::pair(rounded.mantissa(), rounded.exponent());
  });
  m.Def("conjugate_number", [](const Number& a) { return a.Conjugate(); });
  m.Def("add", [](const Number& a, const Number& b) { return a + b; });
  m.Def("multiply", [](const Number& a, const Number& b) { return a * b; });
  m.Def("divide",
        [](const Number& a, const Number& b) { return a.DividedBy(b); });
  m.Def("same_number", [](const Number& a, const Number& b) { return a == b; });
}

}  // namespace

void DefWeighted(Module& m) {
  using F = WeightedDiagram;
  DefNumbers(m);
  m.Def("weighted_manager",
        [](const Workspace& workspace, uint64_t variables,
           const std::vector<std::string>& names, const Order& order,
           const std::string& grammar, const std::string& structure,
           const std::string& field) {
          return WeightedManager(StructureNamed(structure), variables,
                                 internal::ValueOrStop(ParseField(field)),
                                 OptionsFor(workspace, grammar, names, order));
        });
  m.Def("structure_and_field", [](const WeightedManager& manager) {
    return std::pair(manager.structure() == Structure::kBdd ? "bdd" : "cflobdd",
                     std::string(FieldName(manager.field())));
  });
  m.Def("from_table",
        [](const WeightedManager& manager, const std::vector<Number>& table) {
          return manager.FromTable(table);
        });
  m.Def("plus", [](const F& f, const F& g) { return f.Plus(g); });
  m.Def("times", [](const F& f, const F& g) { return f.Times(g); });
  m.Def("scale", [](const F& f, const Number& a) { return f.Scale(a); });
  m.Def("conjugate", [](const F& f) { return f.Conjugate(); });
  m.Def("without_factor", [](const F& f) { return f.WithoutFactor(); });
  m.Def("factor", [](const F& f) { return f.Factor(); });
  m.Def("squared_norm", [](const F& f) { return f.SquaredNorm(); });
  m.Def("mean", [](const F& f) { return f.Mean(); });
  m.Def("largest", [](const F& f) { return f.Largest(); });
}

}  // namespace cflobdd::python
