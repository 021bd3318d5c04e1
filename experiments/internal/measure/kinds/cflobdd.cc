// The CFLOBDD, which the route has converted from the BDD, built by its own
// operations, or both.

#include <optional>
#include <utility>

#include "base/internal/macros.h"
#include "convert/convert.h"
#include "convert/internal/frugal.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/kind.h"
#include "experiments/internal/measure/models.h"

namespace cflobdd::internal {
namespace {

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

absl::Status MeasureCflobdd(Workbench& bench, Findings& findings) {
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

}  // namespace

DiagramKind CflobddKind() { return {"cflobdd", MeasureCflobdd}; }

}  // namespace cflobdd::internal
