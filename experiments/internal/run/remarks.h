// Pieces of what is shown of a record on the screen.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_REMARKS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_REMARKS_H_

#include <string>

#include "absl/strings/string_view.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// On one line, and in valid UTF-8.
std::string Plain(absl::string_view text);

// Up to three digits, in at most `width` characters.
std::string Fitted(double value, size_t width);

// "12ms", "3.50s".
std::string Seconds(double seconds);

// Indented lines.
std::string Remark(absl::string_view text);
std::string LimitAndNote(const Record& record);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_REMARKS_H_
