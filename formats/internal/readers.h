// One reader for each format. Warnings collect in the source.

#ifndef CFLOBDD_FORMATS_INTERNAL_READERS_H_
#define CFLOBDD_FORMATS_INTERNAL_READERS_H_

#include "absl/status/statusor.h"
#include "circuit/netlist.h"
#include "formats/internal/source.h"
#include "formats/read.h"
#include "formats/saved.h"

namespace cflobdd::internal {

absl::StatusOr<Netlist> ReadAiger(Source& source);
absl::StatusOr<Netlist> ReadBench(Source& source);
absl::StatusOr<Netlist> ReadBlif(Source& source, absl::string_view top);
absl::StatusOr<Netlist> ReadPla(Source& source);
absl::StatusOr<DiagramFile> ReadBuddy(Source& source);
absl::StatusOr<DiagramFile> ReadDddmp(Source& source);

// Gives a netlist, and the shown variables and the weights if the options ask
// for them.
absl::StatusOr<Input> ReadCnf(Source& source, const ReadOptions& options);

// Whether the word is a keyword of a DDDMP header.
bool IsDddmpKeyword(absl::string_view word);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_FORMATS_INTERNAL_READERS_H_
