// The frontiers of one span, end to end. span_image.h says what they are.

#ifndef CFLOBDD_CONVERT_INTERNAL_FRONTIERS_H_
#define CFLOBDD_CONVERT_INTERNAL_FRONTIERS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::convert {

// Numbered from 0 within one span.
enum class FrontierId : uint32_t {};

class Frontiers {
 public:
  explicit Frontiers(Budget& budget) : ends_(budget), nodes_(budget) {}

  size_t size() const { return ends_.size(); }
  absl::Span<const uint32_t> operator[](FrontierId id) const {
    const uint32_t start = Index(id) == 0 ? 0 : ends_[Index(id) - 1];
    return {nodes_.data() + start, ends_[Index(id)] - start};
  }

  FrontierId Add(absl::Span<const uint32_t> nodes) {
    if (nodes_.size() + nodes.size() >= kNone) StopOutOfIds();
    longest_ = std::max(longest_, nodes.size());
    nodes_.append(nodes);
    ends_.push_back(nodes_.size());
    return static_cast<FrontierId>(ends_.size() - 1);
  }

  // The length of all frontiers together.
  size_t total_length() const { return nodes_.size(); }
  size_t longest() const { return longest_; }
  void Clear() {
    ends_.clear();
    nodes_.clear();
    longest_ = 0;
  }
  void CopyFrom(const Frontiers& other) {
    Clear();
    ends_.append(other.ends_);
    nodes_.append(other.nodes_);
    longest_ = other.longest_;
  }

 private:
  Buffer<uint32_t> ends_;
  Buffer<uint32_t> nodes_;
  size_t longest_ = 0;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_FRONTIERS_H_
