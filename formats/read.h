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
#include "formats/netlists.h"
#include "formats/saved.h"

namespace cflobdd {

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

}  // namespace cflobdd

#endif  // CFLOBDD_FORMATS_READ_H_
