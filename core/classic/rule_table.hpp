#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "nearg/core/model/decision.hpp"

namespace nearg::detail {

/// A protocol for two robots with lights: each pair of colours gives a move and a new colour.
class RuleTable {
 public:
  struct Rule {
    int halves;  ///< Of the way to the other robot.
    int colour;
  };

  /// Rules such as "H1 S0": Stay, go Half-way or go to the Other, and then a colour of one digit.
  /// There is one for each (own, other) colour in rising order, or one for each of the other's.
  explicit RuleTable(std::string_view text) {
    for (std::size_t i = 0; i + 1 < text.size(); i += 3) {
      rules_.push_back({text[i] == 'S' ? 0 : text[i] == 'H' ? 1 : 2, text[i + 1] - '0'});
      colours_ = std::max(colours_, rules_.back().colour + 1);
    }
  }

  int colours() const { return colours_; }
  bool reads_own_light() const { return std::ssize(rules_) > colours_; }
  const Rule& rule(int own, int other) const {
    return rules_.at(reads_own_light() ? own * colours_ + other : other);
  }

  template <class Point>
  BasicDecision<Point> operator()(int own, int other, const Point& offset) const {
    const auto [halves, colour] = rule(own, other);
    const Point move(offset.x() * halves / 2, offset.y() * halves / 2);
    return BasicDecision<Point>::move_by(move).with_light(colour);
  }

 private:
  std::vector<Rule> rules_;
  int colours_ = 1;
};

}  // namespace nearg::detail
