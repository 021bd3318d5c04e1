// The program's three streams are nameless temporary files. Unlike pipes, these
// can neither fill up nor break.

#include "base/internal/subprocess.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

extern char** environ;

namespace cflobdd::internal {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

absl::StatusOr<std::string> ReadAll(const File& file) {
  std::rewind(file.get());
  std::string content;
  char buffer[4096];
  while (const size_t size = std::fread(buffer, 1, sizeof buffer, file.get()))
    content.append(buffer, size);
  if (std::ferror(file.get()) != 0)
    return FileError("a temporary file", "read");
  return content;
}

// Gives the child's status. It is killed if it passes the thread's limits.
absl::StatusOr<int> Await(pid_t child, const std::string& name) {
  const int options = BudgetScope::budget() == nullptr ? 0 : WNOHANG;
  for (int status = 0;; absl::SleepFor(absl::Milliseconds(2))) {
    const pid_t ended = waitpid(child, &status, options);
    if (ended == child) return status;
    if (ended < 0 && errno != EINTR) return FileError(name, "wait for it");
    const absl::Status limit = ResultOrStop([&] {
      CheckStopNow();
      return ProcessLimit::Admit(PrivateBytesOf(child));
    });
    if (limit.ok()) continue;
    kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    return absl::Status(
        limit.code(), absl::StrCat("while ", name, " ran, ", limit.message()));
  }
}

}  // namespace

absl::StatusOr<ProgramResult> RunProgram(std::vector<std::string> arguments,
                                         absl::string_view input) {
  const File in(std::tmpfile()), out(std::tmpfile()), errors(std::tmpfile());
  if (!in || !out || !errors || !WriteAll(fileno(in.get()), input) ||
      lseek(fileno(in.get()), 0, SEEK_SET) != 0)
    return FileError("a temporary file for " + arguments[0], "write");

  std::vector<char*> pointers(arguments.size() + 1);
  for (size_t i = 0; i < arguments.size(); ++i)
    pointers[i] = arguments[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(in.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(out.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors.get()),
                                   STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, pointers[0], &actions, nullptr,
                                 pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    // A directory on the PATH that the user may not read gives EACCES.
    return absl::Status(
        error == ENOENT || error == EACCES
            ? absl::StatusCode::kNotFound
            : absl::StatusCode::kFailedPrecondition,
        absl::StrCat("cannot run ", arguments[0], ": ", std::strerror(error)));
  }
  CFLOBDD_ASSIGN_OR_RETURN(const int status, Await(child, arguments[0]));
  ProgramResult result = {.succeeded = status == 0};
  CFLOBDD_ASSIGN_OR_RETURN(result.output, ReadAll(out));
  CFLOBDD_ASSIGN_OR_RETURN(result.errors, ReadAll(errors));
  if (WIFSIGNALED(status)) result.errors = strsignal(WTERMSIG(status));
  return result;
}

}  // namespace cflobdd::internal
