#pragma once

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Makes a program that speaks the line protocol the subject's protocol. Each process starts its
/// own copy when it first needs one.
void use_program(Subject& subject, const std::string& command, double patience_seconds);

/// Makes the answers saved in a trace the subject's protocol, for that trace's schedule.
void use_recorded_answers(Subject& subject, std::vector<Decision> answers);

}  // namespace nearg::detail
