// What all binaries do alike: flags, --help, --version, errors and the exit
// status. Flags are ordinary ABSL_FLAGs.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_CLI_COMMAND_LINE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_CLI_COMMAND_LINE_H_

#include <set>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal::experiments {

// A binary, as its --help describes it.
struct Command {
  // "measure".
  std::string name;
  // What it does. It is wrapped to the terminal, and a newline starts a line.
  std::string summary;
  // "measure [FLAGS] FILE...". This and `example` are shown as they are, and
  // may have several lines.
  std::string usage;
  std::string example;
  // The flags that it takes, without dashes, in the order of its --help. Any
  // other is refused, even if it is linked in.
  std::vector<std::string> flags;
  bool takes_arguments = true;
};

// One use of a command.
struct Invocation {
  bool Gave(const std::string& flag) const { return flags.contains(flag); }
  bool Takes(const std::string& flag) const {
    return known_flags.contains(flag);
  }

  // The command's name.
  std::string program;
  // The positional arguments.
  std::vector<std::string> arguments;
  // The flags that were given, without dashes.
  std::set<std::string> flags;
  // A line for a POSIX shell, with the program's name but not its directory.
  std::string command_line;
  // All flags of the command.
  std::set<std::string> known_flags;
};

// The whole of a main function. It sets the flags, changes into the directory
// from which `bazel run` was called, and returns the exit status that `body`
// gives. A bad flag, an error from `body` or a failed write to std::cout or
// stdout becomes one line on standard error and the status 1, or 3 for a
// limit and 130 for a Cancelled error.
//
// The forms are --flag=value, --flag value, --bool and --nobool. `-` and
// everything after `--` are positional.
int RunCommand(const Command& command, int argc, char** argv,
               absl::FunctionRef<absl::StatusOr<int>(const Invocation&)> body);

// Writes all of `text` at once, or says why it could not.
absl::Status WriteStandardOutput(absl::string_view text);

// For a run whose results go to files. If the reader of its output leaves, as
// `head` does, WriteStandardOutput says so once and drops the rest.
void OutliveReader(const std::string& program);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_CLI_COMMAND_LINE_H_
