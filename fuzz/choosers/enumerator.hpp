#pragma once

#include <unordered_map>
#include <vector>

#include "nearg/exact/menu.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// The ways in which the scheduler can show a Look, by their numbers on the menu.
class Enumerator {
 public:
  using Index = std::uint16_t;

  Enumerator(const Scenario& start, const Subject& subject);

  bool are_possible() const { return are_possible_; }
  /// A frame counts from the execution's viewpoint, so that like states get like Looks.
  Sensing of(Index index, const Engine& engine, const Frame& viewpoint, int robot) const;
  /// One index for each decision that the robot could come to now. The first is 0.
  std::vector<Index> that_matter(const Execution& execution, const Frame& viewpoint, int robot);

 private:
  std::string key_of_view(const Engine& engine, const Frame& viewpoint, int robot) const;
  std::vector<Index> try_each(const Execution& execution, const Frame& viewpoint, int robot) const;

  bool minds_order_;
  bool are_possible_;
  std::unordered_map<std::string, std::vector<Index>> by_view_;  ///< Many states look alike.
};

}  // namespace nearg::detail
