#pragma once

#include "nearg/exact/validity.hpp"
#include "nearg/fuzz/schedules/adversaries.hpp"
#include "nearg/fuzz/setup.hpp"
#include "nearg/fuzz/starts/shapes.hpp"
#include "nearg/problem.hpp"

namespace nearg::detail {

/// One kind of short execution that a case plays in search of a violation of safety.
struct ProbePlan {
  int weight;
  std::string_view shape;                     ///< Empty for any.
  std::vector<int> sizes;                     ///< The swarm has one of these, if the user allows.
  std::vector<std::string_view> adversaries;  ///< Empty for any.
  std::int64_t looks;
  bool taut = false;                      ///< D is close to V.
  std::int64_t turns = INT64_MAX;         ///< Of the adversary.
  bool (*suits)(const Model&) = nullptr;  ///< For a special probe.
};

/// The lengths that matter to a problem's protocols, which starts and budgets are fitted to.
struct Calibration {
  /// Values of V and V - D for generated starts, before they are scaled.
  std::vector<std::array<int, 2>> ranges;
  Scales (*scales)(const Parameters&);
  /// `given` has its V and D.
  Real (*draw_epsilon)(const Parameters& given, Choices&);
  /// The greatest ulp of a position with which a build is meant to work.
  double (*coarsest_ulp)(const Parameters&, int robots);
  /// About how many cycles one robot needs, if nobody is in its way. Budgets are multiples of it.
  double (*cycles_needed)(const Scenario&, const Scales&);
};

/// What the robots are to achieve, and how to search for executions in which they do not.
struct ProblemSpec {
  std::string name;
  std::string summary;
  Names definition;  ///< The properties that make up its goal.

  Calibration calibration;
  /// Why a start is none of this problem's, though valid in its model; else empty.
  std::function<std::string_view(const Scenario&)> unfit_start;

  std::vector<Shape> shapes;
  std::vector<Adversary> adversaries;
  // These two are used only where they are named.
  std::vector<Shape> special_shapes;
  std::vector<Adversary> special_adversaries;
  std::vector<ProbePlan> probes;
  std::vector<ProbePlan> special_probes;  ///< Half of the probes, in a model that they suit.
  std::vector<ProbePlan> crowded_probes;  ///< Each is padded to dozens or hundreds of robots.
  /// Its shape is played at ever closer places of a border, by this many probes of each early case.
  ProbePlan sweep;
  ProbePlan solving_probe;
  ProbePlan symmetric_probe;  ///< The one probe with roots.
  ProbePlan tower_probe;      ///< Its Looks are for each robot.
  ProbePlan fork_probe;
  void (*grow_around_pair)(StartBuilder&) = grow_tree;  ///< Robots 0 and 1 are the pair.
  std::vector<Hazard> hazards;
  /// Looks for an execution that confirms a refuted obligation.
  std::optional<Counterexample> (*realise)(const Scenario& near, const Subject&, const ProblemSpec&,
                                           std::string_view property) = nullptr;
  bool allows_shared_points = false;  ///< In a start.
  /// What a user's theorem assumes of a start.
  std::function<bool(const Scenario&)> assumption{};
  /// A user's start, from a seed.
  std::function<Lineup(std::uint64_t)> own_starts{};
  bool knows_the_family = false;  ///< The assumption says which starts are of that user's kind.

  const Shape& shape(std::string_view called) const;
  const Adversary& adversary(std::string_view called) const;
  /// With unlimited sight, the start itself gives the scale.
  Scales scales_of(const Scenario& start) const;
  bool is_assumed(const Scenario& start) const { return !assumption || assumption(start); }
  bool admits(const Scenario& start) const {
    return is_valid(start) && unfit_start(start).empty() && is_assumed(start);
  }
};

/// A problem with the starts and adversaries that suit any protocol, to be added to.
ProblemSpec general_problem(std::string name, std::string summary, Names definition,
                            Calibration calibration);

/// Whether a start has one of nearg's own shapes, at a scale of its choice.
inline bool grows_shapes(const Setup& setup) { return !setup.start && !setup.problem->own_starts; }

/// Whether a user's function makes every schedule.
inline bool has_own_schedule(const Setup& setup) {
  return setup.adversary != nullptr && setup.adversary->own;
}

/// Whether shrinking must leave a start as it is.
inline bool keeps_starts(const Setup& setup) {
  return setup.start || (setup.problem->own_starts && !setup.problem->knows_the_family);
}

}  // namespace nearg::detail
