// A trace as a still figure: where each robot started, how it went, and how it ended.

#include <fmt/core.h>

#include "nearg/exact/spelling.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/viewer/chart.hpp"
#include "nearg/viewer/plot.hpp"

namespace nearg::detail {
namespace {

constexpr double tallest_plot = 380;
constexpr double padding_of_a_plot = 28;
constexpr std::size_t most_robots_with_places = 6;

class WholeFigure : public SceneSink {
 public:
  WholeFigure(const Scenario& start, const Figure& wishes) : start_(start), wishes_(wishes) {
    if (wishes.regions >= std::ssize(start.robots) || (wishes.regions && *wishes.regions < 0))
      throw InputError(
          fmt::format("{}: the robots are 0 to {}", spelt("`regions`"), start.robots.size() - 1));
    if (wishes.regions) eye_ = start.robots[*wishes.regions];
  }

  void begin(const Overlay& overlay) override {
    if (!wishes_.regions) return;
    regions_ = overlay.regions();
    const int robot = *wishes_.regions;
    if (!start_.model.unlimited_sight) {
      regions_.push_back(disk_region("V", start_.parameters.norm, start_.radius(robot)));
      regions_.back().fill.clear();
    }
    if (!start_.is_mirrored(robot)) return;
    for (Region& region : regions_) {
      for (Rough& p : region.outline) p = {-p.x(), p.y()};
    }
  }

  void add(const SceneEvent& event) override {
    for (const SceneLook& look : event.looks) {
      if (wishes_.regions != look.robot) continue;
      eye_ = courses_[look.robot].trail.back();
      has_looked_ = true;
    }
    add_event(event, courses_);
  }

  Drawing finish(const SceneEnd& end) {
    std::vector<Point> places = places_in(courses_);
    for (const Region& region : regions_)
      std::ranges::copy(outline_around(region, eye_), std::back_inserter(places));
    const Projection whole(places, {Drawing::width - 4 * Drawing::margin, tallest_plot}, start_);
    const std::vector<int> culprits = end.violation ? end.violation->robots : std::vector<int>();
    const auto is_near = [&](const Point& p) {
      return within(Norm{}, p - end.encounter.value().at, 20 * whole.per_pixel);
    };
    if (end.encounter && !wishes_.regions && !wishes_.edges &&
        std::ranges::all_of(end.encounter->from, is_near))
      return close_up(*end.encounter, culprits);
    drawing_.height = whole.size.y() + 2 * padding_of_a_plot;
    Plot plot(drawing_, legend_, start_, whole, {}, {Drawing::width, drawing_.height});
    for (const Region& region : regions_) plot.draw_region(region, eye_);
    if (has_looked_) plot.mark(Legend::Mark::look, eye_, Drawing::look_ink);
    if (wishes_.edges) plot.draw_edges(courses_);
    plot.draw_fault(end, courses_);
    plot.draw_robots(courses_, culprits, courses_.size() <= most_robots_with_places);
    legend_.add_to(drawing_, whole.per_pixel);
    return std::move(drawing_);
  }

 private:
  /// The place of a collision across a tiny gap, beside an inset of the whole.
  Drawing close_up(const Encounter& encounter, const std::vector<int>& culprits) {
    const Rough corner(Drawing::width - 150, 10);
    const Rough size(140, 120);
    const Projection whole(places_in(courses_), size * 0.8, start_);
    const Plot inset(drawing_, legend_, start_, whole, corner, size);
    drawing_.box(corner, size, "#f5f7fa", "#9aa5b1");
    for (const Course& course : courses_)
      drawing_.dot(inset.pixel(course.trail.back()), 1.5, Drawing::ink, Drawing::ink);
    drawing_.box(inset.pixel(encounter.at) - Rough(6, 6), {12, 12}, "", Drawing::alarm);
    drawing_.text(corner + Rough(0, 135), "the whole swarm", Drawing::grey);

    const Projection near(std::array{encounter.from[0], encounter.from[1], encounter.at},
                          {240, 140}, start_);
    drawing_.height = 200;
    Plot plot(drawing_, legend_, start_, near, {}, {corner.x(), drawing_.height});
    for (const Point& from : encounter.from) plot.path({from, encounter.at}, {Drawing::alarm, 1.2});
    plot.mark(Legend::Mark::robot, encounter.at, Drawing::alarm);
    for (const Point& from : encounter.from) {
      if (from != encounter.at) plot.mark(Legend::Mark::origin, from, Drawing::alarm);
    }
    plot.label(encounter.at, fmt::format("{} and {} meet", culprits.at(0), culprits.at(1)),
               Drawing::alarm);
    for (std::size_t i = 0; i < 2; ++i) {
      if (encounter.from.at(i) != encounter.at)
        plot.label(encounter.from.at(i), std::to_string(culprits.at(i)), Drawing::alarm);
    }
    legend_.add_to(drawing_, near.per_pixel);
    return std::move(drawing_);
  }

  const Scenario& start_;
  const Figure& wishes_;
  Point eye_;  ///< Where the robot of the regions last Looked, or else its start.
  bool has_looked_ = false;
  std::vector<Region> regions_;
  std::vector<Course> courses_ = courses_at(start_);
  Drawing drawing_;
  Legend legend_;
};

/// One small picture for each of some events, all to one scale. Each has the ways since the last.
class Panels : public SceneSink {
 public:
  Panels(const Scenario& start, const Figure& wishes) : start_(start), wishes_(wishes) {
    const std::vector<int>& events = wishes.panels;
    if (std::ranges::adjacent_find(events, std::greater_equal()) != events.end() || events[0] < 0)
      throw InputError(spelt("`panels`: give the events in rising order, from 0"));
    if (wishes.regions) throw InputError(spelt("give either `panels` or `regions`, not both"));
  }

  void begin(const Overlay& /*overlay*/) override {}

  void add(const SceneEvent& event) override {
    add_event(event, courses_);
    if (!std::ranges::binary_search(wishes_.panels, events_++)) return;
    std::vector<Course>& panel = panels_.emplace_back(courses_);
    for (const SceneLook& look : event.looks) panel[look.robot].has_just_looked = true;
    for (Course& course : courses_) {
      course.trail.erase(course.trail.begin(), course.trail.end() - 1);
      course.exact_trail.erase(course.exact_trail.begin(), course.exact_trail.end() - 1);
    }
  }

  Drawing finish(const SceneEnd& end) {
    constexpr double gap = 8, title = 22, padding = 22;
    if (panels_.size() < wishes_.panels.size())
      throw InputError(fmt::format(
          "{}: there is no event {}; the trace has {}{}", spelt("`panels`"), wishes_.panels.back(),
          counted(events_, "event"), end.violation ? " up to its violation" : ""));
    std::vector<Point> places;
    for (const std::vector<Course>& panel : panels_)
      std::ranges::copy(places_in(panel), std::back_inserter(places));
    const std::size_t columns = panels_.size() == 4 ? 2 : std::min<std::size_t>(panels_.size(), 3);
    const double width = (Drawing::width - gap) / static_cast<double>(columns) - gap;
    const Projection projection(places, {width - 2 * padding, std::min(width, 260.0) - 2 * padding},
                                start_);
    const Rough size(width, std::max(projection.size.y(), 24.0) + 2 * padding);
    Drawing drawing;
    Legend legend;
    for (std::size_t i = 0; i < panels_.size(); ++i) {
      const std::size_t row = i / columns;
      const Rough corner(gap + static_cast<double>(i % columns) * (width + gap),
                         gap + static_cast<double>(row) * (size.y() + title + gap));
      drawing.box(corner, size, "", "#cbd2d9");
      drawing.text(corner + Rough(width / 2, size.y() + 15),
                   fmt::format("after event {}", wishes_.panels[i]), Drawing::ink,
                   Drawing::Setting::centred);
      Plot plot(drawing, legend, start_, projection, corner, size);
      if (wishes_.edges) plot.draw_edges(panels_[i]);
      if (wishes_.panels[i] + 1 == events_) plot.draw_fault(end, panels_[i]);
      plot.draw_robots(panels_[i], end.violation ? end.violation->robots : std::span<const int>(),
                       false);
      drawing.height = corner.y() + size.y() + title + gap;
    }
    legend.add_to(drawing, projection.per_pixel);
    return drawing;
  }

 private:
  const Scenario& start_;
  const Figure& wishes_;
  std::vector<Course> courses_ = courses_at(start_);
  std::vector<std::vector<Course>> panels_;
  int events_ = 0;
};

template <class Sink>
Drawing drawn_by(const Scene& scene, const Figure& wishes) {
  Sink sink(scene.trace.scenario, wishes);
  const SceneEnd end = play_scene(scene, sink);
  const bool is_ours_to_choose = wishes.panels.empty() && !wishes.regions && !wishes.edges;
  const std::optional<Chart> chart = is_ours_to_choose ? chart_of(scene, end) : std::nullopt;
  Drawing drawing = chart ? chart->drawing : sink.finish(end);
  if (wishes.caption) drawing.add_caption(caption_of(scene, end));
  return drawing;
}

}  // namespace

Drawing figure_of(const Scene& scene, const Figure& wishes) {
  return wishes.panels.empty() ? drawn_by<WholeFigure>(scene, wishes)
                               : drawn_by<Panels>(scene, wishes);
}

}  // namespace nearg::detail
