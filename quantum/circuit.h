// A quantum circuit as a list of operations. quantum/qasm.h reads one, and
// quantum/simulate.h runs it.

#ifndef CFLOBDD_QUANTUM_CIRCUIT_H_
#define CFLOBDD_QUANTUM_CIRCUIT_H_

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/variable.h"
#include "weighted/number.h"

namespace cflobdd {

// The matrix of one qubit, row by row. NOT is {0, 1, 1, 0}.
using QubitMatrix = std::array<Number, 4>;

struct QuantumCircuit {
  // Holds if `bits` classical bits from `first_bit` on, the lowest first, are
  // this number.
  struct Condition {
    uint32_t first_bit;
    uint32_t bits;
    mpz_class value;
    // Whether it holds for every other number instead.
    bool is_negated = false;
    // An earlier condition, which must hold too.
    std::optional<uint32_t> within;
    // Usually the bits are read anew for each operation. An `if` that measures
    // into them has the indices of its first and its last operation here,
    // `else` included. The bits are then read only before the first.
    std::optional<std::pair<uint32_t, uint32_t>> block;
  };

  struct Operation {
    enum class Kind : uint8_t { kGate, kMeasure, kReset };

    Kind kind = Kind::kGate;
    Variable qubit = 0;
    // For a gate, an index into `matrices`. For a measurement, the bit to
    // write.
    uint32_t operand = 0;
    // An index into `conditions`. The operation is left out unless that holds.
    std::optional<uint32_t> condition;
    // A gate acts only where all these qubits are 1.
    std::vector<Variable> controls;
  };

  // Qubits and bits all start as 0.
  Variable qubits = 0;
  uint32_t bits = 0;
  std::vector<QubitMatrix> matrices;  // Each must be unitary.
  std::vector<Condition> conditions;
  std::vector<Operation> operations;
  // How many decimals of its text were taken as multiples of π.
  uint64_t recognized_angles = 0;
};

}  // namespace cflobdd

#endif  // CFLOBDD_QUANTUM_CIRCUIT_H_
