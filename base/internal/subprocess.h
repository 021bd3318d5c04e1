// Runs Graphviz and gnuplot.

#ifndef CFLOBDD_BASE_INTERNAL_SUBPROCESS_H_
#define CFLOBDD_BASE_INTERNAL_SUBPROCESS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

struct ProgramResult {
  bool succeeded;
  std::string output;
  // Its standard error, or the name of the signal that ended it.
  std::string errors;
};

// Runs arguments[0] from the PATH, without a shell, and with `input` as its
// standard input. It is a NotFound error if there is no such program that the
// user may run. The program keeps to the limits of the thread, if it has a
// BudgetScope.
absl::StatusOr<ProgramResult> RunProgram(std::vector<std::string> arguments,
                                         absl::string_view input);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_SUBPROCESS_H_
