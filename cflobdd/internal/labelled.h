// A grouping with a distinct label on each exit is a function from its span to
// labels, at any level. Labels are just numbers: values, exits of a caller,
// sets of exits, states of an automaton. The operations here keep such
// functions canonical, so the algorithms on top of them never think about the
// invariants.
//
// Everything is valid within one operation of the engine. The callbacks of
// Relabel and Combine may intern temporary arrays, and those of Assemble and
// Select may do anything.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_
#define CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal {

struct Labelled {
  GroupingId grouping;
  TempId labels;
};

inline uint32_t LabelAt(CflobddEngine& engine, Labelled f, uint32_t exit) {
  return engine.work().temps.at(f.labels, exit);
}

// A constant function.
Labelled Uniform(CflobddEngine& engine, ShapeId shape, uint32_t label);

// The function of one variable that is `low` at 0 and `high` at 1.
Labelled Decision(CflobddEngine& engine, uint32_t low, uint32_t high);

// Puts label_of(e) on each exit e, and merges the exits that get the same.
Labelled Relabel(CflobddEngine& engine, GroupingId grouping,
                 absl::FunctionRef<uint32_t(uint32_t exit)> label_of);

// The function op(f, g). Where f or g has its deciding label, if it is given
// one, the result of `op` must always be the same.
struct Deciding {
  std::optional<uint32_t> first;
  std::optional<uint32_t> second;
};
Labelled Combine(CflobddEngine& engine, Labelled f, Labelled g,
                 absl::FunctionRef<uint32_t(uint32_t, uint32_t)> op,
                 Deciding deciding = {});

// The function that reads its A-part with `head`, and its B-part with
// branch(label), for the label that `head` gives.
using Branches = absl::FunctionRef<Labelled(uint32_t label)>;
Labelled Assemble(CflobddEngine& engine, ShapeId shape, Labelled head,
                  Branches branch);

// The two halves of Assemble. The first depends on the head's labels alone, so
// a caller can remember it.
struct Tail {
  MergedList list;
  TempId labels;
};
Tail MakeTail(CflobddEngine& engine, TempId head_labels, Branches branch);
Labelled Attach(CflobddEngine& engine, ShapeId shape, GroupingId head,
                Tail tail);

// The function that is branch(label) where `selector` gives that label. All are
// over the same span, the selector's labels are below `count`, and no branch
// has the label kNone.
Labelled Select(CflobddEngine& engine, Labelled selector, uint32_t count,
                Branches branch);

// Values as labels, and whole diagrams as labelled groupings.
uint32_t LabelOf(CflobddEngine& engine, Value value);
Value ValueOf(CflobddEngine& engine, uint32_t label);
Labelled Open(CflobddEngine& engine, Root root);
Root Close(CflobddEngine& engine, Labelled f);

// The diagram of f, whose labels are exits of the head of `source`.
Root CloseOver(CflobddEngine& engine, Labelled f, Root source);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_CFLOBDD_INTERNAL_LABELLED_H_
