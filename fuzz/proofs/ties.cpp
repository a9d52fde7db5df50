#include "nearg/fuzz/proofs/line_places.hpp"

namespace nearg::detail {
namespace {

std::vector<std::vector<int>> all_values(const ProofSolver& solver, const Facts& facts,
                                         const std::vector<Symbol>& wholes) {
  auto lists = solver.all_values(facts, wholes);
  if (!lists) throw NoAbstraction("the solver could not work out its abstraction");
  return std::move(*lists);
}

/// A digit for each place: the first place that it coincides with. The last digit is 1 after a
/// round in which somebody moved.
class Ties final : public AbstractPlaces {
 public:
  Ties(const SwarmConjecture& conjecture, bool are_blind)
      : conjecture_(conjecture), uncut_(conjecture.setting), are_blind_(are_blind) {
    uncut_.model.rigid = true;
  }

  std::vector<Digits> seeds() override {
    const SymbolicRun run = any_run();
    return all_digits(conjecture_.solver, run.facts, digits_of(run.first(), Formula(false)));
  }

  std::vector<Successor> after_look(const Digits& places, const Digits& shown,
                                    RobotSet lookers) override {
    const auto [entry, is_new] = looks_.try_emplace({places, lookers});
    if (is_new) entry->second = looks_by_colours(places, lookers);
    return entry->second[shown];
  }

  std::vector<Digits> after_move(const Digits& places, int robot) override {
    const auto [entry, is_new] = moves_.try_emplace({places, robot});
    if (!is_new) return entry->second;
    SymbolicRun run = run_from(places);
    run.move(run.only(robot));
    return entry->second =
               all_digits(conjecture_.solver, run.facts, digits_of(run.swarm(), Formula(false)));
  }

  bool is_as_wanted(const Digits& places) const override {
    return std::ranges::count(places, 0) == std::ssize(places);
  }

 private:
  using ByColours = std::map<Digits, std::vector<Successor>>;

  ByColours looks_by_colours(const Digits& places, RobotSet lookers) const {
    SymbolicRun run = run_from(places);
    const int robots = conjecture_.robots;
    Cast cast(robots);
    std::vector<Symbol> wanted;
    for (int robot = 0; robot < robots; ++robot) {
      wanted.push_back(run.first().robots[robot].shown);
      if ((lookers >> robot & 1U) != 0) cast[robot] = Formula();
    }
    run.look(cast);
    const Formula stay =
        run.swarm().all([](const SymbolicRobot& robot) { return robot.at == robot.to; });
    if (has_rounds()) {
      run.move(cast);
      run.cut(cast);
    }
    for (int robot = 0; robot < robots; ++robot)
      wanted.push_back(cast[robot] ? run.swarm().robots[robot].chosen : Symbol(0));
    std::ranges::copy(digits_of(run.swarm(), has_rounds() ? !stay : Formula(false)),
                      std::back_inserter(wanted));
    ByColours looks;
    for (const std::vector<int>& values : all_values(conjecture_.solver, run.facts, wanted)) {
      const auto chosen = values.begin() + robots;
      looks[{values.begin(), chosen}].push_back(
          {{chosen + robots, values.end()}, {chosen, chosen + robots}});
    }
    return looks;
  }

  bool has_rounds() const { return detail::has_rounds(uncut_.model.scheduler); }

  SymbolicRun any_run() const {
    return {uncut_, conjecture_.rule, conjecture_.robots,
            has_rounds() ? SymbolicRun::Beginning::at_rest : SymbolicRun::Beginning::anywhere};
  }

  SymbolicRun run_from(const Digits& places) const {
    SymbolicRun run = any_run();
    const std::vector<Symbol> digits = digits_of(run.first(), Formula(false));
    for (std::size_t i = 0; i + 1 < digits.size(); ++i) run.facts.add(digits[i] == places[i]);
    return run;
  }

  std::vector<Symbol> digits_of(const SymbolicSwarm& swarm, const Formula& has_moved) const {
    if (are_blind_) return {0};
    std::vector<Symbol> places;
    for (const SymbolicRobot& robot : swarm.robots) {
      places.push_back(robot.at.x());
      if (!has_rounds()) places.push_back(robot.to.x());
    }
    // One of two robots may head for their midpoint long before the other does.
    if (swarm.size() == 2 && !has_rounds()) places.push_back((places[0] + places[2]) / 2);
    std::vector<Symbol> digits;
    for (int place = 0; place < std::ssize(places); ++place) {
      Symbol& first = digits.emplace_back(place);
      for (int earlier = place - 1; earlier >= 0; --earlier)
        first = choose(places[earlier] == places[place], Symbol(earlier), first);
    }
    digits.push_back(as_flag(has_moved));
    return digits;
  }

  const SwarmConjecture& conjecture_;
  ProofSetting uncut_;
  bool are_blind_;
  std::map<std::pair<Digits, RobotSet>, ByColours> looks_;
  std::map<std::pair<Digits, int>, std::vector<Digits>> moves_;
};

}  // namespace

std::unique_ptr<AbstractPlaces> ties_of(const SwarmConjecture& on_a_line, bool are_blind) {
  return std::make_unique<Ties>(on_a_line, are_blind);
}

std::vector<Digits> all_digits(const ProofSolver& solver, const Facts& facts,
                               const std::vector<Symbol>& wholes) {
  std::vector<Digits> all;
  for (const std::vector<int>& list : all_values(solver, facts, wholes))
    all.emplace_back(list.begin(), list.end());
  return all;
}

}  // namespace nearg::detail
