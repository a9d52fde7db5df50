#include "nearg/fuzz/proofs/symbolic_run.hpp"

namespace nearg::detail {
namespace {

Formula lies_between(const Symbol& a, const Symbol& x, const Symbol& b) {
  return (a <= x && x <= b) || (b <= x && x <= a);
}

// Every place is robot 0's first one plus the rest, so that this cancels wherever only offsets
// count.
SymbolicRobot either_robot(const Formula& test, const SymbolicRobot& a, const SymbolicRobot& b) {
  const auto place = [&](SymbolicPoint SymbolicRobot::* which) {
    return b.*which + choose(test, a.*which - b.*which, SymbolicPoint());
  };
  return {place(&SymbolicRobot::from),      place(&SymbolicRobot::at),
          place(&SymbolicRobot::to),        choose(test, a.shown, b.shown),
          choose(test, a.chosen, b.chosen), choose(test, a.status, b.status)};
}

void halt(SymbolicRobot& robot) { robot.from = robot.to = robot.at; }

}  // namespace

SymbolicRun::SymbolicRun(const ProofSetting& setting, const SymbolicRule& rule, int robots,
                         Beginning beginning)
    : facts{are_valid(setting, lengths_of(setting))}, setting_(&setting), rule_(&rule) {
  const bool is_a_start = beginning == Beginning::start;
  const int statuses = model().crashes > 0 ? 3 : rule.may_terminate ? 2 : 1;
  for (int number = 0; number < robots; ++number) {
    SymbolicRobot& robot = first_.robots.emplace_back();
    robot.from = robot.at = robot.to = first_.robots[0].at + any_point(model());
    robot.shown = robot.chosen = any_whole(model().colours, facts);
    if (is_a_start && model().start_colours != StartColours::any)
      facts.add(robot.shown ==
                (model().start_colours == StartColours::same ? first_.robots[0].shown : Symbol(0)));
    if (!is_a_start) robot.status = any_whole(statuses, facts);
    if (!rule.may_terminate) facts.add(!robot.is(RobotStatus::terminated));
    for (int other = 0; other < number; ++other)
      first_.began_in_sight.emplace(std::pair(other, number), Formula::fresh());
    if (beginning != Beginning::anywhere) continue;
    robot.from = robot.at + any_point(model());
    robot.to = robot.at + any_point(model());
    if (delays_lights(model().scheduler)) robot.chosen = any_whole(model().colours, facts);
    facts.add((robot.is(RobotStatus::live) || robot.at == robot.to) &&
              implies(robot.is(RobotStatus::crashed), robot.chosen == robot.shown));
  }
  facts.add(has_few_crashes(first_));
}

Cast SymbolicRun::only(int robot) const {
  Cast cast(first_.size());
  cast[robot] = Formula();
  return cast;
}

Cast SymbolicRun::any_robots() const {
  Cast cast(first_.size());
  for (auto& part : cast) part = Formula::fresh();
  return cast;
}

Cast SymbolicRun::live_robots() const {
  Cast cast;
  for (const SymbolicRobot& robot : swarm().robots) cast.emplace_back(robot.is(RobotStatus::live));
  return cast;
}

Cast SymbolicRun::any_lookers() {
  if (model().scheduler == Scheduler::fsync) return live_robots();
  Cast cast = any_robots();
  if (model().scheduler != Scheduler::centralized) return cast;
  Formula is_taken(false);
  for (auto& part : cast) {
    part = part.value() && !is_taken;
    is_taken = is_taken || *part;
  }
  return cast;
}

/// `change(number, robot, acts)` makes the robot what it is if it acts, and returns what that
/// takes.
template <class Change>
void SymbolicRun::add_event(SymbolicEvent::Kind kind, const Cast& cast, const Change& change) {
  SymbolicEvent event{kind, std::vector<Symbol>(cast.size()), swarm()};
  for (int number = 0; number < first_.size(); ++number) {
    const std::optional<Formula>& acts = cast[number];
    if (!acts) continue;
    SymbolicRobot& robot = event.after.robots[number];
    SymbolicRobot changed = robot;
    const Formula is_allowed = change(number, changed, *acts);
    facts.add(implies(*acts, is_allowed));
    robot = either_robot(*acts, changed, robot);
    event.acts[number] = as_flag(*acts);
  }
  events_.push_back(std::move(event));
}

void SymbolicRun::look(const Cast& cast) {
  using Ending = SymbolicDecision::Ending;
  std::vector<SymbolicSensing> sensings(cast.size());
  add_event(
      SymbolicEvent::Kind::look, cast, [&](int number, SymbolicRobot& robot, const Formula& acts) {
        const Formula may_look = robot.is(RobotStatus::live) && may_end(robot);
        const SymbolicDecision decision = decision_of(number, sensings[number]);
        is_sound_ = is_sound_ && !(acts && decision.ends(Ending::raises));
        claims_.resize(decision.claims.size());
        for (std::size_t i = 0; i < claims_.size(); ++i)
          claims_[i] = claims_[i] && implies(acts, decision.claims[i] == 1);
        robot.from = robot.at;
        robot.to = robot.at + decision.move;
        robot.chosen =
            choose(decision.colour == SymbolicDecision::same_colour, robot.shown, decision.colour);
        if (!delays_lights(model().scheduler)) robot.shown = robot.chosen;
        robot.status = as_flag(decision.ends(Ending::terminates));
        return may_look;
      });
  events_.back().sensings = std::move(sensings);
}

void SymbolicRun::show(const Cast& cast) {
  add_event(SymbolicEvent::Kind::show, cast, [](int, SymbolicRobot& robot, const Formula&) {
    return !(std::exchange(robot.shown, robot.chosen) == robot.chosen);
  });
}

void SymbolicRun::move(const Cast& cast) {
  add_event(SymbolicEvent::Kind::move, cast, [&](int, SymbolicRobot& robot, const Formula&) {
    const SymbolicPoint done = any_point(model());
    const SymbolicPoint way = robot.to - robot.at;
    robot.at = robot.at + done;
    facts.add(lies_between(0, done.x(), way.x()) && lies_between(0, done.y(), way.y()));
    if (!model().on_a_line) {
      const Symbol share = Symbol::fresh();
      facts.exact =
          facts.exact.value_or(Formula()) && 0 <= share && share <= 1 && done == way * share;
      facts.plain = facts.plain && (done == SymbolicPoint() || done == way || done + done == way ||
                                    way.x() == 0 || way.y() == 0);
    }
    return robot.shown == robot.chosen;
  });
}

void SymbolicRun::cut(const Cast& cast) {
  add_event(SymbolicEvent::Kind::cut, cast, [&](int, SymbolicRobot& robot, const Formula&) {
    const Formula is_allowed = may_end(robot);
    halt(robot);
    return is_allowed;
  });
}

void SymbolicRun::crash(const Cast& cast) {
  add_event(SymbolicEvent::Kind::crash, cast, [](int, SymbolicRobot& robot, const Formula&) {
    const Formula is_live = robot.is(RobotStatus::live);
    halt(robot);
    robot.chosen = robot.shown;
    robot.status = static_cast<int>(RobotStatus::crashed);
    return is_live;
  });
  facts.add(has_few_crashes(swarm()));
}

Formula SymbolicRun::has_kept(std::size_t claim) const {
  return claim < claims_.size() ? claims_[claim] : Formula();
}

Formula SymbolicRun::may_end(const SymbolicRobot& robot) const {
  const Formula may_be_cut = model().rigid ? Formula(false) : !(robot.at == robot.from);
  return robot.shown == robot.chosen && (robot.at == robot.to || may_be_cut);
}

Formula SymbolicRun::has_few_crashes(const SymbolicSwarm& swarm) const {
  Symbol crashes;
  for (const SymbolicRobot& robot : swarm.robots)
    crashes = crashes + as_flag(robot.is(RobotStatus::crashed));
  return crashes <= model().crashes;
}

// What a Look shows.

bool SymbolicRun::has_free_turns() const {
  return model().has_turned_frames() && rule_->minds_turns && !model().on_a_line &&
         !has_plain_frames;
}

bool SymbolicRun::has_free_units() const {
  return model().own_units && rule_->minds_units && !has_plain_frames;
}

SymbolicSensing SymbolicRun::frame_of(int robot) {
  if (const auto known = frames_.find(robot); known != frames_.end()) return known->second;
  SymbolicSensing frame;
  if (model().has_mirrored_frames()) frame.is_mirrored = as_flag(Formula::fresh());
  const Symbol unit = has_free_units() ? Symbol::fresh() : Symbol(1);
  facts.add(0 < unit);
  frame.north = {0, unit};
  if (has_free_turns()) {
    frame.north = any_point(model());
    facts.add(frame.north.x() * frame.north.x() + frame.north.y() * frame.north.y() == unit * unit);
  } else if (model().has_turned_frames() && rule_->minds_turns &&
             !(model().on_a_line && model().has_mirrored_frames())) {
    frame.north = {0, choose(Formula::fresh(), -unit, unit)};
  }
  if (!model().changing_frames) frames_.emplace(robot, frame);
  return frame;
}

BasicParameters<Symbol> SymbolicRun::lengths_told(const SymbolicPoint& north) {
  BasicParameters<Symbol> told = lengths_of(*setting_);
  const auto rescale = [&](Symbol& length) {
    const Symbol whole = std::exchange(length, Symbol::fresh());
    const Symbol unit = has_free_turns() ? sqrt(north.x() * north.x() + north.y() * north.y())
                                         : magnitude(north.y());
    facts.add(length * unit == whole);
  };
  if (has_free_units()) {
    if (!model().unlimited_sight) rescale(told.V);
    if (setting_->has_d()) rescale(told.D);
    if (setting_->has_epsilon()) rescale(told.epsilon);
    facts.add(are_valid(*setting_, told));
  }
  if (model().unlimited_sight && rule_->reads_V) {
    const Symbol least = std::exchange(told.V, Symbol::fresh());
    facts.add(least <= told.V);
    facts.plain = facts.plain && least == told.V;
  }
  return told;
}

SymbolicDecision SymbolicRun::decision_of(int robot, SymbolicSensing& sensing) {
  const std::vector<SymbolicRobot>& robots = swarm().robots;
  sensing = frame_of(robot);
  const bool is_linear = !has_free_turns() && !has_free_units();
  // A linear frame is its own inverse.
  const auto to_global = [&](const SymbolicPoint& p) {
    const SymbolicPoint upright(choose(sensing.is_mirrored == 1, -p.x(), p.x()), p.y());
    return is_linear ? choose(sensing.north.y() < 0, SymbolicPoint() - upright, upright)
                     : complex_product(SymbolicPoint(upright.y(), -upright.x()), sensing.north);
  };
  SymbolicView view{lengths_told(sensing.north), robots[robot].shown};
  const Norm norm = view.given.norm;
  std::vector<Formula> seen;
  std::vector<Symbol> places;
  for (int other = 0; other < std::ssize(robots); ++other) {
    if (other == robot) continue;
    const SymbolicPoint offset = robots[other].at - robots[robot].at;
    const SymbolicPoint& local =
        view.others.emplace_back(is_linear ? to_global(offset) : any_point(model()));
    if (!is_linear) facts.add(to_global(local) == offset);
    view.lights.push_back(robots[other].shown);
    if (!model().unlimited_sight) {
      seen.push_back(
          is_within(model().on_a_line ? Norm{1} : norm, offset, lengths_of(*setting_).V, facts));
    } else if (rule_->reads_V) {
      facts.add(Norm{1}.within(local.x(), local.y(), 2 * view.given.V));
    }
    const bool is_fixed = keeps_order || (model().unlimited_sight && !rule_->minds_order);
    places.push_back(is_fixed ? Symbol(static_cast<int>(places.size()))
                              : any_whole(first_.size() - 1, facts));
    sensing.places.emplace(other, places.back());
  }
  SymbolicDecision decision = decision_in_any_order(view, seen, places);
  decision.move = to_global(decision.move);
  return decision;
}

/// With unlimited sight, `seen` is empty.
SymbolicDecision SymbolicRun::decision_in_any_order(const SymbolicView& all,
                                                    const std::vector<Formula>& seen,
                                                    const std::vector<Symbol>& places) {
  const int others = static_cast<int>(places.size());
  SymbolicView view = all;
  for (int other = 0; other < others; ++other) {
    for (int earlier = 0; earlier < other; ++earlier)
      facts.add(!(places[earlier] == places[other]));
    for (int place = 0; place < others; ++place) {
      const Formula is_there = places[other] == place;
      view.others[place] = choose(is_there, all.others[other], view.others[place]);
      view.lights[place] = choose(is_there, all.lights[other], view.lights[place]);
    }
  }
  if (seen.empty()) return rule_->decide(view, facts.relaxed);

  const Symbol count = any_whole(others + 1, facts);
  for (int other = 0; other < others; ++other) facts.add(seen[other] == (places[other] < count));
  std::optional<SymbolicDecision> result;
  for (int size = others; size >= 0; --size) {
    view.others.resize(size);
    view.lights.resize(size);
    Formula definitions;
    const SymbolicDecision made = rule_->decide(view, definitions);
    if (!result) {
      result = {any_point(model()), Symbol::fresh(), Symbol::fresh(), made.claims};
      for (Symbol& claim : result->claims) claim = Symbol::fresh();
    }
    definitions = definitions && result->move == made.move && result->colour == made.colour &&
                  result->ending == made.ending;
    for (std::size_t i = 0; i < made.claims.size(); ++i)
      definitions = definitions && result->claims[i] == made.claims[i];
    facts.add(implies(count == size, definitions));
  }
  return result.value();
}

}  // namespace nearg::detail
