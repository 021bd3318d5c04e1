// A random linear code whose checks lie in a band. Its CFLOBDD is nearly cubic
// in every order, as docs/free_order.md argues. Stored records name these
// by their parameters, so the order of the draws must never change.

#include <cstdint>
#include <vector>

#include "families/define.h"
#include "families/internal/acceptor.h"

namespace cflobdd {
namespace {

using internal::families::AcceptorLayers;
using internal::families::kRejected;
using internal::families::State;

// Bit i of column x is the matrix's entry in the row x / 2 + i.
using Columns = std::vector<uint64_t>;

Columns DrawColumns(const Member& member) {
  const uint32_t band = member.whole("band");
  Random random = RandomFor(member);
  Columns columns(member.whole("variables"));
  for (uint64_t& column : columns)
    column = random.Next() >> (64 - band) | 1 | uint64_t{1} << (band - 1);
  return columns;
}

std::vector<std::vector<uint32_t>> RowsOfEach(const Columns& columns) {
  std::vector<std::vector<uint32_t>> rows(columns.size());
  for (Variable x = 0; x < columns.size(); ++x) {
    for (uint32_t i = 0; i < 64; ++i) {
      if ((columns[x] >> i & 1) != 0) rows[x].push_back(x / 2 + i);
    }
  }
  return rows;
}

// Every row has an even sum. The last row comes first, so that a BDD grows at
// its top.
template <typename M>
typename M::Handle AllChecks(const Columns& columns, const M& manager) {
  auto all = manager.True();
  for (size_t row = columns.size() / 2 + 64; row-- > 0 && all.ok();) {
    auto even = manager.True();
    for (size_t x = std::min(2 * row + 2, columns.size());
         x-- > 0 && row - x / 2 < 64;) {
      if ((columns[x] >> (row - x / 2) & 1) != 0) even ^= manager.Projection(x);
    }
    all &= even;
  }
  return all;
}

Definition BandedCode(const Member& member) {
  const Columns columns = DrawColumns(member);
  Definition definition = ByOperations(
      columns.size(),
      [columns](const auto& manager) { return AllChecks(columns, manager); });
  // A state has the sums of the rows that are begun and not finished.
  definition.layers = AcceptorLayers(
      columns.size(), [columns](Variable x, uint64_t sums, bool bit) -> State {
        if (bit) sums ^= columns[x];
        if (x + 1 == columns.size()) return sums == 0 ? State(0) : kRejected;
        if (x % 2 == 0) return sums;
        return sums % 2 == 0 ? State(sums / 2) : kRejected;
      });
  definition.check_matrix = [columns] { return RowsOfEach(columns); };
  return definition;
}

}  // namespace

std::vector<Family> BandedCodeFamilies() {
  return {{.name = "banded_code",
           .summary = "Whether Hx = 0 modulo 2. Column x of H has `band` bits "
                      "from row x / 2 on, which are 1 at both ends and random "
                      "between them.",
           .parameters = {{"variables", 1, 8192}, {"band", 1, 64}},
           .define = BandedCode,
           .is_random = true}};
}

}  // namespace cflobdd
