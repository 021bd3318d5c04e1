// A growable array that is charged to a budget. A large one lives in huge pages
// and grows by remapping them, so growth neither copies nor needs twice the
// memory.

#ifndef CFLOBDD_BASE_INTERNAL_BUFFER_H_
#define CFLOBDD_BASE_INTERNAL_BUFFER_H_

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "absl/types/span.h"
#include "base/budget.h"

namespace cflobdd::internal {

// Stands for no index.
inline constexpr uint32_t kNone = ~uint32_t{0};

// Each kind of id is an enum of its own. This gives the number inside.
template <typename Id>
requires std::is_enum_v<Id>
constexpr uint32_t Index(Id id) { return static_cast<uint32_t>(id); }

struct Block {
  void* data = nullptr;
  size_t bytes = 0;
};

// Makes a block hold at least `needed` bytes, and `wanted` if the budget
// allows. Keeps its content. Stops, leaving it as it was, if `needed` does not
// fit.
Block GrowBlock(Block block, size_t needed, size_t wanted, Budget& budget);
// Gives back what lies beyond `needed` bytes. Never stops.
Block ShrinkBlock(Block block, size_t needed, Budget& budget);

// Like std::vector, but new elements are not initialised unless a value is
// given, and growing throws Stop when the budget is spent.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  using value_type = T;

  explicit Buffer(Budget& budget) : budget_(&budget) {}
  Buffer(Budget& budget, size_t size) : Buffer(budget) { resize(size); }
  Buffer(Budget& budget, size_t size, T value) : Buffer(budget) {
    resize(size, value);
  }
  Buffer(Buffer&& other) noexcept : budget_(other.budget_) { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() {
    if (block_.data != nullptr) ShrinkBlock(block_, 0, *budget_);
  }

  Budget& budget() const { return *budget_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  size_t bytes() const { return size_ * sizeof(T); }

  T* data() { return static_cast<T*>(block_.data); }
  const T* data() const { return static_cast<const T*>(block_.data); }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  T& back() { return (*this)[size_ - 1]; }
  T& operator[](size_t i) {
    assert(i < size_);
    return data()[i];
  }
  const T& operator[](size_t i) const {
    assert(i < size_);
    return data()[i];
  }

  void reserve(size_t size) {
    if (size * sizeof(T) > block_.bytes) [[unlikely]]
      Grow(size);
  }
  void resize(size_t size) {
    reserve(size);
    size_ = size;
  }
  void resize(size_t size, T value) {
    reserve(size);
    if (size > size_) std::fill(end(), data() + size, value);
    size_ = size;
  }
  void push_back(T value) {
    reserve(size_ + 1);
    data()[size_++] = value;
  }
  // The items must not lie in this buffer.
  void append(absl::Span<const T> items) {
    reserve(size_ + items.size());
    std::copy(items.begin(), items.end(), end());
    size_ += items.size();
  }
  void pop_back() { --size_; }
  void clear() { size_ = 0; }
  void shrink_to_fit() { block_ = ShrinkBlock(block_, bytes(), *budget_); }
  // Clears the buffer and gives back its memory.
  void release() {
    clear();
    shrink_to_fit();
  }
  void swap(Buffer& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(block_, other.block_);
    std::swap(size_, other.size_);
  }

 private:
  [[gnu::noinline]] void Grow(size_t size) {
    block_ = GrowBlock(block_, size * sizeof(T),
                       block_.bytes + block_.bytes / 2, *budget_);
  }

  Budget* budget_;
  Block block_;
  size_t size_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_BUFFER_H_
