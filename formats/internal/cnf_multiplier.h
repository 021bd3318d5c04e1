// The line `c MUST MULTIPLY BY 8 0` of a CNF. A preprocessor such as Arjun
// removes variables, and says so how the count of its formula relates to the
// original's.

#ifndef CFLOBDD_FORMATS_INTERNAL_CNF_MULTIPLIER_H_
#define CFLOBDD_FORMATS_INTERNAL_CNF_MULTIPLIER_H_

#include <gmpxx.h>

#include <optional>

#include "formats/internal/source.h"

namespace cflobdd::internal::formats {

// The line is only a comment, so a fault in it is a warning. There is then no
// multiplier.
class CnfMultiplier {
 public:
  explicit CnfMultiplier(Source& source) : source_(source) {}

  static bool IsMultiplierLine(const Words& words);

  // Requires such a line.
  void Read(const Words& words);

  const std::optional<mpq_class>& value() const { return value_; }

 private:
  Source& source_;
  std::optional<mpq_class> value_;
  bool is_spoiled_ = false;
};

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_CNF_MULTIPLIER_H_
