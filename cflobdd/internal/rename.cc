// Replacing variables by other variables, or by functions.
//
// A span is closed if its renamed variables stay inside it. Where both parts of
// a span are closed, the grouping keeps its structure and only its callees
// change. Otherwise the span is a frame. If the variables keep their sequence
// there, slide.h moves them. If not, each grouping inside is rebuilt over the
// frame: as a whole if it stays or moves as a whole, and else as a choice, by
// its A-callee, among its B-callees. Functions are put in the same way.
//
// The plan of closed spans and frames is hash-consed, so a regular renaming
// does each piece of work once. All results are labelled with the exits of the
// grouping that they came from.
//
// tests/base/sequence_test.cc tests it.

#include <algorithm>

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/inventory.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/slide.h"

namespace cflobdd::internal::cfl {
namespace {

using Steps = absl::Span<const Renaming>;

// The plan of a span in which nothing moves. Any other plan is a temporary
// array: kSplit and the plans of both parts, or kFrame and the renaming within
// the span.
constexpr TempId kStay{0};
enum PlanKind : uint32_t { kSplit, kFrame };

// The function over a frame that a grouping computes, once its variables are
// replaced. A Change is the sorted list of the replacements within a span, and
// has:
//   Whole(grouping, offset)  the result, unless the grouping must be split
//   Before(v), From(v)       the two parts of the list
// `name` tells this frame and change from all others.
template <typename Change>
Labelled Rebuild(CflobddEngine& engine, ShapeId frame, IndexPair name,
                 GroupingId grouping, Variable offset, Change change) {
  const GroupingStore& store = engine.store();
  if (store.IsNoDistinction(grouping)) return Uniform(engine, frame, 0);
  const auto rebuild = [&] {
    if (const std::optional<Labelled> whole = change.Whole(grouping, offset))
      return *whole;
    const StoredGrouping stored = store[grouping];
    const Variable middle = engine.MiddleOf(store.shape(grouping), offset);
    const Labelled selector =
        Rebuild(engine, frame, name, stored.a, offset, change.Before(middle));
    return Select(engine, selector, store.exits(stored.a), [&](uint32_t m) {
      const Connection next = store[stored.list][m];
      return Returned(engine,
                      Rebuild(engine, frame, name, next.callee, middle,
                              change.From(middle)),
                      next.map);
    });
  };
  return engine.work().Remember<Labelled>(Memo::kSubstitution, rebuild, frame,
                                          name.first, name.second, grouping,
                                          offset);
}

struct Moves {
  Moves Before(Variable v) const {
    return {engine, frame, steps.first(Count(v))};
  }
  Moves From(Variable v) const {
    return {engine, frame, steps.subspan(Count(v))};
  }
  size_t Count(Variable v) const {
    return CountBefore(steps, v, &Renaming::from);
  }

  std::optional<Labelled> Whole(GroupingId grouping, Variable offset) const {
    if (!steps.empty() && !MovesWhole(engine.store().shape(grouping)))
      return std::nullopt;
    return WithOwnExits(
        engine,
        engine.Embed(frame, steps.empty() ? offset : steps[0].to, grouping));
  }

  // Whether the steps take a span of this shape to another.
  bool MovesWhole(ShapeId shape) const {
    if (steps.size() != engine.parts(shape).variables) return false;
    for (size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].to != steps[0].to + i) return false;
    }
    ShapeId around = frame;
    Variable offset = steps[0].to;
    while (engine.parts(around).variables > steps.size()) {
      const Variable middle = engine.MiddleOf(around, 0);
      around =
          offset < middle ? engine.parts(around).a : engine.parts(around).b;
      if (offset >= middle) offset -= middle;
    }
    return around == shape && offset == 0;
  }

  CflobddEngine& engine;
  ShapeId frame;
  Steps steps;
};

struct Functions {
  Functions Before(Variable v) const { return {engine, list.first(Count(v))}; }
  Functions From(Variable v) const { return {engine, list.subspan(Count(v))}; }
  size_t Count(Variable v) const {
    return CountBefore(list, v, &Replacement::variable);
  }

  std::optional<Labelled> Whole(GroupingId grouping, Variable offset) const {
    if (list.empty())
      return WithOwnExits(engine, engine.Embed(engine.top(), offset, grouping));
    if (grouping == kFork) return Truth(engine, list[0].function);
    return std::nullopt;
  }

  CflobddEngine& engine;
  absl::Span<const Replacement> list;
};

class Renamer {
 public:
  Renamer(CflobddEngine& engine, GroupingId head, size_t steps)
      : engine_(engine),
        work_(engine.work()),
        head_(head),
        sliding_left_(4096 + 64 * static_cast<int64_t>(steps)) {}

  TempId Plan(ShapeId shape, Variable offset, Steps steps) {
    if (steps.empty()) return kStay;
    engine_.CountWork(steps.size());
    const Shape& parts = engine_.parts(shape);
    const Variable middle = engine_.MiddleOf(shape, offset);
    if (std::all_of(steps.begin(), steps.end(), [&](Renaming r) {
          return (r.from < middle) == (r.to < middle);
        })) {
      const size_t in_a = CountBefore(steps, middle, &Renaming::from);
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
      return WithOwnExits(engine_, grouping);
    const auto rename = [&] {
      const absl::Span<const uint32_t> words = work_.temps[plan];
      if (words[0] == kFrame) return RenameInFrame(grouping, plan);
      const TempId a_plan{words[1]};
      const TempId b_plan{words[2]};
      const StoredGrouping stored = engine_.store()[grouping];
      return Assemble(
          engine_, engine_.store().shape(grouping),
          RenameClosed(stored.a, a_plan), [&](uint32_t middle) {
            const Connection next = engine_.store()[stored.list][middle];
            return Returned(engine_, RenameClosed(next.callee, b_plan),
                            next.map);
          });
    };
    return work_.Remember<Labelled>(Memo::kRenaming, rename, grouping, plan);
  }

 private:
  Labelled RenameInFrame(GroupingId grouping, TempId plan) {
    const absl::Span<const uint32_t> words = work_.temps[plan];
    Buffer<Renaming> steps(engine_.budget());
    for (size_t i = 1; i < words.size(); i += 2)
      steps.push_back({words[i], words[i + 1]});
    if (sliding_left_ > 0) {
      if (const std::optional<Labelled> slid =
              Slide(engine_, grouping, steps,
                    [this](size_t work) { return PayForSliding(work); }))
        return *slid;
      sliding_left_ = 0;
    }
    const ShapeId frame = engine_.store().shape(grouping);
    return Rebuild(engine_, frame, {0, Index(plan)}, grouping, 0,
                   Moves{engine_, frame, steps});
  }

  // Sliding may take some steps for each renamed variable, and if that is not
  // enough, some for each word that the function is stored in.
  bool PayForSliding(size_t work) {
    sliding_left_ -= static_cast<int64_t>(work);
    if (sliding_left_ <= 0 && !std::exchange(has_measured_, true)) {
      sliding_left_ += static_cast<int64_t>(
          4 * TakeInventory(engine_, {head_}).stored_bytes);
    }
    return sliding_left_ > 0;
  }

  CflobddEngine& engine_;
  Workspace& work_;
  GroupingId head_;
  int64_t sliding_left_;
  bool has_measured_ = false;
};

}  // namespace

Root CflobddEngine::Rename(Root f, RenamingArgument& renaming) {
  if (IsShort(f))
    return RootOf(chain_->Rename(*this, work_, EdgeOf(f), renaming));
  Renamer renamer(*this, HeadOf(f), renaming.steps().size());
  const auto make_plan = [&] {
    return Index(renamer.Plan(top(), 0, renaming.steps()));
  };
  // A chain keeps its own plan in the translation.
  const TempId plan{chain_
                        ? make_plan()
                        : renaming.translation().Get(collections(), make_plan)};
  return CloseOver(*this, renamer.RenameClosed(HeadOf(f), plan), f);
}

Root CflobddEngine::Compose(Root f,
                            absl::Span<const Replacement> replacements) {
  return CloseOver(*this,
                   Rebuild(*this, top(), {work_.NextSerial(), 0}, HeadOf(f), 0,
                           Functions{*this, replacements}),
                   f);
}

}  // namespace cflobdd::internal::cfl
