// Reads OpenQASM 2, and OpenQASM 3 as far as Qiskit writes it. The usual gates
// are built in.
// docs/quantum.md has the details and the limits.

#ifndef CFLOBDD_QUANTUM_QASM_H_
#define CFLOBDD_QUANTUM_QASM_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "quantum/circuit.h"

namespace cflobdd {

struct QasmOptions {
  // Whether to take a decimal as kπ/2^m, if it is that to a double's precision
  // and k is below 2^24. About one random double in 10^8 passes that test.
  bool recognizes_angles = true;
};

// A gate's matrix is exact if its angles are multiples of π whose denominators
// are powers of two. A mistake is an InvalidArgument error that reads
// "name:line: cause". The text may include no file but qelib1.inc and
// stdgates.inc.
absl::StatusOr<QuantumCircuit> ParseQasm(absl::string_view text,
                                         absl::string_view name = "circuit");
absl::StatusOr<QuantumCircuit> ParseQasm(absl::string_view text,
                                         absl::string_view name,
                                         const QasmOptions& options);

// The same for a file, which may be compressed, and may include others by paths
// from its own directory, or else from the working one. "-" is standard input.
// Unless `crc32` is null, it gets the checksum of the file.
absl::StatusOr<QuantumCircuit> ReadQasm(const std::string& path,
                                        uint32_t* crc32 = nullptr);
absl::StatusOr<QuantumCircuit> ReadQasm(const std::string& path,
                                        uint32_t* crc32,
                                        const QasmOptions& options);

}  // namespace cflobdd

#endif  // CFLOBDD_QUANTUM_QASM_H_
