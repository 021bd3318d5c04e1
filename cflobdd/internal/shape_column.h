// The shape of each grouping. Nearly every decomposition has few shapes, and
// then one byte is enough.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_SHAPE_COLUMN_H_
#define CFLOBDD_CFLOBDD_INTERNAL_SHAPE_COLUMN_H_

#include <cstddef>
#include <cstdint>

#include "base/decomposition.h"
#include "base/internal/buffer.h"

namespace cflobdd::internal {

class ShapeColumn {
 public:
  ShapeColumn(size_t shape_count, Budget& budget)
      : is_narrow_(shape_count <= 256), narrow_(budget), wide_(budget) {}

  size_t bytes_each() const { return is_narrow_ ? 1 : sizeof(ShapeId); }

  ShapeId operator[](size_t i) const {
    return is_narrow_ ? static_cast<ShapeId>(narrow_[i]) : wide_[i];
  }
  void Set(size_t i, ShapeId shape) {
    if (is_narrow_) {
      narrow_[i] = Index(shape);
    } else {
      wide_[i] = shape;
    }
  }
  void resize(size_t size) {
    is_narrow_ ? narrow_.resize(size) : wide_.resize(size);
  }
  void shrink_to_fit() {
    narrow_.shrink_to_fit();
    wide_.shrink_to_fit();
  }

 private:
  bool is_narrow_;
  Buffer<uint8_t> narrow_;
  Buffer<ShapeId> wide_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_CFLOBDD_INTERNAL_SHAPE_COLUMN_H_
