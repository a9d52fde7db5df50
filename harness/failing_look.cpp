#include "nearg/harness/failing_look.hpp"

#include "nearg/nearg.hpp"
#include "nearg/properties/execution.hpp"

extern "C" [[gnu::noinline, gnu::visibility("default")]] void nearg_failing_look(
    int robot, std::size_t event) {
  asm volatile("" : : "r"(robot), "r"(event) : "memory");  // So that no compiler drops the call.
}

namespace nearg::detail {
namespace {

struct FailingLook {
  int robot;
  std::size_t event;
  std::size_t looks_before;
};

std::optional<FailingLook> failing_look(const Trace& trace, const Violation& violation) {
  std::optional<FailingLook> last;
  std::optional<FailingLook> culprits;
  std::size_t looks = 0;
  for (std::size_t event = 0; event <= violation.event && event < trace.events.size(); ++event) {
    for (const int robot : lookers_of(trace.events[event])) {
      last = {robot, event, looks++};
      if (!violation.robots.empty() && robot == violation.robots[0]) culprits = last;
    }
  }
  return culprits ? culprits : last;
}

class Announcing : public Compute {
 public:
  Announcing(const FailingLook& look, const ComputeFactory& make, const Scenario& start)
      : look_(look), usual_(make(start)), fresh_(make(start)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    if (looks_++ != look_.looks_before) return (*usual_)(snapshot);
    nearg_failing_look(look_.robot, look_.event);
    return (*fresh_)(snapshot);
  }

 private:
  FailingLook look_;
  std::unique_ptr<Compute> usual_;
  std::unique_ptr<Compute> fresh_;  ///< It recalls no answer.
  std::size_t looks_ = 0;
};

}  // namespace

void revisit_failing_look(const Trace& trace, const Violation& violation,
                          const Subject& subject) try {
  const std::optional<FailingLook> look = failing_look(trace, violation);
  if (!look || subject.is_outside() || must_stop()) return;
  Subject bare{subject.protocol};
  bare.protocol.code.make = [&](const Scenario& start) {
    return std::make_unique<Announcing>(*look, subject.protocol.code.make, start);
  };
  Execution(trace.scenario, bare).replay(std::span(trace.events).first(look->event + 1));
} catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the verdict is in already.
}

}  // namespace nearg::detail
