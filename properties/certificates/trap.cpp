#include "nearg/properties/certificates/trap.hpp"

#include <deque>

namespace nearg::detail {
namespace {

constexpr std::size_t most_states_of_a_trap = 32;
constexpr std::int64_t most_looks_for_a_trap = 8000;

class LookKeeper : public Monitor {
 public:
  LookKeeper(ExecutionState& state, std::string_view name, std::vector<SavedLook>* looks)
      : Monitor(state, name), looks_(looks) {}

  void on_look(const Sighting& look) override {
    looks_->emplace_back(state(), Viewer(engine().scenario()).view_of(look.snapshot), look);
  }

 private:
  std::vector<SavedLook>* looks_;
};

class TrapSearch {
 public:
  TrapSearch(const Execution& execution, std::span<const Event> lap, std::size_t goal,
             bool minds_scaled)
      : lap_(lap), goal_(goal), minds_scaled_(minds_scaled) {
    Execution& first = states_.emplace_back(execution);
    first.leave_to_search();
    if (minds_scaled) first.attach<LookKeeper>("looks", &looks_);
    saved_.emplace_back(first.engine());
  }

  bool run() {
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (std::size_t state = 0; state < states_.size(); ++state) {
      if (!keeps_lapsing_from(states_[state])) return false;
    }
    const auto scales = [&](SavedLook& look) {
      const ViewFunction& protocol = states_[0].subject().protocol.code.traceable;
      return (!shrinks_ || look.scales(protocol, false)) &&
             (!grows_ || look.scales(protocol, true));
    };
    // No delta allows ever shorter moves to be cut.
    return !(shrinks_ && cuts_) && (!is_traced_ || std::ranges::all_of(looks_, scales));
  }

 private:
  bool keeps_lapsing_from(const Execution& from) {
    const std::size_t first_event = from.state().events;
    bool may_lapse = false;
    const auto play = [&](Faces& faces) {
      Execution branch(from);
      branch.tosser().follow(std::move(faces));
      for (const Event& event : lap_) branch.apply_leniently(event);
      faces = branch.tosser().scripted();
      looks_left_ -= branch.looks() - from.looks();
      if (branch.over() || looks_left_ < 0 || faces.size() > most_tosses_tried) return false;
      const Goal& goal = *branch.goals()[goal_];
      if (goal.is_recurrent() && !goal.lapsed_since(first_event)) return false;
      may_lapse = may_lapse || goal.lapsed_since(first_event);
      cuts_ = cuts_ || branch.engine().cuts() != from.engine().cuts();
      return is_fair_since(first_event, branch.state()) && has_room_for(branch);
    };
    return try_every_fall(play) && may_lapse;
  }

  /// Finds its state among the known ones, or adds it.
  bool has_room_for(const Execution& branch) {
    SavedSwarm now(branch.engine());
    for (const SavedSwarm& known : saved_) {
      const auto loop = loop_between(known, now, branch.engine().scenario(), minds_scaled_);
      if (!loop || !branch.goals()[goal_]->lapses_under(loop->map)) continue;
      is_traced_ = is_traced_ || loop->is_traced;
      shrinks_ = shrinks_ || loop->map.turn.squared_unit() < 1;
      grows_ = grows_ || loop->map.turn.squared_unit() > 1;
      return true;
    }
    states_.emplace_back(branch);
    saved_.push_back(std::move(now));
    return states_.size() <= most_states_of_a_trap;
  }

  std::span<const Event> lap_;
  std::size_t goal_;
  bool minds_scaled_;
  std::deque<Execution> states_;
  std::vector<SavedSwarm> saved_;
  std::vector<SavedLook> looks_;
  std::int64_t looks_left_ = most_looks_for_a_trap;
  bool is_traced_ = false, shrinks_ = false, grows_ = false, cuts_ = false;
};

}  // namespace

bool is_a_trap(const Execution& execution, std::span<const Event> lap, std::size_t goal,
               bool minds_scaled) try {
  return TrapSearch(execution, lap, goal, minds_scaled).run();
} catch (const BudgetExceeded&) {
  return false;
}

}  // namespace nearg::detail
