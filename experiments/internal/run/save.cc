#include "experiments/internal/run/save.h"

#include <filesystem>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/registry.h"
#include "formats/read.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {
namespace {

bool IsDddmp(const std::string& path) {
  return absl::EndsWithIgnoreCase(path, ".dddmp");
}

// The topic's format that the path names, or null.
const SaveFormat* FormatOf(const std::string& path) {
  for (const SaveFormat& format : Registered().save_formats) {
    if (absl::EndsWithIgnoreCase(path, format.extension)) return &format;
  }
  return nullptr;
}

std::string CompanionPath(const std::string& path, const SaveFormat& format) {
  return path.substr(0, path.size() - format.extension.size()) +
         format.companion;
}

std::filesystem::path Canonical(const std::string& path) {
  std::error_code error;
  return std::filesystem::weakly_canonical(
      std::filesystem::absolute(path, error), error);
}

absl::Status RefuseToSave(absl::string_view cause) {
  return absl::InvalidArgumentError(absl::StrCat("--save: ", cause));
}

absl::Status CheckTarget(const std::string& path,
                         const std::string& record_path, bool may_replace) {
  if (!record_path.empty() && Canonical(path) == Canonical(record_path))
    return RefuseToSave("--out names the same file");
  if (std::error_code error;
      !may_replace && std::filesystem::is_regular_file(path, error)) {
    return absl::AlreadyExistsError(
        absl::StrCat(path, " exists; replace it with --overwrite"));
  }
  return CheckWritable(path);
}

}  // namespace

absl::Status CheckSavable(const Plan& plan, const std::string& path,
                          const std::string& record_path, bool may_replace) {
  if (path == "-")
    return RefuseToSave("name a file, since standard output has the records");
  if (plan.size() != 1) {
    return RefuseToSave(
        absl::StrCat("a file holds one function, or the outputs of one "
                     "circuit, but there are ",
                     plan.size(), " instances"));
  }
  std::vector<std::string> writable = {".dd", ".dddmp"};
  bool names_a_format = HasKnownExtension(path);
  for (const SaveFormat& format : Registered().save_formats) {
    writable.push_back(format.extension);
    names_a_format |= absl::EndsWithIgnoreCase(path, format.companion);
  }
  if (names_a_format &&
      std::ranges::none_of(writable, [&](const std::string& end) {
        return absl::EndsWithIgnoreCase(path, end);
      })) {
    return RefuseToSave(
        absl::StrCat("the formats that can be written are ",
                     absl::StrJoin(writable.begin(), writable.end() - 1, ", "),
                     " and ", writable.back()));
  }
  if (const Method& method = *plan[0].method; !method.has_functions())
    return RefuseToSave(method.subject_kind->why_not_saved);
  const std::vector<std::string> kinds = plan[0].method->Kinds();
  if (kinds.empty()) return RefuseToSave("--route=none builds no diagram");
  if (IsDddmp(path) && kinds == std::vector<std::string>{"cflobdd"})
    return RefuseToSave("DDDMP holds BDDs, and --route=apply builds none");
  CFLOBDD_RETURN_IF_ERROR(CheckTarget(path, record_path, may_replace));
  const SaveFormat* format = FormatOf(path);
  return format ? CheckTarget(CompanionPath(path, *format), record_path,
                              may_replace)
                : absl::OkStatus();
}

absl::Status CheckSavable(const Subject& subject, const Method& method,
                          const std::string& path) {
  const SaveFormat* format = FormatOf(path);
  if (subject.functions.size() == 1 || !(method.searches() || format))
    return absl::OkStatus();
  return RefuseToSave(absl::StrCat(
      format
          ? "an " + format->extension + " file holds one function"
          : "a search gives each output its own order, and a file has only one",
      "; pick an output with --outputs"));
}

absl::StatusOr<std::vector<std::string>> SaveDiagrams(const DiagramFile& file,
                                                      const std::string& path) {
  if (IsDddmp(path) && !file.bdds)
    return RefuseToSave(
        "DDDMP holds BDDs, and this one is too large to build; use .dd");
  if (IsDddmp(path)) return SaveDddmp(file, path);
  const SaveFormat* format = FormatOf(path);
  CFLOBDD_RETURN_IF_ERROR(
      format ? format->write(file, path, CompanionPath(path, *format))
             : Save(file, path));
  return std::vector<std::string>();
}

}  // namespace cflobdd::internal::experiments
