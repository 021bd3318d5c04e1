#include "experiments/internal/measure/describe.h"

#include "absl/strings/str_cat.h"
#include "base/internal/process_memory.h"

namespace cflobdd::internal::experiments {

Record::Size Describe(const PaperSize& size) {
  Record::Size described;
  described.set_groupings(size.groupings.get_str());
  described.set_vertices(size.vertices.get_str());
  described.set_edges(size.edges.get_str());
  return described;
}

Record::Bdd Describe(const BddSize& size) {
  constexpr size_t kMaxRuns = 4096;  // This keeps a record small.
  Record::Bdd bdd;
  bdd.set_nodes(size.widths.nodes());
  bdd.set_reduced_nodes(size.reduced_nodes);
  bdd.set_stored_bytes(size.stored_bytes);
  if (size.widths.runs().size() > kMaxRuns) return bdd;
  for (const WidthProfile::Run& run : size.widths.runs()) {
    Record::Bdd::Run& described = *bdd.add_widths();
    described.set_depths(run.depths);
    described.set_width(run.width);
  }
  return bdd;
}

Record::Cflobdd Describe(const CflobddSize& size) {
  constexpr size_t kMaxLevels = 64;  // This keeps a record small.
  Record::Cflobdd described;
  described.set_groupings(size.total.groupings.get_ui());
  described.set_vertices(size.total.vertices.get_str());
  described.set_edges(size.total.edges.get_str());
  described.set_stored_bytes(size.stored_bytes);
  described.set_shared_edges(size.shared_edges.get_str());
  if (size.levels.size() <= kMaxLevels) {
    for (const PaperSize& level : size.levels)
      *described.add_levels() = Describe(level);
  }
  return described;
}

void AddCheck(const CheckResult& result, Record& record) {
  // Protobuf would lose the new element if the list then failed to grow.
  record.mutable_checks()->Reserve(record.checks_size() + 1);
  using enum CheckResult::Outcome;
  Record::Check& check = *record.add_checks();
  check.set_name(result.name);
  check.set_result(result.outcome == kPassed   ? Record::Check::PASSED
                   : result.outcome == kFailed ? Record::Check::FAILED
                                               : Record::Check::SKIPPED);
  check.set_detail(result.detail);
  if (result.outcome == kFailed) record.set_outcome(Record::CHECK_FAILED);
}

void AddNote(const std::string& note, Record& record) {
  absl::StrAppend(record.mutable_note(), record.note().empty() ? "" : " ",
                  note);
}

absl::Status Blame(absl::string_view whose, const absl::Status& status) {
  if (status.ok() || IsLimit(status) || absl::IsCancelled(status))
    return status;
  return absl::AbortedError(absl::StrCat(whose, " failed: ", status.message()));
}

absl::Status AdmitEncoding(const Record& record) {
  return ProcessLimit::Admit(4 * record.ByteSizeLong());
}

Stopwatch::~Stopwatch() {
  Record::Timing& t = timing_;
  const double seconds = absl::ToDoubleSeconds(absl::Now() - start_);
  switch (phase_) {
    case kBddSeconds:
      t.set_bdd_seconds(t.bdd_seconds() + seconds);
      break;
    case kOrderSeconds:
      t.set_order_seconds(t.order_seconds() + seconds);
      break;
    case kConvertSeconds:
      t.set_convert_seconds(t.convert_seconds() + seconds);
      break;
    case kApplySeconds:
      t.set_apply_seconds(t.apply_seconds() + seconds);
      break;
    case kCountSeconds:
      t.set_count_seconds(t.count_seconds() + seconds);
      break;
    case kCheckSeconds:
      t.set_check_seconds(t.check_seconds() + seconds);
      break;
  }
}

}  // namespace cflobdd::internal::experiments
