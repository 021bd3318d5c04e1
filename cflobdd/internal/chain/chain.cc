#include "cflobdd/internal/chain/chain.h"

namespace cflobdd::internal::cfl {

bool Chain::IsChain(const Decomposition& decomposition) {
  for (ShapeId shape = decomposition.top(); shape != kLeafShape;
       shape = decomposition[shape].b) {
    if (decomposition[decomposition[shape].a].variables > kTableVariables)
      return false;
  }
  return decomposition.grammar_name() != Grammar().name();
}

Chain::Chain(const Decomposition& decomposition, Budget& budget)
    : blocks_(budget),
      block_of_(budget),
      links_(decomposition.variables(), budget),
      full_forms_(budget) {
  for (ShapeId spine = decomposition.top();; spine = decomposition[spine].b) {
    const ShapeId shape = decomposition[spine].a;
    const Variable begin = block_of_.size();
    block_of_.resize(begin + decomposition[shape].variables, blocks_.size());
    blocks_.push_back({spine, shape, begin, decomposition[shape].variables});
    if (spine == kLeafShape) break;
  }
}

}  // namespace cflobdd::internal::cfl
