// Copies a CFLOBDD out of its manager.

#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "cflobdd/grouping.h"
#include "cflobdd/mock.h"

namespace cflobdd {
namespace {

class Copier {
 public:
  // The index of the grouping's copy.
  uint32_t Copy(Grouping grouping) {
    if (auto known = copies_.find(grouping); known != copies_.end()) {
      return known->second;
    }
    MockGrouping copy = {.exits = grouping.exits()};
    if (grouping.level() > 0) {
      copy.a.callee = Copy(grouping.a_callee());
      copy.a.returns.resize(grouping.a_callee().exits());
      std::iota(copy.a.returns.begin(), copy.a.returns.end(), 0);
    }
    copy.b.reserve(grouping.middles());
    for (uint32_t middle = 0; middle < grouping.middles(); ++middle) {
      const absl::Span<const uint32_t> returns = grouping.b_returns(middle);
      internal::CheckStop(returns.size());
      copy.b.push_back(
          {Copy(grouping.b_callee(middle)), {returns.begin(), returns.end()}});
    }
    groupings_.push_back(std::move(copy));
    return copies_[grouping] = static_cast<uint32_t>(groupings_.size() - 1);
  }

  std::vector<MockGrouping> Take() && { return std::move(groupings_); }

 private:
  internal::HashMap<Grouping, uint32_t> copies_;
  std::vector<MockGrouping> groupings_;
};

}  // namespace

mpz_class MockBytes(const PaperSize& size) {
  return 4 * size.edges + 64 * size.vertices;
}

absl::StatusOr<MockCflobdd> ToMock(const Cflobdd& function,
                                   uint64_t max_bytes) {
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(function));
  if (MockBytes(size.total) > internal::ForGmp(max_bytes)) {
    return absl::ResourceExhaustedError(
        absl::StrCat("a mock of ", size.total.edges.get_str(),
                     " edges would take more than ", FormatBytes(max_bytes)));
  }
  Copier copier;
  copier.Copy(Grouping::HeadOf(function));
  return MockCflobdd{std::move(copier).Take(), ValueTuple(function)};
}

}  // namespace cflobdd
