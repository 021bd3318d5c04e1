#include "families/internal/grid.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"

namespace cflobdd::internal::families {
namespace {

constexpr size_t kMostMembers = 10'000'000;

absl::Status TooManyMembers() {
  return absl::InvalidArgumentError(absl::StrCat(
      "that names more than the limit of ", kMostMembers, " functions"));
}

absl::Status AppendValues(absl::string_view text, std::vector<double>& values) {
  const std::vector<absl::string_view> stepped =
      absl::StrSplit(text, absl::MaxSplits('/', 1));
  const std::vector<absl::string_view> ends =
      absl::StrSplit(stepped[0], absl::MaxSplits("..", 1));
  double low = 0;
  double high = 0;
  double step = 1;
  if (!absl::SimpleAtod(ends.front(), &low) ||
      !absl::SimpleAtod(ends.back(), &high) || !std::isfinite(high - low) ||
      (stepped.size() > 1 &&
       (ends.size() == 1 || !absl::SimpleAtod(stepped[1], &step) ||
        !(step > 0) || std::isinf(step)))) {
    return absl::InvalidArgumentError(absl::StrCat(
        "\"", text, "\" is not a number or a range such as 7..12"));
  }
  if (low > high)
    return absl::InvalidArgumentError(
        absl::StrCat("the range ", text, " is empty"));
  const double steps = std::floor((high - low) / step + 1e-9);
  if (steps + static_cast<double>(values.size()) >= kMostMembers)
    return TooManyMembers();
  values.push_back(low);
  for (int i = 1; i <= steps; ++i) {
    // Through decimal, so that 0.1..0.3/0.1 ends with 0.3 itself.
    CFLOBDD_CHECK(absl::SimpleAtod(absl::StrFormat("%.15g", low + i * step),
                                   &values.emplace_back()));
  }
  return absl::OkStatus();
}

}  // namespace

std::string Signature::NameOf(const std::vector<double>& values, uint64_t seed,
                              uint64_t sample) const {
  std::string text = name;
  for (size_t i = 0; i < values.size(); ++i) {
    absl::StrAppend(&text, i == 0 ? ":" : ",", parameters[i].name, "=",
                    FormatExactly(values[i]));
  }
  if (is_random) absl::StrAppend(&text, ",seed=", seed, ",sample=", sample);
  return text;
}

absl::StatusOr<Axes> ParseAxes(const Signature& family, absl::string_view text,
                               uint64_t& seed, uint64_t samples) {
  text.remove_prefix(std::min(text.size(), family.name.size() + 1));
  std::vector<std::string> names;
  for (const Parameter& parameter : family.parameters)
    names.push_back(parameter.name);
  if (family.is_random) names.insert(names.end(), {"sample", "seed"});
  Axes axes(family.parameters.size() + 1);
  size_t axis = 0;
  for (absl::string_view item : absl::StrSplit(text, ',', absl::SkipEmpty())) {
    if (const size_t equals = item.find('=');
        equals != absl::string_view::npos) {
      axis = std::find(names.begin(), names.end(), item.substr(0, equals)) -
             names.begin();
      if (axis == names.size()) {
        return UnknownName(absl::StrCat(family.name, " parameter"),
                           item.substr(0, equals), names);
      }
      item.remove_prefix(equals + 1);
      if (axis == axes.size() && absl::SimpleAtoi(item, &seed)) continue;
    }
    if (axis == axes.size())
      return absl::InvalidArgumentError("seed must be one whole number");
    CFLOBDD_RETURN_IF_ERROR(AppendValues(item, axes[axis]));
  }

  for (size_t i = 0; i < family.parameters.size(); ++i) {
    const Parameter& parameter = family.parameters[i];
    if (!axes[i].empty()) continue;
    if (!parameter.default_value) {
      return absl::InvalidArgumentError(
          absl::StrCat(family.name, " needs a value for ", parameter.name,
                       ", as in ", family.name, ":", parameter.name, "=",
                       FormatExactly(parameter.least)));
    }
    axes[i] = {*parameter.default_value};
  }
  if (axes.back().empty()) {
    if (samples == 0)
      return absl::InvalidArgumentError("there must be at least one sample");
    CFLOBDD_RETURN_IF_ERROR(AppendValues(
        absl::StrCat("0..", family.is_random ? samples - 1 : 0), axes.back()));
  }
  for (double sample : axes.back()) {
    if (sample < 0 || sample >= 1e15 || sample != std::trunc(sample)) {
      return absl::InvalidArgumentError(
          "sample must be a whole number from 0 on");
    }
  }
  size_t size = 1;
  for (const std::vector<double>& values : axes) {
    if ((size *= values.size()) > kMostMembers) return TooManyMembers();
  }
  return axes;
}

size_t CountPoints(const Axes& axes) {
  size_t size = 1;
  for (const std::vector<double>& axis : axes) size *= axis.size();
  return size;
}

std::vector<double> PointAt(const Axes& axes, size_t index) {
  std::vector<double> values(axes.size());
  for (size_t axis = axes.size(); axis-- > 0; index /= axes[axis].size())
    values[axis] = axes[axis][index % axes[axis].size()];
  return values;
}

}  // namespace cflobdd::internal::families
