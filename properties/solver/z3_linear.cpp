// A request is 'L', the most models, and the query. An answer is whether they are all and whether
// they are relaxed, and then a line of values for each.

#include "nearg/properties/solver/z3_linear.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace nearg::detail {
namespace {

/// Gives each product of unknowns, and each quotient by one, a variable of its own.
class Lineariser {
 public:
  explicit Lineariser(z3::context& context) : from_(context), to_(context), signs_(context) {}

  z3::expr operator()(const z3::expr& term) {
    z3::params as_monomials(term.ctx());
    as_monomials.set("som", true);
    z3::expr expanded = term.simplify(as_monomials);
    for (std::vector waiting{expanded}; !waiting.empty();) {
      const z3::expr part = waiting.back();
      waiting.pop_back();
      if (!seen_.emplace(part.id(), part).second || replace(part)) continue;
      for (unsigned i = 0; i < part.num_args(); ++i) waiting.push_back(part.arg(i));
    }
    return has_replaced() ? expanded.substitute(from_, to_) : expanded;
  }

  bool has_replaced() const { return !from_.empty(); }
  /// That no square is negative.
  z3::expr signs() const { return z3::mk_and(signs_); }

 private:
  bool replace(const z3::expr& part) {
    const Z3_decl_kind kind = part.decl().decl_kind();
    z3::expr coefficient = part.ctx().real_val(1);
    std::multiset<unsigned> factors;
    if (kind == Z3_OP_MUL) {
      for (unsigned i = 0; i < part.num_args(); ++i) {
        if (part.arg(i).is_numeral()) {
          coefficient = coefficient * part.arg(i);
        } else {
          factors.insert(part.arg(i).id());
        }
      }
      if (factors.size() < 2) return false;
    } else if (kind == Z3_OP_POWER || (kind == Z3_OP_DIV && !part.arg(1).is_numeral())) {
      factors = {part.id()};
    } else {
      return false;
    }
    const std::size_t number = products_.emplace(factors, products_.size()).first->second;
    const z3::expr product = part.ctx().real_const(fmt::format("product{}", number).c_str());
    if (std::ranges::all_of(factors, [&](unsigned id) { return factors.count(id) % 2 == 0; }))
      signs_.push_back(product >= 0);
    from_.push_back(part);
    to_.push_back(coefficient.simplify() * product);
    return true;
  }

  std::map<unsigned, z3::expr> seen_;  ///< It keeps the identities alive.
  std::map<std::multiset<unsigned>, std::size_t> products_;
  z3::expr_vector from_, to_, signs_;
};

}  // namespace

bool is_for_linear_models(const std::string& request) { return request.starts_with('L'); }

std::string find_linear_models(z3::context& context, const std::string& request) {
  std::size_t digits = 0;
  int left = std::stoi(request.substr(1, 12), &digits);
  const z3::expr_vector query = context.parse_string(&request[1 + digits]);
  Lineariser linear(context);
  z3::expr_vector facts(context);
  facts.push_back(linear(query.back()));
  std::vector<z3::expr> wanted = wanted_in(query);
  for (z3::expr& term : wanted) term = linear(term);
  facts.push_back(linear.signs());

  std::string lines;
  const auto answer = [&](bool are_all) {
    return fmt::format("{:d} {:d}\n{}", are_all, linear.has_replaced(), lines);
  };
  for (z3::solver& solver : linear_solvers(context)) {
    solver.add(facts);
    for (z3::check_result result = solver.check(); result != z3::unsat; result = solver.check()) {
      if (result == z3::unknown) return answer(false);
      const z3::model model = solver.get_model();
      z3::expr_vector differences(context);
      for (const z3::expr& term : wanted) {
        const z3::expr value = model.eval(term, true);
        lines += Z3_get_numeral_string(context, value) + std::string(" ");
        differences.push_back(term != value);
      }
      lines += '\n';
      if (--left == 0) return answer(false);
      facts.push_back(z3::mk_or(differences).simplify());
      solver.add(facts.back());
    }
  }
  return answer(true);
}

LinearModels linear_models(const std::string& query, double seconds, int most,
                           const TimedWork& attempts) {
  std::istringstream lines(attempts(fmt::format("L{} {}", most, query), seconds).value_or("0 0"));
  LinearModels models;
  lines >> models.are_all >> models.are_relaxed;
  lines.ignore();
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::vector<Real>& values = models.values.emplace_back();
    for (std::string word; words >> word;) values.push_back(Real::parse(word));
  }
  return models;
}

}  // namespace nearg::detail
