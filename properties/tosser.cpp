#include "nearg/properties/tosser.hpp"

namespace nearg::detail {

Decision Tosser::ask(Compute& compute, const LazySnapshot& snapshot, const Looks& looks,
                     std::size_t index) {
  const std::span<const int> listed =
      looks.sensings.empty() ? std::span<const int>() : looks.sensings[index].coins;
  std::span<const int> given = listed;
  if (script_) given = std::span(*script_).subspan(std::min(script_->size(), scripted_.size()));
  const Coins coins(given, dice_ && !script_ ? dice_->luck() : 0);
  Decision decision = compute(snapshot);
  last_ = coins.tossed();
  if (script_) scripted_.insert(scripted_.end(), last_.begin(), last_.end());
  if (std::ranges::equal(last_, listed)) return decision;
  if (!amended_) amended_ = looks;
  std::vector<Sensing>& sensings = std::get<Looks>(*amended_).sensings;
  sensings.resize(looks.robots.size());
  sensings[index].coins = last_;
  return decision;
}

bool is_certain(Compute& compute, const LazySnapshot& snapshot, const Decision& decision) try {
  return try_every_fall([&](Faces& faces) {
    const Faces given = std::move(faces);
    const Coins coins(given);
    const bool is_alike = decide_alike(compute(snapshot), decision);
    faces = coins.tossed();
    return is_alike && faces.size() <= most_tosses_tried;
  });
} catch (const BudgetExceeded&) {
  return false;
}

}  // namespace nearg::detail
