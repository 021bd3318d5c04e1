// Abseil's hash tables, made to survive a refused allocation.
//
// Abseil is not written for exceptions. A table notes its new capacity before
// it allocates, and marks a slot as full before it makes the element. If either
// throws, its destructor crashes. So these make the larger table and the
// element first, and only then change anything. They have no `erase`, and so
// Abseil never grows them by itself.

#ifndef CFLOBDD_BASE_INTERNAL_HASH_MAP_H_
#define CFLOBDD_BASE_INTERNAL_HASH_MAP_H_

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <type_traits>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"

namespace cflobdd::internal {

// What the map and the set share.
template <typename Table>
class HashTable : private Table {
 public:
  using typename Table::const_iterator;
  using typename Table::iterator;
  using typename Table::key_type;
  using typename Table::value_type;

  using Table::begin;
  using Table::contains;
  using Table::empty;
  using Table::end;
  using Table::find;
  using Table::size;

  HashTable() = default;
  HashTable(HashTable&&) noexcept = default;
  HashTable& operator=(HashTable&&) noexcept = default;

  void reserve(size_t size) {
    if (size <= Table::capacity() / 8 * 7) return;
    Table larger(std::max<size_t>(size + size / 7 + 8, 15));
    larger.merge(table());
    Table::swap(larger);
  }

  void swap(HashTable& other) noexcept { Table::swap(other.table()); }

 protected:
  Table& table() { return *this; }
  const Table& table() const { return *this; }
};

template <typename Key, typename Mapped, typename... Hash>
class HashMap : public HashTable<absl::flat_hash_map<Key, Mapped, Hash...>> {
 public:
  HashMap() = default;
  HashMap(std::initializer_list<std::pair<Key, Mapped>> entries) {
    for (const auto& [key, mapped] : entries) try_emplace(key, mapped);
  }

  template <typename... Arguments>
  auto try_emplace(Key key, Arguments&&... arguments) {
    this->reserve(this->size() + 1);
    if constexpr (std::is_nothrow_constructible_v<Mapped, Arguments...>) {
      return this->table().try_emplace(std::move(key),
                                       std::forward<Arguments>(arguments)...);
    } else {
      Mapped mapped(std::forward<Arguments>(arguments)...);
      return this->table().try_emplace(std::move(key), std::move(mapped));
    }
  }

  Mapped& operator[](Key key) {
    return try_emplace(std::move(key)).first->second;
  }
  const Mapped& at(const Key& key) const { return this->table().at(key); }
};

template <typename Key>
class HashSet : public HashTable<absl::flat_hash_set<Key>> {
 public:
  HashSet() = default;
  template <typename Iterator>
  HashSet(Iterator first, Iterator last) {
    for (; first != last; ++first) insert(*first);
  }
  HashSet(std::initializer_list<Key> keys)
      : HashSet(keys.begin(), keys.end()) {}

  auto insert(Key key) {
    this->reserve(this->size() + 1);
    return this->table().insert(std::move(key));
  }
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_HASH_MAP_H_
