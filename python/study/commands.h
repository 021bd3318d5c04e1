// What the program does. Each gives its result as JSON.

#ifndef CFLOBDD_PYTHON_STUDY_COMMANDS_H_
#define CFLOBDD_PYTHON_STUDY_COMMANDS_H_

#include <string>

#include "absl/status/statusor.h"
#include "experiments/internal/cli/command_line.h"
#include "python/study/request.h"

namespace cflobdd::python {

// `control` is the socket of workers.h, if the request has a user's function.
absl::StatusOr<std::string> SweepForPython(
    const StudyRequest& request,
    const internal::experiments::Invocation& invocation, int control);

absl::StatusOr<std::string> ReportForPython(const StudyRequest& request);

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_STUDY_COMMANDS_H_
