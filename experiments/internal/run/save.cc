#include "experiments/internal/run/save.h"

#include <filesystem>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "formats/read.h"
#include "formats/saved.h"

namespace cflobdd::internal {
namespace {

bool IsDddmp(const std::string& path) {
  return absl::EndsWithIgnoreCase(path, ".dddmp");
}

std::filesystem::path Canonical(const std::string& path) {
  std::error_code error;
  return std::filesystem::weakly_canonical(
      std::filesystem::absolute(path, error), error);
}

absl::Status RefuseToSave(absl::string_view cause) {
  return absl::InvalidArgumentError(absl::StrCat("--save: ", cause));
}

}  // namespace

absl::Status CheckSavable(const Plan& plan, const std::string& path,
                          const std::string& record_path, bool may_replace) {
  if (path == "-")
    return RefuseToSave("name a file, since standard output has the records");
  if (!record_path.empty() && Canonical(path) == Canonical(record_path))
    return RefuseToSave("--out names the same file");
  if (plan.size() != 1) {
    return RefuseToSave(
        absl::StrCat("a file holds one function, or the outputs of one "
                     "circuit, but there are ",
                     plan.size(), " instances"));
  }
  if (HasKnownExtension(path) && !IsDddmp(path) &&
      !absl::EndsWithIgnoreCase(path, ".dd")) {
    return RefuseToSave("the formats that can be written are .dd and .dddmp");
  }
  if (IsDddmp(path) &&
      plan[0].method->Kinds() == std::vector<std::string>{"cflobdd"})
    return RefuseToSave("DDDMP holds BDDs, and --route=apply builds none");
  if (std::error_code error;
      !may_replace && std::filesystem::is_regular_file(path, error)) {
    return absl::AlreadyExistsError(
        absl::StrCat(path, " exists; replace it with --overwrite"));
  }
  return CheckWritable(path);
}

absl::Status CheckSavable(const Subject& subject, const Method& method) {
  if (!method.searches() || subject.functions.size() == 1)
    return absl::OkStatus();
  return RefuseToSave(
      "a search gives each output its own order, and a file has only one; pick "
      "an output with --outputs");
}

absl::StatusOr<std::vector<std::string>> SaveDiagrams(const DiagramFile& file,
                                                      const std::string& path) {
  if (IsDddmp(path) && !file.bdds)
    return RefuseToSave(
        "DDDMP holds BDDs, and this one is too large to build; use .dd");
  if (IsDddmp(path)) return SaveDddmp(file, path);
  CFLOBDD_RETURN_IF_ERROR(Save(file, path));
  return std::vector<std::string>();
}

}  // namespace cflobdd::internal
