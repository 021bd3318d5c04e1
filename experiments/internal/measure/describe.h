// From the libraries' results to the fields of a record.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_

#include <gmpxx.h>

#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "convert/checks.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal {

// Sets `bdd` and `bounds`.
void SetBddSize(const BddSize& size, const Decomposition& decomposition,
                Record& record);

Record::Cflobdd Describe(const CflobddSize& size);

// Sets `models` and `log2_models`, or only the logarithm unless it is
// -infinity.
void SetModels(const mpz_class& models, Record& record);
void SetLog2Models(double log2_models, Record& record);

// A failed check also sets the outcome.
void AddCheck(const CheckResult& result, Record& record);

void AddNote(const std::string& note, Record& record);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_
