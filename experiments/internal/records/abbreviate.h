#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_ABBREVIATE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_ABBREVIATE_H_

#include <cstddef>
#include <string>

#include "absl/strings/string_view.h"

namespace cflobdd::internal::experiments {

// A count in decimal, as it is if it has at most `width` digits, and otherwise
// rounded to three digits like "1.15e18", or to fewer if those do not fit. The
// result is wider than `width` only if one digit and the exponent are.
std::string Abbreviate(absl::string_view decimal, size_t width);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_ABBREVIATE_H_
