#include "experiments/internal/report/data/sweeps.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::Instance;

// Each takes a row, and a damaged record could claim any number.
constexpr uint64_t kMostMissing = 20'000'000;

// A record of the request alone.
Record RequestOf(const std::string& study, const Instance& instance) {
  Record record;
  record.set_study(study);
  *record.mutable_function() = instance.function;
  *record.mutable_method() = *instance.method;
  return record;
}

}  // namespace

using ::cflobdd::internal::experiments::kGivenOrder;

void Sweeps::Add(const Record& record, uint32_t source) {
  const Record::Place& place = record.place();
  if (place.instances() == 0) {
    store_.Add(record, source);
    return;
  }
  Sweep& sweep =
      sweeps_
          .try_emplace({record.study(), place.sweep(), place.instances()},
                       place.instances())
          .first->second;
  if (record.provenance().has_outline() &&
      !std::exchange(sweep.has_outline, true)) {
    auto list = InstanceList::Of(record.provenance().outline());
    if (list.ok() && list->size() == place.instances())
      sweep.list = *std::move(list);
  }
  const Record::Function& function = record.function();
  Row* row = nullptr;
  if (record.outcome() != Record::OK && !function.file().empty() &&
      function.name() == function.file()) {
    sweep.unread[place.instance()] = record;
  } else {
    row = &store_.Add(record, source);
  }
  sweep.coverage.Add({place.instance(), place.part(), place.parts(), row},
                     record.provenance().shards());
  if (record.method().order() != kGivenOrder) return;
  if (const std::string digest = OrderDigestOf(record); !digest.empty()) {
    sweep.orders.insert(digest);
  } else if (row != nullptr) {
    sweep.without_order.push_back(row);
  }
}

absl::Status Sweeps::AddWhatIsMissing(std::vector<std::string>& warnings) {
  uint64_t lacking = 0;
  for (auto& [key, sweep] : sweeps_) {
    const auto& [study, digest, instances] = key;
    const std::string name =
        absl::StrCat("Sweep ", Shorten(digest), " of ", Shorten(study), " ");
    sweep.coverage.Seal();
    lacking += std::min(sweep.coverage.lacking(), kMostMissing + 1);
    if (lacking > kMostMissing) {
      return absl::InvalidArgumentError(absl::StrCat(
          name, sweep.coverage.Gaps(), ". A report can list at most ",
          kMostMissing, " missing instances."));
    }
    if (sweep.coverage.lacking() > 0) {
      warnings.push_back(absl::StrCat(
          name, sweep.coverage.Gaps(), ".",
          sweep.list ? ""
                     : " Its records do not say what those are, so each counts "
                       "against the nearest setting that it could belong to."));
    }
    FileUnderEachOrder(sweep);
    AddMissing(key, sweep);
  }
  files_.AddRows();
  return absl::OkStatus();
}

// In the first release, a limit could come before the given order was recorded.
// Such a row goes under each order of its sweep. Where the function did finish
// in that order, merging drops it again.
void Sweeps::FileUnderEachOrder(Sweep& sweep) {
  for (Row* row : sweep.without_order) {
    const Row original = *row;
    for (const std::string& digest : sweep.orders) {
      Labels labels = *original.labels;
      absl::StrAppend(&labels.method, " order_digest=", digest);
      absl::StrAppend(&labels.variant, " order_digest=", digest);
      Row& filed = digest == *sweep.orders.begin()
                       ? *row
                       : store_.rows().emplace_back(original);
      filed.labels = store_.Intern(std::move(labels));
    }
  }
}

void Sweeps::AddMissing(const Key& key, Sweep& sweep) {
  const auto& [study, digest, instances] = key;
  const std::deque<Coverage::Part>& parts = sweep.coverage.parts();
  auto next = parts.begin();
  const Coverage::Part* before = nullptr;
  for (uint64_t i = 0; i < instances; ++i) {
    std::vector<Coverage::Part> present;
    for (; next != parts.end() && next->instance == i; ++next) {
      if (next->row == nullptr) continue;
      present.push_back(*next);
      before = &*next;
    }
    if (!present.empty() && present[0].row->labels->file.empty()) continue;
    const auto unread = sweep.unread.find(i);
    const Record* reason =
        unread == sweep.unread.end() ? nullptr : &unread->second;
    if (sweep.list) {
      const Instance instance = (*sweep.list)[i];
      const Record request = RequestOf(study, instance);
      if (instance.is_file()) {
        const auto& outputs = instance.part->outputs();
        files_.Add(LabelsOf(request), {outputs.begin(), outputs.end()}, present,
                   reason);
      } else {
        store_.SetDetail(store_.Add(request), Outcome::kMissing, kNoRecord);
      }
    } else if (!present.empty() || reason != nullptr) {
      files_.Add(reason ? LabelsOf(*reason) : *present[0].row->labels, {},
                 present, reason);
    } else {
      AddGuess(key, i, before, next == parts.end() ? nullptr : &*next);
    }
  }
}

// Without an outline, only the neighbours can tell. The samples of a setting
// follow each other, from sample 0 on. So the instance belongs with the next
// record if that one's sample number leaves room, and else perhaps with the
// last. A wrong guess withholds a mean, and never shows a wrong one.
void Sweeps::AddGuess(const Key& key, uint64_t instance,
                      const Coverage::Part* before,
                      const Coverage::Part* after) {
  const auto has_siblings = [](const Coverage::Part* part) {
    return part && part->row &&
           (part->row->sample || part->row->labels->family == "census");
  };
  const Row* like = has_siblings(before) ? before->row : nullptr;
  if (has_siblings(after)) {
    const double earlier_siblings = after->row->sample
                                        ? *after->row->sample
                                        : after->row->Parameter("index");
    if (earlier_siblings >= after->instance - instance) like = after->row;
  }
  Record unknown;
  unknown.set_study(std::get<0>(key));
  Row& row = like ? store_.rows().emplace_back(*like) : store_.Add(unknown);
  store_.SetDetail(row, Outcome::kMissing, kNoRecord);
  store_.Rename(
      row, absl::StrCat("instance ", instance, " of sweep ", std::get<1>(key)));
}

}  // namespace cflobdd::report::internal
