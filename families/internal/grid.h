// The members that a text such as "tight:k=7..12" names, as plain numbers. A
// report lists them with no code of the family.

#ifndef CFLOBDD_FAMILIES_INTERNAL_GRID_H_
#define CFLOBDD_FAMILIES_INTERNAL_GRID_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "families/parameter.h"

namespace cflobdd::internal::families {

// How the members of a family are named.
struct Signature {
  // "tight:k=7", or "cnf:variables=20,density=4.26,seed=1,sample=0".
  std::string NameOf(const std::vector<double>& values, uint64_t seed,
                     uint64_t sample) const;

  const std::string& name;
  const std::vector<Parameter>& parameters;
  bool is_random;
};

// The values of each parameter in turn, and last the sample numbers.
using Axes = std::vector<std::vector<double>>;

// The part of the text before the colon.
inline absl::string_view FamilyNamedBy(absl::string_view text) {
  return text.substr(0, text.find(':'));
}

// ParseMembers in families/family.h describes the text, which may change
// `seed`.
absl::StatusOr<Axes> ParseAxes(const Signature& family, absl::string_view text,
                               uint64_t& seed, uint64_t samples);

// How many combinations there are, and the one with this index.
size_t CountPoints(const Axes& axes);
std::vector<double> PointAt(const Axes& axes, size_t index);

}  // namespace cflobdd::internal::families

#endif  // CFLOBDD_FAMILIES_INTERNAL_GRID_H_
