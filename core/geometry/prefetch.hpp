#pragma once

// A large swarm outgrows the cache. Where the order of the Looks is known, their memory is asked
// for ahead: one link of a chain of pointers at each Look, so that the last is there in time.

#include <span>

namespace nearg::detail {

/// The robot that Looks now, and those that follow it.
using ComingRobots = std::span<const int, 6>;

[[gnu::always_inline]] inline void begin_loading(const void* place) {
  __builtin_prefetch(place);
  asm volatile("");  // Or GCC drops every call to a function that only prefetches.
}

}  // namespace nearg::detail
