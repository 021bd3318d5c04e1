// What gets measured: a member of a family, an expression or a file, as one or
// more functions of the same variables that can be built in any order.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "experiments/internal/measure/method.h"
#include "experiments/record.pb.h"
#include "families/family.h"

namespace cflobdd::internal {

// Builds the functions of a subject in one manager.
template <typename M>
struct Builder {
  // If `alone`, it keeps nothing for the functions yet to come.
  std::function<typename M::Handle(size_t function, bool alone)> build;
  // Drops what it has kept.
  std::function<void()> forget = [] {};
};

struct Subject {
  // For messages.
  std::string name;
  std::vector<Record::Function> functions;
  std::vector<std::string> warnings;

  Variable variables = 0;
  std::function<std::string(Variable)> variable_name;
  // Otherwise the variables are x0, x1, ...
  bool has_names = false;
  // What `--order=file` means, and the default decomposition. In this struct an
  // empty order is that of declaration.
  Order order;
  Grammar grammar;
  std::function<Order()> depth_first_order = [] { return Order(); };

  // The manager has a variable for each position of the order.
  std::function<Builder<BddManager>(const BddManager&, const Order&)> bdds;
  std::function<Builder<CflobddManager>(const CflobddManager&, const Order&)>
      cflobdds;

  // For a member of a family.
  std::optional<Definition> definition;
  std::optional<int> tight_k;
  // Whether the CFLOBDD is at hand, and the BDD may be far out of reach.
  bool prefers_cflobdd = false;
};

absl::StatusOr<Subject> FamilySubject(const Member& member);
absl::StatusOr<Subject> ExpressionSubject(const std::string& expression);
// Heeds the method's options for reading, and its choice of outputs.
absl::StatusOr<Subject> FileSubject(const std::string& path,
                                    const Method& method);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SUBJECT_H_
