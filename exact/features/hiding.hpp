#pragma once

// Robots that are in range and yet not seen.

#include "nearg/core/geometry/sight_lines.hpp"
#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Towers : Feature {
  static constexpr std::string_view name = "less than strong multiplicity detection";
  static constexpr Option option{
      "multiplicity", "WORD",
      "Robots on one point are seen: each (strong, default), at most twice (weak), or once, "
      "by a robot that knows whether it shares its own point (local) or not (none)",
      "multiplicity {}", 3};
  static constexpr auto setting = &Model::multiplicity;
  static auto& asked(auto& options) { return options.multiplicity; }

  /// The first in the snapshot's order are seen, so the scheduler chooses whose lights show.
  static void hide(const Engine& engine, int robot, std::vector<int>& seen) {
    const Multiplicity kind = engine.model().multiplicity;
    const int elsewhere = kind == Multiplicity::weak ? 2 : 1;
    const int here = kind == Multiplicity::none ? 0 : 1;
    std::vector<int> by_spot = std::exchange(seen, {});
    std::ranges::stable_sort(by_spot, comes_before,
                             [&](int other) { return engine.position(other); });
    for (int i = 0, below = 0; i < std::ssize(by_spot); ++i) {
      const Point& spot = engine.position(by_spot[i]);
      below = i > 0 && spot == engine.position(by_spot[i - 1]) ? below + 1 : 0;
      if (below < (spot == engine.position(robot) ? here : elsewhere)) seen.push_back(by_spot[i]);
    }
  }

  static void recheck_look(const auto& run, auto& look) {
    const Multiplicity kind = run.scenario.model.multiplicity;
    if (kind == Multiplicity::strong) return;
    for (const auto& other : std::exchange(look.others, {})) {
      const auto shares_it = [&](const auto& seen) {
        return run.coincide(seen.robot, other.robot);
      };
      // The robot that Looks counts on its own point, unless only that point's multiplicity shows.
      const bool counts_itself =
          run.coincide(look.robot, other.robot) && kind != Multiplicity::local;
      if (std::ranges::count_if(look.others, shares_it) + (counts_itself ? 1 : 0) <
          (kind == Multiplicity::weak ? 2 : 1))
        look.others.push_back(other);
    }
  }
};

struct Opacity : Feature {
  static constexpr std::string_view name = "opaque robots";
  static constexpr Option option{"opaque", nullptr, "A robot hides those straight behind it",
                                 "opaque robots", 3};
  static constexpr auto setting = &Model::opaque;
  static auto& asked(auto& options) { return options.opaque; }

  static void hide(const Engine& engine, int robot, std::vector<int>& seen) {
    const std::vector<int> all = std::exchange(seen, {});
    const std::vector<bool> is_hidden = hidden_from(
        engine.position(robot), all.size(), [&](std::size_t i) { return engine.position(all[i]); });
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!is_hidden[i]) seen.push_back(all[i]);
    }
  }

  static void recheck_look(const auto& run, auto& look) {
    std::erase_if(look.others, [&](const auto& other) {
      return run.scenario.model.opaque && run.any_robot([&](int between) {
        return are_strictly_ordered_along_line(run.robots[look.robot].position,
                                               run.robots[between].position,
                                               run.robots[other.robot].position);
      });
    });
  }
};

}  // namespace nearg::detail::feature
