#pragma once

// Real and Point are written on Python's own API, since a protocol is mostly their arithmetic and
// pybind11 makes an object five times more slowly. The rest is pybind11.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "nearg/nearg.hpp"

namespace nearg::detail {

namespace py = pybind11;

struct RealObject {
  PyObject head;
  Real value;
};

inline PyTypeObject* real_type = nullptr;

/// Null for any other object.
inline const Real* as_real(py::handle object) {
  return Py_TYPE(object.ptr()) == real_type ? &reinterpret_cast<RealObject*>(object.ptr())->value
                                            : nullptr;
}

/// Whether the user's function that is running has asked for a root as a text or a fraction.
inline thread_local bool has_shown_a_root = false;

/// What to do about a float that is not the decimal it prints as, such as 0.1.
enum class Floats : std::uint8_t { refuse, take, as_printed };

/// Empty for what is no number.
std::optional<Real> from_number(py::handle value, Floats floats);
/// An infinity or NaN, of any width. Empty for anything else.
std::optional<double> non_finite(py::handle value) noexcept;
/// Also from a string. Throws TypeError.
Real to_real(py::handle value, Floats floats = Floats::refuse);
/// From a Point, a pair, or anything else with an x and a y. Throws TypeError.
Point to_point(py::handle value, Floats floats = Floats::refuse);
/// Throws ZeroDivisionError.
Real quotient(const Real& a, const Real& b);

py::object to_python(Real value);
py::object to_python(const Point& p);
py::list neighbours_in(const View& view);

/// Runs the body of a type's slot, which must not throw.
template <class Body>
PyObject* guarded(const Body& body) noexcept {
  try {
    return body().release().ptr();
  } catch (...) {
    py::detail::apply_exception_translators(
        py::detail::get_internals().registered_exception_translators);
    return nullptr;
  }
}

inline py::object not_implemented() {
  return py::reinterpret_borrow<py::object>(Py_NotImplemented);
}

/// Takes over a new reference from Python's API, or throws its error.
inline py::object checked(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(object);
}

template <class Function>
PyType_Slot slot(int name, Function* function) {
  return {name, const_cast<void*>(reinterpret_cast<const void*>(function))};
}

PyTypeObject* add_type(py::module_& module, const char* name, std::size_t size, unsigned flags,
                       std::vector<PyType_Slot> slots);

template <class Function>
void add_method(PyTypeObject* type, const char* name, Function function) {
  const py::handle owner(reinterpret_cast<PyObject*>(type));
  owner.attr(name) = py::cpp_function(function, py::name(name), py::is_method(owner));
}

void bind_numbers(py::module_& module);
void bind_points(py::module_& module);
void bind_commands(py::module_& module);
void bind_simulation(py::module_& module);

}  // namespace nearg::detail

template <>
struct pybind11::detail::type_caster<nearg::Real> {
  PYBIND11_TYPE_CASTER(nearg::Real, const_name("Real"));

  bool load(handle object, bool /*convert*/) {
    value = nearg::detail::to_real(object);
    return true;
  }
  static handle cast(const nearg::Real& real, return_value_policy /*policy*/, handle /*parent*/) {
    return nearg::detail::to_python(real).release();
  }
};

template <>
struct pybind11::detail::type_caster<nearg::Point> {
  PYBIND11_TYPE_CASTER(nearg::Point, const_name("Point"));

  bool load(handle object, bool /*convert*/) {
    value = nearg::detail::to_point(object);
    return true;
  }
  static handle cast(const nearg::Point& p, return_value_policy /*policy*/, handle /*parent*/) {
    return nearg::detail::to_python(p).release();
  }
};
