// Variables, and what is made of them.

#ifndef CFLOBDD_BASE_VARIABLE_H_
#define CFLOBDD_BASE_VARIABLE_H_

#include <cstdint>
#include <vector>

namespace cflobdd {

// A position in a diagram. Variable 0 is read first.
using Variable = uint32_t;

// The most variables that a function may declare: level 30.
inline constexpr Variable kMaxVariables = Variable{1} << 30;

struct Literal {
  Variable variable;
  bool value;

  friend bool operator==(Literal, Literal) = default;
};

// A conjunction of literals.
using Cube = std::vector<Literal>;

// A value for each variable.
using Assignment = std::vector<bool>;

// One step of a simultaneous renaming.
struct Renaming {
  Variable from;
  Variable to;
};

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_VARIABLE_H_
