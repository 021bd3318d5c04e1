#include "experiments/topics/reach/paragraph.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/records/columns.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/run/remarks.h"

namespace cflobdd::internal::experiments {
namespace {

std::vector<std::string> SizesOf(uint64_t nodes,
                                 const Record::Cflobdd& cflobdd) {
  std::vector<std::string> sizes;
  if (nodes > 0) sizes.push_back(absl::StrCat(nodes, " reduced BDD nodes"));
  if (cflobdd.groupings() > 0) {
    sizes.push_back(absl::StrCat(cflobdd.groupings(), " groupings"));
    sizes.push_back(cflobdd.edges() + " edges");
  }
  return sizes;
}

// The file, and what tells this method from the others of a run.
std::string HeadingOf(const Record& record) {
  const Record::Method& method = record.method();
  std::string heading = record.function().name();
  if (method.order() != kFileOrder)
    absl::StrAppend(&heading, ", order=", method.order());
  if (method.decomposition() != "balanced")
    absl::StrAppend(&heading, ", decomposition=", method.decomposition());
  return heading;
}

std::string SizeLines(const Record& record) {
  std::vector<std::string> sizes =
      SizesOf(record.bdd().reduced_nodes(), record.cflobdd());
  ForEachFurtherSize(record,
                     [&](absl::string_view name, const std::string& size) {
                       sizes.push_back(absl::StrCat(size, " ", name));
                     });
  std::string lines;
  if (!sizes.empty())
    lines = Remark("final set: " + absl::StrJoin(sizes, ", "));
  if (!record.reach().has_largest()) return lines;
  const Record::Reach::Set& set = record.reach().largest();
  return lines +
         Remark(absl::StrCat(
             record.reach().largest_is_exact() ? "largest set"
                                               : "largest set seen",
             " in the search's order, at depth ", set.depth(), ": ",
             absl::StrJoin(SizesOf(set.reduced_nodes(), set.cflobdd()), ", ")));
}

}  // namespace

std::string ReachParagraph(const Record& record) {
  if (!record.method().reach()) return "";
  std::string text = Wrap(Plain(HeadingOf(record)));
  const Record::Reach& found =
      record.has_reach() ? record.reach() : record.reach_so_far();
  if (record.has_reach()) {
    text += Remark(
        absl::StrCat("latches: ", record.function().variables(),
                     ", states: ", found.states(), ", depth: ", found.depth(),
                     ", time: ", Seconds(record.timing().total_seconds())));
  } else if (record.has_reach_so_far()) {
    text += Remark(absl::StrCat("NOT FINISHED: at least ", found.states(),
                                " states, and a depth of at least ",
                                found.depth()));
  }
  for (const Record::Reach::Bad& bad : found.bad()) {
    text += Remark(absl::StrCat(
        "bad state ", bad.name(), ": ",
        bad.reached() ? absl::StrCat("reached at depth ", bad.depth())
                      : "never reached"));
  }
  if (record.has_reach() && found.bad().empty())
    text += Remark("no bad state was checked; --outputs can name some");
  text += SizeLines(record);
  return text + LimitAndNote(record);
}

}  // namespace cflobdd::internal::experiments
