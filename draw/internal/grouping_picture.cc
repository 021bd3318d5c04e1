// Each level is a column of boxes, with the head on the left. In a box, every
// vertex has a horizontal lane for the edges that arrive and one for those that
// leave, staggered so that lanes never cross. Edges cross only in the gutters
// between columns. A connection that skips levels, as in an unbalanced
// decomposition, gets a passage between the boxes of each column on its way.

#include "draw/internal/grouping_picture.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::draw {
namespace {

using Kind = Vertex::Kind;

constexpr double kDotRadius = 3.5;
constexpr double kPitch = 24;     // Between the vertices of a row.
constexpr double kLane = 7;       // Between lanes.
constexpr double kCorner = 6;     // The radius at which a lane turns.
constexpr double kGap = 18;       // Between the boxes of a column.
constexpr double kNoteSize = 10;  // Of the font.
constexpr double kValueSize = 24;
constexpr double kValueDrop = 44;  // From an exit to the centre of its value.
// From the centre of a vertex to the curve of an arriving edge, and to the
// nearest lanes above and below it.
constexpr double kArrival = kDotRadius + Canvas::kArrowLength + 1;
constexpr double kAbove = kArrival + kCorner + 2;
constexpr double kBelow = kDotRadius + kCorner + 2;

// Colours whose hues are a golden angle apart, so that neighbours differ most.
std::string SpreadColor(uint32_t index, double darkest, double lightest) {
  const double hue = std::fmod(0.12 + index * 0.381966, 1.0) * 6;
  const auto channel = [&](double offset) {
    const double k = std::fmod(offset + hue, 6.0);
    const double dark = std::clamp(std::min(k, 4 - k), 0.0, 1.0);
    return static_cast<int>(255 * (lightest - dark * (lightest - darkest)));
  };
  return absl::StrFormat("#%02x%02x%02x", channel(5), channel(3), channel(1));
}

std::string ConnectionColor(uint32_t index) {
  // The first three are the paper's.
  constexpr const char* kColors[] = {"#1b8a3a", "#0099cc", "#8a3ffc", "#e67300",
                                     "#d6246e", "#1f3fae", "#8c5a2b", "#9a9a00",
                                     "#007d79", "#555555"};
  return index < std::size(kColors) ? kColors[index]
                                    : SpreadColor(index, 0.1, 0.75);
}

std::string Id(Vertex vertex) {
  if (vertex.kind == Kind::kEntry) {
    return absl::StrCat("g", vertex.grouping, "_entry");
  }
  return absl::StrCat("g", vertex.grouping,
                      vertex.kind == Kind::kMiddle ? "_middle" : "_exit",
                      vertex.index);
}

// A box or a passage. Its other measures are from its top.
struct Slot {
  int level = 0;
  double height = 0;
  double top = 0;
  // The slots of the column to the left that lead here, and at which height.
  std::vector<std::pair<size_t, double>> sources;
};

struct Box {
  double pitch = kPitch;
  double entry = 0;
  double middles = 0;
  double exits = 0;
  double bottom = 0;
};

struct Column {
  double left = 0;
  double width = 0;
  double height = -kGap;
  std::vector<size_t> slots;
};

struct Call {
  Vertex site;
  const MockConnection* connection;
  std::vector<size_t> passages;  // From left to right.
  std::string color;
};

class Painter {
 public:
  Painter(const MockCflobdd& mock, absl::Span<const Extent> extents,
          absl::Span<const std::vector<std::string>> notes,
          const MatchedPath* highlight, Canvas& canvas)
      : mock_(mock),
        extents_(extents),
        notes_(notes),
        highlight_(highlight),
        canvas_(canvas) {}

  void Run() && {
    for (uint32_t id = 0; id < mock_.groupings.size(); ++id) MeasureBox(id);
    ListCalls();
    PlaceColumns();
    for (uint32_t id = 0; id < mock_.groupings.size(); ++id) DrawBox(id);
    for (const Call& call : calls_) DrawConnection(call);
    DrawValues();
  }

 private:
  // The slot of a grouping has the grouping's index.
  void MeasureBox(uint32_t id) {
    const MockGrouping& grouping = mock_.groupings[id];
    const double middle_lanes = kLane * static_cast<double>(grouping.b.size());
    const double exit_lanes = kLane * grouping.exits;
    const bool is_head = id == mock_.head();
    Box box;
    box.entry = 32 + (kNoteSize + 2) * static_cast<double>(notes_[id].size());
    if (grouping.is_level_zero()) {
      box.pitch = 36;
      box.exits = box.entry + 38;
    } else {
      box.middles = box.entry + middle_lanes + kAbove + kLane;
      box.exits = box.middles + kBelow + middle_lanes + exit_lanes + kAbove;
    }
    box.bottom = box.exits + kBelow + (is_head ? 2 : exit_lanes);
    if (is_head) {
      for (Value value : mock_.values) {
        box.pitch = std::max(box.pitch, ValueWidth(value) + 8);
      }
    }
    boxes_.push_back(box);
    AddSlot(extents_[id].level,
            is_head ? box.exits + kValueDrop + kValueSize / 2 : box.bottom);

    const size_t row = std::max<size_t>(grouping.b.size(), grouping.exits);
    double& width = columns_[extents_[id].level].width;
    width = std::max({width, 72.0, box.pitch * static_cast<double>(row) + 16});
    for (const std::string& note : notes_[id]) {
      width = std::max(width, TextWidth(note, kNoteSize) + 8);
    }
  }

  static double ValueWidth(Value value) {
    return std::max(kValueSize, TextWidth(value.ToString(), 11) + 8);
  }

  size_t AddSlot(int level, double height) {
    columns_.resize(std::max<size_t>(columns_.size(), level + 1));
    columns_[level].slots.push_back(slots_.size());
    columns_[level].height += height + kGap;
    slots_.push_back({level, height});
    return slots_.size() - 1;
  }

  // Connections that share a caller or a callee get different colours.
  void ListCalls() {
    std::vector<std::set<uint32_t>> arriving(mock_.groupings.size());
    for (uint32_t id = mock_.head() + 1; id-- > 0;) {
      const MockGrouping& grouping = mock_.groupings[id];
      if (grouping.is_level_zero()) continue;
      std::set<uint32_t> leaving;
      const auto add = [&](Vertex site, const MockConnection& connection) {
        std::set<uint32_t>& taken = arriving[connection.callee];
        CheckStop(1 + leaving.size() + taken.size());
        uint32_t color = 0;
        while (leaving.contains(color) || taken.contains(color)) ++color;
        leaving.insert(color);
        taken.insert(color);
        AddCall({site, &connection, {}, ConnectionColor(color)});
      };
      add({id}, grouping.a);
      for (uint32_t middle = 0; middle < grouping.b.size(); ++middle) {
        add({id, Kind::kMiddle, middle}, grouping.b[middle]);
      }
    }
  }

  void AddCall(Call call) {
    const uint32_t callee = call.connection->callee;
    const auto edges = static_cast<double>(1 + call.connection->returns.size());
    std::pair<size_t, double> source = {call.site.grouping,
                                        LeavingLane(call.site)};
    for (int level = extents_[call.site.grouping].level - 1;
         level > extents_[callee].level; --level) {
      CheckStop();
      call.passages.push_back(AddSlot(level, kLane * (edges - 1)));
      slots_.back().sources.push_back(source);
      source = {call.passages.back(), 0};
    }
    slots_[callee].sources.push_back(source);
    calls_.push_back(std::move(call));
  }

  // Sorts each column by where its calls come from, and centres it.
  void PlaceColumns() {
    double height = 0;
    for (const Column& column : columns_) {
      height = std::max(height, column.height);
    }
    const auto pull = [&](size_t slot) {
      CheckStop(1 + slots_[slot].sources.size());
      double sum = 0;
      for (auto [source, y] : slots_[slot].sources) {
        sum += slots_[source].top + y;
      }
      return sum / std::max<double>(slots_[slot].sources.size(), 1);
    };
    double left = 0;
    for (size_t level = columns_.size(); level-- > 0;) {
      Column& column = columns_[level];
      std::stable_sort(column.slots.begin(), column.slots.end(),
                       [&](size_t a, size_t b) { return pull(a) < pull(b); });
      double top = 16 + (height - column.height) / 2;
      for (size_t slot : column.slots) {
        slots_[slot].top = top;
        top += slots_[slot].height + kGap;
      }
      column.left = left;
      canvas_.Text({left + column.width / 2, 0}, absl::StrCat("level ", level),
                   {.color = "#666666"});
      if (level == 0) break;
      const double tallest =
          std::max(column.height, columns_[level - 1].height);
      left += column.width + 40 + 0.25 * tallest;
    }
  }

  double Left(size_t slot) const { return columns_[slots_[slot].level].left; }
  double Right(size_t slot) const {
    return Left(slot) + columns_[slots_[slot].level].width;
  }

  // How many vertices share the row, and its height in the box.
  std::pair<double, double> Row(Vertex vertex) const {
    const MockGrouping& grouping = mock_.groupings[vertex.grouping];
    const Box& box = boxes_[vertex.grouping];
    if (vertex.kind == Kind::kEntry) return {1, box.entry};
    if (vertex.kind == Kind::kMiddle) return {grouping.b.size(), box.middles};
    return {grouping.exits, box.exits};
  }

  Point At(Vertex vertex) const {
    const uint32_t id = vertex.grouping;
    const auto [count, y] = Row(vertex);
    return {(Left(id) + Right(id)) / 2 +
                boxes_[id].pitch * (vertex.index - (count - 1) / 2),
            slots_[id].top + y};
  }

  // Calls leave to the right and returns to the left. The vertex farthest from
  // that side has the lowest lane.
  double LeavingLane(Vertex vertex) const {
    const auto [count, y] = Row(vertex);
    if (vertex.kind == Kind::kEntry) return y;
    const double rank =
        vertex.kind == Kind::kExit ? vertex.index : count - 1 - vertex.index;
    return y + kBelow + kLane * rank;
  }

  // From a vertex to the side of its box.
  Curve Leave(Vertex vertex) const {
    const uint32_t id = vertex.grouping;
    const Point at = At(vertex);
    const double lane = slots_[id].top + LeavingLane(vertex);
    if (vertex.kind == Kind::kEntry) return Curve(at).LineTo({Right(id), lane});
    const bool rightwards = vertex.kind == Kind::kMiddle;
    return Curve(at)
        .LineTo({at.x, lane - kCorner})
        .BendTo({at.x, lane}, {at.x + (rightwards ? kCorner : -kCorner), lane})
        .LineTo({rightwards ? Right(id) : Left(id), lane});
  }

  // Across a gutter and on to a vertex: an entry from the left, and any other
  // from the right and above.
  void Arrive(Vertex vertex, Curve& curve) const {
    const uint32_t id = vertex.grouping;
    const Point at = At(vertex);
    if (vertex.kind == Kind::kEntry) {
      curve.SweepTo({Left(id), at.y}).LineTo({at.x - kArrival, at.y});
      return;
    }
    const double lane =
        at.y - kAbove - kLane * (Row(vertex).first - 1 - vertex.index);
    curve.SweepTo({Right(id), lane})
        .LineTo({at.x + kCorner, lane})
        .BendTo({at.x, lane}, {at.x, lane + kCorner})
        .LineTo({at.x, at.y - kArrival});
  }

  Stroke::Emphasis EmphasisOf(const PathEdge& edge) const {
    if (highlight_ == nullptr) return Stroke::Emphasis::kPlain;
    const std::vector<PathEdge>& path = highlight_->edges;
    return std::find(path.begin(), path.end(), edge) != path.end()
               ? Stroke::Emphasis::kStrong
               : Stroke::Emphasis::kFaint;
  }

  void DrawEdge(const PathEdge& edge, const Curve& curve,
                const std::string& color) {
    canvas_.Edge(
        Id(edge.from), Id(edge.to), curve,
        {color, edge.kind == PathEdge::Kind::kReturn, EmphasisOf(edge)});
  }

  void DrawBox(uint32_t id) {
    const MockGrouping& grouping = mock_.groupings[id];
    const double top = slots_[id].top;
    const double center = At({id}).x;
    const std::string name = absl::StrCat("g", id);
    canvas_.BeginBox(name, {Left(id), top},
                     {Right(id), top + boxes_[id].bottom}, GroupingFill(id));
    canvas_.Text({center, top + 12}, name, {.size = 13});
    double y = top + 14;
    for (const std::string& note : notes_[id]) {
      canvas_.Text({center, y += kNoteSize + 2}, note,
                   {.size = kNoteSize, .color = "#444444"});
    }
    const auto draw_row = [&](Kind kind, size_t count) {
      for (uint32_t index = 0; index < count; ++index) {
        const Vertex vertex = {id, kind, index};
        canvas_.Node(Id(vertex), At(vertex), 2 * kDotRadius, 2 * kDotRadius, "",
                     "shape=point, fillcolor=black");
      }
    };
    draw_row(Kind::kEntry, 1);
    draw_row(Kind::kMiddle, grouping.b.size());
    draw_row(Kind::kExit, grouping.exits);
    if (grouping.is_level_zero()) {
      DrawBranch(id, false);
      DrawBranch(id, true);
    }
    canvas_.EndBox();
  }

  void DrawBranch(uint32_t id, bool bit) {
    const bool fork = mock_.groupings[id].exits == 2;
    const Vertex entry = {id};
    const Vertex exit = {id, Kind::kExit, fork && bit ? 1u : 0u};
    const double side = bit ? 1 : -1;
    const Point from = At(entry);
    const Point to = At(exit);
    const Point corner = {from.x + side * (fork ? 9 : 16), (from.y + to.y) / 2};
    const double share =
        kArrival / std::hypot(corner.x - to.x, corner.y - to.y);
    const Point end = {std::lerp(to.x, corner.x, share),
                       std::lerp(to.y, corner.y, share)};
    DrawEdge({bit ? PathEdge::Kind::kOneBranch : PathEdge::Kind::kZeroBranch,
              entry, exit, entry},
             Curve(from).BendTo(corner, end), "#333333");
    canvas_.Text({from.x + side * 18, corner.y - 3}, bit ? "1" : "0",
                 {.size = 10});
  }

  void DrawConnection(const Call& call) {
    const MockConnection& connection = *call.connection;
    const Vertex entry = {connection.callee};
    Curve there = Leave(call.site);
    for (size_t slot : call.passages) {
      const double lane = slots_[slot].top;
      there.SweepTo({Left(slot), lane}).LineTo({Right(slot), lane});
    }
    Arrive(entry, there);
    DrawEdge({PathEdge::Kind::kCall, call.site, entry, call.site}, there,
             call.color);

    for (uint32_t i = 0; i < connection.returns.size(); ++i) {
      const Vertex exit = {connection.callee, Kind::kExit, i};
      const Vertex target = {
          call.site.grouping,
          call.site.kind == Kind::kEntry ? Kind::kMiddle : Kind::kExit,
          connection.returns[i]};
      Curve back = Leave(exit);
      for (auto slot = call.passages.rbegin(); slot != call.passages.rend();
           ++slot) {
        const double lane = slots_[*slot].top + kLane * (i + 1);
        back.SweepTo({Right(*slot), lane}).LineTo({Left(*slot), lane});
      }
      Arrive(target, back);
      DrawEdge({PathEdge::Kind::kReturn, exit, target, call.site}, back,
               call.color);
    }
  }

  void DrawValues() {
    for (uint32_t i = 0; i < mock_.values.size(); ++i) {
      const Vertex exit = {mock_.head(), Kind::kExit, i};
      const Point from = At(exit);
      const std::string id = absl::StrCat("value", i);
      Stroke stroke;
      if (highlight_ != nullptr) {
        stroke.emphasis = highlight_->edges.back().to == exit
                              ? Stroke::Emphasis::kStrong
                              : Stroke::Emphasis::kFaint;
      }
      canvas_.Node(id, {from.x, from.y + kValueDrop},
                   ValueWidth(mock_.values[i]), kValueSize,
                   mock_.values[i].ToString(), "shape=box");
      const double end = kValueDrop - kValueSize / 2 - Canvas::kArrowLength - 1;
      canvas_.Edge(Id(exit), id, Curve(from).LineTo({from.x, from.y + end}),
                   stroke);
    }
  }

  const MockCflobdd& mock_;
  const absl::Span<const Extent> extents_;
  const absl::Span<const std::vector<std::string>> notes_;
  const MatchedPath* highlight_;
  Canvas& canvas_;

  std::vector<Box> boxes_;
  std::vector<Slot> slots_;
  std::vector<Column> columns_;  // By level.
  std::vector<Call> calls_;
};

}  // namespace

std::string GroupingFill(uint32_t grouping) {
  return SpreadColor(grouping, 0.86, 1);
}

void DrawGroupings(const MockCflobdd& mock, absl::Span<const Extent> extents,
                   absl::Span<const std::vector<std::string>> notes,
                   const MatchedPath* highlight, Canvas& canvas) {
  Painter(mock, extents, notes, highlight, canvas).Run();
}

}  // namespace cflobdd::internal::draw
