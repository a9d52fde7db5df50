#pragma once

#include "nearg/fuzz/campaign/case_search.hpp"

namespace nearg::detail {

/// A case that is neither a pass nor a failure, and that somebody should look at.
struct Suspect {
  static constexpr std::size_t events_shown = 200;

  std::uint64_t index;
  std::string cause;
  std::optional<Trace> trace{};  ///< Empty if there was no time to make one.
  std::string property{};        ///< If a violation of it was seen, and not confirmed.
};

/// Finds a simpler run that stays open in the same way as that case's, and gives the beginning of
/// it. An interrupt ends the work early.
Suspect investigate(const Setup& setup, const Subject& subject, std::uint64_t seed,
                    std::uint64_t index);

}  // namespace nearg::detail
