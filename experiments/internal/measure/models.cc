#include "experiments/internal/measure/models.h"

#include <cmath>

#include "base/internal/macros.h"
#include "experiments/internal/measure/describe.h"

namespace cflobdd::internal {
namespace {

// Above this many variables a record has only the logarithm of the models.
constexpr Variable kMaxCountedVariables = 65536;

// These two count in whichever diagram is quickest. A manager counts over its
// padding positions too, so those are taken out again.
absl::StatusOr<mpz_class> Models(const Findings& findings, Variable variables,
                                 Variable padding) {
  if (findings.layered) return findings.layered->CountModels(variables);
  CFLOBDD_ASSIGN_OR_RETURN(const mpz_class models,
                           findings.bdd.ok() ? findings.bdd.CountModels()
                                             : findings.cflobdd.CountModels());
  return models >> padding;
}

absl::StatusOr<double> Log2Models(const Findings& findings, Variable variables,
                                  Variable padding) {
  if (findings.layered) return findings.layered->Log2Models(variables);
  CFLOBDD_ASSIGN_OR_RETURN(const double log2,
                           findings.bdd.ok() ? findings.bdd.Log2Models()
                                             : findings.cflobdd.Log2Models());
  return log2 - padding;
}

}  // namespace

absl::Status CountModels(const Workbench& bench, Findings& findings) {
  Record& record = findings.record;
  if (!record.models().empty() || record.has_log2_models())
    return absl::OkStatus();
  const Stopwatch stopwatch(record, kCountSeconds);
  const Variable variables = bench.subject().variables;
  const Variable padding = bench.positions() - variables;
  if (variables > kMaxCountedVariables) {
    CFLOBDD_ASSIGN_OR_RETURN(const double log2,
                             Log2Models(findings, variables, padding));
    std::isinf(log2) ? record.set_models("0") : record.set_log2_models(log2);
    return absl::OkStatus();
  }
  CFLOBDD_ASSIGN_OR_RETURN(const mpz_class models,
                           Models(findings, variables, padding));
  record.set_models(models.get_str());
  if (models == 0) return absl::OkStatus();
  signed long exponent = 0;  // NOLINT(google-runtime-int): GMP's type.
  const double fraction = mpz_get_d_2exp(&exponent, models.get_mpz_t());
  record.set_log2_models(std::log2(2 * fraction) +
                         static_cast<double>(exponent - 1));
  return absl::OkStatus();
}

}  // namespace cflobdd::internal
