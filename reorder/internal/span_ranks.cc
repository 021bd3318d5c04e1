#include "reorder/internal/span_ranks.h"

#include <algorithm>
#include <bit>

namespace cflobdd::internal::reorder {
namespace {

size_t WordsPerColumn(const CheckMatrix& matrix) {
  uint32_t last_row = 0;
  for (const std::vector<uint32_t>& rows : matrix) {
    for (uint32_t row : rows) last_row = std::max(last_row, row);
  }
  return last_row / 64 + 1;
}

}  // namespace

PackedColumns::PackedColumns(const CheckMatrix& matrix, Budget& budget)
    : words_(WordsPerColumn(matrix)), bits_(budget, matrix.size() * words_, 0) {
  for (size_t column = 0; column < matrix.size(); ++column) {
    for (uint32_t row : matrix[column])
      bits_[column * words_ + row / 64] |= uint64_t{1} << row % 64;
  }
}

ColumnBasis::ColumnBasis(size_t words, Budget& budget)
    : words_(words),
      vectors_(budget),
      pivots_(budget),
      vector_of_(budget, 64 * words, kNone) {}

void ColumnBasis::Add(const uint64_t* column) {
  vectors_.resize((size_t{rank()} + 1) * words_);
  uint64_t* const rest = vectors_.end() - words_;
  std::copy(column, column + words_, rest);
  for (size_t word = 0; word < words_; ++word) {
    while (rest[word] != 0) {
      const size_t row = 64 * word + std::countr_zero(rest[word]);
      if (vector_of_[row] == kNone) {
        pivots_.push_back(row);
        vector_of_[row] = rank() - 1;
        return;
      }
      const uint64_t* const known = vectors_.data() + vector_of_[row] * words_;
      for (size_t i = word; i < words_; ++i) rest[i] ^= known[i];
    }
  }
}

void ColumnBasis::Rewind(uint32_t rank) {
  for (; pivots_.size() > rank; pivots_.pop_back())
    vector_of_[pivots_.back()] = kNone;
}

SpanRanks::SpanRanks(const CheckMatrix& matrix,
                     const Decomposition& decomposition, size_t positions,
                     Budget& budget)
    : checker_(budget),
      columns_(matrix, budget),
      spans_(budget),
      inside_(columns_.words(), budget),
      outside_(columns_.words(), budget) {
  ListSpans(decomposition, decomposition.top(), 0, positions);
}

void SpanRanks::ListSpans(const Decomposition& decomposition, ShapeId shape,
                          size_t begin, size_t positions) {
  const Shape& parts = decomposition[shape];
  const size_t index = spans_.size();
  spans_.push_back(
      {shape, {begin, std::min(begin + parts.variables, positions)}, kNone});
  if (shape == kLeafShape) return;
  ListSpans(decomposition, parts.a, begin, positions);
  const size_t middle = begin + decomposition[parts.a].variables;
  if (middle >= positions) return;
  spans_[index].b = spans_.size();
  ListSpans(decomposition, parts.b, middle, positions);
}

std::vector<SpanRanks::Ranks> SpanRanks::Compute(const Order& order) {
  std::vector<Ranks> ranks(spans_.size());
  Visit(0, {order, {0, order.size()}, {}, /*is_new=*/true}, ranks);
  return ranks;
}

void SpanRanks::Update(const Order& order, Range first, Range second,
                       std::vector<Ranks>& ranks) {
  Visit(0, {order, first, second, /*is_new=*/false}, ranks);
}

void SpanRanks::AddColumns(const Order& order, Range range,
                           ColumnBasis& basis) {
  for (size_t position = range.begin; position < range.end; ++position) {
    checker_.CheckStop();
    if (order[position] != kPadding) basis.Add(columns_[order[position]]);
  }
}

// `outside_` holds the columns outside the span.
void SpanRanks::Visit(uint32_t index, const Change& change,
                      std::vector<Ranks>& ranks) {
  const Span span = spans_[index];
  const auto is_within = [&](Range range) {
    return span.range.begin <= range.begin && range.end <= span.range.end;
  };
  const uint32_t outside = ranks[index].outside = outside_.rank();
  if (change.is_new || !is_within(change.first) || !is_within(change.second)) {
    AddColumns(change.order, span.range, inside_);
    ranks[index].inside = inside_.rank();
    inside_.Rewind(0);
  }
  if (span.shape == kLeafShape) return;

  const auto visit_part = [&](uint32_t part, uint32_t other) {
    const auto meets = [own = spans_[part].range](Range range) {
      return own.begin < range.end && range.begin < own.end;
    };
    if (!meets(change.first) && !meets(change.second)) return;
    if (other != kNone) AddColumns(change.order, spans_[other].range, outside_);
    Visit(part, change, ranks);
    outside_.Rewind(outside);
  };
  visit_part(index + 1, span.b);
  if (span.b != kNone) visit_part(span.b, index + 1);
}

}  // namespace cflobdd::internal::reorder
