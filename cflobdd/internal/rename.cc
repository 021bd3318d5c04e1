// Renaming variables.
//
// A span is closed if its renamed variables stay inside it. Where both parts of
// a span are closed, the grouping keeps its structure and only its callees
// change. Otherwise the span is a frame, over which each grouping inside is
// rebuilt: as a whole if it stays or moves as a whole, and else as a choice, by
// its A-callee, among its B-callees.
//
// The plan of closed spans and frames is hash-consed, so a regular renaming
// does each piece of work once.

#include <algorithm>

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"

namespace cflobdd::internal {
namespace {

using Steps = absl::Span<const Renaming>;

// The plan of a span in which nothing moves. Any other plan is a temporary
// array: kSplit and the plans of both parts, or kFrame and the renaming within
// the span.
constexpr TempId kStay{0};
enum PlanKind : uint32_t { kSplit, kFrame };

size_t CountBefore(Steps steps, Variable end) {
  return std::partition_point(steps.begin(), steps.end(),
                              [&](Renaming r) { return r.from < end; }) -
         steps.begin();
}

// All results are labelled with the exits of the grouping that they came from.
class Renamer {
 public:
  explicit Renamer(CflobddEngine& engine)
      : engine_(engine), work_(engine.work()) {}

  TempId Plan(ShapeId shape, Variable offset, Steps steps) {
    if (steps.empty()) return kStay;
    engine_.Step(steps.size());
    const Shape& parts = engine_.parts(shape);
    const Variable middle = offset + engine_.parts(parts.a).variables;
    if (std::all_of(steps.begin(), steps.end(), [&](Renaming r) {
          return (r.from < middle) == (r.to < middle);
        })) {
      const size_t in_a = CountBefore(steps, middle);
      return work_.temps.Intern(
          {kSplit, Index(Plan(parts.a, offset, steps.first(in_a))),
           Index(Plan(parts.b, middle, steps.subspan(in_a)))});
    }
    Buffer<uint32_t> words(engine_.budget(), 1, kFrame);
    for (Renaming step : steps)
      words.append({step.from - offset, step.to - offset});
    return work_.temps.Intern(words);
  }

  Labelled RenameClosed(GroupingId grouping, TempId plan) {
    if (plan == kStay || engine_.store().IsNoDistinction(grouping))
      return WithOwnExits(grouping);
    return work_.Remember<Labelled>(
        Memo::kRenaming,
        [&] {
          const ShapeId shape = engine_.store().shape(grouping);
          const absl::Span<const uint32_t> words = work_.temps[plan];
          if (words[0] == kFrame) {
            Buffer<Renaming> steps(engine_.budget());
            for (size_t i = 1; i < words.size(); i += 2)
              steps.push_back({words[i], words[i + 1]});
            return Substitute({shape, plan}, grouping, 0, steps);
          }
          const TempId a_plan{words[1]};
          const TempId b_plan{words[2]};
          const StoredGrouping stored = engine_.store()[grouping];
          return Assemble(engine_, shape, RenameClosed(stored.a, a_plan),
                          [&](uint32_t middle) {
                            const Connection connection =
                                engine_.store()[stored.list][middle];
                            return Returned(
                                RenameClosed(connection.callee, b_plan),
                                connection.map);
                          });
        },
        grouping, plan);
  }

 private:
  struct Frame {
    ShapeId shape;
    TempId plan;
  };

  Labelled WithOwnExits(GroupingId grouping) {
    return Relabel(engine_, grouping, [](uint32_t exit) { return exit; });
  }

  Labelled Returned(Labelled callee, MapId map) {
    return Relabel(engine_, callee.grouping, [&](uint32_t exit) {
      return engine_.store()[map][LabelAt(engine_, callee, exit)];
    });
  }

  // Whether a span of this shape starts at `offset` within the frame.
  bool IsSpan(ShapeId frame, Variable offset, ShapeId shape) const {
    while (engine_.parts(frame).variables > engine_.parts(shape).variables) {
      const Shape& parts = engine_.parts(frame);
      const Variable middle = engine_.parts(parts.a).variables;
      frame = offset < middle ? parts.a : parts.b;
      if (offset >= middle) offset -= middle;
    }
    return frame == shape && offset == 0;
  }

  // Where the span at `offset` lands, if it stays or moves as a whole.
  std::optional<Variable> Destination(Frame frame, ShapeId shape,
                                      Variable offset, Steps steps) const {
    if (steps.empty()) return offset;
    if (steps.size() != engine_.parts(shape).variables) return std::nullopt;
    for (size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].to != steps[0].to + i) return std::nullopt;
    }
    return IsSpan(frame.shape, steps[0].to, shape) ? std::optional(steps[0].to)
                                                   : std::nullopt;
  }

  // The function over the frame that `grouping` computes at `offset`, after the
  // steps that start in its span.
  Labelled Substitute(Frame frame, GroupingId grouping, Variable offset,
                      Steps steps) {
    if (engine_.store().IsNoDistinction(grouping))
      return Uniform(engine_, frame.shape, 0);
    return work_.Remember<Labelled>(
        Memo::kSubstitution,
        [&] {
          const ShapeId shape = engine_.store().shape(grouping);
          if (const std::optional<Variable> destination =
                  Destination(frame, shape, offset, steps)) {
            return WithOwnExits(
                engine_.Embed(frame.shape, *destination, grouping));
          }
          const StoredGrouping stored = engine_.store()[grouping];
          const Variable middle =
              offset + engine_.parts(engine_.parts(shape).a).variables;
          const size_t in_a = CountBefore(steps, middle);
          const Labelled selector =
              Substitute(frame, stored.a, offset, steps.first(in_a));
          return Select(
              engine_, selector, engine_.store().exits(stored.a),
              [&](uint32_t m) {
                const Connection connection = engine_.store()[stored.list][m];
                return Returned(Substitute(frame, connection.callee, middle,
                                           steps.subspan(in_a)),
                                connection.map);
              });
        },
        frame.shape, frame.plan, grouping, offset);
  }

  CflobddEngine& engine_;
  Workspace& work_;
};

}  // namespace

Root CflobddEngine::Rename(Root f, absl::Span<const Renaming> renaming) {
  Renamer renamer(*this);
  return CloseOver(
      *this, renamer.RenameClosed(HeadOf(f), renamer.Plan(top(), 0, renaming)),
      f);
}

}  // namespace cflobdd::internal
