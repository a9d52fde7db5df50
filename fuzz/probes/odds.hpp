#pragma once

// What a case plays, how often, and the kind of fault that each is there for.

#include <cstdint>

namespace nearg::detail::odds {

/// Twice in each of the first `doubled` cases, once in the rest of the first `early`, and after
/// those in one case of each `period`.
struct Calendar {
  std::uint64_t doubled, early, period, phase = 0;

  constexpr int times_in(std::uint64_t index) const {
    return index < doubled ? 2 : index < early || index % period == phase ? 1 : 0;
  }
};

/// A rule that is wrong in a wide region, or beside one of its borders: `fresh` probes of the
/// problem's plans, and then `guided` changes to those that came nearest to a violation.
inline constexpr Calendar climbs{32, 32, 1};
inline constexpr int fresh = 14, guided = 4;
/// A tie that is broken in the same way by all robots of a regular polygon.
inline constexpr Calendar polygons{32, 64, 4};
/// Towers that swap places for ever.
inline constexpr Calendar towers{32, 32, 4};
/// A sliver along a border. Each of the early cases plays the problem's whole share.
inline constexpr Calendar sweeps{0, 192, 1};
/// A comparison that chance never turns. Each time this many Looks are traced.
inline constexpr Calendar branches{0, 12, 64};
inline constexpr int traced_looks = 24;
/// A fixed buffer, or a cut to the nearest few.
inline constexpr Calendar crowds{0, 32, 32};
/// A livelock of lights that needs one exact order of events.
inline constexpr Calendar graphs{0, 2, 256};
/// A loop that comes back at another scale. Only odd cases take part.
inline constexpr Calendar shrinking_loops{0, 16, 32, 1};
inline constexpr int states_for_a_guess = 600;
/// A fault at one exact point of a move: a probe, and the case's run, have this many Looks of
/// credit for solving.
inline constexpr Calendar solving{8, 32, 16};
inline constexpr int credit = 600;
/// A fault that needs several robots at exact points at once. The solver is asked so often.
inline constexpr Calendar joint_pauses{0, 6, 128};
inline constexpr int joint_queries = 24;
/// A claim that breaks, or a swarm that splits, only from a start in a small region.
inline constexpr Calendar ascents{0, 6, 128};
inline constexpr int steps_of_an_ascent = 400, steps_without_gain = 80;
/// Robots that end exactly V apart, and so out of sight once their places are rounded. These and
/// the next three are for a user's build.
inline constexpr Calendar forks{16, 16, 1};
/// A comparison that goes wrong at the rim of sight or on a border of the reference, or some ulps
/// beside it.
inline constexpr Calendar borders{32, 64, 4};
/// A margin that rounding eats up only where several limits meet.
inline constexpr Calendar ascents_of_a_build{0, 32, 8};
/// An error that is large only in a small region.
inline constexpr Calendar worst_errors{0, 8, 64};
/// A goal that can be dodged, though no schedule that is blind to the robots does. Only even cases
/// take part.
inline constexpr Calendar dodges{0, 16, 16};
/// A goal that is missed only by more robots than usual.
inline constexpr Calendar larger_swarms{0, 0, 32, 31};

// Solving may cost this share of the Looks that an execution plays. Prices are in Looks.

inline constexpr double share_for_claims = 0.15, share_for_looks = 0.06;
inline constexpr double price_of_tracing_yours = 0.2, price_of_tracing_ours = 0.8;
inline constexpr double price_of_a_rehearsed_look = 2;
/// In traced operations.
inline constexpr double usual_work_on_a_claim = 200, usual_work_on_a_look = 1500;
/// A lone run has no other in which to try again.
inline constexpr int credit_of_a_lone_run = 50'000, credit_with_a_program = 2000;

// Each of these is one in so many.

/// A crash that does harm only late in a run, or at one moment of it.
inline constexpr int late_act = 2;
/// A protocol that counts on its traitors, and one that they can only upset once it is under way.
inline constexpr int fewer_traitors = 6, late_treason = 5;
/// Robots that act in step, and so keep a symmetry. For probes with no adversary of their own.
inline constexpr int synchronous_probe = 4;
/// Pending moves that cross or part. For runs; every probe looks out for those.
inline constexpr int ambushed_run = 4;
/// A limit that is missed by little, or a claim that breaks after the goal. The first runs too.
inline constexpr int thorough_run = 4;
/// A loop that a user's adversary allows, and that its random numbers would soon leave.
inline constexpr int own_run_with_a_hunt = 2;
/// A long streak of coins. For runs with a goal; all other executions may have rigged coins.
inline constexpr int rigged_run = 4;
/// What happens only at a move's very end, or after very short moves.
inline constexpr int rigid_run = 10, run_with_a_delta = 10, cutting_run_with_a_delta = 2;

}  // namespace nearg::detail::odds
