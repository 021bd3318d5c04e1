#include "experiments/internal/admission.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/text.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/report/data/words.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/run/plan.h"

namespace cflobdd::internal::experiments {
namespace {

using report::internal::Identifier;

template <typename... Parts>
absl::Status Refuse(absl::string_view what, absl::string_view name,
                    const Parts&... fault) {
  return absl::InvalidArgumentError(
      absl::StrCat("the ", what, " \"", name, "\" ", fault...));
}

// Adds the name to those that are taken.
absl::Status Claim(absl::string_view what, const std::string& name,
                   std::vector<std::string>& taken) {
  if (name.empty() || std::ranges::any_of(name, [](char c) {
        return !absl::ascii_isalnum(c) && c != '_';
      }))
    return Refuse(what, name, "needs a name of letters, digits and _");
  if (std::ranges::count(taken, name) > 0)
    return Refuse(what, name, "has a name that is taken");
  taken.push_back(name);
  return absl::OkStatus();
}

// The families that there were when users could first add theirs. A later one
// gives way to a user's of the same name, so that their program keeps working.
constexpr char kFirstFamilies[] =
    "addition addition3 banded_code bv census cnf dj equality fourier "
    "generalized_hwb ghz grover hadamard hidden_weighted_bit layered lookup "
    "majority multiplexer multiplier parity popcount power product qft queens "
    "tags tight uniform w weighted_layered";

absl::Status CheckFamilies(const std::vector<Family>& families) {
  std::vector<std::string> taken = absl::StrSplit(kFirstFamilies, ' ');
  for (const Family& family : families) {
    CFLOBDD_RETURN_IF_ERROR(Claim("family", family.name, taken));
    if (!family.define) return Refuse("family", family.name, "has no `define`");
    const std::string what = family.name + " parameter";
    std::vector<std::string> parameters = {"seed", "sample"};
    for (const Parameter& p : family.parameters) {
      CFLOBDD_RETURN_IF_ERROR(Claim(what, p.name, parameters));
      const double usual = p.default_value.value_or(p.least);
      if (!(p.least <= usual && usual <= p.most))
        return Refuse(what, p.name, "needs least <= default <= most");
      if (p.is_whole && (p.least < 0 || p.most >= 0x1p32))
        return Refuse(what, p.name,
                      "is whole, and so must stay from 0 to 2^32 - 1");
    }
  }
  return absl::OkStatus();
}

// Sizes are compared by the headings that CSV files give them.
absl::Status CheckKinds(const std::vector<DiagramKind>& kinds) {
  std::vector<std::string> taken = NamesOf(Registered().topics.kinds);
  std::set<std::string> columns = {
      "study",  "function", "family", "file",   "variables",
      "seed",   "sample",   "route",  "order",  "decomposition",
      "method", "outcome",  "detail", "setting"};
  for (const ColumnGroup& group : ColumnGroups()) {
    for (const ColumnRule& rule : group.columns)
      columns.insert(Identifier(rule.name));
  }
  for (const DiagramKind& kind : kinds) {
    CFLOBDD_RETURN_IF_ERROR(Claim("kind of diagram", kind.name, taken));
    if (!kind.measure)
      return Refuse("kind of diagram", kind.name, "has no `measure`");
    for (const std::string& size : kind.sizes) {
      if (!IsUtf8(size) || std::ranges::none_of(size, absl::ascii_isalnum) ||
          std::ranges::any_of(size, absl::ascii_iscntrl))
        return Refuse("size", size, "needs a name of one line, with a letter");
      const std::string heading = Identifier(size);
      if (heading.starts_with("parameter_") || !columns.insert(heading).second)
        return Refuse("size", size, "has a name that is taken");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckTheRest(const Topic& topic) {
  std::vector<std::string> taken;
  for (const NamedSweep& sweep : topic.sweeps) {
    CFLOBDD_RETURN_IF_ERROR(Claim("sweep", sweep.name, taken));
    CFLOBDD_RETURN_IF_ERROR(
        ParseSweep(sweep.text, "the sweep " + sweep.name).status());
  }
  for (const report::Section& section : topic.sections) {
    if (!section.takes || !section.write)
      return Refuse("section", section.title, "needs `takes` and `write`");
  }
  return absl::OkStatus();
}

// Any failure of the code then gives the outcome ERROR.
void Guard(const std::string& whose,
           std::function<absl::Status(Trial&)>& code) {
  code = [whose, inner = std::move(code)](Trial& trial) {
    return Blame(whose, ResultOrStop([&] {
                   return CatchFailure([&] { return inner(trial); });
                 }));
  };
}

}  // namespace

absl::Status AdmitTopic(Topic topic) {
  CFLOBDD_RETURN_IF_ERROR(CheckFamilies(topic.families));
  CFLOBDD_RETURN_IF_ERROR(CheckKinds(topic.kinds));
  CFLOBDD_RETURN_IF_ERROR(CheckTheRest(topic));
  std::erase_if(Registered().topics.families, [&](const Family& ours) {
    return Find(topic.families, ours.name) != nullptr;
  });
  for (DiagramKind& kind : topic.kinds)
    Guard("the kind of diagram " + kind.name, kind.measure);
  for (auto& check : topic.checks) Guard("a check", check);
  std::vector<report::Section>& sections = report::internal::Sections();
  sections.insert(sections.begin(), topic.sections.begin(),
                  topic.sections.end());
  AddTopic(std::move(topic));
  return absl::OkStatus();
}

}  // namespace cflobdd::internal::experiments
