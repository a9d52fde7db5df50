#include "nearg/fuzz/search/shrink.hpp"

#include <algorithm>
#include <array>

#include "nearg/fuzz/schedules/lenient_replay.hpp"
#include "nearg/fuzz/search/case_search.hpp"
#include "nearg/fuzz/search/transform.hpp"
#include "nearg/fuzz/starts/start_builder.hpp"
#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::int64_t look_budget = 400'000;
constexpr std::int64_t outside_look_budget = 12'000;
constexpr std::int64_t attack_share = 100;  // One fresh attack may spend this part of the budget.

/// The one definition of "simpler".
auto complexity(const Trace& trace) {
  const Parameters& given = trace.scenario.parameters;
  std::size_t parts = 0;
  std::size_t bits = bit_size(given.V) + bit_size(given.D) + bit_size(given.epsilon);
  for (const Point& p : trace.scenario.robots) bits += bit_size(p);
  for (const Event& event : trace.events) {
    parts += event.lookers.size() + event.movers.size();
    for (const Advance& advance : event.movers)
      bits += bit_size(advance.amount) + bit_size(advance.point);
  }
  return std::array{trace.scenario.robots.size(), trace.events.size(), parts, bits};
}

Trace without_robots(Trace trace, int first, int count) {
  const auto drop = [&](auto& items) {
    if (!items.empty()) items.erase(items.begin() + first, items.begin() + first + count);
  };
  drop(trace.scenario.robots);
  drop(trace.scenario.mirrored);
  const auto gone = [&](int robot) { return robot >= first && robot < first + count; };
  for (Event& event : trace.events) {
    std::erase_if(event.lookers, gone);
    std::erase_if(event.movers, [&](const Advance& advance) { return gone(advance.robot); });
    for (int& robot : event.lookers) robot -= robot >= first ? count : 0;
    for (Advance& advance : event.movers) advance.robot -= advance.robot >= first ? count : 0;
  }
  return trace;
}

class Shrinker {
 public:
  Shrinker(Counterexample found, const Subject& subject, Fixed fixed)
      : best_(std::move(found)),
        subject_(subject),
        fixed_(fixed),
        budget_(subject.outside ? outside_look_budget : look_budget),
        looks_left_(budget_) {}

  Counterexample run() {
    try {
      for (bool more = true; more && looks_left_ > 0;) {
        const auto before = complexity(best_.trace);
        if (!fixed_.start) start_later();
        if (!fixed_.start) drop_robots();
        drop_events();
        simplify_events();
        if (!fixed_.start) simplify_numbers();
        if (complexity(best_.trace) == before) attack_afresh();
        more = complexity(best_.trace) < before;
      }
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the best so far stands.
    }
    return std::move(best_);
  }

 private:
  const Trace& trace() const { return best_.trace; }
  int robots() const { return static_cast<int>(trace().scenario.robots.size()); }
  std::ptrdiff_t events() const { return std::ssize(trace().events); }

  /// Keeps what the candidate really does, if that is simpler and fails in the same way.
  bool attempt(Trace candidate) {
    throw_if_interrupted();
    if (looks_left_ <= 0) return false;
    looks_left_ -= std::ssize(candidate.scenario.robots) + std::ssize(candidate.events) / 2;
    Trace played{std::move(candidate.scenario)};
    std::optional<Violation> violation;
    try {
      if (played.scenario.arithmetic != Arithmetic::exact) round_to_doubles(played.scenario);
      if (!is_valid(played.scenario) || !playable(played.scenario)) return false;
      Execution execution(played.scenario, subject_);
      execution.record_into(played.events);
      for (const Event& event : candidate.events) {
        if (!execution.over()) apply_leniently(execution, event);
      }
      violation = execution.violation();
    } catch (const BudgetExceeded&) {
      return false;
    }
    if (!violation || violation->property != best_.violation.property) return false;
    if (complexity(played) >= complexity(trace())) return false;
    best_ = {std::move(played), std::move(*violation)};
    return true;
  }

  /// The hardened build refuses some starts.
  bool playable(const Scenario& scenario) const {
    try {
      subject_.protocol(scenario);
      return true;
    } catch (const InputError&) {
      return false;
    }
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
    execution.replay(std::span(trace().events).first(skipped));
    looks_left_ -= execution.looks();
    Trace rest{trace().scenario, {trace().events.begin() + skipped, trace().events.end()}};
    Event catch_up;
    for (int robot = 0; robot < robots(); ++robot) {
      const bool pending = execution.engine().pending(robot);
      const Point& p =
          pending ? execution.engine().origin(robot) : execution.engine().position(robot);
      rest.scenario.robots[robot] = {StartBuilder::rational_near(p.x()),
                                     StartBuilder::rational_near(p.y())};
      if (pending) catch_up.lookers.push_back(robot);
    }
    rest.events.insert(rest.events.begin(), catch_up);
    return rest;
  }

  void start_later() {
    for (std::ptrdiff_t kept = 1; kept < events() && looks_left_ > 0; kept += 1 + kept / 4) {
      if (attempt(later(events() - kept))) return;
    }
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

  void simplify_events() {
    for (std::ptrdiff_t i = 0; i < events() && looks_left_ > 0; ++i) {
      for (std::size_t k = trace().events[i].lookers.size() + trace().events[i].movers.size();
           k-- > 0;) {
        simplify_part(i, k);
      }
    }
  }

  void simplify_part(std::ptrdiff_t i, std::size_t k) {
    const auto offset = static_cast<std::ptrdiff_t>(k);
    if (i < events() && k < trace().events[i].lookers.size()) {
      attempt_edit(
          [&](Trace& t) { t.events[i].lookers.erase(t.events[i].lookers.begin() + offset); });
    }
    if (i >= events() || k >= trace().events[i].movers.size()) return;
    const int robot = trace().events[i].movers[k].robot;
    if (attempt_edit(
            [&](Trace& t) { t.events[i].movers.erase(t.events[i].movers.begin() + offset); }))
      return;
    if (trace().events[i].movers[k].until == Advance::Until::destination) return;
    for (const Advance& simple :
         {Advance{robot}, Advance{robot, Advance::Until::fraction, Real(0.5)}}) {
      if (attempt_edit([&](Trace& t) { t.events[i].movers[k] = simple; })) return;
    }
  }

  /// Tries the number on ever finer grids, from one of about V.
  template <class Place>
  void round_off(const Real& value, const Place& place) {
    const int coarsest = binary_exponent(trace().scenario.parameters.V);
    for (int finer = 0; finer < 64; finer += 1 + finer / 12) {
      const Real below = floor_to(value, coarsest - finer);
      if (below == value) return;
      for (const Real& rounded : {below, settle(below + power_of_two(coarsest - finer))}) {
        if (bit_size(rounded) < bit_size(value) &&
            attempt_edit([&](Trace& t) { place(t, rounded); }))
          return;
      }
    }
  }

  void simplify_numbers() {
    for (int robot = 0; robot < robots(); ++robot) {
      attempt(transformed(trace(), {.shift = Point() - trace().scenario.robots[robot]}));
    }
    if (!fixed_.parameters) {
      const Real to_round_v = 160 / trace().scenario.parameters.V;
      for (const Real& scale : {to_round_v, Real(16), Real(2), Real(0.5)}) {
        // Scaling can always trade a denominator for a numerator, so V stays readable.
        const Real V = trace().scenario.parameters.V * scale;
        if (1 <= V && V <= 2000) attempt(transformed(trace(), {.scale = scale}));
      }
      round_off(Real(trace().scenario.parameters.epsilon),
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
    if (!fixed_.start) {
      for (const std::ptrdiff_t kept : {8, 16}) {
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
      std::int64_t allowance = std::min(looks_left_, budget_ / attack_share);
      looks_left_ -= allowance;
      if (!is_valid(start) || !playable(start)) allowance = 0;
      while (const auto found =
                 attack(start, subject_, best_.violation.property, ++seed_, allowance)) {
        if (attempt(found->trace)) return;
        --allowance;
      }
    }
  }

  Counterexample best_;
  const Subject& subject_;
  Fixed fixed_;
  std::int64_t budget_;
  std::int64_t looks_left_;
  std::uint64_t seed_ = 0;
};

}  // namespace

Counterexample shrink(Counterexample found, const Subject& subject, Fixed fixed) {
  return Shrinker(std::move(found), subject, fixed).run();
}

}  // namespace nearg::detail
