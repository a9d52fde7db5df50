#pragma once

// What becomes of an answer where numbers have a format.

#include <memory>
#include <string>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// For an answer that is no number of the format. The words follow "answers with".
Explanation flaw_called(const std::string& words);

/// The same protocol with its moves rounded to the format. One that overflows is a flaw.
std::unique_ptr<Compute> with_answers_in(const Numerals& numerals,
                                         std::unique_ptr<Compute> protocol);

/// An offset or a length as a robot is shown it. Throws BudgetExceeded if the format cannot hold
/// it, since that is no fault of the answer.
double shown_in(const Numerals& numerals, double rounded);

}  // namespace nearg::detail
