#include "formats/internal/cnf_weights.h"

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "absl/types/span.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::formats {
namespace {

// The most characters of a weight, and its largest exponent.
constexpr int kMostDigits = 1000;

// "0.25", "-2.5e-1" and the like, exactly.
std::optional<mpq_class> ParseDecimal(absl::string_view word) {
  const bool is_negative = absl::ConsumePrefix(&word, "-");
  if (!is_negative) absl::ConsumePrefix(&word, "+");
  int exponent = 0;
  if (const size_t e = word.find_first_of("eE"); e != word.npos) {
    if (!absl::SimpleAtoi(word.substr(e + 1), &exponent) ||
        exponent < -kMostDigits || exponent > kMostDigits)
      return std::nullopt;
    word = word.substr(0, e);
  }
  std::string digits(word);
  if (const size_t point = digits.find('.'); point != digits.npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  if (digits.empty() || !std::ranges::all_of(digits, absl::ascii_isdigit))
    return std::nullopt;
  mpq_class number(mpz_class(digits, 10)), scale;
  mpz_ui_pow_ui(scale.get_num_mpz_t(), 10, std::abs(exponent));
  if (is_negative) number = -number;
  return exponent < 0 ? mpq_class(number / scale) : mpq_class(number * scale);
}

}  // namespace

std::optional<mpq_class> ParseWeight(absl::string_view word) {
  if (word.size() > kMostDigits) return std::nullopt;
  CheckStop(16);
  const size_t slash = word.find('/');
  const std::optional<mpq_class> above = ParseDecimal(word.substr(0, slash));
  if (!above || slash == word.npos) return above;
  const std::optional<mpq_class> below = ParseDecimal(word.substr(slash + 1));
  if (!below || *below == 0) return std::nullopt;
  return mpq_class(*above / *below);
}

bool CnfWeights::IsWeightLine(const Words& words) {
  if (IsAnyOf(words[0], {"w"})) return true;
  if (words.size() < 3 || !IsAnyOf(words[0], {"c"})) return false;
  // Prose may start with "c weights" too.
  return (IsAnyOf(words[1], {"p"}) && IsAnyOf(words[2], {"weight"})) ||
         (IsAnyOf(words[1], {"weights"}) && ParseWeight(words[2]));
}

absl::Status CnfWeights::Read(const Words& words) {
  const Style style = IsAnyOf(words[0], {"w"})   ? Style::kLine
                      : IsAnyOf(words[1], {"p"}) ? Style::kComment
                                                 : Style::kList;
  if (style_ != Style::kNone && style != style_)
    return source_.Error("the weights are given in two different ways");
  style_ = style;
  if (style == Style::kList) {
    if (words.size() % 2 == 1)
      return source_.Error("`c weights` takes two for each variable");
    for (size_t i = 2; i < words.size(); ++i)
      CFLOBDD_RETURN_IF_ERROR(Set(i / 2, i % 2 == 0, words[i]));
    return absl::OkStatus();
  }
  const auto rest =
      absl::MakeSpan(words).subspan(style == Style::kLine ? 1 : 3);
  if (rest.size() != 2 && (rest.size() != 3 || rest[2] != "0"))
    return source_.Error("expected a literal and its weight");
  absl::string_view digits = rest[0];
  const bool is_negated = absl::ConsumePrefix(&digits, "-");
  if (!is_negated) absl::ConsumePrefix(&digits, "+");
  const uint64_t variable = ParseNatural(digits).value_or(0);
  if (variable == 0)
    return source_.Error("expected a literal, but found ", Quote(rest[0]));
  rules_out_cachet_ |= is_negated || rest.size() == 3;
  return Set(variable, !is_negated, rest[1]);
}

absl::Status CnfWeights::Set(uint64_t variable, bool value,
                             absl::string_view word) {
  std::optional<mpq_class> weight = ParseWeight(word);
  if (!weight) {
    return source_.Error("expected a weight such as 0.25, 1e-3 or 1/3, within ",
                         kMostDigits, " digits, but found ", Quote(word));
  }
  Given& given = given_[variable];
  if (given.weights[value] && *given.weights[value] != *weight) {
    return source_.Error("literal ", value ? "" : "-", variable,
                         " has two different weights");
  }
  given.weights[value] = std::move(weight);
  given.line = source_.line();
  return absl::OkStatus();
}

absl::StatusOr<Weight> CnfWeights::Complete(Variable variable,
                                            const Given& given,
                                            bool is_2020) const {
  const auto& [low, high] = given.weights;
  if (low && high) return Weight{variable, *low, *high};
  if (style_ == Style::kLine && is_2020)
    return Weight{variable, low.value_or(1), high.value_or(1)};
  const mpq_class& only = low ? *low : *high;
  if (IsCachet(is_2020) && only == -1) return Weight{variable, 1, 1};
  // Elsewhere the tools disagree about the other literal.
  if (only < 0 || only > 1 || (style_ == Style::kLine && !IsCachet(is_2020))) {
    return source_.ErrorAt(given.line, "the weight of literal ", low ? "" : "-",
                           variable + 1, " is needed too");
  }
  const mpq_class other = 1 - only;
  return Weight{variable, low.value_or(other), high.value_or(other)};
}

absl::StatusOr<std::vector<Weight>> CnfWeights::Finish(Variable variables,
                                                       bool is_2020) && {
  if (given_.empty())
    source_.WarnAt(1, "there are no weights, so each literal has the weight 1");
  if (!given_.empty() && given_.rbegin()->first > variables) {
    return source_.ErrorAt(given_.rbegin()->second.line,
                           "a weighted variable is beyond the ", variables,
                           " declared");
  }
  if (style_ == Style::kList && given_.size() < variables) {
    return source_.ErrorAt(given_.begin()->second.line,
                           "`c weights` takes two for each variable");
  }
  if (IsCachet(is_2020) && given_.size() < variables) {
    const uint32_t line = given_.begin()->second.line;
    if (!source_.Justifies(variables)) {
      return source_.ErrorAt(line, "more than the limit of ", kFreeEntries,
                             " variables without a `w` line");
    }
    source_.WarnAt(line,
                   "as in Cachet, a variable without a `w` line has the "
                   "weights 0.5 and 0.5");
    for (uint64_t variable = 1; variable <= variables; ++variable) {
      CheckStop();
      given_.try_emplace(variable,
                         Given{{std::nullopt, mpq_class(1, 2)}, line});
    }
  }
  std::vector<Weight> weights;
  for (const auto& [variable, given] : given_) {
    CheckStop(16);
    CFLOBDD_ASSIGN_OR_RETURN(weights.emplace_back(),
                             Complete(variable - 1, given, is_2020));
  }
  return weights;
}

}  // namespace cflobdd::internal::formats
