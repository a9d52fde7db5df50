#include "nearg/fuzz/proofs/rules.hpp"

#include "nearg/properties/solver/homogeneity.hpp"

namespace nearg::detail {
namespace {

constexpr double seconds_for_a_symmetry = 3;

bool is_homogeneous(const Tabulated& decision) {
  Homogeneity homogeneity;
  for (std::size_t i = 0; i < decision.results.size(); ++i) {
    if (!homogeneity.has_degree(*decision.results[i].operation(), i < 2 ? 1 : 0)) return false;
  }
  return true;
}

/// Whether the rule decides alike in the two views, but for what `carry` does to its move.
bool decides_alike(const SymbolicRule& rule, const ProofSolver& solver, Facts facts,
                   const SymbolicView& view, const SymbolicView& changed,
                   const std::function<SymbolicPoint(const SymbolicPoint&)>& carry) {
  const SymbolicDecision first = rule.decide(view, facts.relaxed);
  const SymbolicDecision second = rule.decide(changed, facts.relaxed);
  Formula same = carry(first.move) == second.move && first.colour == second.colour &&
                 first.ending == second.ending;
  for (std::size_t i = 0; i < first.claims.size(); ++i)
    same = same && first.claims[i] == second.claims[i];
  return solver.fully(facts.with(!same), {}, seconds_for_a_symmetry).is_ruled_out;
}

bool ignores_turns(const SymbolicRule& rule, const ProofSetting& setting, const ProofSolver& solver,
                   int others) {
  Facts facts;
  const SymbolicView view = any_view(setting, others, facts);
  const SymbolicPoint turn = any_point(setting.model);
  facts.add(turn.x() * turn.x() + turn.y() * turn.y() == 1);
  const auto turned = [&](const SymbolicPoint& p) { return complex_product(p, turn); };
  SymbolicView changed = view;
  std::ranges::transform(view.others, changed.others.begin(), turned);
  return decides_alike(rule, solver, facts, view, changed, turned);
}

// Rotations of the first two and of all make every order.
bool ignores_order(const SymbolicRule& rule, const ProofSetting& setting, const ProofSolver& solver,
                   int others) {
  return others < 2 || std::ranges::all_of(
                           std::set{2, others},
                           [&](int rotated) {
                             Facts facts;
                             const SymbolicView view = any_view(setting, others, facts);
                             SymbolicView changed = view;
                             std::rotate(changed.others.begin(), changed.others.begin() + 1,
                                         changed.others.begin() + rotated);
                             std::rotate(changed.lights.begin(), changed.lights.begin() + 1,
                                         changed.lights.begin() + rotated);
                             return decides_alike(rule, solver, facts, view, changed,
                                                  [](const SymbolicPoint& p) { return p; });
                           });
}

}  // namespace

SymbolicRule rule_of(const TracedProtocol& traced, const ProofSetting& setting,
                     const ProofSolver& solver) {
  const Model& model = setting.model;
  SymbolicRule rule{[&traced](const SymbolicView& view, Formula& definitions) {
    return decision_in(traced.at(static_cast<int>(view.others.size())), substitution_for(view),
                       definitions);
  }};
  const auto any = [&](const auto& test) {
    return std::ranges::any_of(traced,
                               [&](const auto& entry) { return test(entry.first, entry.second); });
  };
  rule.may_terminate = any([](int, const Tabulated& one) { return may_terminate(one); });
  rule.reads_V = any([](int, const Tabulated& one) { return one.variables.contains("V"); });
  // The V of unlimited sight is the same in every unit.
  rule.minds_units = (model.unlimited_sight && rule.reads_V) ||
                     any([](int, const Tabulated& one) { return !is_homogeneous(one); });
  if (model.has_turned_frames() && !model.on_a_line)
    rule.minds_turns = any([&](int others, const Tabulated&) {
      return !ignores_turns(rule, setting, solver, others);
    });
  if (model.unlimited_sight)
    rule.minds_order = !ignores_order(rule, setting, solver, traced.rbegin()->first);
  return rule;
}

}  // namespace nearg::detail
