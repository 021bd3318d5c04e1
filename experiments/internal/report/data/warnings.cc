#include "experiments/internal/report/data/warnings.h"

#include <map>
#include <set>
#include <vector>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::report::internal {
namespace {

void WarnOfChangedCode(Dataset& data) {
  std::map<std::string, std::set<std::string>> versions;
  for (const auto& [origin, records] : data.records_by_origin) {
    const std::string& code = origin.function_code;
    versions[code.substr(0, code.find(' '))].insert(code);
  }
  for (const auto& [name, codes] : versions) {
    if (codes.size() < 2) continue;
    data.warnings.push_back(absl::StrCat("The records of ", Shorten(name),
                                         " come from ", codes.size(),
                                         " versions of its code."));
  }
}

void WarnOfCommits(Dataset& data) {
  std::set<std::string> commits, study_commits;
  bool dirty = false;
  for (const auto& [origin, records] : data.records_by_origin) {
    commits.insert(origin.commit);
    if (!origin.study_commit.empty()) study_commits.insert(origin.study_commit);
    dirty |= origin.dirty || origin.study_dirty;
  }
  for (const auto* mixed : {&commits, &study_commits}) {
    if (mixed->size() < 2) continue;
    std::vector<std::string> names;
    for (const std::string& commit : *mixed)
      names.push_back(commit.empty() ? "unknown" : Shorten(commit, 40));
    data.warnings.push_back(absl::StrCat(
        "The records come from mixed commits",
        mixed == &commits ? "" : " of the study", ": ", Enumerate(names), "."));
  }
  if (dirty) {
    data.warnings.push_back(
        "Some records come from a build with uncommitted changes.");
  }
}

// "3 instances VERB, among them NAME."
void WarnOf(const Rows& rows, absl::string_view verb, Dataset& data) {
  if (rows.empty()) return;
  data.warnings.push_back(absl::StrCat(
      Plural(rows.size(), "instance"), " ", verb,
      rows.size() == 1 ? ": " : ", among them ", Shorten(rows[0]->name), "."));
}

void WarnOfOutcomes(Dataset& data) {
  std::map<Outcome, Rows> rows;
  for (const Row* row : data.rows) {
    if (!row->ok()) rows[row->outcome].push_back(row);
  }
  WarnOf(rows[Outcome::kMissing], "had no record", data);
  WarnOf(rows[Outcome::kUnknown], "had an outcome from a later release", data);
  WarnOf(rows[Outcome::kNotTried], "went untried after a memory limit", data);
  WarnOf(rows[Outcome::kCrashed], "crashed", data);
  WarnOf(rows[Outcome::kError], "ended with an error", data);
  WarnOf(rows[Outcome::kMemoryLimit], "hit the memory limit", data);
  WarnOf(rows[Outcome::kTimeLimit], "hit the time limit", data);
  WarnOf(rows[Outcome::kCheckFailed], "failed a check", data);
  WarnOf(rows[Outcome::kConflict], "had conflicting results", data);
  for (Column column : ColumnsOf(data.rows, {Role::kWarning})) {
    Rows marked;
    for (const Row* row : data.rows) {
      if (row->ok() && !row->Digits(column).empty()) marked.push_back(row);
    }
    WarnOf(marked, column, data);
  }
}

}  // namespace

void Caveats::Add(const Record& record) {
  if (const Record::Function& function = record.function();
      function.has_file_crc32())
    versions_[function.file()].insert(function.file_crc32());
  bool has_skips = false;
  for (const Record::Check& check : record.checks()) {
    if (check.result() != Record::Check::SKIPPED) continue;
    skipped_.insert(check.name());
    has_skips = true;
  }
  records_with_skips_ += has_skips;
}

void Caveats::Warn(Dataset& data) const {
  WarnOfCommits(data);
  WarnOfChangedCode(data);
  WarnOfOutcomes(data);
  for (const auto& [file, versions] : versions_) {
    if (versions.size() == 1) continue;
    data.warnings.push_back(
        absl::StrCat(Shorten(file), " was measured with ", versions.size(),
                     " different contents, and its statistics mix them."));
  }
  if (skipped_.empty()) return;
  data.warnings.push_back(absl::StrCat(
      "Checks were skipped in ", Plural(records_with_skips_, "record"),
      ", among them ", Shorten(*skipped_.begin()), "."));
}

}  // namespace cflobdd::report::internal
