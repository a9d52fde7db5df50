#include "nearg/properties/solver/tabulated.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace nearg::detail {
namespace {

constexpr std::size_t most_tabulated_paths = 50'000;

struct PathEnd {
  Path path;
  std::vector<Traced> results;
};

/// The paths agree up to this depth, and come in the order in which they were walked.
std::vector<Traced> joined(std::span<const PathEnd> ends, std::size_t depth) {
  if (ends.size() == 1) return ends.front().results;
  while (ends.front().path[depth] == ends.back().path[depth]) ++depth;
  const std::size_t yeses =
      std::ranges::count_if(ends, [&](const PathEnd& end) { return end.path[depth].holds; });
  std::vector<Traced> results = joined(ends.first(yeses), depth + 1);
  const std::vector<Traced> otherwise = joined(ends.subspan(yeses), depth + 1);
  for (std::size_t i = 0; i < results.size(); ++i)
    results[i] = either(ends.front().path[depth], results[i], otherwise[i]);
  return results;
}

std::set<std::string> variables_in(const std::vector<Traced>& terms) {
  std::set<std::string> names;
  std::set<const Operation*> seen{nullptr};
  std::vector<const Operation*> waiting(terms.size());
  std::ranges::transform(terms, waiting.begin(), &Traced::operation);
  while (!waiting.empty()) {
    const Operation* part = waiting.back();
    waiting.pop_back();
    if (!seen.insert(part).second) continue;
    if (part->kind == Operation::Kind::variable) names.insert(part->name);
    waiting.insert(waiting.end(), part->operands.begin(), part->operands.end());
  }
  return names;
}

}  // namespace

Tabulated tabulate(PathSolver& solver, const TracedCode& code, const std::vector<int>& fallback) {
  PathWalk walk(solver, [&](TracedRun& run) {
    run.join_extremes();
    return code(run);
  });
  std::vector<PathEnd> ends;
  bool may_throw = false;
  do {
    if (ends.size() == most_tabulated_paths)
      throw Untraceable(fmt::format("it has over {} paths", most_tabulated_paths));
    std::vector<Traced> results(fallback.begin(), fallback.end());
    if (const PathWalk::Results terms = walk.walk()) {
      for (std::size_t i = 0; i < results.size(); ++i) results[i] = Traced(*terms->at(i));
    } else {
      may_throw = true;
    }
    ends.push_back({walk.path(), std::move(results)});
  } while (walk.turn_back());
  const std::vector<Traced> results = joined(ends, 0);
  return {results, variables_in(results), ends.size(), may_throw};
}

int any_below(const TracedRun& run, const std::string& name, int count) {
  const Real whole = run.variable(name);
  int value = 0;
  while (value + 1 < count && value < whole) ++value;
  return value;
}

Substitution::Substitution(std::map<std::string, Symbol> variables)
    : symbols_(symbols_for(
          [all = std::move(variables)](const std::string& name) { return all.at(name); })) {}

Formula Substitution::equals(const Traced& term, const Symbol& value) {
  Known known;
  return equals(*term.operation(), value, known);
}

// Branches become the formula's own, which spares the solver a variable for each.
Formula Substitution::equals(const Operation& term, const Symbol& value, Known& known) {
  if (const auto found = known.find(&term); found != known.end()) return found->second;
  const auto [left, right, then, otherwise] = term.operands;
  Formula result = term.kind != Operation::Kind::if_less
                       ? symbols_(Traced(term)) == value
                       : choose(symbols_(Traced(*left)) < symbols_(Traced(*right)),
                                equals(*then, value, known), equals(*otherwise, value, known));
  known.emplace(&term, result);
  return result;
}

Symbol Substitution::value_of(const Traced& term, Formula& definitions) {
  if (term.operation()->kind != Operation::Kind::if_less) return symbols_(term);
  Symbol value = Symbol::fresh();
  definitions = definitions && equals(term, value);
  return value;
}

}  // namespace nearg::detail
