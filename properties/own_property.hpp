#pragma once

#include "nearg/properties/subject.hpp"
#include "nearg/protocol.hpp"

namespace nearg::detail {

/// How to watch a user's property. Throws InputError.
PropertySpec spec_of(const Property& property);

}  // namespace nearg::detail
