#include "experiments/internal/records/instance_list.h"

#include <algorithm>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "compat/released_families.h"

namespace cflobdd::internal::experiments {

namespace {

using families::FamilyNamedBy;
using families::ParseAxes;
using families::PointAt;

absl::StatusOr<Record::Outline::Family> ReleasedFamily(absl::string_view name) {
  for (absl::string_view entry : kReleasedFamilies) {
    const std::vector<std::string> words = absl::StrSplit(entry, ' ');
    if (words[0] != name) continue;
    Record::Outline::Family family;
    family.set_is_random(words.back() == "seed");
    for (size_t i = 1; i + family.is_random() < words.size(); ++i) {
      const std::pair<std::string, std::string> parts =
          absl::StrSplit(words[i], '=');
      Record::Parameter& parameter = *family.add_parameters();
      parameter.set_name(parts.first);
      if (double value; absl::SimpleAtod(parts.second, &value))
        parameter.set_value(value);
    }
    return family;
  }
  return absl::NotFoundError("the outline does not describe its family");
}

}  // namespace

using families::Signature;

absl::StatusOr<MemberList> MemberList::Of(const std::string& text,
                                          const Record::Outline::Family& family,
                                          uint64_t seed, uint64_t samples) {
  MemberList list;
  list.name_ = std::string(FamilyNamedBy(text));
  for (const Record::Parameter& parameter : family.parameters())
    list.parameters_.push_back(
        {.name = parameter.name(), .default_value = parameter.value()});
  list.labels_ = {family.labels().begin(), family.labels().end()};
  list.is_random_ = family.is_random();
  CFLOBDD_ASSIGN_OR_RETURN(
      list.axes_, ParseAxes({list.name_, list.parameters_, list.is_random_},
                            text, seed, samples));
  list.seed_ = seed;
  uint64_t end = 0;
  for (int i = 0;
       i < std::min(family.run_lengths_size(), family.variables_size()); ++i)
    list.variables_[end += family.run_lengths(i)] = family.variables(i);
  return list;
}

Record::Function MemberList::operator[](size_t index) const {
  std::vector<double> values = PointAt(axes_, index);
  const auto sample = static_cast<uint64_t>(values.back());
  values.pop_back();
  Record::Function function;
  function.set_name(
      Signature{name_, parameters_, is_random_}.NameOf(values, seed_, sample));
  if (const auto run = variables_.upper_bound(index); run != variables_.end())
    function.set_variables(run->second);
  function.set_family(name_);
  for (size_t i = 0; i < values.size(); ++i) {
    Record::Parameter& parameter = *function.add_parameters();
    parameter.set_name(parameters_[i].name);
    parameter.set_value(values[i]);
  }
  for (const Record::Label& label : labels_) *function.add_labels() = label;
  if (is_random_) {
    function.set_seed(seed_);
    function.set_sample(sample);
  }
  return function;
}

absl::StatusOr<InstanceList> InstanceList::Of(Record::Outline outline) {
  InstanceList list;
  list.outline_ = std::make_unique<Record::Outline>(std::move(outline));
  size_t methods = 0;
  for (const Record::Outline::Part& part : list.outline_->part()) {
    std::vector<std::shared_ptr<const MemberList>> families;
    for (int i = 0; i < part.family_size(); ++i) {
      CFLOBDD_ASSIGN_OR_RETURN(
          const Record::Outline::Family family,
          i < part.described_family_size()
              ? part.described_family(i)
              : ReleasedFamily(FamilyNamedBy(part.family(i))));
      CFLOBDD_ASSIGN_OR_RETURN(
          MemberList members,
          MemberList::Of(part.family(i), family, part.seed(), part.samples()));
      families.push_back(std::make_shared<MemberList>(std::move(members)));
    }
    if (!part.function().empty()) families.push_back(nullptr);
    for (const Record::Method& method : part.method()) {
      for (const auto& members : families) {
        list.blocks_.push_back(
            {list.size_, {&part, &method, methods}, members});
        list.size_ += members ? members->size() : part.function().size();
      }
      ++methods;
    }
  }
  return list;
}

Instance InstanceList::operator[](size_t index) const {
  CFLOBDD_CHECK(index < size_);
  const Block& block = std::partition_point(
      blocks_.begin(), blocks_.end(),
      [&](const Block& b) { return b.first_instance <= index; })[-1];
  Instance instance = block.common;
  index -= block.first_instance;
  instance.function = block.members
                          ? (*block.members)[index]
                          : instance.part->function(static_cast<int>(index));
  return instance;
}

void Fingerprint::Add(const absl::AlphaNum& text) {
  for (unsigned char byte : absl::StrCat(text.size(), ":", text))
    state_ = (state_ ^ byte) * 0x100000001b3;
}

std::string Fingerprint::ToHex() const {
  return absl::StrFormat("%016x", state_);
}

}  // namespace cflobdd::internal::experiments
