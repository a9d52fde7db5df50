// Paths are walked depth first. Linear reasoning prunes them as they grow, and only one that ends
// in a false test or an exception goes to the full solver, which must show that nothing takes it.
// Each is walked twice, to catch a function that remembers or is random.

#include "nearg/properties/solver/every_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/solver/path_solver.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_paths = 500'000;
constexpr const char* impure = "it did not repeat itself, so it is no pure function";

class PathWalker {
 public:
  PathWalker(const Domain& domain, const InstanceTest& test, TimeLimiter limiter)
      : domain_(domain), test_(test), solver_(domain, limiter) {
    walk_.oracle = [this](const Comparison& question) { return answer(question); };
  }

  Inquiry run() {
    try {
      do {
        throw_if_interrupted();
        if (++inquiry_.paths > most_paths)
          return give_up(fmt::format("it has over {} paths", most_paths));
        const Ending ending = walk_once();
        if (!flaw_ && walk_once() != ending) flaw_ = flaw_.value_or(impure);
        if (flaw_) return give_up(*flaw_);
        if (!ending.held && can_be_taken()) break;
        if (flaw_) return give_up(*flaw_);
      } while (turn_back());
    } catch (const Interrupted& interruption) {
      return give_up(fmt::format("{} after {} paths", interruption.what(), inquiry_.paths));
    }
    return inquiry_;
  }

 private:
  struct Ending {
    bool held = false;
    std::size_t comparisons = 0;
    std::vector<const Operation*> results{};
    bool operator==(const Ending&) const = default;
  };

  Inquiry give_up(std::string reason) {
    inquiry_.result = Proof::Result::unknown;
    inquiry_.reason = std::move(reason);
    return inquiry_;
  }

  /// Yes, unless that is impossible.
  bool answer(const Comparison& question) {
    Path longer = walk_.path;
    longer.push_back(question);
    return !solver_.is_plainly_impossible(longer);
  }

  /// Changes the last yes that can be a no. Returns whether there was one.
  bool turn_back() {
    for (Path& path = walk_.path; !path.empty(); path.pop_back()) {
      if (std::exchange(path.back().holds, false) && !solver_.is_plainly_impossible(path))
        return true;
    }
    return false;
  }

  Ending walk_once() {
    walk_.taken = 0;
    TracedRun run(walk_);
    auto [given, points] =
        inputs_of<Real>(domain_, [&](const std::string& name) { return run.variable(name); });
    Ending ending;
    try {
      const Trial trial = test_({std::move(given), std::move(points)});
      for (const Real& result : trial.results)
        ending.results.push_back(run.term_of(result).operation());
      ending.held = trial.held;
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): no instance may lead here.
    }
    flaw_ = run.flaw();
    mind_stray_escapes();
    if (!flaw_ && walk_.taken < walk_.path.size()) flaw_ = impure;
    ending.comparisons = walk_.taken;
    return ending;
  }

  void mind_stray_escapes() {
    if (!flaw_ && RealTracer::stray_escapes() != strays_before_)
      flaw_ = "a number escapes the tracer, to another thread or a later call";
  }

  bool fails_on(const Instance& instance) {
    try {
      return !test_(instance).held;
    } catch (const std::exception&) {
      mind_stray_escapes();
      if (!flaw_) throw;
      return false;
    }
  }

  /// Returns whether an instance on this path is confirmed. Any doubt makes the result unknown.
  bool can_be_taken() {
    using Wish = PathSolver::Wish;
    const Answer found = solver_.solve(walk_.path);
    if (found.kind == Answer::Kind::unsatisfiable) return false;
    if (found.kind == Answer::Kind::unknown) {
      give_up("the solver could not decide one of its paths");
      return false;
    }
    for (const Wish wish : {Wish::points_apart_and_round_lengths, Wish::points_apart}) {
      if (confirms(solver_.solve(walk_.path, wish))) return true;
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
    inquiry_ = {Proof::Result::refuted, "", inquiry_.paths, std::move(instance)};
    return true;
  }

  const Domain& domain_;
  const InstanceTest& test_;
  OperationScope operations_;
  PathSolver solver_;
  Walk walk_;
  std::optional<std::string> flaw_;
  std::uint64_t strays_before_ = RealTracer::stray_escapes();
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
