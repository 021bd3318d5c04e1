#include "cflobdd/internal/slide.h"

#include <algorithm>

#include "base/internal/arguments.h"
#include "cflobdd/internal/labelled.h"

namespace cflobdd::internal::cfl {
namespace {

// As a label, a rest is either an exit of the whole source, or the number of
// exits plus an index into the table of rests.
class Slider {
 public:
  Slider(CflobddEngine& engine, absl::Span<const Renaming> steps,
         uint32_t exits, absl::FunctionRef<bool(size_t)> pay)
      : engine_(engine),
        store_(engine.store()),
        work_(engine.work()),
        steps_(steps),
        exits_(exits),
        pay_(pay),
        serial_(work_.NextSerial()),
        rests_(engine.budget()),
        index_(engine.budget()) {}

  std::optional<Labelled> Run(GroupingId grouping) {
    const Labelled result = Build(store_.shape(grouping), 0,
                                  RestOf(WithOwnExits(engine_, grouping), 0));
    for (uint32_t rest : work_.temps[result.labels]) failed_ |= rest >= exits_;
    return failed_ ? std::nullopt : std::optional(result);
  }

 private:
  struct Rest {
    Labelled source;
    Variable offset;
    Variable first_target;  // Of the first variable that it reads.
  };

  uint32_t RestOf(Labelled source, Variable offset) {
    if (store_.IsNoDistinction(source.grouping))
      return LabelAt(engine_, source, 0);
    const uint32_t hash = FinishHash(
        Mix(offset, Pack(Index(source.grouping), Index(source.labels))));
    return exits_ +
           index_.FindOrAdd(
               hash,
               [&](uint32_t i) {
                 return rests_[i].source == source &&
                        rests_[i].offset == offset;
               },
               [&] {
                 if (rests_.size() + exits_ == kNone) StopOutOfIds();
                 rests_.push_back(
                     {source, offset,
                      TargetAmong(steps_, offset + engine_.FirstRead(
                                                       source.grouping))});
                 return rests_.size() - 1;
               });
  }

  // The same rest, with the A-callee as the grouping that is about to be read.
  uint32_t Enter(const Rest& rest) {
    const StoredGrouping stored = store_[rest.source.grouping];
    const Variable middle =
        engine_.MiddleOf(store_.shape(rest.source.grouping), rest.offset);
    const uint32_t count = store_[stored.list].size();
    const auto rests_at_middles = [&] {
      Buffer<uint32_t>& rests = work_.scratch.members;
      rests.clear();
      for (Connection connection : store_[stored.list]) {
        const absl::Span<const uint32_t> targets = store_[connection.map];
        failed_ |= !pay_(targets.size());
        const TempId labels =
            InternLabels(engine_, targets.size(), [&](uint32_t exit) {
              return LabelAt(engine_, rest.source, targets[exit]);
            });
        rests.push_back(RestOf({connection.callee, labels}, middle));
      }
      return work_.temps.Intern(rests);
    };
    return RestOf({stored.a, work_.RememberIfLong<TempId>(
                                 count + stored.exits, Memo::kEnteredList,
                                 rests_at_middles, serial_, stored.list,
                                 rest.source.labels, middle)},
                  rest.offset);
  }

  // Whether the span of this length at `from` goes to `to` as a whole.
  bool MovesWhole(Variable from, Variable to, Variable length) const {
    const size_t first = CountBefore(steps_, from, &Renaming::from);
    const auto inside = steps_.subspan(
        first, CountBefore(steps_, from + length, &Renaming::from) - first);
    return inside.size() == (from == to ? 0 : length) &&
           std::all_of(inside.begin(), inside.end(), [&](Renaming step) {
             return step.to - to == step.from - from;
           });
  }

  Labelled Build(ShapeId shape, Variable offset, uint32_t label) {
    const Variable length = engine_.parts(shape).variables;
    if (failed_ || label < exits_ ||
        rests_[label - exits_].first_target >= offset + length)
      return Uniform(engine_, shape, label);
    return work_.Remember<Labelled>(
        Memo::kSlide, [&] { return BuildAfresh(shape, offset, label); },
        serial_, shape, offset, label);
  }

  Labelled BuildAfresh(ShapeId shape, Variable offset, uint32_t label) {
    const Shape& parts = engine_.parts(shape);
    Rest rest = rests_[label - exits_];
    failed_ |= rest.first_target < offset || !pay_(1);
    if (failed_) return Uniform(engine_, shape, label);
    engine_.CountWork();
    while (engine_.parts(store_.shape(rest.source.grouping)).variables >
           parts.variables) {
      label = Enter(rest);
      rest = rests_[label - exits_];
    }
    if (store_.shape(rest.source.grouping) == shape &&
        (shape == kLeafShape ||
         MovesWhole(rest.offset, offset, parts.variables)))
      return rest.source;
    const Variable middle = engine_.MiddleOf(shape, offset);
    return Assemble(
        engine_, shape, Build(parts.a, offset, label),
        [&](uint32_t next) { return Build(parts.b, middle, next); });
  }

  CflobddEngine& engine_;
  const GroupingStore& store_;
  Workspace& work_;
  absl::Span<const Renaming> steps_;
  uint32_t exits_;
  absl::FunctionRef<bool(size_t)> pay_;
  uint32_t serial_;
  Buffer<Rest> rests_;
  HashIndex index_;
  bool failed_ = false;
};

}  // namespace

std::optional<Labelled> Slide(CflobddEngine& engine, GroupingId grouping,
                              absl::Span<const Renaming> steps,
                              absl::FunctionRef<bool(size_t)> pay) {
  return Slider(engine, steps, engine.store().exits(grouping), pay)
      .Run(grouping);
}

}  // namespace cflobdd::internal::cfl
