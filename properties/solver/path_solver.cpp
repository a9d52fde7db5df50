#include "nearg/properties/solver/path_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/solver/homogeneity.hpp"
#include "nearg/properties/solver/path_text.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

using Wish = PathSolver::Wish;

constexpr double seconds_for_a_path = 10;
constexpr double seconds_for_a_slice = 1;
constexpr double seconds_for_quick_reasoning = 2;

/// The first letter of a request. A wish and a path follow.
enum class Question : char { quickly = 'q', fully = 'f', no_more = 'n' };

/// The domain in the solver's terms. With `unit_sight`, V is 1.
struct SymbolicDomain {
  SymbolicDomain(const Domain& domain, bool unit_sight)
      : variable([unit_sight](const std::string& name) {
          return unit_sight && name == "V" ? Symbol(1) : Symbol::variable(name);
        }) {
    const auto [given, points] = inputs_of<Symbol>(domain, variable);
    wanted = {given.V, given.D, given.epsilon};
    for (const SymbolicPoint& p : points) {
      wanted.insert(wanted.end(), {p.x(), p.y()});
      apart = apart && !(p == SymbolicPoint());
      for (const SymbolicPoint& q : std::span(points.data(), &p)) apart = apart && !(p == q);
      const auto in_square = [&, &V = given.V](const Symbol& a) { return -V <= a && a <= V; };
      in_sight.push_back(in_square(p.x()) && in_square(p.y()) &&
                         given.norm.within(p.x(), p.y(), given.V));
    }
    if (domain.unlimited_sight) return;
    valid = 0 < given.D && given.D < given.V && 0 < given.epsilon;
    if (!domain.fixed.D) typical = 4 * given.D == 3 * given.V;
    if (!domain.fixed.epsilon) typical = typical && 8 * given.epsilon == given.V;
  }

  Formula hypothesis(const std::function<bool(const std::string&)>& matters) const {
    Formula all = valid;
    for (std::size_t i = 0; i < in_sight.size(); ++i) {
      if (matters(fmt::format("x{}", i))) all = all && in_sight[i];
    }
    return all;
  }

  std::function<Symbol(const std::string&)> variable;
  Evaluator<Symbol> symbols = symbols_for(variable);
  std::vector<Symbol> wanted;
  Formula valid;
  std::vector<Formula> in_sight;
  Formula apart;  ///< These two make a counterexample easier to read.
  Formula typical;
};

/// The solver's side. What it remembers only saves it work.
class PathTheory {
 public:
  PathTheory(const Domain& domain, TimeLimiter limiter) : domain_(domain), theory_(limiter) {
    facts_.push(general_.hypothesis([](const std::string&) { return true; }));
  }

  /// A line with the kind of the answer, and then one for each value.
  std::string answer(const std::string& request) {
    std::istringstream words(request);
    char question = 0;
    int wish = 0;
    words >> question >> wish;
    const Path path = read_path(words);
    Answer found{Answer::Kind::unknown};
    if (static_cast<Question>(question) == Question::no_more) {
      theory_.end_attempts();
    } else if (static_cast<Question>(question) == Question::fully) {
      found = solve(path, static_cast<Wish>(wish));
    } else if (is_refuted(path)) {
      found.kind = Answer::Kind::unsatisfiable;
    }
    std::string lines = fmt::format("{}\n", static_cast<int>(found.kind));
    for (const Real& value : found.exact) lines += exact_text(value) + '\n';
    return lines;
  }

 private:
  bool is_refuted(const Path& path) {
    const auto [stale, fresh] = std::ranges::mismatch(assumed_, path);
    for (auto left = assumed_.end() - stale; left > 0; --left) facts_.pop();
    for (const Comparison& comparison : std::span(fresh, path.end())) {
      Formula fact = formula_of(comparison, general_.symbols);
      for (const Operation* part : parts_of(comparison)) {
        if (part->kind == Operation::Kind::multiply && part->operands[0] == part->operands[1])
          fact = fact && 0 <= general_.symbols(Traced(*part));
      }
      facts_.push(fact);
    }
    assumed_ = path;
    return facts_.are_refuted();
  }

  Answer solve(const Path& path, Wish wish) {
    if (wish == Wish::none && !path.empty() && has_impossible_slice(path))
      return {Answer::Kind::unsatisfiable};
    SymbolicDomain& terms = terms_for(path);
    const Formula formula =
        terms.hypothesis([](const std::string&) { return true; }) && all_of(path, terms);
    if (wish == Wish::none) return theory_.solve(formula, seconds_for_a_path, terms.wanted);
    const Formula wished = wish == Wish::points_apart ? terms.apart : terms.apart && terms.typical;
    return theory_.solve(formula && wished, seconds_for_a_slice, terms.wanted);
  }

  SymbolicDomain& terms_for(const Path& path) {
    const Lengths& fixed = domain_.fixed;
    const bool may_scale = !domain_.unlimited_sight && !fixed.V && !fixed.D && !fixed.epsilon;
    return may_scale && homogeneity_.holds_of(path) ? scaled_ : general_;
  }

  static Formula all_of(const Path& path, SymbolicDomain& terms) {
    Formula all;
    for (const Comparison& comparison : path) all = all && formula_of(comparison, terms.symbols);
    return all;
  }

  /// Whether what the path says of the robots in its last comparison is impossible by itself. Many
  /// paths share that part.
  bool has_impossible_slice(const Path& path) {
    std::set<std::string> own{"V", "D", "epsilon"};
    for (const std::string& name : variables_of(path.back()))
      own.insert({'x' + name.substr(1), 'y' + name.substr(1)});
    Path slice;
    std::ranges::copy_if(path, std::back_inserter(slice), [&](const Comparison& c) {
      return std::ranges::includes(own, variables_of(c));
    });
    if (slice.size() == path.size()) return false;
    const auto [known, is_new] = slices_.try_emplace(slice, false);
    if (!is_new) return known->second;
    SymbolicDomain& terms = terms_for(slice);
    const Formula formula = terms.hypothesis([&](const std::string& name) {
      return own.contains(name);
    }) && all_of(slice, terms);
    return known->second =
               theory_.solve(formula, seconds_for_a_slice).kind == Answer::Kind::unsatisfiable;
  }

  const Domain& domain_;
  OperationScope operations_;
  Theory theory_;
  SymbolicDomain general_{domain_, false};
  SymbolicDomain scaled_{domain_, true};
  LinearFacts facts_;  ///< The domain, and then one for each comparison that is assumed.
  Path assumed_;
  Homogeneity homogeneity_;
  std::map<Path, bool> slices_;
};

/// Empty if the solver gave no answer.
std::optional<Answer> put(const TimedWork& ask, Question question, const Path& path, double seconds,
                          Wish wish = Wish::none) {
  const std::optional<std::string> text = ask(
      fmt::format("{} {} {}", static_cast<char>(question), static_cast<int>(wish), text_of(path)),
      seconds);
  if (!text) return std::nullopt;
  std::istringstream lines(*text);
  std::string line;
  std::getline(lines, line);
  Answer answer{static_cast<Answer::Kind>(std::stoi(line))};
  while (std::getline(lines, line)) answer.exact.push_back(Real::parse(line));
  return answer;
}

}  // namespace

PathSolver::PathSolver(const Domain& domain, TimeLimiter limiter)
    : ask_(limiter([domain, limiter,
                    theory = std::shared_ptr<PathTheory>()](const std::string& request) mutable {
        if (!theory) theory = std::make_shared<PathTheory>(domain, limiter);
        return theory->answer(request);
      })) {}

// The solver's process has one of its own, which it must wait for.
PathSolver::~PathSolver() {
  try {
    if (has_solved_) put(ask_, Question::no_more, {}, seconds_for_quick_reasoning);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): both are killed all the same.
  }
}

bool PathSolver::is_plainly_impossible(const Path& path) {
  const auto is_easy = [&](const Comparison& c) { return !too_hard_.contains({c.left, c.right}); };
  if (!is_easy(path.back())) return false;
  Path easy;
  std::ranges::copy_if(path, std::back_inserter(easy), is_easy);
  const auto answer = put(ask_, Question::quickly, easy, seconds_for_quick_reasoning);
  if (!answer) too_hard_.emplace(path.back().left, path.back().right);
  return answer && answer->kind == Answer::Kind::unsatisfiable;
}

Answer PathSolver::solve(const Path& path, Wish wish) {
  has_solved_ = true;
  return put(ask_, Question::fully, path, seconds_for_a_path, wish)
      .value_or(Answer{Answer::Kind::unknown});
}

}  // namespace nearg::detail
