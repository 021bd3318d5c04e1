// Gives the fuzzer's checks a small corpus, and seeded changes to each file. It
// needs no libFuzzer, so CI can run it under the address sanitizer. A check
// that fails stops the program.

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "base/random.h"
#include "formats/read.h"
#include "gtest/gtest.h"
#include "quantum/qasm.h"

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv);
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace cflobdd {
namespace {

namespace fs = std::filesystem;

std::string TargetOf(const fs::path& path) {
  const std::string type = path.extension().string().substr(1);
  return type == "aag" || type == "aig" ? "aiger"
         : type == "bdd"                ? "buddy"
                                        : type;
}

void Fuzz(std::string target, const std::string& text) {
  char* name = target.data();
  char** arguments = &name;
  LLVMFuzzerInitialize(nullptr, &arguments);
  // Unlike a string, this has nothing after its end for a reader to run into.
  const std::vector<uint8_t> bytes(text.begin(), text.end());
  LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
}

bool IsAccepted(const std::string& target, const std::string& text) {
  return target == "qasm"         ? ParseQasm(text).ok()
         : target == "expression" ? ParseExpression(text).ok()
                                  : ReadBytes(text, "input." + target).ok();
}

// Changes a byte, drops or repeats a few, or inserts an extreme number.
std::string Changed(std::string text, Random& random) {
  const size_t at = random.Below(text.size()), length = 1 + random.Below(12);
  const char* const numbers[] = {"0", "-1", "4294967296", "1e999"};
  switch (random.Below(4)) {
    case 0:
      return text.replace(at, 1, 1, static_cast<char>(random.Next()));
    case 1:
      return text.erase(at, length);
    case 2:
      return text.insert(random.Below(text.size()), text.substr(at, length));
    default:
      return text.insert(at, numbers[random.Below(4)]);
  }
}

TEST(Corpus, NoChangeToAFileBreaksItsReader) {
  int files = 0;
  for (const char* folder : {"examples", "tests/fuzz/corpus",
                             "tests/formats/data", "tests/weighted/data"}) {
    for (const fs::path& path : fs::directory_iterator(folder)) {
      SCOPED_TRACE(path);
      const std::string target = TargetOf(path);
      std::ifstream file(path, std::ios::binary);
      const std::string text(std::istreambuf_iterator<char>(file), {});
      EXPECT_TRUE(IsAccepted(target, text));
      for (size_t end = 0; end <= text.size(); ++end)
        Fuzz(target, text.substr(0, end));
      Random random(1, path.filename().string());
      for (int i = 0; i < 300; ++i) Fuzz(target, Changed(text, random));
      ++files;
    }
  }
  EXPECT_GE(files, 25);
}

}  // namespace
}  // namespace cflobdd
