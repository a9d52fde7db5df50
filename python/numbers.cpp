// Real as a Python number.

#include <cmath>
#include <functional>

#include "bindings.hpp"
#include "nearg/exact/readable.hpp"
#include "spare_objects.hpp"

namespace nearg::detail {
namespace {

constexpr int greatest_exponent = 1'000'000;

constinit SpareObjects spare_reals;

std::string text_of(const Real& value) {
  has_shown_a_root |= !is_rational(value);
  return value.to_string();
}

py::object to_fraction(const Real& value) {
  has_shown_a_root |= !is_rational(value);
  if (!is_rational(value)) throw py::value_error(show(value) + " holds a root");
  // Through Decimal, since int refuses to read more than 4,300 digits.
  py::list parts;
  for (const py::handle digits : py::str(value.to_string()).attr("split")("/"))
    parts.append(py::int_(py::module_::import("decimal").attr("Decimal")(digits)));
  return py::module_::import("fractions").attr("Fraction")(*parts);
}

py::int_ floor_of(const Real& value) {
  const Real whole = floor_to(value, 0);
  if (is_double(whole)) return checked(PyLong_FromDouble(whole.to_double()));
  return to_fraction(whole).attr("numerator");
}

py::int_ truncated(const Real& value) {
  return value < 0 ? py::int_(-floor_of(-value)) : floor_of(value);
}

Real floored_quotient(const Real& a, const Real& b) { return floor_to(quotient(a, b), 0); }

Real remainder_of(const Real& a, const Real& b) { return a - b * floored_quotient(a, b); }

Real whole_power(const Real& base, int exponent) {
  if (exponent < 0) return quotient(1, whole_power(base, -exponent));
  return exponent == 0 ? Real(1) : exponent == 2 ? base * base : power(base, exponent);
}

Real raised(const Real& base, const Real& exponent) {
  if (magnitude(exponent) > greatest_exponent) throw BudgetExceeded("a power is too long");
  if (floor_to(exponent, 0) == exponent)
    return whole_power(base, static_cast<int>(exponent.to_double()));
  if (!is_rational(exponent)) throw py::value_error("an exponent must be rational");
  const Real degree = to_real(to_fraction(exponent).attr("denominator"));
  if (degree > greatest_exponent) throw BudgetExceeded("the degree of a root is too high");
  return raised(root(base, static_cast<int>(degree.to_double())), exponent * degree);
}

/// As Python rounds: a half goes to the even neighbour.
py::object rounded_to(const Real& value, const py::args& digits) {
  const bool is_whole = digits.empty() || digits[0].is_none();
  const Real unit = is_whole ? 1 : raised(10, -to_real(checked(PyNumber_Index(digits[0].ptr()))));
  const Real above = value / unit + Real(0.5);
  Real units = floor_to(above, 0);
  if (units == above) units = floor_to(units, 1);
  return is_whole ? py::object(floor_of(units)) : to_python(units * unit);
}

/// Either operand may be of another kind.
template <class Operation>
PyObject* on_numbers(PyObject* left, PyObject* right, Floats floats,
                     const Operation& operation) noexcept {
  return guarded([&]() -> py::object {
    const Real* a = as_real(left);
    const Real* b = as_real(right);
    if (a != nullptr && b != nullptr) return operation(*a, *b);
    const std::optional<Real> other = from_number(a == nullptr ? left : right, floats);
    if (!other) return not_implemented();
    return a == nullptr ? operation(*other, *b) : operation(*a, *other);
  });
}

template <auto operation>
PyObject* arithmetic(PyObject* left, PyObject* right) noexcept {
  return on_numbers(left, right, Floats::refuse,
                    [](const Real& a, const Real& b) { return to_python(operation(a, b)); });
}

template <auto operation>
PyObject* on_itself(PyObject* real) noexcept {
  return guarded([&] { return py::cast(operation(*as_real(real))); });
}

PyObject* divmod_slot(PyObject* left, PyObject* right) noexcept {
  return on_numbers(left, right, Floats::refuse, [](const Real& a, const Real& b) {
    return py::make_tuple(floored_quotient(a, b), remainder_of(a, b));
  });
}

PyObject* power_slot(PyObject* base, PyObject* exponent, PyObject* modulus) noexcept {
  if (modulus != Py_None) Py_RETURN_NOTIMPLEMENTED;
  return arithmetic<raised>(base, exponent);
}

/// Python compares with the double itself, which surprises where the decimal would tie.
void warn_of_a_tie(const Real& a, PyObject* plain) {
  const auto [value, error] = estimate(a);
  const bool is_close =
      error != 0 && std::isfinite(error) && std::abs(value - PyFloat_AsDouble(plain)) <= 4 * error;
  if (is_close && a == to_real(plain, Floats::as_printed) && a != to_real(plain, Floats::take) &&
      PyErr_WarnFormat(
          PyExc_RuntimeWarning, 1,
          "the float %S is not exactly that number, so it differs from nearg.Real(\"%S\")", plain,
          plain) != 0)
    throw py::error_already_set();
}

[[gnu::noinline]] PyObject* any_comparison(PyObject* left, PyObject* right, int kind) noexcept {
  if (const std::optional<double> endless = non_finite(right))
    Py_RETURN_RICHCOMPARE(0.0, *endless, kind);
  return on_numbers(left, right, Floats::take, [=](const Real& a, const Real& b) {
    if (as_real(right) == nullptr && PyFloat_Check(right)) warn_of_a_tie(a, right);
    if (kind == Py_EQ || kind == Py_NE) return py::bool_((a == b) == (kind == Py_EQ));
    return py::bool_(kind == Py_LT || kind == Py_GE ? (a < b) == (kind == Py_LT)
                                                    : (b < a) == (kind == Py_GT));
  });
}

/// Most are settled by the estimates, and without a branch that the processor could guess wrongly.
PyObject* comparison(PyObject* left, PyObject* right, int kind) noexcept {
  const Real* other = as_real(right);
  if (other == nullptr) return any_comparison(left, right, kind);
  const Estimate a = estimate(*as_real(left));
  const Estimate b = estimate(*other);
  if (!are_decisive(a, b)) return any_comparison(left, right, kind);
  static constexpr std::array<unsigned, 3> kinds_that_hold{1U << Py_LT | 1U << Py_LE | 1U << Py_NE,
                                                           1U << Py_EQ | 1U << Py_LE | 1U << Py_GE,
                                                           1U << Py_GT | 1U << Py_GE | 1U << Py_NE};
  static const std::array answers{Py_False, Py_True};
  const int order = (a.value >= b.value ? 1 : 0) + (a.value > b.value ? 1 : 0);
  return Py_NewRef(answers[kinds_that_hold[order] >> kind & 1U]);
}

// Equal numbers have one nearest double, however they were built.
Py_hash_t hash_of_real(PyObject* real) noexcept {
  const auto nearest = py::reinterpret_steal<py::object>(PyNumber_Float(real));
  return nearest ? PyObject_Hash(nearest.ptr()) : -1;
}

PyObject* new_real(PyTypeObject* /*type*/, PyObject* arguments, PyObject* keywords) noexcept {
  static std::array<const char*, 2> names{"value"};
  PyObject* value = nullptr;
  if (PyArg_ParseTupleAndKeywords(arguments, keywords, "|O:Real", const_cast<char**>(names.data()),
                                  &value) == 0)
    return nullptr;
  return guarded([&] { return to_python(value == nullptr ? 0 : to_real(value, Floats::take)); });
}

void delete_real(PyObject* real) noexcept {
  reinterpret_cast<RealObject*>(real)->value.~Real();
  if (spare_reals.keep(real)) return;
  PyObject_Free(real);
  Py_DECREF(real_type);
}

void add_methods_of_real() {
  const auto add = [](const char* name, auto function) { add_method(real_type, name, function); };
  for (const char* name : {"__pos__", "__copy__", "__deepcopy__", "conjugate"})
    add(name, [](const py::object& real, const py::args&) { return real; });
  add("__bool__", [](const Real& a) { return a != 0; });
  add("__floor__", floor_of);
  add("__ceil__", [](const Real& a) { return -floor_of(-a); });
  add("__trunc__", truncated);
  add("__int__", truncated);
  add("__round__", rounded_to);
  add("__format__", [](const Real& a, const std::string& style) {
    return style.empty() ? py::str(text_of(a))
                         : py::str(py::float_(a.to_double()).attr("__format__")(style));
  });
  add("__reduce__", [](const py::object& real) {
    const Real a = to_real(real);
    const py::object value = is_rational(a) ? to_fraction(a) : py::str(exact_text(a));
    return py::make_tuple(py::type::of(real), py::make_tuple(value));
  });
  add("__str__", text_of);
  add("__repr__", [](const Real& a) { return "Real('" + text_of(a) + "')"; });
  add("to_fraction", to_fraction);
  add("sqrt", [](const Real& a) { return square_root(a); });  // NumPy calls it, and conjugate.
  py::handle(reinterpret_cast<PyObject*>(real_type)).attr("is_rational") =
      py::module_::import("builtins").attr("property")(py::cpp_function([](const Real& a) {
        return is_rational(a);
      }));
}

}  // namespace

Real quotient(const Real& a, const Real& b) {
  try {
    return a / b;
  } catch (const std::domain_error&) {
    PyErr_SetString(PyExc_ZeroDivisionError, "division by zero");
    throw py::error_already_set();
  }
}

py::object to_python(Real value) {
  auto* object = spare_reals.take<RealObject>(real_type);
  new (&object->value) Real(std::move(value));
  return py::reinterpret_steal<py::object>(&object->head);
}

void bind_numbers(py::module_& module) {
  real_type = add_type(
      module, "nearg._nearg.Real", sizeof(RealObject), 0,
      {slot(Py_tp_doc, "An exact real number: the rationals, closed under + - * / and roots."),
       slot(Py_tp_new, new_real), slot(Py_tp_dealloc, delete_real),
       slot(Py_tp_richcompare, comparison), slot(Py_tp_hash, hash_of_real),
       slot(Py_nb_add, arithmetic<std::plus<>{}>), slot(Py_nb_subtract, arithmetic<std::minus<>{}>),
       slot(Py_nb_multiply, arithmetic<std::multiplies<>{}>),
       slot(Py_nb_true_divide, arithmetic<quotient>),
       slot(Py_nb_floor_divide, arithmetic<floored_quotient>),
       slot(Py_nb_remainder, arithmetic<remainder_of>), slot(Py_nb_power, power_slot),
       slot(Py_nb_divmod, divmod_slot), slot(Py_nb_negative, on_itself<std::negate<>{}>),
       slot(Py_nb_absolute, on_itself<[](const Real& a) { return magnitude(a); }>),
       slot(Py_nb_float, on_itself<[](const Real& a) { return a.to_double(); }>)});
  add_methods_of_real();
  module.def("exact", [](const Real& value) { return value; });
  static PyMethodDef sqrt{"sqrt",
                          [](PyObject*, PyObject* value) {
                            return guarded([&] { return to_python(square_root(to_real(value))); });
                          },
                          METH_O, nullptr};
  module.attr("sqrt") = checked(PyCFunction_New(&sqrt, nullptr));
  module.def("root", [](const Real& value, const Real& degree) {
    if (degree <= 0) throw std::domain_error("no real root");
    return raised(value, 1 / degree);
  });
}

}  // namespace nearg::detail
