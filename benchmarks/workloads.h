// Circuits of two-input and-gates. A netlist fixes the sequence of operations,
// so every package that builds it gate by gate does the same work.

#ifndef CFLOBDD_BENCHMARKS_WORKLOADS_H_
#define CFLOBDD_BENCHMARKS_WORKLOADS_H_

#include <string>

#include "circuit/netlist.h"

namespace cflobdd::benchmarks {

// Row by row, an or of the placements of that row's queen.
Netlist Queens(int n);
// All bits of the product, by rows of ripple-carry adders.
Netlist Multiplier(int bits);
// Of 2^k variables, from first to last.
Netlist Parity(int k);
// The paper's f_k.
Netlist Tight(int k);

// Any netlist in that form, with wide gates folded from the left.
Netlist AsAndGates(const Netlist& netlist);

// The text of an ASCII AIGER file for such a netlist.
std::string ToAiger(const Netlist& netlist);

}  // namespace cflobdd::benchmarks

#endif  // CFLOBDD_BENCHMARKS_WORKLOADS_H_
