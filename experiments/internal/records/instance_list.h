// The numbered instances of a sweep. A run takes its work from this list, and a
// report finds in it the instances that have no record.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_INSTANCE_LIST_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_INSTANCE_LIST_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "experiments/record.pb.h"
#include "families/internal/grid.h"

namespace cflobdd::internal::experiments {

using families::Axes;
using families::CountPoints;

// A member of a family, an expression or a whole file, under one method.
struct Instance {
  bool is_file() const { return !function.file().empty(); }

  const Record::Outline::Part* part;
  const Record::Method* method;
  size_t method_number;  // Counted through all parts.
  // As a record states it. For a file that is only the path. The outlines of
  // the first two releases leave a member with 0 variables.
  Record::Function function;
};

// The members that one text of an outline names.
class MemberList {
 public:
  static absl::StatusOr<MemberList> Of(const std::string& text,
                                       const Record::Outline::Family& family,
                                       uint64_t seed, uint64_t samples);

  size_t size() const { return CountPoints(axes_); }
  Record::Function operator[](size_t index) const;

 private:
  std::string name_;
  std::vector<Parameter> parameters_;
  std::vector<Record::Label> labels_;
  bool is_random_ = false;
  uint64_t seed_ = 0;
  Axes axes_;
  // The variables of the members before each index, since the last entry.
  std::map<uint64_t, uint32_t> variables_;
};

// It holds no more than the outline does, however many members that names.
class InstanceList {
 public:
  // Fails if the text of a family is wrong.
  static absl::StatusOr<InstanceList> Of(Record::Outline outline);

  const Record::Outline& outline() const { return *outline_; }
  size_t size() const { return size_; }
  Instance operator[](size_t index) const;

 private:
  // The members of one family, or the other functions, under one method.
  struct Block {
    size_t first_instance;
    Instance common;
    std::shared_ptr<const MemberList> members;
  };

  InstanceList() = default;

  std::unique_ptr<const Record::Outline> outline_;
  std::vector<Block> blocks_;
  size_t size_ = 0;
};

// 64-bit FNV-1a over a list of texts. Stored records hold its value.
class Fingerprint {
 public:
  void Add(const absl::AlphaNum& text);
  uint64_t value() const { return state_; }
  std::string ToHex() const;

 private:
  uint64_t state_ = 0xcbf29ce484222325;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_INSTANCE_LIST_H_
