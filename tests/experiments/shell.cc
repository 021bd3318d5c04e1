#include "tests/experiments/shell.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "absl/strings/str_cat.h"
#include "base/internal/text.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/records/record_file.h"

namespace cflobdd {

namespace fs = std::filesystem;

void ShellTest::SetUp() {
  directory_ = testing::TempDir() + "shell_XXXXXX";
  ASSERT_NE(mkdtemp(directory_.data()), nullptr);
  directory_ += "/";
  fs::create_directory_symlink(fs::absolute("examples"),
                               directory_ + "examples");
}

ShellTest::Result ShellTest::Shell(const std::string& script) {
  const std::string command =
      absl::StrCat("ROOT=$PWD; PATH=$PWD/experiments:$PATH; cd ",
                   internal::ShellQuote(directory_), " && (\n", script,
                   "\n) </dev/null >.out 2>.err");
  const pid_t child = fork();
  if (child == 0) {
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
  }
  int status = 0;
  rusage usage = {};
  EXPECT_EQ(wait4(child, &status, 0, &usage), child);
  // A shell that a signal ended must not pass for one that succeeded.
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          Read(".out"), Read(".err"), 1024.0 * usage.ru_maxrss};
}

std::vector<Record> ShellTest::Records(const std::string& command, int status) {
  const Result result = Shell(command + " --format=jsonl");
  EXPECT_EQ(result.status, status) << command << "\n" << result.err;
  Write(".out.jsonl", result.out);
  return ReadRecords(".out.jsonl");
}

std::string ShellTest::Read(const std::string& name) {
  std::ifstream file(directory_ + name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

void ShellTest::Write(const std::string& name, const std::string& content) {
  fs::create_directories(fs::path(directory_ + name).parent_path());
  std::ofstream(directory_ + name, std::ios::binary) << content;
}

bool ShellTest::Exists(const std::string& name) {
  return fs::exists(directory_ + name);
}

std::vector<Record> ShellTest::ReadRecords(const std::string& name) {
  std::vector<Record> records;
  auto reader = internal::experiments::RecordReader::Open(directory_ + name);
  for (Record record; reader.value().Next(record).value();)
    records.push_back(record);
  EXPECT_FALSE(reader->torn()) << name;
  return records;
}

std::string ShellTest::Essence(std::vector<Record> records) {
  std::string lines;
  for (Record& record : records) {
    record.clear_timing();
    record.clear_provenance();
    lines += record.ShortDebugString() + "\n";
  }
  return lines;
}

}  // namespace cflobdd
