// Numbers and names as a report's sentences and tables show them.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WORDS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WORDS_H_

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "experiments/internal/report/data/statistics.h"

namespace cflobdd::report::internal {

// What stands for a number that is not known.
inline constexpr char kDash[] = "–";

// With two places: "2.00".
std::string FormatExponent(double exponent);
// The same, rounded up.
std::string FormatMargin(double margin);
// "12.5%".
std::string Percent(double share);
// "1 record", "2 records".
std::string Plural(uint64_t count, absl::string_view noun);
// "a, b and c". A long list ends with "and 7 more".
std::string Enumerate(const std::vector<std::string>& items);
// `text` with its middle left out, if it has more characters than this.
std::string Shorten(absl::string_view text, size_t characters = 60);
// The order in which people count, so that c17 comes before c1355.
bool NaturallyLess(absl::string_view a, absl::string_view b);
// Lower-case letters, digits and underscores: "mean |B|" is "mean_nodes".
std::string Identifier(absl::string_view text);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WORDS_H_
