// The usual subject: a member of a family, an expression or a file, as one or
// more functions of the same variables. builder.h builds them.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_FUNCTIONS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_FUNCTIONS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "circuit/netlist.h"
#include "experiments/internal/measure/measurer.h"
#include "experiments/internal/measure/method.h"
#include "experiments/record.pb.h"
#include "families/family.h"
#include "formats/read.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {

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

struct Functions : Subject {
  std::string VariableName(Variable variable) const;
  // The variable of a CNF that "x" and its number stands for, whatever name the
  // file gives it.
  std::optional<Variable> NumberedVariable(absl::string_view name) const;
  // Otherwise the variables are x0, x1, ...
  bool has_names() const;
  // The order that a function reads off the gates. Empty if there are none.
  Order OrderFromGates(Order (*read_off)(
      const Netlist&, absl::Span<const size_t> outputs)) const;
  // Whether the CFLOBDD is at hand, and the BDD may be far out of reach.
  bool prefers_cflobdd() const;
  // Null unless it is a member of a family without a Supplier.
  const Definition* definition() const {
    return std::get_if<Definition>(&content);
  }

  std::variant<Definition, Netlist, Projection, DiagramFile> content;
  // For each function, which output or root of the content it is.
  std::vector<size_t> roots = {0};

  Variable variables = 0;
  // What `--order=file` means. Empty for the order of declaration.
  Order order;

  // For a CNF. The weights are there if they were asked for.
  bool is_cnf = false;
  std::optional<std::vector<Weight>> weights;
  std::optional<Multiplier> multiplier;
};

absl::StatusOr<Functions> FamilyFunctions(const Member& member,
                                          const Record::Function& function);
absl::StatusOr<Functions> ExpressionFunctions(const std::string& expression);
// Heeds the method's options for reading, and its choice of outputs.
absl::StatusOr<Functions> FileFunctions(const std::string& path,
                                        const Method& method);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_FUNCTIONS_H_
