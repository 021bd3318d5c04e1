#include "experiments/internal/cli/command_line.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "absl/flags/commandlineflag.h"
#include "absl/flags/reflection.h"
#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "base/budget.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"
#include "base/internal/thread.h"
#include "experiments/internal/cli/build_info.h"
#include "experiments/internal/cli/terminal.h"

namespace cflobdd::internal::experiments {
namespace {

std::atomic<bool> has_lost_reader = false;

// The name that OutliveReader was given, if any.
std::string& OutlivingProgram() {
  static auto* const name = new std::string;
  return *name;
}

// Unlike SIG_IGN, an empty handler is not passed on to other programs.
void IgnoreSignal(int signal) {
  struct sigaction action = {};
  action.sa_handler = [](int) {};
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

// The flag with this name, or null if the command does not take it.
absl::CommandLineFlag* FindFlag(const Command& command,
                                absl::string_view name) {
  if (std::count(command.flags.begin(), command.flags.end(), name) == 0) {
    return nullptr;
  }
  absl::CommandLineFlag* flag = absl::FindCommandLineFlag(name);
  CFLOBDD_CHECK(flag != nullptr);
  return flag;
}

std::string Indent(absl::string_view text) {
  return absl::StrCat(
      "  ",
      absl::StrReplaceAll(absl::StripAsciiWhitespace(text), {{"\n", "\n  "}}),
      "\n");
}

std::string Help(const Command& command) {
  std::string help = absl::StrCat(Wrap(command.summary, 0), "\nUsage:\n",
                                  Indent(command.usage), "\nFlags:\n");
  for (const std::string& name : command.flags) {
    const absl::CommandLineFlag& flag = *FindFlag(command, name);
    const std::string value = flag.DefaultValue();
    absl::StrAppend(&help, "  --", name, flag.IsOfType<bool>() ? "" : "=VALUE");
    if (!value.empty() && value != "false") {
      absl::StrAppend(&help, "  (default: ", value, ")");
    }
    absl::StrAppend(&help, "\n", Wrap(flag.Help(), 6));
  }
  absl::StrAppend(&help, "  --help\n      Show this text.\n",
                  "  --version\n      Show the version and the commit.\n",
                  "\nExample:\n", Indent(command.example));
  return help;
}

std::string Version(const Command& command) {
  const BuildInfo& build = GetBuildInfo();
  std::string text = absl::StrCat(command.name, " (cflobdd) ", build.version);
  if (!build.commit.empty()) {
    absl::StrAppend(&text, ", commit ", build.commit.substr(0, 12),
                    build.dirty ? " with local changes" : "");
  }
  if (!build.study_commit.empty()) {
    absl::StrAppend(&text, "; the study's commit ",
                    build.study_commit.substr(0, 12),
                    build.study_dirty ? " with local changes" : "");
  }
  return text + "\n";
}

absl::Status UnknownFlag(const Command& command, absl::string_view name) {
  std::vector<std::string> known = {"--help", "--version"};
  for (const std::string& flag : command.flags) known.push_back("--" + flag);
  return UnknownName("flag", absl::StrCat("--", name), known);
}

// Sets the flag that starts at `words[index]`, and leaves `index` at its last
// word. Returns the flag's name.
absl::StatusOr<std::string> SetFlag(const Command& command,
                                    const std::vector<std::string>& words,
                                    size_t& index) {
  absl::string_view word = words[index];
  word.remove_prefix(absl::StartsWith(word, "--") ? 2 : 1);
  const size_t equals = word.find('=');
  absl::string_view name = word.substr(0, equals);
  absl::CommandLineFlag* flag = FindFlag(command, name);
  absl::string_view value;
  if (flag == nullptr) {
    if (absl::StartsWith(name, "no")) flag = FindFlag(command, name.substr(2));
    const bool negated = flag != nullptr && flag->IsOfType<bool>();
    if (!negated && name != "help" && name != "version") {
      return UnknownFlag(command, name);
    }
    if (!negated || equals != word.npos) {
      return absl::InvalidArgumentError(
          absl::StrCat("--", name, " takes no value"));
    }
    value = "false";
  } else if (equals != word.npos) {
    value = word.substr(equals + 1);
  } else if (flag->IsOfType<bool>()) {
    value = "true";
  } else if (index + 1 < words.size() &&
             !absl::StartsWith(words[index + 1], "--")) {
    value = words[++index];
  } else {
    return absl::InvalidArgumentError(
        absl::StrCat("--", name, " needs a value"));
  }
  if (std::string error; !flag->ParseFrom(value, &error)) {
    // Abseil puts the reason, if there is one, after its own sentence.
    const std::string end = absl::StrCat("for flag '", name, "'; ");
    const size_t reason = error.rfind(end);
    return absl::InvalidArgumentError(absl::StrCat(
        "--", name, ": ",
        reason != error.npos ? error.substr(reason + end.size())
                             : absl::StrCat("\"", absl::Utf8SafeCEscape(value),
                                            "\" is not a valid value")));
  }
  return std::string(flag->Name());
}

// `words` starts with the program.
absl::StatusOr<Invocation> Parse(const Command& command,
                                 const std::vector<std::string>& words) {
  Invocation invocation = {
      .program = command.name,
      .known_flags = {command.flags.begin(), command.flags.end()}};
  bool flags_ended = false;
  for (size_t i = 1; i < words.size(); ++i) {
    if (flags_ended || words[i].size() < 2 || words[i][0] != '-') {
      if (!command.takes_arguments)
        return absl::InvalidArgumentError(
            absl::StrCat("\"", words[i], "\" is not a flag; see --help"));
      invocation.arguments.push_back(words[i]);
    } else if (words[i] == "--") {
      flags_ended = true;
    } else {
      CFLOBDD_ASSIGN_OR_RETURN(std::string name, SetFlag(command, words, i));
      if (!invocation.flags.insert(name).second) {
        std::cerr << command.name << ": warning: --" << name
                  << " is given again, and only its last value counts\n";
      }
    }
  }
  invocation.command_line =
      ShellQuote(words[0].substr(words[0].rfind('/') + 1));
  for (size_t i = 1; i < words.size(); ++i) {
    absl::StrAppend(&invocation.command_line, " ", ShellQuote(words[i]));
  }
  return invocation;
}

absl::StatusOr<int> Run(
    const Command& command, const std::vector<std::string>& words,
    absl::FunctionRef<absl::StatusOr<int>(const Invocation&)> body) {
  for (const std::string& word : words) {
    if (word == "--") break;
    const bool help = word == "--help" || word == "-help" || word == "-h";
    if (help || word == "--version" || word == "-version") {
      CFLOBDD_RETURN_IF_ERROR(
          WriteStandardOutput(help ? Help(command) : Version(command)));
      return 0;
    }
  }
  // Flags may read files, so the directory comes first.
  const char* directory = std::getenv("BUILD_WORKING_DIRECTORY");
  if (directory != nullptr && *directory != '\0' && chdir(directory) != 0) {
    return FileError(directory, "enter");
  }
  CFLOBDD_ASSIGN_OR_RETURN(const Invocation invocation, Parse(command, words));
  CFLOBDD_ASSIGN_OR_RETURN(const int exit_status, body(invocation));
  CFLOBDD_RETURN_IF_ERROR(WriteStandardOutput(""));
  return exit_status;
}

}  // namespace

int RunCommand(const Command& command, int argc, char** argv,
               absl::FunctionRef<absl::StatusOr<int>(const Invocation&)> body) {
  std::vector<std::string> words(argv, argv + argc);
  if (words.empty()) words.push_back(command.name);
  // Past `ulimit -f`, a write then fails like one to a full disk.
  IgnoreSignal(SIGXFSZ);
  absl::StatusOr<int> exit_status;
  RunWithFullStack([&] {
    exit_status = ResultOrStop([&] { return Run(command, words, body); });
  });
  if (exit_status.ok()) return *exit_status;
  PrintMessage(command.name, exit_status.status().message());
  if (IsLimit(exit_status.status())) return 3;
  return absl::IsCancelled(exit_status.status()) ? 130 : 1;
}

absl::Status WriteStandardOutput(absl::string_view text) {
  if (has_lost_reader ||
      (std::cout.flush() && std::fflush(stdout) == 0 && !std::ferror(stdout) &&
       WriteAll(STDOUT_FILENO, text)))
    return absl::OkStatus();
  if (errno != EPIPE || OutlivingProgram().empty())
    return FileError("standard output", "write");
  has_lost_reader = true;
  PrintMessage(OutlivingProgram(),
               "nothing reads the output any more, but the run goes on to "
               "complete its files");
  return absl::OkStatus();
}

void OutliveReader(const std::string& program) {
  OutlivingProgram() = program;
  IgnoreSignal(SIGPIPE);
}

}  // namespace cflobdd::internal::experiments
