#include "experiments/internal/measure/meter.h"

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "convert/convert.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/verify.h"
#include "experiments/internal/records/record_file.h"

namespace cflobdd::internal {
namespace {

// Above this many variables a record has only the logarithm of the models.
constexpr Variable kMaxCountedVariables = 65536;

// What building and converting a BDD takes at least, for each variable it
// reads.
constexpr size_t kBytesPerVariable = 128;

// Times a scope, and gives the seconds to a setter of the record's timing.
auto Stopwatch(Record& record, void (Record::Timing::*set)(double)) {
  return absl::MakeCleanup([&record, set, start = absl::Now()] {
    (record.mutable_timing()->*set)(absl::ToDoubleSeconds(absl::Now() - start));
  });
}

// A manager counts over its padding positions too.
template <typename Handle>
absl::Status SetModelsOf(const Handle& function, Variable variables,
                         Record& record) {
  const Variable padding = function.manager().variables() - variables;
  if (variables > kMaxCountedVariables) {
    CFLOBDD_ASSIGN_OR_RETURN(const double log2_models, function.Log2Models());
    SetLog2Models(log2_models - padding, record);
  } else {
    CFLOBDD_ASSIGN_OR_RETURN(const mpz_class models, function.CountModels());
    SetModels(models >> padding, record);
  }
  return absl::OkStatus();
}

absl::Status SetModelsOf(const QuasiReducedBdd& bdd, Variable variables,
                         Record& record) {
  if (variables > kMaxCountedVariables) {
    CFLOBDD_ASSIGN_OR_RETURN(const double log2_models,
                             bdd.Log2Models(variables));
    SetLog2Models(log2_models, record);
  } else {
    CFLOBDD_ASSIGN_OR_RETURN(const mpz_class models,
                             bdd.CountModels(variables));
    SetModels(models, record);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Meter> Meter::Create(const Subject& subject,
                                    const Method& method,
                                    const Resources& resources) {
  const auto in_subject = [&](const absl::Status& status) {
    return absl::InvalidArgumentError(
        absl::StrCat(subject.name, ": ", status.message()));
  };
  absl::StatusOr<Order> order = StartingOrder(subject, method);
  if (!order.ok()) return in_subject(order.status());
  Grammar grammar = method.grammar.value_or(subject.grammar);
  absl::StatusOr<Decomposition> decomposition =
      grammar.Over(std::max<size_t>(subject.variables, order->size()));
  if (!decomposition.ok()) return in_subject(decomposition.status());
  return Meter(subject, method, resources, std::move(grammar),
               *std::move(decomposition), *std::move(order));
}

Meter::Meter(const Subject& subject, const Method& method,
             const Resources& resources, Grammar grammar,
             Decomposition decomposition, Order order)
    : subject_(subject),
      method_(method),
      resources_(resources),
      grammar_(std::move(grammar)),
      decomposition_(std::move(decomposition)),
      budget_(std::make_shared<Budget>(
          Limits{.max_memory = resources.max_memory / resources.shares,
                 .cancel = resources.cancel})),
      site_(SiteFor(std::move(order))),
      // Functions in orders of their own have nothing to share.
      keeps_(!method.searches() || subject.functions.size() == 1) {}

Meter::Site Meter::SiteFor(Order order) const {
  const Variable positions = std::max<size_t>(subject_.variables, order.size());
  return {Trimmed(std::move(order)), positions};
}

const BddManager& Meter::BddManagerOf(Site& site) const {
  if (!site.bdd_manager)
    site.bdd_manager.emplace(site.positions, ManagerOptions{budget_, grammar_});
  return *site.bdd_manager;
}

const CflobddManager& Meter::CflobddManagerOf(Site& site) const {
  if (!site.cflobdd_manager)
    site.cflobdd_manager.emplace(site.positions,
                                 ManagerOptions{budget_, grammar_});
  return *site.cflobdd_manager;
}

absl::StatusOr<Measurement> Meter::Next() {
  const absl::Time start = absl::Now();
  budget_->SetDeadline(start + resources_.time_limit);
  Measurement result;
  absl::Status status = Attempt(/*alone=*/false, result);
  if (absl::IsResourceExhausted(status)) {
    if (resources_.shares > 1) return status;
    if (subject_.functions.size() > 1) {
      result = {};
      DropEverything();
      status = Attempt(/*alone=*/true, result);
    }
  }
  if (!status.ok() && !IsLimit(status)) {
    return absl::Status(
        status.code(),
        absl::StrCat(subject_.functions[next_].name(), ": ", status.message()));
  }

  Record& record = result.record;
  if (!status.ok()) {
    record.set_outcome(absl::IsResourceExhausted(status) ? Record::MEMORY_LIMIT
                                                         : Record::TIME_LIMIT);
    record.mutable_timing()->set_limit(std::string(status.message()));
  } else if (keeps_) {
    ++kept_;
    kept_order_ = result.order;
    if (subject_.functions.size() == 1) kept_layered_ = result.layered;
    if (result.bdd.ok() && method_.route != Route::kApply)
      kept_bdds_.push_back(result.bdd);
    if (result.cflobdd.ok()) kept_cflobdds_.push_back(result.cflobdd);
  }
  record.mutable_timing()->set_total_seconds(
      absl::ToDoubleSeconds(absl::Now() - start));
  record.mutable_timing()->set_peak_bytes(budget_->peak_memory());
  ++next_;
  budget_->SetDeadline(absl::InfiniteFuture());
  if (done() && subject_.functions.size() > 1 && !method_.searches()) {
    status = SetTotal(record);
    if (!status.ok() && (!IsLimit(status) || resources_.shares > 1))
      return status;
    if (!status.ok())
      AddNote(
          "The outputs do not fit in memory together, so there is no total.",
          record);
  }
  return result;
}

absl::Status Meter::Attempt(bool alone, Measurement& result) {
  Record& record = result.record;
  record.set_schema_version(kSchemaVersion);
  record.set_outcome(Record::OK);
  *record.mutable_function() = subject_.functions[next_];
  *record.mutable_method() = Describe(method_, grammar_);
  result.order = site_.order;

  if (BddIsOutOfReach()) {
    AddNote(absl::StrCat("A BDD that reads ", subject_.variables,
                         " variables cannot fit in the memory limit, so only "
                         "the CFLOBDD was built."),
            record);
  } else if (method_.route != Route::kApply || method_.searches()) {
    CFLOBDD_RETURN_IF_ERROR(BuildBdd(alone, result));
  }
  std::optional<Site> own_site;
  if (method_.searches()) {
    CFLOBDD_RETURN_IF_ERROR(FindOrder(result));
    own_site = SiteFor(result.order);
    result.order = own_site->order;
  }
  if (method_.ordering != Ordering::kFile || !result.order.empty())
    SetOrder(result.order, record);
  CFLOBDD_RETURN_IF_ERROR(CountBdd(result));
  CFLOBDD_RETURN_IF_ERROR(
      BuildCflobdds(alone, own_site ? *own_site : site_, result));
  {
    const auto stopwatch =
        Stopwatch(record, &Record::Timing::set_count_seconds);
    CFLOBDD_RETURN_IF_ERROR(CountModels(result));
    if (result.cflobdd.ok()) {
      CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(result.cflobdd));
      *record.mutable_cflobdd() = Describe(size);
    }
  }
  return Check(result);
}

bool Meter::BddIsOutOfReach() const {
  return subject_.prefers_cflobdd && method_.route == Route::kConvert &&
         !method_.searches() &&
         subject_.variables > resources_.max_memory / kBytesPerVariable;
}

absl::Status Meter::BuildBdd(bool alone, Measurement& result) {
  const auto stopwatch =
      Stopwatch(result.record, &Record::Timing::set_bdd_seconds);
  if (subject_.definition && subject_.definition->layers &&
      site_.order.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(
        result.layered,
        subject_.definition->layers(decomposition_.variables(), budget_));
    return absl::OkStatus();
  }
  if (!site_.bdd_builder)
    site_.bdd_builder = subject_.bdds(BddManagerOf(site_), site_.order);
  result.bdd = site_.bdd_builder->build(next_, alone);
  CFLOBDD_RETURN_IF_ERROR(result.bdd.status());
  if (method_.route == Route::kBdd && !method_.searches() && !method_.check)
    return absl::OkStatus();

  // Another manager cannot collect this one's garbage when it runs short.
  if (alone || budget_->used_memory() > budget_->limits().max_memory / 4) {
    if (subject_.functions.size() == 1) site_.bdd_builder->forget();
    site_.bdd_manager->CollectGarbage();
  }
  CFLOBDD_ASSIGN_OR_RETURN(result.layered,
                           QuasiReducedBdd::FromBdd(result.bdd));
  return absl::OkStatus();
}

absl::Status Meter::FindOrder(Measurement& result) {
  const auto stopwatch =
      Stopwatch(result.record, &Record::Timing::set_order_seconds);
  result.bdd = {};
  CFLOBDD_ASSIGN_OR_RETURN(Reordered found,
                           Search(*result.layered, site_.positions, site_.order,
                                  method_, grammar_, budget_));
  result.order = std::move(found.order);
  result.layered = std::move(found.bdd);
  if (method_.route == Route::kApply) result.layered.reset();
  return absl::OkStatus();
}

absl::Status Meter::CountBdd(Measurement& result) const {
  if (result.layered) {
    SetBddSize(SizeOf(*result.layered), decomposition_, result.record);
  } else if (result.bdd.ok()) {
    CFLOBDD_ASSIGN_OR_RETURN(const BddSize size, SizeOf(result.bdd));
    SetBddSize(size, decomposition_, result.record);
  }
  return absl::OkStatus();
}

absl::Status Meter::BuildCflobdds(bool alone, Site& site, Measurement& result) {
  const bool converts = method_.converts() && result.layered;
  if (converts) {
    const auto stopwatch =
        Stopwatch(result.record, &Record::Timing::set_convert_seconds);
    result.cflobdd = ToCflobdd(*result.layered, CflobddManagerOf(site));
    CFLOBDD_RETURN_IF_ERROR(result.cflobdd.status());
  }
  if (method_.applies() || BddIsOutOfReach()) {
    const auto stopwatch =
        Stopwatch(result.record, &Record::Timing::set_apply_seconds);
    if (!site.cflobdd_builder)
      site.cflobdd_builder =
          subject_.cflobdds(CflobddManagerOf(site), site.order);
    Cflobdd& applied = converts ? result.by_apply : result.cflobdd;
    applied = site.cflobdd_builder->build(next_, alone || method_.searches());
    CFLOBDD_RETURN_IF_ERROR(applied.status());
  }
  return absl::OkStatus();
}

absl::Status Meter::CountModels(Measurement& result) const {
  if (result.layered)
    return SetModelsOf(*result.layered, subject_.variables, result.record);
  if (result.bdd.ok())
    return SetModelsOf(result.bdd, subject_.variables, result.record);
  return SetModelsOf(result.cflobdd, subject_.variables, result.record);
}

absl::Status Meter::Check(Measurement& result) const {
  const auto stopwatch =
      Stopwatch(result.record, &Record::Timing::set_check_seconds);
  const size_t refusals = budget_->refusals();
  CheckSubject built = {.bdd = result.layered,
                        .cflobdd = result.cflobdd,
                        .by_apply = result.by_apply};
  if (result.order.empty() && subject_.tight_k &&
      decomposition_ == *Grammar().Over(subject_.variables))
    built.tight_k = subject_.tight_k;

  if (result.by_apply.ok())
    AddCheck(CheckRoutesAgree(result.cflobdd, result.by_apply), result.record);
  if (subject_.definition && subject_.definition->evaluate) {
    CFLOBDD_ASSIGN_OR_RETURN(const CheckResult spots,
                             CheckSpots(*subject_.definition, result));
    AddCheck(spots, result.record);
  }
  if (method_.check) {
    for (const CheckResult& check : RunChecks(built))
      AddCheck(check, result.record);
  }
  // A deadline may have cut the lemmas short, but must not hide a failure.
  const absl::Status time = budget_->CheckTime();
  if (absl::IsCancelled(time) ||
      (method_.check && result.record.outcome() == Record::OK))
    CFLOBDD_RETURN_IF_ERROR(time);
  // A check that was skipped for want of memory might run with all of it.
  if (resources_.shares > 1 && budget_->refusals() > refusals)
    return absl::ResourceExhaustedError("the checks need more memory");
  return absl::OkStatus();
}

void Meter::DropEverything() {
  keeps_ = false;
  kept_bdds_.clear();
  kept_cflobdds_.clear();
  if (site_.bdd_builder) site_.bdd_builder->forget();
  if (site_.cflobdd_builder) site_.cflobdd_builder->forget();
  if (site_.bdd_manager) site_.bdd_manager->CollectGarbage();
  if (site_.cflobdd_manager) site_.cflobdd_manager->CollectGarbage();
}

void Meter::SetOrder(const Order& order, Record& record) const {
  const std::vector<std::string> labels = VariableLabels(subject_);
  const Order listed =
      order.empty() ? IdentityOrder(subject_.variables) : order;
  for (Variable variable : listed)
    record.add_order(variable == kPadding ? "-" : labels[variable]);
  // A custom grammar may span far more positions than anyone wants to read.
  if (decomposition_.variables() > 3 * uint64_t{kMaxOrderedVariables}) return;
  for (size_t i = listed.size(); i < decomposition_.variables(); ++i)
    record.add_order("-");
}

absl::Status Meter::SetTotal(Record& record) {
  if (!keeps_) return absl::ResourceExhaustedError("the outputs were dropped");
  if (kept_ == 0) return absl::OkStatus();
  Record::Total total;
  total.set_outputs(kept_);
  CFLOBDD_ASSIGN_OR_RETURN(const BddSize bdds, SizeOf(kept_bdds_));
  total.set_reduced_nodes(bdds.reduced_nodes);
  total.set_bdd_stored_bytes(bdds.stored_bytes);
  if (!kept_cflobdds_.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize cflobdds,
                             SizeOf(kept_cflobdds_));
    *total.mutable_cflobdd() = Describe(cflobdds);
  }
  *record.mutable_total() = std::move(total);
  return absl::OkStatus();
}

absl::StatusOr<DiagramFile> Meter::Diagrams() {
  if (!keeps_ || kept_ < subject_.functions.size()) {
    return absl::ResourceExhaustedError(
        "the diagrams were not all built within the limits");
  }
  DiagramFile file = {.variables = subject_.variables,
                      .order = kept_order_,
                      .grammar = grammar_};
  // Positions past the variables decide the decomposition, even if they are
  // last.
  if (site_.positions > subject_.variables) {
    if (file.order.empty()) file.order = IdentityOrder(subject_.variables);
    file.order.resize(std::max<size_t>(file.order.size(), site_.positions),
                      kPadding);
  }
  for (const Record::Function& function : subject_.functions) {
    file.names.push_back(function.file().empty() ? function.name()
                                                 : function.output());
  }
  if (subject_.has_names) {
    for (Variable variable = 0; variable < subject_.variables; ++variable)
      file.variable_names.push_back(subject_.variable_name(variable));
  }
  if (kept_bdds_.empty() && kept_layered_) {
    kept_bdds_.push_back(kept_layered_->ToBdd(
        BddManager(file.positions(), {budget_, grammar_})));
  }
  if (!kept_bdds_.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.bdds,
                             ToGraph(absl::MakeConstSpan(kept_bdds_)));
  }
  if (!kept_cflobdds_.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.cflobdds,
                             ToGraph(absl::MakeConstSpan(kept_cflobdds_)));
  }
  return file;
}

}  // namespace cflobdd::internal
