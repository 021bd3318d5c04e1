#include "formats/read.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "formats/internal/encoding.h"
#include "formats/internal/readers.h"
#include "formats/internal/saved_codec.h"
#include "formats/internal/source.h"

namespace cflobdd {
namespace {

using internal::IsAnyOf;
using internal::Source;

// In the order of FormatNames().
enum class Format { kAiger, kCnf, kBlif, kBench, kPla, kDddmp, kSaved };

// A format's name is one of its extensions, and an extension serves as a name.
std::optional<Format> FormatNamed(absl::string_view name) {
  if (IsAnyOf(name, {"aag", "aig"})) return Format::kAiger;
  if (IsAnyOf(name, {"dimacs"})) return Format::kCnf;
  const std::vector<std::string> names = FormatNames();
  for (size_t i = 0; i < names.size(); ++i) {
    if (absl::EqualsIgnoreCase(name, names[i])) return static_cast<Format>(i);
  }
  return std::nullopt;
}

std::optional<Format> FormatOfExtension(absl::string_view path) {
  if (absl::EndsWithIgnoreCase(path, ".gz")) path.remove_suffix(3);
  const size_t dot = path.rfind('.');
  return dot == path.npos ? std::nullopt : FormatNamed(path.substr(dot + 1));
}

// The format whose files can start with this line.
std::optional<Format> FormatOfLine(const internal::Words& words) {
  const absl::string_view first = words[0];
  const absl::string_view second = words.size() > 1 ? words[1] : "";
  if (IsAnyOf(first, {"aag", "aig"}) && internal::ParseNatural(second))
    return Format::kAiger;
  if (IsAnyOf(first, {"p"}) && IsAnyOf(second, {"cnf", "wcnf"}))
    return Format::kCnf;
  if (IsAnyOf(first, {".model", ".inputs", ".outputs", ".names"}))
    return Format::kBlif;
  if (IsAnyOf(first, {".i", ".o", ".p", ".type", ".ilb", ".ob", ".mv"}))
    return Format::kPla;
  if (internal::IsDddmpKeyword(first)) return Format::kDddmp;
  const size_t open = first.find('(');
  if (IsAnyOf(first.substr(0, open), {"input", "output"}) &&
      (open != first.npos || absl::StartsWith(second, "("))) {
    return Format::kBench;
  }
  return std::nullopt;
}

// Looks at the first line that is not a comment.
std::optional<Format> FormatOfContent(Source& source) {
  if (internal::HasSavedSignature(source.content())) return Format::kSaved;
  internal::Words words;
  while (source.NextWords(words) && absl::StrContains("#cC", words[0][0]))
    continue;
  source.Rewind();
  return words.empty() ? std::nullopt : FormatOfLine(words);
}

absl::StatusOr<Format> ChooseFormat(Source& source,
                                    const ReadOptions& options) {
  if (!options.format.empty()) {
    if (const std::optional<Format> named = FormatNamed(options.format))
      return *named;
    return internal::UnknownName("input format", options.format, FormatNames());
  }
  if (const std::optional<Format> format = FormatOfContent(source))
    return *format;
  if (const std::optional<Format> format = FormatOfExtension(source.name()))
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

absl::StatusOr<Input> ReadAs(Format format, Source& source, bool project) {
  switch (format) {
    case Format::kAiger:
      return ToInput(internal::ReadAiger(source));
    case Format::kBlif:
      return ToInput(internal::ReadBlif(source));
    case Format::kBench:
      return ToInput(internal::ReadBench(source));
    case Format::kPla:
      return ToInput(internal::ReadPla(source));
    case Format::kDddmp:
      return ToInput(internal::ReadDddmp(source));
    case Format::kSaved:
      return ToInput(Deserialize(source.content(), source.name()));
    case Format::kCnf:
      break;
  }
  return internal::ReadCnf(source, project);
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
  CFLOBDD_ASSIGN_OR_RETURN(const Format format, ChooseFormat(source, options));
  absl::StatusOr<Input> input = ReadAs(format, source, options.project);
  if (input.ok()) {
    input->warnings = source.warnings();
    input->crc32 = internal::Crc32(bytes);
  }
  return input;
}

absl::StatusOr<uint32_t> ChecksumOfFile(const std::string& path) {
  return internal::Crc32OfFile(path);
}

std::vector<std::string> FormatNames() {
  return {"aiger", "cnf", "blif", "bench", "pla", "dddmp", "dd"};
}

bool HasKnownExtension(absl::string_view path) {
  return FormatOfExtension(path).has_value();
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
