#pragma once

// All that the adversary may choose, plainest first. Campaigns sample this menu, the exhaustive
// search enumerates it, and the shrinker tries its plainer entries. The engine applies a choice.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail {

/// Every set of robots as a Look, every way for a set to go to one stop each, and each robot's
/// other acts. Unless `together`, robots act alone wherever that loses no livelock.
std::vector<Event> every_event(const Scenario& start, const std::vector<Real>& stops,
                               bool together);

/// Whether an event of one robot is possible now, and would change something.
bool is_offered(const Engine& engine, const Event& single);
/// Whether the model has events besides Looks and moves that the adversary may volunteer.
bool has_acts(const Model& model);
/// Whether anything but a Look or a move is.
bool offers_an_act(const Engine& engine);
/// For an act of one robot that leaves more to choose, such as a place: some entries. Else none.
std::vector<Event> variants_of(const Engine& engine, const Event& act);

/// Those of the robots that must show a colour before they move, or end their cycle.
inline Shows lights_owed(const Engine& engine, std::span<const int> robots) {
  Shows owed;
  if (engine.lamps().changing() == 0) return owed;
  std::ranges::copy_if(robots, std::back_inserter(owed.robots),
                       [&](int robot) { return engine.lamps().is_changing(robot); });
  return owed;
}
/// Whether the robot must go further before its cycle may end.
inline bool owes_a_move(const Engine& engine, int robot) {
  return engine.pending(robot) && engine.fault_in_cut(robot) != Fault::none;
}

/// A share of a move, from the whole range: often an eighth, and sometimes close to an end.
Real any_share(Random& random);
/// The robot's advance by this share of the way from where it is to `stop`.
Advance onward(const Engine& engine, int robot, const Real& share, const Point& stop);
inline Advance onward(const Engine& engine, int robot, const Real& share) {
  return onward(engine, robot, share, engine.destination(robot));
}

/// The parts of the wish that are possible now, after whatever is owed first.
std::vector<Event> nearest_offered(const Engine& engine, const Event& wish);

// What one Look shows.

/// Whether there is anything to choose but the order.
bool lets_views_vary(const Model& model);
/// Why the scheduler may not show this robot's Look in that way; empty if it may.
std::string fault_in_sensing(const Scenario& start, int robot, const Sensing& sensing);
/// The features' entries, in every combination.
std::size_t ways_to_look(const feature::OpenLook& look);
Sensing way_to_look(const feature::OpenLook& look, std::size_t way);
/// How much of it is not plain.
std::size_t oddities_in(const Sensing& sensing);
/// The same but for one feature's part: one of its first entries, or a list with fewer robots.
std::vector<Sensing> plainer_sensings(const Scenario& start, int robot, const Sensing& sensing);

// What each robot has of its own at the start.

/// The start with every entry for each trait that it leaves open; none if they are too many.
std::vector<Scenario> every_start(const Scenario& start);
/// Draws those traits instead.
template <class Source>
void draw_traits(Scenario& start, Draws<Source>& draws);
/// Those that the robot keeps for ever.
void add_lasting_traits(const Scenario& start, int robot, Key& key);

/// The ranges of which a search from this start tries only some entries; one if there is no choice.
std::vector<feature::Sample> samples_in(const Scenario& start);

}  // namespace nearg::detail
