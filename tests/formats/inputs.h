// Inputs for the tests of the readers.

#ifndef CFLOBDD_TESTS_FORMATS_INPUTS_H_
#define CFLOBDD_TESTS_FORMATS_INPUTS_H_

#include <fstream>
#include <sstream>
#include <string>

#include "formats/read.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {

inline std::string Bytes(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

inline Input Read(const std::string& format, const std::string& text) {
  return Must(ReadBytes(text, "f", {.format = format}));
}

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_FORMATS_INPUTS_H_
