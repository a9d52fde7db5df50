#include "nearg/fuzz/choosers/traitors.hpp"

#include "nearg/exact/features/byzantine.hpp"
#include "nearg/fuzz/probes/odds.hpp"

namespace nearg::detail {
namespace {

using feature::Byzantine;

constexpr int largest_swarm_asked = 16;
constexpr std::size_t most_lookers_asked = 4;
constexpr int most_colours_asked = 6;
constexpr double least_gain = 0x1p-30;  // So that rounding breaks no tie, and a loop can close.

}  // namespace

Traitors::Traitors(const Execution& execution, std::uint64_t seed)
    : execution_(execution), random_(seed, 4) {
  const int most = engine_.model().byzantine;
  if (most == 0) return;
  aim_ = random_.pick(std::array{Aim::part, Aim::part, Aim::freeze, Aim::stir, Aim::stir,
                                 Aim::flatter, Aim::roam, Aim::roam, Aim::stand});
  recruits_ = loyal_robots(engine_);
  random_.shuffle(recruits_);
  wanted_ = random_.one_in(odds::fewer_traitors) ? random_.below(most) : most;
  if (random_.one_in(odds::late_treason))
    from_look_ = random_.below(engine_.positions().size() << random_.below(6));
}

void Traitors::try_everything() {
  std::tie(is_wild_, wanted_, from_look_) = std::tuple(true, engine_.model().byzantine, 0);
}

std::vector<int> Traitors::at_work() const {
  std::vector<int> traitors;
  std::ranges::copy_if(engine_.grid().everyone(), std::back_inserter(traitors),
                       [&](int robot) { return engine_.is_traitor(robot); });
  const int most = std::min(wanted_, engine_.size() - 1 - engine_.crashes());
  for (const int recruit : recruits_) {
    if (std::ssize(traitors) < most && engine_.is_live(recruit)) traitors.push_back(recruit);
  }
  return traitors;
}

std::vector<int> Traitors::loyal_beside(const std::vector<int>& traitors) const {
  std::vector<int> loyal = loyal_robots(engine_);
  std::erase_if(loyal, [&](int robot) { return std::ranges::count(traitors, robot) > 0; });
  return loyal;
}

std::vector<Betrayal> Traitors::before(std::span<const int> all_lookers, bool is_steady) {
  if (execution_.looks() < from_look_) return {};
  const std::vector<int> traitors = at_work();
  std::vector<int> lookers;
  for (const int robot : all_lookers) {
    if (lookers.size() < most_lookers_asked && std::ranges::count(traitors, robot) == 0)
      lookers.push_back(robot);
  }
  if (traitors.empty() || lookers.empty()) return {};
  Aim aim = is_wild_ ? random_.pick(std::array{Aim::stir, Aim::roam}) : aim_;
  if (aim < Aim::flatter && engine_.size() > largest_swarm_asked) aim = Aim::flatter;
  std::vector<Betrayal> betrayals;
  if (aim <= Aim::flatter) betrayals.push_back(best_for(aim, traitors, lookers));
  Random steady(salt_, lookers[0]);
  for (const int traitor : aim > Aim::flatter ? traitors : std::vector<int>()) {
    if (aim == Aim::stand && engine_.is_traitor(traitor)) continue;
    betrayals.push_back(
        at_random(traitor, loyal_beside(traitors), lookers[0], is_steady ? steady : random_));
  }
  std::erase_if(betrayals,
                [&](const Betrayal& one) { return !Byzantine::changes_anything(engine_, one); });
  return betrayals;
}

// They stand as one tower, which weighs most in any vote.
Betrayal Traitors::best_for(Aim aim, const std::vector<int>& traitors,
                            std::span<const int> lookers) const {
  const int colours = engine_.model().colours;
  const auto in_colour = [&](int offset) {
    return colours > 0 ? std::optional((engine_.lamps().shown()[lookers[0]] + offset) % colours)
                       : std::nullopt;
  };
  Betrayal best{traitors, engine_.position(lookers[0]), in_colour(0)};
  if (aim == Aim::flatter) return best;
  const std::vector<int> loyal = loyal_beside(traitors);
  std::vector<int> anchors(lookers.begin(), lookers.end());
  for (const int robot : loyal) {
    if (anchors.size() < most_lookers_asked && std::ranges::count(anchors, robot) == 0)
      anchors.push_back(robot);
  }
  std::optional<double> most;
  for (const Point& place : Byzantine::places_on_offer(engine_, loyal, anchors)) {
    for (int colour = 0; colour < std::clamp(colours, 1, most_colours_asked); ++colour) {
      Betrayal tried{traitors, place, in_colour(colour)};
      const double its_worth = worth(aim, tried, lookers);
      if (most && !(its_worth > *most + least_gain * std::abs(*most))) continue;
      most = its_worth;
      best = std::move(tried);
    }
  }
  return best;
}

double Traitors::worth(Aim aim, const Betrayal& betrayal, std::span<const int> lookers) const {
  Engine tried = engine_;
  tried.betray(betrayal);
  const double unit = estimate(yardstick(tried.scenario())).value;
  std::vector<Rough> ends(tried.size());
  const std::vector<int> loyal = loyal_robots(tried);
  for (const int robot : loyal)
    ends[robot] = nearest(tried.destination(robot) - tried.position(lookers[0]));
  double stirred = 0;
  for (const int robot : lookers) {
    LazySnapshot snapshot = tried.snapshot_of(robot);
    Perception seen;
    tried.perceive(snapshot, robot, {}, seen);
    const Coins tails;
    const Decision decision = execution_.compute()(snapshot);
    const Rough move = nearest(seen.frame.to_global(decision.move));
    ends[robot] = nearest(tried.position(robot) - tried.position(lookers[0])) + move;
    const bool changes_colour = tried.model().colours > 0 && decision.light &&
                                *decision.light != tried.lamps().shown()[robot];
    stirred += rough_length(move) + (decision.terminates || changes_colour ? unit : 0);
  }
  if (aim != Aim::part) return aim == Aim::stir ? stirred : -stirred;
  double spread = 0;
  for (const int robot : loyal) {
    for (const int other : loyal) spread += rough_length(ends[robot] - ends[other]);
  }
  return spread;
}

// A place of the menu, or one on any side of it, from very near to very far.
Betrayal Traitors::at_random(int traitor, const std::vector<int>& loyal, int looker,
                             Random& random) const {
  const Model& model = engine_.model();
  const std::array anchors{looker, random.pick(loyal)};
  const std::vector<Point> places = Byzantine::places_on_offer(engine_, loyal, anchors);
  Betrayal betrayal{{traitor}, random.pick(places)};
  if (model.colours > 0) betrayal.colour = random.below(model.colours);
  if (random.one_in(2)) return betrayal;
  const Real gap = length(Norm{Norm::infinity}, random.pick(places) - engine_.position(looker));
  const int across = random.between(-16, 16);
  const Point side(across, model.on_a_line ? 0 : random.between(-16, 16));
  const int exponent = binary_exponent(gap > 0 ? gap : yardstick(engine_.scenario())) +
                       (random.one_in(4) ? random.between(-24, 16) : random.between(-6, -3));
  const Point wish = betrayal.place + side * power_of_two(exponent);
  if (model.is_exact() || within(Norm{Norm::infinity}, wish, model.numerals().widest()))
    betrayal.place = in_format(model, wish);
  return betrayal;
}

}  // namespace nearg::detail
