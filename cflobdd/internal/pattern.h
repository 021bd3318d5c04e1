// Which variables an operation binds, as a hash-consed tree over the
// decomposition. A regular set, such as every second variable, then has as
// small a pattern as a regular function has a diagram.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_PATTERN_H_
#define CFLOBDD_CFLOBDD_INTERNAL_PATTERN_H_

#include <cstdint>

#include "absl/types/span.h"
#include "base/internal/arguments.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {

// Above the leaves, any pattern but kKeep is the TempId of its two halves.
enum class Pattern : uint32_t { kKeep, kSetToZero, kSetToOne, kQuantify };

struct PatternHalves {
  Pattern a;
  Pattern b;
};

inline PatternHalves HalvesOf(CflobddEngine& engine, Pattern pattern) {
  const uint32_t* halves = engine.work().temps[TempId{Index(pattern)}].data();
  return {Pattern{halves[0]}, Pattern{halves[1]}};
}

inline Variable BoundVariable(Variable variable) { return variable; }
inline Variable BoundVariable(Literal literal) { return literal.variable; }
inline Pattern LeafPattern(Variable /*variable*/) { return Pattern::kQuantify; }
inline Pattern LeafPattern(Literal literal) {
  return literal.value ? Pattern::kSetToOne : Pattern::kSetToZero;
}

// The items are variables to quantify or literals to fix, sorted and all within
// the span.
template <typename Item>
Pattern PatternOf(CflobddEngine& engine, ShapeId shape, Variable offset,
                  absl::Span<const Item> items) {
  if (items.empty()) return Pattern::kKeep;
  if (shape == kLeafShape) return LeafPattern(items[0]);
  engine.CheckStop();
  const Shape& parts = engine.parts(shape);
  const Variable middle = engine.MiddleOf(shape, offset);
  const size_t in_a =
      CountBefore(items, middle, [](Item item) { return BoundVariable(item); });
  return Pattern{Index(engine.work().temps.Intern(
      {Index(PatternOf(engine, parts.a, offset, items.first(in_a))),
       Index(PatternOf(engine, parts.b, middle, items.subspan(in_a)))}))};
}

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_PATTERN_H_
