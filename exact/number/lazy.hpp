#pragma once

#include "nearg/exact/number/fraction.hpp"
#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

/// The bridge between a Real and its exact form.
struct Lazy {
  /// The value's form; `scratch` holds it when the value is a plain double.
  static const Form& form(const Real& a, std::optional<Form>& scratch);
  static Real from(Form form);

  /// Applies `question` to the value's form.
  template <class Question>
  static auto ask(const Real& a, const Question& question) {
    std::optional<Form> scratch;
    return question(form(a, scratch));
  }

  enum class Operation : std::uint8_t { add, subtract, multiply, divide, root, power, traced };
  struct Node;
  static Node* node(const Real& a);
  /// Of a value for which `is_rational` has just held.
  static FractionView fraction(const Real& a);
  static Real floor_of_fraction(const Real& a, int unit);
  static Real unknown(Node* node);
  static Real defer(Operation operation, const Real& a, const Real& b, Estimate result);
};

}  // namespace nearg::detail
