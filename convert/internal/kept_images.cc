// Joining images that must stay as they are, within a number of steps. A search
// for a good order needs that.

#include "convert/internal/span_image.h"

namespace cflobdd::internal::convert {

bool SpanMapper::JoinInto(ShapeId shape, const SpanImage& a, const SpanImage& b,
                          uint64_t last_step, SpanImage& result) {
  last_step_ = last_step;
  const SpanImage& first = a.is_unused() ? b : a;
  GroupingsOf(result).clear();
  result.groupings->append(*first.groupings);
  result.frontier_of.clear();
  result.frontier_of.append(first.frontier_of);
  result.end_width = b.is_unused() ? a.end_width : b.end_width;
  if (!a.is_unused() && !b.is_unused()) {
    steps_ += a.frontier_of.size();
    result.frontiers.Clear();
    if (!PlanLists(a.frontiers, b, result.frontiers)) return false;
    AttachLists(shape, result);
    return true;
  }
  CountWork(first.frontiers.total_length());
  result.frontiers.CopyFrom(first.frontiers);
  if (a.is_unused()) {
    ExtendAbove(shape, result);
  } else {
    ExtendBelow(shape, result);
  }
  return !is_out_of_steps();
}

}  // namespace cflobdd::internal::convert
