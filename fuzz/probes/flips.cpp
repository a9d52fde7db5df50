#include "nearg/fuzz/probes/flips.hpp"

#include <fmt/core.h>

#include <sstream>

#include "nearg/properties/solver/path_text.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t largest_comparison = 120;  // Operations.
constexpr std::size_t nearest_conditions = 3;
constexpr int linear_conditions_kept = 32, quadratic_conditions_kept = 3;
constexpr char pauses_mark = '*';
// The solver counts its steps, so this only guards against one that does not end.
constexpr double solver_seconds = 10;

/// The latest comparisons before the last one that bear on these variables, latest first.
Path conditions_on(const Flip& flip, const std::set<std::string>& free, std::size_t most) {
  const auto is_free = [&](const std::string& name) { return free.contains(name); };
  Path conditions;
  for (std::size_t i = flip.path.size() - 1; i-- > 0 && conditions.size() < most;) {
    const Comparison& earlier = flip.path[i];
    if (is_tractable(earlier) && std::ranges::any_of(variables_of(earlier), is_free))
      conditions.push_back(earlier);
  }
  return conditions;
}

/// The robot's new offset, with only these variables free and these earlier comparisons kept.
std::optional<Point> solve_flip(const Theory& theory, const Flip& flip,
                                const std::set<std::string>& free,
                                std::span<const Comparison> kept) {
  const auto variable = [&](const std::string& name) {
    const Point& p = flip.offsets.at(std::stoul(name.substr(1)));
    if (flip.on_axis && !free.contains(name) && name.substr(1) == flip.variable.substr(1))
      return Symbol(0);
    return free.contains(name) ? Symbol::variable(name) : Symbol(name[0] == 'x' ? p.x() : p.y());
  };
  Evaluator<Symbol> symbols = symbols_for(variable);
  const Symbol x = variable(fmt::format("x{}", flip.entry()));
  const Symbol y = variable(fmt::format("y{}", flip.entry()));
  Formula formula = !formula_of(flip.path.back(), symbols) && !(x == 0 && y == 0);
  if (flip.sight) formula = formula && Norm{Norm::infinity}.within(x, y, Symbol(*flip.sight));
  for (const Comparison& earlier : kept) formula = formula && formula_of(earlier, symbols);
  const Answer answer = theory.sample(formula, {x, y});
  if (answer.kind != Answer::Kind::satisfiable) return std::nullopt;
  return Point(answer.exact[0], answer.exact[1]);
}

/// One free coordinate keeps the variety of the starts.
std::optional<Point> solve_flip(const Theory& theory, const Flip& flip) {
  const std::set one{flip.variable};
  const Path many = conditions_on(flip, one, 8 * nearest_conditions);
  auto offset = solve_flip(theory, flip, one, many);
  if (!offset && many.size() > nearest_conditions)
    offset = solve_flip(theory, flip, one, std::span(many).first(nearest_conditions));
  if (offset) return offset;
  const std::string robot = flip.variable.substr(1);
  const std::set both{'x' + robot, 'y' + robot};
  return solve_flip(theory, flip, both, conditions_on(flip, both, nearest_conditions));
}

std::string text_of(const Flip& flip) {
  std::string text = fmt::format("{} {:d} {} {}", flip.variable, flip.on_axis,
                                 flip.sight ? exact_text(*flip.sight) : "inf", flip.offsets.size());
  for (const Point& p : flip.offsets)
    text += fmt::format(" {} {}", exact_text(p.x()), exact_text(p.y()));
  return text + '\n' + text_of(flip.path);
}

std::optional<Flip> read_flip(std::istream& words) {
  Flip flip;
  std::string sight;
  std::size_t neighbours = 0;
  if (!(words >> flip.variable >> flip.on_axis >> sight >> neighbours)) return std::nullopt;
  if (sight != "inf") flip.sight = Real::parse(sight);
  for (std::string x, y; flip.offsets.size() < neighbours && words >> x >> y;)
    flip.offsets.emplace_back(Real::parse(x), Real::parse(y));
  flip.path = read_path(words);
  return flip;
}

constexpr int no_polynomial = 1000;

/// As a polynomial with rational coefficients.
int degree_of(const Comparison& comparison) {
  using enum Operation::Kind;
  std::map<const Operation*, int> degrees{{nullptr, 0}};
  const auto note = [&](const Operation* part) {
    const int a = degrees[part->operands[0]];
    const int b = degrees[part->operands[1]];
    int degree = part->kind == multiply ? a + b : std::max(a, b);
    if (part->kind == variable) {
      const std::optional<Real> value = constant_in(*part);
      degree = !value ? 1 : is_rational(*value) ? 0 : no_polynomial;
    }
    if (part->kind == root || part->kind == if_less || (part->kind == divide && b > 0))
      degree = no_polynomial;
    degrees[part] = std::min(degree, no_polynomial);
  };
  for (const Operation* side : {comparison.left, comparison.right})
    visit_parts(side, [&](const Operation* part) { return degrees.contains(part); }, note);
  return std::max(degrees[comparison.left], degrees[comparison.right]);
}

/// A line for each share, or nothing. First only those of the last comparison are free.
std::string answer_pauses(const Theory& theory, std::istream& words) try {
  std::size_t count = 0;
  words >> count;
  std::vector<Real> old;
  for (std::string word; old.size() < count && words >> word;) old.push_back(Real::parse(word));
  const Path path = read_path(words);
  const std::set<std::string> own = variables_of(path.back());
  for (const bool all_are_free : {false, true}) {
    std::vector<Symbol> shares;
    Formula formula;
    for (const Real& share : old) {
      const std::string name = fmt::format("t{}", shares.size());
      const bool is_free = all_are_free || own.contains(name);
      shares.push_back(is_free ? Symbol::variable(name) : Symbol(share));
      formula = formula && Symbol(0) < shares.back() && shares.back() <= 1;
    }
    Evaluator<Symbol> symbols =
        symbols_for([&](const std::string& name) { return shares.at(std::stoul(name.substr(1))); });
    formula = formula && !formula_of(path.back(), symbols);
    for (const Comparison& earlier : std::span(path).first(path.size() - 1))
      formula = formula && formula_of(earlier, symbols);
    const Answer answer = theory.sample(formula, shares);
    std::string lines;
    for (const Real& share : answer.exact) lines += exact_text(share) + '\n';
    if (answer.kind == Answer::Kind::satisfiable) return lines;
    if (own.size() == old.size()) break;
  }
  return "";
} catch (const BudgetExceeded&) {
  return "";
}

/// Two lines for each flip: x and y, or nothing.
std::string answer_flips(const std::string& request) try {
  const OperationScope operations;
  const Theory theory(nullptr);
  std::istringstream words(request);
  if (request.starts_with(pauses_mark)) return answer_pauses(theory, words.ignore());
  std::string lines;
  while (const std::optional<Flip> flip = read_flip(words)) {
    std::string found = "\n\n";
    try {
      if (const std::optional<Point> p = solve_flip(theory, *flip))
        found = fmt::format("{}\n{}\n", exact_text(p->x()), exact_text(p->y()));
    } catch (const InputError&) {      // NOLINT(bugprone-empty-catch): its numbers are too long.
    } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch)
    }
    lines += found;
  }
  return lines;
} catch (const InputError&) {
  return "";  // A number of the request is too long to read.
}

}  // namespace

bool is_tractable(const Comparison& comparison) {
  const std::set<const Operation*> parts = parts_of(comparison);
  const auto is_root = [](const Operation* part) { return part->kind == Operation::Kind::root; };
  return parts.size() <= largest_comparison && std::ranges::count_if(parts, is_root) <= 2;
}

bool is_at_most_quadratic(const Comparison& comparison) {
  return is_tractable(comparison) && degree_of(comparison) <= 2;
}

FlipSolver::FlipSolver() : service_(answer_flips) {}

std::vector<std::optional<Point>> FlipSolver::solve(std::span<const Flip> flips) {
  if (flips.empty()) return {};
  std::string request;
  for (const Flip& flip : flips) request += text_of(flip);
  std::istringstream lines(service_.insist(request, solver_seconds).value_or(""));
  std::vector<std::optional<Point>> offsets(flips.size());
  for (std::optional<Point>& offset : offsets) {
    if (std::string x, y; std::getline(lines, x) && std::getline(lines, y) && !x.empty())
      offset = Point(Real::parse(x), Real::parse(y));
  }
  return offsets;
}

std::optional<std::vector<Real>> FlipSolver::solve(const Path& path, const std::vector<Real>& old) {
  // Z3 does not count its work on algebraic numbers, so it is given few conditions that curve.
  if (!is_at_most_quadratic(path.back())) return std::nullopt;
  Path kept{path.back()};
  std::array room{0, linear_conditions_kept, quadratic_conditions_kept};
  for (const bool ties : {true, false}) {
    for (const Comparison& earlier : Path(path.rbegin() + 1, path.rend())) {
      if (ties == (earlier.is_equality && earlier.holds) && is_at_most_quadratic(earlier) &&
          room.at(degree_of(earlier))-- > 0)
        kept.insert(kept.begin(), earlier);
    }
  }
  std::string request = fmt::format("{}{}", pauses_mark, old.size());
  for (const Real& share : old)
    request += ' ' + (is_rational(share) ? share : floor_to(share, -32)).to_string();
  std::istringstream lines(
      service_.insist(request + '\n' + text_of(kept), solver_seconds).value_or(""));
  std::vector<Real> shares;
  for (std::string line; std::getline(lines, line);) shares.push_back(settle(Real::parse(line)));
  const auto is_a_share = [](const Real& t) { return 0 < t && t <= 1; };
  if (shares.size() != old.size() || !std::ranges::all_of(shares, is_a_share)) return std::nullopt;
  return shares;
}

}  // namespace nearg::detail
