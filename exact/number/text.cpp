// Reals to and from text.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "nearg/exact/number/enclosure.hpp"
#include "nearg/exact/number/lazy.hpp"

namespace nearg {
namespace {

using detail::Form;
using detail::Integer;
using detail::Lazy;

constexpr std::size_t max_characters = 50'000;
constexpr int max_exponent = 5'000;
constexpr int max_depth = 200;
constexpr std::size_t max_expression = 400;

/// Reads numbers by hand, because the libraries' own readers accept "1/0" and read "010" as 8.
class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : whole_(text), rest_(text) {}

  Real read(bool has_arithmetic) {
    if (whole_.size() > max_characters) fail("has more than 50000 characters");
    try {
      const Real value = has_arithmetic ? detail::settle(sum()) : plain();
      if (!rest_.empty()) malformed();
      return value;
    } catch (const std::domain_error& error) {
      fail(std::string("has no value: ") + error.what());
    } catch (const BudgetExceeded& exceeded) {
      fail(std::string("is too hard a number: ") + exceeded.what());
    }
  }

 private:
  [[noreturn]] void fail(std::string_view why) const {
    throw InputError(
        fmt::format("\"{}{}\" {}", whole_.substr(0, 40), whole_.size() > 40 ? "..." : "", why));
  }
  [[noreturn]] void malformed() const {
    fail("is not a number such as 3, -3/8, 0.1 or 1e-3, nor one with roots such as 1 + sqrt(3)/2");
  }

  Real plain() {
    const bool negative = take_sign();
    Form value;
    if (rest_.find('/') == std::string_view::npos) {
      value = decimal_number();
    } else {
      const Integer top = integer(take_digits());
      if (!take('/')) malformed();
      const Integer bottom = integer(take_digits());
      if (bottom == 0) fail("divides by zero");
      value = Form::ratio(top, bottom);
    }
    return Lazy::from(negative ? Form() - value : value);
  }

  Form decimal_number() {
    std::string digits(take_digits());
    const std::string_view decimals = take('.') ? take_digits() : "";
    const int exponent = take_exponent() - static_cast<int>(decimals.size());
    Integer numerator = integer(digits.append(decimals));
    Integer denominator = 1;
    (exponent > 0 ? numerator : denominator) *= pow(Integer(10), std::abs(exponent));
    return Form::ratio(numerator, denominator);
  }

  Real sum() {
    if (++depth_ > max_depth) fail("has brackets more than 200 deep");
    Real value = take_symbol('-') ? -product() : (take_symbol('+'), product());
    for (bool adds = false; (adds = take_symbol('+')) || take_symbol('-');)
      value = adds ? value + product() : value - product();
    --depth_;
    return value;
  }

  Real product() {
    Real value = factor();
    for (bool times = false; (times = take_symbol('*')) || take_symbol('/');)
      value = times ? value * factor() : value / factor();
    return value;
  }

  /// With an exponent such as ^2, ^(1/3) or ^(2/3), if it has one.
  Real factor() {
    Real base = operand();
    if (!take_symbol('^')) return base;
    if (!take_symbol('(')) return power(base, degree());
    const int top = degree();
    const int bottom = take_symbol('/') ? degree() : 1;
    if (!take_symbol(')')) malformed();
    const Real part = bottom == 1 ? base : root(base, bottom);
    return top == 1 ? part : power(part, top);
  }

  int degree() {
    skip_blanks();
    const Integer value = integer(take_digits());
    if (value < 1 || value > max_exponent) fail("has a power or a root outside 1 to 5000");
    return value.convert_to<int>();
  }

  Real operand() {
    skip_blanks();
    const bool is_root = rest_.starts_with("sqrt(");
    if (is_root) rest_.remove_prefix(4);
    if (!take('(')) return Lazy::from(decimal_number());
    const Real inside = sum();
    if (!take_symbol(')')) malformed();
    return is_root ? sqrt(inside) : inside;
  }

  void skip_blanks() {
    while (take(' ')) {
    }
  }
  bool take_symbol(char expected) { return skip_blanks(), take(expected); }

  bool take(char expected) {
    if (!rest_.starts_with(expected)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  bool take_sign() { return !take('+') && take('-'); }

  std::string_view take_digits() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(digits.size());
    return digits;
  }

  int take_exponent() {
    if (!take('e') && !take('E')) return 0;
    const bool negative = take_sign();
    const std::string_view digits = take_digits();
    if (digits.empty()) malformed();
    int exponent = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
    if (read.ec != std::errc() || exponent > max_exponent) fail("has an exponent beyond 5000");
    return negative ? -exponent : exponent;
  }

  Integer integer(std::string_view digits) const {
    if (digits.empty()) malformed();
    Integer value;
    mpz_set_str(detail::raw(value), std::string(digits).c_str(), 10);
    return value;
  }

  std::string_view whole_;
  std::string_view rest_;
  int depth_ = 0;
};

/// A whole number or a ratio that doubles hold, which is what programs mostly answer.
std::optional<Real> read_short_ratio(std::string_view text) {
  const char* const end = std::to_address(text.end());
  std::int64_t top = 0;
  std::uint64_t bottom = 1;
  auto read = std::from_chars(std::to_address(text.begin()), end, top);
  if (read.ec == std::errc() && read.ptr != end && *read.ptr == '/')
    read = std::from_chars(read.ptr + 1, end, bottom);
  if (read.ec != std::errc() || read.ptr != end || bottom == 0 || text.size() > 40)
    return std::nullopt;
  return detail::settle(Real(top) / Real(bottom));
}

}  // namespace

Real Real::parse(std::string_view text) {
  if (const std::optional<Real> value = read_short_ratio(text)) return *value;
  // Without a root there is no arithmetic, so that a date such as 2024-01-05 is no number.
  return NumberReader(text).read(detail::mentions_root(text));
}

Real detail::parse_arithmetic(std::string_view text) {
  const auto is_joined_by = [&](const char* digits_and_mark) {
    return text.find_first_not_of(digits_and_mark) == std::string_view::npos;
  };
  const bool may_be_a_date = is_joined_by("0123456789-") || is_joined_by("0123456789/");
  return may_be_a_date ? Real::parse(text) : NumberReader(text).read(true);
}

std::string Real::to_string() const {
  if (detail::is_rational(*this)) return digits_of(Lazy::fraction(*this));
  return Lazy::ask(*this, [](const Form& form) {
    const auto text = expression(form, max_expression);
    return text ? *text : "~" + decimal(form);
  });
}

bool detail::mentions_root(std::string_view text) {
  return text.find("sqrt(") != std::string_view::npos || text.find("^(") != std::string_view::npos;
}

std::string detail::exact_text(const Real& a) {
  if (is_rational(a)) return a.to_string();
  const auto text = Lazy::ask(a, [](const Form& form) { return expression(form, max_characters); });
  int depth = 0;
  const auto too_deep = [&](char c) {
    return (depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0)) >= max_depth;
  };
  if (!text || std::ranges::any_of(*text, too_deep))
    throw BudgetExceeded("a number with roots is too long to write down");
  return *text;
}

Real detail::ratio_of(const std::string& numerator, const std::string& denominator) {
  return Lazy::from(Form::ratio(Integer(numerator), Integer(denominator)));
}

std::string detail::to_decimal(const Real& a) {
  return Lazy::ask(a, [](const Form& form) { return decimal(form); });
}

}  // namespace nearg
