#pragma once

#include <z3++.h>

#include <array>
#include "nearg/properties/solver/symbolic.hpp"

namespace nearg::detail {

/// Z3's two solvers of linear arithmetic. Each takes a product for a free variable.
std::array<z3::solver, 2> linear_solvers(z3::context& context);

/// As Theory::sample.
Answer sample_of(const z3::expr& formula, const std::vector<z3::expr>& wanted);

/// In SMT-LIB. The formula is the last assertion; each one before only carries a wanted term.
std::string query_of(const z3::expr& formula, const std::vector<z3::expr>& wanted = {});
std::vector<z3::expr> wanted_in(const z3::expr_vector& query);

/// Answers one request of `decide`. It may never return.
std::string make_attempt(z3::context& context, const std::string& request);

/// Decides a formula of real arithmetic, or gives up after `seconds`. `attempts` leads to the
/// function above.
Answer decide(const z3::expr& formula, double seconds, const std::vector<z3::expr>& wanted,
              const TimedWork& attempts, Hope hope);
/// The same without splitting on its conditions.
Answer decide_whole(const z3::expr& formula, double seconds, const std::vector<z3::expr>& wanted,
                    const TimedWork& attempts);

}  // namespace nearg::detail
