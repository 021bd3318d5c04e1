// The readers of other packages' diagrams. Warnings collect in the source.

#ifndef CFLOBDD_FORMATS_INTERNAL_DUMP_READERS_H_
#define CFLOBDD_FORMATS_INTERNAL_DUMP_READERS_H_

#include "absl/status/statusor.h"
#include "formats/internal/source.h"
#include "formats/saved.h"

namespace cflobdd::internal::formats {

absl::StatusOr<DiagramFile> ReadBuddy(Source& source);

absl::StatusOr<DiagramFile> ReadDddmp(Source& source);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_DUMP_READERS_H_
