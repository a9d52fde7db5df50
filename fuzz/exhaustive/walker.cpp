#include "nearg/fuzz/exhaustive/walker.hpp"

#include <algorithm>

namespace nearg::detail {
namespace {

/// For each event, a bit for each event of one robot that is a part of it.
std::vector<std::uint64_t> parts_of(const std::vector<Event>& events) {
  std::vector<std::uint64_t> parts(events.size());
  std::uint64_t bit = 1;
  for (const Event& single : events) {
    if (size_of(single) > 1) continue;
    for (std::size_t i = 0; i < events.size(); ++i) {
      bool is_part = &events[i] == &single;
      for (const int robot : lookers_of(single))
        is_part = std::ranges::count(lookers_of(events[i]), robot) > 0;
      for (const Advance& own : advances_of(single)) {
        is_part = std::ranges::any_of(advances_of(events[i]), [&](const Advance& other) {
          return other.robot == own.robot && other.amount == own.amount;
        });
      }
      if (is_part) parts[i] |= bit;
    }
    bit <<= 1U;
  }
  return parts;
}

bool is_worth_a_guess(const Engine& engine, const Event& event) {
  if (engine.size() < 4 || !has_rounds(engine.model().scheduler)) return true;
  const std::span<const int> everyone = engine.grid().everyone();
  for (const Advance& advance : advances_of(event))
    return std::ranges::none_of(everyone.first(advance.robot),
                                [&](int robot) { return engine.pending(robot); });
  const auto looks = [&](int robot) { return std::ranges::count(lookers_of(event), robot) > 0; };
  const auto parts_a_tower = [&](int robot) {
    return engine.is_live(robot) && !looks(robot) &&
           std::ranges::any_of(lookers_of(event), [&](int looker) {
             return engine.position(looker) == engine.position(robot);
           });
  };
  return engine.model().scheduler == Scheduler::centralized ||
         std::ranges::none_of(everyone, parts_a_tower);
}

}  // namespace

Walker::Walker(const Scenario& start, std::vector<Scenario> starts, const Subject& subject,
               std::vector<Event> events, bool guesses)
    : starts_(std::move(starts)),
      subject_(subject),
      events_(std::move(events)),
      parts_(parts_of(events_)),
      enumerator_(start, subject),
      guesses_(guesses) {
  begin_at(0);
}

void Walker::begin_at(State start) {
  trail_.clear();
  trail_.emplace_back(starts_[start], subject_).leave_to_search();
  walked_.clear();
  start_ = start;
  traits_.clear();
  for (int robot = 0; robot < std::ssize(starts_[start].robots) && starts_.size() > 1; ++robot)
    add_lasting_traits(starts_[start], robot, traits_);
}

const Event& Walker::event_of(Choice choice, const Engine& engine, const Frame& viewpoint) {
  const Event& bare = events_[choice.event];
  if (std::vector<Event> variants = variants_of(engine, bare); !variants.empty())
    return distorted_ = std::move(variants[choice.sensings[0]]);
  if (guesses_ || !enumerator_.are_possible() || lookers_of(bare).empty()) return bare;
  distorted_ = bare;
  for (const int robot : lookers_of(bare))
    std::get<Looks>(distorted_)
        .sensings.push_back(enumerator_.of(choice.sensings.at(robot), engine, viewpoint, robot));
  return distorted_;
}

void Walker::follow(Choice choice, Execution& execution) {
  Faces faces;
  for (unsigned rest = choice.coins; rest != 0; rest >>= 1U)
    faces.push_back(static_cast<int>(rest & 1U));
  execution.tosser().follow(std::move(faces));
  execution.apply(event_of(choice, execution.engine(), execution.viewpoint()));
}

Execution& Walker::copy_of(std::size_t depth) {
  if (depth + 1 == trail_.size()) return trail_.emplace_back(trail_.back());
  trail_[depth + 1].become(trail_[depth]);
  return trail_[depth + 1];
}

const Execution& Walker::execution_at(State start, const StateGraph::Path& path) {
  if (start != start_) begin_at(start);
  const auto shared =
      std::mismatch(path.begin(), path.end(), walked_.begin(), walked_.end()).first - path.begin();
  for (std::size_t depth = shared; depth < path.size(); ++depth) {
    Execution& further = copy_of(depth);
    follow(path[depth], further);
    if (further.violation()) further.overrule();  // Only a false alarm lies on a path.
  }
  walked_ = path;
  return trail_[path.size()];
}

std::vector<Walker::Choice> Walker::choices_at(const Execution& execution, const Frame& viewpoint) {
  std::array<std::vector<Enumerator::Index>, 4> ways;
  std::vector<Choice> choices;
  choices.reserve(events_.size());
  std::uint64_t possible = 0;
  for (std::size_t i = 0; i < events_.size(); ++i) {
    if (size_of(events_[i]) == 1 && is_offered(execution.engine(), events_[i]))
      possible |= parts_[i];
  }
  for (std::size_t i = 0; i < events_.size(); ++i) {
    if ((parts_[i] & ~possible) != 0) continue;
    if (guesses_ && !is_worth_a_guess(execution.engine(), events_[i])) continue;
    const std::size_t first = choices.size();
    choices.push_back({static_cast<std::uint16_t>(i)});
    const std::size_t variants = variants_of(execution.engine(), events_[i]).size();
    for (std::size_t variant = 1; variant < variants; ++variant)
      choices.emplace_back(Choice(choices[first])).sensings[0] = variant;
    if (guesses_ || !enumerator_.are_possible()) continue;
    for (const int robot : lookers_of(events_[i])) {
      if (ways.at(robot).empty())
        ways.at(robot) = enumerator_.that_matter(execution, viewpoint, robot);
      const std::size_t end = choices.size();
      for (const Enumerator::Index way : std::span(ways.at(robot)).subspan(1)) {
        for (std::size_t k = first; k < end; ++k)
          choices.emplace_back(Choice(choices[k])).sensings.at(robot) = way;
      }
    }
  }
  return choices;
}

}  // namespace nearg::detail
