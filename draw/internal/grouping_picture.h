#ifndef CFLOBDD_DRAW_INTERNAL_GROUPING_PICTURE_H_
#define CFLOBDD_DRAW_INTERNAL_GROUPING_PICTURE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "cflobdd/mock.h"
#include "draw/internal/canvas.h"

namespace cflobdd::internal::draw {

// The pale colour of a grouping's box.
std::string GroupingFill(uint32_t grouping);

// Draws a valid mock to the right of the origin and below it. `notes` has lines
// of text for the box of each grouping, and `highlight` may be null.
void DrawGroupings(const MockCflobdd& mock, absl::Span<const Extent> extents,
                   absl::Span<const std::vector<std::string>> notes,
                   const MatchedPath* highlight, Canvas& canvas);

}  // namespace cflobdd::internal::draw

#endif  // CFLOBDD_DRAW_INTERNAL_GROUPING_PICTURE_H_
