// Between a DiagramFile and the bytes of formats/saved.proto. Whether the
// content makes sense is for saved.cc to check.

#ifndef CFLOBDD_FORMATS_INTERNAL_SAVED_CODEC_H_
#define CFLOBDD_FORMATS_INTERNAL_SAVED_CODEC_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/saved.h"

namespace cflobdd::internal::formats {

absl::StatusOr<std::string> EncodeSaved(const DiagramFile& file);

// Checks the signature, the checksum and the version. Errors give the cause
// alone.
absl::StatusOr<DiagramFile> DecodeSaved(absl::string_view bytes);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_SAVED_CODEC_H_
