#include "experiments/topics/circuits/methods.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/report/sections/analysis.h"

namespace cflobdd::report::internal {
namespace {

using Words = std::vector<std::string>;

Words WordsOf(absl::string_view text) {
  return absl::StrSplit(text, absl::ByAnyChar(" \n"), absl::SkipEmpty());
}

// Without what an order file or a grammar file holds.
std::string GeneralFlags(const Row& row) {
  const std::string& all = row.labels->method;
  return all.substr(
      0, std::min(all.find(" grammar="), all.find(" order_digest=")));
}

std::vector<Rows> ByGeneralMethod(const Rows& rows) {
  return GroupBy(rows, [](const Row& row) {
    return std::pair(row.labels->study, GeneralFlags(row));
  });
}

// Whether no circuit is there under two methods.
bool IsOneMethod(const Rows& rows) {
  std::map<std::string, const Labels*> labels;
  return std::ranges::all_of(rows, [&](const Row* row) {
    return labels.try_emplace(row->labels->file, row->labels).first->second ==
           row->labels;
  });
}

NamedMethod MethodOf(std::string name, std::string flags, const Rows& rows) {
  NamedMethod method = {std::move(name), std::move(flags)};
  for (const Row* row : rows) method.rows[row->labels->file].push_back(row);
  return method;
}

std::string ShortName(const NamedMethod& method) {
  const Row& row = *method.rows.begin()->second[0];
  return IsBalanced(row)
             ? row.labels->order
             : absl::StrCat(row.labels->order, ", ", row.labels->decomposition);
}

// The defaults are words too.
std::set<std::string> AllWords(const Row& row,
                               const std::vector<std::string>& paths) {
  const Labels& labels = *row.labels;
  const Words given = WordsOf(labels.method);
  std::set<std::string> words(given.begin(), given.end());
  words.insert({"order=" + labels.order, "route=" + labels.route,
                "decomposition=" + labels.decomposition,
                "study=" + labels.study});
  if (row.stored.source < paths.size()) {
    const std::filesystem::path path = paths[row.stored.source];
    words.insert({"from=" + path.string(), "from=" + path.filename().string()});
  }
  return words;
}

absl::StatusOr<NamedMethod> Chosen(const Rows& rows, absl::string_view entry,
                                   const std::vector<std::string>& paths) {
  const auto refuse = [&](const auto&... cause) {
    return absl::InvalidArgumentError(
        absl::StrCat("\"", absl::StripAsciiWhitespace(entry), "\" ", cause...));
  };
  const size_t colon = entry.find(':');
  if (colon == entry.npos)
    return refuse(
        "is not a name and its flags, such as \"Sifted: order=dynamic\"");
  const Words listed = WordsOf(entry.substr(colon + 1));
  const std::set<std::string> wanted(listed.begin(), listed.end());
  std::vector<Rows> matches = ByGeneralMethod(Where(rows, [&](const Row& row) {
    return std::ranges::includes(AllWords(row, paths), wanted);
  }));
  if (matches.empty()) {
    Words known;
    for (const Rows& method : ByGeneralMethod(rows)) {
      const std::string flags = GeneralFlags(*method[0]);
      known.push_back(
          absl::StrCat("\"", flags.empty() ? "order=file" : flags, "\""));
    }
    return refuse("fits no method. ",
                  known.empty() ? "No record is of a circuit."
                                : "There are " + Enumerate(known) + ".");
  }
  const auto length = [](const Rows& method) {
    return WordsOf(GeneralFlags(*method[0])).size();
  };
  std::ranges::stable_sort(matches, {}, length);
  if (!IsOneMethod(matches[0]) ||
      (matches.size() > 1 && length(matches[0]) == length(matches[1])))
    return refuse("fits several methods. Add a flag, study=NAME or from=FILE.");
  return MethodOf(
      std::string(absl::StripAsciiWhitespace(entry.substr(0, colon))),
      GeneralFlags(*matches[0][0]), matches[0]);
}

}  // namespace

std::vector<NamedMethod> AllMethods(const Rows& rows) {
  std::vector<NamedMethod> methods;
  const bool has_one_study = ByStudy(rows).size() == 1;
  for (const Rows& general : ByGeneralMethod(rows)) {
    const bool is_one = IsOneMethod(general);
    for (const Rows& part :
         is_one ? std::vector<Rows>{general} : ByMethod(general)) {
      const Labels& labels = *part[0]->labels;
      Words words = WordsOf(is_one ? GeneralFlags(*part[0]) : labels.method);
      if (labels.order == "file") words.insert(words.begin(), "order=file");
      if (!has_one_study) words.push_back("study=" + labels.study);
      methods.push_back(MethodOf("", absl::StrJoin(words, " "), part));
    }
  }
  std::ranges::stable_sort(methods, {}, [](const NamedMethod& method) {
    const Words words = WordsOf(method.flags);
    return std::tuple(words[0], words.size(), words);
  });
  // A name has the order and the decomposition, and more only if it must.
  Words names;
  for (const NamedMethod& method : methods) names.push_back(ShortName(method));
  for (size_t i = 0; i < methods.size(); ++i) {
    methods[i].name = names[i];
    for (const std::string& word : WordsOf(methods[i].flags)) {
      bool tells_apart = false;
      for (size_t j = 0; j < methods.size(); ++j) {
        tells_apart |= names[j] == names[i] &&
                       std::ranges::count(WordsOf(methods[j].flags), word) == 0;
      }
      if (tells_apart) absl::StrAppend(&methods[i].name, ", ", word);
    }
  }
  return methods;
}

absl::StatusOr<std::vector<NamedMethod>> ChosenMethods(
    const Rows& rows, const std::string& choice,
    const std::vector<std::string>& paths) {
  std::vector<NamedMethod> methods;
  for (absl::string_view entry :
       absl::StrSplit(choice, ';', absl::SkipWhitespace())) {
    absl::StatusOr<NamedMethod> method = Chosen(rows, entry, paths);
    if (!method.ok()) return method.status();
    methods.push_back(*std::move(method));
  }
  return methods;
}

}  // namespace cflobdd::report::internal
