#pragma once

// Calls from the engine to a user's Python functions.

#include "bindings.hpp"

namespace nearg::detail {

/// Python's side keeps the exception itself. This throws what tells the engine how to stop.
[[noreturn]] void stop_for(const py::error_already_set& error);

template <class... Objects>
py::object call_directly(py::handle function, const Objects&... objects) {
  const std::array<PyObject*, sizeof...(Objects)> arguments{objects.ptr()...};
  return checked(PyObject_Vectorcall(function.ptr(), arguments.data(), arguments.size(), nullptr));
}

template <class... Arguments>
py::object call(py::handle function, const Arguments&... arguments) {
  try {
    return call_directly(function, py::detail::object_or_cast(arguments)...);
  } catch (const py::error_already_set& error) {
    stop_for(error);
  }
}

py::object given_in(const View& view);
/// Of a Decision that has been vetted.
Decision to_decision(const py::tuple& parts);
py::object from_decision(const Decision& decision);
py::object from_swarm(const SwarmState& swarm);

/// A Decision of its three members, at a fraction of the cost of its constructor.
PyObject* make_decision(PyObject* module, PyObject* const* members, Py_ssize_t count) noexcept;

/// A fresh list for the Look in hand, since a function may change the one that it was given.
py::list present_snapshot();
bool judge_look(py::handle test, const View& view, const Decision& decision);

/// `decide` is the `_in_floats` of a Subject, which the caller keeps alive.
FloatFunction to_float_function(py::handle decide);

class PythonProtocol {
 public:
  /// `call` is a Call of _subject.py.
  PythonProtocol(const py::object& call, const std::string& name, py::object decide)
      : name_(py::str(name)),
        decide_(std::move(decide)),
        vet_(call.attr("vet")),
        blame_(call.attr("blame")) {}

  Decision operator()(const View& view);

 private:
  py::object given_for(const View& view);

  py::object name_, decide_, vet_, blame_;
  std::optional<View> told_;  ///< What `given_` was made from.
  py::object given_;
};

}  // namespace nearg::detail
