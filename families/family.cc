#include "families/family.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"
#include "families/internal/grid.h"

namespace cflobdd {

// Each file of the catalog, such as best_cases.cc, defines one function, such
// as BestCasesFamilies. The build lists them in catalog.inc.
#define CFLOBDD_REGISTERED(function) std::vector<Family> function();
#include "families/catalog.inc"
#undef CFLOBDD_REGISTERED

namespace {

absl::StatusOr<const Family*> FindFamily(const std::vector<Family>& families,
                                         absl::string_view name) {
  std::vector<std::string> names;
  for (const Family& family : families) {
    if (family.name == name) return &family;
    names.push_back(family.name);
  }
  return internal::UnknownName("family", name, names);
}

internal::families::Signature SignatureOf(const Family& family) {
  return {family.name, family.parameters, family.is_random};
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
  if (found == parameters.end()) {
    throw std::invalid_argument(
        absl::StrCat(family_->name, " has no parameter \"", parameter, "\""));
  }
  return values_[found - parameters.begin()];
}

std::string Member::name() const {
  return SignatureOf(*family_).NameOf(values_, seed_, sample_);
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
  MemberRange range;
  CFLOBDD_ASSIGN_OR_RETURN(
      range.family_,
      FindFamily(families, internal::families::FamilyNamedBy(text)));
  CFLOBDD_ASSIGN_OR_RETURN(
      range.axes_, internal::families::ParseAxes(SignatureOf(*range.family_),
                                                 text, seed, samples));
  range.seed_ = seed;
  range.size_ = internal::families::CountPoints(range.axes_);
  // Whether a member exists does not depend on its sample number.
  for (size_t i = 0; i < range.size_; i += range.samples())
    CFLOBDD_RETURN_IF_ERROR(range.Create(i).status());
  return range;
}

absl::StatusOr<Member> MemberRange::Create(size_t index) const {
  std::vector<double> values = internal::families::PointAt(axes_, index);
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
