#include "experiments/internal/measure/diagrams.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "convert/bounds.h"
#include "convert/convert.h"
#include "convert/internal/frugal.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/models.h"
#include "experiments/internal/measure/trial.h"

namespace cflobdd::internal::experiments {
namespace {

using convert::ToCflobddFrugally;

// A CFLOBDD often takes five times the memory of its layers. If that would come
// near the limit, and no later step reads the layers, they make room for it.
bool ShouldDropLayers(Workbench& bench, const QuasiReducedBdd& bdd) {
  size_t bytes = 0;
  for (const QuasiReducedBdd::Layer& layer : bdd.layers())
    bytes += layer.nodes.size() * sizeof(Children);
  return bytes > bench.budget()->limits().max_memory / 10 &&
         bench.thrift().may_drop_layers && !bench.method().check &&
         bench.method().also.empty();
}

absl::Status Convert(Workbench& bench, Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
  const bool drops = ShouldDropLayers(bench, *findings.layered);
  if (drops) CFLOBDD_RETURN_IF_ERROR(CountModels(bench, findings));
  const Stopwatch stopwatch(findings.record, kConvertSeconds);
  const CflobddManager& manager = bench.cflobdd_manager();
  findings.cflobdd =
      drops ? ToCflobddFrugally(*std::exchange(findings.layered, std::nullopt),
                                manager)
            : ToCflobdd(*findings.layered, manager);
  return findings.cflobdd.status();
}

}  // namespace

absl::Status MeasureBdd(Trial& trial) {
  Workbench& bench = BenchTrial::Of(trial).bench;
  Findings& findings = BenchTrial::Of(trial).findings;
  if (bench.thrift().without_bdd) {
    AddNote(absl::StrCat("A BDD that reads ", bench.subject().variables,
                         " variables cannot fit in the memory limit, so only "
                         "the CFLOBDD was built."),
            findings.record);
    return absl::OkStatus();
  }
  // The reduced BDD is enough for the sizes. If the layers will be needed
  // anyway, they give them sooner.
  const Method& method = bench.method();
  CFLOBDD_RETURN_IF_ERROR(method.Kinds().size() > 1 || method.check
                              ? bench.NeedLayers(findings)
                              : bench.NeedBdd(findings));
  CFLOBDD_ASSIGN_OR_RETURN(const BddSize size, findings.layered
                                                   ? SizeOf(*findings.layered)
                                                   : SizeOf(findings.bdd));
  *findings.record.mutable_bdd() = Describe(size);
  *findings.record.mutable_bounds() =
      Describe(SizeBounds(size.widths, bench.decomposition()));
  return absl::OkStatus();
}

absl::Status MeasureCflobdd(Trial& trial) {
  Workbench& bench = BenchTrial::Of(trial).bench;
  Findings& findings = BenchTrial::Of(trial).findings;
  const Route route =
      bench.thrift().without_bdd ? Route::kApply : bench.method().route;
  if (route != Route::kApply) CFLOBDD_RETURN_IF_ERROR(Convert(bench, findings));
  if (route == Route::kApply || route == Route::kBoth) {
    const Stopwatch stopwatch(findings.record, kApplySeconds);
    Cflobdd& applied =
        route == Route::kBoth ? findings.by_apply : findings.cflobdd;
    applied = bench.BuildByApply(findings);
    CFLOBDD_RETURN_IF_ERROR(applied.status());
  }
  const Stopwatch stopwatch(findings.record, kCountSeconds);
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(findings.cflobdd));
  *findings.record.mutable_cflobdd() = Describe(size);
  return absl::OkStatus();
}

}  // namespace cflobdd::internal::experiments
