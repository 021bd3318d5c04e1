// A small CFLOBDD that one restriction makes exponentially larger, as
// docs/operation_costs.md explains. With m data bits s, two addresses i and j
// and a bit z, it is
//
//   f = (i = j) and i < m and (z or s_i)
//
// The data are spread down the right spine of the first half, which ends with
// i. The second half begins with j and z. An address has its lowest bit first.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "absl/strings/str_cat.h"
#include "families/define.h"
#include "families/internal/acceptor.h"
#include "families/internal/formulas.h"

namespace cflobdd {
namespace {

using internal::families::AcceptorLayers;
using internal::families::AddDepths;
using internal::families::kRejected;
using internal::families::State;
using internal::families::Switch;

// With more data bits, a layer has more nodes than there are ids.
constexpr size_t kMostDataOfBdd = 31;

struct Fragile {
  // The restriction is really carried out.
  template <typename M>
  typename M::Handle operator()(const M& manager) const {
    const auto f = Switch(manager, middle - width, width, [&](uint64_t read) {
      uint64_t address = 0;
      Cube j;
      for (uint32_t b = 0; b < width; ++b) {
        const bool bit = (read >> (width - 1 - b) & 1) != 0;
        address |= uint64_t{bit} << b;
        j.push_back({middle + b, bit});
      }
      if (address >= data.size()) return manager.False();
      return manager.FromCube(j) &
             (manager.Projection(z()) | manager.Projection(data[address]));
    });
    return is_restricted ? f.Restrict({{z(), false}}) : f;
  }

  // A state is an address, times 2^32, and the data. Of those, only s_i is left
  // after i.
  State Step(Variable depth, uint64_t state, bool bit) const {
    if (depth < middle - width) {
      return state | uint64_t{bit} << (std::ranges::lower_bound(data, depth) -
                                       data.begin());
    }
    if (depth < middle) {
      state |= uint64_t{bit} << (32 + depth - (middle - width));
      if (depth + 1 < middle) return state;
      const uint64_t address = state >> 32;
      if (address >= data.size()) return kRejected;
      return address << 32 | (state >> address & 1);
    }
    const bool holds = depth < z() ? bit == (state >> (32 + depth - middle) & 1)
                                   : state % 2 == 1 || (bit && !is_restricted);
    return holds ? State(state) : kRejected;
  }

  Variable z() const { return middle + width; }

  std::vector<Variable> data;
  uint32_t width;  // Of an address.
  Variable middle;
  bool is_restricted;
};

absl::StatusOr<Definition> DefineFragile(const Member& member) {
  const uint32_t levels = member.whole("levels"), bits = member.whole("bits");
  const uint32_t width =
      std::max<uint32_t>(1, std::bit_width(levels * bits - 1));
  const uint64_t middle = uint64_t{std::bit_ceil(std::max(width + 1, bits))}
                          << levels;
  if (2 * middle > kMaxVariables) {
    return absl::InvalidArgumentError(absl::StrCat(
        "fragile: ", levels, " levels need more than 2^30 variables"));
  }
  Fragile fragile = {{},
                     width,
                     static_cast<Variable>(middle),
                     member.whole("restricted") == 1};
  for (uint32_t level = 0; level < levels; ++level)
    AddDepths(middle - (middle >> level), bits, fragile.data);

  Definition definition = ByOperations(2 * middle, fragile);
  if (const size_t m = fragile.data.size(); m > kMostDataOfBdd) {
    definition.layers = [m](Variable, const std::shared_ptr<Budget>&) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "the BDD has a layer of 2^", m,
          " nodes, so only the route apply can build this function"));
    };
    return definition;
  }
  std::vector<Variable> depths = fragile.data;
  AddDepths(middle - width, 2 * width + 1, depths);
  definition.layers = AcceptorLayers(
      depths, [fragile](Variable depth, uint64_t state, bool bit) {
        return fragile.Step(depth, state, bit);
      });
  return definition;
}

}  // namespace

std::vector<Family> FragileFamilies() {
  return {
      {.name = "fragile",
       .summary = "(i = j) and i < m and (z or s_i), with m = levels * "
                  "bits data bits s. Its CFLOBDD is small, but restricted=1 "
                  "fixes z to 0, which gives it about 2^m groupings.",
       .parameters =
           {{"levels", 1, 26},
            {"bits", 1, 24},
            {.name = "restricted", .least = 0, .most = 1, .default_value = 0}},
       .define = DefineFragile}};
}

}  // namespace cflobdd
