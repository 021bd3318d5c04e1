// What the options mean for any picture: its limits, its names, the highlighted
// path and the heading.

#ifndef CFLOBDD_DRAW_INTERNAL_FRAME_H_
#define CFLOBDD_DRAW_INTERNAL_FRAME_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "draw/internal/canvas.h"
#include "draw/picture.h"

namespace cflobdd::internal::draw {

// Refuses a diagram with too many edges, and suggests the other kind.
absl::Status LimitEdges(absl::string_view diagram, const mpz_class& edges,
                        absl::string_view other, const PictureOptions& options);

// The extents of a mock that is valid and small enough.
absl::StatusOr<std::vector<Extent>> DrawableExtents(
    const MockCflobdd& mock, const PictureOptions& options);

// Empty for padding.
std::string NameOf(Variable position, const PictureOptions& options);

// The assignment to highlight, if any, extended to all that a diagram reads.
absl::StatusOr<std::optional<Assignment>> Highlight(
    Variable variables, const PictureOptions& options);

// The title, and any highlighted assignment with its value.
std::vector<std::string> Heading(const PictureOptions& options,
                                 const std::string& value);

// Lines of text for the box of each grouping.
using Notes = std::vector<std::vector<std::string>>;

// Draws the mock, and returns the value of the highlighted path.
absl::StatusOr<std::optional<Value>> DrawMock(const MockCflobdd& mock,
                                              absl::Span<const Extent> extents,
                                              const Notes& notes,
                                              const PictureOptions& options,
                                              Canvas& canvas);

}  // namespace cflobdd::internal::draw

#endif  // CFLOBDD_DRAW_INTERNAL_FRAME_H_
