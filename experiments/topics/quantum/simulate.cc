// Simulates quantum circuits, or compares two.

#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/inputs_command.h"
#include "experiments/topics/topics.h"
#include "quantum/families.h"

ABSL_FLAG(std::string, diagram, "cflobdd",
          "The weighted diagram that holds the state: cflobdd or bdd.");
ABSL_FLAG(
    std::string, numbers, "auto",
    "exact or float. With auto, the numbers are exact if every angle is pi "
    "times a fraction whose denominator is a power of two, and for as long as "
    "they stay short.");
ABSL_FLAG(
    bool, recognize_angles, true,
    "Take a decimal such as 0.02454369260617026 as the exact pi/128, if it "
    "is that to a double's precision. --norecognize_angles turns this off.");
ABSL_FLAG(std::vector<std::string>, probability, {},
          "Outcomes whose probabilities to give, with commas between them. An "
          "outcome is all classical bits as Qiskit prints them, the last one "
          "first, without spaces.");
ABSL_FLAG(uint32_t, most_likely, 8,
          "How many of the most likely outcomes to give. With --probability or "
          "--shots, the default is 0.");
ABSL_FLAG(uint64_t, shots, 0,
          "How many outcomes to draw at random, from --seed.");
ABSL_FLAG(std::string, equivalent_to, "",
          "Another circuit. In place of a simulation, say whether the two have "
          "the same matrix up to a phase.");

namespace cflobdd::internal::experiments {
namespace {

absl::StatusOr<int> Simulate(const Invocation& invocation) {
  Sweep::Part part = PartFromFlags(invocation);
  part.clear_route();
  part.clear_order();
  part.clear_minimize();
  part.clear_sift_steps();
  Sweep::Simulation& run = *part.mutable_simulate();
  run.set_diagram(absl::GetFlag(FLAGS_diagram));
  run.set_numbers(absl::GetFlag(FLAGS_numbers));
  for (const std::string& outcome : absl::GetFlag(FLAGS_probability))
    run.add_probability(outcome);
  if (invocation.Gave("most_likely"))
    run.set_most_likely(absl::GetFlag(FLAGS_most_likely));
  run.set_recognize_angles(absl::GetFlag(FLAGS_recognize_angles));
  run.set_shots(absl::GetFlag(FLAGS_shots));
  run.set_equivalent_to(absl::GetFlag(FLAGS_equivalent_to));
  if (invocation.Gave("equivalent_to") && run.equivalent_to().empty())
    return absl::InvalidArgumentError("--equivalent_to needs a file");
  return RunInputsCommand(CircuitFamilies(), part, invocation);
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int main(int argc, char** argv) {
  namespace internal = cflobdd::internal;
  internal::experiments::AddTopics();
  return internal::experiments::RunCommand(
      {.name = "simulate",
       .summary =
           "Runs quantum circuits in OpenQASM 2 or 3 on weighted diagrams, "
           "and gives the probabilities of their outcomes. With "
           "--also=bdd,cflobdd,weighted it measures the final state as "
           "all four kinds of diagram. - is standard input.",
       .usage = "simulate FILE|DIRECTORY... [FLAGS]\nsimulate "
                "--family=NAME:k=VALUES [FLAGS]\nsimulate --sweep=FILE [FLAGS]",
       .example = "simulate examples/teleport.qasm --shots=1000",
       .flags = internal::experiments::Concatenate(
           {{"probability", "most_likely", "shots", "seed", "equivalent_to",
             "diagram", "numbers", "recognize_angles", "decomposition", "also",
             "family", "samples", "list_families", "sweep", "study"},
            internal::experiments::RunFlags()})},
      argc, argv, internal::experiments::Simulate);
}
