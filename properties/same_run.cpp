#include "nearg/properties/same_run.hpp"

#include <fmt/format.h>
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_robots_told = 8;
constexpr std::size_t longest_exact_place = 2048;  // Bits.
constexpr int most_moves_with_roots = 8;
constexpr int ulps_of_drift = 256;  // Rounding adds up along a run.

}  // namespace

SameRun::SameRun(ExecutionState& state, std::string_view name, bool to_the_end)
    : Monitor(state, name),
      scenario_(std::make_shared<Scenario>(in_exact_arithmetic(engine().scenario()))),
      subject_(std::make_shared<Subject>(Subject{{{}, {}, {exact_twin_of(subject()).code.make}}})),
      twin_(*scenario_, *subject_),
      to_the_end_(to_the_end) {}

bool SameRun::catch_up() {
  if (given_up_ || (parting_ && !to_the_end_)) return false;
  if (std::exchange(followed_, state().events + 1) > state().events) return true;
  Event event = *state().event;
  for (Advance& advance : advances_of(event)) {
    if (advance.until != Advance::Until::point || !twin_.engine().pending(advance.robot)) continue;
    // A point of one execution means the same share of the move in the other.
    const Rough& origin = roughly(engine().origin(advance.robot));
    const double whole = rough_length(roughly(engine().destination(advance.robot)) - origin);
    const double share = rough_length(engine().grid()[advance.robot] - origin) / whole;
    Point stop;
    if (twin_.engine().find_stop(advance, stop) == Fault::none || !(share < 1)) continue;
    advance = {advance.robot, Advance::Until::fraction, Real(share)};
  }
  try {
    twin_.apply_leniently(event);
    given_up_ = grows_too_long(lookers_of(event));
  } catch (const BudgetExceeded&) {
    given_up_ = true;
  } catch (const RefusesRoots&) {
    given_up_ = true;
  }
  return !given_up_;
}

/// Moves along the axes keep their numbers short. In any other run, roots soon nest.
bool SameRun::grows_too_long(std::span<const int> lookers) {
  if (exact_twin_of(subject()).intent.difference_of_moves != nullptr || state().events == 0)
    return false;
  return std::ranges::any_of(lookers, [&](int robot) {
    const Point& end = exact().destination(robot);
    moves_with_roots_ += exact().pending(robot) && !is_rational(end) ? 1 : 0;
    return moves_with_roots_ > most_moves_with_roots || bit_size(end) > longest_exact_place;
  });
}

std::string_view SameRun::difference(int robot) const {
  const Engine& exact = twin_.engine();
  const bool in_doubles = !engine().model().number;
  if (engine().terminated(robot) != exact.terminated(robot)) {
    if (exact.terminated(robot)) return "only the exact robot terminates";
    return in_doubles ? "only the double robot terminates" : "only the build terminates";
  }
  if (engine().model().colours > 0 &&
      engine().lamps().chosen()[robot] != exact.lamps().chosen()[robot])
    return "they choose different colours";
  const Point ours = engine().destination(robot) - engine().origin(robot);
  const Point theirs = exact.destination(robot) - exact.origin(robot);
  if (const auto compare = exact_twin_of(subject()).intent.difference_of_moves) {
    if (engine().pending(robot) == exact.pending(robot)) return compare(ours, theirs);
    if (exact.pending(robot)) return "only the exact robot moves";
    return in_doubles ? "only the double robot moves" : "only the build moves";
  }
  const double gap = rough_length(roughly(ours) - roughly(theirs));
  const double place =
      rough_length(engine().grid()[robot]) + yardstick(engine().scenario()).to_double();
  if (16 * gap <= rough_length(roughly(theirs)) ||
      gap <= ulps_of_drift * engine().model().numerals().step_at(place))
    return "";
  const auto is_seen_by_one = [&](int other) {
    return engine().sees(robot, other) != exact.sees(robot, other);
  };
  return std::ranges::any_of(engine().grid().everyone(), is_seen_by_one)
             ? "they see different robots"
             : "the moves differ by over a sixteenth";
}

void SameRun::on_look(const Sighting& look) {
  if (!catch_up() || parting_) return;
  exercise();
  const std::string_view reason = difference(look.robot);
  if (!reason.empty()) parting_ = {state().events, look.robot, reason};
}

void SameRun::tally(Tally& tally) const {
  Monitor::tally(tally);
  const std::string_view outcome = given_up_ ? "the exact run outgrew its budget" : "never part";
  tally.add("partings", parting_ ? parting_->reason : outcome);
  if (!parting_) return;
  tally.note_least("first event at which " + std::string(parting_->reason),
                   Real(static_cast<double>(parting_->event)));
  const std::vector<Point>& start = engine().scenario().robots;
  const auto& [event, robot, reason] = *parting_;
  tally.exhibit("first parting",
                {-Real(event),
                 fmt::format("at event {}, for robot {}, {}; from {}", event, robot, reason,
                             start.size() <= most_robots_told
                                 ? "the start " + show_in_floats(start)
                                 : fmt::format("a start of {} robots", start.size())),
                 fmt::format(R"({{"event": {}, "robot": {}, "reason": "{}", "start": {}}})", event,
                             robot, reason, show_in_floats(start))});
}

PropertySpec same_run() {
  return {.name = "same-run",
          .summary = "reports where a schedule parts in floats and in exact arithmetic",
          .make = watch_with<SameRun>(),
          .compares = true};
}

}  // namespace nearg::detail
