// Where a mock breaks the structural invariants of a CFLOBDD.

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "absl/hash/hash.h"
#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "cflobdd/mock.h"

namespace cflobdd {
namespace {

// Equality of groupings is by structure, so the validator numbers the classes
// of equal connections and of equal groupings from the bottom up.
class Validator {
 public:
  explicit Validator(const MockCflobdd& mock) : mock_(mock) {}

  std::vector<Violation> Run() && {
    for (id_ = 0; id_ < mock_.groupings.size(); ++id_) {
      const MockGrouping& grouping = mock_.groupings[id_];
      if (!grouping.is_level_zero()) {
        CheckAReturns(grouping);
        CheckBReturns(grouping);
      }
      CheckDistinct(grouping);
    }
    id_ = mock_.head();
    CheckValues();
    return std::move(violations_);
  }

 private:
  void CheckAReturns(const MockGrouping& grouping) {
    const std::vector<uint32_t>& returns = grouping.a.returns;
    if (returns.size() != grouping.b.size()) {
      Report(Invariant::k1, std::nullopt, "it has ", grouping.b.size(),
             " middles, but its A-callee has ", returns.size(), " exits");
      return;
    }
    for (uint32_t exit = 0; exit < returns.size(); ++exit) {
      if (returns[exit] == exit) continue;
      Report(Invariant::k1, std::nullopt, "exit ", exit,
             " of its A-callee returns to middle ", returns[exit]);
      return;
    }
  }

  void CheckBReturns(const MockGrouping& grouping) {
    uint32_t reached = 0;  // One more than the highest exit so far.
    for (uint32_t middle = 0; middle < grouping.b.size(); ++middle) {
      const std::vector<uint32_t>& returns = grouping.b[middle].returns;
      if (const std::optional<uint32_t> exit = Repeated(returns)) {
        Report(Invariant::k2a, middle, "two return edges lead to exit ", *exit);
      }
      bool compact = true;
      for (uint32_t exit : returns) {
        if (exit > reached && std::exchange(compact, false)) {
          Report(Invariant::k2b, middle, "it reaches exit ", exit,
                 " before exit ", reached);
        }
        reached = std::max(reached, exit + 1);
      }
    }
    if (reached < grouping.exits) {
      Report(Invariant::k2b, std::nullopt, "no return edge leads to exit ",
             reached);
    }
  }

  std::optional<uint32_t> Repeated(const std::vector<uint32_t>& returns) {
    const uint32_t last = *std::max_element(returns.begin(), returns.end());
    if (last >= marks_.size()) marks_.resize(size_t{last} + 1);
    std::optional<uint32_t> repeated;
    for (uint32_t exit : returns) {
      if (marks_[exit] && !repeated) repeated = exit;
      marks_[exit] = true;
    }
    for (uint32_t exit : returns) marks_[exit] = false;
    return repeated;
  }

  void CheckDistinct(const MockGrouping& grouping) {
    std::vector<uint32_t> structure = {grouping.exits};
    if (!grouping.is_level_zero()) structure.push_back(ClassOf(grouping.a));
    internal::HashMap<uint32_t, uint32_t> first_middle;
    for (uint32_t middle = 0; middle < grouping.b.size(); ++middle) {
      structure.push_back(ClassOf(grouping.b[middle]));
      const auto [first, fresh] =
          first_middle.try_emplace(structure.back(), middle);
      if (!fresh) {
        Report(Invariant::k4, middle, "its B-connection equals that of middle ",
               first->second);
      }
    }
    const auto [first, fresh] =
        first_with_structure_.try_emplace(std::move(structure), id_);
    if (!fresh) {
      Report(Invariant::k3, std::nullopt, "it equals g", first->second);
    }
    first_equal_.push_back(first->second);
  }

  uint32_t ClassOf(const MockConnection& connection) {
    internal::CheckStop(connection.returns.size());
    return connection_classes_
        .try_emplace({first_equal_[connection.callee], connection.returns},
                     connection_classes_.size())
        .first->second;
  }

  void CheckValues() {
    internal::HashMap<Value, uint32_t> first_exit;
    for (uint32_t exit = 0; exit < mock_.values.size(); ++exit) {
      const auto [first, fresh] =
          first_exit.try_emplace(mock_.values[exit], exit);
      if (!fresh) {
        Report(Invariant::k6, std::nullopt, "exits ", first->second, " and ",
               exit, " both have the value ", first->first.ToString());
      }
    }
  }

  template <typename... Text>
  void Report(Invariant invariant, std::optional<uint32_t> middle,
              const Text&... text) {
    violations_.push_back(
        {invariant, id_, middle,
         absl::StrCat("invariant ", InvariantName(invariant), " fails at ",
                      middle ? absl::StrCat("middle ", *middle, " of ") : "",
                      "g", id_, ": ", text...)});
  }

  const MockCflobdd& mock_;
  uint32_t id_ = 0;  // The grouping in hand.
  std::vector<bool> marks_;
  internal::HashMap<std::pair<uint32_t, absl::Span<const uint32_t>>, uint32_t>
      connection_classes_;
  std::unordered_map<std::vector<uint32_t>, uint32_t,
                     absl::Hash<std::vector<uint32_t>>>
      first_with_structure_;
  std::vector<uint32_t> first_equal_;  // By grouping.
  std::vector<Violation> violations_;
};

}  // namespace

absl::string_view InvariantName(Invariant invariant) {
  constexpr const char* kNames[] = {"1", "2a", "2b", "3", "4", "6"};
  return kNames[static_cast<int>(invariant)];
}

absl::StatusOr<std::vector<Violation>> FindViolations(const MockCflobdd& mock) {
  CFLOBDD_RETURN_IF_ERROR(ExtentsOf(mock).status());
  return Validator(mock).Run();
}

}  // namespace cflobdd
