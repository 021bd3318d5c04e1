// DIMACS CNF, with the comment lines of the model counting competitions.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "formats/internal/readers.h"

namespace cflobdd::internal {
namespace {

bool StartsComment(absl::string_view word) {
  return absl::ascii_tolower(word[0]) == 'c';
}

class CnfReader {
 public:
  CnfReader(Source& source, bool project)
      : source_(source), project_(project) {}

  absl::StatusOr<Input> Read() && {
    while (source_.NextWords(words_)) CFLOBDD_RETURN_IF_ERROR(ReadLine());
    if (!netlist_) return source_.Error("there is no `p cnf` line");
    CFLOBDD_RETURN_IF_ERROR(CheckClauseCount());
    netlist_->AddOutput("formula", netlist_->And(clauses_));
    Input input;
    CFLOBDD_ASSIGN_OR_RETURN(input.shown, Shown());
    input.content = *std::move(netlist_);
    return input;
  }

 private:
  struct ShownVariable {
    uint64_t number;
    uint32_t line;
  };

  absl::Status ReadLine() {
    const absl::string_view first = words_[0];
    if (StartsComment(first)) return ReadComment();
    if (ended_) {
      if (first != "0" && !std::exchange(warned_of_tail_, true)) {
        source_.Warn("what follows the `%` line is not part of the formula");
      }
      return absl::OkStatus();
    }
    if (first[0] == '%') {
      ended_ = true;
      return absl::OkStatus();
    }
    if (IsAnyOf(first, {"p"})) return ReadProblem();
    if (IsAnyOf(first, {"a", "e", "r"}))
      return source_.Error("quantifier lines are not supported");
    if (absl::ascii_tolower(first[0]) == 'x')
      return source_.Error("XOR clauses (`x` lines) are not supported");
    if (!netlist_)
      return source_.Error("expected `p cnf VARIABLES CLAUSES`, but found ",
                           Quote(first));
    for (absl::string_view word : words_) {
      if (StartsComment(word)) break;
      CFLOBDD_RETURN_IF_ERROR(ReadLiteral(word));
    }
    return absl::OkStatus();
  }

  absl::Status ReadProblem() {
    if (netlist_) return source_.Error("a second `p` line");
    if (words_.size() > 1 && !IsAnyOf(words_[1], {"cnf"})) {
      return source_.Error("only `p cnf` is supported, not the kind ",
                           Quote(words_[1]));
    }
    if (words_.size() >= 2)
      words_.erase(
          std::find_if(words_.begin() + 2, words_.end(), StartsComment),
          words_.end());
    if (words_.size() != 4 &&
        (words_.size() != 5 || !ParseNatural(words_[4]))) {
      return source_.Error("expected `p cnf VARIABLES CLAUSES`");
    }
    CFLOBDD_ASSIGN_OR_RETURN(
        const uint64_t variables,
        source_.Number(words_[2], "the number of variables"));
    CFLOBDD_ASSIGN_OR_RETURN(
        declared_clauses_, source_.Number(words_[3], "the number of clauses"));
    CFLOBDD_RETURN_IF_ERROR(source_.Check(variables, kInputLimit));
    netlist_.emplace(variables, /*first_number=*/1);
    return source_.Check(declared_clauses_, kGateLimit);
  }

  absl::Status ReadLiteral(absl::string_view word) {
    absl::string_view digits = word;
    const bool negated = absl::ConsumePrefix(&digits, "-");
    if (!negated) absl::ConsumePrefix(&digits, "+");
    const std::optional<uint64_t> number = ParseNatural(digits);
    if (!number || (negated && *number == 0)) {
      return source_.Error("expected a literal, but found ", Quote(word));
    }
    if (*number == 0) return EndClause();
    if (*number > netlist_->inputs()) {
      return source_.Error("literal ", Quote(word), " is beyond the ",
                           netlist_->inputs(), " declared variables");
    }
    literals_.push_back(netlist_->input(*number - 1).NegatedIf(negated));
    return absl::OkStatus();
  }

  absl::Status EndClause() {
    clauses_.push_back(netlist_->Or(literals_));
    literals_.clear();
    return source_.Check(clauses_.size(), kGateLimit);
  }

  absl::Status CheckClauseCount() {
    if (!literals_.empty() && clauses_.size() + 1 == declared_clauses_)
      return EndClause();
    if (clauses_.size() < declared_clauses_) {
      return source_.Error("the file may be cut short: it has ",
                           clauses_.size(), " of the ", declared_clauses_,
                           " declared clauses");
    }
    if (!literals_.empty())
      return source_.Error("the last clause does not end in 0");
    if (clauses_.size() > declared_clauses_) {
      source_.Warn("there are ", clauses_.size(), " clauses, not the ",
                   declared_clauses_, " declared; all are used");
    }
    return absl::OkStatus();
  }

  absl::Status ReadComment() {
    if (words_.size() < 3 || !IsAnyOf(words_[0], {"c"}))
      return absl::OkStatus();
    // Prose may start with "c ind" too.
    if (IsAnyOf(words_[1], {"ind"}) && ParseNatural(words_[2]))
      return ReadShown(2);
    if (!IsAnyOf(words_[1], {"p"})) return absl::OkStatus();
    if (IsAnyOf(words_[2], {"show"})) return ReadShown(3);
    if (IsAnyOf(words_[2], {"weight"}) && !std::exchange(has_weights_, true)) {
      source_.Warn("weights are ignored, so the count is plain");
    }
    return absl::OkStatus();
  }

  // Reads the variables from this word on.
  absl::Status ReadShown(size_t first) {
    if (!std::exchange(has_shown_, true) && !project_) {
      source_.Warn(
          "the count is plain, over all variables; --project counts over the "
          "shown ones");
    }
    for (size_t i = first; project_ && i < words_.size(); ++i) {
      CFLOBDD_ASSIGN_OR_RETURN(const uint64_t number,
                               source_.Number(words_[i], "a variable to show"));
      if (number != 0) shown_.push_back({number, source_.line()});
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::optional<std::vector<Variable>>> Shown() {
    if (!project_) return std::nullopt;
    if (!has_shown_) {
      source_.WarnAt(
          1,
          "there is no `c p show` or `c ind` line, so every variable is shown");
      return std::nullopt;
    }
    std::vector<Variable> variables;
    for (const auto [number, line] : shown_) {
      if (number > netlist_->inputs()) {
        return source_.ErrorAt(line, "a shown variable is beyond the ",
                               netlist_->inputs(), " declared");
      }
      variables.push_back(number - 1);
    }
    std::sort(variables.begin(), variables.end());
    variables.erase(std::unique(variables.begin(), variables.end()),
                    variables.end());
    return variables;
  }

  Source& source_;
  const bool project_;
  Words words_;
  std::optional<Netlist> netlist_;  // From the `p` line on.
  uint64_t declared_clauses_ = 0;
  std::vector<Signal> clauses_;
  std::vector<Signal> literals_;  // Of the clause being read.
  std::vector<ShownVariable> shown_;
  bool has_shown_ = false;
  bool has_weights_ = false;
  bool ended_ = false;
  bool warned_of_tail_ = false;
};

}  // namespace

absl::StatusOr<Input> ReadCnf(Source& source, bool project) {
  return CnfReader(source, project).Read();
}

}  // namespace cflobdd::internal
