// A mock grouping is a function from its span to its exits, so its canonical
// form is a grouping labelled with those exits. A connection relabels its
// callee's form by its return tuple, which merges the exits that return to one
// vertex. Assembling the connections then merges equal middles, and drops the
// middles and exits that nothing reaches.

#include <optional>
#include <vector>

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/mock.h"

namespace cflobdd {
namespace {

using internal::cfl::CflobddEngine;
using internal::cfl::Labelled;

class Canonicalizer {
 public:
  Canonicalizer(const MockCflobdd& mock, absl::Span<const ShapeId> shapes,
                CflobddEngine& engine)
      : mock_(mock), shapes_(shapes), engine_(engine), forms_(shapes.size()) {}

  internal::Root Run() && {
    const Labelled head = FormOf(mock_.head());
    const Labelled function =
        Relabel(engine_, head.grouping, [&](uint32_t exit) {
          return LabelOf(engine_, mock_.values[LabelAt(engine_, head, exit)]);
        });
    engine_.RequireUnusedPadding(function.grouping);
    return Close(engine_, function);
  }

 private:
  Labelled FormOf(uint32_t id) {
    std::optional<Labelled>& form = forms_[id];
    if (form) return *form;
    const MockGrouping& grouping = mock_.groupings[id];
    form = grouping.is_level_zero()
               ? Decision(engine_, 0, grouping.exits - 1)
               : Assemble(engine_, shapes_[id], FormOf(grouping.a),
                          [&](uint32_t middle) {
                            return FormOf(grouping.b[middle]);
                          });
    return *form;
  }

  Labelled FormOf(const MockConnection& connection) {
    const Labelled callee = FormOf(connection.callee);
    return Relabel(engine_, callee.grouping, [&](uint32_t exit) {
      return connection.returns[LabelAt(engine_, callee, exit)];
    });
  }

  const MockCflobdd& mock_;
  const absl::Span<const ShapeId> shapes_;
  CflobddEngine& engine_;
  std::vector<std::optional<Labelled>> forms_;  // By grouping.
};

}  // namespace

Cflobdd MakeCanonical(const MockCflobdd& mock, const CflobddManager& manager) {
  if (!manager.status().ok()) return Cflobdd(manager.status());
  const absl::StatusOr<std::vector<ShapeId>> shapes =
      ShapesOf(mock, manager.decomposition());
  if (!shapes.ok()) return Cflobdd(shapes.status());
  return internal::Access::Build(manager, [&](CflobddEngine& engine) {
    return Canonicalizer(mock, *shapes, engine).Run();
  });
}

}  // namespace cflobdd
