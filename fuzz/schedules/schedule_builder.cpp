#include "nearg/fuzz/schedules/schedule_builder.hpp"

#include <algorithm>

#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/schedules/hazards.hpp"

namespace nearg::detail {
namespace {

bool lists(std::span<const int> robots, int robot) {
  return std::find(robots.begin(), robots.end(), robot) != robots.end();
}

}  // namespace

ScheduleBuilder::ScheduleBuilder(Execution& execution, std::uint64_t seed, std::int64_t look_budget)
    : execution_(execution),
      seed_(seed),
      random_(seed),
      look_budget_(look_budget),
      style_(engine().model().scheduler),
      stops_(engine(), random_),
      growth_(engine(), subject().is_outside()),
      spent_(engine().size()),
      sampler_(engine(), seed, subject().minds_order(engine().size())) {
  execution.tosser().use(feature::Dice(seed));
  // An execution that is taken over in mid-round must finish that round first.
  for (int robot = 0; robot < engine().size() && synchronous(); ++robot)
    add_advance(robot, Pace::whole);
  apply_advances();
}

ScheduleBuilder::ScheduleBuilder(Execution& copy, const ScheduleBuilder& twin)
    : ScheduleBuilder(copy, twin.seed_, INT64_MAX) {
  style_ = twin.style_;
  copy.tosser().use(feature::Dice(~seed_ + copy.state().events));
  copy.tosser().make_fair();
  sampler_.keep_steady();
  sampler_.withhold_acts();
}

void ScheduleBuilder::linger(bool lingers) {
  lingers_ = lingers;
  if (!lingers) return;
  sampler_.try_everything();
  traitors_.try_everything();
}

int ScheduleBuilder::live_robot() {
  int robot = random_.below(engine().size());
  while (engine().live() > 0 && !engine().is_live(robot)) robot = (robot + 1) % engine().size();
  return robot;
}

std::vector<int> ScheduleBuilder::live_robots() const {
  std::vector<int> live;
  for (int robot = 0; robot < engine().size(); ++robot) {
    if (engine().is_live(robot)) live.push_back(robot);
  }
  return live;
}

void ScheduleBuilder::look(std::span<const int> robots) {
  if (synchronous()) {
    for (const int robot : robots) {
      if (lists(round_, robot)) end_turn();
      round_.push_back(robot);
    }
    return;
  }
  apply_look(robots);
  if (!react_ || reacting_) return;  // A reaction's own Looks set off no other.
  reacting_ = true;
  for (const int robot : robots) {
    if (!over()) react_(robot);
  }
  reacting_ = false;
}

void ScheduleBuilder::move(std::span<const int> robots, Pace pace) {
  if (synchronous()) return play_round(robots, pace);
  show_lights(robots);
  disturb_on_the_way(robots);
  for (const int robot : robots) add_advance(robot, pace);
  apply_advances();
}

bool ScheduleBuilder::cycle(int robot, Pace pace) {
  if (!can_move(robot)) look(robot);
  const bool moves = can_move(robot);
  move(robot, pace);
  return moves || engine().origin(robot) != engine().position(robot);
}

void ScheduleBuilder::take(const Step& step) {
  std::vector<int> robots;
  for (const int wanted : step.robots) {
    const int robot = std::abs(wanted % engine().size());
    if (!lists(robots, robot)) robots.push_back(robot);
  }
  if (step.kind == Step::Kind::look) return look(robots);
  move(robots, step.kind == Step::Kind::move ? Pace::whole : Pace::half);
}

void ScheduleBuilder::play(const Event& wish) {
  for (const Event& event : nearest_offered(engine(), wish)) {
    if (is_closed() || execution_.try_apply(event)) return;
    for (const int robot : lookers_of(event)) spent_[robot] = 0;
    for (const Advance& advance : advances_of(event)) growth_.note_stop_of(advance.robot);
  }
}

void ScheduleBuilder::play_as_given(Event event, const std::function<void()>& announce) {
  const auto exists = [&](int robot) { return robot >= 0 && robot < engine().size(); };
  const auto has_ended = [&](int robot) { return exists(robot) && !engine().is_live(robot); };
  if (size_of(event) == 0 || !std::ranges::all_of(robots_of(event), exists))
    return execution_.apply(event);  // It says what is wrong.
  const auto look = [&](Looks& looks) {
    disturb(false);
    std::erase_if(looks.robots, has_ended);
    betray_before(looks.robots);
    if (looks.robots.empty()) return;
    show_last_lights();
    show_lights(engine().ended_by(looks.robots, ending_));
    for (const int robot : sampler_.varies_views() ? looks.robots : std::vector<int>())
      looks.sensings.push_back(sampler_.sensing_for(robot));
  };
  const auto move = [&](Moves& moves) {
    std::erase_if(moves.advances, [&](const Advance& one) { return has_ended(one.robot); });
    show_lights(robots_of(event));
  };
  const auto show = [&](Shows& shows) { shows = lights_owed(engine(), shows.robots); };
  const auto crash = [&](Crashes& crashes) { std::erase_if(crashes.robots, has_ended); };
  const bool lingered = std::exchange(lingers_, true);  // A turn goes on when a goal is met.
  std::visit(Overloaded{look, move, show, crash, [](Betrayal&) {}}, event);
  lingers_ = lingered;
  if (size_of(event) == 0 || execution_.violation()) return;
  announce();
  execution_.apply(event);
  for (const Advance& advance : advances_of(event)) growth_.note_stop_of(advance.robot);
  if (engine().live() == 0) show_last_lights();
}

void ScheduleBuilder::show_lights(std::span<const int> robots) {
  Shows owed = lights_owed(engine(), robots);
  if (!owed.robots.empty() && !is_closed()) execution_.apply(std::move(owed));
}

void ScheduleBuilder::show_last_lights() {
  for (int robot = 0; robot < engine().size() && engine().lamps().changing() > 0; ++robot) {
    if (engine().terminated(robot)) show_lights({&robot, 1});
  }
}

void ScheduleBuilder::disturb(bool with_lights) {
  if (!sampler_.has_acts() || over()) return;
  for (const Event& act :
       sampler_.acts_on({engine().grid().everyone(), looks(), false}, execution_.state().events)) {
    if (!is_closed() && (with_lights || !std::holds_alternative<Shows>(act))) execution_.apply(act);
  }
  if (engine().live() == 0) show_last_lights();
}

void ScheduleBuilder::betray_before(std::vector<int>& lookers) {
  if (engine().model().byzantine == 0 || over()) return;
  for (const Betrayal& betrayal : traitors_.before(lookers, sampler_.is_steady())) {
    if (!is_closed()) execution_.apply(betrayal);
  }
  std::erase_if(lookers, [&](int robot) { return engine().is_traitor(robot); });
}

void ScheduleBuilder::disturb_on_the_way(std::span<const int> movers) {
  if (on_moves_ && !is_closed()) {
    on_moves_(movers);
    show_lights(movers);  // It may have let them Look again.
  }
  if (!sampler_.has_acts() || is_closed()) return;
  for (const Event& act : sampler_.acts_on({movers, looks(), true}, execution_.state().events)) {
    for (const int robot : robots_of(act)) {
      if (!random_.one_in(4)) advances().push_back(stops_.to_a_landmark(robot));
    }
    apply_advances();
    if (!is_closed()) execution_.apply(act);
  }
}

void ScheduleBuilder::end_cycles_before(std::span<const int> lookers) {
  const std::span<const int> ending = engine().ended_by(lookers, ending_);
  show_lights(ending);
  for (const int robot : ending) {
    if (!owes_a_move(engine(), robot)) continue;
    spent_[robot] = 0;  // Its last advance is dropped if the execution was closed just then.
    add_advance(robot, Pace::whole);
  }
  apply_advances();
}

void ScheduleBuilder::apply_look(std::span<const int> robots) {
  disturb();
  auto& [lookers, sensings] = std::get<Looks>(looks_);
  lookers.clear();
  for (const int robot : robots) {
    if (engine().is_live(robot)) lookers.push_back(robot);
  }
  if (lookers.empty()) return;
  end_cycles_before(lookers);
  betray_before(lookers);
  if (over()) return;
  sensings.clear();
  if (sampler_.varies_views()) {
    for (const int robot : lookers) sensings.push_back(sampler_.sensing_for(robot));
  }
  execution_.apply(looks_);
  for (const int robot : lookers) spent_[robot] = 0;
  if (engine().live() == 0) show_last_lights();
}

void ScheduleBuilder::apply_advances() {
  if (advances().empty()) return;
  if (on_advances_ && !is_closed()) {
    const std::int64_t looks_before = looks();
    on_advances_(advances());
    std::erase_if(advances(), [&](const Advance& advance) {
      return looks() != looks_before || !engine().pending(advance.robot);
    });
  }
  if (!is_closed() && !advances().empty()) execution_.apply(moves_);
  for (const Advance& advance : advances()) growth_.note_stop_of(advance.robot);
  advances().clear();
}

void ScheduleBuilder::play_round(std::span<const int> paced, Pace pace) {
  if (round_.empty()) return;
  if (style_ == Scheduler::fsync) round_ = live_robots();
  if (style_ == Scheduler::centralized) {
    for (const int& robot : round_) play_together({&robot, 1}, paced, pace);
  } else {
    play_together(round_, paced, pace);
  }
  round_.clear();
}

void ScheduleBuilder::play_together(std::span<const int> round, std::span<const int> paced,
                                    Pace pace) {
  apply_look(round);
  show_lights(round);
  // Robots of one round may go at any speeds, so paths that cross are a collision.
  for (const int robot : has_rounds(engine().model().scheduler) ? round : std::span<const int>()) {
    if (const auto moves = collision_course(engine(), robot, subject())) play(*moves);
  }
  disturb_on_the_way(round);
  const bool everyone = style_ == Scheduler::fsync && pace == Pace::least;
  for (const int robot : round)
    add_advance(robot, everyone || lists(paced, robot) ? pace : Pace::whole);
  apply_advances();
  for (const int robot : round) {
    if (owes_a_move(engine(), robot)) add_advance(robot, Pace::whole);
  }
  apply_advances();
  for (const int robot : round) spent_[robot] = 1;
}

void ScheduleBuilder::add_advance(int robot, Pace pace) {
  if (!can_move(robot)) return;
  const bool stays_in_play = pace != Pace::whole && stops_.may_cut(robot);
  advances().push_back(stays_in_play ? stops_.part_of_move(robot, pace) : stops_.whole_move(robot));
  if (!stays_in_play) spent_[robot] = 1;
}

}  // namespace nearg::detail
