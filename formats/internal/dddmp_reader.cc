// DDDMP, the dump format of CUDD, dd and OxiDD, in text and in binary.
//
// A dump numbers its nodes from 1, children first, and a negative reference is
// a complement. A node's variable is its rank among the support variables by
// level. Our BDDs have no complement edges, so a node that is reached with both
// signs becomes two.
//
// The header's keywords may come in any order. It needs .nvars, .nnodes,
// .permids and .rootids, and the dump must reach .end. A terminal is T, F or a
// number, with or without .add. A number with a point or an exponent is a real,
// and any other an integer. The column that .varinfo 0 to 3 announces is
// ignored, and may be missing. A root with the id 0 is a null pointer, and is
// skipped with a warning. `#` starts a comment only at the start of a word, so
// a name may hold one. Nodes with three children or out of order are errors.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/detect.h"
#include "formats/internal/dump_readers.h"

namespace cflobdd::internal::formats {
namespace {

// The words after a keyword of the header.
struct Field {
  Words words;
  uint32_t line = 0;  // 0 if the keyword is absent.
};

struct Node {
  uint32_t rank = 0;
  int32_t then_id = 0;  // Both are 0 in a terminal.
  int32_t else_id = 0;
  uint32_t value = 0;  // In a terminal: an index into the graph's values.
};

// How a binary node gives its variable or a child.
enum Code { kTerminal, kAbsolute, kRelative, kRelativeByOne };

class DddmpReader {
 public:
  explicit DddmpReader(Source& source) : source_(source) {}

  absl::StatusOr<DiagramFile> Read() && {
    CFLOBDD_RETURN_IF_ERROR(ReadFields());
    CFLOBDD_RETURN_IF_ERROR(ReadSettings());
    CFLOBDD_RETURN_IF_ERROR(ReadSupport());
    while (nodes_.size() <= node_count_) {
      CheckStop();
      CFLOBDD_RETURN_IF_ERROR(binary_ ? ReadBinaryNode() : ReadTextNode());
    }
    if (!NextNodeLine())
      return source_.Error("the file is cut short: `.end` is missing");
    if (!IsAnyOf(words_[0], {".end"})) {
      return source_.Error("expected `.end` after ", node_count_,
                           " nodes, but found ", Quote(words_[0]));
    }
    if (NextNodeLine()) source_.Warn("what follows `.end` is ignored");
    CFLOBDD_ASSIGN_OR_RETURN(std::vector<int32_t> roots, ReadRoots());
    std::vector<std::string> names = RootNames(roots.size());
    CFLOBDD_RETURN_IF_ERROR(DropNullRoots(roots, names));
    CFLOBDD_RETURN_IF_ERROR(RemoveComplements(roots));
    return DiagramFile{.variables = static_cast<Variable>(variables_),
                       .variable_names = VariableNames(),
                       .names = std::move(names),
                       .bdds = std::move(graph_)};
  }

 private:
  absl::Status ReadFields() {
    Field* field = nullptr;
    while (const std::optional<absl::string_view> line = source_.NextLine()) {
      words_.clear();
      AppendWords(*line, words_);
      // A name may have a `#` inside it.
      words_.erase(std::ranges::find(words_, '#', [](auto w) { return w[0]; }),
                   words_.end());
      if (words_.empty()) continue;
      auto first = words_.begin();
      if (IsAnyOf(*first, {".nodes"})) return absl::OkStatus();
      if (IsDddmpKeyword(*first)) {
        field = &fields_[absl::AsciiStrToLower(*first++)];
        if (field->line != 0) return source_.Error("a second ", words_[0]);
        field->line = source_.line();
      } else if (field == nullptr || (*first)[0] == '.') {
        return source_.Error("expected a keyword of a DDDMP header, but found ",
                             Quote(*first));
      }
      // A list may go on over several lines.
      field->words.insert(field->words.end(), first, words_.end());
    }
    return source_.Error("there is no `.nodes` line");
  }

  // The one number after a keyword.
  absl::StatusOr<uint64_t> Count(const std::string& keyword,
                                 std::optional<uint64_t> if_absent = {}) {
    const Field& field = fields_[keyword];
    if (field.line == 0 && if_absent) return *if_absent;
    if (field.line == 0) return source_.Error("the header has no ", keyword);
    if (field.words.size() != 1 || !ParseNatural(field.words[0])) {
      return source_.ErrorAt(field.line, keyword, " takes one number");
    }
    return *ParseNatural(field.words[0]);
  }

  // A list, which must be as long as `count_keyword` says.
  absl::StatusOr<const Field*> List(const std::string& keyword,
                                    const std::string& count_keyword) {
    const Field& field = fields_[keyword];
    CFLOBDD_ASSIGN_OR_RETURN(const uint64_t count,
                             Count(count_keyword, field.words.size()));
    if (field.words.size() == count) return &field;
    if (field.line == 0) return source_.Error("the header has no ", keyword);
    return source_.ErrorAt(field.line, keyword, " has ", field.words.size(),
                           " entries, unlike ", count_keyword);
  }

  absl::Status ReadSettings() {
    if (const Field& mode = fields_[".mode"]; mode.line != 0) {
      if (mode.words.size() != 1 || !IsAnyOf(mode.words[0], {"a", "b"})) {
        return source_.ErrorAt(mode.line, ".mode is A or B");
      }
      binary_ = IsAnyOf(mode.words[0], {"b"});
      if (binary_ && fields_[".add"].line != 0) {
        return source_.ErrorAt(
            mode.line, "a binary dump cannot hold the values of an .add");
      }
    }
    CFLOBDD_ASSIGN_OR_RETURN(const uint64_t varinfo, Count(".varinfo", 0));
    if (varinfo > 4)
      return source_.ErrorAt(fields_[".varinfo"].line, ".varinfo is 0 to 4");
    may_have_extra_ = varinfo < 4;
    CFLOBDD_ASSIGN_OR_RETURN(variables_, Count(".nvars"));
    CFLOBDD_ASSIGN_OR_RETURN(node_count_, Count(".nnodes"));
    CFLOBDD_RETURN_IF_ERROR(source_.Check(variables_, kVariableLimit));
    return source_.Check(node_count_, kNodeLimit);
  }

  absl::Status ReadSupport() {
    CFLOBDD_ASSIGN_OR_RETURN(const Field* permids,
                             List(".permids", ".nsuppvars"));
    for (absl::string_view word : permids->words) {
      const std::optional<uint64_t> level = ParseNatural(word);
      if (!level || *level >= variables_) {
        return source_.ErrorAt(permids->line, Quote(word),
                               " is not the level of one of ", variables_,
                               " variables");
      }
      support_levels_.push_back(*level);
    }
    level_of_rank_ = support_levels_;
    std::sort(level_of_rank_.begin(), level_of_rank_.end());
    if (std::adjacent_find(level_of_rank_.begin(), level_of_rank_.end()) !=
        level_of_rank_.end()) {
      return source_.ErrorAt(permids->line, ".permids has a level twice");
    }
    return absl::OkStatus();
  }

  uint32_t terminal_rank() const { return level_of_rank_.size(); }

  bool Exists(int64_t id) const {
    return id != 0 && id > -std::ssize(nodes_) && id < std::ssize(nodes_);
  }

  // The smaller rank of two children.
  absl::StatusOr<int64_t> TopRank(int64_t then_id, int64_t else_id) const {
    if (!Exists(then_id) || !Exists(else_id)) {
      return source_.Error("node ", nodes_.size(),
                           " has a child that is not an earlier node");
    }
    return std::min(nodes_[std::abs(then_id)].rank,
                    nodes_[std::abs(else_id)].rank);
  }

  absl::Status AddNode(int64_t rank, int64_t then_id, int64_t else_id) {
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t top_rank, TopRank(then_id, else_id));
    if (rank < 0 || rank >= terminal_rank()) {
      return source_.Error("the variable of node ", nodes_.size(),
                           " is not among the ", terminal_rank(),
                           " of the support");
    }
    if (rank >= top_rank) {
      return source_.Error("the variable of node ", nodes_.size(),
                           " does not come before those of its children");
    }
    nodes_.push_back({static_cast<uint32_t>(rank),
                      static_cast<int32_t>(then_id),
                      static_cast<int32_t>(else_id)});
    return absl::OkStatus();
  }

  uint32_t Intern(Value value) {
    const auto [entry, is_new] =
        value_index_.try_emplace(value, graph_.values.size());
    if (is_new) graph_.values.push_back(value);
    return entry->second;
  }

  absl::Status AddTerminal(Value value) {
    nodes_.push_back({.rank = terminal_rank(), .value = Intern(value)});
    return absl::OkStatus();
  }

  bool NextNodeLine() {
    while (source_.NextWords(words_)) {
      if (words_[0][0] != '#') return true;
    }
    return false;
  }

  absl::Status CutShort() const {
    return source_.Error("the dump is cut short after ", nodes_.size() - 1,
                         " of its ", node_count_, " nodes");
  }

  absl::Status ReadTextNode() {
    if (!NextNodeLine() || IsAnyOf(words_[0], {".end"})) return CutShort();
    const size_t size = words_.size();
    if (size > (may_have_extra_ ? 5 : 4)) {
      return source_.Error(
          "nodes with more than two children are not supported");
    }
    int64_t then_id = 0;
    int64_t else_id = 0;
    if (size < 4 || ParseNatural(words_[0]) != nodes_.size() ||
        !absl::SimpleAtoi(words_[size - 2], &then_id) ||
        !absl::SimpleAtoi(words_[size - 1], &else_id)) {
      return source_.Error("expected node ", nodes_.size(),
                           " as `id variable then else`");
    }
    const absl::string_view variable = words_[size - 3];
    if (then_id == 0 && else_id == 0) return ReadTerminal(variable);
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t rank,
                             source_.Number(variable, "a variable"));
    return AddNode(rank, then_id, else_id);
  }

  absl::Status ReadTerminal(absl::string_view word) {
    if (IsAnyOf(word, {"t", "f"}))
      return AddTerminal(IsAnyOf(word, {"t"}) ? 1 : 0);
    if (int64_t integer = 0; absl::SimpleAtoi(word, &integer))
      return AddTerminal(integer);
    if (double real = 0; absl::SimpleAtod(word, &real))
      return AddTerminal(real);
    if (IsAnyOf(word, {"e", "b"}))
      return source_.Error("ZDDs are not supported");
    return source_.Error("expected the value of a terminal, but found ",
                         Quote(word));
  }

  absl::StatusOr<uint8_t> ReadByte() {
    // The bytes that a text-mode stream could harm, in the order of their
    // escapes.
    constexpr std::array<uint8_t, 4> kEscaped = {0x00, 0x0a, 0x0d, 0x1a};
    const absl::string_view rest = source_.rest();
    const size_t length = !rest.empty() && rest[0] == 0 ? 2 : 1;
    if (rest.size() < length) return CutShort();
    source_.Skip(length);
    const uint8_t last = rest[length - 1];
    if (length == 2 && last < kEscaped.size()) return kEscaped[last];
    if (length == 2 || std::count(kEscaped.begin(), kEscaped.end(), last) > 0) {
      return source_.Error("node ", nodes_.size(),
                           " has a byte that is not escaped properly");
    }
    return last;
  }

  // The number that goes with a code, which is 1 if none is written.
  absl::StatusOr<int64_t> ReadNumber(Code code) {
    if (code == kTerminal || code == kRelativeByOne) return 1;
    for (int64_t number = 0; number <= INT32_MAX;) {
      CFLOBDD_ASSIGN_OR_RETURN(const uint8_t byte, ReadByte());
      number = number << 7 | byte >> 1;
      if (byte % 2 == 0) return number;
    }
    return source_.Error("node ", nodes_.size(),
                         " has a number of more than 32 bits");
  }

  absl::StatusOr<int64_t> ReadChild(Code code) {
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t number, ReadNumber(code));
    return code < kRelative ? number
                            : std::max<int64_t>(std::ssize(nodes_) - number, 0);
  }

  absl::Status ReadBinaryNode() {
    CFLOBDD_ASSIGN_OR_RETURN(const uint8_t codes, ReadByte());
    const auto variable_code = static_cast<Code>(codes >> 5 & 3);
    if (variable_code == kTerminal) return AddTerminal(1);
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t number, ReadNumber(variable_code));
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t then_id,
                             ReadChild(static_cast<Code>(codes >> 3 & 3)));
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t else_id,
                             ReadChild(static_cast<Code>(codes & 3)));
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t top_rank, TopRank(then_id, else_id));
    return AddNode(variable_code == kAbsolute ? number : top_rank - number,
                   then_id, (codes & 4) != 0 ? -else_id : else_id);
  }

  absl::StatusOr<std::vector<int32_t>> ReadRoots() {
    CFLOBDD_ASSIGN_OR_RETURN(const Field* ids, List(".rootids", ".nroots"));
    if (ids->words.empty()) return source_.Error("the dump has no roots");
    std::vector<int32_t> roots;
    for (absl::string_view word : ids->words) {
      if (!absl::SimpleAtoi(word, &roots.emplace_back()) ||
          (roots.back() != 0 && !Exists(roots.back()))) {
        return source_.ErrorAt(ids->line, "root ", Quote(word),
                               " is not a node");
      }
    }
    return roots;
  }

  // CUDD writes the id 0 where its array of functions has a null pointer.
  absl::Status DropNullRoots(std::vector<int32_t>& roots,
                             std::vector<std::string>& names) {
    const uint32_t line = fields_[".rootids"].line;
    const size_t first = std::ranges::find(roots, 0) - roots.begin();
    if (first == roots.size()) return absl::OkStatus();
    const std::string name = Quote(names[first]);
    size_t kept = 0;
    for (size_t i = 0; i < roots.size(); ++i) {
      if (roots[i] != 0) std::swap(names[kept++], names[i]);
    }
    names.resize(kept);
    const size_t dropped = std::erase(roots, 0);
    if (kept == 0) return source_.ErrorAt(line, "the dump has only null roots");
    source_.WarnAt(
        line, "root ", name,
        dropped > 1 ? absl::StrCat(" and ", dropped - 1, " more are") : " is",
        " null, and skipped");
    return absl::OkStatus();
  }

  // Fills in the graph. Each signed id that the roots reach gets an entry.
  absl::Status RemoveComplements(const std::vector<int32_t>& roots) {
    const int32_t count = node_count_;
    constexpr uint32_t kUnreached = UINT32_MAX;
    std::vector<uint32_t> entries(2 * nodes_.size(), kUnreached);
    const auto entry = [&](int32_t id) -> uint32_t& {
      return entries[count + id];
    };

    for (int32_t root : roots) entry(root) = 0;
    for (int32_t id = count; id > 0; --id) {
      CheckStop();
      const Node& node = nodes_[id];
      for (const int sign : {1, -1}) {
        if (entry(sign * id) == kUnreached) continue;
        if (node.then_id != 0) {
          entry(sign * node.then_id) = entry(sign * node.else_id) = 0;
          continue;
        }
        const Value value = graph_.values[node.value];
        if (sign < 0 && value != 0 && value != 1) {
          return source_.Error("a complement edge leads to the value ",
                               value.ToString());
        }
        entry(sign * id) =
            sign > 0 ? node.value : Intern(value.IsTrue() ? 0 : 1);
      }
    }
    for (int32_t id = 1; id <= count; ++id) {
      CheckStop();
      const Node& node = nodes_[id];
      for (const int sign : {1, -1}) {
        if (node.then_id == 0 || entry(sign * id) == kUnreached) continue;
        entry(sign * id) = graph_.values.size() + graph_.nodes.size();
        graph_.nodes.push_back({level_of_rank_[node.rank],
                                entry(sign * node.else_id),
                                entry(sign * node.then_id)});
      }
    }
    for (int32_t root : roots) graph_.roots.push_back(entry(root));
    return absl::OkStatus();
  }

  // The names after a keyword. A list of the wrong length is of no use.
  const Words* Names(const std::string& keyword, size_t count) {
    const Field& field = fields_[keyword];
    if (field.words.empty()) return nullptr;
    if (field.words.size() == count) return &field.words;
    source_.WarnAt(field.line, keyword, " is ignored: it has ",
                   field.words.size(), " names, not ", count);
    return nullptr;
  }

  std::vector<std::string> RootNames(size_t count) {
    if (const Words* given = Names(".rootnames", count))
      return {given->begin(), given->end()};
    std::vector<std::string> names;
    while (names.size() < count)
      names.push_back(absl::StrCat("f", names.size()));
    return names;
  }

  // A name for each support variable, or none if x0, x1, ... by level say as
  // much.
  std::vector<std::string> SupportNames() {
    const size_t count = support_levels_.size();
    // Version 1.0 has the second keyword.
    for (const char* keyword : {".suppvarnames", ".varnames"}) {
      if (const Words* given = Names(keyword, count))
        return {given->begin(), given->end()};
    }
    const Words& ids = fields_[".ids"].words;
    if (ids.size() != count || ids == fields_[".permids"].words) return {};
    std::vector<std::string> names;
    for (absl::string_view id : ids) names.push_back(absl::StrCat("x", id));
    return names;
  }

  std::vector<std::string> VariableNames() {
    if (const Words* given = Names(".orderedvarnames", variables_))
      return {given->begin(), given->end()};
    const std::vector<std::string> support = SupportNames();
    if (support.empty()) return {};
    if (!source_.Justifies(variables_)) {
      source_.Warn(
          "there are too many unnamed variables to keep the names of the "
          "others");
      return {};
    }
    std::vector<std::string> names(variables_);
    for (size_t i = 0; i < support.size(); ++i)
      names[support_levels_[i]] = support[i];
    const HashSet<absl::string_view> taken(support.begin(), support.end());
    for (size_t level = 0; level < names.size(); ++level) {
      if (!names[level].empty()) continue;
      names[level] = absl::StrCat("x", level);
      while (taken.contains(names[level])) names[level] += '_';
    }
    return names;
  }

  Source& source_;
  Words words_;
  std::map<std::string, Field> fields_;
  bool binary_ = false;
  bool may_have_extra_ = false;
  uint64_t variables_ = 0;
  uint64_t node_count_ = 0;
  std::vector<Variable> support_levels_;  // In the header's order.
  std::vector<Variable> level_of_rank_;
  std::vector<Node> nodes_ = {Node{}};  // By id.
  HashMap<Value, uint32_t> value_index_;
  BddGraph graph_;
};

}  // namespace

absl::StatusOr<DiagramFile> ReadDddmp(Source& source) {
  return DddmpReader(source).Read();
}

}  // namespace cflobdd::internal::formats
