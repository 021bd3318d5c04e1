#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_TRIAL_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_TRIAL_H_

#include <any>
#include <string>

#include "experiments/internal/measure/workbench.h"
#include "experiments/topic.h"

namespace cflobdd::internal::experiments {

// The trial that a kind of diagram or a check is given.
class BenchTrial final : public Trial {
 public:
  // `kind` is null for a check.
  BenchTrial(Workbench& bench, Findings& findings, const DiagramKind* kind)
      : bench(bench), findings(findings), kind_(kind) {}

  // For our own topics, where they need more than a user's can have.
  static BenchTrial& Of(Trial& trial) {
    return static_cast<BenchTrial&>(trial);
  }

  absl::StatusOr<QuasiReducedBdd> ToLayers() override;
  Bdd ToBdd() override;
  Cflobdd ToCflobdd() override;
  bool has_layers() const override { return findings.layered.has_value(); }
  const Order& order() const override { return findings.order; }
  ManagerOptions options() const override {
    return {bench.budget(), bench.grammar()};
  }
  bool is_checking() const override { return bench.method().check; }
  std::any& state() override {
    return kind_ ? bench.StateOf(kind_->name) : no_state_;
  }
  Record& record() override { return findings.record; }
  void SetSize(absl::string_view name, const mpz_class& size) override;
  void AddCheck(const CheckResult& result) override;

  Workbench& bench;
  Findings& findings;

 private:
  const DiagramKind* kind_;
  std::any no_state_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_TRIAL_H_
