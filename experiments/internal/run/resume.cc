#include "experiments/internal/run/resume.h"

#include <optional>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "formats/read.h"

namespace cflobdd::internal::experiments {
namespace {

template <typename... Parts>
absl::Status Refuse(const Parts&... parts) {
  return absl::FailedPreconditionError(absl::StrCat(parts...));
}

// The decomposition that the request leads to. Without the flag that is the
// file's own, so the file is read, if it fits in memory.
std::optional<std::string> DecompositionOf(const Request& request,
                                           size_t max_memory) {
  if (request.method->grammar) return request.method->grammar->name();
  absl::StatusOr<std::unique_ptr<Measurer>> read;
  Confine(max_memory, [&] { read = request.read(); }).IgnoreError();
  if (!read.ok()) return std::nullopt;
  return (*read)->subject().grammar.name();
}

}  // namespace

absl::Status CheckResumable(const Record& record, const Plan& plan,
                            const RunOptions& options) {
  const Record::Place& place = record.place();
  const Record::Provenance& made = record.provenance();
  if (place.sweep() != plan.digest() || place.instance() >= plan.size())
    return Refuse("it is from another sweep, that of `", made.command(), "`");
  if (made.shard() != options.shard || made.shards() != options.shards)
    return Refuse("it is from --shard=", made.shard(), "/", made.shards());

  // The digest knows a file only by its path.
  if (record.function().file() == "-")
    return Refuse("its input was standard input");
  if (!record.function().has_file_crc32() || place.part() > 0)
    return absl::OkStatus();
  const Request request = plan[place.instance()];
  const std::string& path = request.function.file();
  if (!request.can_be_read_again) return Refuse("its input was a pipe");
  CFLOBDD_ASSIGN_OR_RETURN(const uint32_t crc32, ChecksumOfFile(path));
  if (crc32 != record.function().file_crc32())
    return Refuse(path, " has changed since it was measured");
  const std::string& recorded = record.method().decomposition();
  if (DecompositionOf(request, options.max_memory).value_or(recorded) !=
      recorded)
    return Refuse("it is from another sweep, which measured ", path,
                  " under the ", recorded, " decomposition");
  return absl::OkStatus();
}

}  // namespace cflobdd::internal::experiments
