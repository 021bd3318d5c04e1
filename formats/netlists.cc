#include "formats/netlists.h"

#include <fstream>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "formats/internal/compression.h"
#include "formats/internal/detect.h"
#include "formats/internal/encoding.h"
#include "formats/internal/readers.h"
#include "formats/internal/source.h"

namespace cflobdd {

using internal::formats::Source;

absl::StatusOr<Netlist> ReadNetlist(const std::string& path,
                                    const ReadOptions& options,
                                    std::vector<std::string>* warnings) {
  if (options.project || options.weights)
    return absl::InvalidArgumentError(
        "only ReadFile projects and reads weights");
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  CFLOBDD_ASSIGN_OR_RETURN(
      Source source, Source::Open(bytes, internal::formats::DisplayName(path)));
  internal::formats::Gates gates;
  CFLOBDD_RETURN_IF_ERROR(internal::formats::ReadInItsFormat(
      source, options, [&](internal::formats::Format format) {
        CFLOBDD_ASSIGN_OR_RETURN(
            gates, internal::formats::ReadGates(format, source, options));
        return absl::OkStatus();
      }));
  if (warnings != nullptr) *warnings = source.warnings();
  return *std::move(gates.netlist);
}

absl::StatusOr<uint32_t> ChecksumOfFile(const std::string& path) {
  return internal::formats::Crc32OfFile(path);
}

std::vector<std::string> FormatNames() {
  return {std::begin(internal::formats::kFormatNames),
          std::end(internal::formats::kFormatNames)};
}

bool HasKnownExtension(absl::string_view path) {
  return internal::formats::FormatOfExtension(path).has_value();
}

bool HasKnownContent(const std::string& path) {
  // That is more than a block of bzip2, and than most lists of comments.
  constexpr size_t kBytes = size_t{1} << 20;
  std::string bytes(kBytes, '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(file.read(bytes.data(), kBytes).gcount());
  const std::string start = internal::formats::StartOfContent(bytes, kBytes);
  absl::StatusOr<Source> source = Source::Open(start, "");
  return source.ok() && internal::formats::FormatOfContent(*source).has_value();
}

absl::StatusOr<std::string> ReadTextFile(const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  CFLOBDD_ASSIGN_OR_RETURN(
      Source source, Source::Open(bytes, internal::formats::DisplayName(path)));
  std::string text;
  while (const std::optional<absl::string_view> line = source.NextLine())
    absl::StrAppend(&text, *line, "\n");
  return text;
}

}  // namespace cflobdd
