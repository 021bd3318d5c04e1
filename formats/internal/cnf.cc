// DIMACS CNF, with what the model counting competitions, CryptoMiniSat and
// feature modellers add to it.
//
// A `0` by itself is the empty clause, except after a `%` line, which ends the
// formula. The last clause may lack its `0` if it completes the declared
// number, among which XOR clauses count too. A third number on the `p` line is
// ignored. A literal beyond the declared variables is an error. Weights and
// shown variables give a warning unless the options ask for them.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "formats/internal/cnf_multiplier.h"
#include "formats/internal/cnf_weights.h"
#include "formats/internal/readers.h"

namespace cflobdd::internal::formats {
namespace {

bool StartsComment(absl::string_view word) {
  return absl::ascii_tolower(word[0]) == 'c';
}

class CnfReader {
 public:
  CnfReader(Source& source, const ReadOptions& options)
      : source_(source), project_(options.project), multiplier_(source) {
    if (options.weights) weights_.emplace(source);
  }

  absl::StatusOr<Gates> Read() && {
    while (source_.NextWords(words_)) CFLOBDD_RETURN_IF_ERROR(ReadLine());
    if (!netlist_) return source_.Error("there is no `p cnf` line");
    CFLOBDD_RETURN_IF_ERROR(CheckClauseCount());
    netlist_->AddOutput("formula", netlist_->And(clauses_));
    Gates input;
    CFLOBDD_ASSIGN_OR_RETURN(input.shown, Shown());
    if (weights_) {
      CFLOBDD_ASSIGN_OR_RETURN(
          input.weights,
          std::move(*weights_).Finish(netlist_->inputs(), is_2020_));
    }
    if (const std::optional<mpq_class>& factor = multiplier_.value()) {
      input.multiplier = {
          *factor, has_weights_ || *factor < 0 || factor->get_den() != 1};
    }
    NameVariables();
    input.netlist = std::move(netlist_);
    return input;
  }

 private:
  struct ShownVariable {
    uint64_t number;
    uint32_t line;
  };

  // A comment such as `c 1 Root`.
  struct Label {
    uint64_t number;
    absl::string_view name;
    bool is_one_word;
  };

  absl::Status ReadLine() {
    const absl::string_view first = words_[0];
    if (CnfWeights::IsWeightLine(words_)) return ReadWeights();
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
    if (IsAnyOf(first, {"vp"})) return ReadShown(1);
    if (!netlist_)
      return source_.Error("expected `p cnf VARIABLES CLAUSES`, but found ",
                           Quote(first));
    for (absl::string_view word : words_) {
      if (StartsComment(word)) break;
      if (absl::ascii_tolower(word[0]) == 'x') {
        if (IsInClause()) return source_.Error("an `x` must start its clause");
        is_xor_ = true;
        word.remove_prefix(1);
        if (word.empty()) continue;
      }
      CFLOBDD_RETURN_IF_ERROR(ReadLiteral(word));
    }
    return absl::OkStatus();
  }

  bool IsInClause() const { return is_xor_ || !literals_.empty(); }

  absl::Status ReadWeights() {
    const bool is_first = !std::exchange(has_weights_, true);
    if (weights_) return weights_->Read(words_);
    if (is_first)
      source_.Warn("the count is plain; --weights adds the weighted one");
    return absl::OkStatus();
  }

  // MaxSAT uses `p wcnf` too, for clauses with weights. It has no `w` lines.
  bool HasWeightLine() const {
    for (absl::string_view start : {"\nw ", "\nw\t", "\rw ", "\rw\t"}) {
      if (absl::StrContains(source_.content(), start)) return true;
    }
    return false;
  }

  absl::Status ReadProblem() {
    if (netlist_) return source_.Error("a second `p` line");
    const absl::string_view kind = words_.size() > 1 ? words_[1] : "cnf";
    is_2020_ = IsAnyOf(kind, {"wcnf", "wpcnf", "pwcnf"});
    if (is_2020_ ? !HasWeightLine() : !IsAnyOf(kind, {"cnf", "pcnf"})) {
      return source_.Error(
          "the kind ", Quote(kind), " is not supported",
          is_2020_ ? " without `w` lines: it is for MaxSAT" : "");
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
    clauses_.push_back(std::exchange(is_xor_, false) ? netlist_->Xor(literals_)
                                                     : netlist_->Or(literals_));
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
    if (IsInClause()) return source_.Error("the last clause does not end in 0");
    if (clauses_.size() > declared_clauses_) {
      source_.Warn("there are ", clauses_.size(), " clauses, not the ",
                   declared_clauses_, " declared; all are used");
    }
    return absl::OkStatus();
  }

  absl::Status ReadComment() {
    if (words_.size() < 3 || !IsAnyOf(words_[0], {"c"}))
      return absl::OkStatus();
    if (CnfMultiplier::IsMultiplierLine(words_)) multiplier_.Read(words_);
    // Prose may start with "c ind" too.
    if (IsAnyOf(words_[1], {"ind"}) && ParseNatural(words_[2]))
      return ReadShown(2);
    if (IsAnyOf(words_[1], {"p"}) && IsAnyOf(words_[2], {"show"}))
      return ReadShown(3);
    // Some tools mark a variable of their own with a `$`.
    if (const auto number = ParseNatural(absl::StripSuffix(words_[1], "$"))) {
      const absl::string_view name(
          words_[2].data(),
          words_.back().data() + words_.back().size() - words_[2].data());
      labels_.push_back({*number, name, words_.size() == 3});
    }
    return absl::OkStatus();
  }

  // Prose such as `c 3 clauses` looks like a label too. So labels count only as
  // a list: one for every variable, or a run of single words numbered 1, 2, ...
  void NameVariables() {
    const Variable variables = netlist_->inputs();
    std::erase_if(labels_, [&](const Label& label) {
      return label.number == 0 || label.number > variables;
    });
    absl::Span<const Label> list;
    for (size_t first = 0, end = 0; first < labels_.size();
         first = std::max(end, first + 1)) {
      for (end = first;
           end < labels_.size() && labels_[end].number == end - first + 1;)
        ++end;
      if (end - first > list.size()) list = {&labels_[first], end - first};
    }
    if (list.size() < variables && LabelsEveryVariableOnce()) list = labels_;
    if (list.size() < variables &&
        (list.size() < 2 || !std::ranges::all_of(list, &Label::is_one_word)))
      return;
    for (const Label& label : list)
      netlist_->SetInputName(label.number - 1, std::string(label.name));
  }

  bool LabelsEveryVariableOnce() const {
    if (labels_.size() != netlist_->inputs()) return false;
    std::vector<bool> is_labelled(labels_.size());
    for (const Label& label : labels_) is_labelled[label.number - 1] = true;
    return std::ranges::count(is_labelled, false) == 0;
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
      source_.WarnAt(1,
                     "there is no `c p show`, `c ind` or `vp` line, so every "
                     "variable is shown");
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
  CnfMultiplier multiplier_;
  Words words_;
  std::optional<Netlist> netlist_;  // From the `p` line on.
  uint64_t declared_clauses_ = 0;
  std::vector<Signal> clauses_;
  std::vector<Signal> literals_;  // Of the clause being read.
  std::vector<ShownVariable> shown_;
  std::vector<Label> labels_;
  std::optional<CnfWeights> weights_;  // If they are wanted.
  bool is_2020_ =
      false;  // Whether the `p` line is that competition's, for weights.
  bool is_xor_ = false;  // Whether the clause being read is.
  bool has_shown_ = false;
  bool has_weights_ = false;
  bool ended_ = false;
  bool warned_of_tail_ = false;
};

}  // namespace

absl::StatusOr<Gates> ReadCnf(Source& source, const ReadOptions& options) {
  return CnfReader(source, options).Read();
}

}  // namespace cflobdd::internal::formats
