#include "weighted/internal/linear.h"

#include "absl/container/inlined_vector.h"
#include "weighted/internal/grouping_engine.h"

namespace cflobdd::internal::weighted {

LinearAlgebra::LinearAlgebra(GroupingEngine& engine)
    : engine_(engine),
      store_(engine.store()),
      weights_(engine.weights()),
      reducer_(engine),
      terms_(engine.budget()),
      labels_(engine.budget()),
      words_(engine.budget()),
      pairs_(engine.budget()),
      cache_(engine.budget()),
      distinct_labels_(engine.budget()),
      sum_(engine.budget()),
      items_(engine.budget()) {
  pairs_.Reset(0);
}

uint32_t LinearAlgebra::LengthOf(Label label) const {
  if (label == kZeroLabel || Index(label) % 2 == 1) return Index(label) % 2;
  return terms_.length(TermsId{Index(label) / 2});
}

Term LinearAlgebra::TermOf(Label label, uint32_t index) const {
  if (Index(label) % 2 == 1) return {kOneWeight, Index(label) / 2};
  return terms_.at(TermsId{Index(label) / 2}, index);
}

Vector LinearAlgebra::Times(WeightId factor, Vector vector) {
  if (factor == kZeroWeight) return kZeroVector;
  return {weights_.Multiply(factor, vector.factor), vector.target};
}

Vector LinearAlgebra::Add(Vector a, Vector b) {
  if (a.IsZero()) return b;
  if (b.IsZero()) return a;
  if (a.target == b.target)
    return Times(weights_.Add(a.factor, b.factor),
                 Vector{kOneWeight, a.target});
  const uint32_t a_length = LengthOf(a.target), b_length = LengthOf(b.target);
  engine_.CountWork(a_length + b_length);
  sum_.clear();
  for (uint32_t i = 0, j = 0; i < a_length || j < b_length;) {
    constexpr Term kEnd = {kZeroWeight, kNone};
    const Term x = i < a_length ? TermOf(a.target, i) : kEnd;
    const Term y = j < b_length ? TermOf(b.target, j) : kEnd;
    Term term = {kZeroWeight, std::min(x.target, y.target)};
    if (x.target == term.target) {
      term.factor = weights_.Multiply(a.factor, x.factor);
      ++i;
    }
    if (y.target == term.target) {
      term.factor =
          weights_.Add(term.factor, weights_.Multiply(b.factor, y.factor));
      ++j;
    }
    if (!term.IsZero()) sum_.push_back(term);
  }
  if (sum_.empty()) return kZeroVector;
  const WeightId factor = sum_[0].factor;
  if (sum_.size() == 1) return {factor, UnitVector(sum_[0].target).target};
  for (Term& term : sum_) term.factor = weights_.Divide(term.factor, factor);
  const uint32_t id = Index(terms_.Intern(sum_));
  if (id > kNone / 2) StopOutOfIds();
  return {factor, Label{2 * id}};
}

Vector LinearAlgebra::Image(Label label, VectorOf vector_of_key) {
  if (Index(label) % 2 == 1) return vector_of_key(Index(label) / 2);
  // Adding halves, and not one term at a time, copies each term less often.
  const auto sum_of = [&](uint32_t begin, uint32_t end, auto& self) -> Vector {
    if (end - begin == 1) {
      const Term term = TermOf(label, begin);
      return Times(term.factor, vector_of_key(term.target));
    }
    const Vector first = self(begin, (begin + end) / 2, self);
    return Add(first, self((begin + end) / 2, end, self));
  };
  return sum_of(0, LengthOf(label), sum_of);
}

Linear LinearAlgebra::ZeroOf(ShapeId shape) {
  return {kZeroWeight, engine_.ZeroOf(shape),
          labels_.Intern({Index(kZeroLabel)})};
}

Linear LinearAlgebra::WithKeys(GroupingId grouping,
                               absl::FunctionRef<uint32_t(uint32_t)> key_of) {
  const uint32_t exits = store_.exits(grouping);
  const uint32_t zero = engine_.ZeroExit(grouping);
  engine_.CountWork(exits);
  items_.resize(exits);
  for (uint32_t exit = 0; exit < exits; ++exit)
    items_[exit] =
        Index(exit == zero ? kZeroLabel : UnitVector(key_of(exit)).target);
  return {exits == 1 && zero == 0 ? kZeroWeight : kOneWeight, grouping,
          labels_.Intern(items_)};
}

Linear LinearAlgebra::Returned(Connection connection) {
  return WithKeys(connection.callee,
                  [&](uint32_t exit) { return store_[connection.map][exit]; });
}

Linear LinearAlgebra::Returned(Linear f, MapId map) {
  return Substitute(
      f, [&](uint32_t exit) { return UnitVector(store_[map][exit]); });
}

Linear LinearAlgebra::Decide(absl::FunctionRef<Vector(bool)> vector_at) {
  const Vector low = vector_at(false);
  const Vector high = vector_at(true);
  const uint32_t labels[] = {Index(low.target), Index(high.target)};
  const bool forks = low.target != high.target;
  const Head leaf = reducer_.LeafOf(low.factor, high.factor, forks);
  return {leaf.factor, leaf.target, labels_.Intern({labels, forks ? 2U : 1U})};
}

Linear LinearAlgebra::MapLeaf(GroupingId leaf,
                              const std::array<WeightId, 4>& entries) {
  return Decide([&](bool row) {
    const auto term = [&](bool column) {
      const Term path = Follow(leaf, column);
      return Times(weights_.Multiply(entries[2 * row + column], path.factor),
                   UnitVector(path.target));
    };
    const Vector first = term(false);
    return Add(first, term(true));
  });
}

Scaled<uint32_t> LinearAlgebra::Follow(GroupingId leaf, bool value) const {
  const Branches weights = engine_.BranchesOf(leaf);
  if (!value) return {weights.low, 0};
  return {weights.high, store_.exits(leaf) - 1};
}

Linear LinearAlgebra::Relabel(Head f, VectorOf vector_of_exit) {
  const uint32_t exits = store_.exits(f.target);
  const uint32_t zero = engine_.ZeroExit(f.target);
  engine_.CountWork(exits);
  absl::InlinedVector<Term, 6> merge(exits);
  distinct_labels_.Reset(exits);
  for (uint32_t exit = 0; exit < exits; ++exit) {
    const Vector vector = exit == zero ? kZeroVector : vector_of_exit(exit);
    merge[exit] = {vector.factor,
                   distinct_labels_.Number(Index(vector.target))};
  }
  const LabelsId labels = labels_.Intern(distinct_labels_.keys());
  const Head reduced = reducer_.Reduce(f.target, absl::MakeSpan(merge));
  return {weights_.Multiply(f.factor, reduced.factor), reduced.target, labels};
}

Linear LinearAlgebra::Substitute(Linear f, VectorOf vector_of_key) {
  return Relabel(f.head(), [&](uint32_t exit) {
    return Image(LabelAt(f, exit), vector_of_key);
  });
}

Linear LinearAlgebra::Times(WeightId factor, Linear f) {
  if (factor == kZeroWeight) return ZeroOf(store_.shape(f.grouping));
  return {weights_.Multiply(factor, f.factor), f.grouping, f.labels};
}

Linear LinearAlgebra::Add(Linear f, Linear g) {
  if (f.IsZero()) return g;
  if (g.IsZero()) return f;
  if (f.grouping > g.grouping) std::swap(f, g);
  if (f.grouping == g.grouping) {
    return Relabel({kOneWeight, f.grouping}, [&](uint32_t exit) {
      return Add(Vector{f.factor, LabelAt(f, exit)},
                 Vector{g.factor, LabelAt(g, exit)});
    });
  }
  return Substitute(Both(f.grouping, g.grouping), [&](uint32_t key) {
    const Linear& side = key % 2 == 0 ? f : g;
    return Vector{side.factor, LabelAt(side, key / 2)};
  });
}

Linear LinearAlgebra::Both(GroupingId x, GroupingId y) {
  if (x == y) {
    return Relabel({kOneWeight, x}, [&](uint32_t exit) {
      return Add(UnitVector(2 * exit), UnitVector(2 * exit + 1));
    });
  }
  return Remember(LinearOperation::kBoth, Index(x), Index(y), [&] {
    const ShapeId shape = store_.shape(x);
    if (shape == kLeafShape) {
      return Decide([&](bool value) {
        const Term left = Follow(x, value), right = Follow(y, value);
        return Add(Times(left.factor, UnitVector(2 * left.target)),
                   Times(right.factor, UnitVector(2 * right.target + 1)));
      });
    }
    return Join(shape, Both(store_[x].a, store_[y].a), [&](uint32_t key) {
      const Connection b = ConnectionAt(key % 2 == 0 ? x : y, key / 2);
      return WithKeys(b.callee, [&](uint32_t exit) {
        return 2 * store_[b.map][exit] + key % 2;
      });
    });
  });
}

Linear LinearAlgebra::Join(ShapeId shape, Linear a,
                           absl::FunctionRef<Linear(uint32_t)> branch) {
  if (a.IsZero()) return ZeroOf(shape);
  absl::InlinedVector<Linear, 4> branches(store_.exits(a.grouping));
  for (uint32_t middle = 0; middle < branches.size(); ++middle) {
    engine_.CountWork();
    const Label label = LabelAt(a, middle);
    Linear& sum = branches[middle];
    sum = label == kZeroLabel ? ZeroOf(engine_.parts(shape).b)
                              : branch(TermOf(label, 0).target);
    for (uint32_t i = 1; i < LengthOf(label); ++i) {
      const Term term = TermOf(label, i);
      sum = Add(sum, Times(term.factor, branch(term.target)));
    }
  }
  absl::InlinedVector<ScaledConnection, 4> connections;
  distinct_labels_.Reset(branches.size());
  for (const Linear& b : branches) {
    items_.clear();
    for (uint32_t label : labels_[b.labels])
      items_.push_back(distinct_labels_.Number(label));
    engine_.CheckStop(static_cast<ptrdiff_t>(items_.size()));
    connections.push_back({b.factor, {b.grouping, store_.InternMap(items_)}});
  }
  const LabelsId labels = labels_.Intern(distinct_labels_.keys());
  const Head joined =
      reducer_.Attach(shape, a.grouping, connections, distinct_labels_.size());
  return {weights_.Multiply(a.factor, joined.factor), joined.target, labels};
}

Linear LinearAlgebra::JoinPairs(
    GroupingId x, GroupingId y,
    absl::FunctionRef<Linear(GroupingId, GroupingId)> product) {
  return Join(
      store_.shape(x), product(store_[x].a, store_[y].a),
      [&](uint32_t middles) {
        const Connection left = ConnectionAt(x, PairOf(middles).first);
        const Connection right = ConnectionAt(y, PairOf(middles).second);
        return Substitute(
            product(left.callee, right.callee), [&](uint32_t exits) {
              const IndexPair pair = PairOf(exits);
              return UnitVector(KeyOf({store_[left.map][pair.first],
                                       store_[right.map][pair.second]}));
            });
      });
}

size_t LinearAlgebra::bytes() const {
  return reducer_.bytes() + terms_.bytes() + labels_.bytes() + words_.bytes() +
         pairs_.size() * sizeof(IndexPair);
}

void LinearAlgebra::Clear() {
  reducer_.Clear();
  terms_.Clear();
  labels_.Clear();
  words_.Clear();
  pairs_.Reset(0);
  cache_.Clear();
}

void LinearAlgebra::Shrink() {
  reducer_.Shrink();
  terms_.shrink_to_fit();
  labels_.shrink_to_fit();
  words_.shrink_to_fit();
  cache_.Release();
  pairs_.Release();
  distinct_labels_.Release();
  sum_.release();
  items_.release();
}

void LinearAlgebra::GrowCaches(size_t max_bytes) {
  reducer_.GrowCaches(max_bytes);
  cache_.GrowIfBusy(max_bytes);
}

}  // namespace cflobdd::internal::weighted
