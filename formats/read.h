// Reading circuits, formulas and diagrams. docs/formats.md has the rules.
//
// Errors read `file:line: cause`, and are InvalidArgument, NotFound or
// FailedPrecondition. Every name is valid UTF-8, and every output has one. The
// time and the memory are linear in the file, or in a BLIF file once flattened.

#ifndef CFLOBDD_FORMATS_READ_H_
#define CFLOBDD_FORMATS_READ_H_

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/diagram.h"
#include "base/variable.h"
#include "circuit/netlist.h"
#include "formats/saved.h"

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
};

// The number of a CNF's line `c MUST MULTIPLY BY`. The file's count times this
// is the count of the formula from which the file was simplified.
struct Multiplier {
  mpq_class factor;
  // Whether that holds for the weighted count only, because the file has
  // weights or the factor is not a natural number.
  bool is_for_weights = false;
};

// What a file holds.
struct Input {
  // DDDMP, BuDDy and .dd give diagrams, and every other format a netlist.
  std::variant<Netlist, DiagramFile> content;
  // The variables to project on, ascending and counted from 0. Present only if
  // the options ask for it and the file names them. The caller quantifies.
  std::optional<std::vector<Variable>> shown;
  // Each begins with the file's name.
  std::vector<std::string> warnings;
  // Of the bytes as given, before any decompression.
  uint32_t crc32 = 0;
  // For CountWeighted. Present only for a CNF, if the options ask for them.
  std::optional<std::vector<Weight>> weights;
  // The one of FormatNames() that the file was read as.
  std::string format;
  std::optional<Multiplier> multiplier;
};

// Reads a file in any format. "-" is standard input.
absl::StatusOr<Input> ReadFile(const std::string& path,
                               const ReadOptions& options = {});

// The same for a file that is in memory already.
absl::StatusOr<Input> ReadBytes(absl::string_view bytes, absl::string_view name,
                                const ReadOptions& options = {});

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

#endif  // CFLOBDD_FORMATS_READ_H_
