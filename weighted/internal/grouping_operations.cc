// The operations on weighted CFLOBDDs, each from the pieces of linear.h. A
// whole diagram has just one exit besides its zero exit, so at the top every
// result has a single key, and is again a whole diagram.

#include "base/internal/arguments.h"
#include "weighted/internal/grouping_engine.h"

namespace cflobdd::internal::weighted {
namespace {

// The keys of the results are the exits of the operands, or pairs of them.
class GroupingOperations {
 public:
  explicit GroupingOperations(GroupingEngine& engine)
      : engine_(engine), store_(engine.store()), algebra_(engine.algebra()) {}

  Linear Whole(Root f) {
    const Head head = Head::Of(f);
    return algebra_.Times(
        head.factor,
        algebra_.WithKeys(head.target, [](uint32_t) { return 0U; }));
  }

  Linear Product(GroupingId x, GroupingId y) {
    if (store_.IsNoDistinction(x))
      return algebra_.WithKeys(y, [&](uint32_t j) {
        return algebra_.KeyOf({0, j});
      });
    if (store_.IsNoDistinction(y))
      return algebra_.WithKeys(x, [&](uint32_t i) {
        return algebra_.KeyOf({i, 0});
      });
    return algebra_.Remember(
        LinearOperation::kProduct, Index(x), Index(y), [&] {
          if (store_.shape(x) == kLeafShape) {
            return algebra_.Decide([&](bool value) {
              const Term i = algebra_.Follow(x, value),
                         j = algebra_.Follow(y, value);
              return algebra_.Times(
                  engine_.weights().Multiply(i.factor, j.factor),
                  UnitVector(algebra_.KeyOf({i.target, j.target})));
            });
          }
          return algebra_.JoinPairs(
              x, y, [&](GroupingId p, GroupingId q) { return Product(p, q); });
        });
  }

  // A grouping of `source`, with other weights. `tag` tells one such job from
  // another in the cache.
  Linear Reweigh(GroupingEngine& source, GroupingId x, uint32_t tag,
                 absl::FunctionRef<WeightId(WeightId)> new_weight) {
    const GroupingStore& from = source.store();
    if (from.IsNoDistinction(x)) return AsItIs(x);
    return algebra_.Remember(LinearOperation::kReweigh, Index(x), tag, [&] {
      if (from.shape(x) == kLeafShape) {
        return algebra_.Decide([&](bool value) {
          const Term path = source.algebra().Follow(x, value);
          return algebra_.Times(new_weight(path.factor),
                                UnitVector(path.target));
        });
      }
      return algebra_.Join(
          from.shape(x), Reweigh(source, from[x].a, tag, new_weight),
          [&](uint32_t middle) {
            const Connection b = from[from[x].list][middle];
            return algebra_.Substitute(
                Reweigh(source, b.callee, tag, new_weight),
                [&](uint32_t exit) { return UnitVector(from[b.map][exit]); });
          });
    });
  }

  // A pattern is the maps within one span, wherever that lies. It is 0 if there
  // is none, else the four entries at a leaf, or the patterns of the two parts.
  using Pattern = LinearAlgebra::WordsId;

  Pattern PatternOf(ShapeId shape, Variable start,
                    absl::Span<const LocalMap> maps) {
    if (maps.empty()) return {};
    engine_.CheckStop();
    if (shape == kLeafShape) {
      const auto [a, b, c, d] = maps[0].entries;
      return algebra_.words().Intern({Index(a), Index(b), Index(c), Index(d)});
    }
    const Shape& parts = engine_.parts(shape);
    const Variable middle = start + engine_.parts(parts.a).variables;
    const size_t in_a = CountBefore(maps, middle, &LocalMap::variable);
    return algebra_.words().Intern(
        {Index(PatternOf(parts.a, start, maps.first(in_a))),
         Index(PatternOf(parts.b, middle, maps.subspan(in_a)))});
  }

  Linear Transform(GroupingId x, Pattern pattern) {
    if (pattern == Pattern{}) return AsItIs(x);
    const auto word = [&](uint32_t i) {
      return algebra_.words().at(pattern, i);
    };
    return algebra_.Remember(
        LinearOperation::kTransform, Index(x), Index(pattern), [&] {
          if (store_.shape(x) == kLeafShape) {
            return algebra_.MapLeaf(x, {WeightId{word(0)}, WeightId{word(1)},
                                        WeightId{word(2)}, WeightId{word(3)}});
          }
          return algebra_.Join(
              store_.shape(x), Transform(store_[x].a, Pattern{word(0)}),
              [&](uint32_t middle) {
                const Connection b = algebra_.ConnectionAt(x, middle);
                if (word(1) != 0)
                  return algebra_.Returned(
                      Transform(b.callee, Pattern{word(1)}), b.map);
                return algebra_.Returned(b);
              });
        });
  }

 private:
  Linear AsItIs(GroupingId grouping) {
    return algebra_.WithKeys(grouping, [](uint32_t exit) { return exit; });
  }

  GroupingEngine& engine_;
  GroupingStore& store_;
  LinearAlgebra& algebra_;
};

}  // namespace

Root GroupingEngine::Sum(Root f, Root g) {
  GroupingOperations operations(*this);
  const Linear first = operations.Whole(f);
  return algebra_.Add(first, operations.Whole(g)).head().root();
}

Root GroupingEngine::Product(Root f, Root g) {
  const WeightId factor = weights().Multiply(FactorOf(f), FactorOf(g));
  if (factor == kZeroWeight) return Zero();
  return Scale(
      GroupingOperations(*this).Product(HeadOf(f), HeadOf(g)).head().root(),
      factor);
}

Root GroupingEngine::Conjugate(Root f) {
  if (FactorOf(f) == kZeroWeight || weights().field() == Field::kRational)
    return f;
  const auto conjugate = [&](WeightId weight) {
    return weights().Conjugate(weight);
  };
  return Scale(GroupingOperations(*this)
                   .Reweigh(*this, HeadOf(f), 0, conjugate)
                   .head()
                   .root(),
               conjugate(FactorOf(f)));
}

Root GroupingEngine::Magnitude(Root f) {
  if (FactorOf(f) == kZeroWeight) return f;
  const auto magnitude = [&](WeightId weight) {
    return weights().Magnitude(weight);
  };
  const uint32_t fresh_tag = Index(algebra_.words().Add({}));
  return Scale(GroupingOperations(*this)
                   .Reweigh(*this, HeadOf(f), fresh_tag, magnitude)
                   .head()
                   .root(),
               magnitude(FactorOf(f)));
}

Linear GroupingEngine::Import(GroupingEngine& source, Head f) {
  const auto import = [&](WeightId weight) {
    return weights().Import(source.weights(), weight);
  };
  const uint32_t fresh_tag = Index(algebra_.words().Add({}));
  return algebra_.Times(
      import(f.factor),
      GroupingOperations(*this).Reweigh(source, f.target, fresh_tag, import));
}

WeightId GroupingEngine::Mean(Root f) {
  if (FactorOf(f) == kZeroWeight) return kZeroWeight;
  const uint32_t half = Index(weights().Intern(Number::PowerOfTwo(-1)));
  // For each shape, the pattern that takes the mean over every variable.
  std::vector<GroupingOperations::Pattern> patterns = {
      algebra_.words().Intern({half, half, half, half})};
  while (patterns.size() < decomposition().shape_count()) {
    const Shape& shape = parts(static_cast<ShapeId>(patterns.size()));
    patterns.push_back(algebra_.words().Intern(
        {Index(patterns[Index(shape.a)]), Index(patterns[Index(shape.b)])}));
  }
  return weights().Multiply(
      FactorOf(f),
      GroupingOperations(*this).Transform(HeadOf(f), patterns.back()).factor);
}

Root GroupingEngine::Transform(Root f, absl::Span<const LocalMap> maps) {
  if (FactorOf(f) == kZeroWeight) return f;
  GroupingOperations operations(*this);
  const Linear result = operations.Transform(
      HeadOf(f), operations.PatternOf(decomposition().top(), 0, maps));
  return Scale(result.head().root(), FactorOf(f));
}

}  // namespace cflobdd::internal::weighted
