// The questions that are answered on the short form.

#include <algorithm>
#include <array>

#include "base/internal/counts.h"
#include "cflobdd/internal/chain/chain.h"

namespace cflobdd::internal::cfl {
namespace {

bool Reads(Table table, uint32_t variable) {
  return Cofactor(table, BitOf(variable), false) != table;
}

template <typename Count>
Count WholeNumber(uint32_t number) {
  Count count;
  for (; number != 0; number &= number - 1)
    count += Count::PowerOfTwo(std::countr_zero(number));
  return count;
}

}  // namespace

bool Chain::Evaluate(Edge f,
                     absl::FunctionRef<bool(Variable)> assignment) const {
  while (f > kTrueEdge) {
    const Link link = links_[f];
    const ChainBlock& block = blocks_[link.block()];
    Table table = link.table();
    for (uint32_t i = 0; i < block.variables; ++i) {
      if (Reads(table, i))
        table = Cofactor(table, BitOf(i), assignment(block.begin + i));
    }
    f = link.edges()[DigitAt(table, 0)] ^ (f & 1);
  }
  return f == kTrueEdge;
}

Variable Chain::TopVariable(Edge f) const {
  uint32_t i = 0;
  while (!Reads(links_[f].table(), i)) ++i;
  return blocks_[links_[f].block()].begin + i;
}

std::vector<Variable> Chain::Support(EngineBase& engine, Edge f) const {
  HashSet<Variable> found;
  links_.Reachable({f}).ForEachAscending([&](uint32_t offset) {
    engine.CheckStop();
    const Link link = links_[2 * offset];
    for (uint32_t i = 0; i < kTableVariables; ++i) {
      if (Reads(link.table(), i)) found.insert(blocks_[link.block()].begin + i);
    }
  });
  std::vector<Variable> support(found.begin(), found.end());
  std::ranges::sort(support);
  return support;
}

// Each link gets the numbers of its models and of its other assignments, over
// the variables from its block on.
template <typename Count>
Count Chain::CountModels(EngineBase& engine, Edge f) const {
  const auto begin_of = [&](Edge edge) -> Variable {
    return edge <= kTrueEdge ? block_of_.size()
                             : blocks_[links_[edge].block()].begin;
  };
  std::array<Count, kTableSize + 1> wholes;
  for (uint32_t i = 0; i <= kTableSize; ++i) wholes[i] = WholeNumber<Count>(i);
  const Reached reached = links_.Reachable({f});
  MemoryCharge charge(engine.budget(), 2 * reached.size() * sizeof(Count));
  std::vector<Count> counts(2 * reached.size());
  const auto count_of = [&](Edge edge) -> Count& {
    return counts[2 * size_t{reached.Rank(edge / 2)} + (edge & 1)];
  };
  count_of(kTrueEdge) = wholes[1];
  reached.ForEachAscending([&](uint32_t offset) {
    if (offset == 0) return;
    const Link link = links_[2 * offset];
    const ChainBlock& block = blocks_[link.block()];
    engine.CheckStop(link.middles());
    Count* own = &count_of(2 * offset);
    for (uint32_t m = 0; m < link.middles(); ++m) {
      const Edge edge = link.edges()[m];
      const uint32_t assignments =
          std::popcount(Zeros(Unlike(link.table(), m)));
      const Count ways =
          wholes[assignments >> (kTableVariables - block.variables)].Shifted(
              begin_of(edge) - block.begin - block.variables);
      const Count* next = &count_of(edge & ~Edge{1});
      own[0].AddProduct(ways, next[edge & 1]);
      own[1].AddProduct(ways, next[~edge & 1]);
    }
    charge.Add(own[0].heap_bytes() + own[1].heap_bytes());
  });
  return count_of(f).Shifted(begin_of(f));
}

template SmallCount Chain::CountModels(EngineBase&, Edge) const;
template ExactCount Chain::CountModels(EngineBase&, Edge) const;
template RoundedCount Chain::CountModels(EngineBase&, Edge) const;

}  // namespace cflobdd::internal::cfl
