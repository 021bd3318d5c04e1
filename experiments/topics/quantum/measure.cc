// Quantum circuits as a kind of subject: their method, and what is shown of
// them.

#include <filesystem>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/records/instance_list.h"
#include "experiments/internal/run/remarks.h"
#include "experiments/topics/quantum/simulation.h"
#include "quantum/families.h"

namespace cflobdd::internal::experiments {
namespace {

absl::Status SetSimulation(const Sweep::Part& part, Method& method) {
  if (!part.expr().empty() || !part.outputs().empty() ||
      !part.input_format().empty() || part.project() || part.weights() ||
      !part.top().empty() || !part.route().empty() || !part.order().empty() ||
      !part.minimize().empty() || part.has_sift_steps() || part.check()) {
    return absl::InvalidArgumentError(
        "beside simulate, a part takes only file, family, seed, samples, "
        "decomposition and also");
  }
  for (const std::string& kind : part.also()) {
    CFLOBDD_RETURN_IF_ERROR(IndexOfName("kind of diagram for a state", kind,
                                        {"bdd", "cflobdd", "weighted"})
                                .status());
  }
  const Sweep::Simulation& asked = part.simulate();
  Record::Simulation& run = *method.described.mutable_simulation();
  method.route = Route::kNone;
  // Both kinds are weighted, so the word may be left out.
  const std::string diagram(absl::StripPrefix(asked.diagram(), "weighted_"));
  run.set_diagram(asked.diagram().empty() ? "cflobdd" : diagram);
  run.set_numbers(asked.numbers().empty() ? "auto" : asked.numbers());
  CFLOBDD_RETURN_IF_ERROR(
      IndexOfName("diagram", run.diagram(), {"cflobdd", "bdd"}).status());
  CFLOBDD_RETURN_IF_ERROR(
      IndexOfName("kind of numbers", run.numbers(), {"auto", "exact", "float"})
          .status());
  run.set_keeps_decimals(asked.has_recognize_angles() &&
                         !asked.recognize_angles());
  Fingerprint digest;
  for (const std::string& outcome : asked.probability()) digest.Add(outcome);
  if (!asked.probability().empty()) run.set_probability_digest(digest.ToHex());
  run.set_shots(asked.shots());
  if (asked.shots() > 0) run.set_seed(part.has_seed() ? part.seed() : 1);
  const bool asks_other = !asked.probability().empty() || asked.shots() > 0;
  if (asked.equivalent_to().empty()) {
    run.set_most_likely(asked.has_most_likely() ? asked.most_likely()
                        : asks_other            ? 0
                                                : 8);
    return absl::OkStatus();
  }
  if (asks_other || asked.most_likely() > 0 || !part.also().empty() ||
      !part.decomposition().empty()) {
    return absl::InvalidArgumentError(
        "equivalent_to compares matrices, so it takes no probability, "
        "most_likely, shots, also or decomposition");
  }
  if (std::error_code error;
      asked.equivalent_to() == "-" ||
      std::filesystem::is_fifo(asked.equivalent_to(), error))
    return absl::InvalidArgumentError(
        "equivalent_to needs a file that can be read twice");
  run.set_equivalent_to(RepairUtf8(asked.equivalent_to()));
  CFLOBDD_ASSIGN_OR_RETURN(const uint32_t crc32,
                           ChecksumOfFile(asked.equivalent_to()));
  run.set_equivalent_to_crc32(crc32);
  return absl::OkStatus();
}

std::string Probability(const Record::Circuit::Probability& outcome) {
  if (!outcome.has_log2()) return "0";
  const std::string log = absl::StrFormat("2^%.10g", outcome.log2());
  std::string text = outcome.log2() < -1000
                         ? log
                         : absl::StrFormat("%.10g = %s", outcome.value(), log);
  if (!outcome.exact().empty() && outcome.exact().size() < 30)
    absl::StrAppend(&text, ", exactly ", outcome.exact());
  return text;
}

// The second verdict gets a line only where it says something new.
std::string Verdicts(const Record& record) {
  const Record::Circuit& circuit = record.circuit();
  const auto verdict = [&](bool holds, absl::string_view sense) {
    return Remark(absl::StrCat(holds ? "" : "not ", "equivalent", sense, " to ",
                               record.method().simulation().equivalent_to()));
  };
  std::string lines;
  if (circuit.has_equivalent()) lines = verdict(circuit.equivalent(), "");
  if (circuit.has_equivalent_as_measured() &&
      (lines.empty() ||
       circuit.equivalent() != circuit.equivalent_as_measured()))
    lines += verdict(circuit.equivalent_as_measured(), " as measured");
  return lines;
}

// A quantum circuit gets a paragraph in place of a row. An outcome is never
// cut, however long it is.
std::string Paragraph(const Record& record) {
  if (!record.method().has_simulation()) return "";
  const Record::Circuit& circuit = record.circuit();
  std::string text = Wrap(Plain(record.function().name()));
  if (!circuit.numbers().empty()) {
    text += Remark(absl::StrCat(
        "qubits: ", circuit.qubits(), ", operations: ", circuit.operations(),
        ", numbers: ", circuit.numbers(),
        ", time: ", Seconds(record.timing().total_seconds())));
    text += Remark(absl::StrCat(
        record.method().simulation().diagram() == "bdd" ? "nodes" : "groupings",
        ": ", circuit.final_nodes(), " at the end, and ",
        circuit.peak_is_exact() ? "" : "at least ", circuit.peak_nodes(),
        " at the peak"));
  }
  if (!record.method().also().empty()) {
    for (const char* name :
         {"|B|", "edges", "weighted nodes", "weighted edges"}) {
      const ColumnRule* rule = RuleOf(name);
      if (rule == nullptr || rule->text(record).empty()) continue;
      text += Remark(absl::StrCat(name, ": ", rule->text(record)));
    }
  }
  text += Verdicts(record);
  for (const Record::Circuit::Probability& outcome : circuit.probabilities())
    absl::StrAppend(&text, "  ", outcome.bits(), "  ", Probability(outcome),
                    "\n");
  for (const Record::Circuit::Count& count : circuit.counts())
    absl::StrAppend(&text, "  ", count.bits(), "  ", count.shots(),
                    count.shots() == 1 ? " shot\n" : " shots\n");
  text += LimitAndNote(record);
  return text;
}

}  // namespace

void AddQuantumTopic() {
  AddTopic({.sweeps = {
#include "experiments/topics/quantum/sweeps.inc"
            }});
  Registered().subject_kinds.push_back(
      {.field = "simulate",
       .families = CircuitFamilies(),
       .extension = ".qasm",
       .describe = SetSimulation,
       .read = ReadCircuit,
       .show = Paragraph,
       .why_not_saved = "the state of a quantum circuit is not saved"});
}

}  // namespace cflobdd::internal::experiments
