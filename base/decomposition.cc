#include "base/decomposition.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"

namespace cflobdd {
namespace {

constexpr uint64_t kMaxSpan = uint64_t{1} << 31;
constexpr size_t kMaxShapes = 65535;

absl::Status TooDeep() {
  return absl::InvalidArgumentError(absl::StrCat(
      "the decomposition is deeper than the limit of ", kMaxLevel, " levels"));
}

Variable Half(Variable n) { return n - n / 2; }
Variable One(Variable /*n*/) { return 1; }

// Collects shapes, so that equal ones get one id.
class ShapeList {
 public:
  absl::StatusOr<ShapeId> Join(ShapeId a, ShapeId b) {
    if (auto known = ids_.find({a, b}); known != ids_.end())
      return known->second;
    const Shape first = shapes_[static_cast<size_t>(a)];
    const Shape second = shapes_[static_cast<size_t>(b)];
    const int level = 1 + std::max(first.level, second.level);
    if (level > kMaxLevel) return TooDeep();
    if (uint64_t{first.variables} + second.variables > kMaxSpan) {
      return absl::InvalidArgumentError(
          "the decomposition spans more than the limit of 2^31 variables");
    }
    if (shapes_.size() == kMaxShapes) {
      return absl::InvalidArgumentError(
          absl::StrCat("the decomposition has more than the limit of ",
                       kMaxShapes, " shapes"));
    }
    shapes_.push_back({first.variables + second.variables, level, a, b});
    return ids_[{a, b}] = static_cast<ShapeId>(shapes_.size() - 1);
  }

  // The shape of n variables, whose A-part has a_part(n) of them.
  absl::StatusOr<ShapeId> Split(Variable n, Variable (*a_part)(Variable),
                                int depth = 0) {
    if (n == 1) return kLeafShape;
    if (auto known = by_size_.find(n); known != by_size_.end())
      return known->second;
    if (depth >= kMaxLevel) return TooDeep();
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId a, Split(a_part(n), a_part, depth + 1));
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId b,
                             Split(n - a_part(n), a_part, depth + 1));
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId shape, Join(a, b));
    return by_size_[n] = shape;
  }

  // Halves n variables `halvings` times, and makes each piece linear.
  absl::StatusOr<ShapeId> Halve(Variable n, int halvings) {
    if (n == 1 || halvings == 0) return Split(n, One);
    if (auto known = halved_.find({n, halvings}); known != halved_.end())
      return known->second;
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId a, Halve(n / 2, halvings - 1));
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId b, Halve(n - n / 2, halvings - 1));
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId shape, Join(a, b));
    return halved_[{n, halvings}] = shape;
  }

  // A left comb, whose teeth are linear and have 1, 1, 2, 3, ... variables. The
  // last has what is left.
  absl::Status Staircase(Variable n) {
    ShapeId comb = kLeafShape;
    for (Variable tooth = 1, left = n - 1; left > 0; ++tooth) {
      const Variable length = std::min(tooth, left);
      CFLOBDD_ASSIGN_OR_RETURN(const ShapeId b, Split(length, One));
      CFLOBDD_ASSIGN_OR_RETURN(comb, Join(comb, b));
      left -= length;
    }
    return absl::OkStatus();
  }

  std::vector<Shape> Take() && { return std::move(shapes_); }

 private:
  std::vector<Shape> shapes_ = {Shape{}};
  std::map<std::pair<ShapeId, ShapeId>, ShapeId> ids_;
  std::map<Variable, ShapeId> by_size_;
  std::map<std::pair<Variable, int>, ShapeId> halved_;
};

// Spans of 3^k variables alternate with their B-parts, of 2 * 3^(k-1).
Variable ThirdOrHalf(Variable n) { return n % 2 == 1 ? n / 3 : n / 2; }

Variable FibonacciBelow(Variable n) {
  uint64_t lower = 1;
  for (uint64_t upper = 2; upper < n;) upper += std::exchange(lower, upper);
  return static_cast<Variable>(lower);
}

Variable FourOrHalf(Variable n) { return n > 4 ? 4 : n / 2; }

struct NamedGrammar {
  const char* name;
  Variable (*a_part)(Variable);
  Variable padding_base;  // Pads to a power of this, or not at all if it is 0.
  Variable multiple = 1;  // Pads to a multiple of this.
};

constexpr NamedGrammar kNamedGrammars[] = {
    {"balanced", Half, 2},
    {"unpadded", Half, 0},
    {"fibonacci", FibonacciBelow, 0},
    {"linear", One, 0},
    {"ternary", ThirdOrHalf, 3},
    {"chain4", FourOrHalf, 0, 4},
};

constexpr char kStaircase[] = "staircase";

// The D of the names left2 to left31, and 0 for any other name.
int LeftDepthOf(absl::string_view name) {
  for (int depth = 2; depth <= 31; ++depth) {
    if (name == absl::StrCat("left", depth)) return depth;
  }
  return 0;
}

class GrammarParser {
 public:
  explicit GrammarParser(absl::string_view source) : source_(source) {}

  absl::StatusOr<std::vector<Shape>> Parse(absl::string_view text) && {
    std::string top;
    int line = 0;
    for (absl::string_view content : absl::StrSplit(text, '\n')) {
      const std::vector<std::string> words =
          Words(content.substr(0, content.find('#')));
      ++line;
      if (words.empty()) continue;
      if (words.size() < 3 || words[1] != "->" || words[0] == "x") {
        return Error(line, "expected a rule such as `PAIR -> x x`");
      }
      if (!rules_.emplace(words[0], Rule{line, words}).second) {
        return Error(line, absl::StrCat("a second rule for ", words[0]));
      }
      if (top.empty()) top = words[0];
    }
    if (top.empty()) return Error(1, "there is no rule");
    CFLOBDD_RETURN_IF_ERROR(Expand(rules_[top], 0).status());
    for (const auto& [name, rule] : rules_) {
      if (rule.state != Rule::kDone) {
        return Error(
            rule.line,
            absl::StrCat(name, " is not used: the first rule is the top"));
      }
    }
    return std::move(shapes_).Take();
  }

 private:
  struct Rule {
    int line = 0;
    std::vector<std::string> words;
    size_t next = 2;
    enum { kNew, kOpen, kDone } state = kNew;
    ShapeId shape = kLeafShape;
  };

  static std::vector<std::string> Words(absl::string_view line) {
    std::string spaced;
    for (char c : line) {
      const bool alone = c == '(' || c == ')';
      spaced += alone ? std::string{' ', c, ' '} : std::string{c};
    }
    return absl::StrSplit(spaced, absl::ByAnyChar(" \t\r"), absl::SkipEmpty());
  }

  absl::Status Error(int line, absl::string_view cause) const {
    return absl::InvalidArgumentError(
        absl::StrCat(source_, ":", line, ": ", cause));
  }

  absl::StatusOr<ShapeId> Expand(Rule& rule, int depth) {
    if (rule.state == Rule::kDone) return rule.shape;
    if (rule.state == Rule::kOpen) {
      return Error(rule.line, absl::StrCat(rule.words[0], " contains itself"));
    }
    rule.state = Rule::kOpen;
    // `TOP -> x` is the decomposition of one variable.
    const bool is_leaf = rule.words.size() == 3 && rule.words[2] == "x";
    CFLOBDD_ASSIGN_OR_RETURN(rule.shape,
                             is_leaf ? Part(rule, depth) : Pair(rule, depth));
    if (rule.next != rule.words.size())
      return Error(rule.line, "a rule has two parts");
    rule.state = Rule::kDone;
    return rule.shape;
  }

  absl::StatusOr<ShapeId> Pair(Rule& rule, int depth) {
    if (depth >= kMaxLevel) return Error(rule.line, TooDeep().message());
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId a, Part(rule, depth + 1));
    CFLOBDD_ASSIGN_OR_RETURN(ShapeId b, Part(rule, depth + 1));
    absl::StatusOr<ShapeId> shape = shapes_.Join(a, b);
    return shape.ok() ? shape : Error(rule.line, shape.status().message());
  }

  absl::StatusOr<ShapeId> Part(Rule& rule, int depth) {
    if (rule.next == rule.words.size())
      return Error(rule.line, "a rule has two parts");
    const std::string& word = rule.words[rule.next++];
    if (word == "x") return kLeafShape;
    if (word == "(") {
      CFLOBDD_ASSIGN_OR_RETURN(ShapeId pair, Pair(rule, depth));
      if (rule.next == rule.words.size() || rule.words[rule.next++] != ")") {
        return Error(rule.line, "expected `)` after two parts");
      }
      return pair;
    }
    const auto named = rules_.find(word);
    if (named == rules_.end())
      return Error(rule.line, absl::StrCat("there is no rule for ", word));
    return Expand(named->second, depth);
  }

  absl::string_view source_;
  std::map<std::string, Rule> rules_;
  ShapeList shapes_;
};

}  // namespace

std::string Decomposition::ToGrammarText() const {
  if (top() == kLeafShape) return "S0 -> x\n";
  const auto name = [](ShapeId id) {
    return id == kLeafShape ? "x" : absl::StrCat("S", static_cast<int>(id));
  };
  std::string text;
  for (size_t i = shapes_.size() - 1; i > 0; --i) {
    absl::StrAppend(&text, "S", i, " -> ", name(shapes_[i].a), " ",
                    name(shapes_[i].b), "\n");
  }
  return text;
}

std::vector<std::string> Grammar::Names() {
  std::vector<std::string> names;
  for (const NamedGrammar& named : kNamedGrammars)
    names.emplace_back(named.name);
  names.insert(names.end(), {"left2", kStaircase});
  return names;
}

absl::StatusOr<Grammar> Grammar::Named(absl::string_view name) {
  const std::vector<std::string> names = Names();
  if (std::find(names.begin(), names.end(), name) == names.end() &&
      LeftDepthOf(name) == 0) {
    return internal::UnknownName("decomposition", name, names);
  }
  Grammar grammar;
  grammar.name_ = std::string(name);
  return grammar;
}

absl::StatusOr<Grammar> Grammar::Parse(absl::string_view text,
                                       absl::string_view source) {
  Grammar grammar;
  grammar.name_ = "custom";
  CFLOBDD_ASSIGN_OR_RETURN(grammar.custom_.shapes_,
                           GrammarParser(source).Parse(text));
  return grammar;
}

absl::StatusOr<Decomposition> Grammar::Over(uint64_t variables) const {
  if (variables > kMaxVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat(variables, " variables are more than the limit of 2^30"));
  }
  for (const NamedGrammar& named : kNamedGrammars) {
    if (name_ != named.name) continue;
    Variable span =
        named.padding_base == 0 ? std::max<Variable>(variables, 1) : 1;
    while (span < variables) span *= named.padding_base;
    while (span % named.multiple != 0) ++span;
    ShapeList shapes;
    CFLOBDD_RETURN_IF_ERROR(shapes.Split(span, named.a_part).status());
    return Decomposition(std::move(shapes).Take(), name_);
  }
  if (const int depth = LeftDepthOf(name_); depth > 0) {
    ShapeList shapes;
    CFLOBDD_RETURN_IF_ERROR(
        shapes.Halve(std::max<Variable>(variables, 1), depth - 1).status());
    return Decomposition(std::move(shapes).Take(), name_);
  }
  if (name_ == kStaircase) {
    ShapeList shapes;
    CFLOBDD_RETURN_IF_ERROR(shapes.Staircase(std::max<Variable>(variables, 1)));
    return Decomposition(std::move(shapes).Take(), name_);
  }
  if (variables > custom_.variables()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the grammar spans ", custom_.variables(),
                     " variables, but the function has ", variables));
  }
  return custom_;
}

}  // namespace cflobdd
