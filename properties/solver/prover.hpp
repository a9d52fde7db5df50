#pragma once

#include <optional>

#include "nearg/exact/model.hpp"
#include "nearg/properties/near_gathering/obligations.hpp"

namespace nearg::detail {

struct Proof {
  enum class Result : std::uint8_t { proved, refuted, unknown };

  Result result = Result::proved;
  std::string detail{};  ///< The case that was not proved, and why.
  std::optional<Scenario>
      model{};  ///< A refutation's parameters and robots; not always a valid start.
  std::vector<std::pair<std::string, std::string>>
      scripts{};  ///< Each case's name and SMT-LIB query.
};

/// Proved means that every case is valid and has a satisfiable hypothesis. `seconds` bounds each
/// query.
Proof prove(const Obligation& obligation, const SymbolicFactory& protocol, Norm norm,
            double seconds);

}  // namespace nearg::detail
