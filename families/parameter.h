#ifndef CFLOBDD_FAMILIES_PARAMETER_H_
#define CFLOBDD_FAMILIES_PARAMETER_H_

#include <optional>
#include <string>

namespace cflobdd {

// A number that chooses a member of a family.
struct Parameter {
  std::string name;
  double least;
  double most;
  std::optional<double> default_value;
  bool is_whole = true;
  // Why the range is what it is, if that is not plain.
  std::string reason;
};

}  // namespace cflobdd

#endif  // CFLOBDD_FAMILIES_PARAMETER_H_
