// A move may shift the split, exchange the parts, copy a shape from elsewhere,
// repeat one of the parts, or join some blocks anew as rejoin.h describes.

#include "reorder/internal/trees/moves.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace cflobdd::internal::reorder {
namespace {

constexpr size_t kMostBlocks = 16;

Placed AroundRandomCut(const Tree& tree, Random& random) {
  const Variable cut = 1 + random.Below(tree->length - 1);
  return Around(tree, cut - 1, cut + 1);
}

Tree SplitAnew(const Tree& tree, Variable middle) {
  if (middle >= tree->length) return nullptr;
  return Joined(Prefix(tree, middle), Suffix(tree, tree->length - middle));
}

// Brings the cut of a child to the top, or now and then a deeper one.
Tree Rotated(const Tree& tree, Random& random) {
  Placed below = {&tree, 0};
  do {
    below = random.Bit() ? below.a() : below.b();
    if ((*below.tree)->length == 1) return nullptr;
  } while (random.Below(3) == 0);
  return SplitAnew(tree, below.a().end());
}

// Puts the shape of another subtree at one end.
Tree Grafted(const Tree& tree, const Tree& graft, Random& random) {
  if (graft->length > tree->length || graft->length < tree->length / 4)
    return nullptr;
  const Variable rest = tree->length - graft->length;
  return random.Bit() ? Joined(graft, Suffix(tree, rest))
                      : Joined(Prefix(tree, rest), graft);
}

// Fills the span with copies of a child or a grandchild.
Tree Tiled(const Tree& tree, Random& random) {
  Tree tile = random.Bit() ? tree->a : tree->b;
  if (tile->length > 1 && random.Bit()) tile = random.Bit() ? tile->a : tile->b;
  return Repeated(tile, tree->length, random.Bit());
}

// Takes the top of the tree apart.
std::vector<Tree> RandomBlocks(const Tree& tree, Random& random) {
  std::vector<Tree> blocks = {tree};
  for (size_t tries = 4 * kMostBlocks; tries > 0 && blocks.size() < kMostBlocks;
       --tries) {
    const size_t i = random.Below(blocks.size());
    if (blocks[i]->length == 1) continue;
    const Tree block = blocks[i];
    blocks[i] = block->b;
    blocks.insert(blocks.begin() + static_cast<ptrdiff_t>(i), block->a);
  }
  return blocks;
}

}  // namespace

Placed RandomSubtree(const Tree& tree, Random& random) {
  if (random.Bit()) return AroundRandomCut(tree, random);
  const Variable begin = random.Below(tree->length - 1);
  const Variable reach = 1u << random.Below(std::bit_width(tree->length));
  return Around(tree, begin, std::min(tree->length, begin + reach + 1));
}

Tree Propose(const Tree& whole, Placed subtree, Rejoiner& rejoiner,
             Random& random) {
  const Tree& tree = *subtree.tree;
  // A move has as many of the 24 chances as it has cases.
  switch (random.Below(24)) {
    case 0:
    case 1:
      return rejoiner.Rejoin(RandomBlocks(tree, random), subtree.begin,
                             &random);
    case 2:
      return SplitAnew(tree, 1 + random.Below(tree->length - 1));
    case 3:
    case 4:
      return SplitAnew(tree, tree->a->length + random.Below(5) - 2);
    case 5:
    case 6:
      return Joined(tree->b, tree->a);
    case 7:
    case 8:
      return Grafted(tree, *AroundRandomCut(whole, random).tree, random);
    case 9:
    case 10:
    case 11:
    case 12:
      return Tiled(tree, random);
    default:
      return Rotated(tree, random);
  }
}

}  // namespace cflobdd::internal::reorder
