#include "nearg/fuzz/schedules/own_schedule.hpp"

namespace nearg::detail {
namespace {

constexpr int most_idle_turns = 1000;
constexpr int most_calls_in_a_turn = 100'000;
constexpr int most_seeds_of_a_hunt = 6;
constexpr std::size_t longest_habit = 48;       // Look events,
constexpr std::size_t looks_to_settle_in = 64;  // as these are.
constexpr std::size_t most_laps_of_a_loop = 8;

}  // namespace

OwnSchedule::OwnSchedule(ScheduleBuilder& builder, Execution& execution, const Adversary& adversary)
    : builder_(builder), execution_(execution), turn_(adversary.own(*this)) {}

void OwnSchedule::play_turn(std::uint64_t seed) {
  throw_if_interrupted();
  const std::int64_t looks = execution_.looks();
  calls_in_this_turn_ = 0;
  turn_(seed);
  idle_turns_ = execution_.looks() == looks ? idle_turns_ + 1 : 0;
  if (idle_turns_ > most_idle_turns && !builder_.over())
    throw InputError(
        "the adversary let no live robot Look in 1000 turns, but a schedule must be fair");
}

void OwnSchedule::play(std::int64_t looks) {
  builder_.set_look_budget(looks);
  while (!builder_.over()) play_turn(builder_.random().next());
}

void OwnSchedule::hunt_for_a_loop(std::int64_t looks) {
  builder_.set_look_budget(looks);
  builder_.sampler().keep_steady();
  std::vector<std::uint64_t> seeds(builder_.random().between(1, most_seeds_of_a_hunt));
  for (std::uint64_t& seed : seeds) seed = builder_.random().next();
  hunts_ = true;
  calls_.clear();
  habit_.reset();
  std::int64_t epochs = 0;
  for (std::size_t turn = 0; hunts_ && !builder_.over(); ++turn) {
    play_turn(seeds[turn % seeds.size()]);
    // Those few seeds may leave a robot out.
    if ((turn + 1) % looks_to_settle_in == 0 &&
        std::exchange(epochs, execution_.state().epochs.count()) ==
            execution_.state().epochs.count())
      break;
  }
  hunts_ = false;
  idle_turns_ = 0;
}

std::optional<std::size_t> OwnSchedule::period_of_calls() const {
  const std::span<const std::string> settled = std::span(calls_).subspan(looks_to_settle_in);
  for (std::size_t period = 1; period <= longest_habit; ++period) {
    if (std::ranges::equal(settled.subspan(period), settled.first(settled.size() - period)))
      return period;
  }
  return std::nullopt;
}

void OwnSchedule::before_a_look() {
  calls_.emplace_back(since_a_look_.bytes());
  since_a_look_.clear();
  if (!habit_) return;
  const auto& [period, first_call, first_event] = *habit_;
  const std::size_t played = calls_.size() - first_call;
  hunts_ =
      calls_.back() == calls_[calls_.size() - 1 - period] && played <= most_laps_of_a_loop * period;
  if (hunts_ && played % period == 0) execution_.allow_loop(first_event, execution_.state().events);
}

void OwnSchedule::apply(Event event) {
  if (++calls_in_this_turn_ > most_calls_in_a_turn)
    throw InputError("the adversary played over 100000 events in one turn; it must return");
  const bool is_a_look = !lookers_of(event).empty();
  if (hunts_) {
    since_a_look_ << static_cast<int>(event.index());
    for (const int robot : robots_of(event)) since_a_look_ << robot;
    for (const Advance& advance : advances_of(event)) since_a_look_ << advance.amount;
  }
  const std::size_t calls = calls_.size();
  builder_.play_as_given(std::move(event), [&] {
    if (hunts_ && is_a_look) before_a_look();
  });
  if (!hunts_ || calls_.size() == calls || calls_.size() != looks_for_a_habit) return;
  const std::optional<std::size_t> period = period_of_calls();
  hunts_ = period.has_value();
  if (!period) return;
  habit_ = {*period, calls_.size(), execution_.state().events};
  execution_.expect_loop();
}

}  // namespace nearg::detail
