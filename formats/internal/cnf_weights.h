// The weights of a CNF. Four tools and competitions each have their own lines,
// and their own rule for a literal that has no line.

#ifndef CFLOBDD_FORMATS_INTERNAL_CNF_WEIGHTS_H_
#define CFLOBDD_FORMATS_INTERNAL_CNF_WEIGHTS_H_

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "base/diagram.h"
#include "formats/internal/source.h"

namespace cflobdd::internal::formats {

// "0.25", "-2.5e-1", "3/10" and the like, exactly.
std::optional<mpq_class> ParseWeight(absl::string_view word);

class CnfWeights {
 public:
  explicit CnfWeights(Source& source) : source_(source) {}

  // Whether the line gives weights.
  static bool IsWeightLine(const Words& words);
  // Requires such a line.
  absl::Status Read(const Words& words);

  // `is_2020` says that the `p` line is of the competition of 2020.
  absl::StatusOr<std::vector<Weight>> Finish(Variable variables,
                                             bool is_2020) &&;

 private:
  enum class Style {
    kNone,
    kComment,  // `c p weight -1 0.3 0`, since the competition of 2021.
    kList,     // `c weights 0.7 0.3 ...`, of miniC2D.
    kLine,     // `w -1 0.3 0` of 2020, or Cachet's `w 1 0.7`.
  };
  struct Given {
    std::optional<mpq_class> weights[2];  // If false, and if true.
    uint32_t line;
  };

  absl::Status Set(uint64_t variable, bool value, absl::string_view weight);
  absl::StatusOr<Weight> Complete(Variable variable, const Given& given,
                                  bool is_2020) const;
  bool IsCachet(bool is_2020) const {
    return style_ == Style::kLine && !is_2020 && !rules_out_cachet_;
  }

  Source& source_;
  Style style_ = Style::kNone;
  bool rules_out_cachet_ = false;
  std::map<uint64_t, Given> given_;  // By variable, counted from 1.
};

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_CNF_WEIGHTS_H_
