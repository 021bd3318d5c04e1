#include "reorder/internal/trees/span_costs.h"

#include "cflobdd/internal/inventory.h"

namespace cflobdd::internal::reorder {

// A step of the search stands for looking up this many pieces.
constexpr uint64_t kPiecesPerStep = 4;

SpanCosts::SpanCosts(const BddGraph& graph, Variable positions,
                     SizeMeasure measure, Effort& effort)
    : effort_(effort),
      measure_(measure),
      partitions_(graph, positions, effort),
      known_(effort.budget()),
      pieces_(effort.budget()),
      exits_(effort.budget()),
      map_(effort.budget()),
      maps_(effort.budget()),
      distinct_(effort.budget()) {}

absl::Span<const PieceKind> SpanCosts::kinds() const {
  static constexpr PieceKind kKinds[] = {PieceKind::kGrouping, PieceKind::kList,
                                         PieceKind::kMap};
  return {kKinds, measure_ == SizeMeasure::kBytes ? std::size(kKinds) : 1};
}

std::optional<TreeCost> SpanCosts::Alone(Split split) {
  effort_.Spend(1);
  const Known* known = known_.Find(KeyOf(split, kinds().back()));
  if (known && kinds().size() == 1) return known->total;
  if (!known) {
    if (!partitions_.Prepare(split.begin, split.middle) ||
        !partitions_.Prepare(split.begin, split.end))
      return std::nullopt;
    const size_t first = pieces_.size();
    const bool is_done = ListGroupings(split, /*may_give_up=*/true);
    if (is_done)
      Remember(split, PieceKind::kGrouping, first).first_piece = kNone;
    pieces_.resize(first);
    if (!is_done || (measure_ == SizeMeasure::kBytes && !ListArrays(split)))
      return std::nullopt;
  }
  TreeCost cost;
  for (PieceKind kind : kinds()) cost = cost + Total(split, kind);
  return cost;
}

absl::Span<const Piece> SpanCosts::Pieces(Split split, PieceKind kind) {
  const Known* known = known_.Find(KeyOf(split, kind));
  if (known->first_piece == kNone) {
    const size_t first = pieces_.size();
    ListGroupings(split, /*may_give_up=*/false);
    known = &Remember(split, kind, first);
  }
  effort_.Spend(known->pieces / kPiecesPerStep);
  return {pieces_.data() + known->first_piece, known->pieces};
}

SpanCosts::Known& SpanCosts::Remember(Split split, PieceKind kind,
                                      size_t first_piece) {
  if (pieces_.size() >= kNone) StopOutOfIds();
  TreeCost total;
  for (size_t i = first_piece; i < pieces_.size(); ++i)
    total = total + pieces_[i].cost;
  return known_[KeyOf(split, kind)] = {
             total, static_cast<uint32_t>(first_piece),
             static_cast<uint32_t>(pieces_.size() - first_piece)};
}

bool SpanCosts::ListGroupings(Split split, bool may_give_up) {
  const auto [begin, middle, end] = split;
  const Partitions::Column& at_middle = partitions_.ColumnAt(middle);
  const Partitions::Column& at_end = partitions_.ColumnAt(end);
  for (uint32_t node : partitions_.Representatives(begin, end)) {
    if (may_give_up && effort_.is_spent()) return false;
    uint64_t vertices = 0;
    uint64_t edges = 0;
    if (middle < end) {
      const absl::Span<const uint32_t> middles = at_middle.Frontier(node);
      effort_.Spend(1 + middles.size() / kNumbersPerStep);
      vertices = 1 + middles.size() + at_end.Exits(node);
      edges = 1 + 2 * middles.size();
      for (uint32_t callee : middles) edges += at_end.Exits(callee);
    }
    const uint64_t sizes[] = {1, vertices, edges, cfl::kGroupingBytes};
    pieces_.push_back({partitions_.PartitionOf(node, begin, end),
                       {sizes[Index(measure_)], edges}});
  }
  return true;
}

bool SpanCosts::ListArrays(Split split) {
  const auto [begin, middle, end] = split;
  const Partitions::Column& at_middle = partitions_.ColumnAt(middle);
  const Partitions::Column& at_end = partitions_.ColumnAt(end);
  const auto add_once = [&](Piece piece, Buffer<Piece>& pieces) {
    const uint32_t seen = distinct_.size();
    if (distinct_.Number(piece.fingerprint) == seen) pieces.push_back(piece);
  };
  const size_t first = pieces_.size();
  distinct_.Reset(distinct_.size());
  maps_.clear();
  for (uint32_t node : partitions_.Representatives(begin, end)) {
    if (middle == end) break;
    if (effort_.is_spent()) {
      pieces_.resize(first);
      return false;
    }
    exits_.Reset(partitions_.nodes());
    Fingerprint list = kEmpty;
    for (uint32_t callee : at_middle.Frontier(node)) {
      const absl::Span<const uint32_t> frontier = at_end.Frontier(callee);
      effort_.Spend(1 + frontier.size() / kNumbersPerStep);
      map_.resize(frontier.size());
      exits_.NumberAll(frontier, map_.data());
      const Fingerprint map = FingerprintOf(map_);
      add_once({map, {cfl::MapBytes(map_.size())}}, maps_);
      list = Extended(Extended(list, map),
                      partitions_.PartitionOf(callee, middle, end));
    }
    add_once({list, {cfl::ListBytes(at_middle.Exits(node))}}, pieces_);
  }
  Remember(split, PieceKind::kList, first);
  pieces_.append(maps_);
  Remember(split, PieceKind::kMap, pieces_.size() - maps_.size());
  return true;
}

void SpanCosts::Forget() {
  partitions_.Forget();
  known_.Clear();
  pieces_.release();
}

}  // namespace cflobdd::internal::reorder
