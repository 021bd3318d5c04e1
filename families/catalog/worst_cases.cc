// Functions that are worse than f_k in some respect. docs/worst_cases.md
// explains each. All have a few wide layers, at which the BDD remembers a
// number of k bits. It reads such a number with its high bit first.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "absl/strings/str_cat.h"
#include "families/define.h"
#include "families/internal/acceptor.h"

namespace cflobdd {
namespace {

using internal::families::AcceptorLayers;
using internal::families::AddDepths;
using internal::families::kRejected;
using internal::families::State;

// A number as functions of the variables, with its lowest bit first.
template <typename M>
using Bits = std::vector<typename M::Handle>;

// The number in the k variables before a depth.
template <typename M>
Bits<M> NumberBefore(const M& manager, Variable depth, uint32_t k) {
  Bits<M> number;
  for (uint32_t i = 0; i < k; ++i)
    number.push_back(manager.Projection(depth - 1 - i));
  return number;
}

// Forgets a number in few nodes. One variable chooses its high or its low half,
// and later ones must repeat that half, with the lowest bit first.
struct HalfComparison {
  State Step(Variable depth, uint64_t number, bool bit) const {
    if (depth == choice) return bit ? number % (1 << half) : number >> half;
    if (depth < first || depth >= first + half) return number;
    return bit == number % 2 ? State(number / 2) : kRejected;
  }

  template <typename M>
  typename M::Handle Holds(const M& manager, Bits<M> number) const {
    number.resize(2 * half, manager.False());
    auto low = manager.True(), high = manager.True();
    for (uint32_t i = 0; i < half; ++i) {
      low &= ~(manager.Projection(first + i) ^ number[i]);
      high &= ~(manager.Projection(first + i) ^ number[half + i]);
    }
    return manager.Projection(choice).IfThenElse(low, high);
  }

  Variable choice, first;
  uint32_t half;
};

// At 1/2, 5/8 and 3/4 of the depth it has read a number below a count.
class ThreeWideLayers {
 public:
  ThreeWideLayers(uint32_t k, std::array<uint64_t, 3> counts)
      : k_(k), eighth_(1 << std::bit_width(k + k / 2 + 3)), counts_(counts) {}

  Definition Define() const {
    Definition definition = ByOperations(8 * eighth_, *this);
    definition.layers = AcceptorLayers(
        8 * eighth_, [*this](Variable depth, uint64_t number, bool bit) {
          return Step(depth, number, bit);
        });
    return definition;
  }

  template <typename M>
  typename M::Handle operator()(const M& manager) const {
    auto all = manager.True();
    for (uint32_t stage = 0; stage < 3; ++stage) {
      const Bits<M> number = NumberBefore(manager, Cut(stage), k_);
      auto is_below = manager.False();
      for (uint32_t i = 0; i < k_; ++i) {
        is_below = counts_[stage] >> i & 1 ? is_below | ~number[i]
                                           : is_below & ~number[i];
      }
      if (counts_[stage] >> k_ == 0) all &= is_below;
      all &= Comparison(stage).Holds(manager, number);
    }
    return all;
  }

 private:
  Variable Cut(uint32_t stage) const { return (4 + stage) * eighth_; }

  // The second skips a variable, so that it shares no groupings with the first.
  HalfComparison Comparison(uint32_t stage) const {
    return {Cut(stage), Cut(stage) + (stage == 1 ? 2 : 1), (k_ + 1) / 2};
  }

  State Step(Variable depth, uint64_t number, bool bit) const {
    if (depth + k_ < Cut(0)) return number;
    const uint32_t stage = std::min((depth + k_ - Cut(0)) / eighth_, 2u);
    if (depth >= Cut(stage)) return Comparison(stage).Step(depth, number, bit);
    number = 2 * number + bit;
    return number << (Cut(stage) - 1 - depth) < counts_[stage] ? State(number)
                                                               : kRejected;
  }

  uint32_t k_;
  Variable eighth_;
  std::array<uint64_t, 3> counts_;
};

Definition Tightest(const Member& member) {
  const uint32_t k = member.whole("k");
  const uint64_t all = uint64_t{1} << k;
  return ThreeWideLayers(k, {all, all, all}).Define();
}

Definition TightestVertices(const Member& member) {
  const uint32_t k = member.whole("k");
  const uint64_t quarter = uint64_t{1} << (k - 2);
  return ThreeWideLayers(k, {3 * quarter, 2 * quarter, 2 * quarter}).Define();
}

// The first half ends with a number. Each of the next two eighths changes it,
// unless it is pinned, and the last quarter compares a half of it.
struct Unshared {
  static constexpr uint64_t kPinned = uint64_t{1} << 32;

  State Step(Variable depth, uint64_t state, bool bit) const {
    if (depth < 4 * eighth)
      return depth + k >= 4 * eighth ? 2 * state + bit : state;
    if (depth >= 6 * eighth)
      return Comparison().Step(depth, state % kPinned, bit);
    if (state >= kPinned) return state;
    const uint64_t q = 1 << k / 2;
    const Variable at = depth % eighth;
    if (at == 0) return bit ? state % q : kPinned + state / q;
    if (at == 1) return bit ? 0 : kPinned + q + state;
    return at + k >= eighth ? 2 * state + bit : state;
  }

  template <typename M>
  typename M::Handle operator()(const M& manager) const {
    const uint32_t half = k / 2;
    Bits<M> number = NumberBefore(manager, 4 * eighth, k);
    auto is_pinned = manager.False();
    for (const Variable first : {4 * eighth, 5 * eighth}) {
      const auto x = manager.Projection(first);
      const auto y = manager.Projection(first + 1);
      Bits<M> next = NumberBefore(manager, first + eighth, k);
      for (uint32_t i = 0; i < k; ++i) {
        const auto high = i < half ? number[half + i] : manager.False();
        const auto low = i < half ? number[i] : manager.Constant(i == half);
        next[i] = is_pinned.IfThenElse(
            number[i], x.IfThenElse(y.IfThenElse(next[i], low), high));
      }
      number = next;
      is_pinned |= ~(x & y);
    }
    return Comparison().Holds(manager, number);
  }

  HalfComparison Comparison() const {
    return {6 * eighth, 6 * eighth + 1, k / 2};
  }

  uint32_t k;
  Variable eighth;
};

absl::StatusOr<Definition> DefineUnshared(const Member& member) {
  const uint32_t k = member.whole("k");
  if (k % 2 != 0) {
    return absl::InvalidArgumentError(
        absl::StrCat("unshared: k must be even, not ", k,
                     "; a range of even numbers is written 2..8/2"));
  }
  const Unshared unshared = {k, Variable{1} << std::bit_width(k + 1)};
  Definition definition = ByOperations(8 * unshared.eighth, unshared);
  definition.layers =
      AcceptorLayers(definition.variables,
                     [unshared](Variable depth, uint64_t state, bool bit) {
                       return unshared.Step(depth, state, bit);
                     });
  return definition;
}

// Two numbers are each read and then repeated. The first is repeated at once,
// from half depth on. The second follows it, and is repeated at three quarters.
absl::StatusOr<Definition> Stretched(const Member& member) {
  const uint32_t k = member.whole("k");
  const Variable quarter = Variable{1} << (member.whole("level") - 2);
  if (quarter < 2 * k) {
    return absl::InvalidArgumentError(
        absl::StrCat("stretched: a quarter of ", 4 * quarter,
                     " variables cannot hold two numbers of ", k, " bits"));
  }
  const std::array<Variable, 2> reads = {2 * quarter - k, 2 * quarter + k};
  const std::array<Variable, 2> repeats = {2 * quarter, 3 * quarter};
  Definition definition = ByOperations(4 * quarter, [=](const auto& manager) {
    auto all = manager.True();
    for (uint32_t i = 0; i < 2 * k; ++i) {
      all &= ~(manager.Projection(reads[i / k] + i % k) ^
               manager.Projection(repeats[i / k] + i % k));
    }
    return all;
  });
  std::vector<Variable> depths;
  AddDepths(reads[0], 3 * k, depths);
  AddDepths(repeats[1], k, depths);
  definition.layers = AcceptorLayers(
      depths, [=](Variable depth, uint64_t number, bool bit) -> State {
        for (const Variable first : reads) {
          if (depth >= first && depth < first + k)
            return number | uint64_t{bit} << (depth - first);
        }
        return bit == number % 2 ? State(number / 2) : kRejected;
      });
  return definition;
}

}  // namespace

std::vector<Family> WorstCasesFamilies() {
  return {{.name = "tightest",
           .summary = "Three layers of 2^k nodes and little else, whose "
                      "CFLOBDD approaches |B|^3 / 216 edges.",
           .parameters = {{"k", 1, 30}},
           .define = Tightest},
          {.name = "tightest_vertices",
           .summary = "The same with layers in the ratio 3 : 2 : 2, which "
                      "approaches |B|^2 / 7 vertices.",
           .parameters = {{"k", 2, 30}},
           .define = TightestVertices},
          {.name = "unshared",
           .summary = "For even k, about as many edges as f_k, in return maps "
                      "that nearly all differ. So even its storage is cubic.",
           .parameters = {{"k", 2, 30}},
           .define = DefineUnshared},
          {.name = "stretched",
           .summary = "Two equalities of k bits among 2^level variables. Its "
                      "reduced BDD stays the same, while each level adds about "
                      "3 * 4^k edges.",
           .parameters = {{"k", 1, 30}, {"level", 3, 30}},
           .define = Stretched}};
}

}  // namespace cflobdd
