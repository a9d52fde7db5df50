// Point and Neighbour as Python classes, and <nearg/geometry.hpp> on them.

#include "bindings.hpp"

#include <structmember.h>

#include "host.hpp"
#include "nearg/formats/positions/trajectory.hpp"
#include "spare_objects.hpp"

namespace nearg::detail {
namespace {

/// Python code may set its members to anything, or delete them.
struct PointObject {
  PyObject head;
  PyObject* x;
  PyObject* y;
  PyObject* light;  ///< Only a Neighbour shows it.
};

PyTypeObject* point_type = nullptr;
PyTypeObject* neighbour_type = nullptr;
constinit SpareObjects spare_points;
constinit SpareObjects spare_neighbours;

SpareObjects& spares_of(PyTypeObject* type) {
  return type == point_type ? spare_points : spare_neighbours;
}

bool is_our_own(PyTypeObject* type) { return type == point_type || type == neighbour_type; }

PointObject* as_point(py::handle object) {
  PyTypeObject* type = Py_TYPE(object.ptr());
  return is_our_own(type) || PyType_IsSubtype(type, point_type) != 0
             ? reinterpret_cast<PointObject*>(object.ptr())
             : nullptr;
}

void set(PyObject*& member, py::object value) { Py_XSETREF(member, value.release().ptr()); }

/// The type is one of our own.
py::object made(PyTypeObject* type, py::object x, py::object y, py::object light = {}) {
  auto* p = spares_of(type).take<PointObject>(type);
  p->x = x.release().ptr();
  p->y = y.release().ptr();
  p->light = light.release().ptr();
  return py::reinterpret_steal<py::object>(&p->head);
}

std::optional<std::array<py::object, 2>> coordinates_of(py::handle value) {
  using Both = std::optional<std::array<py::object, 2>>;
  if (value.is_none()) return std::nullopt;
  if (!PyTuple_CheckExact(value.ptr()) && !PyList_CheckExact(value.ptr()))
    return py::module_::import("nearg._tables").attr("coordinates_of")(value).cast<Both>();
  const py::tuple all(py::reinterpret_borrow<py::object>(value));
  return all.size() == 2 ? Both({all[0], all[1]}) : std::nullopt;
}

/// An operand of arithmetic or of ==. Empty if it is no pair of numbers.
std::optional<Point> from_operand(py::handle value, Floats floats) {
  if (as_point(value) != nullptr) return to_point(value);
  const auto both = PyIter_Check(value.ptr()) != 0 ? std::nullopt : coordinates_of(value);
  if (both && floats == Floats::take && (non_finite((*both)[0]) || non_finite((*both)[1])))
    return std::nullopt;
  const auto x = both ? from_number((*both)[0], floats) : std::nullopt;
  const auto y = x ? from_number((*both)[1], floats) : std::nullopt;
  return x && y ? std::optional(Point(*x, *y)) : std::nullopt;
}

template <auto operation>
PyObject* on_points(PyObject* left, PyObject* right) noexcept {
  return guarded([&] {
    const auto a = from_operand(left, Floats::refuse);
    const auto b = from_operand(right, Floats::refuse);
    return a && b ? to_python(operation(*a, *b)) : not_implemented();
  });
}

PyObject* add_points(PyObject* left, PyObject* right) noexcept {
  const bool begins_a_sum = PyLong_CheckExact(left) && PyObject_Not(left) == 1;
  return begins_a_sum ? guarded([&] { return to_python(to_point(right)); })
                      : on_points<std::plus<>{}>(left, right);
}

PyObject* scale_point(PyObject* left, PyObject* right) noexcept {
  if (as_point(left) == nullptr) std::swap(left, right);
  return guarded([&] {
    if (as_point(right) != nullptr) throw py::type_error("write p.dot(q) or p.cross(q), not p * q");
    return to_python(to_point(left) * to_real(right));
  });
}

PyObject* divide_point(PyObject* left, PyObject* right) noexcept {
  return guarded([&] {
    if (as_point(left) == nullptr) return not_implemented();
    const Point p = to_point(left);
    const Real divisor = to_real(right);
    return to_python(Point(quotient(p.x(), divisor), quotient(p.y(), divisor)));
  });
}

PyObject* negate_point(PyObject* p) noexcept {
  return guarded([&] { return to_python(Point() - to_point(p)); });
}

PyObject* compare_points(PyObject* left, PyObject* right, int kind) noexcept {
  return guarded([&]() -> py::object {
    if (kind != Py_EQ && kind != Py_NE)
      throw py::type_error("points have no order; compare tuple(p), or sort with key=tuple");
    const auto other = from_operand(right, Floats::take);
    if (!other) return not_implemented();
    return py::bool_((to_point(left) == *other) == (kind == Py_EQ));
  });
}

PyObject* pair_of(PyObject* object) noexcept {
  const PointObject& p = *as_point(object);
  if (p.x != nullptr && p.y != nullptr) return PyTuple_Pack(2, p.x, p.y);
  return PyErr_Format(PyExc_AttributeError, "this Point lacks x or y");
}

/// A point is hashed, unpacked and indexed as its pair.
template <auto function, auto failure, class... More>
auto as_pair(PyObject* p, More... more) noexcept -> decltype(function(p, more...)) {
  const auto pair = py::reinterpret_steal<py::object>(pair_of(p));
  return pair ? function(pair.ptr(), more...) : failure;
}

int initialise(PyObject* object, PyObject* arguments, PyObject* keywords) noexcept {
  static std::array<const char*, 3> of_point{"x", "y"};
  static std::array<const char*, 4> of_neighbour{"x", "y", "light"};
  const bool has_light = PyObject_TypeCheck(object, neighbour_type) != 0;
  PyObject* x = nullptr;
  PyObject* y = nullptr;
  PyObject* light = Py_None;
  if (PyArg_ParseTupleAndKeywords(
          arguments, keywords, has_light ? "OO|O:Neighbour" : "|OO:Point",
          const_cast<char**>(has_light ? of_neighbour.data() : of_point.data()), &x, &y,
          &light) == 0)
    return -1;
  const auto done = py::reinterpret_steal<py::object>(guarded([&] {
    const bool is_pair = x != nullptr && y == nullptr && PyTuple_Size(arguments) == 1 &&
                         PyUnicode_Check(x) == 0 && !from_number(x, Floats::take);
    const Point p =
        is_pair ? to_point(x) : Point(x == nullptr ? 0 : to_real(x), y == nullptr ? 0 : to_real(y));
    set(as_point(object)->x, to_python(p.x()));
    set(as_point(object)->y, to_python(p.y()));
    set(as_point(object)->light, py::reinterpret_borrow<py::object>(light));
    return py::none();
  }));
  return done ? 0 : -1;
}

/// `Point(x, y)` and `Point()`, without the tuple and the parsing of an ordinary call.
PyObject* call_point(PyObject* type, PyObject* const* arguments, std::size_t flags,
                     PyObject* names) noexcept {
  return guarded([&] {
    const auto count = PyVectorcall_NARGS(flags);
    if (names == nullptr && (count == 0 || count == 2)) {
      const auto coordinate = [&](int i) {
        if (count == 0) return to_python(0);
        return as_real(arguments[i]) != nullptr ? py::reinterpret_borrow<py::object>(arguments[i])
                                                : to_python(to_real(arguments[i]));
      };
      py::object x = coordinate(0);
      return made(point_type, std::move(x), coordinate(1), py::none());
    }
    const py::tuple by_place(count);
    for (Py_ssize_t i = 0; i < count; ++i) by_place[i] = py::handle(arguments[i]);
    const py::dict by_name;
    for (Py_ssize_t i = 0; names != nullptr && i < PyTuple_GET_SIZE(names); ++i)
      by_name[PyTuple_GET_ITEM(names, i)] = py::handle(arguments[count + i]);
    return checked(PyType_Type.tp_call(type, by_place.ptr(), by_name.ptr()));
  });
}

void delete_point(PyObject* object) noexcept {
  PyTypeObject* type = Py_TYPE(object);
  const auto& p = *reinterpret_cast<PointObject*>(object);
  for (PyObject* member : {p.x, p.y, p.light}) Py_XDECREF(member);
  if (is_our_own(type) && spares_of(type).keep(object)) return;
  type->tp_free(object);
  Py_DECREF(type);
}

Real dot_of(const Point& a, const Point& b) { return a.x() * b.x() + a.y() * b.y(); }
Real cross_of(const Point& a, const Point& b) { return a.x() * b.y() - a.y() * b.x(); }

template <auto product>
PyObject* product_with(PyObject* left, PyObject* right) noexcept {
  return guarded([&] { return to_python(product(to_point(left), to_point(right))); });
}

void add_point_types(py::module_& module) {
  static std::array<PyMemberDef, 3> coordinates{
      {{"x", T_OBJECT_EX, offsetof(PointObject, x), 0, ""},
       {"y", T_OBJECT_EX, offsetof(PointObject, y), 0, ""}}};
  static std::array<PyMemberDef, 2> light{
      {{"light", T_OBJECT_EX, offsetof(PointObject, light), 0, ""}}};
  static std::array<PyMethodDef, 3> products{
      {{"dot", product_with<dot_of>, METH_O, ""}, {"cross", product_with<cross_of>, METH_O, ""}}};
  point_type = add_type(
      module, "nearg._nearg.Point", sizeof(PointObject), Py_TPFLAGS_BASETYPE,
      {slot(Py_tp_doc, "A point or an offset. It unpacks as `x, y = point`, and equals that pair."),
       slot(Py_tp_init, initialise), slot(Py_tp_dealloc, delete_point),
       slot(Py_tp_members, coordinates.data()), slot(Py_tp_methods, products.data()),
       slot(Py_nb_add, add_points), slot(Py_nb_subtract, on_points<std::minus<>{}>),
       slot(Py_nb_multiply, scale_point), slot(Py_nb_true_divide, divide_point),
       slot(Py_nb_negative, negate_point), slot(Py_tp_richcompare, compare_points),
       slot(Py_tp_hash, as_pair<PyObject_Hash, -1>),
       slot(Py_mp_length, as_pair<PyObject_Length, -1>),
       slot(Py_tp_iter, as_pair<PyObject_GetIter, nullptr>),
       slot(Py_mp_subscript, as_pair<PyObject_GetItem, nullptr, PyObject*>)});
  point_type->tp_vectorcall = call_point;  // No subclass inherits it.
  neighbour_type =
      add_type(module, "nearg._nearg.Neighbour", sizeof(PointObject), Py_TPFLAGS_BASETYPE,
               {slot(Py_tp_doc, "A visible robot: its offset, and its colour if that can be seen."),
                slot(Py_tp_base, point_type), slot(Py_tp_dealloc, delete_point),
                slot(Py_tp_members, light.data())});
  add_method(point_type, "length", [](const Point& p) { return square_root(dot_of(p, p)); });
  add_method(point_type, "__repr__", [](const py::object& p) {
    const py::object colour = py::getattr(p, "light", py::none());
    return py::str(colour.is_none() ? "({}, {})" : "({}, {}) in colour {}")
        .format(p.attr("x"), p.attr("y"), colour);
  });
  // As for a class with __slots__, so that copy and pickle serve subclasses too.
  add_method(point_type, "__reduce__", [](const py::object& p) {
    const py::module_ copyreg = py::module_::import("copyreg");
    py::dict members;
    for (const py::handle name :
         copyreg.attr("_slotnames")(py::type::of(p)) + py::cast(std::array{"x", "y", "light"})) {
      if (py::hasattr(p, name)) members[name] = p.attr(name);
    }
    return py::make_tuple(copyreg.attr("__newobj__"), py::make_tuple(py::type::of(p)),
                          py::make_tuple(py::getattr(p, "__dict__", py::none()), members));
  });
}

}  // namespace

Point to_point(py::handle value, Floats floats) {
  if (const PointObject* p = as_point(value); p != nullptr && p->x != nullptr && p->y != nullptr) {
    const Real* x = as_real(p->x);
    const Real* y = as_real(p->y);
    if (x != nullptr && y != nullptr) return {*x, *y};
  }
  const auto both = coordinates_of(value);
  if (!both) throw py::type_error(py::repr(value).cast<std::string>() + " is no point (x, y)");
  return {to_real((*both)[0], floats), to_real((*both)[1], floats)};
}

py::object to_python(const Point& p) {
  return made(point_type, to_python(p.x()), to_python(p.y()));
}

py::list neighbours_in(const View& view) {
  py::list all(view.others.size());
  for (std::size_t i = 0; i < view.others.size(); ++i) {
    py::object other =
        made(neighbour_type, to_python(view.others[i].x()), to_python(view.others[i].y()),
             view.lights.empty() ? py::none() : py::cast(view.lights[i]));
    PyList_SET_ITEM(all.ptr(), i, other.release().ptr());
  }
  return all;
}

void bind_points(py::module_& module) {
  using List = const std::vector<Point>&;
  add_point_types(module);
  module.def("plain_point", [](const Point& p) { return p; });
  module.def("typed_point", [](py::handle p) { return to_point(p, Floats::as_printed); });
  module.def("require_one_instant",
             [](const std::map<std::string, std::vector<std::string>>& table) {
               std::vector<SideColumn> columns;
               columns.reserve(table.size());
               for (const auto& [title, cells] : table) columns.push_back({title, cells});
               return require_one_instant(columns);
             });
  const auto add = [&](const char* name, auto function) {
    module.def(name, function, py::call_guard<HeedsSignals>());
  };
  add("hull", [](List points) { return convex_hull(points); });
  add("circle", [](List points) {
    const Circle circle = smallest_circle(points);
    return std::pair(circle.centre, circle.squared_radius);
  });
  add("centroid", [](List points) { return centroid(points); });
  add("collinear", [](List points) { return collinear(points); });
  add("cocircular", [](List points) { return cocircular(points); });
  add("symmetricity", [](List points) { return symmetricity(points); });
  add("similar", [](List a, List b) { return similar(a, b); });
  add("regular_polygon", [](int n) { return regular_polygon(n); });
}

}  // namespace nearg::detail
