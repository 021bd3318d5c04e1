// Feeding one assignment to B and to C passes through pairs of a node and the
// entry of a grouping, and ▷ is the set of all those pairs. There are too many
// assignments to try, but what happens between the entry and the exits of a
// grouping depends on the pair alone. So each pair is walked once, and keeps
// its endings: the exits of the grouping together with the nodes that B is at
// by then. The walk assumes no lemma. That endings match exits and leaves one
// to one is for the checks to find out.

#include "convert/relation.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd {
namespace {

using Ending = Relation::Ending;
constexpr uint32_t kNone = Relation::kNone;

// The distinct endings of one pair, in the order in which they are added.
class EndingSet {
 public:
  explicit EndingSet(uint32_t exits) : first_leaf_(exits, kNone) {}

  void Add(const Ending& ending) {
    uint32_t& first = first_leaf_[ending.exit];
    if (first == ending.leaf) return;
    if (first == kNone) {
      first = ending.leaf;
    } else if (!others_.insert({ending.exit, ending.leaf}).second) {
      return;
    }
    endings_.push_back(ending);
  }

  std::vector<Ending> Take() && { return std::move(endings_); }

 private:
  std::vector<uint32_t> first_leaf_;  // By exit.
  internal::HashSet<std::pair<uint32_t, uint32_t>> others_;
  std::vector<Ending> endings_;
};

class Walk {
 public:
  Walk(const Diagrams& diagrams, std::vector<ShapeId> shapes,
       uint64_t max_steps)
      : diagrams_(diagrams),
        shapes_(std::move(shapes)),
        max_steps_(max_steps) {}

  absl::StatusOr<Relation> Run() && {
    if (Visit({0, 0}, diagrams_.cflobdd.head(), kNone, kNone) == kNone) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "walking B and C together takes more than ", max_steps_, " steps"));
    }
    return Relation{std::move(pairs_)};
  }

 private:
  static constexpr uint64_t kStepsPerPair = 24;
  static constexpr uint64_t kStepsPerEnding = sizeof(Ending) / 4;

  // The index of the pair, with its endings found, or kNone past the limit.
  uint32_t Visit(BddNode node, uint32_t grouping, uint32_t caller,
                 uint32_t after_ending) {
    const auto [entry, fresh] =
        indices_.try_emplace({node.depth, node.index, grouping}, pairs_.size());
    const uint32_t pair = entry->second;
    if (!fresh) return pair;
    pairs_.push_back({.node = node,
                      .grouping = grouping,
                      .shape = shapes_[grouping],
                      .caller = caller,
                      .after_ending = after_ending});

    const MockGrouping& g = diagrams_.cflobdd.groupings[grouping];
    EndingSet endings(g.exits);
    if (g.is_level_zero()) {
      const Children children = diagrams_.bdd.children(node.depth, node.index);
      endings.Add({.exit = 0, .leaf = children.low, .a_ending = 0});
      endings.Add({.exit = g.exits - 1, .leaf = children.high, .a_ending = 1});
    } else if (!FollowCalls(pair, g, endings)) {
      return kNone;
    }
    pairs_[pair].endings = std::move(endings).Take();
    return Spend(kStepsPerPair + kStepsPerEnding * pairs_[pair].endings.size())
               ? pair
               : kNone;
  }

  // Visits move `pairs_`, so this holds no reference into it across one.
  bool FollowCalls(uint32_t pair, const MockGrouping& g, EndingSet& endings) {
    const BddNode node = pairs_[pair].node;
    const uint32_t a_pair = Visit(node, g.a.callee, pair, kNone);
    if (a_pair == kNone) return false;
    pairs_[pair].a_pair = a_pair;
    const Variable middle_depth =
        node.depth + diagrams_.decomposition[shapes_[g.a.callee]].variables;

    for (uint32_t i = 0; i < pairs_[a_pair].endings.size(); ++i) {
      const Ending half = pairs_[a_pair].endings[i];
      const MockConnection& b = g.b[g.a.returns[half.exit]];
      const uint32_t b_pair =
          Visit({middle_depth, half.leaf}, b.callee, pair, i);
      if (b_pair == kNone) return false;
      const std::vector<Ending>& rest = pairs_[b_pair].endings;
      if (!Spend(1 + rest.size())) return false;
      for (uint32_t j = 0; j < rest.size(); ++j) {
        endings.Add({b.returns[rest[j].exit], rest[j].leaf, i, b_pair, j});
      }
    }
    return true;
  }

  bool Spend(uint64_t steps) {
    internal::CheckStop(steps);
    return (steps_ += steps) <= max_steps_;
  }

  const Diagrams& diagrams_;
  const std::vector<ShapeId> shapes_;
  const uint64_t max_steps_;
  uint64_t steps_ = 0;
  internal::HashMap<std::array<uint32_t, 3>, uint32_t> indices_;
  std::vector<Relation::Pair> pairs_;
};

void AppendPath(const Relation& relation, uint32_t pair, uint32_t ending,
                Assignment& path) {
  const Ending& end = relation.pairs[pair].endings[ending];
  if (end.b_pair == kNone) {
    path.push_back(end.a_ending != 0);
    return;
  }
  AppendPath(relation, relation.pairs[pair].a_pair, end.a_ending, path);
  AppendPath(relation, end.b_pair, end.b_ending, path);
}

}  // namespace

bool Relation::Holds(BddNode node, uint32_t grouping) const {
  return std::any_of(pairs.begin(), pairs.end(), [&](const Pair& pair) {
    return pair.node == node && pair.grouping == grouping;
  });
}

Assignment Relation::Witness(uint32_t pair) const {
  const uint32_t caller = pairs[pair].caller;
  if (caller == kNone) return {};
  Assignment witness = Witness(caller);
  if (pairs[pair].after_ending != kNone) {
    AppendPath(*this, pairs[caller].a_pair, pairs[pair].after_ending, witness);
  }
  return witness;
}

Assignment Relation::PathTo(uint32_t pair, uint32_t ending) const {
  Assignment path;
  AppendPath(*this, pair, ending, path);
  return path;
}

absl::StatusOr<Relation> Relate(const Diagrams& diagrams, uint64_t max_steps) {
  CFLOBDD_ASSIGN_OR_RETURN(std::vector<ShapeId> shapes,
                           ShapesOf(diagrams.cflobdd, diagrams.decomposition));
  if (diagrams.bdd.variables() != diagrams.decomposition.variables()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the BDD has ", diagrams.bdd.variables(),
                     " variables, but the CFLOBDD reads ",
                     diagrams.decomposition.variables()));
  }
  return Walk(diagrams, std::move(shapes), max_steps).Run();
}

std::optional<uint32_t> Phi::At(BddNode node, ShapeId shape) const {
  const Entry least = {{node, shape}, 0};
  const auto entry = std::lower_bound(entries.begin(), entries.end(), least);
  if (entry == entries.end() || entry->from != least.from) return std::nullopt;
  return entry->grouping;
}

std::vector<BddNode> Phi::Preimage(uint32_t grouping) const {
  std::vector<BddNode> nodes;
  for (const Entry& entry : entries) {
    if (entry.grouping == grouping) nodes.push_back(entry.from.node);
  }
  return nodes;
}

absl::StatusOr<Phi> PhiOf(const Diagrams& diagrams, const Relation& relation) {
  CFLOBDD_ASSIGN_OR_RETURN(
      const std::vector<StratifiedNode> domain,
      Stratification(diagrams.bdd, diagrams.decomposition));
  std::vector<Phi::Entry> related;
  related.reserve(relation.pairs.size());
  for (const Relation::Pair& pair : relation.pairs) {
    related.push_back({{pair.node, pair.shape}, pair.grouping});
  }
  std::sort(related.begin(), related.end());

  Phi phi;
  phi.entries.reserve(domain.size());
  auto next = related.begin();
  for (const StratifiedNode& from : domain) {
    while (next != related.end() && next->from < from) ++next;
    const auto first = next;
    while (next != related.end() && next->from == from) ++next;
    if (next - first != 1) {
      return absl::FailedPreconditionError(absl::StrCat(
          "Phi is not well defined: ", from.node.ToString(), " is related to ",
          next - first, " groupings over ",
          diagrams.decomposition[from.shape].variables, " variables"));
    }
    phi.entries.push_back(*first);
  }
  return phi;
}

std::vector<Duplication> DuplicationByLevel(const Diagrams& diagrams,
                                            const Relation& relation) {
  const Decomposition& decomposition = diagrams.decomposition;
  // A level, a node, and a grouping with its middle that stands for the node.
  std::vector<std::tuple<int, BddNode, uint32_t, uint32_t>> stands_for;
  for (const Relation::Pair& pair : relation.pairs) {
    if (pair.shape == kLeafShape) continue;
    const Shape& shape = decomposition[pair.shape];
    const Variable depth = pair.node.depth + decomposition[shape.a].variables;
    const MockConnection& a = diagrams.cflobdd.groupings[pair.grouping].a;
    for (const Ending& half : relation.pairs[pair.a_pair].endings) {
      stands_for.emplace_back(shape.level, BddNode{depth, half.leaf},
                              pair.grouping, a.returns[half.exit]);
    }
  }
  std::sort(stands_for.begin(), stands_for.end());
  stands_for.erase(std::unique(stands_for.begin(), stands_for.end()),
                   stands_for.end());

  std::vector<Duplication> levels(decomposition.level() + 1);
  for (const auto& [level, node, grouping, middle] : stands_for) {
    Duplication& here = levels[level];
    if (here.nodes.empty() || here.nodes.back().node != node) {
      here.nodes.push_back({node, 0});
    }
    here.most = std::max(here.most, ++here.nodes.back().middles);
  }
  return levels;
}

}  // namespace cflobdd
