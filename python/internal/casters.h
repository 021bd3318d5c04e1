// How C++ values become Python's, and back.
//
// An object with a life of its own, such as a diagram, travels as a capsule.
// Unlike an instance of a bound class, a capsule cannot be made, emptied or
// given another type by Python code. The classes of python/cflobdd/ wrap them.

#ifndef CFLOBDD_PYTHON_INTERNAL_CASTERS_H_
#define CFLOBDD_PYTHON_INTERNAL_CASTERS_H_

#include <gmpxx.h>
#include <pybind11/complex.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <string>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "experiments/records.h"
#include "families/family.h"
#include "formats/read.h"
#include "python/internal/call.h"
#include "quantum/circuit.h"
#include "weighted/weighted.h"

namespace cflobdd::python {

// The first object of a new owner. It is given to whatever makes a manager.
struct Workspace {
  std::shared_ptr<Budget> budget;
};

// The base of a structure that exists only to be held for Python.
struct InCapsule {};

// Text that becomes `bytes`, and not `str`.
struct Bytes {
  std::string content;
};

template <typename T, typename... Types>
concept OneOf = (std::same_as<T, Types> || ...);

template <typename T>
concept Owned = std::is_base_of_v<InCapsule, T> ||
    OneOf<T, Workspace, BddManager, CflobddManager, WeightedManager, Bdd,
          Cflobdd, WeightedDiagram, QuasiReducedBdd,
          CubeEnumerator<internal::bdd::BddEngine>,
          CubeEnumerator<internal::cfl::CflobddEngine>, Netlist, DiagramFile,
          Definition, QuantumCircuit, RecordFile>;

template <typename T>
struct Holder : Held {
  explicit Holder(T held) : value(std::move(held)) {}

  T value;
};

// Takes over a result of Python's C interface, which is null after an error.
inline py::object Steal(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

template <typename T>
py::object Encapsulate(T value, std::shared_ptr<Owner> owner) {
  auto holder = std::make_unique<Holder<T>>(std::move(value));
  holder->owner = std::move(owner);
  py::object capsule = Steal(PyCapsule_New(
      static_cast<Held*>(holder.get()), typeid(T).name(), [](PyObject* self) {
        Drop(static_cast<Held*>(PyCapsule_GetPointer(self, typeid(T).name())));
      }));
  static_cast<void>(holder.release());
  return capsule;
}

// What a capsule holds, or null if it is anything else.
template <typename T>
Holder<T>* HolderIn(py::handle object) {
  if (PyCapsule_IsValid(object.ptr(), typeid(T).name()) == 0) return nullptr;
  return static_cast<Holder<T>*>(
      static_cast<Held*>(PyCapsule_GetPointer(object.ptr(), typeid(T).name())));
}

// An argument that is not touched until the call has its turn.
template <typename T>
struct Borrowed {
  py::object capsule;
  Holder<T>* holder = nullptr;
};

}  // namespace cflobdd::python

namespace pybind11::detail {

template <typename T>
struct type_caster<cflobdd::python::Borrowed<T>> {
  PYBIND11_TYPE_CASTER(cflobdd::python::Borrowed<T>, const_name("object"));

  bool load(handle source, bool) {
    value = {reinterpret_borrow<object>(source),
             cflobdd::python::HolderIn<T>(source)};
    return value.holder != nullptr;
  }
};

// A failed handle or manager becomes an exception, so Python never holds one.
template <typename T>
struct type_caster<T, enable_if_t<cflobdd::python::Owned<T>>> {
  static constexpr auto name = const_name("object");

  static handle cast(T value, return_value_policy, handle) {
    if constexpr (requires { value.status(); }) {
      if (!value.status().ok()) cflobdd::python::Raise(value.status());
    }
    if constexpr (requires { value.decomposition(); }) {
      cflobdd::python::Call::Current().owner()->level =
          value.decomposition().level();
    }
    return cflobdd::python::Encapsulate(
               std::move(value), cflobdd::python::Call::Current().owner())
        .release();
  }
};

template <>
struct type_caster<cflobdd::python::Bytes> {
  static constexpr auto name = const_name("bytes");

  static handle cast(const cflobdd::python::Bytes& data, return_value_policy,
                     handle) {
    return bytes(data.content).release();
  }
};

template <>
struct type_caster<absl::Status> {
  static constexpr auto name = const_name("None");

  static handle cast(const absl::Status& status, return_value_policy, handle) {
    if (!status.ok()) cflobdd::python::Raise(status);
    return none().release();
  }
};

template <typename T>
struct type_caster<absl::StatusOr<T>> {
  static constexpr auto name = make_caster<T>::name;

  static handle cast(absl::StatusOr<T> result, return_value_policy policy,
                     handle parent) {
    if (!result.ok()) cflobdd::python::Raise(result.status());
    return make_caster<T>::cast(*std::move(result), policy, parent);
  }
};

// By way of hexadecimal digits or bytes, which take linear time.
template <>
struct type_caster<mpz_class> {
  PYBIND11_TYPE_CASTER(mpz_class, const_name("int"));

  bool load(handle source, bool) {
    if (!PyLong_Check(source.ptr())) return false;
    const str digits =
        cflobdd::python::Steal(PyNumber_ToBase(source.ptr(), 16));
    return value.set_str(std::string(digits), 0) == 0;
  }

  static handle cast(const mpz_class& number, return_value_policy, handle) {
    if (number.fits_slong_p()) return int_(number.get_si()).release();
    const size_t words = mpz_size(number.get_mpz_t());
    const object bytes = cflobdd::python::Steal(PyBytes_FromStringAndSize(
        nullptr, static_cast<ssize_t>(words * sizeof(mp_limb_t))));
    mpz_export(PyBytes_AsString(bytes.ptr()), nullptr, /*order=*/-1,
               sizeof(mp_limb_t), /*endian=*/-1, 0, number.get_mpz_t());
    object magnitude = int_().attr("from_bytes")(bytes, "little");
    return (number < 0 ? -magnitude : magnitude).release();
  }
};

// As the numerator and the denominator.
template <>
struct type_caster<mpq_class> {
  PYBIND11_TYPE_CASTER(mpq_class, const_name("tuple[int, int]"));

  bool load(handle source, bool convert) {
    make_caster<std::pair<mpz_class, mpz_class>> parts;
    if (!parts.load(source, convert)) return false;
    const auto fraction = cast_op<std::pair<mpz_class, mpz_class>>(parts);
    if (fraction.second == 0) return false;
    value = mpq_class(fraction.first, fraction.second);
    value.canonicalize();
    return true;
  }

  static handle cast(const mpq_class& number, return_value_policy, handle) {
    return make_tuple(number.get_num(), number.get_den()).release();
  }
};

template <>
struct type_caster<cflobdd::Value> {
  PYBIND11_TYPE_CASTER(cflobdd::Value, const_name("int | float"));

  bool load(handle source, bool) {
    if (PyFloat_Check(source.ptr())) {
      value = PyFloat_AsDouble(source.ptr());
      return true;
    }
    make_caster<int64_t> integer;
    if (!integer.load(source, /*convert=*/false)) return false;
    value = cast_op<int64_t>(integer);
    return true;
  }

  static handle cast(cflobdd::Value terminal, return_value_policy, handle) {
    return terminal.is_real() ? PyFloat_FromDouble(terminal.real())
                              : PyLong_FromLongLong(terminal.integer());
  }
};

// It is taken from a capsule, a short int, a fraction or a finite complex.
template <>
struct type_caster<cflobdd::Number> {
  PYBIND11_TYPE_CASTER(cflobdd::Number, const_name("object"));

  bool load(handle source, bool) {
    if (const auto* holder =
            cflobdd::python::HolderIn<cflobdd::Number>(source)) {
      value = holder->value;
    } else if (PyLong_Check(source.ptr())) {
      value = source.cast<int64_t>();
    } else if (PyComplex_Check(source.ptr())) {
      auto number = cflobdd::Number::Float(source.cast<std::complex<double>>());
      if (!number.ok()) cflobdd::python::Raise(number.status());
      value = *std::move(number);
    } else {
      value = source.cast<mpq_class>();
    }
    return true;
  }

  static handle cast(cflobdd::Number number, return_value_policy, handle) {
    return cflobdd::python::Encapsulate(std::move(number), nullptr).release();
  }
};

// A structure of two fields, as a pair.
template <typename T, typename First, typename Second>
struct fields_caster {
  PYBIND11_TYPE_CASTER(T, const_name("tuple"));

  bool load(handle source, bool convert) {
    make_caster<std::pair<First, Second>> fields;
    if (!fields.load(source, convert)) return false;
    const auto both = cast_op<std::pair<First, Second>>(fields);
    value = {both.first, both.second};
    return true;
  }

  static handle cast(const T& both, return_value_policy, handle) {
    const auto& [first, second] = both;
    return make_tuple(first, second).release();
  }
};

template <>
struct type_caster<cflobdd::Literal>
    : fields_caster<cflobdd::Literal, cflobdd::Variable, bool> {};
template <>
struct type_caster<cflobdd::Renaming>
    : fields_caster<cflobdd::Renaming, cflobdd::Variable, cflobdd::Variable> {};
template <>
struct type_caster<cflobdd::ValueCount>
    : fields_caster<cflobdd::ValueCount, cflobdd::Value, mpz_class> {};

}  // namespace pybind11::detail

#endif  // CFLOBDD_PYTHON_INTERNAL_CASTERS_H_
