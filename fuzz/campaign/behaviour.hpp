#pragma once

#include <map>

#include "nearg/fuzz/campaign/campaign.hpp"

namespace nearg::detail {

/// Digests of the parts of what is tested, by names for the reader. An empty one is not known.
using Digests = std::map<std::string, std::string>;

/// The name of a part that differs, if one does.
std::optional<std::string> first_difference(const Digests& a, const Digests& b);

/// Digests the protocol's decisions and the properties' counts over the probes of some fixed cases,
/// as far as the time allows. It tells a changed protocol from the one that earlier cases tested.
Digests behaviour_of(const Setup& setup, const Subject& subject, bool forks);

}  // namespace nearg::detail
