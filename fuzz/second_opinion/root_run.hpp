#pragma once

#include "nearg/exact/kernel/root_kernel.hpp"
#include "nearg/properties/subject.hpp"
#include "nearg/properties/violation.hpp"

namespace nearg::detail {

using RootNumber = RootKernel::FT;
using RootPoint = RootKernel::Point_2;
using RootVector = RootKernel::Vector_2;

struct RootLook {
  std::vector<RootPoint> others;
  BasicDecision<RootPoint> decision{};
};

/// The model once more, as plainly as it can be written: no grid, no estimate, no shortcut.
struct RootRun {
  struct Robot {
    RootPoint position;
    RootPoint origin;
    RootPoint destination;
    bool terminated = false;
    std::ptrdiff_t last_look = -1;

    bool pending() const { return position != destination; }
  };
  using State = std::vector<Robot>;

  RootRun(const Scenario& start, const Subject& tested);

  /// Each throws std::runtime_error where the model forbids the event.
  void look(const std::vector<int>& lookers, const RootProtocol& protocol);
  void move(const std::vector<Advance>& movers);

  bool within(const RootVector& offset, const RootNumber& radius) const {
    return given.norm.within(offset.x(), offset.y(), radius);
  }
  RootVector offset(int from, int to) const { return robots[to].position - robots[from].position; }
  bool just_looked(int robot) const { return robots[robot].last_look == event; }
  bool just_moved(int robot) const { return robots[robot].position != before[robot].position; }
  int size() const { return static_cast<int>(robots.size()); }

  template <class Test>
  bool any_robot(const Test& test) const {
    for (int robot = 0; robot < size(); ++robot) {
      if (test(robot)) return true;
    }
    return false;
  }
  /// Over ordered pairs of distinct robots.
  template <class Test>
  bool any_pair(const Test& test) const {
    return any_robot([&](int a) { return any_robot([&](int b) { return a != b && test(a, b); }); });
  }
  bool is_offered(std::string_view kind) const {
    return offered != nullptr && offered->kind == kind;
  }

  const Scenario& scenario;
  const Subject& subject;
  BasicParameters<RootNumber> given;
  State robots;
  State before;  ///< The state before the present event.
  State loop_start;
  std::ptrdiff_t event = 0;
  std::ptrdiff_t last_move = -1;
  /// At the event of our own violation, its certificate. A goal's judge checks what is offered.
  const Certificate* offered = nullptr;
};

}  // namespace nearg::detail
