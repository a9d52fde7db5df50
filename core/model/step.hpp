#pragma once

#include <cstdint>
#include <vector>

namespace nearg {

/// One wish of a scheduler. Where the model forbids it, the nearest legal thing is done.
struct Step {
  enum class Kind : std::uint8_t { look, move_half_way, move };

  Kind kind = Kind::look;
  std::vector<int> robots{};  ///< They act together. Their numbers wrap around the swarm's size.

  bool operator==(const Step&) const = default;
};

}  // namespace nearg
