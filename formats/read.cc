#include "formats/read.h"

#include <fstream>
#include <iterator>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "formats/internal/advice.h"
#include "formats/internal/compression.h"
#include "formats/internal/detect.h"
#include "formats/internal/encoding.h"
#include "formats/internal/readers.h"
#include "formats/internal/source.h"

namespace cflobdd {
namespace {

using internal::Format;
using internal::Source;

absl::StatusOr<Format> ChooseFormat(Source& source,
                                    const ReadOptions& options) {
  if (!options.format.empty()) {
    if (const std::optional<Format> named =
            internal::FormatNamed(options.format))
      return *named;
    return internal::UnknownName("input format", options.format, FormatNames());
  }
  if (const std::optional<Format> format = internal::FormatOfContent(source))
    return *format;
  if (const std::optional<Format> format =
          internal::FormatOfExtension(source.name()))
    return *format;
  return source.Error(
      "neither the content nor the extension shows the format; give "
      "--input_format as one of ",
      absl::StrJoin(FormatNames(), ", "));
}

template <typename Content>
absl::StatusOr<Input> ToInput(absl::StatusOr<Content> content) {
  if (!content.ok()) return content.status();
  return Input{.content = *std::move(content)};
}

absl::StatusOr<Input> ReadAs(Format format, Source& source,
                             const ReadOptions& options) {
  switch (format) {
    case Format::kAiger:
      return ToInput(internal::ReadAiger(source));
    case Format::kBlif:
      return ToInput(internal::ReadBlif(source, options.top));
    case Format::kBench:
      return ToInput(internal::ReadBench(source));
    case Format::kPla:
      return ToInput(internal::ReadPla(source));
    case Format::kDddmp:
      return ToInput(internal::ReadDddmp(source));
    case Format::kBuddy:
      return ToInput(internal::ReadBuddy(source));
    case Format::kSaved:
      return ToInput(Deserialize(source.content(), source.name()));
    case Format::kCnf:
      break;
  }
  return internal::ReadCnf(source, options);
}

}  // namespace

absl::StatusOr<Input> ReadFile(const std::string& path,
                               const ReadOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::ReadRawFile(path));
  return ReadBytes(bytes, internal::DisplayName(path), options);
}

absl::StatusOr<Input> ReadBytes(absl::string_view bytes, absl::string_view name,
                                const ReadOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(Source source, Source::Open(bytes, name));
  if (source.content().empty()) return source.Error("the file is empty");
  const absl::StatusOr<Format> format = ChooseFormat(source, options);
  absl::StatusOr<Input> input =
      format.ok() ? ReadAs(*format, source, options) : format.status();
  if (!input.ok()) {
    source.Rewind();
    if (internal::FormatOfContent(source)) return input;
    const std::optional<std::string> advice =
        internal::AdviceForLanguage(source);
    return advice ? source.ErrorAt(1, *advice) : input.status();
  }
  if (options.weights && !input->weights)
    source.WarnAt(1, "only a CNF has weights, so there is no weighted count");
  input->warnings = source.warnings();
  input->crc32 = internal::Crc32(bytes);
  input->format =
      std::string(internal::kFormatNames[static_cast<int>(*format)]);
  return input;
}

absl::StatusOr<uint32_t> ChecksumOfFile(const std::string& path) {
  return internal::Crc32OfFile(path);
}

std::vector<std::string> FormatNames() {
  return {std::begin(internal::kFormatNames), std::end(internal::kFormatNames)};
}

bool HasKnownExtension(absl::string_view path) {
  return internal::FormatOfExtension(path).has_value();
}

bool HasKnownContent(const std::string& path) {
  // That is more than a block of bzip2, and than most lists of comments.
  constexpr size_t kBytes = size_t{1} << 20;
  std::string bytes(kBytes, '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(file.read(bytes.data(), kBytes).gcount());
  const std::string start = internal::StartOfContent(bytes, kBytes);
  absl::StatusOr<Source> source = Source::Open(start, "");
  return source.ok() && internal::FormatOfContent(*source).has_value();
}

absl::StatusOr<std::string> ReadTextFile(const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::ReadRawFile(path));
  CFLOBDD_ASSIGN_OR_RETURN(Source source,
                           Source::Open(bytes, internal::DisplayName(path)));
  std::string text;
  while (const std::optional<absl::string_view> line = source.NextLine())
    absl::StrAppend(&text, *line, "\n");
  return text;
}

}  // namespace cflobdd
