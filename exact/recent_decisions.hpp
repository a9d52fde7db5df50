#pragma once

#include "nearg/exact/protocol_adapters.hpp"

namespace nearg::detail {

/// The same function, for the Looks of one start, but a view that it has just answered is not put
/// to it again. Robots that wait see the same again and again, and so do the states of a search.
///
/// A few such views are put to it all the same. If it then answers otherwise, it is asked them all.
ViewFunction with_recent_decisions(ViewFunction function);

}  // namespace nearg::detail
