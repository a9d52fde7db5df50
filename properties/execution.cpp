#include "nearg/properties/execution.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/objections.hpp"
#include "nearg/exact/recent_decisions.hpp"

#include <fmt/format.h>

#include <bit>
#include "nearg/exact/menu.hpp"
#include "nearg/exact/rounded_answers.hpp"
#include "nearg/properties/certificates/trap.hpp"

namespace nearg::detail {
namespace {

// Keeping every state costs the square of a trace's length, so only a short trace gets that.
constexpr std::size_t most_events_kept = 400;
constexpr std::size_t most_places_kept = 10'000;

std::string words_for_map(const Loop& loop) {
  const Similarity& map = loop.map;
  if (map.turn == Frame()) return map.shift == Point() ? "" : ", shifted by " + show(map.shift);
  std::vector<std::string> changes;
  if (map.turn.mirrored) changes.emplace_back("mirrored");
  if (!map.turn.is_upright()) changes.emplace_back("turned");
  if (map.turn.squared_unit() != 1)
    changes.push_back("scaled by " + show(length(Norm{}, map.turn.north)));
  return fmt::format(", {} ({})", fmt::join(changes, " and "),
                     loop.is_traced ? "tracing shows that the protocol cannot tell the scale"
                                    : "new frames hide that from the robots");
}

std::string words_for(const Loop& loop, const ExecutionState& state) {
  if (loop.has_coins)
    return fmt::format(
        "every live robot Looks in events {} to {}, and the scheduler can repeat them for ever; no "
        "fall of the coins leads out",
        loop.first_event, state.events);
  return fmt::format(
      "events {} to {} lead back to the state before event {}{}, and every live robot Looks in "
      "them, so the scheduler can repeat them for ever",
      loop.first_event, state.events, loop.first_event, words_for_map(loop));
}

/// A protocol's Compute, for the robots of one event in turn, with their coins.
class WithCoins : public Compute {
 public:
  WithCoins(Compute& compute, Tosser& tosser, const Looks& looks)
      : compute_(compute), tosser_(tosser), looks_(looks) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    return tosser_.ask(compute_, snapshot, looks_, index_++);
  }

 private:
  Compute& compute_;
  Tosser& tosser_;
  const Looks& looks_;
  std::size_t index_ = 0;
};

std::unique_ptr<Compute> compute_of(const Scenario& scenario, const Subject& subject) {
  const Model& model = scenario.model;
  std::unique_ptr<Compute> compute = subject.protocol.code.make(scenario);
  if (model.rounding) return rounded(std::move(compute), *model.rounding);
  if (!may_be_flawed(subject.protocol, model)) return compute;
  return with_answers_in(model.numerals(), std::move(compute));
}

}  // namespace

Execution::Execution(const Scenario& scenario, const Subject& subject)
    : state_(scenario, subject),
      compute_(compute_of(scenario, subject)),
      standstill_(engine().size()) {
  monitors_.reserve(subject.properties.size() + subject.certificates.size());
  find_invariance();
  for (const PropertySpec& property : subject.properties) {
    if (!property.is_judged_in(scenario)) continue;
    adopt(property.make(state_, property.name));
    for (const CertificateSpec& certificate : subject.certificates) {
      if (certificate.goal == property.name && certificate.applies(subject, scenario.model))
        adopt(certificate.make(state_, property.name));
    }
  }
  // A trusted protocol is known to stop by a length.
  const bool scaling_can_refute = std::ranges::any_of(goals_, [&](const Goal* goal) {
    return goal->lapses_under({{Point(0, scenario.model.unlimited_sight ? 2 : Real(0.5))}});
  });
  if (scaling_can_refute && !subject.protocol.known.trusted &&
      can_trace_scaling(subject, scenario.model))
    loops_->mind_scaled_loops();
}

Execution::Execution(const Trace& trace, const Subject& subject)
    : Execution(trace.scenario, subject) {
  const std::size_t events = trace.events.size();
  if (events <= most_events_kept && events * trace.scenario.robots.size() <= most_places_kept) {
    loops_->keep_states(0, most_events_kept);
  } else if (trace.loop) {
    loops_->keep_states(*trace.loop, *trace.loop);
  }
  if (trace.loop) allow_loop(*trace.loop, events - 1);
}

void Execution::allow_loop(std::size_t first_event, std::size_t last_event) {
  allowed_loop_ = {first_event, last_event};
  loops_->insist_on(first_event);
}

Execution::Execution(const Execution& other) : state_(other.state_), standstill_(0) {
  become(other);
}

void Execution::become(const Execution& other) {
  state_ = other.state_;
  if (compute_ != other.compute_) compute_ = other.compute_;
  standstill_ = other.standstill_;
  tosser_ = {};
  loops_ = other.loops_;
  allowed_loop_ = other.allowed_loop_;
  goals_judged_ = other.goals_judged_;
  judged_at_rest_ = other.judged_at_rest_;
  finished_after_ = other.finished_after_;
  looks_ = other.looks_;
  chose_a_light_ = other.chose_a_light_;
  limited_by_ = other.limited_by_;
  goals_ = other.goals_;
  invariance_ = other.invariance_;
  monitors_.resize(other.monitors_.size());
  for (std::size_t i = 0; i < monitors_.size(); ++i) {
    const Monitor& theirs = *other.monitors_[i];
    if (!monitors_[i] || !monitors_[i]->become(theirs, state_))
      monitors_[i] = theirs.copy_onto(state_);
    for (Goal*& goal : goals_) {
      if (goal == &theirs) goal = static_cast<Goal*>(monitors_[i].get());
    }
  }
}

void Execution::leave_to_search() {
  loops_.reset();
  state_.is_searched = true;
  // A user's function has a memory of its own, which also notices if it wavers.
  if (!subject().protocol.code.foreign) compute_ = with_last_decisions(std::move(compute_));
}

void Execution::adopt(std::unique_ptr<Monitor> monitor) {
  if (Goal* goal = monitor->as_goal()) goals_.push_back(goal);
  monitors_.push_back(std::move(monitor));
  invariance_ = std::min(invariance_, monitors_.back()->invariance());
}

// An outside program's other answers are in no trace, so its replay could not check them.
bool Execution::is_sure_to_rest(int robot, const LazySnapshot& snapshot,
                                const Decision& decision) const {
  if (engine().phase(robot) != Phase::resting || engine().busy(robot)) return false;
  return tosser_.last().empty() || (!goals_.empty() && !subject().is_outside() &&
                                    !state_.violation && is_certain(*compute_, snapshot, decision));
}

void Execution::on_look(int robot, const LazySnapshot& snapshot, const Decision& decision) {
  ++looks_;
  chose_a_light_ = chose_a_light_ || decision.light;
  for (std::uint32_t rules = decision.explanation.rules_involved; rules != 0; rules &= rules - 1) {
    ++limited_by_[std::countr_zero(rules)];
  }
  state_.epochs.on_look(robot, state_.events);
  standstill_.on_look(robot, is_sure_to_rest(robot, snapshot, decision));
  const Sighting look{robot, snapshot, decision, tosser_.last()};
  if (!look.coins.empty()) state_.last_toss = state_.events;
  if (loops_) loops_->on_look(state_, look);
  if (recorder_ || subject().protocol.code.foreign) decisions_.push_back(decision);
  for (const auto& monitor : monitors_) {
    if (monitor->hooks.look) monitor->on_look(look);
  }
}

void Execution::end_round() {
  for (const auto& monitor : monitors_) monitor->between_rounds();
}

Objection Execution::perform(const Looks& looks) {
  throw_if_interrupted();
  if (engine().model().atomic_rounds && engine().is_in_mid_round()) {
    if (const Objection objection = state_.engine.end_moves_before(looks.robots, looks.sensings))
      return objection;
    state_.is_before_look = true;
    end_round();
    state_.is_before_look = false;
  }
  const auto report = [&](int robot, const LazySnapshot& snapshot, const Decision& decision) {
    on_look(robot, snapshot, decision);
    // An event that has shown a violation must be completed, or there would be no trace of it.
    if (robot != looks.robots.back() && !state_.violation) throw_if_interrupted();
  };
  WithCoins with_coins(*compute_, tosser_, looks);
  return state_.engine.look(looks.robots, subject().protocol.code.foreign ? with_coins : *compute_,
                            report, looks.sensings);
}

Objection Execution::perform(const Shows& shows) { return state_.engine.show(shows.robots); }

void Execution::on_faults(std::span<const int> robots) {
  standstill_.on_change();
  if (robots.empty()) return;
  for (const int robot : robots) state_.epochs.on_fault(robot);
  for (const auto& monitor : monitors_) monitor->on_fault();
}

Objection Execution::perform(const Crashes& crashes) {
  if (const Objection objection = state_.engine.crash(crashes.robots)) return objection;
  on_faults(crashes.robots);
  return {};
}

Objection Execution::perform(const Betrayal& betrayal) {
  std::vector<int> turning = betrayal.robots;
  std::erase_if(turning, [&](int robot) {
    return robot >= 0 && robot < engine().size() && engine().is_traitor(robot);
  });
  if (const Objection objection = state_.engine.betray(betrayal)) return objection;
  on_faults(turning);
  return {};
}

Objection Execution::perform(const Moves& moves) {
  if (const Objection objection = state_.engine.move(moves.advances)) return objection;
  if (engine().strides().empty()) return {};
  standstill_.on_change();
  for (const auto& monitor : monitors_) {
    if (monitor->hooks.move) monitor->on_move(engine().strides());
  }
  return {};
}

Objection Execution::try_apply(const Event& event) {
  state_.event = &event;
  const bool was_finished = finished();
  decisions_.clear();
  tosser_.before_event();
  if (loops_ && !goals_.empty()) loops_->before_event(state_);
  const std::int64_t colour_changes = engine().lamps().changes();
  if (const Objection objection = std::visit([this](const auto& e) { return perform(e); }, event))
    return objection;
  if (engine().lamps().changes() != colour_changes) standstill_.on_change();
  state_.epochs.after_event(engine(), state_.events);
  if (loops_ && !goals_.empty() && subject().protocol.code.foreign) loops_->on_event(state_);
  for (const auto& monitor : monitors_) {
    if (monitor->hooks.event) monitor->after_event();
  }
  if (engine().model().atomic_rounds && !engine().is_in_mid_round()) end_round();
  if (judged_at_rest_ && !is_at_rest()) goals_judged_ = judged_at_rest_ = false;
  const bool may_be_decided = state_.epochs.just_ended() || is_at_rest() || engine().live() == 0 ||
                              (loops_ && loops_->keeps_states());
  if (may_be_decided && !goals_.empty() && !state_.violation) judge_goals();
  if (!was_finished) finished_after_ = state_.epochs.count();
  if (recorder_) recorder_(tosser_.as_tossed(event), decisions_);
  ++state_.events;
  return {};
}

void Execution::refute(Goal& goal, const std::string& why, Certificate certificate) {
  Goal::Shortfall shortfall = goal.shortfall();
  goal.fail(std::move(shortfall.robots), shortfall.words + ": " + why, std::move(certificate));
}

void Execution::judge_at_rest() {
  const bool views_vary =
      lets_views_vary(engine().model()) || subject().minds_order(engine().size());
  // A search goes on, since another view or some act might yet upset robots that have stayed.
  const bool may_wake = views_vary || offers_an_act(engine());
  goals_judged_ = judged_at_rest_ = !(state_.is_searched && may_wake);
  for (Goal* goal : goals_) {
    if (goal->holds()) {
      goal->achieve_at_rest();
    } else if (engine().live() == 0) {
      refute(*goal, "every robot has terminated", {"end"});
    } else {
      refute(*goal,
             std::string("every live robot has Looked at this configuration and stayed, so none "
                         "will ever move") +
                 (views_vary ? " while it is shown the same" : ""),
             {"stall"});
    }
  }
}

/// All have terminated, and only their last colours are still to show.
void Execution::refute_whatever_the_lights() {
  const Engine now = engine();
  for (int robot = 0; robot < now.size(); ++robot) state_.engine.show({&robot, 1});
  for (Goal* goal : goals_) {
    if (!goal->holds()) refute(*goal, "every robot has terminated", {"end"});
  }
  state_.engine = now;
}

bool Execution::refutes(const Loop& loop, std::size_t goal) {
  if (engine().scenario().has_own_schedule &&
      allowed_loop_ != std::pair(loop.first_event, state_.events))
    return false;
  if (!goals_[goal]->lapses_under(loop.map) || !goals_[goal]->lapsed_since(loop.first_event))
    return false;
  if (!loop.has_coins) return loops_->is_repeatable(loop, subject());
  const std::vector<Event> lap = loops_->lap_to_try(loop, state_);
  if (lap.empty() || subject().is_outside()) return false;
  Execution ahead(*this);
  ++ahead.state_.events;  // The event under way is as good as over.
  return is_a_trap(ahead, lap, goal, loops_->minds_scaled_loops());
}

void Execution::judge_goals() {
  if (is_at_rest()) return judge_at_rest();
  if (engine().live() == 0) return refute_whatever_the_lights();
  for (Loop& loop : loops_ ? loops_->after_event(state_) : std::vector<Loop>()) {
    loop.has_coins = state_.last_toss >= loop.first_event;
    for (std::size_t goal = 0; goal < goals_.size() && !state_.violation; ++goal) {
      if (refutes(loop, goal)) refute(*goals_[goal], words_for(loop, state_), {"loop", {}, loop});
    }
  }
  if (!state_.epochs.just_ended()) return;
  goals_judged_ = std::ranges::all_of(goals_, std::mem_fn(&Goal::settled));
  if (goals_judged_) std::ranges::for_each(goals_, std::mem_fn(&Goal::achieve));
}

bool Execution::cut_off() {
  if (!std::all_of(goals_.begin(), goals_.end(), std::mem_fn(&Goal::stands_at_cutoff)))
    return false;
  for (Goal* goal : goals_) goal->achieve();
  return true;
}

void Execution::overrule() {
  state_.violation.reset();
  // A certificate follows the monitor of its goal, under the same name.
  const auto twins = [](const auto& a, const auto& b) { return a->name() == b->name(); };
  monitors_.erase(std::unique(monitors_.begin(), monitors_.end(), twins), monitors_.end());
  find_invariance();
}

void Execution::apply(const Event& event) {
  if (const Objection objection = try_apply(event)) {
    throw IllegalEvent(
        fmt::format("event {}: {}", state_.events, explain(engine(), event, objection)));
  }
}

void Execution::apply_leniently(const Event& wish) {
  for (const Event& part : nearest_offered(engine(), wish)) {
    if (!violation()) try_apply(part);
  }
}

void Execution::replay(std::span<const Event> events) {
  for (const Event& event : events) {
    if (violation()) return;
    apply(event);
  }
}

void Execution::record_into(std::vector<Event>& events) {
  record([&events](const Event& event, std::span<const Decision>) { events.push_back(event); });
}

void Execution::record_into(Trace& trace) {
  record([&trace, foreign = subject().protocol.code.foreign](const Event& event,
                                                             std::span<const Decision> made) {
    trace.events.push_back(event);
    if (foreign) trace.answers.insert(trace.answers.end(), made.begin(), made.end());
  });
}

void Execution::find_invariance() {
  invariance_ = engine().model().is_exact() ? Invariance::similarities : Invariance::none;
  for (const auto& monitor : monitors_) invariance_ = std::min(invariance_, monitor->invariance());
}

bool Execution::ignores_scale() const {
  return is_scale_free(engine().scenario()) && !engine().model().delta &&
         invariance() == Invariance::similarities;
}

Frame Execution::viewpoint() const {
  return ignores_scale() ? frame_facing(engine().scenario(), SavedSwarm(engine()).baseline())
                         : Frame();
}

void Execution::add_state_key(Key& key, bool guesses) const {
  const Point origin;
  const Point& anchor =
      invariance() == Invariance::none && !guesses ? origin : engine().position(0);
  add_marks(engine(), key);
  if (guesses || ignores_scale()) {
    const Frame frame =
        guesses ? frame_facing(blind_to_similarities(Axes::both), SavedSwarm(engine()).baseline())
                : viewpoint();
    visit_places(engine(), [&](const Point& p) { key << frame.to_local(p - anchor); });
  } else {
    visit_places(engine(), [&](const Point& p) {
      if (&p != &anchor) key << p.x() - anchor.x() << p.y() - anchor.y();
    });
  }
  if (!goals_.empty()) standstill_.describe(key);
  for (const auto& monitor : monitors_) monitor->describe_memory(key << '|');
}

void Execution::tally(Tally& tally) const {
  tally.looks += looks_;
  if (engine().crashes() > 0) tally.add("faults", "crashes", engine().crashes());
  if (engine().traitors() > 0) tally.add("faults", "traitors", engine().traitors());
  if (state_.last_toss) tally.add("coins", "executions");
  if (chose_a_light_ && engine().model().colours == 0) tally.add("unseen lights", "executions");
  tally.add_each("rules", subject().protocol.code.rule_names, std::span(limited_by_).subspan(1));
  for (const auto& monitor : monitors_) monitor->tally(tally);
  if (const auto& cut = engine().shortest_cut()) {
    // Rounded down, so that it is short and still a legal delta.
    const Real share = *cut / yardstick(engine().scenario());
    tally.note_least(engine().model().unlimited_sight ? "delta / width" : "delta / V",
                     floor_to(share, binary_exponent(share) - 20));
  }
}

std::optional<Counterexample> judge(const Trace& trace, const Subject& subject) {
  Trace played{trace.scenario};
  Execution execution(trace, subject);
  execution.record_into(played);
  execution.replay(trace.events);
  if (!execution.violation()) return std::nullopt;
  played.loop = loop_start(*execution.violation());
  return {{std::move(played), *execution.violation()}};
}

}  // namespace nearg::detail
