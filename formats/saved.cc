#include "formats/saved.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "formats/internal/encoding.h"
#include "formats/internal/saved_codec.h"
#include "formats/internal/source.h"

namespace cflobdd {
namespace {

constexpr char kOnlyWeighted[] = "there are no diagrams without weights";

absl::Status CheckNames(const std::vector<std::string>& names, size_t count,
                        absl::string_view what) {
  if (names.size() != count) {
    return absl::InvalidArgumentError(absl::StrCat(
        "there are ", names.size(), " names for ", count, " ", what));
  }
  for (const std::string& name : names) {
    if (name.empty() || internal::formats::ToUtf8(name) != name) {
      return absl::InvalidArgumentError(absl::StrCat(
          "one of the ", what, " has a name that is empty or not UTF-8"));
    }
  }
  return absl::OkStatus();
}

// Checks everything but the structure of the graphs, which FromGraph checks.
absl::Status CheckDescription(const DiagramFile& file) {
  if (file.names.empty() || (!file.bdds && !file.cflobdds && !file.weighted)) {
    return absl::InvalidArgumentError("there is no diagram");
  }
  CFLOBDD_RETURN_IF_ERROR(file.grammar.Over(file.positions()).status());
  if (!file.variable_names.empty()) {
    CFLOBDD_RETURN_IF_ERROR(
        CheckNames(file.variable_names, file.variables, "variables"));
  }
  if (!file.order.empty()) {
    if (file.order.size() < file.variables)
      return absl::InvalidArgumentError("the order is too short");
    CFLOBDD_RETURN_IF_ERROR(ValidateOrder(file.order, file.variables));
  }
  if (file.weighted) {
    CFLOBDD_RETURN_IF_ERROR(CheckNames(
        file.names, file.weighted->factors.size(), "weighted diagrams"));
  }
  if (file.bdds)
    CFLOBDD_RETURN_IF_ERROR(
        CheckNames(file.names, file.bdds->roots.size(), "BDDs"));
  return file.cflobdds
             ? CheckNames(file.names, file.cflobdds->roots.size(), "CFLOBDDs")
             : absl::OkStatus();
}

template <typename Handle>
absl::Status CheckIgnoresPadding(const Handle& function,
                                 const DiagramFile& file) {
  if (file.order.size() <= file.variables) return absl::OkStatus();
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Variable> support,
                           function.Support());
  for (Variable position : support) {
    if (file.order[position] == kPadding) {
      return absl::InvalidArgumentError(absl::StrCat(
          "a function depends on position ", position, ", which is padding"));
    }
  }
  return absl::OkStatus();
}

absl::Status CheckIgnoresPadding(const WeightedDiagram& function,
                                 const DiagramFile& file) {
  Cube padding;
  for (Variable position = 0; position < file.order.size(); ++position) {
    if (file.order[position] == kPadding) padding.push_back({position, false});
  }
  CFLOBDD_ASSIGN_OR_RETURN(const bool ignores,
                           function.Equals(function.Restrict(padding)));
  return ignores
             ? absl::OkStatus()
             : absl::InvalidArgumentError("a function depends on the padding");
}

BddManager ManagerFor(const BddGraph&, Variable positions,
                      const ManagerOptions& options) {
  return BddManager(positions, options);
}
CflobddManager ManagerFor(const CflobddGraph&, Variable positions,
                          const ManagerOptions& options) {
  return CflobddManager(positions, options);
}
WeightedManager ManagerFor(const WeightedGraph& graph, Variable positions,
                           const ManagerOptions& options) {
  return {graph.structure(), positions, graph.field, options};
}

template <typename Handle, typename Graph>
absl::StatusOr<std::vector<Named<Handle>>> FunctionsOf(const DiagramFile& file,
                                                       const Graph& graph,
                                                       ManagerOptions options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDescription(file));
  options.grammar = file.grammar;
  options.order = file.restores_variables ? file.order : Order();
  options.names = file.restores_variables ? file.variable_names
                                          : std::vector<std::string>();
  const auto manager = ManagerFor(
      graph, file.restores_variables ? file.variables : file.positions(),
      options);
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Handle> handles,
                           FromGraph(graph, manager));
  std::vector<Named<Handle>> functions;
  for (size_t i = 0; i < handles.size(); ++i) {
    // A manager with the order has refused that already.
    if (!file.restores_variables)
      CFLOBDD_RETURN_IF_ERROR(CheckIgnoresPadding(handles[i], file));
    functions.push_back({file.names[i], handles[i]});
  }
  return functions;
}

absl::Status Validate(const DiagramFile& file) {
  CFLOBDD_RETURN_IF_ERROR(CheckDescription(file));
  if (file.bdds) CFLOBDD_RETURN_IF_ERROR(BddsOf(file).status());
  if (file.weighted) CFLOBDD_RETURN_IF_ERROR(WeightedOf(file).status());
  return file.cflobdds ? CflobddsOf(file).status() : absl::OkStatus();
}

// A grammar that gives this decomposition: its own if that has a name, or
// else any named one.
absl::StatusOr<Grammar> GrammarOf(const Decomposition& decomposition,
                                  Variable variables) {
  if (auto own = Grammar::Named(decomposition.grammar_name()); own.ok())
    return own;
  for (const std::string& name : Grammar::Names()) {
    CFLOBDD_ASSIGN_OR_RETURN(Grammar grammar, Grammar::Named(name));
    const absl::StatusOr<Decomposition> candidate = grammar.Over(variables);
    if (candidate.ok() && *candidate == decomposition) return grammar;
  }
  return Grammar::Parse(decomposition.ToGrammarText());
}

// Puts the file's name in front of an error.
template <typename Result>
absl::StatusOr<Result> InFile(absl::string_view name,
                              absl::StatusOr<Result> result) {
  if (result.ok()) return result;
  return absl::Status(result.status().code(),
                      absl::StrCat(name, ": ", result.status().message()));
}

// Reads a file without checking what it holds.
absl::StatusOr<DiagramFile> ReadUnchecked(const std::string& path) {
  const std::string name = internal::formats::DisplayName(path);
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  CFLOBDD_ASSIGN_OR_RETURN(const internal::formats::Source source,
                           internal::formats::Source::Open(bytes, name));
  return InFile(name, internal::formats::DecodeSaved(source.content()));
}

absl::StatusOr<DiagramFile> Checked(DiagramFile file, absl::string_view name) {
  const absl::Status status = Validate(file);
  if (status.ok()) return file;
  if (IsLimit(status) || absl::IsCancelled(status)) return status;
  return absl::InvalidArgumentError(
      absl::StrCat(name, ": the saved diagram is invalid: ", status.message()));
}

}  // namespace

Variable DiagramFile::positions() const {
  return std::max<Variable>(variables, order.size());
}

std::string DiagramFile::variable_name(Variable variable) const {
  return variable_names.empty() ? absl::StrCat("x", variable)
                                : variable_names[variable];
}

absl::StatusOr<std::string> Serialize(const DiagramFile& file) {
  CFLOBDD_RETURN_IF_ERROR(CheckDescription(file));
  return internal::formats::EncodeSaved(file);
}

absl::StatusOr<DiagramFile> Deserialize(absl::string_view bytes,
                                        absl::string_view source) {
  CFLOBDD_ASSIGN_OR_RETURN(
      DiagramFile file, InFile(source, internal::formats::DecodeSaved(bytes)));
  return Checked(std::move(file), source);
}

absl::Status Save(const DiagramFile& file, const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           InFile(path, Serialize(file)));
  return internal::WriteFileAtomically(path, bytes);
}

absl::StatusOr<DiagramFile> Load(const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(DiagramFile file, ReadUnchecked(path));
  return Checked(std::move(file), internal::formats::DisplayName(path));
}

template <typename Handle>
absl::StatusOr<DiagramFile> ToDiagramFile(
    const std::vector<Named<Handle>>& functions) {
  if (functions.empty())
    return absl::InvalidArgumentError("there is no diagram");
  DiagramFile file;
  std::vector<Handle> handles;
  for (const auto& [name, function] : functions) {
    CFLOBDD_RETURN_IF_ERROR(function.status());
    file.names.push_back(name);
    handles.push_back(function);
  }
  const auto manager = handles[0].manager();
  file.variables = manager.variables();
  file.order = manager.order();
  file.variable_names = manager.names();
  file.restores_variables = !file.order.empty() || !file.variable_names.empty();
  CFLOBDD_ASSIGN_OR_RETURN(
      file.grammar, GrammarOf(manager.decomposition(), file.positions()));
  CFLOBDD_ASSIGN_OR_RETURN(auto graph, ToGraph(absl::MakeConstSpan(handles)));
  if constexpr (std::is_same_v<Handle, Bdd>) {
    file.bdds = std::move(graph);
  } else if constexpr (std::is_same_v<Handle, WeightedDiagram>) {
    file.weighted = std::move(graph);
  } else {
    file.cflobdds = std::move(graph);
  }
  return file;
}

template <typename Handle>
absl::Status Save(const std::vector<Named<Handle>>& functions,
                  const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile file, ToDiagramFile(functions));
  return Save(file, path);
}

template absl::StatusOr<DiagramFile> ToDiagramFile(
    const std::vector<Named<Bdd>>&);
template absl::StatusOr<DiagramFile> ToDiagramFile(
    const std::vector<Named<Cflobdd>>&);
template absl::StatusOr<DiagramFile> ToDiagramFile(
    const std::vector<Named<WeightedDiagram>>&);
template absl::Status Save(const std::vector<Named<WeightedDiagram>>&,
                           const std::string&);
template absl::Status Save(const std::vector<Named<Bdd>>&, const std::string&);
template absl::Status Save(const std::vector<Named<Cflobdd>>&,
                           const std::string&);

absl::StatusOr<std::vector<Named<Bdd>>> BddsOf(const DiagramFile& file,
                                               ManagerOptions options) {
  if (!file.bdds)
    return absl::FailedPreconditionError(
        file.cflobdds ? "there are no BDDs; convert the CFLOBDDs first"
                      : kOnlyWeighted);
  return FunctionsOf<Bdd>(file, *file.bdds, std::move(options));
}

absl::StatusOr<std::vector<Named<Cflobdd>>> CflobddsOf(const DiagramFile& file,
                                                       ManagerOptions options) {
  if (!file.cflobdds)
    return absl::FailedPreconditionError(
        file.bdds ? "there are no CFLOBDDs; convert the BDDs first"
                  : kOnlyWeighted);
  return FunctionsOf<Cflobdd>(file, *file.cflobdds, std::move(options));
}

absl::StatusOr<std::vector<Named<WeightedDiagram>>> WeightedOf(
    const DiagramFile& file, ManagerOptions options) {
  if (!file.weighted)
    return absl::FailedPreconditionError("there are no weighted diagrams");
  return FunctionsOf<WeightedDiagram>(file, *file.weighted, std::move(options));
}

// These three check a graph as they build it, within the caller's budget.
absl::StatusOr<std::vector<Named<Bdd>>> LoadBdds(
    const std::string& path, const ManagerOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile file, ReadUnchecked(path));
  return InFile(internal::formats::DisplayName(path), BddsOf(file, options));
}

absl::StatusOr<std::vector<Named<Cflobdd>>> LoadCflobdds(
    const std::string& path, const ManagerOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile file, ReadUnchecked(path));
  return InFile(internal::formats::DisplayName(path),
                CflobddsOf(file, options));
}

absl::StatusOr<std::vector<Named<WeightedDiagram>>> LoadWeighted(
    const std::string& path, const ManagerOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile file, ReadUnchecked(path));
  return InFile(internal::formats::DisplayName(path),
                WeightedOf(file, options));
}

}  // namespace cflobdd
