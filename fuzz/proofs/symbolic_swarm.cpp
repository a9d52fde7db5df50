#include "nearg/fuzz/proofs/symbolic_swarm.hpp"

namespace nearg::detail {

Formula SymbolicSwarm::all(const std::function<Formula(const SymbolicRobot&)>& test) const {
  Formula holds;
  for (const SymbolicRobot& robot : robots) holds = holds && test(robot);
  return holds;
}

Formula SymbolicSwarm::all_pairs(
    const std::function<Formula(const SymbolicRobot&, const SymbolicRobot&)>& test) const {
  Formula holds;
  for (int second = 0; second < size(); ++second) {
    for (int first = 0; first < second; ++first)
      holds = holds && test(robots[first], robots[second]);
  }
  return holds;
}

SymbolicPoint any_point(const Model& model) {
  const Symbol x = Symbol::fresh();
  return {x, model.on_a_line ? Symbol(0) : Symbol::fresh()};
}

Symbol any_whole(int count, Facts& facts) {
  if (count < 2) return 0;
  Symbol whole = Symbol::fresh();
  Formula is_one(false);
  for (int value = 0; value < count; ++value) is_one = is_one || whole == value;
  facts.add(is_one);
  return whole;
}

BasicParameters<Symbol> lengths_of(const ProofSetting& setting) {
  const Lengths& fixed = setting.fixed;
  const Parameters told = shown(fixed);
  const auto length = [](const char* name, bool is_free, const Real& value) {
    return is_free ? Symbol::variable(name) : Symbol(value);
  };
  return {length("V", !setting.model.unlimited_sight && !fixed.V, told.V),
          length("D", setting.has_d() && !fixed.D, told.D),
          length("epsilon", setting.has_epsilon() && !fixed.epsilon, told.epsilon), told.norm};
}

Formula are_valid(const ProofSetting& setting, const BasicParameters<Symbol>& lengths) {
  Formula valid;
  if (setting.has_d()) valid = 0 < lengths.D;
  if (setting.has_epsilon()) valid = valid && 0 < lengths.epsilon;
  return setting.model.unlimited_sight ? valid : valid && lengths.D < lengths.V;
}

SymbolicView any_view(const ProofSetting& setting, int others, Facts& facts) {
  const Model& model = setting.model;
  SymbolicView view{lengths_of(setting), any_whole(model.colours, facts)};
  auto& [V, D, epsilon, norm] = view.given;
  if (model.own_units || model.unlimited_sight) V = Symbol::fresh();
  if (model.own_units && setting.has_d()) D = Symbol::fresh();
  if (model.own_units && setting.has_epsilon()) epsilon = Symbol::fresh();
  facts.add(are_valid(setting, view.given));
  if (model.unlimited_sight) facts.add(Symbol(unlimited_radius) <= V);
  for (int other = 0; other < others; ++other) {
    view.others.push_back(any_point(model));
    view.lights.push_back(any_whole(model.colours, facts));
    if (!model.unlimited_sight) facts.add(is_within(norm, view.others.back(), V, facts));
  }
  return view;
}

Formula is_within(Norm norm, const SymbolicPoint& offset, const Symbol& radius, Facts& facts) {
  const auto in_disk_of = [&](Norm any) { return any.within(offset.x(), offset.y(), radius); };
  if (norm.p < 2) return in_disk_of(norm);
  const Formula in_diamond = in_disk_of({1});
  const Formula in_square = in_disk_of({Norm::infinity});
  const Formula is_inside = Formula::fresh();
  facts.add(implies(in_diamond, is_inside) && implies(is_inside, in_square) &&
            is_inside == in_disk_of(norm));
  facts.plain = facts.plain && (in_diamond || !in_square);
  return is_inside;
}

}  // namespace nearg::detail
