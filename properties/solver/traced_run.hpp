#pragma once

// The tracer, for code that is written on Real: a user's, in C++ or in Python.

#include <set>

#include "nearg/exact/number/real_tracer.hpp"
#include "nearg/properties/solver/symbolic.hpp"
#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

/// Says where the user's code is now, as "file:line:column#place", in a language that can tell.
inline thread_local std::string (*call_site)() = nullptr;

/// One run of such code.
class TracedRun final : public RealTracer {
 public:
  struct Branch {
    Comparison comparison;
    std::string site;  ///< Empty for the guard of a division or a root.
  };

  /// Its variables stand for any number, and the walk answers each comparison.
  explicit TracedRun(Walk& walk) : walk_(&walk) {}
  enum class Sites : bool { ignored, noted };
  /// Its variables have values, which answer them.
  explicit TracedRun(Sites sites = Sites::noted) : sites_(sites) {}

  Real variable(const std::string& name, const std::optional<Real>& value = {}) const;
  Traced term_of(const Real& a) const;

  /// From now on, `extreme` makes one term where a comparison would part two paths.
  void join_extremes() { joins_extremes_ = true; }
  /// Whether this thread has a run that does.
  static bool joins_extremes();
  /// The smaller or the larger of two numbers, if the present run joins those.
  static std::optional<Real> extreme(const Real& a, const Real& b, bool is_the_larger);

  Real apply(Lazy::Operation operation, const Real& a, const Real& b) override;
  bool compare(const Real& a, const Real& b, bool for_equality) override;
  void on_escape() override;

  /// Why the run shows less than the code did, if it does. No `catch` in that code can clear it.
  const std::optional<std::string>& flaw() const { return flaw_; }
  /// Where variables have values: each new comparison, as it came out.
  const std::vector<Branch>& branches() const { return branches_; }
  std::size_t operations() const { return operations_; }

 private:
  [[noreturn]] void give_up(const std::string& reason);
  bool decide(const Real& a, const Real& b, bool for_equality, bool is_guard);

  Walk* walk_ = nullptr;
  Sites sites_ = Sites::ignored;
  bool joins_extremes_ = false;
  std::size_t operations_ = 0;
  std::map<Comparison, bool> known_;
  std::vector<Branch> branches_;
  std::optional<std::string> flaw_;
};

/// The value of a term that is one number; empty for a variable.
std::optional<Real> constant_in(const Operation& leaf);

/// Turns terms into the solver's, given those of their variables.
Evaluator<Symbol> symbols_for(std::function<Symbol(const std::string&)> variable);
Formula formula_of(const Comparison& comparison, Evaluator<Symbol>& symbols);

/// The operations that a comparison is made of, once each.
std::set<const Operation*> parts_of(const Comparison& comparison);
std::set<std::string> variables_of(const Comparison& comparison);

}  // namespace nearg::detail
