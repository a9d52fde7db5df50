#include "nearg/properties/solver/tracing.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace nearg::detail {

struct OperationScope::Store {
  struct Precedes {
    bool operator()(const Operation& a, const Operation& b) const {
      return std::tie(a.kind, a.operands, a.number, a.name) <
             std::tie(b.kind, b.operands, b.number, b.name);
    }
  };
  std::set<Operation, Precedes> all;
};

namespace {

using OperationKind = Operation::Kind;

thread_local OperationScope::Store* scoped = nullptr;

Traced applied(OperationKind kind, const Traced& a, const Traced& b) {
  return Traced(shared({kind, {a.operation(), b.operation()}}));
}

thread_local Walk* walk = nullptr;

[[noreturn]] void reject_impure_code() {
  throw std::logic_error("traced code did not repeat itself, so it is no pure function");
}

const Operation* branch(const Comparison& test, const Operation* then, const Operation* otherwise) {
  if (then == otherwise) return then;
  return &shared({OperationKind::if_less, {test.left, test.right, then, otherwise}});
}

std::vector<Traced> explore(const std::function<std::vector<Traced>()>& code, Path prefix) {
  const std::size_t fixed = prefix.size();
  Walk here{std::move(prefix)};
  Walk* const outer = std::exchange(walk, &here);
  std::vector<Traced> results;
  try {
    results = code();
  } catch (...) {
    walk = outer;
    throw;
  }
  walk = outer;
  if (here.taken < fixed) reject_impure_code();
  for (Path& path = here.path; path.size() > fixed; path.pop_back()) {
    path.back().holds = false;
    const std::vector<Traced> otherwise = explore(code, path);
    for (std::size_t i = 0; i < results.size(); ++i)
      results[i] =
          Traced(*branch(path.back(), results[i].operation(), otherwise.at(i).operation()));
  }
  return results;
}

/// Drops the branches that an earlier comparison of the same two terms rules out.
const Operation* pruned(const Operation* term, Path& known) {
  if (term->kind != OperationKind::if_less) return term;
  const auto [a, b, then, otherwise] = term->operands;
  const auto is_known = [&](const Comparison& fact) {
    return std::find(known.begin(), known.end(), fact) != known.end();
  };
  if (is_known({a, b, true})) return pruned(then, known);
  if (is_known({a, b, false}) || is_known({b, a, true})) return pruned(otherwise, known);
  known.push_back({a, b, true});
  const Operation* first = pruned(then, known);
  known.back().holds = false;
  const Operation* second = pruned(otherwise, known);
  known.pop_back();
  return branch({a, b, true}, first, second);
}

}  // namespace

const Operation& shared(Operation operation) {
  thread_local OperationScope::Store lasting;
  return *(scoped != nullptr ? *scoped : lasting).all.insert(std::move(operation)).first;
}

Traced::Traced(double value) : operation_(&shared({OperationKind::constant, {}, value})) {}
Traced Traced::variable(const std::string& name) {
  return Traced(shared({OperationKind::variable, {}, 0, name}));
}

Traced operator-(const Traced& a) {
  return Traced(shared({OperationKind::negate, {a.operation()}}));
}
Traced operator+(const Traced& a, const Traced& b) { return applied(OperationKind::add, a, b); }
Traced operator-(const Traced& a, const Traced& b) {
  return applied(OperationKind::subtract, a, b);
}
Traced operator*(const Traced& a, const Traced& b) {
  return applied(OperationKind::multiply, a, b);
}
Traced operator/(const Traced& a, const Traced& b) { return applied(OperationKind::divide, a, b); }
Traced root(const Traced& radicand, int degree) {
  return Traced(shared({OperationKind::root, {radicand.operation()}, static_cast<double>(degree)}));
}

bool operator<(const Traced& a, const Traced& b) {
  if (walk == nullptr) throw std::logic_error("traced numbers can be compared only within trace");
  return walk->answer({a.operation(), b.operation()});
}

Traced either(const Comparison& question, const Traced& yes, const Traced& no) {
  if (!question.is_equality) return Traced(*branch(question, yes.operation(), no.operation()));
  const Operation* unless_less =
      branch({question.right, question.left}, no.operation(), yes.operation());
  return Traced(*branch(question, no.operation(), unless_less));
}

bool Walk::answer(Comparison question) {
  question.holds = taken < path.size() ? path[taken].holds : oracle(question);
  if (taken == path.size()) path.push_back(question);
  if (path[taken++] != question) reject_impure_code();
  return question.holds;
}

OperationScope::OperationScope()
    : store_(std::make_unique<Store>()), outer_(std::exchange(scoped, store_.get())) {}

OperationScope::~OperationScope() { scoped = outer_; }

std::vector<Traced> trace(const std::function<std::vector<Traced>()>& code) {
  std::vector<Traced> results = explore(code, {});
  Path known;
  for (Traced& result : results) result = Traced(*pruned(result.operation(), known));
  return results;
}

Traced trace_one(const std::function<Traced()>& code) {
  return trace([&] { return std::vector{code()}; }).front();
}

Traced smaller(const Traced& a, const Traced& b) {
  return trace_one([&] { return smaller<Traced>(a, b); });
}
Traced larger(const Traced& a, const Traced& b) {
  return trace_one([&] { return larger<Traced>(a, b); });
}
Traced magnitude(const Traced& a) {
  return trace_one([&] { return magnitude<Traced>(a); });
}
void lower_to(Traced& bound, const Traced& a) {
  bound = trace_one([&] {
    Traced lowered = bound;
    lower_to<Traced>(lowered, a);
    return lowered;
  });
}
void raise_to(Traced& bound, const Traced& a) {
  bound = trace_one([&] {
    Traced raised = bound;
    raise_to<Traced>(raised, a);
    return raised;
  });
}

}  // namespace nearg::detail
