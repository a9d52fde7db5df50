#include "nearg/properties/certificates/scaling.hpp"

#include "nearg/properties/solver/cells.hpp"

namespace nearg::detail {

bool can_trace_scaling(const Subject& subject, const Model& model) {
  return subject.protocol.code.traceable && covers::rescaling.includes(model);
}

SavedLook::SavedLook(const ExecutionState& state, const View& view, const Sighting& look)
    : event_(state.events),
      view_(view),
      others_(view.others.begin(), view.others.end()),
      lights_(view.lights.begin(), view.lights.end()),
      coins_(look.coins.begin(), look.coins.end()),
      decision_(look.decision),
      had_all_in_range_(std::ranges::all_of(state.engine.grid().everyone(), [&](int other) {
        return state.engine.sees(look.robot, other);
      })) {}

bool SavedLook::agrees_at(const ViewFunction& protocol, const Real& scale) const {
  std::vector<Point> others;
  others.reserve(others_.size());
  for (const Point& p : others_) others.push_back(p * scale);
  View view = view_;
  view.others = others;
  view.lights = lights_;
  Decision expected = decision_;
  expected.move = decision_.move * scale;
  const Coins coins(coins_);
  return decide_alike(protocol(view), expected);
}

bool SavedLook::scales(const ViewFunction& protocol, bool grows) {
  std::optional<bool>& known = scales_.at(grows ? 1 : 0);
  if (known) return *known;
  // A robot out of range would come into it, and with limited sight one in range would leave it.
  if (!had_all_in_range_ || (grows && !view_.unlimited_sight)) return *(known = false);
  bool agrees = false;
  const Cells cells =
      cells_of([&](const Real& s) { agrees = agrees_at(protocol, grows ? 1 / s : s); }, 1);
  return *(known = agrees && cells.is_whole && cells.borders.empty());
}

}  // namespace nearg::detail
