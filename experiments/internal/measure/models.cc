#include "experiments/internal/measure/models.h"

#include <cmath>
#include <string>
#include <vector>

#include "base/internal/macros.h"
#include "experiments/internal/measure/describe.h"

namespace cflobdd::internal::experiments {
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

absl::StatusOr<mpq_class> WeightedCount(const Workbench& bench,
                                        const Findings& findings) {
  std::vector<Weight> weights = *bench.subject().weights;
  if (!findings.order.empty()) {
    const std::vector<Variable> positions = Positions(findings.order);
    for (Weight& weight : weights) weight.variable = positions[weight.variable];
  }
  Bdd bdd = findings.bdd;
  if (!bdd.ok() && findings.layered) {
    bdd = findings.layered->ToBdd(
        BddManager(bench.positions(), {bench.budget(), bench.grammar()}));
    CFLOBDD_RETURN_IF_ERROR(bdd.status());
  }
  CFLOBDD_ASSIGN_OR_RETURN(const mpq_class count,
                           bdd.ok() ? bdd.CountWeighted(weights)
                                    : findings.cflobdd.CountWeighted(weights));
  return mpq_class(count >> (bench.positions() - bench.subject().variables));
}

// "1.25", "3.1e-4000".
std::string Rounded(const mpq_class& number) {
  char text[64];
  gmp_snprintf(text, sizeof text, "%.20Fg", mpf_class(number, 256).get_mpf_t());
  return text;
}

// Requires a positive number.
double Log2(const mpz_class& number) {
  signed long exponent = 0;  // NOLINT(google-runtime-int): GMP's type.
  const double fraction = mpz_get_d_2exp(&exponent, number.get_mpz_t());
  return std::log2(2 * fraction) + static_cast<double>(exponent - 1);
}

absl::Status RecordWeightedCount(const Workbench& bench, Findings& findings) {
  CFLOBDD_ASSIGN_OR_RETURN(mpq_class count, WeightedCount(bench, findings));
  Record& record = findings.record;
  record.set_weighted_count(Rounded(count));
  record.set_exact_weighted_count(count.get_str());
  if (!bench.subject().multiplier) return absl::OkStatus();
  count *= bench.subject().multiplier->factor;
  record.set_multiplied_weighted_count(Rounded(count));
  record.set_exact_multiplied_weighted_count(count.get_str());
  return absl::OkStatus();
}

absl::Status RecordModels(const Workbench& bench, Findings& findings) {
  Record& record = findings.record;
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
  if (models > 0) record.set_log2_models(Log2(models));
  return absl::OkStatus();
}

void RecordMultipliedModels(const mpz_class& factor, Record& record) {
  if (factor == 0) return record.set_multiplied_models("0");
  if (record.has_log2_models())
    record.set_log2_multiplied_models(record.log2_models() + Log2(factor));
  if (record.models().empty()) return;
  const mpz_class product = mpz_class(record.models()) * factor;
  record.set_multiplied_models(product.get_str());
}

}  // namespace

absl::Status CountModels(const Workbench& bench, Findings& findings) {
  Record& record = findings.record;
  if (!record.models().empty() || record.has_log2_models() ||
      bench.method().Kinds().empty())
    return absl::OkStatus();
  const Stopwatch stopwatch(record, kCountSeconds);
  if (bench.subject().weights)
    CFLOBDD_RETURN_IF_ERROR(RecordWeightedCount(bench, findings));
  CFLOBDD_RETURN_IF_ERROR(RecordModels(bench, findings));
  if (const std::optional<Multiplier>& multiplier =
          bench.subject().multiplier) {
    record.set_multiplier(multiplier->factor.get_str());
    if (!multiplier->is_for_weights)
      RecordMultipliedModels(multiplier->factor.get_num(), record);
  }
  return absl::OkStatus();
}

}  // namespace cflobdd::internal::experiments
