#pragma once

#include <functional>

#include "nearg/core/near_gathering/figure2.hpp"
#include "nearg/properties/solver/symbolic.hpp"

namespace nearg::detail {

using SymbolicSurvey = Survey<Symbol>;

/// The steps of a protocol derived from Figure2, instantiated on solver terms.
struct SymbolicProtocol {
  Radii<Symbol> radii;
  SymbolicSurvey alone;
  std::function<SymbolicSurvey(SymbolicSurvey, const SymbolicPoint&)> observe;
  /// The move; the formula says whether a tie between the axes goes the other way.
  std::function<SymbolicPoint(SymbolicSurvey, const Formula&)> move;
  std::function<Symbol(const Symbol&)> step;
  std::function<Formula(const SymbolicSurvey&, const std::vector<SymbolicPoint>&)> stops;

  template <class Protocol>
  static SymbolicProtocol of(const Protocol& code) {
    return {code.radii(),
            code.alone(),
            [code](SymbolicSurvey seen, const SymbolicPoint& other) {
              code.observe(seen, other, 0);
              return seen;
            },
            [code](SymbolicSurvey seen, const Formula& flip) {
              code.stay_in_box(seen);
              const Formula flipped = flip && seen.right.room == seen.up.room;
              return code.move(seen, code.goes_right(seen) == !flipped);
            },
            [code](const Symbol& room) { return code.step(room); },
            [code](const SymbolicSurvey& seen, const std::vector<SymbolicPoint>& others) {
              return code.stops(seen, others);
            }};
  }
};

using SymbolicFactory = std::function<SymbolicProtocol(const BasicParameters<Symbol>&)>;

}  // namespace nearg::detail
