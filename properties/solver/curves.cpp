#include "nearg/properties/solver/curves.hpp"

#include <algorithm>
#include <bit>

#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr int highest_degree = 24;
constexpr std::size_t most_terms_of_a_surd = 8;
constexpr std::size_t most_radicands = 32;
constexpr std::int64_t most_products = 50'000;

using Sum = std::map<std::uint32_t, Polynomial>;

Sum sum_with(std::vector<Real> coefficients) {
  Polynomial p(std::move(coefficients));
  return p.degree() < 0 ? Sum() : Sum{{0, std::move(p)}};
}

void add_to(Sum& sum, const Sum& more, int sign) {
  for (const auto& [roots, factor] : more) {
    Polynomial& own = sum[roots];
    own = sign > 0 ? own + factor : own - factor;
    if (own.degree() < 0) sum.erase(roots);
  }
}

/// Null unless the sum has no root in it, and is not zero.
const Polynomial* as_polynomial(const Sum& sum) {
  return sum.size() == 1 && sum.contains(0) ? &sum.begin()->second : nullptr;
}

bool is_one(const Sum& sum) {
  const Polynomial* p = as_polynomial(sum);
  return p != nullptr && p->degree() == 0 && p->coefficients()[0] == 1;
}

/// The root of c t^k, if k allows it.
std::optional<Sum> root_of_a_power(const Sum& sum, int degree) {
  const Polynomial* p = as_polynomial(sum);
  if (p == nullptr || p->degree() % degree != 0 || p->coefficients().back() < 0 ||
      std::ranges::count(p->coefficients(), Real()) < p->degree())
    return std::nullopt;
  std::vector<Real> coefficients(p->degree() / degree + 1);
  coefficients.back() = root(p->coefficients().back(), degree);
  return sum_with(std::move(coefficients));
}

}  // namespace

Curves::Surd Curves::product_of(const Surd& a, const Surd& b) {
  if (is_one(a) || is_one(b)) return is_one(a) ? b : a;
  Surd product;
  for (const auto& [left_roots, left] : a) {
    for (const auto& [right_roots, right] : b) {
      work_ += std::int64_t{left.degree() + 1} * (right.degree() + 1);
      if (left.degree() + right.degree() > highest_degree || work_ > most_products)
        throw TooInvolved();
      Surd term{{left_roots ^ right_roots, left * right}};
      for (std::uint32_t twice = left_roots & right_roots; twice != 0; twice &= twice - 1)
        term = product_of(term, radicands_[std::countr_zero(twice)]);
      add_to(product, term, 1);
    }
  }
  if (product.size() > most_terms_of_a_surd) throw TooInvolved();
  return product;
}

Curves::Curve Curves::quotient_of(const Surd& top, const Surd& bottom) {
  const Polynomial* p = as_polynomial(bottom);
  if (p == nullptr || p->degree() > 0 || is_one(bottom)) return {top, bottom};
  return {product_of(top, sum_with({1 / p->coefficients()[0]})), sum_with({1})};
}

Curves::Curve Curves::sum_of(const Curve& a, const Curve& b, int sign) {
  const bool are_alike = a.bottom == b.bottom;
  Curve sum = are_alike ? a : Curve{product_of(a.top, b.bottom), product_of(a.bottom, b.bottom)};
  add_to(sum.top, are_alike ? b.top : product_of(b.top, a.bottom), sign);
  return sum;
}

Curves::Curve Curves::root_of(const Curve& radicand, int degree) {
  if (radicand.top.empty()) return radicand;
  const auto top = root_of_a_power(radicand.top, degree);
  const auto bottom = root_of_a_power(radicand.bottom, degree);
  if (top && bottom) return quotient_of(*top, *bottom);
  if (degree != 2 || radicands_.size() == most_radicands) throw TooInvolved();
  // The sign of the bottom is not known, but that of its square is.
  const Surd square = product_of(radicand.bottom, radicand.bottom);
  Surd inner = product_of(product_of(radicand.top, radicand.bottom), square);
  const std::ptrdiff_t index = std::ranges::find(radicands_, inner) - radicands_.begin();
  if (index == std::ssize(radicands_)) radicands_.push_back(std::move(inner));
  return {{{1U << static_cast<unsigned>(index), Polynomial({Real(1)})}}, square};
}

Curves::Curve Curves::work_out(const Operation& term) {
  using enum Operation::Kind;
  if (term.kind == constant || term.kind == variable) {
    const std::optional<Real> value = constant_in(term);
    return {value ? sum_with({*value}) : sum_with({0, 1}), sum_with({1})};
  }
  const Curve& a = known_.at(term.operands[0]);
  if (term.kind == negate) return sum_of({{}, a.bottom}, a, -1);
  if (term.kind == root) return root_of(a, static_cast<int>(term.number));
  const Curve& b = known_.at(term.operands[1]);
  if (term.kind == multiply) return {product_of(a.top, b.top), product_of(a.bottom, b.bottom)};
  if (term.kind != divide) return sum_of(a, b, term.kind == add ? 1 : -1);
  if (a.bottom == b.bottom) return quotient_of(a.top, b.top);
  return quotient_of(product_of(a.top, b.bottom), product_of(a.bottom, b.top));
}

const Curves::Curve& Curves::curve_of(const Operation* term) {
  visit_parts(
      term, [&](const Operation* part) { return known_.contains(part); },
      [&](const Operation* part) { known_.emplace(part, work_out(*part)); });
  return known_.at(term);
}

// A + B r is zero only where A^2 - B^2 r^2 is. Where that is zero throughout, the signs of A and B
// decide.
bool Curves::add_zeros(const Surd& surd, std::vector<Zero>& zeros) {
  if (surd.empty()) return true;
  if (const Polynomial* p = as_polynomial(surd)) {
    work_ += std::int64_t{p->degree()} * p->degree();
    std::ranges::move(zeros_of(*p), std::back_inserter(zeros));
    return false;
  }
  const std::uint32_t last = std::bit_floor(surd.rbegin()->first);
  Surd a;
  Surd b;
  for (const auto& [roots, factor] : surd) ((roots & last) == 0 ? a : b)[roots & ~last] = factor;
  Surd norm = product_of(a, a);
  add_to(norm, product_of(product_of(b, b), radicands_[std::countr_zero(last)]), -1);
  if (!add_zeros(norm, zeros)) return false;
  add_zeros(a, zeros);
  add_zeros(b, zeros);
  return true;
}

bool Curves::add_zeros(const Comparison& comparison, std::vector<Zero>& zeros) try {
  const Curve& left = curve_of(comparison.left);
  add_zeros(sum_of(left, curve_of(comparison.right), -1).top, zeros);
  return true;
} catch (const TooInvolved&) {
  return false;
} catch (const BudgetExceeded&) {
  return false;
}

}  // namespace nearg::detail
