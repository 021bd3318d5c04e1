// Where functions come from and where they go: files, formulas, families and
// pictures.

#include <tuple>
#include <variant>

#include "base/internal/engine.h"
#include "base/internal/text.h"
#include "circuit/build.h"
#include "convert/convert.h"
#include "draw/picture.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;
using Names = std::vector<std::string>;

// What a name takes in C++ and in Python together.
constexpr size_t kBytesPerName = 160;

// A dump lists its variables as it reads them. If they are x0, x1 and so on in
// some order, they get their own numbers back.
void RestoreNumbers(DiagramFile& dump) {
  const internal::Layout unnamed(dump.variables, {}, {});
  Order order;
  const absl::Status named = internal::CatchStop([&] {
    for (const std::string& name : dump.variable_names)
      order.push_back(unnamed.Named(name));
  });
  if (!named.ok() && !absl::IsInvalidArgument(named)) internal::StopWith(named);
  if (!named.ok() || !ValidateOrder(order, dump.variables).ok()) return;
  dump.order = std::move(order);
  dump.variable_names.clear();
}

auto Read(const Workspace&, const std::string& path, const std::string& format,
          const std::string& top, bool shown, bool weights, bool sequential) {
  Call::Current().LetOthersRun();
  Input input =
      ValueOrStop(ReadFile(path, {format, shown, weights, top, sequential}));
  if (auto* file = std::get_if<DiagramFile>(&input.content)) {
    file->restores_variables = true;
    if (input.format != "dd") RestoreNumbers(*file);
  }
  std::optional<std::vector<std::tuple<Variable, mpq_class, mpq_class>>> list;
  if (input.weights) {
    list.emplace();
    for (const auto& [variable, if_false, if_true] : *input.weights)
      list->emplace_back(variable, if_false, if_true);
  }
  for (std::string& warning : input.warnings)
    warning = internal::RepairUtf8(warning);
  const mpq_class multiplier = input.multiplier ? input.multiplier->factor : 1;
  return std::tuple(input.format, std::move(input.content), input.shown, list,
                    multiplier, input.warnings);
}

// The names of the inputs and of the outputs.
std::pair<Names, Names> DescribeNetlist(const Netlist& netlist) {
  const internal::MemoryCharge room(*internal::BudgetScope::budget(),
                                    netlist.inputs() * kBytesPerName);
  Names inputs, outputs;
  for (Variable i = 0; i < netlist.inputs(); ++i) {
    internal::CheckStop();
    inputs.push_back(netlist.input_name(i));
  }
  for (const Netlist::Output& output : netlist.outputs())
    outputs.push_back(output.name);
  return {inputs, outputs};
}

auto DescribeFile(const DiagramFile& file) {
  Names kinds;
  if (file.cflobdds) kinds.push_back("cflobdd");
  if (file.bdds) kinds.push_back("bdd");
  if (file.weighted) kinds.push_back("weighted");
  const std::string grammar =
      file.grammar.name() != "custom"
          ? file.grammar.name()
          : ValueOrStop(file.grammar.Over(file.positions())).ToGrammarText();
  return std::tuple(file.variables, file.variable_names, file.order, grammar,
                    file.names, kinds);
}

template <typename F>
std::vector<F> Unnamed(absl::StatusOr<std::vector<Named<F>>> functions) {
  std::vector<F> handles;
  for (const Named<F>& named : ValueOrStop(std::move(functions)))
    handles.push_back(named.function);
  return handles;
}

template <typename M>
std::vector<typename M::Handle> BuildNetlist(const M& manager,
                                             const Netlist& netlist,
                                             const std::vector<size_t>& outputs,
                                             const Order& order) {
  if (absl::Status valid = ValidateOrder(order, netlist.inputs());
      !order.empty() && !valid.ok())
    internal::StopWith(valid);
  for (size_t output : outputs) static_cast<void>(netlist.outputs().at(output));
  CircuitBuilder<M> builder(netlist, manager, order, outputs);
  std::vector<typename M::Handle> built;
  for (size_t output : outputs) {
    built.push_back(builder.Build(output));
    if (!built.back().ok()) internal::StopWith(built.back().status());
  }
  return built;
}

void RequireVariables(Variable available, const Definition& definition) {
  if (available < definition.variables) {
    internal::StopWith(absl::InvalidArgumentError(
        absl::StrCat("the function has ", definition.variables,
                     " variables, but the manager only ", available)));
  }
}

// By the quickest route that the family has.
Cflobdd BuildMember(const CflobddManager& manager,
                    const Definition& definition) {
  RequireVariables(manager.variables(), definition);
  if (definition.is_best_case) return definition.cflobdd(manager);
  if (definition.layers && manager.order().empty()) {
    return ToCflobdd(
        ValueOrStop(definition.layers(manager.decomposition().variables(),
                                      manager.budget())),
        manager);
  }
  return ToCflobdd(
      definition.bdd(BddManager(definition.variables, {manager.budget()})),
      manager);
}

void DefSources(Module& m) {
  m.Def("read", Read);
  m.Def("parse_formula",
        [](const std::string& text) { return ParseExpression(text); });
  m.Def("deserialize", [](const Workspace&, const std::string& bytes) {
    DiagramFile file = ValueOrStop(Deserialize(bytes, "a pickled diagram"));
    file.restores_variables = true;
    return file;
  });
  m.Def("describe_netlist", DescribeNetlist);
  m.Def("describe_file", DescribeFile);
  m.Def("build_netlist", BuildNetlist<BddManager>);
  m.Def("build_netlist", BuildNetlist<CflobddManager>);
  m.Def("load_bdds", [](const Workspace& workspace, const DiagramFile& file) {
    return Unnamed(BddsOf(file, {workspace.budget}));
  });
  m.Def("load_cflobdds",
        [](const Workspace& workspace, const DiagramFile& file) {
          return Unnamed(CflobddsOf(file, {workspace.budget}));
        });
  m.Def("load_weighted",
        [](const Workspace& workspace, const DiagramFile& file) {
          return Unnamed(WeightedOf(file, {workspace.budget}));
        });
}

void DefFamilies(Module& m) {
  m.Def("families", [] {
    std::vector<std::pair<std::string, std::string>> summaries;
    for (const Family& family : Families())
      summaries.emplace_back(family.name, family.summary);
    return summaries;
  });
  m.Def("members", [](const std::string& text, uint64_t seed,
                      uint64_t samples) {
    Names names;
    for (const Member& member : ValueOrStop(ParseMembers(text, seed, samples)))
      names.push_back(member.name());
    return names;
  });
  m.Def("define", [](const std::string& name) {
    Definition definition =
        ValueOrStop(ValueOrStop(ParseMembers(name)).at(0).Define());
    const Variable variables = definition.variables;
    return std::pair(std::move(definition), variables);
  });
  m.Def("build_member", BuildMember);
  m.Def("build_member",
        [](const BddManager& manager, const Definition& definition) {
          RequireVariables(manager.variables(), definition);
          return definition.bdd(manager);
        });
}

absl::StatusOr<std::string> Picture(const Bdd& f,
                                    const PictureOptions& options) {
  return DrawBdd(ValueOrStop(QuasiReducedBdd::FromBdd(f)), options);
}
absl::StatusOr<std::string> Picture(const Cflobdd& f,
                                    const PictureOptions& options) {
  return DrawCflobdd(f, options);
}
absl::StatusOr<std::string> Picture(const WeightedDiagram& f,
                                    const PictureOptions& options) {
  return DrawWeighted(f, options);
}

template <typename F>
void DefOutput(Module& m) {
  // It gives the warnings.
  m.Def("save",
        [](const std::vector<F>& functions, const Names& names,
           const std::string& path, bool as_dddmp) -> absl::StatusOr<Names> {
          Call::Current().LetOthersRun();
          std::vector<Named<F>> named;
          for (size_t i = 0; i < functions.size(); ++i)
            named.push_back({names.at(i), functions[i]});
          DiagramFile file = ValueOrStop(ToDiagramFile(named));
          // Python restores them anyway, and so the file suits every release.
          file.restores_variables = false;
          if (as_dddmp) return SaveDddmp(file, path);
          if (absl::Status saved = Save(file, path); !saved.ok()) return saved;
          return Names();
        });
  m.Def("serialize", [](const F& f, bool with_names) {
    DiagramFile file = ValueOrStop(ToDiagramFile<F>({{"f", f}}));
    file.restores_variables = false;
    if (!with_names) file.variable_names.clear();
    return Bytes{ValueOrStop(Serialize(file))};
  });
  m.Def("to_dot",
        [](const F& f, const std::string& title,
           const std::optional<Assignment>& highlight, uint64_t max_edges) {
          const auto manager = f.manager();
          PictureOptions options = {title, NamesByPosition(manager), highlight,
                                    max_edges};
          const Order& order = manager.order();
          if (highlight && !order.empty()) {
            options.highlight->clear();
            for (Variable v : order)
              options.highlight->push_back(v != kPadding && highlight->at(v));
          }
          return Picture(f, options);
        });
}

}  // namespace

void DefFiles(Module& m) {
  DefSources(m);
  DefFamilies(m);
  DefOutput<Bdd>(m);
  DefOutput<Cflobdd>(m);
  DefOutput<WeightedDiagram>(m);
  m.Def("render_svg", [](const std::string& dot) {
    Call::Current().LetOthersRun();
    return RenderSvg(dot);
  });
  m.Def("write_picture", [](const std::string& path, const std::string& dot) {
    Call::Current().LetOthersRun();
    return WritePicture(path, dot);
  });
}

}  // namespace cflobdd::python
