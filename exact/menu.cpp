#include "nearg/exact/menu.hpp"

#include "nearg/exact/features/all.hpp"

namespace nearg::detail {
namespace {

/// Doubles up the list with `add` applied to each entry, or without `together` only to the first.
template <class Kind, class Add>
void extend(std::vector<Kind>& events, std::size_t known, bool together, const Add& add) {
  for (std::size_t i = 0; i < (together ? known : 1); ++i)
    add(events.emplace_back(Kind(events[i])));
}

bool leads_on(const Engine& engine, const Advance& advance) {
  Point stop;
  return engine.pending(advance.robot) && engine.find_stop(advance, stop) == Fault::none &&
         stop != engine.position(advance.robot);
}

Looks possible_part(const Engine& engine, const Looks& wish) {
  Looks looks;
  for (std::size_t i = 0; i < wish.robots.size(); ++i) {
    const int robot = wish.robots[i];
    const bool is_taken =
        engine.model().scheduler == Scheduler::centralized && !looks.robots.empty();
    if (!engine.is_live(robot) || is_taken) continue;
    looks.robots.push_back(robot);
    if (wish.sensings.empty()) continue;
    const bool is_legal = fault_in_sensing(engine.scenario(), robot, wish.sensings[i]).empty();
    looks.sensings.push_back(is_legal ? wish.sensings[i] : Sensing());
  }
  return looks;
}

bool share_traits(const Scenario& a, const Scenario& b) {
  bool share = true;
  feature::for_each_trait([&]<class F>(F) { share = share && a.*F::trait == b.*F::trait; });
  return share;
}

}  // namespace

std::vector<Event> every_event(const Scenario& start, const std::vector<Real>& stops,
                               bool together) {
  std::vector<Looks> looks(1);
  std::vector<Moves> moves(1);
  std::vector<Event> acts;
  for (int robot = 0; robot < std::ssize(start.robots); ++robot) {
    extend(looks, looks.size(), together || !delays_lights(start.model.scheduler),
           [&](Looks& e) { e.robots.push_back(robot); });
    const std::size_t known = moves.size();
    for (const Real& stop : stops) {
      extend(moves, known, together, [&](Moves& e) {
        e.advances.push_back(stop == 1 ? Advance{robot}
                                       : Advance{robot, Advance::Until::fraction, stop});
      });
    }
    feature::for_each_act([&]<class F>(F) {
      if (feature::is_in<F>(start.model)) acts.emplace_back(typename F::Act{{robot}});
    });
  }
  std::vector<Event> events(looks.begin() + 1, looks.end());
  events.insert(events.end(), moves.begin() + 1, moves.end());
  events.insert(events.end(), acts.begin(), acts.end());
  return events;
}

bool is_offered(const Engine& engine, const Event& single) {
  for (const int robot : lookers_of(single))
    return engine.is_live(robot) && engine.fault_in_cut(robot) == Fault::none;
  for (const Advance& advance : advances_of(single))
    return !engine.lamps().is_changing(advance.robot) && leads_on(engine, advance);
  bool is = false;
  feature::with_act(
      single, [&]<class F>(F, const auto& act) { is = F::is_offered(engine, act.robots[0]); });
  return is;
}

bool has_acts(const Model& model) {
  bool has = false;
  feature::for_each_volunteered_act([&]<class F>(F) { has = has || feature::is_in<F>(model); });
  return has;
}

bool offers_an_act(const Engine& engine) {
  bool does = false;
  feature::for_each_act([&]<class F>(F) {
    for (int robot = 0; robot < engine.size() && !does; ++robot)
      does = F::is_offered(engine, robot);
  });
  return does;
}

std::vector<Event> variants_of(const Engine& engine, const Event& act) {
  std::vector<Event> variants;
  feature::with_act(act, [&]<class F>(F, const auto& own) {
    if constexpr (requires { &F::variants_of; })
      std::ranges::move(F::variants_of(engine, own), std::back_inserter(variants));
  });
  return variants;
}

Real any_share(Random& random) {
  if (!random.one_in(3)) return Real(random.between(1, 7)) / 8;
  Real share = Real(2 * random.below(512) + 1) / 1024;
  if (!random.one_in(4)) return share;
  const Real sliver = share * power_of_two(-random.between(1, 12));
  return random.one_in(2) ? sliver : 1 - sliver;
}

Advance onward(const Engine& engine, int robot, const Real& share, const Point& stop) {
  // A fraction keeps its meaning while the shrinker moves the start.
  if (engine.phase(robot) == Phase::poised && stop == engine.destination(robot))
    return {robot, Advance::Until::fraction, share};
  const Point& here = engine.position(robot);
  return {robot, Advance::Until::point, 0, settle(here + (stop - here) * share)};
}

std::vector<Event> nearest_offered(const Engine& engine, const Event& wish) {
  std::vector<int> finishing;
  Moves moves;
  for (const Advance& advance : advances_of(wish)) {
    if (!engine.pending(advance.robot)) continue;
    finishing.push_back(advance.robot);
    if (leads_on(engine, advance)) {
      moves.advances.push_back(advance);
    } else if (Point stop; engine.find_stop(advance, stop) == Fault::off_segment) {
      moves.advances.push_back({advance.robot});
    }
  }
  Event last =
      std::holds_alternative<Looks>(wish) ? possible_part(engine, std::get<Looks>(wish)) : Looks();
  if (std::vector<int> scratch; size_of(last) > 0) {
    for (const int robot : engine.ended_by(lookers_of(last), scratch)) {
      finishing.push_back(robot);
      if (owes_a_move(engine, robot)) moves.advances.push_back({robot});
    }
  }
  feature::with_act(wish, [&]<class F>(F, auto act) {
    std::erase_if(act.robots, [&](int robot) { return !F::is_offered(engine, robot); });
    last = std::move(act);
  });
  std::vector<Event> events;
  for (Event part :
       std::array<Event, 3>{lights_owed(engine, finishing), std::move(moves), std::move(last)}) {
    if (size_of(part) > 0) events.push_back(std::move(part));
  }
  return events;
}

bool lets_views_vary(const Model& model) {
  bool does = false;
  feature::for_each_choice([&]<class F>(F) { does = does || feature::is_in<F>(model); });
  return does;
}

std::string fault_in_sensing(const Scenario& start, int robot, const Sensing& sensing) {
  std::string fault;
  feature::for_each_choice([&]<class F>(F) {
    if (fault.empty()) fault = F::fault_in(start, robot, sensing);
  });
  return fault;
}

std::size_t ways_to_look(const feature::OpenLook& look) {
  std::size_t ways = 1;
  feature::for_each_choice([&]<class F>(F) { ways *= F::ways(look); });
  return ways;
}

Sensing way_to_look(const feature::OpenLook& look, std::size_t way) {
  Sensing sensing;
  feature::for_each_choice([&]<class F>(F) {
    const std::size_t ways = way == 0 ? 1 : F::ways(look);
    F::choose(look, std::exchange(way, way / ways) % ways, sensing);
  });
  return sensing;
}

std::size_t oddities_in(const Sensing& sensing) {
  std::size_t count = (sensing.frame ? 1 : 0) + (sensing.coins.empty() ? 0 : 1);
  feature::for_each_choice([&]<class F>(F) {
    F::visit_list(sensing, [&](const auto& list, auto) { count += list.size(); });
  });
  return count;
}

std::vector<Sensing> plainer_sensings(const Scenario& start, int robot, const Sensing& sensing) {
  constexpr std::size_t most_entries = 8;
  std::vector<int> others(start.robots.size() - 1);
  for (int i = 0; i < std::ssize(others); ++i) others[i] = i < robot ? i : i + 1;
  const Frame viewpoint;
  const feature::OpenLook look{start, others, viewpoint, false};
  std::vector<Sensing> all(1);
  feature::for_each_choice([&]<class F>(F) {
    for (std::size_t way = 0; way < std::min(F::ways(look), most_entries); ++way)
      F::choose(look, way, all.emplace_back(sensing));
    F::visit_list(sensing, [&](const auto& whole, auto) {
      for (std::ptrdiff_t i = std::ssize(whole); i-- > 0;)
        F::visit_list(all.emplace_back(sensing),
                      [i](auto& list, auto) { list.erase(list.begin() + i); });
      if (whole.size() > 2)
        F::visit_list(all.emplace_back(sensing), [](auto& list, auto) { list.resize(1); });
    });
  });
  std::erase_if(all, [&](const Sensing& other) {
    return other == sensing || oddities_in(other) > oddities_in(sensing);
  });
  return all;
}

std::vector<Scenario> every_start(const Scenario& start) {
  constexpr std::size_t most_starts = 100'000;
  std::vector<Scenario> starts{start};
  feature::for_each_trait([&]<class F>(F) {
    if (!(start.*F::trait).empty() || F::entries(start, 0) < 2) return;
    for (int robot = 0; robot < std::ssize(start.robots); ++robot) {
      const std::size_t entries = F::entries(start, robot);
      if (starts.size() * entries > most_starts) starts.clear();
      for (Scenario& shorter : std::exchange(starts, {})) {
        (shorter.*F::trait).emplace_back();
        const auto siblings = std::ssize(starts);
        for (std::size_t entry = 0; entry < entries; ++entry) {
          Scenario longer = shorter;
          F::give(longer, robot, entry);
          // Two entries may differ only in a trait that the start has fixed.
          const auto is_alike = [&](const Scenario& other) { return share_traits(other, longer); };
          if (std::none_of(starts.begin() + siblings, starts.end(), is_alike))
            starts.push_back(std::move(longer));
        }
      }
    }
  });
  return starts;
}

template <class Source>
void draw_traits(Scenario& start, Draws<Source>& draws) {
  bool has_traits = false;
  feature::for_each_trait([&]<class F>(F) { has_traits |= F::entries(start, 0) > 0; });
  if (!has_traits) return;
  // Robots that each draw their own would hardly ever all agree, as in a narrower model.
  const Model whole = start.model;
  Model narrower = whole;
  if (const bool is_all = draws.one_in(12); is_all || draws.one_in(4))
    feature::for_each(
        [&]<class F>(F) { is_all || draws.one_in(2) ? F::narrow(narrower) : void(); });
  feature::for_each_trait([&]<class F>(F) {
    auto& list = start.*F::trait;
    start.model = list.empty() ? narrower : whole;
    if (F::entries(start, 0) == 0) return;
    while (list.size() < start.robots.size()) list.push_back(F::draw(start, draws));
  });
  start.model = whole;
}
template void draw_traits(Scenario&, Draws<Random>&);
template void draw_traits(Scenario&, Draws<Choices>&);

void add_lasting_traits(const Scenario& start, int robot, Key& key) {
  feature::for_each_trait([&]<class F>(F) {
    if (F::lasts && !(start.*F::trait).empty()) key << (start.*F::trait)[robot];
  });
}

std::vector<feature::Sample> samples_in(const Scenario& start) {
  std::vector<feature::Sample> samples;
  feature::for_each([&]<class F>(F) {
    if (const auto sample = F::sample(start)) samples.push_back(*sample);
  });
  return samples;
}

}  // namespace nearg::detail
