// Builds Φ stratum by stratum, as a recursion over the decomposition that never
// enters a span without layers. internal/span_image.h has the step.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/arguments.h"
#include "base/internal/macros.h"
#include "base/internal/transfer.h"
#include "bdd/internal/layers.h"
#include "cflobdd/graph.h"
#include "convert/convert.h"
#include "convert/internal/frugal.h"
#include "convert/internal/span_image.h"
#include "convert/internal/together.h"

namespace cflobdd {
namespace {

using internal::cfl::CflobddEngine;
using internal::convert::SpanImage;
using Layer = QuasiReducedBdd::Layer;

// A worker gets a few tasks for each layer. They are worth handing over if the
// layers are this wide on average, and have this many nodes in all.
constexpr size_t kWidthWorthHelp = 1 << 10;
constexpr size_t kNodesWorthHelp = 1 << 16;

bool IsWorthHelp(const QuasiReducedBdd& bdd) {
  size_t nodes = 0;
  for (const Layer& layer : bdd.layers()) nodes += layer.nodes.size();
  return nodes >= kNodesWorthHelp &&
         nodes >= kWidthWorthHelp * bdd.layers().size();
}

enum class Manner { kAlone, kWithHelp, kFrugal };

class Conversion {
 public:
  Conversion(const QuasiReducedBdd& bdd, CflobddEngine& engine, Manner manner,
             bool* had_help = nullptr)
      : bdd_(bdd),
        engine_(engine),
        manner_(manner),
        had_help_(had_help),
        mapper_(std::in_place, engine, engine.store()) {}

  // A root for each node of the first layer.
  std::vector<internal::Root> Run() && {
    std::vector<internal::Root> roots;
    if (bdd_.layers().empty()) {
      for (Value value : bdd_.values())
        roots.push_back(engine_.Constant(value));
      return roots;
    }
    for (size_t l = bdd_.layers().size(); l-- > 0;)
      engine_.RequirePosition(bdd_.layers()[l].depth);
    const SpanImage image = ImageOf(engine_.top(), 0, bdd_.layers());
    mapper_->worker().Wait();
    internal::Buffer<internal::cfl::PackedValue> values(engine_.budget());
    for (size_t i = 0; i < image.frontier_of.size(); ++i) {
      values.clear();
      for (uint32_t leaf : image.frontiers[image.frontier_of[i]])
        values.push_back(internal::cfl::PackedValue::Of(bdd_.values()[leaf]));
      roots.push_back(engine_.RootOf((*image.groupings)[i],
                                     engine_.store().InternTuple(values)));
    }
    return roots;
  }

 private:
  SpanImage ImageOf(const Layer& layer) {
    if (manner_ == Manner::kWithHelp) {
      mapper_->worker().TryToStart();
      *had_help_ |= mapper_->worker().is_started();
    }
    const bool is_last = &layer == &bdd_.layers().back();
    SpanImage image = mapper_->Leaf(
        layer.nodes, is_last ? bdd_.values().size() : (&layer)[1].nodes.size());
    if (manner_ == Manner::kFrugal)
      internal::bdd::Layers::FreeFrom(layer, bdd_);
    return image;
  }

  // `layers` are those within the span.
  SpanImage ImageOf(ShapeId shape, Variable offset,
                    absl::Span<const Layer> layers) {
    if (layers.empty()) return SpanImage(engine_.budget());
    if (shape == kLeafShape) return ImageOf(layers[0]);
    const Shape& parts = engine_.parts(shape);
    const Variable middle = engine_.MiddleOf(shape, offset);
    const size_t in_a = internal::CountBefore(layers, middle, &Layer::depth);
    // The B-part comes first, so that a deep chain of them holds no image
    // meanwhile. So the layers are used from the last one up.
    SpanImage b = ImageOf(parts.b, middle, layers.subspan(in_a));
    SpanImage a = ImageOf(parts.a, offset, layers.first(in_a));
    SpanImage image = mapper_->Join(shape, std::move(a), std::move(b));
    if (manner_ == Manner::kFrugal) mapper_.emplace(engine_, engine_.store());
    return image;
  }

  const QuasiReducedBdd& bdd_;
  CflobddEngine& engine_;
  const Manner manner_;
  bool* const had_help_;  // Hears whether a core was borrowed.
  std::optional<internal::convert::SpanMapper> mapper_;
};

}  // namespace

Cflobdd ToCflobdd(const QuasiReducedBdd& bdd, const CflobddManager& manager) {
  bool had_help = false;
  const auto convert = [&](Manner manner) {
    return internal::Access::Build(manager, [&](CflobddEngine& engine) {
      return Conversion(bdd, engine, manner, &had_help).Run()[0];
    });
  };
  const Cflobdd result =
      convert(IsWorthHelp(bdd) ? Manner::kWithHelp : Manner::kAlone);
  // Two threads need a little more memory, which must not decide the outcome.
  return had_help && absl::IsResourceExhausted(result.status())
             ? convert(Manner::kAlone)
             : result;
}

Cflobdd internal::convert::ToCflobddFrugally(QuasiReducedBdd bdd,
                                             const CflobddManager& manager) {
  // The engine tries a failed operation again, but the layers are gone by then.
  absl::Status first_try;
  return Access::Build(manager, [&](CflobddEngine& engine) {
    Root root{};
    if (first_try.ok()) {
      first_try = CatchStop(
          [&] { root = Conversion(bdd, engine, Manner::kFrugal).Run()[0]; });
    }
    if (!first_try.ok()) StopWith(first_try);
    return root;
  });
}

absl::StatusOr<std::vector<Cflobdd>> internal::convert::ToCflobdds(
    absl::Span<const Bdd> functions, const CflobddManager& manager) {
  CFLOBDD_ASSIGN_OR_RETURN(const QuasiReducedBdd shared,
                           bdd::Layers::Shared(functions));
  return Access::Query(manager, [&](CflobddEngine& engine) {
    std::vector<Cflobdd> converted;
    for (Root root : Conversion(shared, engine, Manner::kAlone).Run())
      converted.push_back(Access::Wrap(manager, root));
    return converted;
  });
}

Cflobdd ToCflobdd(const Bdd& bdd, const CflobddManager& manager) {
  if (bdd.ok() && manager.status().ok() &&
      !internal::LayoutOf(bdd).AgreesWith(internal::LayoutOf(manager))) {
    const BddManager between(manager.variables(),
                             internal::BddOptionsFor(manager, manager));
    return ToCflobdd(ToBdd(bdd, between), manager);
  }
  const absl::StatusOr<QuasiReducedBdd> layered = QuasiReducedBdd::FromBdd(bdd);
  return layered.ok() ? ToCflobdd(*layered, manager)
                      : Cflobdd(layered.status());
}

Cflobdd ToCflobdd(const Cflobdd& function, const CflobddManager& manager) {
  if (!function.ok()) return function;
  if (!manager.status().ok()) return Cflobdd(manager.status());
  const internal::Layout& from = internal::LayoutOf(function);
  const internal::Layout& to = internal::LayoutOf(manager);
  if (manager.decomposition() != function.manager().decomposition()) {
    const BddManager between(from.variables(),
                             internal::BddOptionsFor(function, manager));
    return ToCflobdd(ToBdd(function, between), manager);
  }
  if (from.AgreesWith(to)) return internal::CopyByPosition(function, manager);
  const CflobddManager plain(
      std::max(from.positions(), to.positions()),
      {manager.budget(), from.positions() > to.positions()
                             ? internal::Access::EngineOf(function).grammar()
                             : internal::Access::EngineOf(manager).grammar()});
  return internal::CopyByPosition(
      Moved(internal::CopyByPosition(function, plain), from, to), manager);
}

}  // namespace cflobdd
