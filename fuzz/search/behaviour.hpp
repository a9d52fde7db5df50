#pragma once

#include "nearg/fuzz/search/campaign.hpp"

namespace nearg::detail {

/// A digest of the protocol's decisions and the properties' counts over the probes of some fixed
/// cases. It tells a changed protocol from the one that a checkpoint was made with.
std::string behaviour_of(const Setup& setup, const Subject& subject, bool forks);

}  // namespace nearg::detail
