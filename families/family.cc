#include "families/family.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"

namespace cflobdd {

// Each file of the catalog, such as best_cases.cc, defines one function, such
// as BestCasesFamilies. The build lists them in catalog.inc.
#define CFLOBDD_REGISTERED(function) std::vector<Family> function();
#include "families/catalog.inc"
#undef CFLOBDD_REGISTERED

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

absl::StatusOr<const Family*> FindFamily(const std::vector<Family>& families,
                                         absl::string_view name) {
  std::vector<std::string> names;
  for (const Family& family : families) {
    if (family.name == name) return &family;
    names.push_back(family.name);
  }
  return internal::UnknownName("family", name, names);
}

// The values of each parameter in turn, and last the sample numbers.
absl::StatusOr<std::vector<std::vector<double>>> ParseAxes(
    const Family& family, absl::string_view text, uint64_t& seed,
    uint64_t samples) {
  std::vector<std::string> names;
  for (const Parameter& parameter : family.parameters)
    names.push_back(parameter.name);
  if (family.is_random) names.insert(names.end(), {"sample", "seed"});
  std::vector<std::vector<double>> axes(family.parameters.size() + 1);
  size_t axis = 0;
  for (absl::string_view item : absl::StrSplit(text, ',', absl::SkipEmpty())) {
    if (const size_t equals = item.find('=');
        equals != absl::string_view::npos) {
      axis = std::find(names.begin(), names.end(), item.substr(0, equals)) -
             names.begin();
      if (axis == names.size()) {
        return internal::UnknownName(absl::StrCat(family.name, " parameter"),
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
                       internal::FormatExactly(parameter.least)));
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
  return axes;
}

}  // namespace

absl::StatusOr<Member> Member::Create(const Family& family,
                                      std::vector<double> values, uint64_t seed,
                                      uint64_t sample) {
  if (values.size() != family.parameters.size()) {
    return absl::InvalidArgumentError(absl::StrCat(
        family.name, " has ", family.parameters.size(), " parameters"));
  }
  for (size_t i = 0; i < values.size(); ++i) {
    const Parameter& p = family.parameters[i];
    if (values[i] >= p.least && values[i] <= p.most &&
        (!p.is_whole || values[i] == std::trunc(values[i])))
      continue;
    return absl::InvalidArgumentError(absl::StrCat(
        family.name, ": ", p.name, " must be a ", p.is_whole ? "whole " : "",
        "number from ", internal::FormatExactly(p.least), " to ",
        internal::FormatExactly(p.most), ", not ",
        internal::FormatExactly(values[i]), p.reason.empty() ? "" : ": ",
        p.reason));
  }
  Member member;
  member.family_ = &family;
  member.values_ = std::move(values);
  if (family.is_random) {
    member.seed_ = seed;
    member.sample_ = sample;
  }
  CFLOBDD_RETURN_IF_ERROR(member.Define().status());
  return member;
}

double Member::real(absl::string_view parameter) const {
  const std::vector<Parameter>& parameters = family_->parameters;
  const auto found =
      std::find_if(parameters.begin(), parameters.end(),
                   [&](const Parameter& p) { return p.name == parameter; });
  CFLOBDD_CHECK(found != parameters.end());
  return values_[found - parameters.begin()];
}

std::string Member::name() const {
  std::string name = family_->name;
  for (size_t i = 0; i < values_.size(); ++i) {
    absl::StrAppend(&name, i == 0 ? ":" : ",", family_->parameters[i].name, "=",
                    internal::FormatExactly(values_[i]));
  }
  if (family_->is_random)
    absl::StrAppend(&name, ",seed=", seed_, ",sample=", sample_);
  return name;
}

const std::vector<Family>& Families() {
  static const std::vector<Family>* const kFamilies = [] {
    auto* families = new std::vector<Family>;
#define CFLOBDD_REGISTERED(function) \
  for (Family & family : function()) families->push_back(std::move(family));
#include "families/catalog.inc"
#undef CFLOBDD_REGISTERED
    std::sort(families->begin(), families->end(),
              [](const Family& a, const Family& b) { return a.name < b.name; });
    return families;
  }();
  return *kFamilies;
}

absl::StatusOr<MemberRange> MemberRange::Parse(absl::string_view text,
                                               uint64_t seed,
                                               uint64_t samples) {
  return ParseAmong(Families(), text, seed, samples);
}

absl::StatusOr<MemberRange> MemberRange::ParseAmong(
    const std::vector<Family>& families, absl::string_view text, uint64_t seed,
    uint64_t samples) {
  const std::pair<absl::string_view, absl::string_view> parts =
      absl::StrSplit(text, absl::MaxSplits(':', 1));
  MemberRange range;
  CFLOBDD_ASSIGN_OR_RETURN(range.family_, FindFamily(families, parts.first));
  CFLOBDD_ASSIGN_OR_RETURN(
      range.axes_, ParseAxes(*range.family_, parts.second, seed, samples));
  range.seed_ = seed;
  for (const std::vector<double>& axis : range.axes_) {
    if ((range.size_ *= axis.size()) > kMostMembers) return TooManyMembers();
  }
  // Whether a member exists does not depend on its sample number.
  for (size_t i = 0; i < range.size_; i += range.samples())
    CFLOBDD_RETURN_IF_ERROR(range.Create(i).status());
  return range;
}

absl::StatusOr<Member> MemberRange::Create(size_t index) const {
  std::vector<double> values(axes_.size());
  for (size_t axis = axes_.size(); axis-- > 0; index /= axes_[axis].size())
    values[axis] = axes_[axis][index % axes_[axis].size()];
  const auto sample = static_cast<uint64_t>(values.back());
  values.pop_back();
  return Member::Create(*family_, std::move(values), seed_, sample);
}

absl::StatusOr<std::vector<Member>> ParseMembers(absl::string_view text,
                                                 uint64_t seed,
                                                 uint64_t samples) {
  CFLOBDD_ASSIGN_OR_RETURN(const MemberRange range,
                           MemberRange::Parse(text, seed, samples));
  std::vector<Member> members;
  members.reserve(range.size());
  for (size_t i = 0; i < range.size(); ++i) members.push_back(range[i]);
  return members;
}

}  // namespace cflobdd
