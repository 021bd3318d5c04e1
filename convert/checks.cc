// Gathers the evidence that the lemmas need (sizes, a mock, ▷ and Φ), each
// piece as a StatusOr, and runs the checks on it. A check whose evidence is
// missing takes over that status: a diagram that was not built or a limit skips
// it, and any other error fails it. The thresholds count nodes, edges and
// steps, so one function always gets the same results.

#include "convert/checks.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/transfer.h"
#include "cflobdd/graph.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/mock.h"
#include "convert/bounds.h"
#include "convert/lemmas.h"
#include "convert/relation.h"

namespace cflobdd {
namespace {

// These admit f_8, with its 17 million edges.
constexpr size_t kMaxMockBytes = size_t{128} << 20;
constexpr uint64_t kMaxRelationSteps = uint64_t{1} << 25;
constexpr uint64_t kMaxApplySteps = uint64_t{1} << 27;
// The most variables for which a truth table is written out.
constexpr Variable kMaxTableVariables = 16;

absl::Status Skip(absl::string_view reason) {
  return absl::UnavailableError(reason);
}

absl::Status TooLarge(absl::string_view reason) {
  return Skip(absl::StrCat("too large: ", reason));
}

// For work that this file limits, and not the manager's budget.
absl::Status TooLargeIfLimit(const absl::Status& status) {
  return absl::IsResourceExhausted(status) ? TooLarge(status.message())
                                           : status;
}

CheckResult ResultOf(const char* name, const absl::Status& status) {
  using enum CheckResult::Outcome;
  if (status.ok()) return {name, kPassed};
  const bool skipped = absl::IsUnavailable(status) || IsLimit(status) ||
                       absl::IsCancelled(status);
  return {name, skipped ? kSkipped : kFailed, std::string(status.message())};
}

// About how many return edges BuildByApply handles. A node changes the grouping
// of each span around it, and in an A-part it changes all the B-connections.
bool IsSmallEnoughToApply(const QuasiReducedBdd& bdd,
                          const Decomposition& decomposition) {
  constexpr double kStepsPerGrouping = 32;
  double steps = 0;
  for (const QuasiReducedBdd::Layer& layer : bdd.layers()) {
    Variable first = 0;
    for (ShapeId id = decomposition.top(); id != kLeafShape;) {
      const Shape& shape = decomposition[id];
      const Variable middle = first + decomposition[shape.a].variables;
      const double exits = bdd.widths().width(first + shape.variables);
      const bool in_a_part = layer.depth < middle;
      const double middles = in_a_part ? bdd.widths().width(middle) : 1;
      steps += layer.nodes.size() * (kStepsPerGrouping + middles * exits);
      id = in_a_part ? shape.a : shape.b;
      if (!in_a_part) first = middle;
    }
    if (steps > kMaxApplySteps) return false;
  }
  return true;
}

// Builds each node as x · high + ¬x · low, from the leaves up. Unlike
// if-then-else, this never multiplies the groupings of the two children. The
// leaves are numbered from 1 meanwhile, which makes the arithmetic exact.
Cflobdd BuildByApply(const QuasiReducedBdd& bdd,
                     const CflobddManager& manager) {
  std::vector<Cflobdd> below;
  for (size_t leaf = 0; leaf < bdd.values().size(); ++leaf) {
    below.push_back(manager.Constant(leaf + 1));
  }
  for (auto layer = bdd.layers().rbegin(); layer != bdd.layers().rend();
       ++layer) {
    const Cflobdd x = manager.Projection(layer->depth);
    const Cflobdd not_x = ~x;
    std::vector<Cflobdd> nodes;
    for (const auto [low, high] : layer->nodes) {
      nodes.push_back(low == high ? below[low]
                                  : x * below[high] + not_x * below[low]);
      if (!nodes.back().ok()) return nodes.back();
    }
    below = std::move(nodes);
  }
  return below.front().Map([&](Value number) -> absl::StatusOr<Value> {
    if (number.bits() - 1 >= bdd.values().size()) {
      return absl::InternalError("apply gave a value that is no leaf's");
    }
    return bdd.values()[number.bits() - 1];
  });
}

// The BDD is the function's decision tree with equal subtrees shared.
DecisionTree TreeOf(const QuasiReducedBdd& bdd) {
  DecisionTree tree = {.values = {bdd.values().begin(), bdd.values().end()}};
  uint32_t below = 0;  // The reference of the first node one layer down.
  for (auto layer = bdd.layers().rbegin(); layer != bdd.layers().rend();
       ++layer) {
    const size_t here = tree.values.size() + tree.nodes.size();
    for (const auto [low, high] : layer->nodes) {
      tree.nodes.push_back({layer->depth, below + low, below + high});
    }
    below = static_cast<uint32_t>(here);
  }
  return tree;
}

absl::StatusOr<std::vector<Value>> TruthTableOf(const Cflobdd& function) {
  const Variable variables = function.manager().variables();
  std::vector<Value> table(size_t{1} << variables);
  for (size_t row = 0; row < table.size(); ++row) {
    CFLOBDD_ASSIGN_OR_RETURN(table[row], function.Evaluate([&](Variable v) {
      return (row >> (variables - 1 - v) & 1) != 0;
    }));
  }
  return table;
}

using internal::ResultOrStop;

class Checker {
 public:
  explicit Checker(const CheckSubject& subject)
      : subject_(subject),
        cflobdd_(subject.cflobdd.ok() ? subject.cflobdd : subject.by_apply),
        has_bdd_(subject.bdd ? absl::OkStatus() : Skip("no BDD was built")),
        has_cflobdd_(cflobdd_.ok() ? absl::OkStatus()
                                   : Skip("no CFLOBDD was built")),
        budget_(cflobdd_.ok() ? cflobdd_.manager().budget()
                              : std::make_shared<Budget>()),
        watch_(*budget_),
        charge_(*budget_) {}

  std::vector<CheckResult> Run() && {
    results_.reserve(20);
    absl::StatusOr<CflobddSize> size =
        has_cflobdd_.ok() ? SizeOf(cflobdd_)
                          : absl::StatusOr<CflobddSize>(has_cflobdd_);
    absl::StatusOr<MockCflobdd> mock =
        ResultOrStop([&] { return MakeMock(size); });
    Add("invariants", mock.status(), [&] { return CheckInvariants(*mock); });
    Add("matched_paths", mock.status(),
        [&] { return CheckMatchedPaths(*mock, decomposition().variables()); });
    Add("quasi_reduced_size", has_bdd_,
        [&] { return CheckQuasiReducedSize(bdd().widths(), ReducedNodes()); });

    const absl::Status has_both = HasBoth();
    const absl::StatusOr<Diagrams> diagrams = Pair(has_both, std::move(mock));
    const absl::StatusOr<Relation> relation =
        ResultOrStop([&] { return MakeRelation(diagrams); });
    Add("canonicity_apply", has_cflobdd_, [&] { return CheckApply(); });
    Add("canonicity_folding", has_cflobdd_,
        [&] { return CheckFolding(relation.status()); });
    const absl::StatusOr<Phi> phi = CheckRelation(diagrams, relation);
    CheckCounts(has_both.ok() ? size.status() : has_both, size);

    if (const std::optional<int> k = subject_.tight_k) {
      Add("tight_nodes", has_bdd_,
          [&] { return CheckTightNodes(bdd().widths(), *k); });
      Add("tight_injective", phi.status(),
          [&] { return CheckTightInjective(*phi, *k); });
      Add("tight_groupings", phi.status(),
          [&] { return CheckTightGroupings(diagrams->cflobdd, *phi, *k); });
    }
    return std::move(results_);
  }

 private:
  const QuasiReducedBdd& bdd() const { return *subject_.bdd; }
  const Decomposition& decomposition() const {
    return cflobdd_.manager().decomposition();
  }

  uint64_t ReducedNodes() const {
    return subject_.reduced_nodes ? *subject_.reduced_nodes
                                  : SizeOf(bdd()).reduced_nodes;
  }

  // Runs a check, unless its evidence is missing.
  void Add(const char* name, const absl::Status& evidence,
           absl::FunctionRef<absl::Status()> check) {
    results_.push_back(
        ResultOf(name, evidence.ok() ? ResultOrStop(check) : evidence));
  }

  absl::Status HasBoth() const {
    CFLOBDD_RETURN_IF_ERROR(has_bdd_);
    CFLOBDD_RETURN_IF_ERROR(has_cflobdd_);
    if (bdd().variables() == decomposition().variables()) {
      return absl::OkStatus();
    }
    return absl::InvalidArgumentError(absl::StrCat(
        "the BDD has ", bdd().variables(), " variables, but the CFLOBDD reads ",
        decomposition().variables()));
  }

  absl::StatusOr<MockCflobdd> MakeMock(
      const absl::StatusOr<CflobddSize>& size) {
    CFLOBDD_RETURN_IF_ERROR(size.status());
    const mpz_class bytes = MockBytes(size->total);
    if (bytes <= kMaxMockBytes) charge_.Add(bytes.get_ui());
    absl::StatusOr<MockCflobdd> mock = ToMock(cflobdd_, kMaxMockBytes);
    if (!mock.ok()) return TooLargeIfLimit(mock.status());
    return mock;
  }

  absl::StatusOr<Diagrams> Pair(const absl::Status& has_both,
                                absl::StatusOr<MockCflobdd> mock) const {
    CFLOBDD_RETURN_IF_ERROR(has_both);
    CFLOBDD_RETURN_IF_ERROR(mock.status());
    return Diagrams{bdd(), *std::move(mock), decomposition()};
  }

  absl::StatusOr<Relation> MakeRelation(
      const absl::StatusOr<Diagrams>& diagrams) {
    CFLOBDD_RETURN_IF_ERROR(diagrams.status());
    CFLOBDD_RETURN_IF_ERROR(budget_->CheckTime());
    // A step holds up to 4 bytes.
    const uint64_t limit = budget_->limits().max_memory;
    const uint64_t steps = std::min(
        kMaxRelationSteps,
        (limit - std::min<uint64_t>(limit, budget_->used_memory())) / 4);
    absl::StatusOr<Relation> relation = Relate(*diagrams, steps);
    if (absl::IsResourceExhausted(relation.status()) &&
        steps < kMaxRelationSteps)
      charge_.Add(4 * kMaxRelationSteps);
    if (!relation.ok()) return TooLargeIfLimit(relation.status());
    uint64_t bytes = relation->pairs.size() * sizeof(Relation::Pair);
    for (const Relation::Pair& pair : relation->pairs)
      bytes += pair.endings.size() * sizeof(Relation::Ending);
    charge_.Add(bytes);
    return relation;
  }

  absl::Status CheckApply() const {
    // A lone CFLOBDD may have come from apply, so compare it only with another.
    if (subject_.cflobdd.ok() && subject_.by_apply.ok()) {
      return CheckIdentical(subject_.cflobdd, subject_.by_apply);
    }
    CFLOBDD_RETURN_IF_ERROR(HasBoth());
    if (!IsSmallEnoughToApply(bdd(), decomposition())) {
      return TooLarge(absl::StrCat("building it by apply may take more than ",
                                   kMaxApplySteps, " steps"));
    }
    return CheckIdentical(cflobdd_, BuildByApply(bdd(), cflobdd_.manager()));
  }

  // Folding takes no more steps than finding the relation did.
  absl::Status CheckFolding(const absl::Status& related) const {
    const CflobddManager manager = cflobdd_.manager();
    if (related.ok()) {
      return CheckIdentical(cflobdd_, FoldDecisionTree(TreeOf(bdd()), manager));
    }
    if (subject_.bdd) return related;
    if (manager.variables() > kMaxTableVariables) {
      return Skip(
          absl::StrCat("no BDD was built, and a truth table of more than ",
                       kMaxTableVariables, " variables is too large"));
    }
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Value> table,
                             TruthTableOf(cflobdd_));
    return CheckIdentical(cflobdd_, FoldTruthTable(table, manager));
  }

  // Section 4, which ends with Φ.
  absl::StatusOr<Phi> CheckRelation(const absl::StatusOr<Diagrams>& diagrams,
                                    const absl::StatusOr<Relation>& relation) {
    const absl::Status& related = relation.status();
    Add("relation_covers", related,
        [&] { return CheckCovers(*diagrams, *relation); });
    Add("patch_equivalence", related, [&] {
      return TooLargeIfLimit(CheckPatchEquivalence(*diagrams, *relation));
    });
    Add("relation_many_one", related, [&] { return CheckManyOne(*relation); });
    Add("middles_and_exits", related, [&] {
      return TooLargeIfLimit(CheckMiddlesAndExits(*diagrams, *relation));
    });
    absl::StatusOr<Phi> phi =
        related.ok() ? ResultOrStop([&] { return PhiOf(*diagrams, *relation); })
                     : absl::StatusOr<Phi>(related);
    Add("phi_onto", phi.status(),
        [&] { return CheckOnto(diagrams->cflobdd, *phi); });
    Add("grouping_sizes", phi.status(),
        [&] { return CheckGroupingSizes(*diagrams, *phi); });
    return phi;
  }

  // The checks that need only sizes, and so run on diagrams of any size.
  void CheckCounts(const absl::Status& measured,
                   const absl::StatusOr<CflobddSize>& size) {
    Add("level_locality", measured,
        [&] { return CheckLevelLocality(*size, bdd().widths()); });
    const PaperSize bounds = measured.ok()
                                 ? SizeBounds(bdd().widths(), decomposition())
                                 : PaperSize();
    Add("groupings_bound", measured,
        [&] { return CheckBound(size->total.groupings, bounds.groupings); });
    Add("vertices_bound", measured,
        [&] { return CheckBound(size->total.vertices, bounds.vertices); });
    Add("edges_bound", measured,
        [&] { return CheckBound(size->total.edges, bounds.edges); });
    const ReducedBounds reduced =
        measured.ok() ? ReducedSizeBounds(ReducedNodes(), decomposition())
                      : ReducedBounds();
    Add("reduced_groupings_bound", measured,
        [&] { return CheckBound(size->total.groupings, reduced.groupings); });
    Add("reduced_edges_bound", measured,
        [&] { return CheckBound(size->total.edges, reduced.edges); });
  }

  const CheckSubject& subject_;
  const Cflobdd& cflobdd_;
  const absl::Status has_bdd_;
  const absl::Status has_cflobdd_;
  const std::shared_ptr<Budget> budget_;
  const internal::BudgetScope watch_;
  internal::MemoryCharge charge_;  // For the mock and the relation.
  std::vector<CheckResult> results_;
};

}  // namespace

std::vector<CheckResult> RunChecks(const CheckSubject& subject) {
  // The checks speak of positions, which must not change meanwhile.
  CheckSubject plain = subject;
  for (Cflobdd* f : {&plain.cflobdd, &plain.by_apply}) {
    if (f->ok() && (!f->manager().order().empty() ||
                    internal::Access::EngineOf(*f).supervisor))
      *f = internal::CopyByPosition(*f, internal::TwinOf(f->manager()));
  }
  return Checker(plain).Run();
}

}  // namespace cflobdd
