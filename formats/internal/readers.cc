#include "formats/internal/readers.h"

#include <utility>

#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "formats/internal/advice.h"

namespace cflobdd::internal::formats {
namespace {

absl::StatusOr<Format> ChooseFormat(Source& source,
                                    const ReadOptions& options) {
  const std::vector<std::string> names(std::begin(kFormatNames),
                                       std::end(kFormatNames));
  if (!options.format.empty()) {
    if (const std::optional<Format> named = FormatNamed(options.format))
      return *named;
    return UnknownName("input format", options.format, names);
  }
  if (const std::optional<Format> format = FormatOfContent(source))
    return *format;
  if (const std::optional<Format> format = FormatOfExtension(source.name()))
    return *format;
  return source.Error(
      "neither the content nor the extension shows the format; give "
      "--input_format as one of ",
      absl::StrJoin(names, ", "));
}

}  // namespace

absl::StatusOr<Gates> ReadGates(Format format, Source& source,
                                const ReadOptions& options) {
  const auto gates = [](absl::StatusOr<Netlist> read) -> absl::StatusOr<Gates> {
    if (!read.ok()) return read.status();
    return Gates{*std::move(read)};
  };
  source.set_is_sequential(options.sequential);
  switch (format) {
    case Format::kAiger:
      return gates(ReadAiger(source));
    case Format::kBlif:
      return gates(ReadBlif(source, options.top));
    case Format::kBench:
      return gates(ReadBench(source));
    case Format::kPla:
      return gates(ReadPla(source));
    case Format::kCnf:
      return ReadCnf(source, options);
    default:
      return source.Error("it holds diagrams, which ReadFile reads");
  }
}

absl::Status ReadInItsFormat(Source& source, const ReadOptions& options,
                             absl::FunctionRef<absl::Status(Format)> read) {
  if (source.content().empty()) return source.Error("the file is empty");
  const absl::StatusOr<Format> format = ChooseFormat(source, options);
  const absl::Status status = format.ok() ? read(*format) : format.status();
  if (status.ok()) return status;
  source.Rewind();
  if (FormatOfContent(source)) return status;
  const std::optional<std::string> advice = AdviceForLanguage(source);
  return advice ? source.ErrorAt(1, *advice) : status;
}

}  // namespace cflobdd::internal::formats
