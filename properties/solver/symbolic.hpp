#pragma once

// Solver terms as a number type, in which traced code and its obligations are given to Z3.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

struct SolverNode;

class Formula {
 public:
  explicit Formula(bool value = true);
  explicit Formula(std::shared_ptr<const SolverNode> node) : node_(std::move(node)) {}
  static Formula fresh();
  const SolverNode& node() const { return *node_; }

 private:
  std::shared_ptr<const SolverNode> node_;
};

/// A real-valued term. It belongs to the Theory that is alive when it is made.
class Symbol {
 public:
  Symbol(int value = 0);  // NOLINT(google-explicit-constructor)
  explicit Symbol(const Real& rational);
  explicit Symbol(double value) : Symbol(Real(value)) {}
  explicit Symbol(std::shared_ptr<const SolverNode> node) : node_(std::move(node)) {}
  static Symbol variable(const std::string& name);
  /// A variable that no other term has yet.
  static Symbol fresh();
  const SolverNode& node() const { return *node_; }

 private:
  std::shared_ptr<const SolverNode> node_;
};

Formula operator&&(const Formula& a, const Formula& b);
Formula operator||(const Formula& a, const Formula& b);
Formula operator!(const Formula& a);
Formula operator==(const Formula& a, const Formula& b);
Formula choose(const Formula& condition, const Formula& then, const Formula& otherwise);
inline Formula implies(const Formula& a, const Formula& b) { return !a || b; }

Symbol operator+(const Symbol& a, const Symbol& b);
Symbol operator-(const Symbol& a, const Symbol& b);
Symbol operator*(const Symbol& a, const Symbol& b);
Symbol operator/(const Symbol& a, const Symbol& b);
inline Symbol operator-(const Symbol& a) { return Symbol(0) - a; }
Formula operator<(const Symbol& a, const Symbol& b);
Formula operator<=(const Symbol& a, const Symbol& b);
Formula operator==(const Symbol& a, const Symbol& b);
Symbol choose(const Formula& condition, const Symbol& then, const Symbol& otherwise);
inline Symbol smaller(const Symbol& a, const Symbol& b) { return choose(b < a, b, a); }
inline Symbol larger(const Symbol& a, const Symbol& b) { return choose(a < b, b, a); }
inline Symbol magnitude(const Symbol& a) { return choose(a < 0, -a, a); }
/// A fresh variable r >= 0 with r^degree = radicand. The caller keeps the radicand non-negative.
Symbol root(const Symbol& radicand, int degree);
inline Symbol sqrt(const Symbol& radicand) { return root(radicand, 2); }

using SymbolicPoint = BasicPoint<Symbol>;

struct Answer {
  enum class Kind : std::uint8_t { satisfiable, unsatisfiable, unknown };
  Kind kind;
  std::vector<Real> values{};  ///< Of the wanted terms in a model; an irrational one is rounded.
  std::vector<Real> exact{};   ///< The same, but for those that a square root can give exactly.
};

/// Models of a formula in which each product counts as a free variable.
struct LinearModels {
  std::vector<std::vector<Real>> values{};  ///< Of the wanted terms. No two lists are alike.
  bool are_all = false;                     ///< Both of Z3's linear solvers find no other.
  bool are_relaxed = false;                 ///< It had products, so they may be none of its own.
};

/// The likely answer to a query. It only chooses what is tried first.
enum class Hope : std::uint8_t { refutation, model };

/// Empty if the answer took more seconds than that.
using TimedWork =
    std::function<std::optional<std::string>(std::string_view request, double seconds)>;
/// Has work that may overrun any limit of its own done in a copy of this process.
using TimeLimiter = TimedWork (*)(std::function<std::string(const std::string& request)> work);

/// The solver's context, and the defining equations of the roots. One at a time in a thread; it
/// must outlive its terms.
class Theory {
 public:
  explicit Theory(TimeLimiter limiter);
  Theory(const Theory&) = delete;
  Theory& operator=(const Theory&) = delete;
  ~Theory();

  Answer solve(const Formula& formula, double seconds, const std::vector<Symbol>& wanted = {},
               Hope hope = Hope::refutation) const;
  /// The same for a formula with too many conditions to split on.
  Answer solve_whole(const Formula& formula, double seconds,
                     const std::vector<Symbol>& wanted) const;
  /// At most `most`; none, and not all, if the time runs out.
  LinearModels solve_linearly(const Formula& formula, double seconds,
                              const std::vector<Symbol>& wanted, int most = 1) const;
  /// One attempt in this process, within a count of steps. The answer is the same on any machine,
  /// but only a model is to be believed.
  Answer sample(const Formula& formula, const std::vector<Symbol>& wanted) const;
  /// Ends the process that `solve` has started. It may not be called again.
  void end_attempts() { attempts_ = nullptr; }
  /// The same query as an SMT-LIB script.
  std::string script(const Formula& formula) const;

  struct State;

 private:
  std::unique_ptr<State> state_;
  TimedWork attempts_;
};

/// A stack of facts, for quick questions in which each product counts as a free variable.
class LinearFacts {
 public:
  LinearFacts();
  LinearFacts(const LinearFacts&) = delete;
  LinearFacts& operator=(const LinearFacts&) = delete;
  ~LinearFacts();

  void push(const Formula& fact);
  void pop();
  /// Whether both of Z3's linear solvers find them contradictory.
  bool are_refuted();

 private:
  struct Solvers;
  std::unique_ptr<Solvers> solvers_;
};

}  // namespace nearg::detail
