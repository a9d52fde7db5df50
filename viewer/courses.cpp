#include "nearg/viewer/plot.hpp"

namespace nearg::detail {

std::vector<Course> courses_at(const Scenario& start) {
  std::vector<Course> courses;
  courses.reserve(start.robots.size());
  for (const Point& p : start.robots) courses.push_back({{p}, {p}});
  for (std::size_t robot = 0; robot < start.colours.size(); ++robot)
    courses[robot].colour = start.colours[robot];
  return courses;
}

void add_event(const SceneEvent& event, std::vector<Course>& courses) {
  for (const SceneLook& look : event.looks) {
    if (look.terminates) courses[look.robot].state = Course::State::terminated;
    courses[look.robot].pending = look.moves ? std::optional(look.destination) : std::nullopt;
  }
  for (const SceneMove& move : event.moves) {
    courses[move.robot].trail.push_back(move.to);
    if (move.arrived) courses[move.robot].pending.reset();
  }
  for (const SceneMove& move : event.exact_moves)
    courses[move.robot].exact_trail.push_back(move.to);
  for (const auto& [robot, colour] : event.lights) courses[robot].colour = colour;
  for (const int robot : event.crashes) courses[robot].state = Course::State::crashed;
  for (const int robot : event.traitors) courses[robot].state = Course::State::traitor;
  for (const std::vector<int>* ended : {&event.crashes, &event.traitors, &event.cut}) {
    for (const int robot : *ended) courses[robot].pending.reset();
  }
}

std::vector<Point> places_in(const std::vector<Course>& courses) {
  std::vector<Point> all;
  for (const Course& course : courses) {
    if (course.state == Course::State::traitor) {  // One far jump would shrink the rest to a dot.
      all.insert(all.end(), {course.trail.front(), course.trail.back()});
      continue;
    }
    all.insert(all.end(), course.trail.begin(), course.trail.end());
    if (course.exact_trail.size() > 1)
      all.insert(all.end(), course.exact_trail.begin(), course.exact_trail.end());
    if (course.pending) all.push_back(*course.pending);
  }
  return all;
}

}  // namespace nearg::detail
