#include "experiments/internal/measure/describe.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "convert/bounds.h"

namespace cflobdd::internal {
namespace {

// These keep a record small.
constexpr size_t kMaxRuns = 4096;
constexpr size_t kMaxLevels = 64;

void SetSize(const PaperSize& size, Record::Size& described) {
  described.set_groupings(size.groupings.get_str());
  described.set_vertices(size.vertices.get_str());
  described.set_edges(size.edges.get_str());
}

}  // namespace

void SetBddSize(const BddSize& size, const Decomposition& decomposition,
                Record& record) {
  Record::Bdd& bdd = *record.mutable_bdd();
  bdd.set_nodes(size.widths.nodes());
  bdd.set_reduced_nodes(size.reduced_nodes);
  bdd.set_stored_bytes(size.stored_bytes);
  if (size.widths.runs().size() <= kMaxRuns) {
    for (const WidthProfile::Run& run : size.widths.runs()) {
      Record::Bdd::Run& described = *bdd.add_widths();
      described.set_depths(run.depths);
      described.set_width(run.width);
    }
  }
  SetSize(SizeBounds(size.widths, decomposition), *record.mutable_bounds());
}

Record::Cflobdd Describe(const CflobddSize& size) {
  Record::Cflobdd described;
  described.set_groupings(size.total.groupings.get_ui());
  described.set_vertices(size.total.vertices.get_str());
  described.set_edges(size.total.edges.get_str());
  described.set_stored_bytes(size.stored_bytes);
  if (size.levels.size() <= kMaxLevels) {
    for (const PaperSize& level : size.levels)
      SetSize(level, *described.add_levels());
  }
  return described;
}

void SetModels(const mpz_class& models, Record& record) {
  record.set_models(models.get_str());
  if (models == 0) return;
  signed long exponent = 0;  // NOLINT(google-runtime-int): GMP's type.
  const double fraction = mpz_get_d_2exp(&exponent, models.get_mpz_t());
  record.set_log2_models(std::log2(2 * fraction) +
                         static_cast<double>(exponent - 1));
}

void SetLog2Models(double log2_models, Record& record) {
  if (std::isinf(log2_models)) {
    record.set_models("0");
  } else {
    record.set_log2_models(log2_models);
  }
}

void AddCheck(const CheckResult& result, Record& record) {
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

}  // namespace cflobdd::internal
