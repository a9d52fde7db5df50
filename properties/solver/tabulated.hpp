#pragma once

// Code that is traced once, on all its paths, and then applied to any terms of the solver's.

#include "nearg/properties/solver/path_walk.hpp"

namespace nearg::detail {

/// One term for each result, with the code's comparisons as its branches.
struct Tabulated {
  std::vector<Traced> results;
  std::set<std::string> variables;  ///< Those that the terms read.
  std::size_t paths = 0;
  bool may_throw = false;
};

/// Where the code throws, its results are `fallback`, and it must give as many elsewhere. Outside
/// the solver's domain the terms mean nothing. Throws Untraceable or Interrupted.
Tabulated tabulate(PathSolver& solver, const TracedCode& code, const std::vector<int>& fallback);

/// A variable for a whole number below `count`. Each of its values gets a path.
int any_below(const TracedRun& run, const std::string& name, int count);

/// Traced terms, with a term of the solver's for each variable.
class Substitution {
 public:
  explicit Substitution(std::map<std::string, Symbol> variables);

  Formula equals(const Traced& term, const Symbol& value);
  /// A term that branches gets a new variable, whose definition is added to `definitions`.
  Symbol value_of(const Traced& term, Formula& definitions);

 private:
  using Known = std::map<const Operation*, Formula>;
  Formula equals(const Operation& term, const Symbol& value, Known& known);

  Evaluator<Symbol> symbols_;
};

}  // namespace nearg::detail
