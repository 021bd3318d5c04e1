#ifndef CFLOBDD_EXPERIMENTS_TOPICS_QUANTUM_SIMULATION_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_QUANTUM_SIMULATION_H_

#include <memory>

#include "absl/status/statusor.h"
#include "experiments/internal/measure/measurer.h"
#include "experiments/internal/measure/method.h"
#include "families/family.h"

namespace cflobdd::internal::experiments {

// The measurer simulates the circuit, or compares it with another. `member` is
// null for a file.
absl::StatusOr<std::unique_ptr<Measurer>> ReadCircuit(
    const Record::Function& function, const Member* member,
    const Method& method);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_QUANTUM_SIMULATION_H_
