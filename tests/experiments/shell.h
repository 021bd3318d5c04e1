// Runs the binaries as a user would: by name, from a shell, in a new directory.

#ifndef CFLOBDD_TESTS_EXPERIMENTS_SHELL_H_
#define CFLOBDD_TESTS_EXPERIMENTS_SHELL_H_

#include <string>
#include <vector>

#include "experiments/record.pb.h"
#include "gtest/gtest.h"

namespace cflobdd {

class ShellTest : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string err;
    double peak_bytes;  // Resident, of the largest process.
  };

  // The directory has a link to examples/. $ROOT is the test's own directory.
  void SetUp() override;

  Result Shell(const std::string& script);
  // The records that a command prints with --format=jsonl.
  std::vector<Record> Records(const std::string& command, int status = 0);

  std::string Read(const std::string& name);
  void Write(const std::string& name, const std::string& content);
  bool Exists(const std::string& name);
  std::vector<Record> ReadRecords(const std::string& name);

  // A line for each record, without `timing` and `provenance`.
  static std::string Essence(std::vector<Record> records);

  std::string directory_;
};

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_EXPERIMENTS_SHELL_H_
