#include "nearg/properties/same_run.hpp"

#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {
namespace {

Scenario in_exact_arithmetic(Scenario scenario) {
  scenario.model.arithmetic = Arithmetic::exact;
  scenario.model.number.reset();
  return scenario;
}

ProtocolSpec exact_twin_of(const ProtocolSpec& protocol) {
  return {{}, {}, {protocol.code.outside ? protocol.code.outside->original : protocol.code.make}};
}

}  // namespace

SameRun::SameRun(ExecutionState& state, std::string_view name, bool to_the_end)
    : Monitor(state, name),
      scenario_(std::make_shared<Scenario>(in_exact_arithmetic(engine().scenario()))),
      subject_(std::make_shared<Subject>(Subject{exact_twin_of(subject().protocol)})),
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
  } catch (const BudgetExceeded&) {
    given_up_ = true;
  }
  return !given_up_;
}

std::string_view SameRun::difference(int robot) const {
  const Engine& exact = twin_.engine();
  if (engine().terminated(robot) != exact.terminated(robot)) {
    return exact.terminated(robot) ? "only the exact robot terminates"
                                   : "only the double robot terminates";
  }
  if (engine().pending(robot) != exact.pending(robot)) {
    return exact.pending(robot) ? "only the exact robot moves" : "only the double robot moves";
  }
  const Point ours = engine().destination(robot) - engine().origin(robot);
  const Point theirs = exact.destination(robot) - exact.origin(robot);
  const auto compare = subject().protocol.intent.difference_of_moves;
  if (compare != nullptr) return compare(ours, theirs);
  return ours == theirs ? "" : "the moves differ";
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
}

PropertySpec same_run() {
  return {"same-run", "reports where a schedule parts in doubles and in exact arithmetic",
          watch_with<SameRun>()};
}

}  // namespace nearg::detail
