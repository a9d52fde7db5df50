#include <fmt/core.h>

#include "nearg/properties/general.hpp"
#include "nearg/properties/goal.hpp"

namespace nearg::detail {
namespace {

class Gathering : public Goal {
 public:
  using Goal::Goal;

  void on_look(const Sighting& look) override {
    if (!engine().terminated(look.robot)) return;
    if (!first_stopped_) first_stopped_ = look.robot;
    if (engine().position(look.robot) == engine().position(*first_stopped_)) return;
    fail(
        {look.robot, *first_stopped_},
        fmt::format("{} and {} have terminated apart", placed(look.robot), placed(*first_stopped_)),
        Certificate{"end"});
  }

  bool holds() const override { return straggler() < 0; }

  Shortfall shortfall() const override {
    const int robot = straggler();
    if (engine().position(robot) == engine().position(0))
      return {{robot}, placed(robot) + " never comes to rest"};
    return {{robot, 0}, fmt::format("{} and {} never meet for good", placed(robot), placed(0))};
  }

 private:
  /// A robot that is away from robot 0, or else one that is about to move; -1 if there is none.
  int straggler() const {
    int moving = -1;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (engine().position(robot) != engine().position(0)) return robot;
      if (engine().pending(robot)) moving = robot;
    }
    return moving;
  }

  std::optional<int> first_stopped_;
};

}  // namespace

PropertySpec gathering() {
  return {.name = "gathering",
          .summary = "all robots meet at one point after finitely many cycles, and stay there",
          .make = watch_with<Gathering>(),
          .kind = PropertySpec::Kind::goal,
          .needs_exact_arrivals = true};
}

}  // namespace nearg::detail
