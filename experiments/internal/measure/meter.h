// Builds the functions of one subject, and counts what it has built.
//
// The functions share one budget, and their diagrams are kept for the total. A
// function that does not fit beside the others is tried again with all of that
// dropped, and only then recorded as past the memory limit.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METER_H_

#include <atomic>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "experiments/internal/measure/method.h"
#include "experiments/internal/measure/subject.h"
#include "experiments/record.pb.h"
#include "formats/saved.h"

namespace cflobdd::internal {

struct Resources {
  // For the whole run, and the number of equal shares of which this gets one.
  size_t max_memory = std::numeric_limits<size_t>::max();
  size_t shares = 1;
  // For each function.
  absl::Duration time_limit = absl::InfiniteDuration();
  const std::atomic<bool>* cancel = nullptr;
};

// A record, and what it was counted from. Handles that were not built are
// failed.
struct Measurement {
  Record record;
  Order order;
  Bdd bdd;
  std::optional<QuasiReducedBdd> layered;
  Cflobdd cflobdd;
  // With the route `both`, the one that was not converted.
  Cflobdd by_apply;
};

class Meter {
 public:
  // Fails if the order or the decomposition does not suit the subject. The
  // subject and the method must outlive the meter.
  static absl::StatusOr<Meter> Create(const Subject& subject,
                                      const Method& method,
                                      const Resources& resources);

  // Measures the next function. A limit is an outcome of the record, except
  // that a share of the memory that proves too small is a ResourceExhausted
  // error.
  absl::StatusOr<Measurement> Next();
  // Leaves the next function out, and so out of the total.
  void Skip() { ++next_; }
  bool done() const { return next_ == subject_.functions.size(); }

  // After the last function, all their diagrams. Fails unless they all fitted.
  absl::StatusOr<DiagramFile> Diagrams();

 private:
  // The managers and builders for one order, each made when it is first needed.
  struct Site {
    Order order;
    Variable positions;
    std::optional<BddManager> bdd_manager;
    std::optional<CflobddManager> cflobdd_manager;
    std::optional<Builder<BddManager>> bdd_builder;
    std::optional<Builder<CflobddManager>> cflobdd_builder;
  };

  Meter(const Subject& subject, const Method& method,
        const Resources& resources, Grammar grammar,
        Decomposition decomposition, Order order);

  Site SiteFor(Order order) const;
  const BddManager& BddManagerOf(Site& site) const;
  const CflobddManager& CflobddManagerOf(Site& site) const;

  // The steps of one attempt, in order.
  absl::Status Attempt(bool alone, Measurement& result);
  absl::Status BuildBdd(bool alone, Measurement& result);
  absl::Status FindOrder(Measurement& result);
  absl::Status BuildCflobdds(bool alone, Site& site, Measurement& result);
  absl::Status CountBdd(Measurement& result) const;
  absl::Status CountModels(Measurement& result) const;
  absl::Status Check(Measurement& result) const;

  bool BddIsOutOfReach() const;
  void DropEverything();
  void SetOrder(const Order& order, Record& record) const;
  absl::Status SetTotal(Record& record);

  const Subject& subject_;
  const Method& method_;
  Resources resources_;
  Grammar grammar_;
  Decomposition decomposition_;
  std::shared_ptr<Budget> budget_;
  Site site_;
  size_t next_ = 0;

  // The measured functions so far, unless they had to be dropped.
  bool keeps_ = true;
  size_t kept_ = 0;
  Order kept_order_;
  std::optional<QuasiReducedBdd> kept_layered_;
  std::vector<Bdd> kept_bdds_;
  std::vector<Cflobdd> kept_cflobdds_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_METER_H_
