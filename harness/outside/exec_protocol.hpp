#pragma once

#include "nearg/options.hpp"
#include "nearg/properties/protocol_spec.hpp"

namespace nearg::detail {

/// Notes that a program is to stand in for the protocol, and has made none of its promises.
void hand_over(ProtocolSpec& protocol);

/// Has a program that speaks the line protocol answer for this one. Each process starts its
/// own copy when it first needs one.
void use_program(ProtocolSpec& protocol, const std::string& command, double patience_seconds,
                 Listener& listener);

/// The same with the answers saved in a trace, for that trace's schedule.
void use_recorded_answers(ProtocolSpec& protocol, std::vector<Decision> answers);

}  // namespace nearg::detail
