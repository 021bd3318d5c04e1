// The CFLOBDD, which the route has converted from the BDD, built by its own
// operations, or both.

#include "base/internal/macros.h"
#include "convert/convert.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/kind.h"

namespace cflobdd::internal {
namespace {

absl::Status MeasureCflobdd(Workbench& bench, Findings& findings) {
  const Route route =
      bench.thrift().without_bdd ? Route::kApply : bench.method().route;
  if (route != Route::kApply) {
    CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
    const Stopwatch stopwatch(findings.record, kConvertSeconds);
    findings.cflobdd = ToCflobdd(*findings.layered, bench.cflobdd_manager());
    CFLOBDD_RETURN_IF_ERROR(findings.cflobdd.status());
  }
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
