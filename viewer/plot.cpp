#include "nearg/viewer/plot.hpp"

#include <fmt/format.h>

#include <numeric>

#include "nearg/exact/features/hiding.hpp"

namespace nearg::detail {
namespace {

using Mark = Legend::Mark;

constexpr double letter_width = 6.3, letter_height = 11;

std::vector<std::vector<int>> seen_by_each(Scenario now, const std::vector<Course>& courses) {
  for (std::size_t robot = 0; robot < courses.size(); ++robot)
    now.robots[robot] = courses[robot].trail.back();
  const Engine engine(now);
  std::vector<std::vector<int>> seen;
  for (int robot = 0; robot < engine.size(); ++robot) {
    const std::span<const int> in_range = engine.snapshot_of(robot).robots;
    seen.emplace_back(in_range.begin(), in_range.end());
    if (now.model.opaque) feature::Opacity::hide(engine, robot, seen.back());
    std::ranges::sort(seen.back());
  }
  return seen;
}

}  // namespace

Projection::Projection(std::span<const Point> points, const Rough& room, const Scenario& start) {
  const Box box = bounding_box(points);
  const Point span = box.high - box.low;
  centre = (box.low + box.high) * Real(0.5);
  per_pixel = larger(span.x() / Real(room.x()), span.y() / Real(room.y()));
  if (per_pixel == 0) per_pixel = yardstick(start) / Real(Drawing::width);
  size = nearest(span * (1 / per_pixel));
}

std::vector<Point> outline_around(const Region& region, const Point& centre) {
  std::vector<Point> outline;
  outline.reserve(region.outline.size());
  for (const Rough& p : region.outline) outline.push_back(centre + exactly(p));
  return outline;
}

Plot::Plot(Drawing& drawing, Legend& legend, const Scenario& start, const Projection& projection,
           const Rough& corner, const Rough& size)
    : drawing_(drawing),
      legend_(legend),
      start_(start),
      projection_(projection),
      frame_{corner, corner + size} {}

Rough Plot::pixel(const Point& p) const {
  const Rough offset = nearest((p - projection_.centre) * (1 / projection_.per_pixel));
  return (frame_.low + frame_.high) * 0.5 + Rough(offset.x(), -offset.y());
}

std::optional<std::array<Rough, 2>> Plot::part_within(const Extent& extent, Rough from, Rough to) {
  const Rough way = to - from;
  double first = 0;
  double last = 1;
  for (const auto& [speed, room] : {std::pair(-way.x(), from.x() - extent.low.x()),
                                    {way.x(), extent.high.x() - from.x()},
                                    {-way.y(), from.y() - extent.low.y()},
                                    {way.y(), extent.high.y() - from.y()}}) {
    if (speed == 0 && room < 0) return std::nullopt;
    if (speed < 0) first = std::max(first, room / speed);
    if (speed > 0) last = std::min(last, room / speed);
  }
  if (first > last || !std::isfinite(way.x() + way.y())) return std::nullopt;
  return {{first == 0 ? from : from + way * first, last == 1 ? to : from + way * last}};
}

void Plot::path(const std::vector<Point>& points, const Drawing::Pen& pen) {
  std::vector<Rough> pixels(points.size());
  std::ranges::transform(points, pixels.begin(), [&](const Point& p) { return pixel(p); });
  std::vector<std::vector<Rough>> runs;
  for (std::size_t i = 1; i < pixels.size(); ++i) {
    const auto part = part_within(frame_, pixels[i - 1], pixels[i]);
    if (!part) continue;
    if (runs.empty() || runs.back().back() != part->front()) runs.push_back({part->front()});
    runs.back().push_back(part->back());
    strokes_.push_back(*part);
  }
  for (const std::vector<Rough>& run : runs) drawing_.line(run, pen);
}

void Plot::mark(Mark mark, const Point& p, const char* colour) {
  const Rough at = pixel(p);
  const double reach = radius_ + (mark == Mark::look || mark == Mark::collision ? 4 : 1);
  Legend::draw(drawing_, mark, at, radius_, colour);
  legend_.note(mark);
  taken_.push_back({at - Rough(reach, reach), at + Rough(reach, reach)});
}

bool Plot::is_clear(const Extent& extent) const {
  const auto& [low, high] = extent;
  const auto overlaps = [&](const Extent& other) {
    return extent.low.x() < other.high.x() && other.low.x() < extent.high.x() &&
           extent.low.y() < other.high.y() && other.low.y() < extent.high.y();
  };
  const auto crosses = [&](const std::array<Rough, 2>& stroke) {
    return part_within(extent, stroke[0], stroke[1]).has_value();
  };
  return frame_.low.x() <= low.x() && frame_.low.y() <= low.y() && high.x() <= frame_.high.x() &&
         high.y() <= frame_.high.y() && std::ranges::none_of(taken_, overlaps) &&
         std::ranges::none_of(strokes_, crosses);
}

bool Plot::label(const Point& p, const std::string& words, const char* colour) {
  const Rough half(letter_width * static_cast<double>(words.size()) / 2 + 1, letter_height / 2 + 1);
  const Rough at = pixel(p);
  for (const double gap : {radius_ + 2, radius_ + 5}) {
    for (const Rough& side : {Rough(1, 0), Rough(0, -1), Rough(-1, 0), Rough(0, 1), Rough(1, -1),
                              Rough(1, 1), Rough(-1, -1), Rough(-1, 1)}) {
      const Rough middle = at + Rough(side.x() * (gap + half.x()), side.y() * (gap + half.y()));
      if (!is_clear({middle - half, middle + half})) continue;
      taken_.push_back({middle - half, middle + half});
      // It is set towards its point, where a narrower font leaves it.
      using enum Drawing::Setting;
      drawing_.text(middle + Rough(-side.x() * (half.x() - 1), 4), words, colour,
                    side.x() > 0   ? left
                    : side.x() < 0 ? right
                                   : centred);
      return true;
    }
  }
  return false;
}

void Plot::draw_region(const Region& region, const Point& eye) {
  const std::vector<Point> outline = outline_around(region, eye);
  std::vector<Rough> pixels(outline.size());
  std::ranges::transform(outline, pixels.begin(), [&](const Point& p) { return pixel(p); });
  if (!region.fill.empty()) drawing_.line(pixels, {}, region.fill);
  if (!region.stroke.empty()) path(outline, {region.stroke, 0.8});
  const Rough rim =
      pixels.at(static_cast<std::size_t>(region.label_at * static_cast<double>(pixels.size())));
  const Rough inward = pixel(eye) - rim;
  const double share = 12 / std::max(12.0, rough_length(inward));
  Rough at = rim + inward * (region.fill.empty() ? -share : share);
  const auto covers_a_label = [&](const Extent& other) {
    return part_within(other, at - Rough(8, 0), at + Rough(8, 0));
  };
  while (std::ranges::any_of(
      taken_, [&](const Extent& other) { return covers_a_label(other).has_value(); }))
    at = at + Rough(0, 5);
  taken_.push_back({at - Rough(9, 12), at + Rough(9, 12)});
  drawing_.text(at + Rough(-7, 4), region.name,
                region.stroke.empty() ? Drawing::grey : region.stroke);
}

void Plot::draw_edges(const std::vector<Course>& courses) {
  const std::vector<std::vector<int>> seen = seen_by_each(start_, courses);
  for (int robot = 0; robot < std::ssize(seen); ++robot) {
    for (const int other : seen[robot]) {
      const bool is_mutual = std::ranges::binary_search(seen[other], robot);
      if (is_mutual && other < robot) continue;
      const Mark edge = is_mutual ? Mark::edge : Mark::one_way_edge;
      path({courses[robot].trail.back(), courses[other].trail.back()}, Legend::pen_of(edge));
      legend_.note(edge);
    }
  }
}

void Plot::draw_fault(const SceneEnd& end, const std::vector<Course>& courses) {
  if (!end.violation || end.violation->robots.size() != 2) return;
  const Violation& violation = *end.violation;
  const Point& centre = courses[violation.robots[1]].trail.back();
  if (end.encounter && rough_length(pixel(end.encounter->at) - pixel(centre)) > radius_)
    return mark(Mark::collision, end.encounter->at, Drawing::alarm);
  path({courses[violation.robots[0]].trail.back(), centre}, {Drawing::alarm, 0.8, 6, 4});
  if (!violation.border) return;
  const Region border = violation.border();
  const std::size_t shapes = drawing_.shapes.size();
  path(outline_around(border, centre), Legend::pen_of(Mark::border));
  if (drawing_.shapes.size() > shapes)
    legend_.note_border(fmt::format("{} around robot {}", border.name, violation.robots[1]));
}

void Plot::draw_way(const Course& course, const char* colour, bool is_faint) {
  if (course.exact_trail.size() > 1) {
    path(course.exact_trail, Legend::pen_of(Mark::exact));
    legend_.note(Mark::exact);
  }
  if (course.pending) {
    path({course.trail.back(), *course.pending}, {colour, 1, 2, 3});
    mark(Mark::pending, *course.pending, colour);
  }
  if (course.trail.size() < 2) return;
  // Many dark trails would merge into one band, and a traitor only jumps.
  const bool is_pale = is_faint || course.state == Course::State::traitor;
  path(course.trail, is_pale ? Drawing::Pen{"#b8c4d0", 0.5} : Drawing::Pen{colour, 1.2});
  mark(Mark::origin, course.trail.front(), colour);
}

void Plot::draw_robots(const std::vector<Course>& courses, std::span<const int> culprits,
                       bool with_places) {
  std::vector<int> robots(courses.size());
  std::iota(robots.begin(), robots.end(), 0);
  const auto is_culprit = [&](int robot) { return std::ranges::count(culprits, robot) > 0; };
  const auto ink_of = [&](int robot) { return is_culprit(robot) ? Drawing::alarm : Drawing::ink; };
  std::ranges::stable_partition(robots, std::not_fn(is_culprit));
  for (const int robot : robots)
    draw_way(courses[robot], ink_of(robot), courses.size() > most_labels && !is_culprit(robot));
  for (const int robot : robots) {
    const Course& course = courses[robot];
    if (start_.model.colours > 0) {
      drawing_.dot(pixel(course.trail.back()), radius_ + 3, "", colour_of_light(course.colour));
      legend_.note_colour(course.colour);
    }
    if (course.has_just_looked) mark(Mark::look, course.trail.back(), ink_of(robot));
    mark(std::array{Mark::robot, Mark::terminated, Mark::crashed, Mark::traitor}.at(
             static_cast<std::size_t>(course.state)),
         course.trail.back(), ink_of(robot));
  }
  label_robots(courses, culprits, with_places);
}

// Robots that look like one share a label, since no reader could tell whose each was. One that
// finds no room is named where it came from.
void Plot::label_robots(const std::vector<Course>& courses, std::span<const int> culprits,
                        bool with_places) {
  constexpr std::size_t most_in_a_label = 4, longest_place = 20;
  std::vector<int> left(
      culprits.begin(),
      culprits.begin() + std::min<std::ptrdiff_t>(std::ssize(culprits), most_labels));
  for (int robot = 0; robot < std::ssize(courses) && courses.size() <= most_labels; ++robot) {
    if (std::ranges::count(culprits, robot) == 0) left.push_back(robot);
  }
  while (!left.empty()) {
    const Point& place = courses[left[0]].trail.back();
    const char* colour = std::ranges::count(culprits, left[0]) > 0 ? Drawing::alarm : Drawing::ink;
    std::vector<int> together;
    std::erase_if(left, [&](int robot) {
      if (rough_length(pixel(courses[robot].trail.back()) - pixel(place)) > 2 * radius_)
        return false;
      together.push_back(robot);
      return true;
    });
    std::ranges::sort(together);
    const std::string names = together.size() > most_in_a_label
                                  ? fmt::format("{} robots", together.size())
                                  : fmt::format("{}", fmt::join(together, ", "));
    const std::string where = show_place(start_, place);
    const bool tells_where = with_places && together.size() == 1 && where.size() < longest_place;
    if (tells_where && label(place, fmt::format("{}: {}", names, where), colour)) continue;
    if (label(place, names, colour) && together.size() <= most_in_a_label) continue;
    for (const int robot : together) {
      if (courses[robot].trail.size() > 1)
        label(courses[robot].trail.front(), std::to_string(robot), Drawing::grey);
    }
  }
}

}  // namespace nearg::detail
