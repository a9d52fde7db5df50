#include "nearg/fuzz/schedules/pause_solver.hpp"

#include "nearg/exact/menu.hpp"
#include "nearg/fuzz/choosers/pauses.hpp"
#include "nearg/fuzz/probes/odds.hpp"
#include "nearg/fuzz/schedules/rehearsal.hpp"

namespace nearg::detail {
namespace {

constexpr int largest_swarm_for_looks = 12;
constexpr int most_cells_of_a_claim = 32;
constexpr std::size_t most_pauses_tried = 8;
constexpr std::size_t most_movers_apart = 8;
constexpr std::size_t longest_kept_share = 64;  // Bits.

}  // namespace

PauseSolver::PauseSolver(ScheduleBuilder& builder, std::uint64_t seed, std::int64_t credit,
                         Tally* tally)
    : builder_(builder),
      random_(seed, 2),
      tally_(tally),
      price_(builder.subject().protocol.code.foreign ? odds::price_of_tracing_yours
                                                     : odds::price_of_tracing_ours),
      for_claims_(purse(odds::share_for_claims, credit, odds::usual_work_on_a_claim)),
      for_looks_(purse(odds::share_for_looks, credit, odds::usual_work_on_a_look)) {
  const Model& model = builder.engine().model();
  if (!model.is_exact()) return;
  const bool rounds_hide_all = model.atomic_rounds && model.rigid && !builder.sampler().has_acts();
  if (!rounds_hide_all && builder.subject().follows_moves())
    builder.before_advances([this](std::span<const Advance> advances) { follow_claims(advances); });
  const bool hides_moves =
      model.rigid && (has_rounds(model.scheduler) || model.scheduler == Scheduler::move_atomic);
  if (builder.engine().size() <= largest_swarm_for_looks &&
      (!hides_moves || builder.sampler().has_acts()))
    builder.before_moves([this](std::span<const int> movers) { follow_looks(movers); });
}

// Without credit it begins in debt, so that a short execution seldom has a turn, and a long one has
// its turns at any time.
PauseSolver::Purse PauseSolver::purse(double share, std::int64_t credit, double usual_work) {
  const double debt = usual_work * price_ * random_.below(1024) / 1024;
  return {share, credit > 0 ? static_cast<double>(credit) : -debt};
}

void PauseSolver::count(std::string_view what, std::int64_t amount) const {
  if (tally_ != nullptr && amount > 0) tally_->add("solving", what, amount);
}

bool PauseSolver::carry_out(const std::vector<Event>& events) {
  for (const Event& event : events) builder_.play(event);
  return true;
}

void PauseSolver::follow_claims(std::span<const Advance> advances) {
  const auto follow = [&](std::span<const Advance> some, const Event* act = nullptr) {
    return std::ranges::any_of(builder_.subject().properties, [&](const PropertySpec& claim) {
      return claim.is_followed_along_moves() && for_claims_.is_open(builder_.looks()) &&
             follow_claim(claim, some, act);
    });
  };
  if (follow(advances)) return;
  for (const Advance& alone : advances.first(std::min(advances.size(), most_movers_apart))) {
    if (advances.size() > 1 && follow({&alone, 1})) return;
    for (const Event& act : acts_open_to(builder_.engine(), alone.robot)) {
      if (follow({&alone, 1}, &act)) return;
    }
  }
}

bool PauseSolver::follow_claim(const PropertySpec& claim, std::span<const Advance> advances,
                               const Event* act) {
  const Engine& engine = builder_.engine();
  const bool is_atomic = engine.model().atomic_rounds;
  std::optional<Rehearsal> before;
  if (is_atomic) {  // Only the end of the round counts, so the others arrive first.
    Moves others;
    for (const int robot : engine.grid().everyone()) {
      if (engine.pending(robot) && std::ranges::count(advances, robot, &Advance::robot) == 0)
        others.advances.push_back({robot});
    }
    before.emplace(builder_.execution()).play(others);
  }
  const PauseForAClaim found = pause_for(claim, before ? before->execution().engine() : engine,
                                         advances, most_cells_of_a_claim, act);
  for_claims_.credit -= 1 + price_ * static_cast<double>(found.work);
  count("moves under a claim");
  if (!found.pause) return false;
  const bool is_goal = claim.kind == PropertySpec::Kind::goal;
  if (is_atomic || is_goal) {  // The pause alone settles nothing, but a cut or an act there may.
    if (!before) before.emplace(builder_.execution());
    std::int64_t looks = 0;
    const auto fatal =
        violation_after(*before, *found.pause, found.pause->advances.back().robot, random_, looks);
    for_claims_.credit -= odds::price_of_a_rehearsed_look * static_cast<double>(looks);
    count("Looks ahead", looks);
    if (fatal) return carry_out(*fatal);
    if (is_atomic || act != nullptr) return false;
  }
  builder_.play(*found.pause);
  if (act != nullptr) builder_.play(*act);
  return true;
}

void PauseSolver::follow_looks(std::span<const int> movers) {
  if (!for_looks_.is_open(builder_.looks())) return;
  const Engine& engine = builder_.engine();
  std::vector<int> pairs;
  for (const int mover : movers) {
    for (const int observer : builder_.live_robots()) {
      const bool can_look = observer != mover || !engine.model().rigid;
      if (builder_.can_move(mover) && can_look) pairs.push_back(mover * engine.size() + observer);
    }
  }
  random_.shuffle(pairs);
  for (const int pair : pairs) {
    if (!for_looks_.is_open(builder_.looks())) return;
    try {
      if (follow_look(pair / engine.size(), pair % engine.size())) return;
    } catch (const BudgetExceeded&) {
      if (builder_.execution().violation()) throw;
      for_looks_.credit -= price_ * odds::usual_work_on_a_look;
    }
  }
}

bool PauseSolver::follow_look(int mover, int observer) {
  const Engine& engine = builder_.engine();
  for_looks_.credit -= engine.size();
  if (!can_solve_in(engine)) return false;
  Rehearsal before(builder_.execution());
  const bool all_arrive = !delays_lights(engine.model().scheduler) || random_.one_in(3);
  Moves others;
  for (const int robot : engine.grid().everyone()) {
    if (robot != mover && engine.pending(robot) &&
        (all_arrive || (robot == observer && owes_a_move(engine, robot))))
      others.advances.push_back({robot});
  }
  before.play(others);
  if (before.execution().violation()) return before.has_struck() && carry_out(before.events());

  PausesForALook found = pauses_for(before.execution(), mover, observer, random_);
  found.shares.resize(std::min(found.shares.size(), most_pauses_tried));
  const auto pause_at = [&](const Real& share) { return Moves{{onward(engine, mover, share)}}; };
  std::optional<std::vector<Event>> fatal;
  for (const Real& share : found.shares) {
    if (!fatal) fatal = violation_after(before, pause_at(share), observer, random_, found.looks);
  }
  for_looks_.credit -= price_ * static_cast<double>(found.work) +
                       odds::price_of_a_rehearsed_look * static_cast<double>(found.looks);
  count("moves under a Look");
  count("pauses tried", std::ssize(found.shares));
  count("Looks ahead", found.looks);
  if (fatal) return carry_out(*fatal);

  // A fault may need one such pause after another, or show only much later.
  if (keeps_ == Keeps::none || found.shares.empty() || random_.one_in(2)) return false;
  const Real& share = found.shares[random_.below(1 + random_.below(found.shares.size()))];
  if (keeps_ == Keeps::rational && (!is_rational(share) || bit_size(share) > longest_kept_share))
    return false;
  carry_out(before.events());
  builder_.play(pause_at(share));
  if (engine.model().scheduler != Scheduler::fsync) builder_.play(Looks{{observer}});
  if (engine.model().scheduler == Scheduler::fsync) builder_.play(Looks{builder_.live_robots()});
  return true;
}

}  // namespace nearg::detail
