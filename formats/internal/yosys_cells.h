// The single-bit cells that Yosys leaves in a BLIF file without a model.
//
// The letters at the end of a name give each control's polarity and the reset
// value. For example, $_SDFFE_PN0P_ has a clock that counts when it rises (P),
// a reset that acts when it is 0 (N) and then stores 0, and an enable that acts
// when it is 1 (P).

#ifndef CFLOBDD_FORMATS_INTERNAL_YOSYS_CELLS_H_
#define CFLOBDD_FORMATS_INTERNAL_YOSYS_CELLS_H_

#include <functional>
#include <optional>
#include <vector>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "circuit/netlist.h"

namespace cflobdd::internal::formats {

struct YosysCell {
  // The ports that the function reads. The clock C is not among them.
  std::vector<absl::string_view> inputs;
  // Whether it has the output Q, and remembers it. Otherwise it has Y.
  bool has_state = false;
  bool has_clock = false;
  bool has_falling_clock = false;
  // Whether Q can change between two ticks of a clock.
  bool is_asynchronous = false;
  // Adds the logic for Y or for the next Q. The operands are the inputs, and
  // then Q if there is one.
  std::function<Signal(absl::Span<const Signal>, Netlist&)> emit;
};

std::optional<YosysCell> FindYosysCell(absl::string_view name);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_YOSYS_CELLS_H_
