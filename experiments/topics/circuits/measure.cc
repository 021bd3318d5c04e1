// The study of whole circuits, and the size of a BDD with complement edges.

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "absl/flags/flag.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/topics/circuits/built_in.h"

ABSL_FLAG(std::string, circuits, "",
          "A directory of circuits, or one file. The study circuits measures "
          "them beside its own.");

namespace cflobdd::internal::experiments {
namespace {

constexpr char kComplemented[] = "complemented";

// Builds the BDDs with complement edges, in which a function and its negation
// share their nodes, and counts those and the one leaf. Nothing unless the
// functions are Boolean.
absl::StatusOr<std::optional<uint64_t>> ComplementedNodes(
    absl::Span<const Bdd> functions) {
  CFLOBDD_ASSIGN_OR_RETURN(const BddGraph graph, ToGraph(functions));
  // An edge is twice its node's number, and 1 more if it negates. The leaf is
  // node 0, and no low edge negates.
  std::vector<uint64_t> edges;
  for (Value value : graph.values) {
    if (value != 0 && value != 1) return std::nullopt;
    edges.push_back(value.IsTrue());
  }
  HashMap<std::tuple<Variable, uint64_t, uint64_t>, uint64_t> nodes;
  for (const auto [variable, low, high] : graph.nodes) {
    CheckStop();
    const uint64_t negates = edges[low] & 1;
    const auto node = nodes.try_emplace(
        {variable, edges[low] ^ negates, edges[high] ^ negates},
        nodes.size() + 1);
    edges.push_back(2 * node.first->second + negates);
  }
  return nodes.size() + 1;
}

absl::Status MeasureComplemented(Trial& trial) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<uint64_t> nodes,
                           ComplementedNodes({trial.ToBdd()}));
  if (nodes) {
    trial.record().set_complemented_nodes(*nodes);
  } else {
    AddNote("Complement edges need a function whose values are 0 and 1.",
            trial.record());
  }
  return absl::OkStatus();
}

absl::Status AddComplemented(const Method& method, absl::Span<const Bdd> bdds,
                             Record::Total& total) {
  if (bdds.empty() || std::ranges::count(method.also, kComplemented) == 0)
    return absl::OkStatus();
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<uint64_t> nodes,
                           ComplementedNodes(bdds));
  total.set_complemented_nodes(nodes.value_or(0));
  return absl::OkStatus();
}

absl::Status AddUsersCircuits(std::vector<Sweep>& sweeps) {
  const std::string path = absl::GetFlag(FLAGS_circuits);
  if (path.empty()) return absl::OkStatus();
  const auto sweep = std::ranges::find(sweeps, "circuits", &Sweep::study);
  if (sweep == sweeps.end()) {
    return absl::InvalidArgumentError(
        "--circuits is for the study circuits, which --studies leaves out");
  }
  for (Sweep::Part& part : *sweep->mutable_part()) part.add_file(path);
  return absl::OkStatus();
}

}  // namespace

void AddCircuitsTopic() {
  AddTopic({.kinds = {{.name = kComplemented, .measure = MeasureComplemented}},
            .sweeps = {
#include "experiments/topics/circuits/sweeps.inc"
            }});
  Registry& registry = Registered();
  registry.circuits.merge(BuiltInCircuits());
  registry.total_steps.push_back(AddComplemented);
  registry.study_flags.push_back({"circuits", AddUsersCircuits});
}

}  // namespace cflobdd::internal::experiments
