// The span of the positions and destinations never grows. Say that it tends to [0, width], which is
// more than a point. Take a margin that is tiny beside that width and beside delta. From some time
// on, all places lie within the margin of the limit, and some place is at or beyond each end of it.
// A robot that stays near one end has not covered delta, so its move cannot be cut.

#include "nearg/fuzz/proofs/line_places.hpp"

namespace nearg::detail {
namespace {

/// The digits are each robot's two zones, whether each may have covered delta, and whether the last
/// event may have cut a move.
class Ends final : public AbstractPlaces {
 public:
  Ends(const SwarmConjecture& conjecture, bool minds_only_cuts)
      : conjecture_(conjecture), minds_only_cuts_(minds_only_cuts) {}

  // Those just after a Look of robot 0.
  std::vector<Digits> seeds() override {
    std::vector<Digits> all{Digits(3 * conjecture_.robots + 1)};
    for (int robot = 0; robot < conjecture_.robots; ++robot) {
      const int kinds =
          has_rounds() ? zones : zones * zones * (robot == 0 || model().rigid ? 1 : 2);
      if (all.size() * kinds > most_seeds)
        throw NoAbstraction("its abstraction has too many states");
      for (Digits places : std::exchange(all, {})) {
        for (int kind = 0; kind < kinds; ++kind) {
          set(places, robot, kind % zones, has_rounds() ? kind : kind / zones % zones,
              kind >= zones * zones);
          all.push_back(places);
        }
      }
    }
    std::erase_if(all, [&](const Digits& places) { return !spans_the_limit(places); });
    return all;
  }

  std::vector<Successor> after_look(const Digits& places, const Digits& shown,
                                    RobotSet lookers) override {
    std::vector<Successor> all{{places, shown}};
    all[0].places.back() = 0;
    for (int robot = 0; robot < conjecture_.robots; ++robot) {
      if ((lookers >> robot & 1U) == 0) continue;
      const std::vector<Turn> turns = turns_of(places, shown, robot);
      for (const Successor& before : std::exchange(all, {})) {
        for (const auto& [colour, position, destination, may_cut] : turns) {
          Successor& next = all.emplace_back(before);
          next.chosen[robot] = static_cast<std::int16_t>(colour);
          set(next.places, robot, position, destination, false);
          if (may_cut && minds_only_cuts_) next.places.back() = 1;
        }
      }
    }
    std::erase_if(all, [&](const Successor& next) { return !spans_the_limit(next.places); });
    return all;
  }

  std::vector<Digits> after_move(const Digits& places, int robot) override {
    std::vector<Digits> all;
    const auto [low, high] = std::minmax({at(places, robot), to(places, robot)});
    for (int stop = low; stop <= high; ++stop) {
      Digits next = places;
      next.back() = 0;
      set(next, robot, stop, to(places, robot),
          may_be_cut(places, robot) || may_be_cut(at(places, robot), stop));
      if (spans_the_limit(next)) all.push_back(next);
    }
    return all;
  }

  bool is_as_wanted(const Digits& places) const override {
    return minds_only_cuts_ && places.back() == 0;
  }

 private:
  enum Zone : std::uint8_t {
    at_the_low_end,
    near_the_low_end,
    inside,
    near_the_high_end,
    at_the_high_end,
    zones
  };
  static constexpr std::size_t most_seeds = 1'000'000;

  /// A colour, two zones, and whether a move may have been cut.
  using Turn = std::tuple<int, int, int, bool>;

  const Model& model() const { return conjecture_.setting.model; }
  bool has_rounds() const { return detail::has_rounds(model().scheduler); }

  static int at(const Digits& places, std::size_t robot) { return places[3 * robot]; }
  static int to(const Digits& places, std::size_t robot) { return places[3 * robot + 1]; }
  static bool may_be_cut(const Digits& places, std::size_t robot) {
    return places[3 * robot + 2] != 0;
  }
  static void set(Digits& places, std::size_t robot, int position, int destination,
                  bool may_be_cut) {
    places[3 * robot] = static_cast<std::int16_t>(position);
    places[3 * robot + 1] = static_cast<std::int16_t>(destination);
    places[3 * robot + 2] = may_be_cut ? 1 : 0;
  }

  bool may_be_cut(int from, int stop) const {
    return !model().rigid && std::max(from, stop) >= inside && std::min(from, stop) <= inside;
  }

  bool spans_the_limit(const Digits& places) const {
    int low = inside;
    int high = inside;
    for (int robot = 0; robot < conjecture_.robots; ++robot) {
      low = std::min({low, at(places, robot), to(places, robot)});
      high = std::max({high, at(places, robot), to(places, robot)});
    }
    return low == at_the_low_end && high == at_the_high_end;
  }

  /// What the robot's Look, or its part in a round, may make of it.
  std::vector<Turn> turns_of(const Digits& places, const Digits& shown, int robot) {
    const int here = at(places, robot);
    if (here != to(places, robot) && !may_be_cut(places, robot)) return {};
    std::vector<Turn> turns;
    for (const Digits& decision : decisions_of(places, shown, robot)) {
      const auto [colour, destination] = std::pair<int, int>(decision[0], decision[1]);
      if (!has_rounds()) turns.emplace_back(colour, here, destination, may_be_cut(places, robot));
      for (int stop = std::min(here, destination);
           has_rounds() && stop <= std::max(here, destination); ++stop) {
        if (stop == destination || may_be_cut(here, stop))
          turns.emplace_back(colour, stop, stop, may_be_cut(here, stop));
      }
    }
    std::ranges::sort(turns);
    turns.erase(std::ranges::unique(turns).begin(), turns.end());
    return turns;
  }

  /// Each is a colour and the zone of a destination.
  const std::vector<Digits>& decisions_of(const Digits& places, const Digits& shown, int robot) {
    std::vector<std::pair<int, int>> sight;
    sight.reserve(shown.size());
    for (int other = 0; other < conjecture_.robots; ++other)
      sight.emplace_back(shown[other], at(places, other));
    std::swap(sight[0], sight[robot]);
    std::sort(sight.begin() + 1, sight.end());  // A Look is in any order anyway.
    const auto [entry, is_new] = decisions_.try_emplace(sight);
    if (!is_new) return entry->second;

    SymbolicRun run = conjecture_.from(SymbolicRun::Beginning::at_rest);
    const Symbol margin = Symbol::fresh();
    const Symbol width = Symbol::fresh();
    const Symbol near = margin * (2 * conjecture_.robots);
    const auto zone_of = [&](const Symbol& x) {
      return as_flag(0 < x) + as_flag(near < x) + as_flag(width - near <= x) + as_flag(width <= x);
    };
    run.facts.add(0 < margin && margin * 1'000'000'000 <= width);
    for (int other = 0; other < conjecture_.robots; ++other) {
      const SymbolicRobot& seen = run.first().robots[other];
      const Symbol& x = seen.at.x();
      run.facts.add(seen.shown == sight[other].first && zone_of(x) == sight[other].second &&
                    -margin <= x && x <= width + margin);
    }
    run.look(run.only(0));
    const SymbolicRobot& looker = run.swarm().robots[0];
    return entry->second =
               all_digits(conjecture_.solver, run.facts, {looker.chosen, zone_of(looker.to.x())});
  }

  const SwarmConjecture& conjecture_;
  bool minds_only_cuts_;
  std::map<std::vector<std::pair<int, int>>, std::vector<Digits>> decisions_;
};

}  // namespace

std::unique_ptr<AbstractPlaces> ends_of(const SwarmConjecture& on_a_line, bool minds_only_cuts) {
  return std::make_unique<Ends>(on_a_line, minds_only_cuts);
}

}  // namespace nearg::detail
