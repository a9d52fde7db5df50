// Paths are walked depth first. Linear reasoning prunes them as they grow, and only one that ends
// in a false test or an exception goes to the full solver, which must show that nothing takes it.

#include "nearg/properties/solver/every_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_paths = 500'000;
constexpr double seconds_for_a_path = 10;
constexpr double seconds_for_a_slice = 1;

/// Whether scaling every variable alike keeps the answers of some comparisons.
class Homogeneity {
 public:
  bool holds_of(const Path& path) {
    return std::ranges::all_of(path, [&](const Comparison& c) {
      return !std::isnan(common(degree_of(*c.left), degree_of(*c.right)));
    });
  }

 private:
  // 0 has every degree, and a mixed sum none.
  static constexpr double any = HUGE_VAL;
  static double common(double a, double b) { return a == any ? b : b == any || a == b ? a : NAN; }

  double degree_of(const Operation& term) {
    const auto known = degrees_.find(&term);
    return known != degrees_.end() ? known->second
                                   : degrees_.emplace(&term, work_out(term)).first->second;
  }

  double work_out(const Operation& term) {
    using enum Operation::Kind;
    if (term.kind == constant) return term.number == 0 ? any : 0;
    if (term.kind == variable) return term.name.starts_with('=') ? 0 : 1;
    const double a = degree_of(*term.operands[0]);
    // Any other degree would be rounded here.
    if (term.kind == root) return term.number == 2 || a == 0 ? a / 2 : NAN;
    const double b = degree_of(*term.operands[1]);
    if (term.kind == add || term.kind == subtract) return common(a, b);
    return term.kind == multiply ? a + b : b == any ? NAN : a - b;
  }

  std::map<const Operation*, double> degrees_;
};

template <class Number, class Make>
std::pair<BasicParameters<Number>, std::vector<BasicPoint<Number>>> inputs_of(
    const Domain& domain, const Make& variable) {
  const Parameters told = shown(domain.fixed);
  const auto length = [&](const char* name, bool is_fixed, const Real& value) {
    return is_fixed || domain.unlimited_sight ? Number(value) : variable(name);
  };
  std::vector<BasicPoint<Number>> points;
  points.reserve(domain.points);
  for (int i = 0; i < domain.points; ++i)
    points.emplace_back(variable(fmt::format("x{}", i)), variable(fmt::format("y{}", i)));
  return {{length("V", domain.fixed.V.has_value(), told.V),
           length("D", domain.fixed.D.has_value(), told.D),
           length("epsilon", domain.fixed.epsilon.has_value(), told.epsilon), told.norm},
          std::move(points)};
}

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
      if (domain.unlimited_sight) continue;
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

class PathWalker {
 public:
  PathWalker(const Domain& domain, const std::function<bool(const Instance&)>& test,
             TimeLimiter limiter)
      : domain_(domain), test_(test), theory_(limiter) {
    facts_.push(general_.hypothesis([](const std::string&) { return true; }));
    walk_.oracle = [this](const Comparison& question) { return answer(question); };
  }

  Inquiry run() {
    try {
      do {
        throw_if_interrupted();
        if (++inquiry_.paths > most_paths)
          return give_up(fmt::format("it has over {} paths", most_paths));
        const bool held = walk_once();
        if (flaw_) return give_up(*flaw_);
        if (!held && can_be_taken()) break;
        if (flaw_) return give_up(*flaw_);
      } while (turn_back());
    } catch (const Interrupted& interruption) {
      return give_up(fmt::format("{} after {} paths", interruption.what(), inquiry_.paths));
    }
    return inquiry_;
  }

 private:
  Inquiry give_up(std::string reason) {
    inquiry_.result = Proof::Result::unknown;
    inquiry_.reason = std::move(reason);
    return inquiry_;
  }

  void assume(const Comparison& comparison) {
    throw_if_interrupted();
    Formula fact = formula_of(comparison, general_.symbols);
    for (const Operation* part : parts_of(comparison)) {
      if (part->kind == Operation::Kind::multiply && part->operands[0] == part->operands[1])
        fact = fact && 0 <= general_.symbols(Traced(*part));
    }
    facts_.push(fact);
  }

  /// Yes, unless that is impossible.
  bool answer(Comparison question) {
    assume(question);
    question.holds = !facts_.are_refuted();
    if (question.holds) return true;
    facts_.pop();
    assume(question);
    return false;
  }

  /// Changes the last yes that can be a no. Returns whether there was one.
  bool turn_back() {
    for (Path& path = walk_.path; !path.empty(); path.pop_back()) {
      facts_.pop();
      if (!std::exchange(path.back().holds, false)) continue;
      assume(path.back());
      if (!facts_.are_refuted()) return true;
      facts_.pop();
    }
    return false;
  }

  bool walk_once() {
    walk_.taken = 0;
    TracedRun run(walk_);
    auto [given, points] =
        inputs_of<Real>(domain_, [&](const std::string& name) { return run.variable(name); });
    bool held = false;
    try {
      held = test_({std::move(given), std::move(points)});
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): no instance may lead here.
    }
    flaw_ = run.flaw();
    mind_stray_escapes();
    if (!flaw_ && walk_.taken < walk_.path.size())
      flaw_ = "it did not repeat itself, so it is no pure function";
    return held;
  }

  void mind_stray_escapes() {
    if (!flaw_ && RealTracer::stray_escapes() != strays_before_)
      flaw_ = "a number escapes the tracer, to another thread or a later call";
  }

  bool fails_on(const Instance& instance) {
    try {
      return !test_(instance);
    } catch (const std::exception&) {
      mind_stray_escapes();
      if (!flaw_) throw;
      return false;
    }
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
  bool has_impossible_slice() {
    std::set<std::string> own{"V", "D", "epsilon"};
    for (const std::string& name : variables_of(walk_.path.back()))
      own.insert({'x' + name.substr(1), 'y' + name.substr(1)});
    Path slice;
    std::ranges::copy_if(walk_.path, std::back_inserter(slice), [&](const Comparison& c) {
      return std::ranges::includes(own, variables_of(c));
    });
    if (slice.size() == walk_.path.size()) return false;
    const auto [known, is_new] = slices_.try_emplace(slice, false);
    if (!is_new) return known->second;
    SymbolicDomain& terms = terms_for(slice);
    const Formula formula = terms.hypothesis([&](const std::string& name) {
      return own.contains(name);
    }) && all_of(slice, terms);
    return known->second =
               theory_.solve(formula, seconds_for_a_slice).kind == Answer::Kind::unsatisfiable;
  }

  /// Returns whether an instance on this path is confirmed. Any doubt makes the result unknown.
  bool can_be_taken() {
    if (!walk_.path.empty() && has_impossible_slice()) return false;
    SymbolicDomain& terms = terms_for(walk_.path);
    const Formula formula =
        terms.hypothesis([](const std::string&) { return true; }) && all_of(walk_.path, terms);
    const Answer found = theory_.solve(formula, seconds_for_a_path, terms.wanted);
    if (found.kind == Answer::Kind::unsatisfiable) return false;
    if (found.kind == Answer::Kind::unknown) {
      give_up("the solver could not decide one of its paths");
      return false;
    }
    for (const Formula& wish : {terms.apart && terms.typical, terms.apart}) {
      if (confirms(theory_.solve(formula && wish, seconds_for_a_slice, terms.wanted))) return true;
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
      is_valid = is_valid && (domain_.unlimited_sight || within(given.norm, p, given.V));
    }
    if (!is_valid || !fails_on(instance)) return false;
    inquiry_ = {Proof::Result::refuted, "", inquiry_.paths, std::move(instance)};
    return true;
  }

  const Domain& domain_;
  const std::function<bool(const Instance&)>& test_;
  OperationScope operations_;
  Theory theory_;
  SymbolicDomain general_{domain_, false};
  SymbolicDomain scaled_{domain_, true};
  LinearFacts facts_;  ///< The domain, and then one for each comparison of the path.
  Walk walk_;
  Homogeneity homogeneity_;
  std::map<Path, bool> slices_;
  std::optional<std::string> flaw_;
  std::uint64_t strays_before_ = RealTracer::stray_escapes();
  Inquiry inquiry_;
};

}  // namespace

Inquiry prove_on_every_path(const Domain& domain, const std::function<bool(const Instance&)>& test,
                            TimeLimiter limiter) {
  for (const auto& length : {domain.fixed.V, domain.fixed.D, domain.fixed.epsilon}) {
    if (length && !is_rational(*length))
      throw InputError("the lengths of a proof must be rational");
  }
  return PathWalker(domain, test, limiter).run();
}

}  // namespace nearg::detail
