#pragma once

// An execution by hand. See docs/experiments.md.

#include "nearg/any_protocol.hpp"
#include "nearg/figure.hpp"
#include "nearg/options.hpp"
#include "nearg/report.hpp"

namespace nearg {

namespace detail {
class Stage;
}

/// Each call is one event, in which the robots act together. An event that the model forbids
/// throws InputError with the reason, and changes nothing.
class Simulation {
 public:
  /// Needs Options::start, and takes the other options of `run`.
  Simulation(const AnyProtocol& protocol, const Options& options);
  explicit Simulation(std::shared_ptr<detail::Stage> stage) : stage_(std::move(stage)) {}
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  Simulation(Simulation&&) = default;
  Simulation& operator=(Simulation&&) = default;
  ~Simulation() = default;

  /// `coins` may have a list for each of the robots: the first faces that it tosses, as 0 or 1.
  void look(const std::vector<int>& robots, const std::vector<std::vector<int>>& coins = {});
  /// The robots advance to this fraction of their whole moves.
  void move(const std::vector<int>& robots, const Real& fraction = 1);
  void show(const std::vector<int>& robots);
  void crash(const std::vector<int>& robots);
  /// The robot is a traitor from now on, and is here.
  void betray(int robot, const Point& place, std::optional<int> light = {});
  /// Takes back the last event.
  void undo();

  /// A copy of the present state, with every robot. A traitor counts as crashed.
  SwarmState swarm() const;
  /// How many have ended.
  std::int64_t epochs() const;
  /// The first claim that was broken.
  std::optional<Report::Violation> violation() const;

  void save(const std::filesystem::path& trace) const;
  /// A page (.html) or a figure (.svg or .tex).
  void view(const std::filesystem::path& picture, const Figure& figure = {}) const;

 private:
  friend std::shared_ptr<detail::Stage> stage_of(const Simulation& simulation) {
    return simulation.stage_;
  }

  std::shared_ptr<detail::Stage> stage_;
};

}  // namespace nearg
