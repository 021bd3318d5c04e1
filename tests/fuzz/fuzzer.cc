// The libFuzzer entry points. The program's name chooses the target: a format's
// name, `qasm` or `expression`, and then `_fuzzer`. Run them with tools/fuzz.
//
// Beyond not crashing, a reader must keep the promises of formats/read.h, and
// any diagram that it accepts must survive being written and read again.

#include <google/protobuf/stubs/common.h>
#include <zlib.h>

#include <cstdint>
#include <filesystem>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "formats/read.h"
#include "quantum/qasm.h"

#if GOOGLE_PROTOBUF_VERSION < 4022000
#include <google/protobuf/stubs/logging.h>
#endif

namespace cflobdd {
namespace {

std::string& Target() {
  static std::string target;
  return target;
}

void CheckText(absl::string_view text) {
  CFLOBDD_CHECK(!text.empty());
  CFLOBDD_CHECK(internal::IsUtf8(text));
}

void CheckMessage(absl::string_view message) {
  CheckText(message);
  CFLOBDD_CHECK(!absl::StrContains(message, '\n'));
}

void CheckError(const absl::Status& error) {
  CFLOBDD_CHECK(absl::IsInvalidArgument(error) ||
                absl::IsFailedPrecondition(error) ||
                absl::IsResourceExhausted(error));
  CheckMessage(error.message());
}

void CheckContent(const Netlist& netlist) {
  for (Variable i = 0; i < netlist.inputs() && i < 100; ++i)
    CheckText(netlist.input_name(i));
  for (const Netlist::Output& output : netlist.outputs())
    CheckText(output.name);
}

BddGraph Reduced(const DiagramFile& file) {
  return *ToDiagramFile(BddsOf(file).value()).value().bdds;
}

void CheckContent(const DiagramFile& file) {
  const DiagramFile again =
      Deserialize(Serialize(file).value(), "again").value();
  CFLOBDD_CHECK(again.bdds == file.bdds && again.cflobdds == file.cflobdds);
  if (!file.bdds) return;
  const Input dumped = ReadBytes(ToDddmp(file).value().text, "dump").value();
  // A dump leaves padding out, which moves the positions after it.
  if (file.order.size() > file.variables) return;
  CFLOBDD_CHECK(Reduced(std::get<DiagramFile>(dumped.content)) ==
                Reduced(file));
}

// Puts the right checksum at the end of a .dd file, so that mutations reach
// what lies behind that check.
void RepairChecksum(std::string& bytes) {
  if (bytes.size() < 5) return;
  const uint32_t checksum = crc32_z(
      0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size() - 5);
  for (int i = 0; i < 4; ++i)
    bytes[bytes.size() - 4 + i] = static_cast<char>(checksum >> 8 * i);
}

void FuzzQasm(absl::string_view bytes) {
  const absl::StatusOr<QuantumCircuit> circuit = ParseQasm(bytes);
  if (!circuit.ok()) return CheckError(circuit.status());
  for (const QuantumCircuit::Operation& operation : circuit->operations) {
    CFLOBDD_CHECK(operation.qubit < circuit->qubits);
    for (Variable control : operation.controls)
      CFLOBDD_CHECK(control < circuit->qubits && control != operation.qubit);
  }
  for (size_t i = 0; i < circuit->conditions.size(); ++i) {
    const QuantumCircuit::Condition& test = circuit->conditions[i];
    CFLOBDD_CHECK(test.first_bit + test.bits <= circuit->bits);
    CFLOBDD_CHECK(!test.within || *test.within < i);
    CFLOBDD_CHECK(!test.block ||
                  test.block->second < circuit->operations.size());
  }
  for (const QubitMatrix& matrix : circuit->matrices) {
    const double norm =
        std::norm(matrix[0].ToComplex()) + std::norm(matrix[1].ToComplex());
    CFLOBDD_CHECK(std::abs(norm - 1) < 1e-9);
  }
}

void Fuzz(absl::string_view bytes) {
  if (Target() == "qasm") return FuzzQasm(bytes);
  if (Target() == "expression") {
    const absl::StatusOr<Netlist> netlist = ParseExpression(bytes);
    return netlist.ok() ? CheckContent(*netlist) : CheckError(netlist.status());
  }
  std::string repaired;
  if (Target() == "dd") {
    repaired = std::string(bytes);
    RepairChecksum(repaired);
    bytes = repaired;
  }
  const absl::StatusOr<Input> input =
      ReadBytes(bytes, "input." + Target(),
                {.project = bytes.size() % 2 == 0,
                 .weights = bytes.size() % 3 != 0,
                 .top = bytes.size() % 7 == 0 ? "m" : ""});
  if (!input.ok()) return CheckError(input.status());
  for (const std::string& warning : input->warnings) CheckMessage(warning);
  std::visit([](const auto& content) { CheckContent(content); },
             input->content);
}

}  // namespace
}  // namespace cflobdd

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string program = std::filesystem::path((*argv)[0]).filename();
  cflobdd::Target() = std::string(absl::StripSuffix(program, "_fuzzer"));
  CFLOBDD_CHECK(cflobdd::Target() == "expression" ||
                cflobdd::Target() == "qasm" ||
                cflobdd::HasKnownExtension("." + cflobdd::Target()));
#if GOOGLE_PROTOBUF_VERSION < 4022000
  google::protobuf::SetLogHandler(nullptr);
#endif
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  cflobdd::Fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}
