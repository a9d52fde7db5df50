#pragma once

// The model's states and snapshots, in the solver's terms.

#include "nearg/exact/model.hpp"
#include "nearg/properties/solver/symbolic.hpp"

namespace nearg::detail {

/// The model that a proof is about.
struct ProofSetting {
  Model model;
  Lengths fixed;  ///< Any other length that there is may have any valid value.
  bool needs_epsilon = false;

  bool has_d() const { return !model.unlimited_sight || fixed.D; }
  bool has_epsilon() const { return !model.unlimited_sight || fixed.epsilon || needs_epsilon; }
};

/// What is known of some terms. A question is first put with `relaxed` alone.
struct Facts {
  Formula relaxed;
  std::optional<Formula> exact{};  ///< The nonlinear rest.
  Formula plain{};                 ///< A linear special case of that rest.

  void add(const Formula& fact) { relaxed = relaxed && fact; }
  Facts with(const Formula& fact) const { return {relaxed && fact, exact, plain}; }
};

enum class RobotStatus : std::uint8_t { live, terminated, crashed };

struct SymbolicRobot {
  SymbolicPoint from, at, to;  ///< Its move's origin, its position, and its destination.
  Symbol shown{}, chosen{};    ///< 0 without lights.
  Symbol status{};

  Formula is(RobotStatus wanted) const { return status == static_cast<int>(wanted); }
};

struct SymbolicSwarm {
  std::vector<SymbolicRobot> robots{};
  /// Whether each pair of robots began in sight, the lower number first.
  std::map<std::pair<int, int>, Formula> began_in_sight{};

  int size() const { return static_cast<int>(robots.size()); }
  Formula all(const std::function<Formula(const SymbolicRobot&)>& test) const;
  /// Each pair once.
  Formula all_pairs(
      const std::function<Formula(const SymbolicRobot&, const SymbolicRobot&)>& test) const;
};

/// A named test of a state.
struct SwarmPredicate {
  std::string name;
  std::function<Formula(const SymbolicSwarm&)> of;
  bool is_for_round_ends = false;  ///< Under a scheduler of rounds, it is judged only there.
  bool may_raise = false;          ///< It then counts as false.

  std::string failure() const { return name + (may_raise ? " is false or raises" : " is false"); }
};

struct SymbolicView {
  BasicParameters<Symbol> given;
  Symbol light{};
  std::vector<SymbolicPoint> others{};
  std::vector<Symbol> lights{};
};

struct SymbolicDecision {
  enum class Ending : std::uint8_t { goes_on, terminates, raises };
  static constexpr int same_colour = -1;

  SymbolicPoint move;
  Symbol colour;
  Symbol ending;
  std::vector<Symbol> claims{};  ///< 1 for each claim about a Look that holds.

  Formula ends(Ending how) const { return ending == static_cast<int>(how); }
};

/// A protocol. What it does not mind is left out of the formulas.
struct SymbolicRule {
  /// Adds what it takes to define the decision.
  std::function<SymbolicDecision(const SymbolicView&, Formula& definitions)> decide;
  bool may_terminate = true;
  bool reads_V = true;
  bool minds_units = true;
  bool minds_turns = true;
  bool minds_order = true;
};

inline Symbol as_flag(const Formula& test) { return choose(test, Symbol(1), Symbol(0)); }
inline SymbolicPoint choose(const Formula& test, const SymbolicPoint& p, const SymbolicPoint& q) {
  return {choose(test, p.x(), q.x()), choose(test, p.y(), q.y())};
}
SymbolicPoint any_point(const Model& model);
/// A new variable that is a whole number below `count`; 0 if there is no choice.
Symbol any_whole(int count, Facts& facts);

/// In the global unit, as a claim is told them.
BasicParameters<Symbol> lengths_of(const ProofSetting& setting);
Formula are_valid(const ProofSetting& setting, const BasicParameters<Symbol>& lengths);
/// What some Look may be told, with its light and this many other robots in sight.
SymbolicView any_view(const ProofSetting& setting, int others, Facts& facts);
/// Whether the offset is within the radius. Adds what helps a linear solver with that.
Formula is_within(Norm norm, const SymbolicPoint& offset, const Symbol& radius, Facts& facts);

}  // namespace nearg::detail
