#include "experiments/internal/report/data/missing_outputs.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace cflobdd::report::internal {

void MissingOutputs::Add(Labels asked, std::vector<std::string> outputs,
                         const std::vector<Coverage::Part>& present,
                         const Record* unread) {
  Progress& progress = requests_[{std::move(asked), std::move(outputs)}];
  if (unread != nullptr) progress.unread = *unread;
  for (const Coverage::Part& part : present) {
    progress.example = part.row;
    progress.outputs = std::max(progress.outputs, part.parts);
    progress.recorded.insert(part.part);
  }
}

void MissingOutputs::AddRows() {
  std::map<const Labels*, std::set<std::string>> names;
  for (const Row& row : store_.rows()) {
    if (!row.labels->file.empty()) names[row.labels].emplace(row.name);
  }
  // Backwards, so that outputs that were asked for by name come first.
  for (auto entry = requests_.rbegin(); entry != requests_.rend(); ++entry) {
    const auto& [asked, outputs] = entry->first;
    const Progress& progress = entry->second;
    if (progress.example && progress.recorded.size() >= progress.outputs)
      continue;
    const Labels* labels =
        progress.example ? progress.example->labels : store_.Intern(asked);
    std::set<std::string>& known = names[labels];
    const auto add = [&](const std::string& name, uint32_t part) {
      if (known.insert(name).second) AddRow(labels, progress, name, part);
    };
    for (const std::string& output : outputs)
      add(absl::StrCat(asked.file, ":", output), progress.outputs);
    if (!outputs.empty()) continue;
    if (progress.example == nullptr) add(asked.file, 0);
    for (uint32_t part = 0;
         part < progress.outputs && known.size() < progress.outputs; ++part) {
      if (!progress.recorded.contains(part))
        add(absl::StrCat(asked.file, ", output number ", part), part);
    }
  }
}

void MissingOutputs::AddRow(const Labels* labels, const Progress& progress,
                            const std::string& name, uint32_t part) {
  Row& row = store_.Add(progress.unread.value_or(Record()));
  if (!progress.unread) store_.SetDetail(row, Outcome::kMissing, kNoRecord);
  store_.Rename(row, name);
  row.labels = labels;
  row.stored.part = part;
  if (progress.example) row.variables = progress.example->variables;
}

}  // namespace cflobdd::report::internal
