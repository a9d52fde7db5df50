// Only a path that ends in a false test or an exception goes to the full solver, which must show
// that nothing takes it.

#include "nearg/properties/solver/every_path.hpp"

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/solver/path_walk.hpp"

namespace nearg::detail {
namespace {

class PathWalker {
 public:
  PathWalker(const Domain& domain, const InstanceTest& test, TimeLimiter limiter)
      : domain_(domain), test_(test), solver_(domain, limiter) {}

  Inquiry run() {
    try {
      do {
        const PathWalk::Results results = walk_.walk();
        const bool held = results && results->back() == Traced(1).operation();
        if (!held && can_be_taken()) break;
      } while (walk_.turn_back());
    } catch (const Untraceable& flaw) {
      give_up(flaw.what());
    } catch (const Interrupted& interruption) {
      give_up(fmt::format("{} after {} paths", interruption.what(), walk_.paths()));
    }
    inquiry_.paths = walk_.paths();
    return inquiry_;
  }

 private:
  void give_up(std::string reason) {
    inquiry_.result = Proof::Result::unknown;
    inquiry_.reason = std::move(reason);
  }

  /// The last one says whether the test held.
  std::vector<Real> results_of(const TracedRun& run) const {
    auto [given, points] =
        inputs_of<Real>(domain_, [&](const std::string& name) { return run.variable(name); });
    Trial trial = test_({std::move(given), std::move(points)});
    trial.results.emplace_back(trial.held ? 1 : 0);
    return std::move(trial.results);
  }

  bool fails_on(const Instance& instance) {
    try {
      return !test_(instance).held;
    } catch (const std::exception&) {
      walk_.mind_stray_escapes();
      throw;
    }
  }

  /// Returns whether an instance on this path is confirmed. Any doubt makes the result unknown.
  bool can_be_taken() {
    using Wish = PathSolver::Wish;
    const Answer found = solver_.solve(walk_.path());
    if (found.kind == Answer::Kind::unsatisfiable) return false;
    if (found.kind == Answer::Kind::unknown) {
      give_up("the solver could not decide one of its paths");
      return false;
    }
    for (const Wish wish : {Wish::points_apart_and_round_lengths, Wish::points_apart}) {
      if (confirms(solver_.solve(walk_.path(), wish))) return true;
    }
    if (confirms(found)) return true;
    give_up(
        "the solver's counterexample did not fail on exact numbers; it is rounded unless each of "
        "its numbers needs at most one square root");
    return false;
  }

  bool confirms(const Answer& answer) {
    if (answer.kind != Answer::Kind::satisfiable) return false;
    const std::vector<Real>& values = answer.exact;
    Instance instance{{values.at(0), values.at(1), values.at(2), domain_.fixed.norm}, {}};
    const Parameters& given = instance.given;
    bool is_valid =
        domain_.unlimited_sight || (0 < given.D && given.D < given.V && 0 < given.epsilon);
    for (std::size_t i = 3; i < values.size(); i += 2) {
      const Point& p = instance.points.emplace_back(values[i], values[i + 1]);
      is_valid = is_valid && within(given.norm, p, given.V);
    }
    if (!is_valid || !fails_on(instance)) return false;
    inquiry_ = {Proof::Result::refuted, "", 0, std::move(instance)};
    return true;
  }

  const Domain& domain_;
  const InstanceTest& test_;
  OperationScope operations_;
  PathSolver solver_;
  PathWalk walk_{solver_, [this](const TracedRun& run) { return results_of(run); }};
  Inquiry inquiry_;
};

}  // namespace

Inquiry prove_on_every_path(const Domain& domain, const InstanceTest& test, TimeLimiter limiter) {
  for (const auto& length : {domain.fixed.V, domain.fixed.D, domain.fixed.epsilon}) {
    if (length && !is_rational(*length))
      throw InputError("the lengths of a proof must be rational");
  }
  return PathWalker(domain, test, limiter).run();
}

}  // namespace nearg::detail
