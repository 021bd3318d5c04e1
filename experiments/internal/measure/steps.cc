#include "experiments/internal/measure/steps.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/collection.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/models.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/measure/trial.h"
#include "experiments/internal/measure/verify.h"

namespace cflobdd::internal::experiments {
namespace {

absl::Status MeasureDiagrams(Workbench& bench, Findings& findings) {
  for (const std::string& name : bench.method().Kinds()) {
    const DiagramKind* kind = Find(Registered().topics.kinds, name);
    BenchTrial trial(bench, findings, kind);
    CFLOBDD_RETURN_IF_ERROR(kind->measure(trial));
  }
  for (const Step& step : Registered().steps) {
    if (step.applies(bench.subject()))
      CFLOBDD_RETURN_IF_ERROR(step.run(bench, findings));
  }
  return absl::OkStatus();
}

// An order can have millions of names, so it enters the record last.
absl::Status RecordOrder(const Workbench& bench, Findings& findings) {
  if (bench.method().ordering->name == kFileOrder && findings.order.empty())
    return absl::OkStatus();
  const std::vector<std::string> labels = VariableLabels(bench.subject());
  const Order listed = findings.order.empty()
                           ? IdentityOrder(bench.subject().variables)
                           : findings.order;
  // A custom grammar may span far more positions than anyone wants to read.
  const size_t span = bench.decomposition().variables();
  const size_t length =
      span > 3 * size_t{kMaxOrderedVariables} ? listed.size() : span;
  for (size_t i = 0; i < length; ++i) {
    CheckStop();
    const bool is_padding = i >= listed.size() || listed[i] == kPadding;
    findings.record.add_order(is_padding ? "-" : labels[listed[i]]);
  }
  return AdmitEncoding(findings.record);
}

absl::Status RunStepsInOrder(Workbench& bench, Findings& findings) {
  findings.order = bench.order();
  CFLOBDD_RETURN_IF_ERROR(MeasureDiagrams(bench, findings));

  CFLOBDD_RETURN_IF_ERROR(CountModels(bench, findings));
  CFLOBDD_RETURN_IF_ERROR(Verify(bench, findings));
  return RecordOrder(bench, findings);
}

class FunctionMeasurer final : public Measurer {
 public:
  FunctionMeasurer(Functions subject, const Method& method)
      : subject_(std::move(subject)), method_(method) {}

  const Subject& subject() const override { return subject_; }

  absl::Status Prepare(const Terms& terms) override {
    // What building and converting a BDD takes at least, for each variable.
    constexpr size_t kBddBytesPerVariable = 128;
    CFLOBDD_ASSIGN_OR_RETURN(
        bench_, Workbench::Create(subject_, method_, terms.budget));
    bench_->thrift().without_bdd =
        subject_.prefers_cflobdd() && method_.route == Route::kConvert &&
        !method_.searches() &&
        subject_.variables > terms.max_memory / kBddBytesPerVariable;
    const bool is_one = subject_.functions.size() == 1;
    bench_->thrift().may_drop_layers = !terms.needs_diagrams && is_one;
    // Functions in orders of their own have nothing to share.
    if (!dropped_ && (!method_.searches() || is_one)) kept_.emplace(*bench_);
    return absl::OkStatus();
  }

  absl::Status Measure(bool alone, Findings& findings) override {
    bench_->thrift().alone = alone;
    std::unique_ptr<Workbench> own;
    if (method_.searches()) {
      CFLOBDD_RETURN_IF_ERROR(method_.ordering->search(*bench_, findings));
      own = bench_->InOrder(std::move(findings.order));
    }
    CFLOBDD_RETURN_IF_ERROR(RunStepsInOrder(own ? *own : *bench_, findings));
    if (kept_) kept_->Add(findings);
    return absl::OkStatus();
  }

  std::string Advice(const Record& record) const override {
    const Ordering& ordering = *method_.ordering;
    if (method_.check && record.timing().check_seconds() > 0)
      return ", or leave out --check";
    if (!ordering.advice.empty() && record.timing().order_seconds() > 0)
      return ", or " + ordering.advice;
    return absl::StrCat(", or another order, such as --order=",
                        ordering.name == "dfs" ? kFileOrder : "dfs");
  }

  void Drop() override {
    dropped_ = true;
    kept_.reset();
    if (bench_) bench_->Clear();
  }

  absl::Status AddTotal(Record& record) override {
    if (method_.searches()) return absl::OkStatus();
    if (dropped_) return absl::ResourceExhaustedError("they were dropped");
    if (!kept_ || kept_->size() == 0) return absl::OkStatus();
    CFLOBDD_ASSIGN_OR_RETURN(*record.mutable_total(), kept_->Total());
    return absl::OkStatus();
  }

  absl::StatusOr<std::optional<DiagramFile>> TakeDiagrams() override {
    if (!kept_ || kept_->size() < subject_.functions.size())
      return std::nullopt;
    CFLOBDD_ASSIGN_OR_RETURN(DiagramFile file, kept_->ToFile());
    kept_.reset();
    bench_.reset();
    return file;
  }

 private:
  const Functions subject_;
  const Method& method_;
  std::unique_ptr<Workbench> bench_;
  std::optional<Collection> kept_;
  bool dropped_ = false;
};

}  // namespace

std::unique_ptr<Measurer> MeasurerOf(Functions subject, const Method& method) {
  return std::make_unique<FunctionMeasurer>(std::move(subject), method);
}

}  // namespace cflobdd::internal::experiments
