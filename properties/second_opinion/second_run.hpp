#pragma once

#include "nearg/exact/kernel/sqrt_kernel.hpp"
#include "nearg/properties/subject.hpp"
#include "nearg/properties/violation.hpp"

namespace nearg::detail {

using SqrtNumber = SqrtKernel::FT;
using SqrtPoint = SqrtKernel::Point_2;
using SqrtVector = SqrtKernel::Vector_2;

struct SecondLook {
  std::vector<SqrtPoint> others;
  BasicDecision<SqrtPoint> decision{};
};

/// The frame's map from a robot's offsets to global ones.
inline CGAL::Aff_transformation_2<SqrtKernel> to_sqrt_kernel(const Frame& frame) {
  const SqrtPoint north = to_sqrt_kernel(frame.north);
  const int hand = frame.mirrored ? -1 : 1;
  return {hand * north.y(), north.x(), -hand * north.x(), north.y()};
}

/// The model once more, as plainly as it can be written: no grid, no estimate, no shortcut.
struct SecondRun {
  struct Robot {
    SqrtPoint position;
    SqrtPoint origin;
    SqrtPoint destination;
    bool terminated = false;
    bool crashed = false;
    int colour = 0;
    int next_colour = 0;
    std::ptrdiff_t last_look = -1;
    std::vector<int> starts_since{};  ///< Under a bound: each other robot's Looks since this one's.
    bool traitor = false;

    bool correct() const { return !crashed && !traitor; }
    bool live() const { return !terminated && correct(); }
    bool busy() const { return pending() || colour != next_colour; }

    bool pending() const { return position != destination; }
  };
  using State = std::vector<Robot>;

  /// A Look, as the features' clauses make it.
  struct Sight {
    struct Other {
      int robot;
      SqrtVector gap;
    };
    int robot;
    const Sensing& sensing;
    Frame frame;
    std::vector<Other> others{};
  };

  SecondRun(const Scenario& start, const Subject& tested);

  /// Throws std::runtime_error where the model forbids the event.
  void apply(const Event& next, const SecondProtocol& protocol);
  static void require(bool is_legal, const char* fault) {
    if (!is_legal) throw std::runtime_error(fault);
  }

  static SqrtNumber number(const Real& a) { return to_sqrt_kernel(a); }
  bool coincide(int a, int b) const { return robots[a].position == robots[b].position; }
  SqrtNumber radius(int robot) const { return to_sqrt_kernel(scenario.radius(robot)); }

  bool within(const SqrtVector& offset, const SqrtNumber& radius) const {
    return given.norm.within(offset.x(), offset.y(), radius);
  }
  SqrtVector offset(int from, int to) const { return robots[to].position - robots[from].position; }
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
  /// Over ordered pairs of distinct robots that are no traitors.
  template <class Test>
  bool any_pair(const Test& test) const {
    return any_robot([&](int a) {
      return any_robot(
          [&](int b) { return a != b && !robots[a].traitor && !robots[b].traitor && test(a, b); });
    });
  }
  bool is_offered(std::string_view kind) const {
    return offered != nullptr && offered->kind == kind;
  }

  const Scenario& scenario;
  const Subject& subject;
  BasicParameters<SqrtNumber> given;  ///< As the robots are shown them.
  State robots;
  State before;  ///< The state before the present event.
  State loop_start;
  std::ptrdiff_t event = 0;
  std::ptrdiff_t last_change = -1;  ///< Of a place, a colour, or who is alive.
  std::ptrdiff_t last_cut = -1;
  /// At the event of our own violation, its certificate. A goal's judge checks what is offered.
  const Certificate* offered = nullptr;

 private:
  void look(const Looks& looks, const SecondProtocol& protocol);
  void move(std::span<const Advance> movers);
  void end_cycles(const std::vector<int>& lookers);
  void compute(int robot, const Sensing& sensing, const SecondProtocol& protocol);
};

}  // namespace nearg::detail
