// What BuDDy's bdd_save writes. This is x0 & x1:
//
//   2 2        The numbers of nodes and of variables.
//   0 1        The level of each variable.
//   4 1 0 1    A node: its id, its variable, and its low and high children.
//   6 0 0 4    The last one is the root. The ids 0 and 1 are the terminals.
//
// A constant is the one line `0 0 VALUE`. Saving twice to one file gives two
// functions. bddbddb adds comments, which are lines that start with #.
//
// BuDDy's variable 2 is called x2.

#include <algorithm>
#include <utility>
#include <vector>

#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/order.h"
#include "formats/internal/dump_readers.h"

namespace cflobdd::internal::formats {
namespace {

// The graph's first entries are the values 0 and 1.
constexpr uint32_t kTerminals = 2;

class BuddyReader {
 public:
  explicit BuddyReader(Source& source) : source_(source) {}

  absl::StatusOr<DiagramFile> Read() && {
    while (NextLine()) CFLOBDD_RETURN_IF_ERROR(ReadFunction());
    if (graph_.roots.empty()) return source_.Error("there is no BDD");
    if (levels_.empty()) {
      source_.WarnAt(
          1,
          "BuDDy saves a constant without its variables, so it has none here");
    }
    DiagramFile file = {.variables = static_cast<Variable>(levels_.size())};
    if (!std::ranges::is_sorted(levels_)) {
      for (Variable variable : Positions(levels_))
        file.variable_names.push_back(absl::StrCat("x", variable));
    }
    while (file.names.size() < graph_.roots.size())
      file.names.push_back(absl::StrCat("f", file.names.size()));
    file.bdds = std::move(graph_);
    return file;
  }

 private:
  bool NextLine() {
    while (source_.NextWords(words_)) {
      if (words_[0][0] != '#') return true;
    }
    return false;
  }

  // Makes numbers of the line, which must have this many.
  absl::Status Parse(uint64_t count, absl::string_view what) {
    if (words_.size() != count) return source_.Error("expected ", what);
    numbers_.clear();
    for (absl::string_view word : words_) {
      CFLOBDD_ASSIGN_OR_RETURN(numbers_.emplace_back(),
                               source_.Number(word, what));
    }
    return absl::OkStatus();
  }

  absl::Status ReadLine(uint64_t count, absl::string_view what) {
    if (!NextLine())
      return source_.Error("the file is cut short: expected ", what);
    return Parse(count, what);
  }

  absl::Status ReadFunction() {
    if (words_.size() == 3 && words_[0] == "0" && words_[1] == "0" &&
        IsAnyOf(words_[2], {"0", "1"})) {
      graph_.roots.push_back(words_[2] == "1");
      return absl::OkStatus();
    }
    CFLOBDD_RETURN_IF_ERROR(Parse(2, "the numbers of nodes and of variables"));
    const uint64_t nodes = numbers_[0], variables = numbers_[1];
    if (nodes == 0) return source_.Error("a constant is `0 0 0` or `0 0 1`");
    CFLOBDD_RETURN_IF_ERROR(
        source_.Check(graph_.nodes.size() + nodes, kNodeLimit));
    CFLOBDD_RETURN_IF_ERROR(source_.Check(variables, kVariableLimit));
    CFLOBDD_RETURN_IF_ERROR(ReadLevels(variables));
    entries_ = {{0, 0}, {1, 1}};
    for (uint64_t i = 0; i < nodes; ++i) CFLOBDD_RETURN_IF_ERROR(ReadNode());
    graph_.roots.push_back(kTerminals + graph_.nodes.size() - 1);
    return absl::OkStatus();
  }

  absl::Status ReadLevels(uint64_t variables) {
    CFLOBDD_RETURN_IF_ERROR(ReadLine(variables, "a level for each variable"));
    Order levels;
    for (uint64_t level : numbers_)
      levels.push_back(std::min(level, variables));
    if (!ValidateOrder(levels, variables).ok())
      return source_.Error("each level must have exactly one variable");
    if (!levels_.empty() && levels != levels_)
      return source_.Error("the variables differ from those of the first BDD");
    levels_ = std::move(levels);
    return absl::OkStatus();
  }

  absl::StatusOr<uint32_t> Child(uint64_t id, Variable level) const {
    const auto found = entries_.find(id);
    if (found == entries_.end())
      return source_.Error("the child ", id, " is not an earlier node");
    const uint32_t entry = found->second;
    if (entry >= kTerminals &&
        graph_.nodes[entry - kTerminals].variable <= level)
      return source_.Error(
          "the variable does not come before those of the children");
    return entry;
  }

  absl::Status ReadNode() {
    CFLOBDD_RETURN_IF_ERROR(ReadLine(4, "a node, as `id variable low high`"));
    if (numbers_[1] >= levels_.size())
      return source_.Error("the variable is beyond the ", levels_.size(),
                           " declared");
    if (numbers_[0] > UINT32_MAX)
      return source_.Error("the id is more than 32 bits");
    const Variable level = levels_[numbers_[1]];
    CFLOBDD_ASSIGN_OR_RETURN(const uint32_t low, Child(numbers_[2], level));
    CFLOBDD_ASSIGN_OR_RETURN(const uint32_t high, Child(numbers_[3], level));
    if (!entries_.try_emplace(numbers_[0], kTerminals + graph_.nodes.size())
             .second)
      return source_.Error("the id ", numbers_[0], " is taken");
    graph_.nodes.push_back({level, low, high});
    return absl::OkStatus();
  }

  Source& source_;
  Words words_;
  std::vector<uint64_t> numbers_;
  std::vector<Variable> levels_;
  HashMap<uint64_t, uint32_t> entries_;  // In the graph, by id.
  BddGraph graph_ = {.values = {0, 1}};
};

}  // namespace

absl::StatusOr<DiagramFile> ReadBuddy(Source& source) {
  return BuddyReader(source).Read();
}

}  // namespace cflobdd::internal::formats
