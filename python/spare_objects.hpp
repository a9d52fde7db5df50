#pragma once

#include <array>

#include "bindings.hpp"

namespace nearg::detail {

/// Dead objects of one exact type, kept for the next, as Python keeps its floats. Each still holds
/// its reference to the type. The interpreter's lock guards them.
class SpareObjects {
 public:
  /// Nothing but its head is set.
  template <class Object>
  Object* take(PyTypeObject* type) {
    if (count_ == 0) [[unlikely]]
      return reinterpret_cast<Object*>(checked(_PyObject_New(type)).release().ptr());
    PyObject* object = objects_[--count_];
    Py_SET_REFCNT(object, 1);
    return reinterpret_cast<Object*>(object);
  }

  /// Returns whether there was room.
  bool keep(PyObject* dead) {
    if (count_ == objects_.size()) [[unlikely]]
      return false;
    objects_[count_++] = dead;
    return true;
  }

 private:
  std::array<PyObject*, 1024> objects_{};
  std::size_t count_ = 0;
};

}  // namespace nearg::detail
