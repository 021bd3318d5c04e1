// What gets measured: a member of a family, an expression or a file, as one or
// more functions of the same variables. builder.h builds them.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "circuit/netlist.h"
#include "experiments/internal/measure/method.h"
#include "experiments/record.pb.h"
#include "families/family.h"
#include "formats/read.h"
#include "formats/saved.h"
#include "quantum/circuit.h"

namespace cflobdd::internal {

// A formula with all but some of its variables quantified away.
struct Projection {
  Netlist formula;
  std::vector<Variable> shown;
  // For each variable up to the last shown one, its number among those, or
  // kPadding.
  Order numbers;

  bool Shows(Variable input) const {
    return input < numbers.size() && numbers[input] != kPadding;
  }
};

struct Subject {
  std::string VariableName(Variable variable) const;
  // The variable of a CNF that "x" and its number stands for, whatever name the
  // file gives it.
  std::optional<Variable> NumberedVariable(absl::string_view name) const;
  // Otherwise the variables are x0, x1, ...
  bool has_names() const;
  // Empty if there is no circuit to walk.
  Order DepthFirstOrder() const;
  // Whether the CFLOBDD is at hand, and the BDD may be far out of reach.
  bool prefers_cflobdd() const;
  // Null unless it is a member of a family.
  const Definition* definition() const {
    return std::get_if<Definition>(&content);
  }
  bool is_linear_code() const {
    return definition() != nullptr && definition()->check_matrix != nullptr;
  }

  // For messages.
  std::string name;
  std::vector<Record::Function> functions;
  std::vector<std::string> warnings;

  std::variant<Definition, Netlist, Projection, DiagramFile> content;
  // For each function, which output or root of the content it is.
  std::vector<size_t> roots = {0};

  Variable variables = 0;
  // What `--order=file` means, and the default decomposition. An empty order is
  // that of declaration.
  Order order;
  Grammar grammar;

  // For a CNF. The weights are there if they were asked for.
  bool is_cnf = false;
  std::optional<std::vector<Weight>> weights;
  std::optional<Multiplier> multiplier;

  // In place of a content: a quantum circuit, and any that it is compared with.
  std::vector<QuantumCircuit> circuits;
};

absl::StatusOr<Subject> FamilySubject(const Member& member,
                                      const Method& method);
absl::StatusOr<Subject> ExpressionSubject(const std::string& expression);
// Heeds the method's options for reading, and its choice of outputs.
absl::StatusOr<Subject> FileSubject(const std::string& path,
                                    const Method& method);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_
