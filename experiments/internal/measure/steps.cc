#include "experiments/internal/measure/steps.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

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
    if (!step.applies || step.applies(bench.subject()))
      CFLOBDD_RETURN_IF_ERROR(step.run(bench, findings));
  }
  return absl::OkStatus();
}

// An order can have millions of names, so it enters the record last.
absl::Status RecordOrder(const Workbench& bench, Record& record) {
  if (bench.method().order_name() == kFileOrder && bench.order().empty())
    return absl::OkStatus();
  const std::vector<std::string> labels = VariableLabels(bench.subject());
  const Order listed = bench.order().empty()
                           ? IdentityOrder(bench.subject().variables)
                           : bench.order();
  // A custom grammar may span far more positions than anyone wants to read.
  const size_t span = bench.decomposition().variables();
  const size_t length =
      span > 3 * size_t{kMaxOrderedVariables} ? listed.size() : span;
  for (size_t i = 0; i < length; ++i) {
    CheckStop();
    const bool is_padding = i >= listed.size() || listed[i] == kPadding;
    record.add_order(is_padding ? "-" : labels[listed[i]]);
  }
  return AdmitEncoding(record);
}

void RecordGrammar(const Workbench& bench, Record& record) {
  if (bench.method().grammar_search)
    record.set_grammar(bench.decomposition().ToGrammarText());
}

absl::StatusOr<std::unique_ptr<Workbench>> WithSearchedGrammar(
    Workbench& bench, absl::Span<Findings> functions) {
  CFLOBDD_ASSIGN_OR_RETURN(
      const FoundGrammar found,
      bench.method().grammar_search->run(bench, functions));
  return bench.Under(found, functions);
}

// With the order and the grammar that all functions share.
absl::StatusOr<std::unique_ptr<Workbench>> SharedWorkbench(
    const Functions& subject, const Method& method,
    const std::shared_ptr<Budget>& budget) {
  CFLOBDD_ASSIGN_OR_RETURN(std::unique_ptr<Workbench> bench,
                           Workbench::Create(subject, method, budget));
  if (!bench->lacks_grammar() || method.searches()) return bench;
  std::vector<Findings> functions(subject.functions.size());
  for (size_t i = 0; i < functions.size(); ++i) functions[i].function = i;
  return WithSearchedGrammar(*bench, absl::MakeSpan(functions));
}

absl::Status RunStepsInOrder(Workbench& bench, Findings& findings) {
  findings.order = bench.order();
  CFLOBDD_RETURN_IF_ERROR(MeasureDiagrams(bench, findings));

  CFLOBDD_RETURN_IF_ERROR(CountModels(bench, findings));
  return Verify(bench, findings);
}

class FunctionMeasurer final : public Measurer {
 public:
  FunctionMeasurer(Functions subject, const Method& method)
      : subject_(std::move(subject)), method_(method) {}

  const Subject& subject() const override { return subject_; }

  absl::Status Prepare(const Terms& terms) override {
    // What building and converting a BDD takes at least, for each variable.
    constexpr size_t kBddBytesPerVariable = 128;
    // A search for the order would fail again for each function.
    CFLOBDD_RETURN_IF_ERROR(unprepared_);
    const absl::Time start = absl::Now();
    auto bench = ResultOrStop(
        [&] { return SharedWorkbench(subject_, method_, terms.budget); });
    if (method_.grammar_search ||
        std::ranges::any_of(method_.orderings, &Ordering::improve)) {
      unprepared_ = bench.status();
      order_seconds_ = absl::ToDoubleSeconds(absl::Now() - start);
    }
    CFLOBDD_ASSIGN_OR_RETURN(bench_, std::move(bench));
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
    if (order_seconds_ > 0)
      findings.record.mutable_timing()->set_order_seconds(order_seconds_);
    order_seconds_ = 0;
    if (const std::optional<bool> ran_out = bench_->ran_out_of_steps())
      findings.record.set_ran_out_of_steps(*ran_out);
    std::unique_ptr<Workbench> own;
    for (const Ordering* ordering : method_.orderings) {
      if (!ordering->search) continue;
      if (own && !ordering->keeps_padding &&
          own->positions() > subject_.variables) {
        own = bench_->InOrder(Unpadded(own->order(), subject_.variables));
        findings.layered.reset();
      }
      CFLOBDD_RETURN_IF_ERROR(
          ordering->search(*ordering, own ? *own : *bench_, findings));
      own = bench_->InOrder(std::move(findings.order));
    }
    if (own && own->lacks_grammar()) {
      const Stopwatch stopwatch(findings.record, kOrderSeconds);
      CFLOBDD_ASSIGN_OR_RETURN(own, WithSearchedGrammar(*own, {&findings, 1}));
      findings.record.set_ran_out_of_steps(findings.record.ran_out_of_steps() ||
                                           *own->ran_out_of_steps());
    }
    if (findings.record.ran_out_of_steps() &&
        (own || findings.function + 1 == subject_.functions.size())) {
      AddNote(
          "The search ran out of steps, and a larger --sift_steps may find a "
          "smaller CFLOBDD.",
          findings.record);
    }
    Workbench& bench = own ? *own : *bench_;
    CFLOBDD_RETURN_IF_ERROR(RunStepsInOrder(bench, findings));
    if (!ListsOrderOnce())
      CFLOBDD_RETURN_IF_ERROR(RecordOrder(bench, findings.record));
    if (own || subject_.functions.size() == 1)
      RecordGrammar(bench, findings.record);
    if (kept_) kept_->Add(findings, bench);
    return absl::OkStatus();
  }

  // No advice about the order leads back to one that has been tried.
  std::string Advice(const Record& record) const override {
    if (method_.check && record.timing().check_seconds() > 0)
      return ", or leave out --check";
    const Ordering& last = *method_.orderings.back();
    const bool was_searching =
        last.search ? record.timing().order_seconds() > 0 : !unprepared_.ok();
    if (!last.advice.empty() && was_searching) return ", or " + last.advice;
    const std::string fewer_steps =
        method_.grammar_search && was_searching
            ? ", or " + method_.grammar_search->advice
            : "";
    if (std::ranges::any_of(method_.orderings, &Ordering::is_last_resort)) {
      return fewer_steps +
             (subject_.functions.size() > 1 ? ", or pick fewer --outputs" : "");
    }
    const std::vector<Ordering>& known = Registered().orderings;
    const auto best = std::ranges::find_if(known, &Ordering::is_last_resort);
    if (best == known.end() || subject_.variables > kMaxOrderedVariables)
      return fewer_steps;
    return absl::StrCat(fewer_steps, ", or --order=", best->name,
                        last.search ? "+" + last.name : "");
  }

  void Drop() override {
    dropped_ = true;
    kept_.reset();
    if (bench_) bench_->Clear();
  }

  absl::Status AddTotal(Record& record) override {
    if (method_.searches()) return absl::OkStatus();
    if (bench_ && ListsOrderOnce())
      CFLOBDD_RETURN_IF_ERROR(RecordOrder(*bench_, record));
    if (bench_) RecordGrammar(*bench_, record);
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
  bool ListsOrderOnce() const {
    return method_.orderings.back()->is_listed_once &&
           subject_.functions.size() > 1;
  }

  const Functions subject_;
  const Method& method_;
  std::unique_ptr<Workbench> bench_;
  std::optional<Collection> kept_;
  bool dropped_ = false;
  absl::Status unprepared_;
  double order_seconds_ = 0;  // They go into the first record.
};

}  // namespace

std::unique_ptr<Measurer> MeasurerOf(Functions subject, const Method& method) {
  return std::make_unique<FunctionMeasurer>(std::move(subject), method);
}

}  // namespace cflobdd::internal::experiments
