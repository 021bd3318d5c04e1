#ifndef CFLOBDD_CONVERT_CHECK_RESULT_H_
#define CFLOBDD_CONVERT_CHECK_RESULT_H_

#include <string>

namespace cflobdd {

struct CheckResult {
  enum class Outcome { kPassed, kFailed, kSkipped };

  std::string name;
  Outcome outcome = Outcome::kSkipped;
  // The counterexample, or why the check was skipped. Empty after a pass.
  std::string detail;
};

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_CHECK_RESULT_H_
