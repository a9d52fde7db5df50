#pragma once

// What must be proved of a protocol's code for safety to follow. docs/proofs.md has the argument.

#include <span>

#include "nearg/properties/near_gathering/symbolic_protocol.hpp"

namespace nearg::detail {

/// The protocol's code, and the paper's lengths worked out apart from it. V is 1.
struct Setting {
  Setting(const SymbolicFactory& make, Norm norm);

  Formula within(const SymbolicPoint& p, const Symbol& radius) const {
    return given.norm.within(p.x(), p.y(), radius);
  }
  Formula in_r(const SymbolicPoint& p) const;

  Symbol rho;
  BasicParameters<Symbol> given;
  Formula valid;  ///< What is assumed of the parameters.
  SymbolicProtocol code;
};

/// One case of an obligation: the hypothesis must imply the conclusion.
struct Implication {
  std::string name;
  Formula hypothesis;
  Formula conclusion;
  std::vector<SymbolicPoint>
      robots{};         ///< The others, seen from robot 0, for a refutation's trace.
  Formula realistic{};  ///< Narrows a refutation to one that is likelier to be reachable.
};

struct Obligation {
  std::string_view name;
  std::string_view property;  ///< What a trace that confirms a refutation must violate.
  std::string_view statement;
  std::vector<Implication> (*cases)(const Setting&);
};

std::span<const Obligation> obligations();

}  // namespace nearg::detail
