#pragma once

// A trace in words.

#include <string>

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The positions are left out if there are more than `most_told`.
std::string words_for_start(const Scenario& start, std::size_t most_told);

/// For an event that the engine has just applied.
std::string words_for_event(const Engine& engine, const Event& event,
                            std::span<const Decision> made = {});

/// "async, rigid, colours 3": the scheduler, and all that is not the default but the arithmetic.
std::string words_for_model(const Model& model);

/// The start and, if they are few, the events, in plain lines.
std::string story_of(const Trace& trace, const Subject& subject, bool from_the_start = false);

}  // namespace nearg::detail
