// Named quantum circuits, such as ghz:k=10 on 2^10 qubits.

#ifndef CFLOBDD_QUANTUM_FAMILIES_H_
#define CFLOBDD_QUANTUM_FAMILIES_H_

#include <vector>

#include "families/family.h"

namespace cflobdd {

// Their definitions have only `variables` and `qasm`. MemberRange::ParseAmong
// reads their names.
const std::vector<Family>& CircuitFamilies();

}  // namespace cflobdd

#endif  // CFLOBDD_QUANTUM_FAMILIES_H_
