// How a CFLOBDD splits its variables. The paper halves them at every level; its
// last sections propose other grammars, and one engine serves them all.

#ifndef CFLOBDD_BASE_DECOMPOSITION_H_
#define CFLOBDD_BASE_DECOMPOSITION_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/variable.h"

namespace cflobdd {

// Names a shape of one decomposition. In the balanced one it is the level.
enum class ShapeId : uint16_t {};

// The shape of a single variable.
inline constexpr ShapeId kLeafShape{0};

// A way to split a span of variables, wherever the span lies. Groupings of one
// shape are shared among all spans of that shape.
struct Shape {
  Variable variables = 1;
  int level = 0;  // 0 for the leaf, else one more than the higher part's.
  ShapeId a = kLeafShape;
  ShapeId b = kLeafShape;

  friend bool operator==(const Shape&, const Shape&) = default;
};

// Operations recurse once per level, so this bounds their stack.
inline constexpr int kMaxLevel = 4096;

// The shapes that one function uses, each listed once, after its parts.
class Decomposition {
 public:
  // Requires an id below shape_count().
  const Shape& operator[](ShapeId id) const {
    return shapes_[static_cast<size_t>(id)];
  }
  size_t shape_count() const { return shapes_.size(); }
  // The shape of the whole span.
  ShapeId top() const { return static_cast<ShapeId>(shapes_.size() - 1); }

  // The variables that the top shape spans, padding included.
  Variable variables() const { return shapes_.back().variables; }
  int level() const { return shapes_.back().level; }

  // Text from which Grammar::Parse gives this decomposition again.
  std::string ToGrammarText() const;

  // The name() of the grammar that gave it. Several grammars can give equal
  // decompositions.
  const std::string& grammar_name() const { return grammar_name_; }

  friend bool operator==(const Decomposition& a, const Decomposition& b) {
    return a.shapes_ == b.shapes_;
  }

 private:
  friend class Grammar;
  Decomposition() = default;
  explicit Decomposition(std::vector<Shape> shapes,
                         std::string grammar_name = "custom")
      : shapes_(std::move(shapes)), grammar_name_(std::move(grammar_name)) {}

  std::vector<Shape> shapes_ = {Shape{}};
  std::string grammar_name_ = "custom";
};

// A rule that gives a decomposition for a number of variables.
class Grammar {
 public:
  // The paper's: halves, with padding up to a power of two.
  Grammar() = default;

  // The grammar with one of these Names(). Any other name is an error.
  //   balanced   half, with padding to 2^k
  //   unpadded   half, rounded up
  //   fibonacci  the largest Fibonacci number below n
  //   linear     one variable
  //   ternary    X -> X (X X), with padding to 3^k
  //   chain4     four variables, which halve; with padding to a multiple of 4
  //   left2      half, rounded down, and both halves are linear
  //   staircase  all but a linear tooth; the teeth have 1, 1, 2, 3, ...
  //   variables
  // The names left3 to left31 work too. Each halves once more than the last,
  // and its number is the most left turns on a path from the top.
  static absl::StatusOr<Grammar> Named(absl::string_view name);
  static std::vector<std::string> Names();

  // Reads lines `NAME -> PART PART`, where a part is `x` (one variable), a
  // name, or two parts in parentheses. The first line is the top shape, and `#`
  // starts a comment. Errors begin with `source` and the line.
  static absl::StatusOr<Grammar> Parse(absl::string_view text,
                                       absl::string_view source = "grammar");

  // What Named was given, or "custom".
  const std::string& name() const { return name_; }

  // The decomposition for a function of this many variables. Fails past
  // kMaxVariables, kMaxLevel, or the size of a custom grammar.
  absl::StatusOr<Decomposition> Over(uint64_t variables) const;

 private:
  std::string name_ = "balanced";
  Decomposition custom_;
};

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_DECOMPOSITION_H_
