#pragma once

// What the obligations are written in.

#include "nearg/properties/near_gathering/obligations.hpp"

namespace nearg::detail::obligations {

using Cases = std::vector<Implication>;
using P = SymbolicPoint;
using SymbolicSurvey = Survey<Symbol>;

inline Symbol any(const std::string& name) { return Symbol::variable(name); }

inline Formula between(const Symbol& low, const Symbol& value, const Symbol& high) {
  return low <= value && value <= high;
}

/// The protocol's code, and the paper's lengths worked out apart from it. V is 1.
struct Setting {
  Setting(const TracedSteps& steps, Norm norm);

  Formula within(const SymbolicPoint& p, const Symbol& radius) const {
    return given.norm.within(p.x(), p.y(), radius);
  }
  Formula in_r(const SymbolicPoint& p) const;
  Formula stops(const SymbolicSurvey& seen, const P& p, const P& q) const {
    return code.decide(seen, p, q).terminates == 1;
  }

  Symbol rho;
  BasicParameters<Symbol> given;
  Formula valid;  ///< What is assumed of the parameters.
  EvaluatedSteps<Symbol> code;
};

inline Setting::Setting(const TracedSteps& steps, Norm norm)
    : rho(smaller(Symbol(1) / 4, any("sigma"))),
      given{1, 1 - any("sigma"), any("epsilon"), norm},
      valid(0 < any("sigma") && 0 < given.D && 0 < given.epsilon),
      code(steps, given) {}

inline Formula Setting::in_r(const SymbolicPoint& p) const {
  return between(rho - 1, p.x(), 1 - rho) && between(rho - 1, p.y(), 1 - rho) &&
         within(p, 1 - rho / 2);
}

inline P any_point(const std::string& name) { return {any(name + "x"), any(name + "y")}; }
inline Formula below(const P& p, const P& q) { return p.x() <= q.x() && p.y() <= q.y(); }

inline Symbol length_of(const P& move) { return move.x() + move.y(); }

struct Row {
  std::string_view name;
  std::string_view property;
  std::string_view statement;
  Cases (*cases)(const Setting&);
};

std::vector<Row> about_one_pair();

}  // namespace nearg::detail::obligations
