#include "experiments/internal/cli/command_line.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iostream>

#include "absl/flags/flag.h"
#include "absl/flags/reflection.h"
#include "absl/strings/str_split.h"
#include "base/internal/text.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

ABSL_FLAG(int, samples, 7,
          "How many functions to draw for each setting of the parameters, in a "
          "sentence that is too long for one line.");
ABSL_FLAG(bool, check, true, "Whether to check.");
ABSL_FLAG(std::string, out, "", "Where to write.");
ABSL_FLAG(bool, foreign, false, "A flag of another binary.");

namespace cflobdd::internal {
namespace {

using experiments::Invocation;
using experiments::RunCommand;

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class CommandLineTest : public testing::Test {
 protected:
  static int Call(
      std::vector<std::string> words,
      absl::FunctionRef<absl::StatusOr<int>(const Invocation&)> body) {
    words.insert(words.begin(), "/some/where/tool");
    std::vector<char*> argv;
    for (std::string& word : words) argv.push_back(word.data());
    return RunCommand({"tool",
                       "Does things.",
                       "tool FILE...",
                       "tool --samples=3 a.cnf",
                       {"samples", "check", "out"}},
                      static_cast<int>(argv.size()), argv.data(), body);
  }

  int Run(std::vector<std::string> words, absl::StatusOr<int> result = 0) {
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
    const int status = Call(words, [&](const Invocation& invocation) {
      seen_ = invocation;
      return result;
    });
    out_ = testing::internal::GetCapturedStdout();
    err_ = testing::internal::GetCapturedStderr();
    return status;
  }

  std::string Refusal(std::vector<std::string> words) {
    EXPECT_EQ(Run(words), 1);
    EXPECT_EQ(out_, "");
    return err_;
  }

  absl::FlagSaver saver_;
  Invocation seen_;
  std::string out_, err_;
};

TEST_F(CommandLineTest, TakesEveryFormOfFlag) {
  EXPECT_EQ(Run({"a", "--samples", "-3", "--out=x=y z", "-", "--nocheck", "--",
                 "--help"},
                3),
            3);
  EXPECT_EQ(absl::GetFlag(FLAGS_samples), -3);
  EXPECT_EQ(absl::GetFlag(FLAGS_out), "x=y z");
  EXPECT_FALSE(absl::GetFlag(FLAGS_check));
  EXPECT_THAT(seen_.arguments, ElementsAre("a", "-", "--help"));
  EXPECT_THAT(seen_.flags, ElementsAre("check", "out", "samples"));
  EXPECT_EQ(seen_.command_line,
            "tool a --samples -3 '--out=x=y z' - --nocheck -- --help");

  EXPECT_EQ(Run({"--check", "false"}), 0);
  EXPECT_TRUE(absl::GetFlag(FLAGS_check));
  EXPECT_THAT(seen_.arguments, ElementsAre("false"));
  EXPECT_FALSE(seen_.Gave("out"));
}

TEST_F(CommandLineTest, WarnsOfARepeatedFlag) {
  EXPECT_EQ(Run({"--out=a", "--out=b"}), 0);
  EXPECT_EQ(absl::GetFlag(FLAGS_out), "b");
  EXPECT_THAT(err_, HasSubstr("--out is given again"));
}

TEST_F(CommandLineTest, RefusesBadFlagsInOneLine) {
  EXPECT_EQ(Refusal({"--sampels=3"}),
            "tool: unknown flag \"--sampels\"; did you mean \"--samples\"?\n");
  EXPECT_THAT(Refusal({"--foreign"}), HasSubstr("unknown flag"));
  EXPECT_THAT(Refusal({"--noout"}), HasSubstr("unknown flag"));
  EXPECT_EQ(Refusal({"--samples=many"}),
            "tool: --samples: \"many\" is not a valid value\n");
  EXPECT_EQ(Refusal({"--out"}), "tool: --out needs a value\n");
  EXPECT_EQ(Refusal({"--out", "--check"}), "tool: --out needs a value\n");
  EXPECT_EQ(Refusal({"--nocheck=1"}), "tool: --nocheck takes no value\n");
}

TEST_F(CommandLineTest, PutsAnErrorOnOneLine) {
  EXPECT_EQ(Run({}, absl::NotFoundError("a\nb\x1b: no such file")), 1);
  EXPECT_EQ(err_, "tool: a\\nb\\x1b: no such file\n");
}

TEST_F(CommandLineTest, HelpShowsItsOwnFlagsWithinTheTerminal) {
  EXPECT_EQ(Run({"--bad", "--help"}, 4), 0);
  EXPECT_THAT(out_, AllOf(HasSubstr("--samples=VALUE  (default: 7)"),
                          HasSubstr("for one line."),
                          HasSubstr("tool --samples=3 a.cnf"),
                          Not(HasSubstr("foreign"))));
  for (absl::string_view line : absl::StrSplit(out_, '\n')) {
    EXPECT_LE(line.size(), 80u) << line;
  }
  EXPECT_EQ(Run({"--version"}, 4), 0);
  EXPECT_THAT(out_,
              testing::ContainsRegex("^tool \\(cflobdd\\) [0-9]+\\.[0-9]+"));
}

TEST_F(CommandLineTest, EntersTheDirectoryOfBazelRun) {
  const std::filesystem::path before = std::filesystem::current_path();
  setenv("BUILD_WORKING_DIRECTORY", testing::TempDir().c_str(), 1);
  EXPECT_EQ(Run({}), 0);
  unsetenv("BUILD_WORKING_DIRECTORY");
  EXPECT_TRUE(std::filesystem::equivalent(".", testing::TempDir()));
  std::filesystem::current_path(before);
}

TEST_F(CommandLineTest, NoticesThatStandardOutputIsFull) {
  const auto print = [] {
    dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO);
    _exit(Call({}, [](const Invocation&) {
      std::cout << "a result\n";
      return 0;
    }));
  };
  EXPECT_EXIT(print(), testing::ExitedWithCode(1),
              "standard output: cannot write");
}

TEST(ShellQuoteTest, AShellGivesTheWordBack) {
  for (const std::string word :
       {"", "a b", "it's", "$HOME `echo x` \\ \"", "*", "~", "a\nb", "é#"}) {
    FILE* shell = popen(("printf '<%s>' " + ShellQuote(word)).c_str(), "r");
    ASSERT_NE(shell, nullptr);
    char bytes[100];
    EXPECT_EQ(std::string(bytes, fread(bytes, 1, sizeof bytes, shell)),
              "<" + word + ">");
    pclose(shell);
  }
}

}  // namespace
}  // namespace cflobdd::internal
