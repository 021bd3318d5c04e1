// Reading circuits and formulas, for a program that needs no diagram engine.
// formats/read.h includes this, and reads every format.

#ifndef CFLOBDD_FORMATS_NETLISTS_H_
#define CFLOBDD_FORMATS_NETLISTS_H_

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "circuit/netlist.h"

namespace cflobdd {

struct ReadOptions {
  // One of FormatNames(). If empty, the content or else the extension decides.
  std::string format;
  // Whether to heed the `c p show`, `c ind` and `vp` lines of a CNF.
  bool project = false;
  // Whether to read the weights of a CNF.
  bool weights = false;
  // The model of a BLIF file that is the circuit. If empty, it is found.
  std::string top;
  // Whether the circuit will be run step by step. A first value that is not
  // understood is then an error, and several clocks give a warning.
  bool sequential = false;
};

// The number of a CNF's line `c MUST MULTIPLY BY`. The file's count times this
// is the count of the formula from which the file was simplified.
struct Multiplier {
  mpq_class factor;
  // Whether that holds for the weighted count only, because the file has
  // weights or the factor is not a natural number.
  bool is_for_weights = false;
};

// As ReadFile, but it refuses a file of diagrams, and the options `project` and
// `weights`.
absl::StatusOr<Netlist> ReadNetlist(
    const std::string& path, const ReadOptions& options = {},
    std::vector<std::string>* warnings = nullptr);

// The `crc32` that ReadFile would give, in one pass and constant memory.
absl::StatusOr<uint32_t> ChecksumOfFile(const std::string& path);

// aiger, cnf, blif, bench, pla, dddmp, dd and buddy.
std::vector<std::string> FormatNames();

// Whether the path ends in a format's extension, with or without .gz, .xz or
// .bz2 after it.
bool HasKnownExtension(absl::string_view path);

// Whether the first mebibyte of a regular file shows one of the formats.
bool HasKnownContent(const std::string& path);

// Any text file, decompressed and decoded: UTF-8 with \n for each line end.
absl::StatusOr<std::string> ReadTextFile(const std::string& path);

// Reads a formula such as `(a & !b) ^ c` into a netlist with one output. Its
// inputs are the variables in the order of their first appearance.
absl::StatusOr<Netlist> ParseExpression(absl::string_view text);

}  // namespace cflobdd

#endif  // CFLOBDD_FORMATS_NETLISTS_H_
