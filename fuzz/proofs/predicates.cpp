#include "nearg/fuzz/proofs/predicates.hpp"

namespace nearg::detail {
namespace {

using Robot = const SymbolicRobot&;

Formula either_has_crashed(Robot a, Robot b) {
  return a.is(RobotStatus::crashed) || b.is(RobotStatus::crashed);
}

Formula is_still(const SymbolicSwarm& swarm) {
  return swarm.all([](Robot robot) { return robot.at == robot.to; });
}

Formula keeps_sight(const SymbolicSwarm& swarm, const BasicParameters<Symbol>& lengths) {
  Formula all;
  for (const auto& [pair, began_in_sight] : swarm.began_in_sight) {
    const SymbolicPoint offset = swarm.robots[pair.second].at - swarm.robots[pair.first].at;
    all = all && implies(began_in_sight, lengths.norm.within(offset.x(), offset.y(), lengths.V));
  }
  return all;
}

Formula has_ended_well(const SymbolicSwarm& swarm, const BasicParameters<Symbol>& lengths) {
  SymbolicPoint size;
  const Formula apart = swarm.all_pairs([&](Robot a, Robot b) {
    const SymbolicPoint gap = choose(either_has_crashed(a, b), SymbolicPoint(), a.at - b.at);
    size = {larger(size.x(), magnitude(gap.x())), larger(size.y(), magnitude(gap.y()))};
    return either_has_crashed(a, b) || !(a.at == b.at);
  });
  return swarm.all([](Robot robot) { return !robot.is(RobotStatus::live); }) && apart &&
         lengths.norm.within(size.x(), size.y(), 2 * lengths.epsilon);
}

/// Whether the two moves have no value of this coordinate in common.
Formula are_clear(Robot a, Robot b, const std::function<Symbol(const SymbolicPoint&)>& of) {
  const auto is_below = [&](Robot low, Robot high) {
    return of(low.at) < of(high.at) && of(low.at) < of(high.to) && of(low.to) < of(high.at) &&
           of(low.to) < of(high.to);
  };
  return is_below(a, b) || is_below(b, a);
}

}  // namespace

SwarmPredicate predicate_of(const PropertySpec& claim, const ProofSetting& setting) {
  using enum PropertySpec::Meaning;
  const auto test = [meaning = claim.meaning,
                     lengths = lengths_of(setting)](const SymbolicSwarm& swarm) {
    if (meaning == collision_freedom)
      return swarm.all_pairs([](Robot a, Robot b) { return !(a.at == b.at); });
    if (meaning == visibility) return keeps_sight(swarm, lengths);
    if (meaning == stillness) return is_still(swarm);
    if (meaning == termination) return has_ended_well(swarm, lengths);
    return is_still(swarm) && swarm.all_pairs([](Robot a, Robot b) {
      return either_has_crashed(a, b) || a.at == b.at;
    });
  };
  return {claim.name, test,
          claim.meaning == visibility ||
              (claim.meaning == collision_freedom && setting.model.atomic_rounds)};
}

std::vector<SwarmPredicate> plain_guesses(const ProofSetting& setting) {
  std::vector<SwarmPredicate> guesses;
  const auto of_each = [&](const std::function<Formula(Robot)>& test) {
    guesses.push_back({"", [test](const SymbolicSwarm& swarm) { return swarm.all(test); }});
  };
  const auto of_pairs = [&](const std::function<Formula(Robot, Robot)>& test) {
    guesses.push_back({"", [test](const SymbolicSwarm& swarm) { return swarm.all_pairs(test); }});
  };
  const auto x = [](const SymbolicPoint& p) { return p.x(); };
  const auto y = [](const SymbolicPoint& p) { return p.y(); };
  for (const auto of : std::array<Symbol (*)(const SymbolicPoint&), 2>{x, y}) {
    of_each([of](Robot robot) { return of(robot.at) <= of(robot.to); });
    of_each([of](Robot robot) { return of(robot.to) <= of(robot.at); });
    of_pairs([of](Robot a, Robot b) { return of(a.at) == of(b.at); });
    of_pairs([of](Robot a, Robot b) { return are_clear(a, b, of); });
  }
  of_each([](Robot robot) { return robot.at.x() == robot.to.x() || robot.at.y() == robot.to.y(); });
  of_pairs([=](Robot a, Robot b) { return are_clear(a, b, x) || are_clear(a, b, y); });
  for (int eighths = 1; eighths <= 8 && !setting.model.unlimited_sight; eighths *= 2) {
    of_each([reach = lengths_of(setting).V * eighths / 8](Robot robot) {
      const SymbolicPoint move = robot.to - robot.at;
      return Norm{Norm::infinity}.within(move.x(), move.y(), reach);
    });
  }
  constexpr int most_guessed_colours = 8;
  const int colours = std::min(setting.model.colours, most_guessed_colours);
  for (int colour = 0; colour < colours; ++colour) {
    of_each(
        [colour](Robot robot) { return implies(robot.chosen == colour, robot.at == robot.to); });
    for (int next = 0; next < colours; ++next)
      of_each([=](Robot robot) { return !(robot.shown == colour && robot.chosen == next); });
  }
  return guesses;
}

void require_valid_places(SymbolicRun& run, const ProofSetting& setting, bool whole) {
  const Model& model = setting.model;
  const SymbolicSwarm& start = run.first();
  const BasicParameters<Symbol> lengths = lengths_of(setting);
  const Norm norm = model.on_a_line ? Norm{1} : lengths.norm;
  Facts& facts = run.facts;
  if (!model.shared_points)
    facts.add(start.all_pairs([](Robot a, Robot b) { return !(a.at == b.at); }));
  const Symbol link = model.connected_at ? Symbol(*model.connected_at) : lengths.D;
  if (!model.unlimited_sight) facts.add(link <= lengths.V);
  const bool is_connected = whole && (model.connected_at || setting.has_d());
  std::map<std::pair<int, int>, Formula> links;
  for (const auto& [pair, began_in_sight] : start.began_in_sight) {
    const SymbolicPoint offset = start.robots[pair.second].at - start.robots[pair.first].at;
    if (!model.unlimited_sight)
      facts.add(began_in_sight == is_within(norm, offset, lengths.V, facts));
    if (is_connected) links.emplace(pair, is_within(norm, offset, link, facts));
  }
  // Some link leaves each set of robots that lacks the last one.
  for (unsigned side = 1; is_connected && side < 1U << (start.robots.size() - 1); ++side) {
    Formula is_left(false);
    for (const auto& [pair, is_linked] : links) {
      if ((side >> pair.first & 1U) != (side >> pair.second & 1U)) is_left = is_left || is_linked;
    }
    facts.add(is_left);
  }
}

}  // namespace nearg::detail
