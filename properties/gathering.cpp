#include <fmt/core.h>

#include "nearg/properties/general.hpp"
#include "nearg/properties/goal.hpp"

namespace nearg::detail {
namespace {

class Gathering : public LastingGoal {
 public:
  using LastingGoal::LastingGoal;

  void on_look(const Sighting& look) override {
    if (!engine().terminated(look.robot)) return;
    if (!first_stopped_) first_stopped_ = look.robot;
    if (engine().position(look.robot) == engine().position(*first_stopped_)) return;
    fail(
        {look.robot, *first_stopped_},
        fmt::format("{} and {} have terminated apart", placed(look.robot), placed(*first_stopped_)),
        Certificate{"end"});
  }

  void after_event() override {
    if (holds()) {
      hold();
      if (settled()) achieve();
      return;
    }
    lapse();
  }

  bool holds() const override { return straggler() < 0; }
  int remoteness() const override {
    int points = 0;
    for (int robot = 0; robot < engine().size(); ++robot) {
      const auto is_below = [&](int other) {
        return !engine().is_faulty(other) && engine().position(other) == engine().position(robot);
      };
      if (!engine().is_faulty(robot) &&
          std::ranges::none_of(engine().grid().everyone().first(robot), is_below))
        ++points;
    }
    return points - 1;
  }
  bool lapsed_since(std::size_t event) const override {
    return !holds() || LastingGoal::lapsed_since(event);
  }
  Invariance invariance() const override { return Invariance::similarities; }

  // Lights may go on changing for ever, so that no standstill ends the run.
  bool settled() const override {
    const int colours = engine().model().colours;
    if (engine().model().byzantine > 0 || state().last_toss) return LastingGoal::settled();
    return colours > 0 && !state().is_searched && epochs_held() > 4 + 2 * colours;
  }

  Shortfall shortfall() const override {
    const int robot = straggler();
    const int first = first_correct();
    if (robot < 0 && engine().size() - engine().faulty() == 1)
      return {{first}, placed(first) + " never comes to rest"};
    if (robot < 0)
      return {{},
              engine().faulty() > 0 ? "the correct robots meet, but never stay"
                                    : "the robots meet, but never stay"};
    if (engine().position(robot) == engine().position(first))
      return {{robot}, placed(robot) + " never comes to rest"};
    return {{robot, first},
            fmt::format("{} and {} never meet for good", placed(robot), placed(first))};
  }

 private:
  /// A correct robot that is away from the first one, or else about to move; -1 if there is none.
  int straggler() const {
    const int first = first_correct();
    int moving = -1;
    for (int robot = first; robot < engine().size(); ++robot) {
      if (engine().is_faulty(robot)) continue;
      if (engine().position(robot) != engine().position(first)) return robot;
      if (engine().pending(robot)) moving = robot;
    }
    return moving;
  }

  int first_correct() const {
    int robot = 0;
    while (robot < engine().size() && engine().is_faulty(robot)) ++robot;
    return robot;
  }

  std::optional<int> first_stopped_;
};

}  // namespace

PropertySpec gathering() {
  return {.name = "gathering",
          .summary = "all robots meet at one point after finitely many cycles, and stay there",
          .make = watch_with<Gathering>(),
          .kind = PropertySpec::Kind::goal,
          .needs_exact_arrivals = true,
          .meaning = PropertySpec::Meaning::gathering};
}

}  // namespace nearg::detail
