// A grouping with a distinct label on each exit is a function from its span to
// labels, at any level. Labels are just numbers: values, exits of a caller,
// sets of exits, states of an automaton. The operations here keep such
// functions canonical, so the algorithms on top of them never think about the
// invariants.
//
// Everything is valid within one operation of the engine. The callbacks of
// InternLabels, Relabel and Combine may intern temporary arrays, and those of
// Assemble and Select may do anything.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_
#define CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_

#include <algorithm>
#include <cstdint>
#include <optional>

#include "absl/functional/function_ref.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal::cfl {

inline uint32_t LabelAt(CflobddEngine& engine, Labelled f, uint32_t exit) {
  return engine.work().temps.at(f.labels, exit);
}

// A constant function.
Labelled Uniform(CflobddEngine& engine, ShapeId shape, uint32_t label);

// The function of one variable that is `low` at 0 and `high` at 1.
Labelled Decision(CflobddEngine& engine, uint32_t low, uint32_t high);

// The exit with this label, or kNone.
inline uint32_t ExitWithLabel(CflobddEngine& engine, Labelled f,
                              uint32_t label) {
  const absl::Span<const uint32_t> labels = engine.work().temps[f.labels];
  const auto found = std::find(labels.begin(), labels.end(), label);
  return found == labels.end() ? kNone : found - labels.begin();
}

// The labels label_of(0), label_of(1) and so on, which must be distinct.
template <typename LabelOf>
TempId InternLabels(CflobddEngine& engine, uint32_t count, LabelOf label_of) {
  Buffer<uint32_t>& labels = engine.work().scratch.words;
  engine.CheckStop(count);
  labels.resize(count);
  for (uint32_t exit = 0; exit < count; ++exit) labels[exit] = label_of(exit);
  return engine.work().temps.Intern(labels);
}

// Puts label_of(e) on each exit e, and merges the exits that get the same.
template <typename LabelOf>
Labelled Relabel(CflobddEngine& engine, GroupingId grouping, LabelOf label_of) {
  Workspace& work = engine.work();
  Buffer<uint32_t>& classes = work.scratch.words;
  HashNumbering<uint32_t>& labels = work.scratch.distinct_labels;
  classes.resize(engine.store().exits(grouping));
  labels.Reset(classes.size());
  for (uint32_t exit = 0; exit < classes.size(); ++exit) {
    engine.CountWork();
    classes[exit] = labels.Number(label_of(exit));
  }
  const TempId distinct = work.temps.Intern(labels.keys());
  if (labels.size() == classes.size()) return {grouping, distinct};
  return {Reduce(engine, engine.store().shape(grouping), grouping,
                 MakeMerge(work, classes, labels.size())),
          distinct};
}

// Labels each exit with its own number.
Labelled WithOwnExits(CflobddEngine& engine, GroupingId grouping);
// Labels a function's exits 1 where it is true, and else 0.
Labelled Truth(CflobddEngine& engine, Root f);
// Passes labels that are a callee's exits through its return map.
Labelled Returned(CflobddEngine& engine, Labelled callee, MapId map);

// The function op(f, g). Where f has the deciding label, if one is given, the
// result of `op` must always be the same.
Labelled Combine(CflobddEngine& engine, Labelled f, Labelled g,
                 absl::FunctionRef<uint32_t(uint32_t, uint32_t)> op,
                 std::optional<uint32_t> deciding = std::nullopt);

// The function that reads its A-part with `head`, and its B-part with
// branch(label), for the label that `head` gives.
using BranchOf = absl::FunctionRef<Labelled(uint32_t label)>;
Labelled Assemble(CflobddEngine& engine, ShapeId shape, Labelled head,
                  BranchOf branch);

// The two halves of Assemble. The first depends on the head's labels alone, so
// a caller can remember it.
struct Tail {
  MergedList list;
  TempId labels;
};
Tail MakeTail(CflobddEngine& engine, TempId head_labels, BranchOf branch);
Labelled Attach(CflobddEngine& engine, ShapeId shape, GroupingId head,
                Tail tail);

// The function that is branch(label) where `selector` gives that label. All are
// over the same span, the selector's labels are below `count`, and no branch
// has the label kNone.
Labelled Select(CflobddEngine& engine, Labelled selector, uint32_t count,
                BranchOf branch);

// Values as labels, and whole diagrams as labelled groupings.
uint32_t LabelOf(CflobddEngine& engine, Value value);
Value ValueOf(CflobddEngine& engine, uint32_t label);
Labelled Open(CflobddEngine& engine, Root root);
Root Close(CflobddEngine& engine, Labelled f);

// The diagram of f, whose labels are exits of the head of `source`.
Root CloseOver(CflobddEngine& engine, Labelled f, Root source);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_
