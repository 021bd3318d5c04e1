// Runs `dot` with nameless temporary files as its three streams. Unlike pipes,
// these can neither fill up nor break.

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "formats/picture.h"

extern char** environ;

namespace cflobdd {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

absl::Status TemporaryFileError(absl::string_view action) {
  return internal::FileError("a temporary file for Graphviz", action);
}

absl::StatusOr<std::string> ReadAll(std::FILE* file) {
  std::rewind(file);
  std::string content;
  char buffer[4096];
  while (const size_t size = std::fread(buffer, 1, sizeof buffer, file)) {
    content.append(buffer, size);
  }
  if (std::ferror(file) != 0) return TemporaryFileError("read");
  return content;
}

// Runs `dot -Tsvg`, and returns its wait status.
absl::StatusOr<int> RunDot(std::FILE* in, std::FILE* out, std::FILE* errors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors), STDERR_FILENO);
  char program[] = "dot";
  char format[] = "-Tsvg";
  char* const arguments[] = {program, format, nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program, &actions, nullptr, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) {
    return absl::NotFoundError(
        "SVG needs Graphviz, but `dot` is not on the PATH: install the package "
        "graphviz, or write a .dot file");
  }
  if (error != 0) {
    return absl::FailedPreconditionError(
        absl::StrCat("cannot run Graphviz's `dot`: ", std::strerror(error)));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return internal::FileError("dot", "wait for it");
  }
  return status;
}

}  // namespace

absl::StatusOr<std::string> RenderSvg(absl::string_view dot) {
  const File in(std::tmpfile());
  const File out(std::tmpfile());
  const File errors(std::tmpfile());
  if (!in || !out || !errors) return TemporaryFileError("create");
  if (!internal::WriteAll(fileno(in.get()), dot) ||
      lseek(fileno(in.get()), 0, SEEK_SET) != 0) {
    return TemporaryFileError("write");
  }
  CFLOBDD_ASSIGN_OR_RETURN(const int status,
                           RunDot(in.get(), out.get(), errors.get()));
  CFLOBDD_ASSIGN_OR_RETURN(std::string svg, ReadAll(out.get()));
  if (status == 0 && absl::StrContains(svg, "</svg>")) return svg;

  CFLOBDD_ASSIGN_OR_RETURN(std::string cause, ReadAll(errors.get()));
  cause = cause.substr(0, cause.find('\n'));
  if (WIFSIGNALED(status)) cause = strsignal(WTERMSIG(status));
  return absl::FailedPreconditionError(absl::StrCat(
      "Graphviz's `dot` failed: ", cause.empty() ? "it wrote no SVG" : cause));
}

absl::Status WritePicture(const std::string& path, absl::string_view dot) {
  if (absl::EndsWith(path, ".dot") || absl::EndsWith(path, ".gv")) {
    return internal::WriteFileAtomically(path, dot);
  }
  if (!absl::EndsWith(path, ".svg")) {
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": a picture's name must end in .dot, .gv or .svg"));
  }
  CFLOBDD_ASSIGN_OR_RETURN(const std::string svg, RenderSvg(dot));
  return internal::WriteFileAtomically(path, svg);
}

}  // namespace cflobdd
