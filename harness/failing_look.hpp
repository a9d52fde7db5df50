#pragma once

#include "nearg/properties/subject.hpp"
#include "nearg/properties/violation.hpp"

namespace nearg::detail {

/// Plays the trace once more, and calls nearg_failing_look just before the protocol answers the
/// last Look of the violation's first robot. A user's function is really called there.
void revisit_failing_look(const Trace& trace, const Violation& violation, const Subject& subject);

}  // namespace nearg::detail
