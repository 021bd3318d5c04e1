// Numbers the names in a file.
//
// A large circuit has more names than fit in a processor's cache, and then each
// place that a lookup touches is a wait for memory. So a slot holds a short
// name itself, and the table lies in huge pages.

#ifndef CFLOBDD_FORMATS_INTERNAL_NAME_TABLE_H_
#define CFLOBDD_FORMATS_INTERNAL_NAME_TABLE_H_

#include <cstdint>
#include <optional>

#include "absl/strings/string_view.h"
#include "base/budget.h"
#include "base/internal/buffer.h"

namespace cflobdd::internal::formats {

// One name may stand for different things in different scopes.
class NameTable {
 public:
  explicit NameTable(Budget& budget);

  // The number of distinct names that came before this one. It must outlive the
  // table.
  uint32_t Number(absl::string_view name, uint32_t scope = 0);
  std::optional<uint32_t> Find(absl::string_view name, uint32_t scope) const;

  uint32_t size() const { return names_.size(); }

  // Starts to fetch what the words at the start of this text will need. A
  // reader calls it with the rest of its file before each line.
  void LookAhead(absl::string_view text, uint32_t scope = 0);

 private:
  struct Slot {
    uint64_t key;  // The bytes of a short name, or the hash of a long one.
    uint32_t scope;
    uint32_t number;
  };

  size_t Home(uint64_t key, uint32_t scope) const;
  // The slot that has the name, or else the empty one where it belongs.
  size_t PlaceOf(absl::string_view name, uint64_t key, uint32_t scope) const;
  void Grow();

  Buffer<Slot> slots_;  // A power of two.
  Buffer<absl::string_view> names_;
  const char* looked_up_to_ = nullptr;
};

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_NAME_TABLE_H_
