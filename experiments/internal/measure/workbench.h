// Where the functions of one subject are built, in one order. It makes each
// manager when that is first needed, and the functions share them.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_WORKBENCH_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_WORKBENCH_H_

#include <any>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <tuple>

#include "absl/status/statusor.h"
#include "bdd/quasi_reduced.h"
#include "experiments/internal/measure/builder.h"
#include "experiments/internal/measure/functions.h"
#include "experiments/internal/measure/method.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// What the policy decides for a workbench.
struct Thrift {
  // Keep nothing for the functions yet to come.
  bool alone = false;
  // The BDD is known not to fit, so the CFLOBDD is built without it.
  bool without_bdd = false;
  // Nobody will ask for the layers once the function is measured.
  bool may_drop_layers = false;
};

struct FoundGrammar {
  Grammar grammar;
  bool ran_out_of_steps = false;
};

class Workbench {
 public:
  // Fails if the order or the decomposition does not suit the subject. The
  // subject and the method must outlive the workbench.
  static absl::StatusOr<std::unique_ptr<Workbench>> Create(
      const Functions& subject, const Method& method,
      std::shared_ptr<Budget> budget);

  // Another one, for a single function in an order of its own.
  std::unique_ptr<Workbench> InOrder(Order order) const;

  // Another one in this order, which takes over the BDDs of the functions.
  absl::StatusOr<std::unique_ptr<Workbench>> Under(
      const FoundGrammar& found, absl::Span<Findings> functions) const;
  // Whether the method's search has yet to find the grammar.
  bool lacks_grammar() const { return lacks_grammar_; }

  const Functions& subject() const { return subject_; }
  const Method& method() const { return method_; }
  const Grammar& grammar() const { return grammar_; }
  const Decomposition& decomposition() const { return decomposition_; }
  const std::shared_ptr<Budget>& budget() const { return budget_; }
  const Order& order() const { return order_; }
  // The variables, and any padding that the order places.
  Variable positions() const { return positions_; }
  Thrift& thrift() { return thrift_; }
  // Of the searches for the order and the grammar, if they count their steps.
  std::optional<bool> ran_out_of_steps() const { return ran_out_of_steps_; }

  const CflobddManager& cflobdd_manager() {
    return BuilderOf<CflobddManager>().manager();
  }
  // What a kind of diagram keeps from one function to the next.
  std::any& StateOf(const std::string& kind) { return states_[kind]; }

  // Builds `findings.bdd` or `findings.layered`, unless one is there.
  absl::Status NeedBdd(Findings& findings);
  // Builds `findings.bdd`, unless it is there.
  absl::Status NeedReducedBdd(Findings& findings);
  // Builds `findings.layered`, unless it is there.
  absl::Status NeedLayers(Findings& findings);
  // Builds the function by the CFLOBDD's own operations.
  Cflobdd BuildByApply(const Findings& findings);

  // Frees all that no handle outside holds.
  void Clear();

 private:
  Workbench(const Functions& subject, const Method& method,
            std::shared_ptr<Budget> budget, Grammar grammar,
            Decomposition decomposition, Order order);

  // Keeps the BDDs of the functions from `first` on, if they will be needed.
  absl::Status Adopt(std::vector<Bdd> bdds, size_t first);

  template <typename M>
  Builder<M>& BuilderOf() {
    auto& builder = std::get<std::optional<Builder<M>>>(builders_);
    if (!builder)
      builder.emplace(subject_, M(positions_, {budget_, grammar_}), order_);
    return *builder;
  }

  const Functions& subject_;
  const Method& method_;
  std::shared_ptr<Budget> budget_;
  Grammar grammar_;
  Decomposition decomposition_;
  Variable positions_;
  Order order_;
  Thrift thrift_;
  bool lacks_grammar_;
  std::optional<bool> ran_out_of_steps_;
  std::vector<Bdd> found_;  // The functions that a search has built,
  size_t first_found_ = 0;  // from this one on.
  std::tuple<std::optional<Builder<BddManager>>,
             std::optional<Builder<CflobddManager>>>
      builders_;
  std::map<std::string, std::any> states_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_WORKBENCH_H_
