// Wakes the robots that do the goal least good. It tries a round on a copy before it plays it. Its
// choice depends on the state and on who has waited longest, so it falls into a loop where it can.

#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {
namespace {

constexpr int longest_wait = 3;  // Looks for each robot of the swarm.
constexpr int most_looks_for_a_move = 64;

using Round = std::vector<int>;

int remoteness_of(const Execution& execution) {
  if (execution.violation()) return INT_MAX;
  int sum = 0;
  for (const Goal* goal : execution.goals()) sum += goal->remoteness();
  return sum;
}

void play_a_round(ScheduleBuilder& builder, const Round& round) {
  builder.look(round);
  builder.move(round, Pace::whole);
}

class Dodger {
 public:
  explicit Dodger(ScheduleBuilder& builder)
      : builder_(&builder),
        manner_(builder.random().below(3)),
        queue_(builder.live_robots()),
        waited_(builder.engine().size()),
        patience_(builder.engine().size(), most_looks_for_a_move) {
    builder.random().shuffle(queue_);
  }

  void operator()() {
    std::erase_if(queue_, [&](int robot) { return !builder_->engine().is_live(robot); });
    if (queue_.empty()) return;
    const bool watches_coins =
        manner_ == 0 && !builder_->synchronous() && builder_->execution().state().last_toss;
    const Round round = watches_coins ? queue_ : best_round();
    watches_coins ? play_a_watched_round(round) : play_a_round(*builder_, round);
    const auto has_waited = [&](int robot) { return std::ranges::count(round, robot) == 0; };
    std::ranges::stable_partition(queue_, has_waited);
    for (const int robot : queue_)
      waited_[robot] = has_waited(robot) ? waited_[robot] + std::ssize(round) : 0;
  }

 private:
  /// A scheduler sees how the coins fell. It can let a robot Look again until that holds a move.
  void play_a_watched_round(const Round& round) {
    const auto has_just_tossed = [&state = builder_->execution().state()] {
      return state.last_toss && *state.last_toss + 1 == state.events;
    };
    for (const int robot : round) {
      int& patience = patience_[robot];
      for (int looks = 0; looks < patience && !builder_->over(); ++looks) {
        builder_->look(robot);
        if (builder_->engine().pending(robot) || !has_just_tossed()) break;
      }
      patience = builder_->engine().pending(robot) ? most_looks_for_a_move : 1 + patience / 8;
    }
    builder_->move(round, Pace::whole);
  }

  Round tower_of(int robot) const {
    Round tower;
    std::ranges::copy_if(queue_, std::back_inserter(tower), [&](int other) {
      return builder_->engine().position(other) == builder_->engine().position(robot);
    });
    return tower;
  }

  /// Those with the robots that have waited longest come first.
  std::vector<Round> rounds_on_offer() const {
    if (builder_->style() == Scheduler::fsync) return {queue_};
    const int first = queue_.front();
    const bool is_overdue = waited_[first] >= longest_wait * std::ssize(queue_);
    std::vector<Round> rounds{manner_ == 0   ? queue_
                              : manner_ == 1 ? tower_of(first)
                                             : Round{first}};
    const auto offer = [&](const Round& round) {
      if (!round.empty() && (!is_overdue || round.front() == first) &&
          std::ranges::count(rounds, round) == 0)
        rounds.push_back(round);
    };
    for (const int robot : queue_) {
      offer({robot});
      offer(tower_of(robot));
      if (robot == first) offer(queue_);
      Round others = queue_;
      std::erase(others, robot);
      offer(others);
    }
    return rounds;
  }

  int remoteness_after(const Round& round) const try {
    Execution ahead(builder_->execution());
    ScheduleBuilder twin = builder_->twin_for(ahead);
    play_a_round(twin, round);
    return remoteness_of(ahead);
  } catch (const BudgetExceeded&) {
    return -1;
  }

  Round best_round() const {
    const std::vector<Round> rounds = rounds_on_offer();
    const int now = std::max(1, remoteness_of(builder_->execution()));
    const Round* best = &rounds.front();
    for (int most = -1; const Round& round : rounds) {
      if (rounds.size() == 1 || most >= now) break;
      const int remoteness = remoteness_after(round);
      if (remoteness > most) std::tie(best, most) = std::pair(&round, remoteness);
    }
    return *best;
  }

  ScheduleBuilder* builder_;
  int manner_;
  Round queue_;                         ///< By how long they have waited.
  std::vector<std::ptrdiff_t> waited_;  ///< In Looks of others.
  std::vector<int> patience_;  ///< In Looks. A robot that never moves must not use up the run.
};

}  // namespace

Adversary dodging_adversary() {
  return {"dodge",
          "looks a round ahead, and wakes those that keep the goal away, for the whole run",
          [](ScheduleBuilder& builder) -> Turn { return Dodger(builder); }, true};
}

}  // namespace nearg::detail
