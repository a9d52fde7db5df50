#pragma once

#include "nearg/properties/solver/z3_decide.hpp"

namespace nearg::detail {

/// As Theory::solve_linearly, for the text of a query. `attempts` leads to the function below.
LinearModels linear_models(const std::string& query, double seconds, int most,
                           const TimedWork& attempts);

bool is_for_linear_models(const std::string& request);
/// Answers such a request. It may never return.
std::string find_linear_models(z3::context& context, const std::string& request);

}  // namespace nearg::detail
