#include "sdd/checks.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/arguments.h"
#include "base/internal/engine.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_map.h"
#include "sdd/internal/store.h"

namespace cflobdd {
namespace {

using internal::ForGmp;

using enum CheckResult::Outcome;

constexpr double kMostStepsToRebuild = 1 << 28;

// A node says that its span leads from a BDD node into a set of BDD nodes.
// `sets` is how many sets can occur at this span, if the diagram is compressed.
mpz_class BoundWithin(const WidthProfile& widths, const Decomposition& vtree,
                      SddForm form, ShapeId shape, Variable start,
                      absl::Span<const QuasiReducedBdd::Layer> layers,
                      const mpz_class& sets) {
  if (layers.size() < 2) return 0;
  const Shape& parts = vtree[shape];
  const Variable middle = start + vtree[parts.a].variables;
  const size_t in_a =
      internal::CountBefore(layers, middle, &QuasiReducedBdd::Layer::depth);
  const bool reads_both = in_a > 0 && in_a < layers.size();
  // Each set divides the middle nodes into classes, which are the A-part's.
  const mpz_class classes =
      reads_both ? sets * ForGmp(widths.width(middle)) : sets;
  mpz_class here =
      form != SddForm::kUncompressed
          ? sets
          : ForGmp(widths.width(uint64_t{start} + parts.variables));
  here *= reads_both ? ForGmp(widths.width(start) * widths.width(middle)) : 0;
  return here +
         BoundWithin(widths, vtree, form, parts.a, start, layers.first(in_a),
                     classes) +
         BoundWithin(widths, vtree, form, parts.b, middle, layers.subspan(in_a),
                     sets);
}

Variable PositionsOf(const Sdd& sdd) {
  return sdd.order().empty() ? sdd.variables() : sdd.order().size();
}

// Makes the BDD of every node at every place, and notes what is wrong there.
class SddAuditor {
 public:
  explicit SddAuditor(const Sdd& sdd)
      : sdd_(sdd), manager_(PositionsOf(sdd), {.budget = sdd.budget()}) {}

  const BddManager& manager() const { return manager_; }
  const std::string& fault() const { return fault_; }

  // For a link from a node whose span starts at `start`.
  Bdd BddOf(Sdd::Link link, Variable start) {
    if (internal::sdd::IsConstant(link))
      return Checked(manager_.Constant(link.node == Sdd::NodeId::kTrue));
    start += link.shift;
    if (!internal::sdd::IsDecision(link)) {
      return Checked(
          manager_.FromCube({{start, link.node == Sdd::NodeId::kPositive}}));
    }
    const std::pair place(link.node, start);
    if (const auto found = known_.find(place); found != known_.end())
      return found->second;
    Bdd function = Audit(link.node, start);
    return known_[place] = std::move(function);
  }

 private:
  static Bdd Checked(Bdd bdd) {
    if (!bdd.ok()) internal::StopWith(bdd.status());
    return bdd;
  }

  bool LiesWithin(Sdd::Link link, Variable begin, Variable end) const {
    const Variable variables =
        internal::sdd::IsDecision(link)
            ? sdd_.vtree()[sdd_.shape(link.node)].variables
            : 1;
    return internal::sdd::IsConstant(link) ||
           (link.shift >= begin && link.shift + variables <= end);
  }

  Bdd Audit(Sdd::NodeId node, Variable start) {
    const auto require = [&](bool holds, const char* otherwise) {
      if (holds || !fault_.empty()) return;
      fault_ = absl::StrCat("node ", internal::Index(node), " at variable ",
                            start, " has ", otherwise);
    };
    const Shape& parts = sdd_.vtree()[sdd_.shape(node)];
    const Variable middle = sdd_.vtree()[parts.a].variables;
    const Bdd none = Checked(manager_.False());
    Bdd covered = none;
    Bdd function = none;
    internal::HashSet<Bdd> subs;
    for (const Sdd::Element element : sdd_.elements(node)) {
      require(LiesWithin(element.prime, 0, middle) &&
                  LiesWithin(element.sub, middle, parts.variables),
              "an element that reads the wrong part");
      const Bdd prime = BddOf(element.prime, start);
      const Bdd sub = BddOf(element.sub, start);
      require(prime != none, "a prime that never holds");
      require(Checked(covered & prime) == none, "primes that overlap");
      require(subs.insert(sub).second || sdd_.form() == SddForm::kUncompressed,
              "two equal subs");
      covered = Checked(covered | prime);
      function = Checked(prime.IfThenElse(sub, function));
    }
    require(Checked(~covered) == none, "primes that miss an assignment");
    return function;
  }

  const Sdd& sdd_;
  BddManager manager_;
  internal::HashMap<std::pair<Sdd::NodeId, Variable>, Bdd> known_;
  std::string fault_;
};

CheckResult Verdict(const char* name, std::string fault) {
  return {name, fault.empty() ? kPassed : kFailed, std::move(fault)};
}

std::vector<CheckResult> CheckNodes(const Sdd& sdd,
                                    const QuasiReducedBdd& bdd) {
  std::vector<CheckResult> results;
  absl::Status stopped = absl::OutOfRangeError("the diagram is too large");
  if (static_cast<double>(sdd.size().elements) *
          static_cast<double>(bdd.widths().nodes()) <=
      kMostStepsToRebuild) {
    stopped = internal::CatchStop([&] {
      SddAuditor auditor(sdd);
      const bool same = internal::ValueOrStop(
          auditor.BddOf(sdd.root(), 0)
              .Equals(bdd.ToBdd(auditor.manager()) & auditor.manager().True()));
      results = {Verdict("partitions", auditor.fault()),
                 Verdict("function", same ? "" : "it differs from the BDD")};
    });
  }
  if (stopped.ok()) return results;
  const std::string why(stopped.message());
  return {{"partitions", kSkipped, why}, {"function", kSkipped, why}};
}

CheckResult CheckModels(const Sdd& sdd, const QuasiReducedBdd& bdd) {
  const absl::StatusOr<mpz_class> counted = sdd.CountModels();
  absl::StatusOr<mpz_class> expected =
      counted.ok() ? bdd.CountModels(PositionsOf(sdd)) : counted;
  if (!expected.ok())
    return {"models", kSkipped, std::string(expected.status().message())};
  *expected >>= PositionsOf(sdd) - sdd.variables();
  return Verdict("models", *counted == *expected
                               ? ""
                               : absl::StrCat("it has ", counted->get_str(),
                                              " models, and the BDD ",
                                              expected->get_str()));
}

CheckResult CheckElements(const Sdd& sdd, const QuasiReducedBdd& bdd) {
  const mpz_class bound = SddBound(bdd, sdd.vtree(), sdd.form());
  return Verdict("bound", ForGmp(sdd.size().elements) <= bound
                              ? ""
                              : absl::StrCat(sdd.size().elements,
                                             " elements pass the bound of ",
                                             bound.get_str()));
}

}  // namespace

std::string SddFormName(SddForm form) {
  static constexpr const char* kNames[] = {"sdd", "vs_sdd", "uncompressed_sdd"};
  return kNames[static_cast<int>(form)];
}

mpz_class SddBound(const QuasiReducedBdd& bdd, const Decomposition& vtree,
                   SddForm form) {
  return BoundWithin(bdd.widths(), vtree, form, vtree.top(), 0, bdd.layers(),
                     1);
}

std::vector<CheckResult> CheckSdd(const Sdd& sdd, const QuasiReducedBdd& bdd) {
  std::vector<CheckResult> results = CheckNodes(sdd, bdd);
  results.push_back(CheckModels(sdd, bdd));
  results.push_back(CheckElements(sdd, bdd));
  for (CheckResult& result : results)
    result.name = absl::StrCat(SddFormName(sdd.form()), "_", result.name);
  return results;
}

}  // namespace cflobdd
