#include "nearg/fuzz/choosers/pauses.hpp"

#include "nearg/exact/features/all.hpp"
#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/choosers/landmarks.hpp"
#include "nearg/properties/solver/cells.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t longest_rational_place = 2048;  // Bits.
constexpr std::size_t longest_place_with_roots = 160;
constexpr int most_cells_of_a_look = 24;
constexpr int beside = -20;             // So near a border, as a power of two,
constexpr double least_jump = 0x1p-12;  // a move that differs by this share has jumped.
constexpr int smooth_cells_tried = 2;

Engine after(Engine engine, const Moves& moves, const Event* act = nullptr) {
  engine.move(moves.advances);
  feature::for_each_act([&]<class F>(F) {
    if (const auto* own = std::get_if<typename F::Act>(act)) F::perform(engine, *own);
  });
  return engine;
}

template <class Use>
auto with_snapshot(const Engine& engine, int robot, const Use& use) {
  LazySnapshot snapshot = engine.snapshot_of(robot);
  Perception seen;
  if (WiderModel::are_perceived(engine.model())) engine.perceive(snapshot, robot, {}, seen);
  return use(snapshot);
}

/// What a Look comes to, closely enough to see a jump.
struct Outcome {
  Rough move;  ///< In the global frame, or its mirror image.
  std::string rest;
};

class LookSweep {
 public:
  LookSweep(const Execution& execution, int mover, int observer)
      : execution_(execution), mover_(mover), observer_(observer) {}

  PausesForALook run(Random& random) {
    const Cells cells = cut(random);
    std::vector<Real> lone;
    std::vector<Real> jumps;
    std::vector<Real> between;
    Real last = 0;
    for (const Real& border : cells.borders) {
      const int sides = jumps_at(border);
      if (sides == 0) continue;
      (sides == 2 ? lone : jumps).push_back(border);
      add_middle(std::exchange(last, border), border, between);
    }
    if (last > 0) add_middle(last, 1, between);
    std::vector<Real> smooth = cells.insides;
    for (std::vector<Real>* some : {&lone, &jumps, &between, &smooth}) {
      for (std::size_t i = some->size(); i > 1; --i)
        std::swap((*some)[i - 1], (*some)[random.below(i)]);
    }
    smooth.resize(smooth.size() > 1 ? smooth_cells_tried : 0);
    for (const std::vector<Real>* some : {&lone, &jumps, &between, &smooth})
      found_.shares.insert(found_.shares.end(), some->begin(), some->end());
    return std::move(found_);
  }

 private:
  Engine at(const Real& share) const { return after(engine_, {{onward(engine_, mover_, share)}}); }

  Cells cut(Random& random) {
    Cells cells{.is_whole = false};
    if (subject_.protocol.code.traceable) {
      cells = cells_of([&](const Real& t) { trace_a_look(subject_, at(t), observer_); },
                       most_cells_of_a_look);
      found_.work = cells.work;
    }
    if (cells.is_whole) return cells;
    const std::vector<Real> guesses =
        landmarks_on_the_way(engine_, mover_, engine_.destination(mover_), random);
    cells.borders.insert(cells.borders.end(), guesses.begin(), guesses.end());
    // A program that reads only rationals would fail on roots.
    for (Real& border : cells.borders) {
      if (subject_.is_outside() && !is_rational(border)) border = floor_to(border, 2 * beside);
    }
    std::ranges::sort(cells.borders, {}, [](const Real& t) { return estimate(t).value; });
    return cells;
  }

  static void add_middle(const Real& low, const Real& high, std::vector<Real>& shares) {
    if (estimate(high).value - estimate(low).value > 0x1p-50)
      shares.push_back(floor_to((low + high) / 2, binary_exponent(high - low) - 4));
  }

  /// Empty where no Look can be, or where its numbers are out of reach.
  std::optional<Outcome> outcome_at(const Real& share) try {
    if (share <= 0 || share >= 1) return std::nullopt;
    const Engine there = at(share);
    if (subject_.checks("collision-freedom") && coincident_pair(there.positions()))
      return std::nullopt;
    ++found_.looks;
    return with_snapshot(there, observer_, [&](const LazySnapshot& snapshot) {
      const Coins tails;
      const Decision decision = execution_.compute()(snapshot);
      const Frame frame = snapshot.perception != nullptr ? snapshot.perception->frame : Frame();
      Key rest;
      rest << decision.terminates << decision.light.value_or(-1) << (decision.move == Point());
      for (const PropertySpec& claim : subject_.properties) {
        if (claim.of_look) rest << claim.of_look(viewer_.view_of(snapshot), decision);
      }
      return Outcome{nearest(frame.to_global(decision.move)), std::string(rest.bytes())};
    });
  } catch (const BudgetExceeded&) {
    return std::nullopt;
  } catch (const RefusesRoots&) {
    return std::nullopt;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception&) {
    if (subject_.is_outside()) throw;
    return Outcome{{}, "raises"};  // It will again, if an execution can get there.
  }

  /// From how many of its two sides the outcome at the border differs.
  int jumps_at(const Real& border) {
    const std::optional<Outcome> there = outcome_at(border);
    if (!there) return 0;
    const Real middle = floor_to(border, beside - 2);
    const double stride =
        rough_length(nearest(engine_.destination(mover_) - engine_.position(mover_)));
    int sides = 0;
    for (const int side : {-1, 1}) {
      const std::optional<Outcome> near = outcome_at(middle + side * power_of_two(beside));
      if (near &&
          (near->rest != there->rest || rough_length(near->move - there->move) >
                                            least_jump * (stride + rough_length(there->move))))
        ++sides;
    }
    return sides;
  }

  const Execution& execution_;
  const Engine& engine_ = execution_.engine();
  const Subject& subject_ = execution_.subject();
  Viewer viewer_{engine_.scenario()};
  int mover_;
  int observer_;
  PausesForALook found_;
};

}  // namespace

bool can_solve_in(const Engine& engine) {
  const auto is_short = [](const Point& p) {
    return bit_size(p) <= (is_rational(p) ? longest_rational_place : longest_place_with_roots);
  };
  return engine.model().is_exact() && std::ranges::all_of(engine.grid().everyone(), [&](int robot) {
           return is_short(engine.position(robot)) && is_short(engine.destination(robot));
         });
}

void trace_a_look(const Subject& subject, const Engine& engine, int robot) {
  with_snapshot(engine, robot, [&](const LazySnapshot& snapshot) {
    Viewer viewer(engine.scenario());
    const View& view = viewer.view_of(snapshot);
    const Coins tails;
    const Decision decision = subject.protocol.code.traceable(view);
    for (const PropertySpec& claim : subject.properties) {
      if (claim.of_look) claim.of_look(view, decision);
    }
  });
}

PausesForALook pauses_for(const Execution& execution, int mover, int observer, Random& random) {
  return LookSweep(execution, mover, observer).run(random);
}

std::vector<Event> acts_open_to(const Engine& engine, int robot) {
  std::vector<Event> acts;
  feature::for_each_volunteered_act([&]<class F>(F) {
    if (F::is_offered(engine, robot)) acts.emplace_back(typename F::Act{{robot}});
  });
  return acts;
}

PauseForAClaim pause_for(const PropertySpec& claim, const Engine& engine,
                         std::span<const Advance> advances, int most_cells, const Event* act) {
  PauseForAClaim result;
  std::vector<std::pair<int, Point>> stops;
  for (const Advance& advance : advances) {
    Point stop;
    if (engine.find_stop(advance, stop) == Fault::none && stop != engine.position(advance.robot))
      stops.emplace_back(advance.robot, stop);
  }
  const auto pause_at = [&](const Real& share) {
    Moves moves;
    for (const auto& [robot, stop] : stops)
      moves.advances.push_back(onward(engine, robot, share, stop));
    return moves;
  };
  const auto is_telling = [&](const Real& share) {
    const Engine paused = after(engine, pause_at(share), act);
    if (claim.is_told_by) return claim.is_told_by(paused);
    return claim.breaks_step(engine, paused) ||
           claim.breaks_step(paused, after(engine, pause_at(1)));
  };
  if (stops.empty() || (claim.is_told_by ? claim.is_told_by(engine) : act != nullptr))
    return result;
  Cells cells = can_solve_in(engine) ? cells_of(is_telling, most_cells) : Cells{.is_whole = false};
  result.work = cells.work;
  result.is_whole = cells.is_whole && !claim.breaks_step;  // A step may lie between two pauses.
  std::vector<Real> shares = std::move(cells.insides);
  shares.insert(shares.end(), cells.borders.begin(), cells.borders.end());
  if (act != nullptr) shares.emplace_back(1);
  if (Random random(0); cells.has_escapes) {
    for (int sixteenth = 1; sixteenth < 16; ++sixteenth) shares.push_back(Real(sixteenth) / 16);
    for (const Real& share : landmarks_on_the_way(engine, stops[0].first, stops[0].second, random))
      shares.push_back(share);
  }
  for (const Real& share : shares) {
    try {
      result.work += engine.size();
      if (!is_telling(share)) continue;
    } catch (const BudgetExceeded&) {
      result.is_whole = false;
      continue;
    } catch (const RefusesRoots&) {
      result.is_whole = false;
      continue;
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the pause raises too.
    }
    result.pause = pause_at(share);
    break;
  }
  return result;
}

}  // namespace nearg::detail
