// Functions that set SDDs apart from BDDs and CFLOBDDs, in both directions.
// docs/sdds.md explains each.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "absl/strings/str_cat.h"
#include "families/define.h"
#include "families/internal/formulas.h"

namespace cflobdd {
namespace {

using internal::families::Switch;

// The bits that tell this many things apart.
uint32_t BitsFor(uint64_t count) { return std::bit_width(count - 1); }

// Whether `bits` variables hold this number.
template <typename M>
typename M::Handle Names(const M& manager, Variable first, uint32_t bits,
                         uint64_t number) {
  auto all = manager.True();
  for (uint32_t i = bits; i-- > 0; number /= 2) {
    all = all.Apply(number % 2 == 1 ? BooleanOp::kAnd : BooleanOp::kFirstAndNot,
                    manager.Projection(first + i));
  }
  return all;
}

// A state is a letter and a tag. Tag 0 is the blank one, (0, 0), and the tag
// (i, j) is 1 + (i - 1) * letters + j. The state is tag * letters + letter.
struct Tags {
  uint64_t StatesAt(uint32_t layer) const {
    return letters * (1 + (layer - 1) * letters);
  }
  // Whether the first span can name a state of this layer. The others are no
  // shorter, and need no more.
  bool HasRoomFor(uint32_t layer) const {
    const uint32_t bits = std::max(BitsFor(StatesAt(layer)),
                                   layer > 1 ? 2 * BitsFor(letters) : 0);
    return variables >> layer >= bits;
  }

  template <typename M>
  typename M::Handle operator()(const M& manager) const {
    const uint32_t bits = BitsFor(letters);
    std::vector<typename M::Handle> below;
    for (uint64_t a = 0; a < letters; ++a)
      below.push_back(Names(manager, variables / 2, bits, a));
    for (uint32_t t = 1; t < layers; ++t) {
      const Variable first = variables >> (t + 1);
      std::vector<typename M::Handle> above;
      for (uint64_t tag = 0; tag * letters < StatesAt(t + 1); ++tag) {
        const bool is_due = tag * letters >= StatesAt(t);
        const auto rest = Switch(manager, first + bits, bits, [&](uint64_t y) {
          if (y >= letters) return manager.False();
          if (!is_due) return below[tag * letters + y];
          return y == (tag - 1) % letters ? below[y] : manager.False();
        });
        for (uint64_t a = 0; a < letters; ++a) {
          above.push_back(Names(manager, first, bits, a) & rest);
          if (!above.back().ok()) return above.back();
        }
      }
      below = std::move(above);
    }
    // The first span counts through the tags of each letter in turn.
    const uint64_t tags = below.size() / letters;
    return Switch(manager, 0, BitsFor(below.size()), [&](uint64_t name) {
      return name < below.size() ? below[name % tags * letters + name / tags]
                                 : manager.False();
    });
  }

  Variable variables;
  uint64_t letters;
  uint32_t layers = 0;
};

absl::StatusOr<Definition> DefineTags(const Member& member) {
  Tags tags = {Variable{1} << member.whole("k"), member.whole("letters")};
  while (tags.HasRoomFor(tags.layers + 1)) ++tags.layers;
  if (tags.layers == 0) {
    return absl::InvalidArgumentError(absl::StrCat(
        "tags: half of ", tags.variables, " variables cannot name one of ",
        tags.letters, " letters"));
  }
  return ByOperations(tags.variables, tags);
}

Definition DefineLookup(const Member& member) {
  const uint32_t k = member.whole("k");
  const Variable quarter = Variable{1} << (k - 2);
  return ByOperations(4 * quarter, [=](const auto& manager) {
    return Switch(manager, quarter, k - 2, [&](uint64_t address) {
      return Names(manager, 2 * quarter, k - 2, address) &
             manager.Projection(address).Apply(
                 BooleanOp::kXnor, manager.Projection(2 * quarter + k - 2));
    });
  });
}

Definition DefineGeneralizedHwb(const Member& member) {
  const Variable n = member.whole("n");
  return ByOperations(2 * n + 1, [n](const auto& manager) {
    auto weight = manager.False();
    for (Variable x = n; x-- > 0;) weight += manager.Projection(x);
    auto any = manager.False();
    for (Variable w = 0; w <= n && any.ok(); ++w) {
      const auto bit = w == 0 ? manager.False() : manager.Projection(w - 1);
      any |= weight.Apply(ArithmeticOp::kEqual, manager.Constant(w)) &
             bit.Apply(BooleanOp::kXnor, manager.Projection(n + w));
    }
    return any;
  });
}

}  // namespace

std::vector<Family> SddCasesFamilies() {
  return {
      {.name = "tags",
       .summary = "A narrow BDD on 2^k variables whose compressed SDD on the "
                  "balanced tree spells out every word over `letters` letters.",
       .parameters = {{"k", 1, 30}, {"letters", 2, 1024, 4}},
       .define = DefineTags},
      {.name = "lookup",
       .summary = "Of 2^k variables, the first quarter is data and the second "
                  "starts with an address. Whether the second half starts with "
                  "that address, and then the data bit there.",
       .parameters = {{"k", 2, 16}},
       .define = DefineLookup},
      {.name = "generalized_hwb",
       .summary = "n variables x, of which w are 1, and then y_0 to y_n. "
                  "Whether y_w equals the hidden weighted bit of x.",
       .parameters = {{"n", 1, 4096}},
       .define = DefineGeneralizedHwb},
  };
}

}  // namespace cflobdd
