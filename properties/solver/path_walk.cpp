#include "nearg/properties/solver/path_walk.hpp"

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_paths = 500'000;
constexpr const char* impure = "it did not repeat itself, so it is no pure function";

}  // namespace

PathWalk::PathWalk(PathSolver& solver, TracedCode code) : solver_(solver), code_(std::move(code)) {
  walk_.oracle = [this](const Comparison& question) {
    Path longer = walk_.path;
    longer.push_back(question);
    return !solver_.is_plainly_impossible(longer);
  };
}

// Twice, to catch a function that remembers or is random.
PathWalk::Results PathWalk::walk() {
  throw_if_interrupted();
  if (++paths_ > most_paths) throw Untraceable(fmt::format("it has over {} paths", most_paths));
  Results results = walk_once();
  const std::size_t comparisons = walk_.taken;
  if (walk_once() != results || walk_.taken != comparisons) throw Untraceable(impure);
  return results;
}

bool PathWalk::turn_back() {
  for (Path& path = walk_.path; !path.empty(); path.pop_back()) {
    if (std::exchange(path.back().holds, false) && !solver_.is_plainly_impossible(path))
      return true;
  }
  return false;
}

void PathWalk::mind_stray_escapes() const {
  if (RealTracer::stray_escapes() != strays_before_)
    throw Untraceable("a number escapes the tracer, to another thread or a later call");
}

PathWalk::Results PathWalk::walk_once() {
  walk_.taken = 0;
  TracedRun run(walk_);
  Results results;
  try {
    std::vector<const Operation*> terms;
    for (const Real& result : code_(run)) terms.push_back(run.term_of(result).operation());
    results = std::move(terms);
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): no input may lead here.
  }
  if (const auto& flaw = run.flaw()) throw Untraceable(*flaw);
  mind_stray_escapes();
  if (walk_.taken < walk_.path.size()) throw Untraceable(impure);
  return results;
}

}  // namespace nearg::detail
