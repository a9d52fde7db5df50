// A campaign's execution, lent to a user's function.

#include "nearg/fuzz/schedules/own_schedule.hpp"
#include "nearg/harness/stage.hpp"
#include "nearg/simulation.hpp"

namespace nearg::detail {
namespace {

class LentStage : public Stage {
 public:
  void play_turn(OwnSchedule& schedule, const std::function<void()>& turn) {
    schedule_ = &schedule;
    try {
      turn();
    } catch (const TurnIsOver&) {  // NOLINT(bugprone-empty-catch)
    } catch (...) {
      if (!trouble_) trouble_ = std::current_exception();
    }
    schedule_ = nullptr;
    if (trouble_) std::rethrow_exception(std::exchange(trouble_, nullptr));
  }

  const Execution& execution() const override { return schedule().execution(); }

  void apply(Event event) override {
    if (schedule().takes_no_event() || trouble_) throw TurnIsOver();
    if (!sensings_of(event).empty()) refuse_in_a_turn("choose coins");
    try {
      schedule().apply(std::move(event));
    } catch (const IllegalEvent&) {
      throw;
    } catch (...) {  // The function must not get the chance to swallow it.
      trouble_ = std::current_exception();
      throw TurnIsOver();
    }
  }

  void undo() override { refuse_in_a_turn("undo an event"); }
  void save(const std::filesystem::path& /*path*/) const override {
    refuse_in_a_turn("save a trace");
  }
  void view(const Request& /*picture*/) const override { refuse_in_a_turn("draw"); }

 private:
  [[noreturn]] static void refuse_in_a_turn(const std::string& what) {
    throw InputError("an adversary cannot " + what + "; that is for a Simulation of your own");
  }

  OwnSchedule& schedule() const {
    if (schedule_ == nullptr)
      throw InputError("an adversary has its Simulation only during a turn");
    return *schedule_;
  }

  OwnSchedule* schedule_ = nullptr;
  std::exception_ptr trouble_;
};

}  // namespace

Adversary adversary_from(const AdversaryTurn& turn) {
  const auto begin = [turn](OwnSchedule& schedule) -> OwnTurn {
    const auto stage = std::make_shared<LentStage>();
    return [&schedule, stage, own = turn,
            simulation = std::make_shared<Simulation>(stage)](std::uint64_t seed) {
      std::mt19937_64 random(seed);
      stage->play_turn(schedule, [&] { own(*simulation, random); });
    };
  };
  return {.name = "own", .summary = "your function", .prepare = nullptr, .own = begin};
}

}  // namespace nearg::detail
