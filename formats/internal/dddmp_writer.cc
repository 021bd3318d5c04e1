// Writes DDDMP text as CUDD's loader wants it.
//
// To CUDD a BDD has the one terminal 1, and false is its complement; a terminal
// 0 would load as the arithmetic zero, which is another node. So Boolean
// functions are written with complement edges, never on a then-edge. An ADD has
// a terminal for each value and no complements.
//
// Spaces, control characters and `#` in names become `_`. Names are cut to 480
// bytes, and equal ones get a suffix.

#include <algorithm>
#include <string>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/files.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/encoding.h"
#include "formats/internal/source.h"
#include "formats/saved.h"

namespace cflobdd {
namespace {

// CUDD reads a word into 500 bytes. This leaves room for a suffix.
constexpr size_t kLongestName = 480;
constexpr size_t kMostSupportInCudd = 65534;
constexpr int64_t kLargestExactInteger = int64_t{1} << 53;

// A graph in the dump's terms: ids count from 1 through the terminals and then
// the nodes, and a negative id is a complement.
struct Dump {
  struct Node {
    Variable position;
    int64_t then_id;
    int64_t else_id;
  };

  bool is_boolean = false;
  std::vector<Value> terminals;
  std::vector<Node> nodes;
  std::vector<int64_t> roots;
};

// Requires a reduced graph.
Dump ToDump(const BddGraph& graph) {
  Dump dump;
  dump.is_boolean =
      std::all_of(graph.values.begin(), graph.values.end(),
                  [](Value value) { return value == 0 || value == 1; });
  dump.terminals = dump.is_boolean ? std::vector<Value>{1} : graph.values;
  std::vector<int64_t> ids;  // For each entry of the graph.
  for (Value value : graph.values) {
    ids.push_back(dump.is_boolean ? (value.IsTrue() ? 1 : -1)
                                  : std::ssize(ids) + 1);
  }
  internal::HashMap<std::tuple<Variable, int64_t, int64_t>, int64_t> known;
  for (const BddGraph::Node& node : graph.nodes) {
    internal::CheckStop();
    const int sign = ids[node.high] < 0 ? -1 : 1;
    const Dump::Node regular = {node.variable, sign * ids[node.high],
                                sign * ids[node.low]};
    const auto [entry, is_new] =
        known.try_emplace({regular.position, regular.then_id, regular.else_id},
                          dump.terminals.size() + dump.nodes.size() + 1);
    if (is_new) dump.nodes.push_back(regular);
    ids.push_back(sign * entry->second);
  }
  for (uint32_t root : graph.roots) dump.roots.push_back(ids[root]);
  return dump;
}

// Makes the names distinct words that a header can hold, and says what changed.
std::vector<std::string> ToWords(std::vector<std::string> names,
                                 absl::string_view kind,
                                 std::vector<std::string>& warnings) {
  const std::unordered_set<std::string> given(names.begin(), names.end());
  std::unordered_set<std::string> used;
  size_t suffix = 1;
  size_t changed = 0;
  std::string first_change;
  for (std::string& name : names) {
    internal::CheckStop();
    std::string stem(internal::formats::Utf8Prefix(name, kLongestName));
    std::replace_if(
        stem.begin(), stem.end(),
        [](unsigned char c) { return c <= ' ' || c == '#'; }, '_');
    std::string word = stem;
    while (used.contains(word) || (word != name && given.contains(word)))
      word = absl::StrCat(stem, "_", ++suffix);
    used.insert(word);
    if (word == name) continue;
    if (changed++ == 0)
      first_change =
          absl::StrCat(internal::formats::Quote(name), " is written as ",
                       internal::formats::Quote(word));
    name = word;
  }
  if (changed > 0) {
    warnings.push_back(absl::StrCat(
        "DDDMP needs distinct names without spaces or #, so ", kind, " ",
        first_change,
        changed > 1 ? absl::StrCat(", and ", changed - 1, " more change too")
                    : ""));
  }
  return names;
}

template <typename Items>
void AppendList(absl::string_view keyword, const Items& items,
                std::string& text) {
  absl::StrAppend(&text, keyword, items.empty() ? "" : " ",
                  absl::StrJoin(items, " "), "\n");
}

class DddmpWriter {
 public:
  DddmpWriter(const DiagramFile& file, Dump dump)
      : file_(file), dump_(std::move(dump)) {
    for (const Dump::Node& node : dump_.nodes)
      support_.push_back(node.position);
    std::sort(support_.begin(), support_.end(), internal::Stoppable());
    support_.erase(std::unique(support_.begin(), support_.end()),
                   support_.end());
  }

  DddmpText Write() && {
    std::string& text = result_.text;
    absl::StrAppend(&text, ".ver DDDMP-2.0\n", dump_.is_boolean ? "" : ".add\n",
                    ".mode A\n.varinfo 0\n");
    absl::StrAppend(&text, ".nnodes ",
                    dump_.terminals.size() + dump_.nodes.size(), "\n");
    WriteVariables();
    absl::StrAppend(&text, ".nroots ", dump_.roots.size(), "\n");
    AppendList(".rootids", dump_.roots, text);
    AppendList(".rootnames", ToWords(file_.names, "function", result_.warnings),
               text);
    WriteNodes();
    WarnOfCuddLimits();
    return std::move(result_);
  }

 private:
  // A variable's id is its number in the file.
  Variable IdAt(Variable position) const {
    return file_.order.empty() ? position : file_.order[position];
  }

  void WriteVariables() {
    Order by_level = file_.order;
    std::erase(by_level, kPadding);
    const std::vector<Variable> level_of = Positions(by_level);
    std::vector<Variable> ids;
    for (Variable position : support_) ids.push_back(IdAt(position));
    std::sort(ids.begin(), ids.end());
    std::vector<Variable> levels;
    for (Variable id : ids)
      levels.push_back(level_of.empty() ? id : level_of[id]);

    std::string& text = result_.text;
    absl::StrAppend(&text, ".nvars ", file_.variables, "\n.nsuppvars ",
                    ids.size(), "\n");
    if (!file_.variable_names.empty() || !by_level.empty()) {
      std::vector<std::string> names;
      for (Variable id = 0; id < file_.variables; ++id)
        names.push_back(file_.variable_name(id));
      names = ToWords(std::move(names), "variable", result_.warnings);
      const auto names_of = [&](const std::vector<Variable>& chosen) {
        std::vector<absl::string_view> words;
        for (Variable id : chosen) words.push_back(names[id]);
        return words;
      };
      AppendList(".suppvarnames", names_of(ids), text);
      AppendList(".orderedvarnames",
                 names_of(by_level.empty() ? IdentityOrder(file_.variables)
                                           : by_level),
                 text);
    }
    AppendList(".ids", ids, text);
    AppendList(".permids", levels, text);
  }

  void WriteNodes() {
    std::string& text = result_.text;
    text += ".nodes\n";
    size_t id = 0;
    for (Value value : dump_.terminals)
      absl::StrAppend(&text, ++id, " T ", value.ToString(), " 0 0\n");
    for (const Dump::Node& node : dump_.nodes) {
      internal::CheckStop();
      const size_t rank =
          std::lower_bound(support_.begin(), support_.end(), node.position) -
          support_.begin();
      absl::StrAppend(&text, ++id, " ", IdAt(node.position), " ", rank, " ",
                      node.then_id, " ", node.else_id, "\n");
    }
    text += ".end\n";
  }

  void WarnOfCuddLimits() {
    if (support_.size() > kMostSupportInCudd) {
      result_.warnings.push_back(
          absl::StrCat("CUDD loads dumps that depend on at most ",
                       kMostSupportInCudd, " variables"));
    }
    if (std::any_of(dump_.terminals.begin(), dump_.terminals.end(),
                    [](Value value) {
                      return !value.is_real() &&
                             (value.integer() > kLargestExactInteger ||
                              value.integer() < -kLargestExactInteger);
                    })) {
      result_.warnings.push_back("CUDD will round the integers beyond 2^53");
    }
  }

  const DiagramFile& file_;
  const Dump dump_;
  std::vector<Variable> support_;  // Positions, ascending.
  DddmpText result_;
};

}  // namespace

absl::StatusOr<DddmpText> ToDddmp(const DiagramFile& file) {
  // Going through a manager checks and reduces the graph.
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Named<Bdd>> functions,
                           BddsOf(file));
  CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile reduced, ToDiagramFile(functions));
  return DddmpWriter(file, ToDump(*reduced.bdds)).Write();
}

absl::StatusOr<std::vector<std::string>> SaveDddmp(const DiagramFile& file,
                                                   const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(DddmpText dump, ToDddmp(file));
  CFLOBDD_RETURN_IF_ERROR(internal::WriteFileAtomically(path, dump.text));
  return std::move(dump.warnings);
}

}  // namespace cflobdd
