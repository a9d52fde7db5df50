// Makes a counterexample simple enough to read.
//
// It works on the concrete trace, not on the random choices behind it, so it also shrinks what
// `run` or the prover found. Each pass proposes an edit: start later, drop robots, drop events,
// round a number. The edited trace is replayed leniently, and what was really played is kept if
// it breaks the same property first and is simpler by `complexity`. That order is well founded,
// so the passes end. When none helps, the adversaries attack smaller starts afresh, since edits
// cannot invent a schedule. The budget counts Looks, so the result is the same on any machine.

#include "nearg/fuzz/shrink/shrink.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/schedules/game.hpp"
#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/fuzz/starts/start_builder.hpp"
#include "nearg/properties/execution.hpp"
#include "nearg/properties/transform.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t look_budget = 400'000;
constexpr std::int64_t external_look_budget = 12'000;
constexpr std::ptrdiff_t longest_searched_loop = 100;
constexpr std::int64_t attack_share = 100;  // One fresh attack may spend this part of the budget,
constexpr std::int64_t looks_for_each_part = 64;  // and so much for each robot in each event.

/// The one definition of "simpler".
auto complexity(const Trace& trace) {
  const Scenario& start = trace.scenario;
  std::size_t parts = 0;
  std::size_t oddities =
      std::accumulate(start.colours.begin(), start.colours.end(), std::size_t{0});
  std::size_t bits = bit_size(start);
  const auto weigh = [&](const Frame& frame) {
    oddities += (frame.mirrored ? 1 : 0) + (frame.north == Frame().north ? 0 : 1);
    bits += bit_size(frame.north);
  };
  for (int robot = 0; robot < std::ssize(start.robots); ++robot) weigh(start.frame(robot));
  for (const Event& event : trace.events) {
    parts += size_of(event);
    for (const Advance& advance : advances_of(event))
      bits += bit_size(advance.amount) + bit_size(advance.point);
    for (const Sensing& sensing : sensings_of(event)) {
      oddities += oddities_in(sensing);
      if (sensing.frame) weigh(*sensing.frame);
    }
  }
  return std::array{start.robots.size(), trace.events.size(), parts, oddities, bits};
}

/// A protocol that sees everyone may count on how many there are, and so may a user's claim
/// or assumption. A user's protocol may at least count on having company.
int fewest_robots(const Subject& subject, const Setup& setup) {
  const bool counts = setup.model.unlimited_sight || setup.problem->assumption ||
                      subject.any(std::mem_fn(&PropertySpec::may_name_robots));
  if (keeps_starts(setup)) return 1;
  return counts ? setup.min_robots
                : std::min(setup.min_robots, subject.protocol.code.foreign ? 2 : 1);
}

class Shrinker {
 public:
  Shrinker(Counterexample found, const Subject& subject, const Setup& setup)
      : best_(std::move(found)),
        subject_(subject),
        problem_(*setup.problem),
        fixed_start_(keeps_starts(setup)),
        fewest_robots_(fewest_robots(subject, setup)),
        fixed_parameters_(fixes_a_length(setup)),
        budget_(subject.is_outside() ? external_look_budget : look_budget),
        looks_left_(budget_) {}

  Counterexample run() {
    try {
      attempt(trace());  // A closer look may find a shorter loop.
      for (bool more = true; more && looks_left_ > 0;) {
        const auto before = complexity(best_.trace);
        if (!fixed_start_) start_later();
        if (!fixed_start_) drop_robots();
        drop_events();
        join_looks();
        simplify_events();
        simplify_sensings();
        if (!fixed_start_) simplify_traits();
        if (!fixed_start_) simplify_numbers();
        if (complexity(best_.trace) == before) attack_afresh();
        more = complexity(best_.trace) < before;
      }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the best so far stands.
    }
    return std::move(best_);
  }

  Counterexample thin_out() {
    if (!fixed_start_) drop_robots();
    return std::move(best_);
  }

 private:
  const Trace& trace() const { return best_.trace; }
  int robots() const { return static_cast<int>(trace().scenario.robots.size()); }
  std::ptrdiff_t events() const { return std::ssize(trace().events); }

  bool is_allowed(const Scenario& start) const try {
    return std::ssize(start.robots) >= fewest_robots_ && problem_.admits(start) &&
           is_playable(start, subject_);
  } catch (const BudgetExceeded&) {
    return false;
  }

  /// Keeps what the candidate really does, if that is simpler and fails in the same way.
  bool attempt(Trace candidate) {
    throw_if_interrupted();
    if (looks_left_ <= 0) return false;
    looks_left_ -= std::ssize(candidate.scenario.robots) + std::ssize(candidate.events) / 2;
    Scenario& start = candidate.scenario;
    round_to_format(start);
    if (!is_allowed(start)) return false;
    Game game(start, subject_, nullptr, Game::all_events);
    const RunEnd end = game.play([&] {
      const std::ptrdiff_t length = std::ssize(candidate.events);
      for (std::ptrdiff_t i = 0; i < length && !game.execution.violation(); ++i) {
        if (may_begin_loop(length - i)) game.execution.expect_loop();
        game.execution.apply_leniently(candidate.events[i]);
      }
      return RunEnd();
    });
    if (end != RunEnd{RunEnd::Kind::violated} ||
        game.execution.violation()->property != best_.violation.property)
      return false;
    Counterexample played = game.counterexample().value();
    if (complexity(played.trace) >= complexity(trace())) return false;
    best_ = std::move(played);
    return true;
  }

  /// Whether a loop could begin this many events before the end of a candidate.
  bool may_begin_loop(std::ptrdiff_t events_left) const {
    return trace().loop && (events_left <= longest_searched_loop ||
                            events_left == events() - static_cast<std::ptrdiff_t>(*trace().loop));
  }

  template <class Edit>
  bool attempt_edit(const Edit& edit) {
    if (looks_left_ <= 0) return false;
    Trace candidate = trace();
    edit(candidate);
    return attempt(std::move(candidate));
  }

  /// The trace as it goes on from the configuration after `skipped` events.
  Trace later(std::ptrdiff_t skipped) {
    Execution execution(trace().scenario, subject_);
    repeating_events(execution.subject(),
                     [&] { execution.replay(std::span(trace().events).first(skipped)); });
    looks_left_ -= execution.looks();
    Trace rest{trace().scenario};
    feature::for_each_act(
        [&]<class F>(F) { F::restate(execution.engine(), rest.scenario, rest.events); });
    Looks catch_up;
    for (int robot = 0; robot < robots(); ++robot) {
      const bool pending = execution.engine().pending(robot);
      const Point& p =
          pending ? execution.engine().origin(robot) : execution.engine().position(robot);
      rest.scenario.robots[robot] = {StartBuilder::rational_near(p.x()),
                                     StartBuilder::rational_near(p.y())};
      if (execution.engine().busy(robot)) catch_up.robots.push_back(robot);
    }
    rest.events.emplace_back(catch_up);
    rest.events.insert(rest.events.end(), trace().events.begin() + skipped, trace().events.end());
    return rest;
  }

  void start_later() {
    for (std::ptrdiff_t kept = 1; kept < events() && looks_left_ > 0; kept += 1 + kept / 4) {
      const Trace rest = later(events() - kept);
      if (attempt(rest)) return;
      if (is_valid(rest.scenario) || best_.violation.robots.empty()) continue;
      for (const double share : {0.125, 0.5}) {
        if (attempt(with_bystanders_drawn_in(rest, Real(share)))) return;
      }
    }
  }

  /// Links stretch as robots move, so a later configuration may be no valid start as it stands.
  Trace with_bystanders_drawn_in(Trace rest, const Real& share) const {
    const std::vector<int>& culprits = best_.violation.robots;
    const Point centre = rest.scenario.robots[culprits[0]];
    for (int robot = 0; robot < robots(); ++robot) {
      Point& p = rest.scenario.robots[robot];
      if (std::count(culprits.begin(), culprits.end(), robot) == 0)
        p = settle(p + (centre - p) * share);
    }
    return rest;
  }

  void drop_robots() {
    for (int count = std::max(1, robots() / 2); count > 0; count /= 2) {
      for (int first = 0; first + count <= robots() && count < robots() && looks_left_ > 0;) {
        if (!attempt(without_robots(trace(), first, count))) first += count;
      }
    }
  }

  void drop_events() {
    for (std::ptrdiff_t count = events() / 2; count > 0;
         count = count > 4 ? count / 2 : count - 1) {
      for (std::ptrdiff_t first = 0; first + count <= events() && looks_left_ > 0;) {
        const bool dropped = attempt_edit([&](Trace& t) {
          t.events.erase(t.events.begin() + first, t.events.begin() + first + count);
        });
        if (!dropped) first += count > 4 ? count : 1;
      }
    }
  }

  /// Robots that Look one after the other may as well Look together.
  void join_looks() {
    for (std::ptrdiff_t i = events() - 1; i > 0 && looks_left_ > 0; i = std::min(i, events()) - 1) {
      if (lookers_of(trace().events[i - 1]).empty() || lookers_of(trace().events[i]).empty())
        continue;
      attempt_edit([&](Trace& t) {
        auto& [robots, sensings] = std::get<Looks>(t.events[i - 1]);
        const auto& later = std::get<Looks>(t.events[i]);
        sensings.resize(later.sensings.empty() ? sensings.size() : robots.size());
        robots.insert(robots.end(), later.robots.begin(), later.robots.end());
        sensings.insert(sensings.end(), later.sensings.begin(), later.sensings.end());
        sensings.resize(sensings.empty() ? 0 : robots.size());
        t.events.erase(t.events.begin() + i);
      });
    }
  }

  void simplify_events() {
    for (std::ptrdiff_t i = 0; i < events() && looks_left_ > 0; ++i) {
      for (std::size_t k = size_of(trace().events[i]); k-- > 0;) simplify_part(i, k);
    }
  }

  void simplify_part(std::ptrdiff_t i, std::size_t k) {
    const auto offset = static_cast<std::ptrdiff_t>(k);
    if (i < events() && k < lookers_of(trace().events[i]).size()) {
      attempt_edit([&](Trace& t) {
        auto& [robots, sensings] = std::get<Looks>(t.events[i]);
        robots.erase(robots.begin() + offset);
        if (!sensings.empty()) sensings.erase(sensings.begin() + offset);
      });
    }
    if (i >= events() || k >= advances_of(trace().events[i]).size()) return;
    const int robot = advances_of(trace().events[i])[k].robot;
    const auto drop = [&](Trace& t) {
      std::vector<Advance>& advances = std::get<Moves>(t.events[i]).advances;
      advances.erase(advances.begin() + offset);
    };
    if (attempt_edit(drop)) return;
    if (advances_of(trace().events[i])[k].until == Advance::Until::destination) return;
    for (const Advance& simple :
         {Advance{robot}, Advance{robot, Advance::Until::fraction, Real(0.5)}}) {
      if (attempt_edit([&](Trace& t) { advances_of(t.events[i])[k] = simple; })) return;
    }
  }

  void simplify_sensings() {
    const auto has_sensings = [](const Event& event) { return !sensings_of(event).empty(); };
    if (std::ranges::none_of(trace().events, has_sensings)) return;
    feature::for_each_choice([&]<class F>(F) {
      attempt_edit([](Trace& t) {
        for (Event& event : t.events) {
          for (Sensing& sensing : sensings_of(event))
            F::visit_list(sensing, [](auto& list, auto) { list.clear(); });
        }
      });
    });
    attempt_edit([](Trace& t) {
      for (Event& event : t.events) {
        if (auto* looks = std::get_if<Looks>(&event)) looks->sensings.clear();
      }
    });
    for (std::ptrdiff_t i = 0; i < events() && looks_left_ > 0; ++i) {
      for (std::size_t k = 0; i < events() && k < sensings_of(trace().events[i]).size(); ++k)
        simplify_sensing(i, k);
    }
  }

  void simplify_sensing(std::ptrdiff_t i, std::size_t k) {
    const Event& event = trace().events[i];
    for (const Sensing& sensing :
         plainer_sensings(trace().scenario, lookers_of(event)[k], sensings_of(event)[k])) {
      if (attempt_edit([&](Trace& t) { sensings_of(t.events[i])[k] = sensing; })) return;
    }
  }

  void simplify_traits() {
    feature::for_each_trait([&]<class F>(F) {
      if ((trace().scenario.*F::trait).empty()) return;
      simplify_trait<F>(0, robots());
      for (int robot = 0; robot < robots(); ++robot) simplify_trait<F>(robot, robot + 1);
    });
  }

  /// Gives these robots the first entry that will do.
  template <class F>
  void simplify_trait(int first, int end) {
    for (std::size_t entry = 0; entry < F::entries(trace().scenario, first) && looks_left_ > 0;
         ++entry) {
      Trace candidate = trace();
      for (int robot = first; robot < end; ++robot) F::give(candidate.scenario, robot, entry);
      if (candidate.scenario.*F::trait == trace().scenario.*F::trait) return;
      if (attempt(std::move(candidate))) return;
    }
  }

  template <class Place>
  void round_off(const Real& value, const Place& place) {
    for (const Real& rounded : roundings_of(value, yardstick(trace().scenario))) {
      if (attempt_edit([&](Trace& t) { place(t, rounded); })) return;
    }
  }

  void simplify_numbers() {
    for (int robot = 0; robot < robots(); ++robot) {
      attempt(transformed(trace(), {.shift = Point() - trace().scenario.robots[robot]}));
    }
    if (!fixed_parameters_) {
      const Real to_round_v = 160 / yardstick(trace().scenario);
      for (const Real& scale : {to_round_v, Real(16), Real(2), Real(0.5)}) {
        // Scaling can always trade a denominator for a numerator, so V stays readable.
        const Real V = yardstick(trace().scenario) * scale;
        if (1 <= V && V <= 2000) attempt(transformed(trace(), {.scale = scale}));
      }
      round_off(Real(trace().scenario.parameters.epsilon.value()),
                [](Trace& t, const Real& e) { t.scenario.parameters.epsilon = e; });
    }
    for (int robot = 0; robot < robots() && looks_left_ > 0; ++robot) {
      const Point p = trace().scenario.robots[robot];
      round_off(p.x(), [&](Trace& t, const Real& x) {
        t.scenario.robots[robot] = {x, t.scenario.robots[robot].y()};
      });
      round_off(p.y(), [&](Trace& t, const Real& y) {
        t.scenario.robots[robot] = {t.scenario.robots[robot].x(), y};
      });
    }
  }

  /// Edits cannot invent a schedule, so the adversaries try smaller and later starts anew.
  void attack_afresh() {
    std::vector<Scenario> starts{trace().scenario};
    if (!fixed_start_) {
      for (const std::ptrdiff_t kept : {2, 8, 16}) {
        if (kept < events()) starts.push_back(later(events() - kept).scenario);
      }
      for (std::size_t i = starts.size(); i-- > 0 && robots() <= 12;) {
        for (int robot = 0; robot < robots(); ++robot) {
          starts.insert(starts.begin(),
                        without_robots({starts[starts.size() - 1 - i]}, robot, 1).scenario);
        }
      }
    }
    for (const Scenario& start : starts) {
      // The smaller the trace, the less is left to gain.
      std::int64_t allowance = std::min(
          {looks_left_, budget_ / attack_share, looks_for_each_part * robots() * events()});
      looks_left_ -= allowance;
      if (!is_allowed(start)) allowance = 0;
      while (const auto found =
                 attack(start, subject_, problem_, best_.violation.property, ++seed_, allowance)) {
        if (attempt(found->trace)) return;
        --allowance;
      }
    }
  }

  Counterexample best_;
  const Subject& subject_;
  const ProblemSpec& problem_;
  bool fixed_start_;
  std::ptrdiff_t fewest_robots_;
  bool fixed_parameters_;
  std::int64_t budget_;
  std::int64_t looks_left_;
  std::uint64_t seed_ = 0;
};

/// Ends the trace at the earliest loop among those of its last laps that are all played alike.
Counterexample with_the_first_lap(const Counterexample& found, const Subject& subject) try {
  constexpr int most_laps_tried = 16;
  if (!found.trace.loop) return found;
  const std::vector<Event>& events = found.trace.events;
  const std::size_t lap = events.size() - *found.trace.loop;
  const auto are_alike = [](const Event& a, const Event& b) {
    return a.index() == b.index() && robots_of(a) == robots_of(b) &&
           std::ranges::equal(advances_of(a), advances_of(b), {}, &Advance::amount,
                              &Advance::amount);
  };
  std::size_t first = *found.trace.loop;
  while (first > 0 && are_alike(events[first - 1], events[first - 1 + lap])) --first;
  for (int tries = 0; tries < most_laps_tried && first < *found.trace.loop; ++tries, first += lap) {
    const auto beginning = std::span(events).first(first + lap);
    const auto shorter =
        judge({found.trace.scenario, {beginning.begin(), beginning.end()}, first}, subject);
    if (shorter && shorter->violation.property == found.violation.property) return *shorter;
  }
  return found;
} catch (const std::exception&) {
  return found;
}

}  // namespace

std::optional<Counterexample> attack(const Scenario& start, const Subject& subject,
                                     const ProblemSpec& problem, std::string_view property,
                                     std::uint64_t seed, std::int64_t& looks_left) {
  for (Random random(seed); looks_left > 0; --looks_left) {
    Game game(start, subject, nullptr, Game::all_events);
    const RunEnd end = game.play([&] {
      ScheduleBuilder builder(game.execution, random.next(), 0);
      exploit_hazards(builder, problem);
      const std::int64_t looks = random.between(2, 24);
      play_hostile(builder, random.pick(problem.adversaries), looks);
      play_fair(builder, looks + 2 * std::ssize(start.robots));
      return RunEnd();
    });
    looks_left -= game.execution.looks();
    if (end == RunEnd{RunEnd::Kind::violated} &&
        (property.empty() || game.execution.violation()->property == property))
      return game.counterexample();
  }
  return std::nullopt;
}

Counterexample with_fewest_robots(Counterexample found, const Subject& subject,
                                  const Setup& setup) {
  if (found.trace.scenario.has_own_schedule) return found;
  return Shrinker(std::move(found), subject, setup).thin_out();
}

Counterexample shrink(Counterexample found, const Subject& subject, const Setup& setup) {
  // An edited schedule might be one that the user's function never makes.
  if (found.trace.scenario.has_own_schedule) return with_the_first_lap(found, subject);
  return Shrinker(std::move(found), subject, setup).run();
}

}  // namespace nearg::detail
