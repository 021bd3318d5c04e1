// The weights of a weighted count, in the form that the engines use.
//
// The two weights of a variable are divided by their sum, which makes them add
// up to 1 like probabilities. A path that skips the variable then needs no
// factor. For example, the weights 3 and 1 become 3/4 and 1/4, and the whole
// count is multiplied by 4 at the end. Weights such as 1 and -1 *cancel*: their
// sum is 0. They stay as they are, and a path that skips them counts for
// nothing.

#ifndef CFLOBDD_BASE_INTERNAL_ODDS_H_
#define CFLOBDD_BASE_INTERNAL_ODDS_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "absl/types/span.h"
#include "base/diagram.h"
#include "base/internal/engine.h"

namespace cflobdd::internal {

// Number is mpq_class, which is exact, or mpf_class, which rounds.
template <typename Number>
class Odds {
 public:
  // Stops if the weights are not valid.
  Odds(EngineBase& engine, absl::Span<const Weight> weights);

  // The share of the variable's weight that one of its values has.
  const Number& Of(Variable variable, bool value) const;
  // Whether some variable in [begin, end) was given weights; and some that
  // cancel.
  bool AnyGiven(Variable begin, Variable end) const;
  bool AnyCancels(Variable begin, Variable end) const;

  // The count of a function whose paths have this share in all.
  Number Count(const Number& share) const;

  // Adds a * b to the sum. It may stop. Fractions are in lowest terms again
  // only after Count.
  static void AddProduct(Number& sum, const Number& a, const Number& b);
  static size_t Bytes(const Number& number);

 private:
  std::vector<Variable> given_;  // Ascending, and so is the next.
  std::vector<Variable> cancelling_;
  std::vector<Number> shares_;  // Two for each given variable.
  Number half_ = 0.5;
  Number factor_ = 1;
  Variable others_;  // How many variables have the weights 1 and 1.
};

extern template class Odds<mpq_class>;
extern template class Odds<mpf_class>;

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ODDS_H_
