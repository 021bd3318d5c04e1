#include <memory>
#include <utility>

#include "base/internal/macros.h"
#include "base/internal/numbering.h"
#include "convert/convert.h"
#include "sdd/internal/from_groupings.h"
#include "sdd/internal/store.h"
#include "sdd/sdd.h"

namespace cflobdd {
namespace {

using internal::sdd::SddStore;

// Copies each node once for each place at which it is used.
class Placer {
 public:
  Placer(const Sdd& shared, SddStore& result)
      : shared_(shared),
        result_(result),
        checker_(*result.budget),
        first_copies_(*result.budget, Sdd::kFirstDecision + shared.size().nodes,
                      {kNoCopy, 0}),
        other_places_(*result.budget),
        other_copies_(*result.budget),
        stack_(*result.budget) {
    other_places_.Reset(0);
  }

  // For a link from a node whose span starts at `start`.
  Sdd::Link Place(Sdd::Link link, Variable start) {
    if (!internal::sdd::IsDecision(link)) return link;
    start += link.shift;
    Sdd::Link& first = first_copies_[internal::Index(link.node)];
    if (first.node == kNoCopy) first = {Copy(link.node, start), start};
    if (first.shift == start) return {first.node, link.shift};
    const uint32_t place = other_places_.Number({link.node, start});
    if (place == other_copies_.size()) {
      other_copies_.push_back(kNoCopy);
      const Sdd::NodeId copy = Copy(link.node, start);
      other_copies_[place] = copy;
    }
    return {other_copies_[place], link.shift};
  }

 private:
  static constexpr Sdd::NodeId kNoCopy = Sdd::NodeId::kFalse;

  Sdd::NodeId Copy(Sdd::NodeId node, Variable start) {
    const size_t base = stack_.size();
    for (const auto [prime, sub] : shared_.elements(node)) {
      checker_.CheckStop();
      stack_.push_back({Place(prime, start), Place(sub, start)});
    }
    const Sdd::NodeId copy = result_.Add(
        shared_.shape(node), absl::MakeConstSpan(stack_).subspan(base));
    stack_.resize(base);
    return copy;
  }

  const Sdd& shared_;
  SddStore& result_;
  internal::StopChecker checker_;
  // Most nodes have one place, so only the further ones are hashed.
  internal::Buffer<Sdd::Link> first_copies_;
  internal::HashNumbering<Sdd::Link> other_places_;
  internal::Buffer<Sdd::NodeId> other_copies_;
  internal::Buffer<Sdd::Element> stack_;
};

absl::StatusOr<Sdd> Placed(const Sdd& shared, SddForm form) {
  return internal::ResultOrStop([&]() -> absl::StatusOr<Sdd> {
    auto store = std::make_shared<SddStore>(form, shared.variables(),
                                            shared.vtree(), shared.budget());
    store->order = shared.order();
    store->root = Placer(shared, *store).Place(shared.root(), 0);
    return Sdd(std::move(store));
  });
}

}  // namespace

absl::StatusOr<Sdd> ToSdd(const Cflobdd& function, SddForm form) {
  using internal::Access;
  CFLOBDD_ASSIGN_OR_RETURN(
      const Sdd shared,
      Access::Query(function, [&](internal::cfl::CflobddEngine& engine) {
        auto store = std::make_shared<SddStore>(
            form, engine.layout().variables(), engine.decomposition(),
            engine.shared_budget());
        store->order = engine.layout().order();
        FillFromGroupings(engine, engine.ToBoolean(Access::RootOf(function)),
                          *store);
        return Sdd(std::move(store));
      }));
  return form == SddForm::kVariableShift ? shared : Placed(shared, form);
}

absl::StatusOr<Sdd> ToSdd(const Bdd& function, SddForm form) {
  CFLOBDD_RETURN_IF_ERROR(function.status());
  const BddManager manager = function.manager();
  CFLOBDD_ASSIGN_OR_RETURN(
      const Grammar grammar,
      Grammar::Parse(manager.decomposition().ToGrammarText()));
  // Map never sifts, so the caller's manager keeps its order.
  const Bdd truth = function.Map([](Value value) { return Value(value != 0); });
  return ToSdd(ToCflobdd(truth, CflobddManager(manager.variables(),
                                               {.budget = manager.budget(),
                                                .grammar = grammar,
                                                .order = manager.order()})),
               form);
}

absl::StatusOr<Sdd> WithoutShifts(const Sdd& sdd) {
  if (sdd.form() != SddForm::kVariableShift) return sdd;
  return Placed(sdd, SddForm::kCompressed);
}

}  // namespace cflobdd
