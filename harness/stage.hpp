#pragma once

#include "nearg/formats/options.hpp"
#include "nearg/fuzz/schedules/adversaries.hpp"

namespace nearg::detail {

/// The execution behind a Simulation. Each function throws InputError.
class Stage {
 public:
  Stage() = default;
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  virtual const Execution& execution() const = 0;
  virtual void apply(Event event) = 0;
  virtual void undo() = 0;
  virtual void save(const std::filesystem::path& path) const = 0;
  virtual void view(const Request& picture) const = 0;
};

/// One that is played by hand, from the start of a request for `run`.
std::shared_ptr<Stage> stage_by_hand(Request request, const Protocol* own);

/// Ends a turn of a user's adversary once its execution is over. It is no std::exception, so that
/// the function lets it pass.
struct TurnIsOver {};

/// It lends each execution to the function, as a Simulation.
Adversary adversary_from(const AdversaryTurn& turn);

}  // namespace nearg::detail
