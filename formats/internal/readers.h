// One reader for each format of gates. Warnings collect in the source.

#ifndef CFLOBDD_FORMATS_INTERNAL_READERS_H_
#define CFLOBDD_FORMATS_INTERNAL_READERS_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "base/diagram.h"
#include "circuit/netlist.h"
#include "formats/internal/detect.h"
#include "formats/internal/source.h"
#include "formats/netlists.h"

namespace cflobdd::internal::formats {

absl::StatusOr<Netlist> ReadAiger(Source& source);
absl::StatusOr<Netlist> ReadBench(Source& source);
absl::StatusOr<Netlist> ReadBlif(Source& source, absl::string_view top);
absl::StatusOr<Netlist> ReadPla(Source& source);

// A netlist, and what formats/read.h says that a CNF can have beside it.
struct Gates {
  std::optional<Netlist> netlist;
  std::optional<std::vector<Variable>> shown;
  std::optional<std::vector<Weight>> weights;
  std::optional<Multiplier> multiplier;
};

absl::StatusOr<Gates> ReadCnf(Source& source, const ReadOptions& options);

// Calls one of the above, or refuses a format of diagrams.
absl::StatusOr<Gates> ReadGates(Format format, Source& source,
                                const ReadOptions& options);

// Calls `read` with the source's format. If that fails and the file is in a
// language that is not read, the error says how to convert it.
absl::Status ReadInItsFormat(Source& source, const ReadOptions& options,
                             absl::FunctionRef<absl::Status(Format)> read);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_READERS_H_
