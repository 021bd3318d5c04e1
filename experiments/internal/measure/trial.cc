#include "experiments/internal/measure/trial.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "convert/convert.h"
#include "experiments/internal/measure/describe.h"

namespace cflobdd::internal::experiments {

absl::StatusOr<QuasiReducedBdd> BenchTrial::ToLayers() {
  CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
  return *findings.layered;
}

Bdd BenchTrial::ToBdd() {
  if (const absl::Status status = bench.NeedBdd(findings); !status.ok())
    return Bdd(status);
  return findings.bdd.ok() ? findings.bdd
                           : findings.layered->ToBdd(
                                 BddManager(bench.positions(), options()));
}

Cflobdd BenchTrial::ToCflobdd() {
  if (findings.cflobdd.ok()) return findings.cflobdd;
  if (const absl::Status status = bench.NeedLayers(findings); !status.ok())
    return Cflobdd(status);
  return cflobdd::ToCflobdd(*findings.layered, bench.cflobdd_manager());
}

void BenchTrial::SetSize(absl::string_view name, const mpz_class& size) {
  const bool is_declared = kind_ && std::ranges::count(kind_->sizes, name) > 0;
  if (!is_declared || size < 0) {
    StopWith(absl::AbortedError(absl::StrCat(
        "the size \"", name, "\" is ",
        is_declared ? "negative"
                    : "not among the sizes of its kind of diagram")));
  }
  auto& sizes = *record().mutable_sizes();
  const auto known =
      std::find_if(sizes.begin(), sizes.end(),
                   [&](const auto& other) { return other.name() == name; });
  Record::NamedSize& entry = known == sizes.end() ? *sizes.Add() : *known;
  entry.set_name(std::string(name));
  entry.set_value(size.get_str());
}

void BenchTrial::AddCheck(const CheckResult& result) {
  for (const Record::Check& earlier : record().checks()) {
    if (earlier.name() != result.name) continue;
    StopWith(absl::AbortedError(absl::StrCat("the name \"", result.name,
                                             "\" is taken by another check")));
  }
  internal::experiments::AddCheck(result, record());
}

}  // namespace cflobdd::internal::experiments
