#include "cflobdd/cflobdd.h"

#include "base/internal/diagram_impl.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_map.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/inventory.h"

namespace cflobdd {

using internal::Access;
using internal::cfl::CflobddEngine;
using internal::cfl::TupleOf;

template class Manager<CflobddEngine>;
template class Diagram<CflobddEngine>;
template class CubeEnumerator<CflobddEngine>;

CflobddSize internal::cfl::SizeOf(const Inventory& inventory) {
  CflobddSize size = {.stored_bytes = inventory.stored_bytes,
                      .shared_edges = ForGmp(inventory.map_lengths)};
  for (const Inventory::Level& counted : inventory.levels) {
    const mpz_class groupings = ForGmp(counted.groupings);
    const mpz_class entries = size.levels.empty() ? 0 : groupings;
    const mpz_class middles = ForGmp(counted.middles);
    const PaperSize& level = size.levels.emplace_back(
        PaperSize{groupings, entries + middles + ForGmp(counted.exits),
                  entries + 2 * middles + ToInteger(counted.b_return_edges)});
    size.total.groupings += level.groupings;
    size.total.vertices += level.vertices;
    size.total.edges += level.edges;
    size.shared_edges += 2 * (entries + middles);
  }
  return size;
}

absl::StatusOr<CflobddSize> SizeOf(const Cflobdd& function) {
  return SizeOf(absl::MakeSpan(&function, 1));
}

absl::StatusOr<CflobddSize> SizeOf(absl::Span<const Cflobdd> functions) {
  if (functions.empty()) return CflobddSize();
  CFLOBDD_RETURN_IF_ERROR(Access::Compatible(functions));
  return Access::Query(functions[0], [&](CflobddEngine& engine) {
    std::vector<internal::cfl::GroupingId> heads;
    internal::HashSet<internal::cfl::TupleId> tuples;
    for (const Cflobdd& f : functions) {
      heads.push_back(engine.HeadOf(Access::RootOf(f)));
      tuples.insert(TupleOf(Access::RootOf(f)));
    }
    CflobddSize size = SizeOf(TakeInventory(engine, heads));
    for (internal::cfl::TupleId tuple : tuples) {
      size.stored_bytes += (engine.store()[tuple].size() + 1) *
                           sizeof(internal::cfl::PackedValue);
      size.shared_edges += engine.store()[tuple].size();
    }
    return size;
  });
}

}  // namespace cflobdd
