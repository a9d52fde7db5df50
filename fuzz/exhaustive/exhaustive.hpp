#pragma once

#include "nearg/fuzz/shrink/shrink.hpp"

namespace nearg::detail {

struct Bounds {
  int depth = 8;                             ///< Events.
  std::vector<Real> stops = {Real(0.5), 1};  ///< Fractions of a move at which a robot may halt.
  std::int64_t max_states = 2'000'000;
  int jobs = 1;

  bool hunts_loops = false;       ///< Leaves out the simultaneous events that only bear on safety.
  std::int64_t spare_states = 0;  ///< With fewer states than this, it goes beyond `depth`.
  /// Takes scaled states for one in any model. A cycle then proves nothing, and is only handed
  /// back.
  bool guesses = false;
  bool seeks_the_latest = false;  ///< Arrival at the goal, if the graph closes.
  std::function<void(int depth, std::int64_t states)> on_progress{};
};

/// What a search could not settle about the points between its stops, or about coins.
struct BlindSpots {
  bool claim_not_followed = false;
  bool goal_lapses = false;
  bool coins_left_out = false;

  void operator|=(const BlindSpots& more) {
    claim_not_followed |= more.claim_not_followed;
    goal_lapses |= more.goal_lapses;
    coins_left_out |= more.coins_left_out;
  }
};

struct Exploration {
  std::optional<Counterexample> shortest;
  bool is_from_a_narrower_model = false;  ///< Then a shorter one may exist.
  std::optional<Trace> guessed_loop;
  /// If it was sought and the goals were judged: the events up to the latest arrival, and its
  /// epoch. There is none if it can be put off at will.
  std::optional<Trace> latest;
  std::int64_t latest_epoch = 0;
  int depth = 0;                        ///< Every schedule of up to this many events was covered.
  bool closed = false;                  ///< No longer schedule reaches a new state.
  std::optional<Doubt> doubt;           ///< Why the search fell short of its bounds, if it did.
  Names open_goals;                     ///< Those that the search could not judge.
  bool coins_keep_a_goal_away = false;  ///< Or so it seems; that is then the doubt.
  BlindSpots blind_spots;
  std::int64_t states = 0;
  std::int64_t transitions = 0;
  std::int64_t looks = 0;            ///< In those transitions.
  std::int64_t abstract_states = 0;  ///< If they proved a goal that the search left open.
  std::size_t starts = 0;
  std::size_t rejected = 0;  ///< The other starts, by the assumption.
  Tally tally;
};

struct TooManyStarts : InputError {
  using InputError::InputError;
};

/// Breadth-first search through every event that the model allows, simultaneous ones included.
/// A goal fails on a fair cycle of the states reached, and holds only if no new state is left.
Exploration explore(const Scenario& start, const Subject& subject, const ProblemSpec& problem,
                    const Bounds& bounds);

/// The same; and before it passes, it also searches some narrower models. Those have fewer choices,
/// so that a search goes deeper in them, and their frames stay as they are.
Exploration explore_with_narrower_models(const Scenario& start, const Subject& subject,
                                         const ProblemSpec& problem, const Bounds& bounds);

}  // namespace nearg::detail
