#pragma once

#include "nearg/fuzz/problem.hpp"

namespace nearg::detail {

inline constexpr int most_attempts = 2000;

/// What a start is for, besides the user's wishes.
struct Purpose {
  const Shape* shape = nullptr;  ///< Null for any. Yields to the user's.
  int robots = 0;                ///< Zero for any number that the user allows.
  bool taut = false;             ///< D is close to V.
  bool to_the_end = true;  ///< The run must end in time, so a tiny margin means a small swarm.
  /// If larger than `robots`, a crowd makes up this number. Robot 1 then mostly comes last.
  int padded = 0;
  /// Not every protocol can take these two, so they are only for a caller that can do without.
  bool with_roots = false;
  bool at_any_scale = false;
  bool in_towers = false;  ///< Of equal height, if the model lets robots share a point.
  Real sweep{};            ///< From 0 to 1: where on its border a sweeping shape puts its robot.
  int attempts = most_attempts;  ///< At a start that meets the assumption.
};

struct GeneratedStart {
  Scenario scenario;
  std::string_view shape;
  int partner = 1;                 ///< With robot 0, the pair of most interest.
  bool is_enlarged = false;        ///< Its lengths are far beyond the usual ones.
  int rejected = 0;                ///< By the assumption, before this one.
  bool has_unseen_lights = false;  ///< The user gave some, and the model has none.
};

/// The assumption rejected every attempt at a start.
struct Starved : std::runtime_error {
  explicit Starved(int attempts)
      : std::runtime_error("the assumption rejected " + std::to_string(attempts) +
                           " starts in a row"),
        rejected(attempts) {}
  int rejected;
};

/// Gives the start's robots these roles, but lights only if its model has any.
void cast_roles(const Lineup& lineup, Scenario& start);
inline constexpr std::string_view unseen_lights_of_a_start =
    "a start gives its robots lights, which nobody sees without `colours`";

/// Builds a valid start of the setup's problem, from any genome. If the user has fixed the start,
/// it is that one, with whatever traits its robots lack. Throws Starved.
GeneratedStart build_start(const Setup& setup, const Purpose& purpose, const Genome& genome);

}  // namespace nearg::detail
