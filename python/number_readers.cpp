// Python's, NumPy's and other numbers as Reals. None is ever rounded.

#include "bindings.hpp"

namespace nearg::detail {
namespace {

Real from_integer(py::handle whole) {
  int overflow = 0;
  const long long value = PyLong_AsLongLongAndOverflow(whole.ptr(), &overflow);
  if (overflow == 0)
    return value == static_cast<int>(value) ? Real(static_cast<int>(value)) : value;
  // In halves, since Python refuses to print more than 4,300 digits.
  const py::int_ bits(whole.attr("bit_length")().cast<int>() / 2);
  const py::object high = whole >> bits;
  return settle(from_integer(high) * power_of_two(bits) + from_integer(whole - (high << bits)));
}

Real from_ratio(const py::object& numerator, const py::object& denominator) {
  return from_integer(py::int_(numerator)) / from_integer(py::int_(denominator));
}

Real from_float(const Real& exact, py::handle value, Floats floats) {
  if (floats == Floats::take) return exact;
  const auto typed = py::str(value).cast<std::string>();
  const Real printed = Real::parse(typed);
  if (floats == Floats::as_printed || printed == exact) return printed;
  throw py::type_error("the float " + typed + " is not exactly that number; write nearg.Real(\"" +
                       typed + "\"), or nearg.Real(" + typed + ") for the double itself");
}

bool is_a(py::handle value, const char* module, const char* type) {
  return py::isinstance(value, py::module_::import(module).attr(type));
}

/// A Decimal, or a float of another width.
Real from_other_width(py::handle value, Floats floats) {
  if (is_a(value, "decimal", "Decimal")) return Real::parse(py::str(value).cast<std::string>());
  if (value.not_equal(value) || value.attr("__abs__")().equal(py::float_(HUGE_VAL)))
    throw InputError("a number is not finite");
  const py::tuple ratio = value.attr("as_integer_ratio")();
  return from_float(from_ratio(ratio[0], ratio[1]), value, floats);
}

}  // namespace

std::optional<Real> from_number(py::handle value, Floats floats) {
  if (const Real* real = as_real(value)) return *real;
  if (PyLong_Check(value.ptr())) return from_integer(value);
  if (PyFloat_Check(value.ptr())) {
    const double plain = PyFloat_AS_DOUBLE(value.ptr());
    if (std::abs(plain) < 0x1p20 && std::floor(plain * 64) == plain * 64) return Real(plain);
    return from_float(Real(plain), py::float_(plain), floats);
  }
  if (PyNumber_Check(value.ptr()) == 0) return std::nullopt;
  if (is_a(value, "numbers", "Rational"))
    return from_ratio(value.attr("numerator"), value.attr("denominator"));
  if (py::hasattr(value, "as_integer_ratio")) return from_other_width(value, floats);
  if (!py::getattr(value, "shape", py::none()).equal(py::tuple())) return std::nullopt;
  const py::object scalar = value[py::tuple()];  // Of an array without dimensions.
  return py::type::of(scalar).is(py::type::of(value)) ? std::nullopt : from_number(scalar, floats);
}

std::optional<double> non_finite(py::handle value) noexcept try {
  if (as_real(value) != nullptr || PyLong_Check(value.ptr())) return std::nullopt;
  const bool is_a_float = PyFloat_Check(value.ptr());
  if (!is_a_float && !py::hasattr(value, "as_integer_ratio") &&
      !py::getattr(value, "shape", py::none()).equal(py::tuple()))
    return std::nullopt;
  const auto rough = py::float_(py::reinterpret_borrow<py::object>(value)).cast<double>();
  // A wider number may only be too large for a double.
  const bool is_endless = std::isinf(rough) && (is_a_float || value.equal(py::float_(rough)));
  return is_endless || std::isnan(rough) ? std::optional(rough) : std::nullopt;
} catch (const std::exception&) {
  return std::nullopt;
}

Real to_real(py::handle value, Floats floats) {
  if (PyUnicode_Check(value.ptr())) {
    const auto text = value.cast<std::string>();
    return floats == Floats::as_printed ? Real::parse(text) : parse_arithmetic(text);
  }
  if (std::optional<Real> number = from_number(value, floats)) return *std::move(number);
  throw py::type_error("expected a number, not " + py::repr(value).cast<std::string>());
}

}  // namespace nearg::detail
