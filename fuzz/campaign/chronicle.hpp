#pragma once

#include <set>

#include "nearg/fuzz/choosers/sampler.hpp"

namespace nearg::detail {

/// Watches a run in which nobody is made to act, to find the times at which an act would tell.
class Chronicle {
 public:
  void note(const Engine& engine, const Event& event);
  /// Any time of the run, a time near its end, or just after a robot did something new.
  Appointment draw(Random& random) const;

 private:
  /// A robot's colour, whether it holds a move, and whether it shares its point.
  using Manner = std::tuple<int, bool, bool>;

  std::size_t events_ = 0;
  std::set<std::pair<int, Manner>> seen_;
  std::vector<Appointment> firsts_;
};

}  // namespace nearg::detail
