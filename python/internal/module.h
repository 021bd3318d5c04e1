// The module cflobdd._core: plain functions, which python/cflobdd/_core.pyi
// lists. Several definitions of one name are told apart by their arguments.

#ifndef CFLOBDD_PYTHON_INTERNAL_MODULE_H_
#define CFLOBDD_PYTHON_INTERNAL_MODULE_H_

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "base/decomposition.h"
#include "base/internal/long_numbers.h"
#include "python/internal/call.h"
#include "python/internal/casters.h"

namespace cflobdd::python {

// How a parameter of type T arrives from Python, and is then handed on.
template <typename T>
struct Parameter {
  using Argument = T;
  static void AddOwners(const T&, Owners&) {}
  static const T& Open(const T& argument) { return argument; }
};

template <Owned T>
struct Parameter<T> {
  using Argument = Borrowed<T>;
  static void AddOwners(const Argument& argument, Owners& owners) {
    if (owners.empty() || owners.back() != argument.holder->owner)
      owners.push_back(argument.holder->owner);
  }
  static T& Open(const Argument& argument) { return argument.holder->value; }
};

template <Owned T>
struct Parameter<std::vector<T>> {
  using Argument = std::vector<Borrowed<T>>;
  static void AddOwners(const Argument& arguments, Owners& owners) {
    for (const auto& each : arguments) Parameter<T>::AddOwners(each, owners);
  }
  static std::vector<T> Open(const Argument& arguments) {
    std::vector<T> values;
    for (const auto& each : arguments) values.push_back(each.holder->value);
    return values;
  }
};

// A number is short in C++ even if it is 2^(2^30), but Python spells it out.
template <typename T>
void RequireRoomInPython(const T& result) {
  if constexpr (std::is_same_v<T, Number>) {
    if (result.field() == Field::kRational && !result.IsZero()) {
      internal::RequireRoomForBits(static_cast<size_t>(
          std::min(3 * std::abs(result.Log2Magnitude()), 0x1p62)));
    }
  } else if constexpr (std::is_same_v<T, absl::StatusOr<Number>>) {
    if (result.ok()) RequireRoomInPython(*result);
  } else if constexpr (std::is_same_v<T, std::optional<Number>>) {
    if (result) RequireRoomInPython(*result);
  }
}

class Module {
 public:
  explicit Module(py::module_ module) : module_(std::move(module)) {}

  // Makes each use of the function a Call. What it returns belongs to the owner
  // of its first argument that has one.
  template <typename Function>
  void Def(const char* name, Function function) {
    DefPointer(name, +function);
  }

 private:
  template <typename T>
  using For = Parameter<std::remove_cvref_t<T>>;

  template <typename Result, typename... Types>
  void DefPointer(const char* name, Result (*function)(Types...)) {
    module_.def(name,
                [function](const typename For<Types>::Argument&... arguments) {
                  Owners owners;
                  (For<Types>::AddOwners(arguments, owners), ...);
                  Call call(std::move(owners));
                  std::optional<Result> result;
                  call.Run([&] {
                    result.emplace(function(For<Types>::Open(arguments)...));
                    if constexpr ((Owned<std::remove_cvref_t<Types>> || ...))
                      RequireRoomInPython(*result);
                  });
                  return Steal(py::cast(*std::move(result)).release().ptr());
                });
  }

  py::module_ module_;
};

// Each is in the file of that name.
void DefCircuits(Module& module);
void DefConversions(Module& module);
void DefDiagrams(Module& module);
void DefFiles(Module& module);
void DefGroupings(Module& module);
void DefOrders(Module& module);
void DefPaper(Module& module);
void DefQuantum(Module& module);
void DefRecords(Module& module);
void DefWeighted(Module& module);

// The functions below stop with an error if the text means nothing.

// From a grammar's name or its rules.
ManagerOptions OptionsFor(const Workspace& workspace,
                          const std::string& grammar,
                          std::vector<std::string> names = {},
                          Order order = {});

// The place of a name among the known ones.
size_t Choice(absl::string_view kind, absl::string_view name,
              const std::vector<std::string>& known);

inline Structure StructureNamed(absl::string_view name) {
  return static_cast<Structure>(Choice("diagram", name, {"bdd", "cflobdd"}));
}

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_INTERNAL_MODULE_H_
