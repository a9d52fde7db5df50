#pragma once

// A number type that records what is done with it, so that the provers get the code that runs.
//
// Its comparisons return plain bools, so a template cannot tell it from a number and takes the same
// branches. `trace` runs the code once for each way in which the comparisons can come out, and
// joins the results into one term for each output. It needs the standard library alone.

#include <array>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <memory>
#include "nearg/core/geometry/norm.hpp"

namespace nearg::detail {

/// Equal operations on equal operands are one object, which lasts as long as its scope or its
/// thread.
struct Operation {
  enum class Kind : std::uint8_t {
    constant,
    variable,
    negate,
    add,
    subtract,
    multiply,
    divide,
    root,
    if_less  ///< The third operand if the first is less than the second, and else the fourth.
  };

  Kind kind;
  std::array<const Operation*, 4> operands{};
  double number = 0;  ///< A constant's value, or a root's degree.
  std::string name{};
};

/// The one object that equals this operation.
const Operation& shared(Operation operation);

/// Visits each part of a term that is not yet done, after its operands. It leaves the two branches
/// of an `if_less` to the visitor. A long sum is far too deep for recursion.
template <class IsDone, class Visit>
void visit_parts(const Operation* term, const IsDone& is_done, const Visit& visit) {
  const auto is_open = [&](const Operation* part) { return part != nullptr && !is_done(part); };
  if (!is_open(term)) return;
  for (std::vector waiting{term}; !waiting.empty();) {
    const Operation* part = waiting.back();
    if (is_open(part->operands[0])) {
      waiting.push_back(part->operands[0]);
    } else if (is_open(part->operands[1])) {
      waiting.push_back(part->operands[1]);
    } else {
      waiting.pop_back();
      visit(part);
    }
  }
}

class Traced {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor)
  Traced(int value = 0) : Traced(static_cast<double>(value)) {}
  explicit Traced(double value);
  explicit Traced(const Operation& operation) : operation_(&operation) {}
  static Traced variable(const std::string& name);

  const Operation* operation() const { return operation_; }

 private:
  const Operation* operation_;
};

Traced operator-(const Traced& a);
Traced operator+(const Traced& a, const Traced& b);
Traced operator-(const Traced& a, const Traced& b);
Traced operator*(const Traced& a, const Traced& b);
Traced operator/(const Traced& a, const Traced& b);
Traced root(const Traced& radicand, int degree);
inline Traced sqrt(const Traced& radicand) { return root(radicand, 2); }

/// Only within `trace`.
bool operator<(const Traced& a, const Traced& b);
inline bool operator>(const Traced& a, const Traced& b) { return b < a; }
inline bool operator<=(const Traced& a, const Traced& b) { return !(b < a); }
inline bool operator>=(const Traced& a, const Traced& b) { return !(a < b); }
inline bool operator==(const Traced& a, const Traced& b) { return a <= b && b <= a; }

/// While it lives, new operations are its own, and they end with it.
class OperationScope {
 public:
  OperationScope();
  OperationScope(const OperationScope&) = delete;
  OperationScope& operator=(const OperationScope&) = delete;
  ~OperationScope();

  struct Store;

 private:
  std::unique_ptr<Store> store_;
  Store* outer_;
};

struct Comparison {
  const Operation* left;
  const Operation* right;
  bool holds = true;
  bool is_equality = false;  ///< Otherwise it asks whether left is less than right.
  auto operator<=>(const Comparison&) const = default;
};
using Path = std::vector<Comparison>;

/// The first term where the answer to the question is yes, and else the second.
Traced either(const Comparison& question, const Traced& yes, const Traced& no);

/// One run of some code. It repeats the path's answers, and then asks the oracle.
struct Walk {
  Path path{};
  std::function<bool(const Comparison&)> oracle = [](const Comparison&) { return true; };
  std::size_t taken = 0;

  /// Throws std::logic_error if the path has another question here.
  bool answer(Comparison question);
};

/// What the code returns, on every path. Throws std::logic_error if it is not a pure function.
std::vector<Traced> trace(const std::function<std::vector<Traced>()>& code);
Traced trace_one(const std::function<Traced()>& code);

// These trace the general templates on the spot, so that their branches multiply no other paths.
Traced smaller(const Traced& a, const Traced& b);
Traced larger(const Traced& a, const Traced& b);
Traced magnitude(const Traced& a);
void lower_to(Traced& bound, const Traced& a);
void raise_to(Traced& bound, const Traced& a);

/// Works traced terms out in another number type, for given values of the variables.
template <class FT>
class Evaluator {
 public:
  explicit Evaluator(std::function<FT(const std::string&)> variable)
      : variable_(std::move(variable)) {}
  explicit Evaluator(std::map<std::string, FT> variables)
      : variable_([all = std::move(variables)](const std::string& name) { return all.at(name); }) {}

  FT operator()(const Traced& term) { return value_of(*term.operation()); }

 private:
  FT value_of(const Operation& operation) {
    visit_parts(
        &operation, [&](const Operation* part) { return known_.contains(part); },
        [&](const Operation* part) { known_.emplace(part, work_out(*part)); });
    return known_.at(&operation);
  }

  FT work_out(const Operation& operation) {
    using Kind = Operation::Kind;
    using std::sqrt;
    if (operation.kind == Kind::constant) return FT(operation.number);
    if (operation.kind == Kind::variable) return variable_(operation.name);
    const auto operand = [&](int i) { return value_of(*operation.operands[i]); };
    const FT a = operand(0);
    if (operation.kind == Kind::negate) return -a;
    if (operation.kind == Kind::root)
      return operation.number == 2 ? sqrt(a) : root(a, static_cast<int>(operation.number));
    const FT b = operand(1);
    if (operation.kind == Kind::add) return a + b;
    if (operation.kind == Kind::subtract) return a - b;
    if (operation.kind == Kind::multiply) return a * b;
    if (operation.kind == Kind::divide) return a / b;
    if constexpr (std::is_same_v<Truth<FT>, bool>) {
      return operand(a < b ? 2 : 3);
    } else {
      return choose(a < b, operand(2), operand(3));
    }
  }

  std::function<FT(const std::string&)> variable_;
  std::map<const Operation*, FT> known_;
};

}  // namespace nearg::detail
