#include "experiments/topics/quantum/simulation.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_format.h"
#include "base/internal/engine.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "convert/bounds.h"
#include "experiments/internal/measure/describe.h"
#include "quantum/internal/schedule.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"

namespace cflobdd::internal::experiments {
namespace {

using quantum::Measures;
using quantum::Schedule;

struct CircuitRun {
  const Method& method;
  // The circuit, and any that it is compared with.
  std::vector<QuantumCircuit> circuits;
  ManagerOptions options;
};

SimulationOptions OptionsOf(const CircuitRun& task) {
  const Record::Simulation& run = task.method.described.simulation();
  const auto& asked = task.method.part->simulate().probability();
  SimulationOptions options = {.structure = run.diagram() == "bdd"
                                                ? Structure::kBdd
                                                : Structure::kCflobdd,
                               .manager = task.options,
                               .outcomes = {asked.begin(), asked.end()},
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

void RecordOutcomes(Simulation& run, Record::Circuit& circuit) {
  constexpr size_t kLongestExact = 200;
  for (const auto& [bits, probability] : run.probabilities) {
    CheckStop();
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
  // There can be millions, so they are sorted by reference and then moved.
  std::vector<std::pair<uint64_t, decltype(run.counts)::iterator>> sorted;
  for (auto entry = run.counts.begin(); entry != run.counts.end(); ++entry) {
    CheckStop();
    sorted.emplace_back(entry->second, entry);
  }
  std::stable_sort(sorted.begin(), sorted.end(),
                   Stoppable([](const auto& a, const auto& b) {
                     return a.first > b.first;
                   }));
  for (const auto& [shots, entry] : sorted) {
    CheckStop();
    Record::Circuit::Count& described = *circuit.add_counts();
    described.set_bits(std::move(run.counts.extract(entry).key()));
    described.set_shots(shots);
  }
}

absl::Status RecordState(const CircuitRun& task, const WeightedDiagram& state,
                         Record& record) {
  const auto asks = [&](const char* kind) {
    return std::count(task.method.also.begin(), task.method.also.end(), kind) >
           0;
  };
  const WeightedManager own = state.manager();
  const ManagerOptions options = task.options;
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
  HashMap<std::string, size_t> terminals;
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

absl::Status CompareMatrices(const CircuitRun& task, Record& record) {
  const std::vector<QuantumCircuit>& circuits = task.circuits;
  CFLOBDD_ASSIGN_OR_RETURN(
      const Equivalence equivalence,
      AreEquivalent(circuits[0], circuits[1], OptionsOf(task)));
  RecordCost(equivalence.cost, record);
  record.mutable_circuit()->set_equivalent(equivalence.holds);
  return absl::OkStatus();
}

absl::Status CompareAsMeasured(const CircuitRun& task, Record& record) {
  const std::vector<QuantumCircuit>& circuits = task.circuits;
  CFLOBDD_ASSIGN_OR_RETURN(
      const MeasuredEquivalence equivalence,
      AreEquivalentAsMeasured(circuits[0], circuits[1], OptionsOf(task)));
  record.mutable_circuit()->set_equivalent_as_measured(equivalence.holds);
  if (!equivalence.holds && !equivalence.has_tried_every_matching) {
    AddNote(
        "Many qubits are not measured, and not every matching of those was "
        "tried.",
        record);
  }
  if (circuits[0].qubits != circuits[1].qubits) {
    RecordCost(equivalence.cost, record);
    record.mutable_circuit()->set_equivalent(false);
  } else if (equivalence.cost.field == Field::kFloat &&
             record.circuit().numbers() == "exact") {
    AddNote("The comparison as measured was in floating point.", record);
  }
  return absl::OkStatus();
}

// The verdict that is likely to be cheap comes first, so that a record of a
// limit has it.
absl::Status CompareBothWays(const CircuitRun& task, Record& record) {
  const QuantumCircuit& first = task.circuits[0];
  const QuantumCircuit& second = task.circuits[1];
  if (!Measures(first) || !Measures(second))
    return CompareMatrices(task, record);
  if (first.qubits != second.qubits) return CompareAsMeasured(task, record);
  if (ValueOrStop(Schedule::Of(first)).sources !=
      ValueOrStop(Schedule::Of(second)).sources) {
    CFLOBDD_RETURN_IF_ERROR(CompareAsMeasured(task, record));
    return CompareMatrices(task, record);
  }
  CFLOBDD_RETURN_IF_ERROR(CompareMatrices(task, record));
  if (!record.circuit().equivalent()) return CompareAsMeasured(task, record);
  record.mutable_circuit()->set_equivalent_as_measured(true);
  return absl::OkStatus();
}

absl::Status RecordVerdicts(const CircuitRun& task, Record& record) {
  CFLOBDD_RETURN_IF_ERROR(CompareBothWays(task, record));
  const std::vector<QuantumCircuit>& circuits = task.circuits;
  const Record::Circuit& circuit = record.circuit();
  const size_t gates =
      circuits[0].operations.size() + circuits[1].operations.size();
  if (circuit.numbers() == "float" && gates > 1000 &&
      (circuit.equivalent() || circuit.equivalent_as_measured())) {
    AddNote(absl::StrFormat("Rounding can hide about 1e-12 for each gate, so "
                            "these circuits may differ by %.0e.",
                            1e-9 + 1e-12 * static_cast<double>(gates)),
            record);
  }
  return absl::OkStatus();
}

void RecordRecognizedAngles(const std::vector<QuantumCircuit>& circuits,
                            Record& record) {
  uint64_t count = 0;
  for (const QuantumCircuit& circuit : circuits)
    count += circuit.recognized_angles;
  if (count == 0) return;
  record.mutable_circuit()->set_recognized_angles(count);
  AddNote(absl::StrCat(count, count == 1 ? " decimal was" : " decimals were",
                       " taken as pi times a fraction, which "
                       "--norecognize_angles turns off."),
          record);
}

absl::Status RunCircuit(const CircuitRun& task, Record& record) {
  const std::vector<QuantumCircuit>& circuits = task.circuits;
  record.mutable_circuit()->set_qubits(circuits[0].qubits);
  record.mutable_circuit()->set_operations(circuits[0].operations.size());
  RecordRecognizedAngles(circuits, record);
  if (circuits.size() == 2) return RecordVerdicts(task, record);
  CFLOBDD_ASSIGN_OR_RETURN(Simulation run,
                           Simulate(circuits[0], OptionsOf(task)));
  RecordCost(run.cost, record);
  RecordOutcomes(run, *record.mutable_circuit());
  if (run.state.ok()) {
    CFLOBDD_RETURN_IF_ERROR(RecordState(task, run.state, record));
  } else if (!task.method.also.empty()) {
    AddNote("After measurements midway, there is no single state to measure.",
            record);
  }
  return AdmitEncoding(record);
}

// Whether the run may split into branches.
bool MeasuresMidway(const CircuitRun& task) {
  if (task.circuits.size() != 1) return false;
  absl::StatusOr<Schedule> schedule =
      ResultOrStop([&] { return Schedule::Of(task.circuits[0]); });
  return schedule.ok() &&
         std::ranges::any_of(schedule->steps, [](const Schedule::Step& step) {
           return step.operation->kind !=
                  QuantumCircuit::Operation::Kind::kGate;
         });
}

class CircuitMeasurer final : public Measurer {
 public:
  CircuitMeasurer(Subject subject, CircuitRun task)
      : subject_(std::move(subject)), task_(std::move(task)) {}

  const Subject& subject() const override { return subject_; }

  absl::Status Prepare(const Terms& terms) override {
    task_.options = {terms.budget, task_.method.grammar.value_or(Grammar())};
    return task_.options.grammar.Over(task_.circuits[0].qubits).status();
  }

  absl::Status Measure(bool /*alone*/, Findings& findings) override {
    Record& record = findings.record;
    // The shots may be what did not fit.
    absl::Cleanup drop_shots = [&] {
      if (record.has_circuit()) record.mutable_circuit()->clear_counts();
    };
    CFLOBDD_RETURN_IF_ERROR(RunCircuit(task_, record));
    std::move(drop_shots).Cancel();
    return absl::OkStatus();
  }

  std::string Advice(const Record&) const override {
    const Record::Simulation& run = task_.method.described.simulation();
    std::string advice = run.numbers() == "exact" ? ", or --numbers=float" : "";
    if (run.most_likely() > 0 && MeasuresMidway(task_)) {
      advice +=
          ". The most likely outcomes need every branch of the measurements "
          "midway, while --shots=1000 with --most_likely=0 follows only a few";
    }
    return advice;
  }

 private:
  const Subject subject_;
  CircuitRun task_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Measurer>> ReadCircuit(
    const Record::Function& function, const Member* member,
    const Method& method) {
  Subject subject = {function.name(), {function}};
  CircuitRun task = {method};
  const QasmOptions options = {!method.described.simulation().keeps_decimals()};
  uint32_t crc32 = 0;
  CFLOBDD_ASSIGN_OR_RETURN(
      task.circuits.emplace_back(),
      member ? ParseQasm(member->Define()->qasm(), function.name(), options)
             : ReadQasm(function.file(), &crc32, options));
  if (member == nullptr) subject.functions[0].set_file_crc32(crc32);
  subject.functions[0].set_variables(task.circuits[0].qubits);
  if (const std::string& other = method.part->simulate().equivalent_to();
      !other.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(task.circuits.emplace_back(),
                             ReadQasm(other, nullptr, options));
  }
  return std::make_unique<CircuitMeasurer>(std::move(subject), std::move(task));
}

}  // namespace cflobdd::internal::experiments
