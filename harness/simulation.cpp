#include "nearg/simulation.hpp"

#include "nearg/harness/stage.hpp"

namespace nearg {

void Simulation::look(const std::vector<int>& robots, const std::vector<std::vector<int>>& coins) {
  if (!coins.empty() && coins.size() != robots.size())
    throw InputError("give a list of coins for each robot that Looks, or none");
  detail::Looks looks{robots};
  for (const detail::Faces& faces : coins) looks.sensings.push_back({.coins = faces});
  stage_->apply(std::move(looks));
}

void Simulation::move(const std::vector<int>& robots, const Real& fraction) {
  using detail::Advance;
  detail::Moves moves;
  for (const int robot : robots)
    moves.advances.push_back(fraction == 1 ? Advance{robot}
                                           : Advance{robot, Advance::Until::fraction, fraction});
  stage_->apply(std::move(moves));
}

void Simulation::show(const std::vector<int>& robots) { stage_->apply(detail::Shows{robots}); }
void Simulation::crash(const std::vector<int>& robots) { stage_->apply(detail::Crashes{robots}); }

void Simulation::betray(int robot, const Point& place, std::optional<int> light) {
  stage_->apply(detail::Betrayal{{robot}, place, light});
}

void Simulation::undo() { stage_->undo(); }
void Simulation::save(const std::filesystem::path& trace) const { stage_->save(trace); }

void Simulation::view(const std::filesystem::path& picture, const Figure& figure) const {
  detail::Request request;
  request.output = picture;
  request.set_figure(figure);
  stage_->view(request);
}

SwarmState Simulation::swarm() const {
  const detail::Engine& engine = stage_->execution().engine();
  return {detail::plain_swarm_of(engine, engine.grid().everyone()),
          detail::shown(engine.scenario().parameters)};
}

std::int64_t Simulation::epochs() const { return stage_->execution().state().epochs.count(); }

std::optional<Report::Violation> Simulation::violation() const {
  const std::optional<detail::Violation>& found = stage_->execution().violation();
  if (!found) return std::nullopt;
  return Report::Violation{
      found->property,
      found->message,
      found->event,
      found->robots,
      std::nullopt,
      found->certificate ? std::optional(found->certificate->kind) : std::nullopt,
      {}};
}

}  // namespace nearg
