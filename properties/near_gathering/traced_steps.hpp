#pragma once

#include "nearg/core/near_gathering/figure2.hpp"
#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

using Tracing = Cartesian<Traced>;

inline BasicParameters<Traced> traced_parameters(Norm norm) {
  return {Traced::variable("V"), Traced::variable("D"), Traced::variable("epsilon"), norm};
}

/// Any survey; each variable has the name of its member.
inline Survey<Traced> traced_survey() {
  const auto any = Traced::variable;
  return {any("right"), any("up"), any("min_x"), any("max_x"), any("min_y"), any("max_y")};
}

template <class FT>
std::vector<FT> members_of(const Survey<FT>& seen) {
  return {seen.right, seen.up, seen.min_x, seen.max_x, seen.min_y, seen.max_y};
}
template <class FT>
Survey<FT> survey_from(const std::vector<FT>& members) {
  return {members[0], members[1], members[2], members[3], members[4], members[5]};
}

template <class FT>
struct NumericDecision {
  FT terminates;  ///< 1 or 0.
  BasicPoint<FT> move;
};

/// What `decide` returns on every path.
template <class Decide>
NumericDecision<Traced> trace_decision(const Decide& decide) {
  const std::vector<Traced> all = trace([&] {
    Reasons unread;
    Survey<Traced> seen = traced_survey();
    const BasicDecision<Tracing::Point_2> decision = decide(seen, Notes(unread));
    return std::vector{Traced(decision.terminates ? 1 : 0), decision.move.x(), decision.move.y()};
  });
  return {all[0], {all[1], all[2]}};
}

/// The steps of a protocol derived from Figure2, as terms in V, D, epsilon and their arguments.
struct TracedSteps {
  Radii<Traced> radii;
  Survey<Traced> alone;
  Survey<Traced> observe;  ///< Of a survey, and a neighbour at x, y.
  NumericDecision<Traced>
      decide;   ///< Of a survey. One that rereads the snapshot gets px, py and qx, qy.
  Traced step;  ///< Of `room`.

  template <class Steps>
  static TracedSteps of(const Steps& steps) {
    const auto any = Traced::variable;
    Reasons unread;
    const Notes notes(unread);
    std::vector<Tracing::Point_2> others;
    if (Steps::rereads_snapshot) others = {{any("px"), any("py")}, {any("qx"), any("qy")}};
    return {steps.radii(), survey_from(trace([&] { return members_of(steps.alone(notes)); })),
            survey_from(trace([&] {
              Survey<Traced> seen = traced_survey();
              steps.observe(seen, any("x"), any("y"), notes);
              return members_of(seen);
            })),
            trace_decision(
                [&](Survey<Traced>& seen, Notes own) { return steps.decide(seen, others, own); }),
            trace_one([&] { return steps.step(any("room")); })};
  }
};

/// Traced steps as functions on another number type, such as the solver's terms.
template <class FT>
class EvaluatedSteps {
 public:
  using Point = BasicPoint<FT>;

  EvaluatedSteps(const TracedSteps& steps, const BasicParameters<FT>& given)
      : steps_(steps), given_(given) {}

  FT constant(const Traced& term) const { return with({})(term); }
  const Radii<Traced>& radii() const { return steps_.radii; }
  FT step(const FT& room) const { return with({{"room", room}})(steps_.step); }
  Survey<FT> alone() const { return evaluated(steps_.alone, with({})); }

  Survey<FT> observe(const Survey<FT>& seen, const Point& other) const {
    return evaluated(steps_.observe, with({{"x", other.x()}, {"y", other.y()}}, seen));
  }

  NumericDecision<FT> decide(const Survey<FT>& seen, const Point& p = {},
                             const Point& q = {}) const {
    Evaluator<FT> value = with({{"px", p.x()}, {"py", p.y()}, {"qx", q.x()}, {"qy", q.y()}}, seen);
    const auto& [terminates, move] = steps_.decide;
    return {value(terminates), {value(move.x()), value(move.y())}};
  }

  /// What the proofs take Compute to be.
  NumericDecision<FT> compute(std::span<const Point> others) const {
    Survey<FT> seen = alone();
    for (const Point& other : others) seen = observe(seen, other);
    return others.empty() ? decide(seen) : decide(seen, others.front(), others.back());
  }

 private:
  Evaluator<FT> with(std::map<std::string, FT> variables, const Survey<FT>& seen = {}) const {
    variables.insert({{"V", given_.V}, {"D", given_.D}, {"epsilon", given_.epsilon}});
    const std::vector<Traced> names = members_of(traced_survey());
    const std::vector<FT> values = members_of(seen);
    for (std::size_t i = 0; i < names.size(); ++i)
      variables.emplace(names[i].operation()->name, values[i]);
    return Evaluator<FT>(std::move(variables));
  }

  static Survey<FT> evaluated(const Survey<Traced>& terms, Evaluator<FT> value) {
    std::vector<FT> members;
    for (const Traced& term : members_of(terms)) members.push_back(value(term));
    return survey_from(members);
  }

  TracedSteps steps_;
  BasicParameters<FT> given_;
};

}  // namespace nearg::detail
