// The program behind cflobdd.sweep and cflobdd.report. It is `measure` and
// `aggregate` in one, and talks as request.h says. Its argument, if it has one,
// is the descriptor of the control socket of workers.h.

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "experiments/internal/report/report_command.h"
#include "experiments/internal/run/measure_command.h"
#include "experiments/topics/topics.h"
#include "python/internal/exceptions.h"
#include "python/study/commands.h"

namespace cflobdd::python {
namespace {

using internal::experiments::Command;
using internal::experiments::Invocation;

// The other flags of `measure` choose what it prints, or replace the subject.
std::vector<std::string> SweepFlags() {
  std::vector<std::string> flags =
      internal::experiments::MeasureCommand().flags;
  for (const char* flag : {"family", "format", "list_families", "sweep"})
    std::erase(flags, flag);
  return flags;
}

int SendFailure(const char* exception, const absl::Status& status) {
  const std::optional<int> number = internal::ErrnoOf(status);
  SendEvent("failure",
            {JsonText(exception), number ? JsonNumber(*number) : "null",
             JsonText(status.message())});
  return 1;
}

int Serve(const StudyRequest& request, int control) {
  const bool sweeps = request.First("run") == "sweep";
  const Command command = {
      .name = "cflobdd",
      .flags = sweeps ? SweepFlags() : report::internal::ReportFlags()};
  std::vector<std::string> words = {command.name};
  for (const std::string& flag : request.All("flag")) {
    const std::string name = SplitField(flag).first;
    if (std::ranges::count(command.flags, name) == 0) {
      return SendFailure("TypeError",
                         internal::UnknownName("option", name, command.flags));
    }
    words.push_back("--" + flag);
  }
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) arguments.push_back(word.data());
  return RunCommand(command, static_cast<int>(words.size()), arguments.data(),
                    [&](const Invocation& invocation) -> absl::StatusOr<int> {
                      const absl::StatusOr<std::string> result =
                          sweeps ? SweepForPython(request, invocation, control)
                                 : ReportForPython(request);
                      if (!result.ok())
                        return SendFailure(ExceptionFor(result.status()),
                                           result.status());
                      return SendEvent("result", {*result}) ? 0 : 1;
                    });
}

}  // namespace
}  // namespace cflobdd::python

int main(int argc, char** argv) {
  cflobdd::internal::experiments::AddTopics();
  return cflobdd::python::Serve(cflobdd::python::StudyRequest(std::cin),
                                argc > 1 ? std::atoi(argv[1]) : -1);
}
