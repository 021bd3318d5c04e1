#include "formats/read.h"

#include <iterator>
#include <utility>

#include "base/internal/macros.h"
#include "formats/internal/compression.h"
#include "formats/internal/detect.h"
#include "formats/internal/dump_readers.h"
#include "formats/internal/encoding.h"
#include "formats/internal/readers.h"
#include "formats/internal/source.h"

namespace cflobdd {
namespace {

using internal::formats::Format;
using internal::formats::Source;

absl::Status ReadAs(Format format, Source& source, const ReadOptions& options,
                    Input& input) {
  input.format =
      std::string(internal::formats::kFormatNames[static_cast<int>(format)]);
  if (format == Format::kDddmp || format == Format::kBuddy ||
      format == Format::kSaved) {
    CFLOBDD_ASSIGN_OR_RETURN(
        input.content, format == Format::kDddmp
                           ? internal::formats::ReadDddmp(source)
                       : format == Format::kBuddy
                           ? internal::formats::ReadBuddy(source)
                           : Deserialize(source.content(), source.name()));
    return absl::OkStatus();
  }
  CFLOBDD_ASSIGN_OR_RETURN(
      internal::formats::Gates gates,
      internal::formats::ReadGates(format, source, options));
  input.content = *std::move(gates.netlist);
  input.shown = std::move(gates.shown);
  input.weights = std::move(gates.weights);
  input.multiplier = std::move(gates.multiplier);
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Input> ReadFile(const std::string& path,
                               const ReadOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  return ReadBytes(bytes, internal::formats::DisplayName(path), options);
}

absl::StatusOr<Input> ReadBytes(absl::string_view bytes, absl::string_view name,
                                const ReadOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(Source source, Source::Open(bytes, name));
  Input input;
  CFLOBDD_RETURN_IF_ERROR(internal::formats::ReadInItsFormat(
      source, options,
      [&](Format format) { return ReadAs(format, source, options, input); }));
  if (options.weights && !input.weights)
    source.WarnAt(1, "only a CNF has weights, so there is no weighted count");
  input.warnings = source.warnings();
  input.crc32 = internal::formats::Crc32(bytes);
  return input;
}

}  // namespace cflobdd
