// Managers, and the operations of base/diagram.h.

#include <tuple>

#include "base/internal/engine.h"
#include "convert/bounds.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;
using Variables = std::vector<Variable>;
using Renamings = std::vector<Renaming>;
using Weights = std::vector<std::tuple<Variable, mpq_class, mpq_class>>;

// The order of BooleanOp, and then that of ArithmeticOp.
const std::vector<std::string>& OperatorNames() {
  static const auto* const names =
      new std::vector<std::string>{"false",
                                   "nor",
                                   "not_and_second",
                                   "not_first",
                                   "first_and_not",
                                   "not_second",
                                   "xor",
                                   "nand",
                                   "and",
                                   "xnor",
                                   "second",
                                   "implies",
                                   "first",
                                   "implied_by",
                                   "or",
                                   "true",
                                   "plus",
                                   "minus",
                                   "times",
                                   "divide",
                                   "min",
                                   "max",
                                   "equal",
                                   "not_equal",
                                   "less",
                                   "less_or_equal",
                                   "greater",
                                   "greater_or_equal",
                                   "remainder"};
  return *names;
}

std::vector<Weight> ToWeights(const Weights& weights) {
  std::vector<Weight> list;
  for (const auto& [variable, if_false, if_true] : weights)
    list.push_back({variable, if_false, if_true});
  return list;
}

auto Fields(const PaperSize& size) {
  return std::tuple(size.groupings, size.vertices, size.edges);
}

auto Fields(const CflobddSize& size) {
  std::vector<decltype(Fields(size.total))> levels;
  for (const PaperSize& level : size.levels) levels.push_back(Fields(level));
  return std::tuple(Fields(size.total), levels, size.stored_bytes,
                    size.shared_edges);
}

auto Fields(const BddSize& size) {
  std::vector<std::pair<uint64_t, uint64_t>> runs;
  for (const WidthProfile::Run& run : size.widths.runs())
    runs.emplace_back(run.depths, run.width);
  return std::tuple(size.widths.nodes(), size.reduced_nodes, runs,
                    size.stored_bytes);
}

// What weighted diagrams have too.
template <typename M, typename F, typename Terminal>
void DefCommon(Module& m) {
  m.Def("constant", [](const M& manager, const Terminal& value) {
    return manager.Constant(value);
  });
  m.Def("projection", [](const M& manager, Variable variable) {
    return manager.Projection(variable);
  });
  m.Def("from_cube", [](const M& manager, const Cube& cube) {
    return manager.FromCube(cube);
  });
  m.Def("statistics", [](const M& manager) {
    const ManagerStatistics s = ValueOrStop(manager.Statistics());
    return std::tuple(s.live_nodes, s.live_bytes, s.stored_bytes, s.collections,
                      s.cache_lookups, s.cache_hits);
  });
  m.Def("collect_garbage", [](const M& manager) {
    Call::Current().LetOthersRun();
    manager.CollectGarbage();
    return absl::OkStatus();
  });

  m.Def("manager_of", [](const F& f) { return f.manager(); });
  m.Def("equals", [](const F& f, const F& g) { return f.Equals(g); });
  m.Def("serial", [](const F& f) { return std::hash<F>()(f); });
  m.Def("as_constant", [](const F& f) { return f.AsConstant(); });
  m.Def("count_nodes", [](const F& f) { return f.CountNodes(); });
  m.Def("restrict",
        [](const F& f, const Cube& cube) { return f.Restrict(cube); });
  m.Def("sum_over",
        [](const F& f, const Variables& set) { return f.SumOver(set); });
  m.Def("evaluate", [](const F& f, const Assignment& assignment) {
    return f.Evaluate(assignment);
  });
  m.Def("sample", [](const F& f, size_t count, uint64_t seed) {
    // Python takes eight bytes for each bit.
    const internal::MemoryCharge room(
        *f.manager().budget(),
        std::min(count * (8.0 * f.manager().variables() + 128), 0x1p62));
    return f.Sample(count, seed);
  });
}

template <typename F>
void DefOperations(Module& m) {
  m.Def("apply", [](const F& f, size_t op, const F& g) {
    constexpr size_t kBoolean = 16;
    if (op >= OperatorNames().size())
      return F(absl::InvalidArgumentError("there is no such operator"));
    return op < kBoolean ? f.Apply(static_cast<BooleanOp>(op), g)
                         : f.Apply(static_cast<ArithmeticOp>(op - kBoolean), g);
  });
  m.Def("apply_function",
        [](const F& f, const py::function& function, const F& g) {
          return f.Apply(
              [&](Value a, Value b) {
                return Call::Current().CallBack(function, {a, b});
              },
              g);
        });
  m.Def("map", [](const F& f, const py::function& function) {
    return f.Map(
        [&](Value a) { return Call::Current().CallBack(function, {a}); });
  });
  m.Def("if_then_else",
        [](const F& f, const F& g, const F& h) { return f.IfThenElse(g, h); });
  m.Def("simplify", [](const F& f, const F& care) { return f.Simplify(care); });
  m.Def("exists",
        [](const F& f, const Variables& set) { return f.Exists(set); });
  m.Def("for_all",
        [](const F& f, const Variables& set) { return f.ForAll(set); });
  m.Def("min_over",
        [](const F& f, const Variables& set) { return f.MinOver(set); });
  m.Def("max_over",
        [](const F& f, const Variables& set) { return f.MaxOver(set); });
  m.Def("relational_product", [](const F& f, const F& g, const Variables& set) {
    return f.RelationalProduct(g, set);
  });
  m.Def("image", [](const F& f, const F& relation, const Renamings& pairs) {
    return f.Image(relation, pairs);
  });
  m.Def("preimage", [](const F& f, const F& relation, const Renamings& pairs) {
    return f.Preimage(relation, pairs);
  });
  m.Def("compose",
        [](const F& f, const Variables& set, const std::vector<F>& functions) {
          std::vector<std::pair<Variable, F>> pairs;
          for (size_t i = 0; i < set.size(); ++i)
            pairs.emplace_back(set[i], functions.at(i));
          return pairs.size() == 1 ? f.Compose(set[0], functions[0])
                                   : f.ComposeAll(pairs);
        });
  m.Def("rename",
        [](const F& f, const Renamings& pairs) { return f.Rename(pairs); });
  m.Def("low", [](const F& f) { return f.Low(); });
  m.Def("high", [](const F& f) { return f.High(); });
  m.Def("one_model", [](const F& f) { return f.OneModel(); });
  m.Def("one_model_over",
        [](const F& f, const Variables& set) { return f.OneModelOver(set); });
}

template <typename F>
void DefQuestions(Module& m) {
  m.Def("implies", [](const F& f, const F& g) { return f.Implies(g); });
  m.Def("top_variable", [](const F& f) { return f.TopVariable(); });
  m.Def("support", [](const F& f) { return f.Support(); });
  m.Def("count_models", [](const F& f) { return f.CountModels(); });
  m.Def("log2_models", [](const F& f) { return f.Log2Models(); });
  m.Def("count_models_over", [](const F& f, const Variables& set) {
    return f.CountModelsOver(set);
  });
  m.Def("count_by_value", [](const F& f) { return f.CountByValue(); });
  m.Def("count_weighted", [](const F& f, const Weights& weights) {
    return f.CountWeighted(ToWeights(weights));
  });
  m.Def("estimate_weighted", [](const F& f, const Weights& weights) {
    const mpf_class sum = ValueOrStop(f.EstimateWeighted(ToWeights(weights)));
    signed long exponent = 0;  // NOLINT(google-runtime-int): GMP's type.
    const double mantissa = mpf_get_d_2exp(&exponent, sum.get_mpf_t());
    // GMP cuts the mantissa off, and adding the rest rounds it.
    const mpf_class rest = (exponent > 0 ? mpf_class(sum >> exponent)
                                         : mpf_class(sum << -exponent)) -
                           mantissa;
    return Number::Float(mantissa + rest.get_d(), exponent);
  });
  m.Def("witness", [](const F& f) { return f.Witness(); });
  m.Def("cubes", [](const F& f) { return f.Cubes(); });
  m.Def("next_cube", [](decltype(F().Cubes())& cubes) { return cubes.Next(); });
  m.Def("size", [](const F& f) { return Fields(ValueOrStop(SizeOf(f))); });
  m.Def("shared_size", [](const std::vector<F>& functions) {
    return Fields(ValueOrStop(SizeOf(absl::MakeConstSpan(functions))));
  });
}

template <typename M>
void DefUnweighted(Module& m, const char* manager_name) {
  m.Def(manager_name, [](const Workspace& workspace, uint64_t variables,
                         const std::vector<std::string>& names,
                         const Order& order, const std::string& grammar) {
    return M(variables, OptionsFor(workspace, grammar, names, order));
  });
  DefCommon<M, typename M::Handle, Value>(m);
  DefOperations<typename M::Handle>(m);
  DefQuestions<typename M::Handle>(m);
}

}  // namespace

void DefDiagrams(Module& m) {
  DefUnweighted<CflobddManager>(m, "cflobdd_manager");
  DefUnweighted<BddManager>(m, "bdd_manager");
  DefCommon<WeightedManager, WeightedDiagram, Number>(m);
  m.Def("operator_number", [](const std::string& name) {
    return Choice("operator", name, OperatorNames());
  });
  m.Def("size_bounds", [](const Bdd& f) {
    return Fields(
        SizeBounds(ValueOrStop(SizeOf(f)).widths, f.manager().decomposition()));
  });
  m.Def("weighted_bdd_size", [](const WeightedDiagram& f) {
    return Fields(ValueOrStop(BddSizeOf(f)));
  });
  m.Def("weighted_cflobdd_size", [](const WeightedDiagram& f) {
    return Fields(ValueOrStop(CflobddSizeOf(f)));
  });
}

}  // namespace cflobdd::python
