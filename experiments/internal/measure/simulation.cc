#include "experiments/internal/measure/simulation.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "convert/bounds.h"
#include "experiments/internal/measure/describe.h"
#include "quantum/simulate.h"

namespace cflobdd::internal {
namespace {

SimulationOptions OptionsOf(const Workbench& bench) {
  const Record::Simulation& run = *bench.method().simulation;
  SimulationOptions options = {.structure = run.diagram() == "bdd"
                                                ? Structure::kBdd
                                                : Structure::kCflobdd,
                               .manager = {bench.budget(), bench.grammar()},
                               .outcomes = bench.method().outcomes,
                               .most_likely = run.most_likely(),
                               .shots = run.shots(),
                               .seed = run.seed()};
  if (run.numbers() != "auto")
    options.field =
        run.numbers() == "exact" ? Field::kCyclotomic : Field::kFloat;
  return options;
}

void RecordCost(const SimulationCost& cost, Record& record) {
  Record::Circuit& circuit = *record.mutable_circuit();
  circuit.set_numbers(cost.field == Field::kFloat ? "float" : "exact");
  circuit.set_peak_nodes(cost.peak_nodes);
  circuit.set_final_nodes(cost.final_nodes);
  circuit.set_peak_is_exact(cost.peak_is_exact);
  if (cost.fell_back)
    AddNote(
        "The exact numbers grew too long, so it started again in floating "
        "point.",
        record);
}

void RecordOutcomes(const Simulation& run, Record::Circuit& circuit) {
  constexpr size_t kLongestExact = 200;
  for (const auto& [bits, probability] : run.probabilities) {
    Record::Circuit::Probability& described = *circuit.add_probabilities();
    described.set_bits(bits);
    const Number rounded = probability.Rounded();
    described.set_value(std::abs(rounded.ToComplex()));
    if (!rounded.IsZero()) described.set_log2(rounded.Log2Magnitude());
    if (run.cost.field == Field::kFloat ||
        probability.heap_bytes() > 4 * kLongestExact)
      continue;
    if (std::string exact = probability.ToString();
        exact.size() <= kLongestExact)
      described.set_exact(std::move(exact));
  }
  std::vector<std::pair<std::string, uint64_t>> counts(run.counts.begin(),
                                                       run.counts.end());
  std::stable_sort(counts.begin(), counts.end(),
                   Ticking([](const auto& a, const auto& b) {
                     return a.second > b.second;
                   }));
  for (auto& [bits, shots] : counts) {
    Record::Circuit::Count& described = *circuit.add_counts();
    described.set_bits(std::move(bits));
    described.set_shots(shots);
  }
}

absl::Status RecordState(const Workbench& bench, const WeightedDiagram& state,
                         Record& record) {
  const auto asks = [&](const char* kind) {
    return std::count(bench.method().also.begin(), bench.method().also.end(),
                      kind) > 0;
  };
  const WeightedManager own = state.manager();
  const ManagerOptions options = {bench.budget(), bench.grammar()};
  const auto as = [&](Structure structure) {
    return own.structure() == structure
               ? state
               : WeightedManager(structure, own.variables(), own.field(),
                                 options)
                     .From(state);
  };
  if (asks("weighted") || own.structure() == Structure::kCflobdd) {
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size,
                             CflobddSizeOf(as(Structure::kCflobdd)));
    *record.mutable_weighted_cflobdd() = Describe(size);
  }
  if (asks("weighted") || own.structure() == Structure::kBdd) {
    CFLOBDD_ASSIGN_OR_RETURN(const BddSize size,
                             BddSizeOf(as(Structure::kBdd)));
    *record.mutable_weighted_bdd() = Describe(size);
    *record.mutable_weighted_bounds() =
        Describe(SizeBounds(size.widths, own.decomposition()));
  }
  // Without weights, each distinct amplitude is a terminal of its own.
  absl::flat_hash_map<std::string, size_t> terminals;
  const auto terminal = [&](const Number& amplitude) {
    return Value(terminals.try_emplace(amplitude.ToString(), terminals.size())
                     .first->second);
  };
  if (own.field() == Field::kFloat && (asks("bdd") || asks("cflobdd"))) {
    AddNote(
        "Rounding can make equal amplitudes differ, so the diagrams without "
        "weights may be larger than with exact numbers.",
        record);
  }
  if (asks("bdd")) {
    CFLOBDD_ASSIGN_OR_RETURN(
        const BddSize size,
        SizeOf(ToBdd(state, BddManager(own.variables(), options), terminal)));
    *record.mutable_bdd() = Describe(size);
    *record.mutable_bounds() =
        Describe(SizeBounds(size.widths, own.decomposition()));
  }
  if (asks("cflobdd")) {
    CFLOBDD_ASSIGN_OR_RETURN(
        const CflobddSize size,
        SizeOf(ToCflobdd(state, CflobddManager(own.variables(), options),
                         terminal)));
    *record.mutable_cflobdd() = Describe(size);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunCircuit(const Workbench& bench, Record& record) {
  const std::vector<QuantumCircuit>& circuits = bench.subject().circuits;
  record.mutable_circuit()->set_qubits(circuits[0].qubits);
  record.mutable_circuit()->set_operations(circuits[0].operations.size());
  if (circuits.size() == 2) {
    CFLOBDD_ASSIGN_OR_RETURN(
        const Equivalence equivalence,
        AreEquivalent(circuits[0], circuits[1], OptionsOf(bench)));
    RecordCost(equivalence.cost, record);
    record.mutable_circuit()->set_equivalent(equivalence.holds);
    return absl::OkStatus();
  }
  CFLOBDD_ASSIGN_OR_RETURN(const Simulation run,
                           Simulate(circuits[0], OptionsOf(bench)));
  RecordCost(run.cost, record);
  RecordOutcomes(run, *record.mutable_circuit());
  if (run.state.ok()) {
    CFLOBDD_RETURN_IF_ERROR(RecordState(bench, run.state, record));
  } else if (!bench.method().also.empty()) {
    AddNote("After measurements midway, there is no single state to measure.",
            record);
  }
  const absl::Status fits = AdmitEncoding(record);
  if (!fits.ok()) record.mutable_circuit()->clear_counts();
  return fits;
}

}  // namespace cflobdd::internal
