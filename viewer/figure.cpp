// A trace as a still figure: where each robot started, how it went, and how it ended.

#include <fmt/core.h>

#include "nearg/exact/spelling.hpp"
#include "nearg/viewer/chart.hpp"

namespace nearg::detail {
namespace {

constexpr double width = Svg::width;
constexpr double margin = Svg::margin;
constexpr double tallest_plot = 380;
constexpr std::size_t most_labels = 24;
constexpr const char* ink = Svg::ink;
constexpr const char* alarm = Svg::alarm;
constexpr const char* exact_ink = "#0e7490";

struct Course {
  std::vector<Point> trail;
  std::vector<Point> exact_trail;
  std::optional<Point> pending{};
  bool terminated = false;
  bool crashed = false;
  bool is_traitor = false;
  int colour = 0;
};

class Figure : public SceneSink {
 public:
  Figure(const Scene& scene, std::optional<std::size_t> observer)
      : start_(scene.trace.scenario), has_a_twin_(has_an_exact_run(scene)), observer_(observer) {
    if (observer && *observer >= start_.robots.size())
      throw InputError(
          fmt::format("{}: the robots are 0 to {}", spelt("`regions`"), start_.robots.size() - 1));
    if (observer) eye_ = start_.robots[*observer];
    for (const Point& p : start_.robots) courses_.push_back({{p}, {p}});
    for (std::size_t robot = 0; robot < start_.colours.size(); ++robot)
      courses_[robot].colour = start_.colours[robot];
  }

  void begin(const Overlay& overlay) override {
    if (!observer_) return;
    regions_ = overlay.regions();
    const int robot = static_cast<int>(*observer_);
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
      if (observer_ == look.robot) eye_ = courses_[look.robot].trail.back();
      courses_[look.robot].terminated = look.terminates;
      courses_[look.robot].pending = look.moves ? std::optional(look.destination) : std::nullopt;
    }
    for (const SceneMove& move : event.moves) {
      courses_[move.robot].trail.push_back(move.to);
      if (move.arrived) courses_[move.robot].pending.reset();
    }
    for (const SceneMove& move : event.exact_moves)
      courses_[move.robot].exact_trail.push_back(move.to);
    for (const auto& [robot, colour] : event.lights) courses_[robot].colour = colour;
    for (const int robot : event.crashes) {
      courses_[robot].crashed = true;
      courses_[robot].pending.reset();
    }
    for (const int robot : event.traitors) {
      courses_[robot].is_traitor = true;
      courses_[robot].pending.reset();
    }
  }

  std::string finish(const SceneEnd& end, const Scene& scene) {
    fit();
    const std::vector<int> culprits = end.violation ? end.violation->robots : std::vector<int>();
    if (end.encounter && !observer_ && is_tiny(*end.encounter)) {
      draw_close_up(*end.encounter, culprits);
      return svg_.document(plot_height_ + 2 * margin, scene.title, caption_of(scene, end));
    }
    // Labels keep off the robots as they keep off each other.
    for (std::size_t robot = 0; robot < std::min(courses_.size(), most_labels); ++robot)
      labels_.emplace_back(pixel(courses_[robot].trail.back()) + Rough(-5, 0), 10);
    for (const Region& region : regions_) draw(region);
    svg_.add(
        fmt::format(R"(<svg width="{}" height="{:.0f}">)", width, plot_height_ + 1.6 * margin));
    if (end.violation && culprits.size() == 2) mark_pair(*end.violation);
    svg_.add("</svg>");  // It clips the border.
    for (std::size_t robot = 0; robot < courses_.size(); ++robot) {
      draw(robot, std::count(culprits.begin(), culprits.end(), robot) > 0 ? alarm : ink);
    }
    const double y = plot_height_ + 2 * margin + 4;
    legend(y);
    scale_bar();
    return svg_.document(y + 8, scene.title, caption_of(scene, end));
  }

 private:
  void fit() {
    std::vector<Point> all;
    for (const Course& course : courses_) {
      all.insert(all.end(), course.trail.begin(), course.trail.end());
      all.insert(all.end(), course.exact_trail.begin(), course.exact_trail.end());
      if (course.pending) all.push_back(*course.pending);
    }
    for (const Region& region : regions_) {
      for (const Point& p : placed(region, eye_)) all.push_back(p);
    }
    fit(all, {width - 4 * margin, tallest_plot});
  }

  void fit(std::span<const Point> points, const Rough& room) {
    const Box box = bounding_box(points);
    const Point span = box.high - box.low;
    centre_ = (box.low + box.high) * Real(0.5);
    per_pixel_ = larger(span.x() / Real(room.x()), span.y() / Real(room.y()));
    if (per_pixel_ == 0) per_pixel_ = yardstick(start_) / Real(width);
    plot_height_ = std::max(margin, (span.y() / per_pixel_).to_double());
  }

  bool is_tiny(const Encounter& encounter) const {
    return std::ranges::all_of(encounter.from, [&](const Point& p) {
      return within(Norm{}, p - encounter.at, 20 * per_pixel_);
    });
  }

  /// The place of the collision, beside an inset of the whole.
  void draw_close_up(const Encounter& encounter, const std::vector<int>& culprits) {
    const Rough inset(width - 150, 10);
    const auto in_inset = [&](const Point& p) {
      return inset + Rough(70, 60) + (pixel(p) - pixel(centre_)) * 0.26;
    };
    svg_.box(inset, {140, 120}, "#f5f7fa", "#9aa5b1");
    for (const Course& course : courses_) svg_.dot(in_inset(course.trail.back()), 1.5, ink, ink);
    svg_.dot(in_inset(encounter.at), 7, alarm, "none");
    svg_.text(inset + Rough(0, 135), "the whole swarm", Svg::grey);
    fit(std::array{encounter.from[0], encounter.from[1], encounter.at}, {240, 160});
    plot_height_ = 180;
    for (std::size_t i = 0; i < 2; ++i) {
      const Point& from = encounter.from.at(i);
      path({from, encounter.at}, alarm, R"(stroke-width="1.2")");
      svg_.dot(pixel(from), 4.5, ink, "#fff");
      add_label(pixel(from) + Rough(-30, 22), fmt::format("robot {} before", culprits.at(i)), ink);
    }
    svg_.dot(pixel(encounter.at), 9, alarm, "none");
    svg_.text(pixel(encounter.at) + Rough(-20, -16), "collision", alarm);
    scale_bar();
  }

  // Exact until the last step, so that a figure of tiny gaps far from the origin is still right.
  Rough pixel(const Point& p) const {
    const Rough offset = nearest((p - centre_) * (1 / per_pixel_));
    return {width / 2 + offset.x(), margin + plot_height_ / 2 - offset.y()};
  }

  static std::vector<Point> placed(const Region& region, const Point& centre) {
    std::vector<Point> outline;
    outline.reserve(region.outline.size());
    for (const Rough& p : region.outline) outline.push_back(centre + exactly(p));
    return outline;
  }

  void path(const std::vector<Point>& points, std::string_view colour, std::string_view style,
            std::string_view fill = "none") {
    std::vector<Rough> pixels(points.size());
    std::ranges::transform(points, pixels.begin(), [&](const Point& p) { return pixel(p); });
    svg_.line(pixels, colour, style, fill);
  }

  void dot(const Rough& p, const char* colour, const char* fill, bool square = false) {
    svg_.dot(p, courses_.size() > most_labels ? 2 : 4.5, colour, fill, square);
  }

  void draw(std::size_t robot, const char* colour) {
    const Course& course = courses_[robot];
    if (course.exact_trail.size() > 1) {
      path(course.exact_trail, exact_ink, R"(stroke-width="4" opacity="0.35")");
      dot(pixel(course.exact_trail.back()), exact_ink, "none");
    }
    if (course.pending)
      path({course.trail.back(), *course.pending}, colour, R"(stroke-dasharray="2 3")");
    if (course.trail.size() > 1) {
      // Many dark trails would merge into one band.
      const bool faint = courses_.size() > most_labels && colour == ink;
      path(course.trail, faint ? "#b8c4d0" : colour,
           faint ? R"(stroke-width="0.5")" : R"(stroke-width="1.2")");
      dot(pixel(course.trail.front()), colour, "#fff");
    }
    const Rough end = pixel(course.trail.back());
    dot(end, colour, colour, course.terminated);
    if (courses_.size() > most_labels) return;
    const std::string place = show_place(start_, course.trail.back());
    std::string words =
        std::to_string(robot) + (place.size() < 20 && courses_.size() < 7 ? ": " + place : "");
    if (start_.model.colours > 0) words += fmt::format(", colour {}", course.colour);
    if (course.crashed) words += ", crashed";
    if (course.is_traitor) words += ", traitor";
    add_label(end + Rough(10, 13), words, colour);
  }

  void draw(const Region& region) {
    const std::vector<Point> outline = placed(region, eye_);
    const auto or_none = [](const std::string& colour) { return colour.empty() ? "none" : colour; };
    path(outline, or_none(region.stroke), R"(stroke-width="0.8")", or_none(region.fill));
    const Rough rim = pixel(outline.at(
        static_cast<std::size_t>(region.label_at * static_cast<double>(outline.size()))));
    const Rough inward = pixel(eye_) - rim;
    const double share = 12 / std::max(12.0, rough_length(inward));
    add_label(rim + inward * (region.fill.empty() ? -share : share) + Rough(-7, 4), region.name,
              region.stroke.empty() ? Svg::grey : region.stroke.c_str());
  }

  /// Moves it down until it is clear of the others.
  void add_label(Rough label, const std::string& words, const char* colour) {
    const double length = 6.5 * static_cast<double>(words.size());
    label = {std::min(label.x(), width - length), label.y()};
    const auto collides = [&](const auto& other) {
      const Rough gap = other.first - label;
      return std::abs(gap.y()) < 14 && gap.x() < length && -gap.x() < other.second;
    };
    while (std::any_of(labels_.begin(), labels_.end(), collides)) label = label + Rough(0, 5);
    labels_.emplace_back(label, length);
    svg_.text(label, words, colour);
  }

  /// Joins the two robots at fault, and draws the border that the first has crossed.
  void mark_pair(const Violation& violation) {
    const Course& other = courses_[violation.robots[1]];
    const Point& centre = other.trail.back();
    path({courses_[violation.robots[0]].trail.back(), centre}, alarm,
         R"(stroke-dasharray="6 4" stroke-width="0.8")");
    if (!violation.border) return;
    const Region border = violation.border();
    if (exactly(border.outline[0]).x() > per_pixel_ * 100'000) return;
    path(placed(border, centre), "#7b8794", R"(stroke-width="0.8")");
    border_ = fmt::format("grey: {} around robot {}", border.name, violation.robots[1]);
  }

  void scale_bar() {
    const double least = 50 * per_pixel_.to_double();
    if (!std::isnormal(least)) return;
    double length = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {2.0, 2.5, 2.0}) length *= length < least ? factor : 1;
    svg_.box({margin / 2, 21}, {length / per_pixel_.to_double(), 2}, ink);
    svg_.text({margin / 2, 16}, fmt::format("{:g}", length), ink);
  }

  void legend(double y) {
    double x = margin / 2 + 5;
    const auto entry = [&](const char* words, const char* colour, const char* fill, bool square) {
      dot({x, y - 4}, colour, fill, square);
      svg_.text({x + 10, y}, words, ink);
      x += 30 + 6.0 * static_cast<double>(std::string_view(words).size());
    };
    entry("start", ink, "#fff", false);
    entry("end", ink, ink, false);
    entry("terminated", ink, ink, true);
    if (has_a_twin_) entry("exact run", exact_ink, "none", false);
    svg_.text({x, y}, border_, Svg::grey);
  }

  const Scenario& start_;
  bool has_a_twin_;
  std::optional<std::size_t> observer_;
  Point eye_;  ///< Where the observer last Looked.
  std::vector<Region> regions_;
  std::vector<Course> courses_;

  std::vector<std::pair<Rough, double>> labels_;  ///< Where each begins, and how long it is.
  Point centre_;
  Real per_pixel_;
  double plot_height_ = 0;
  std::string border_;
  Svg svg_;
};

}  // namespace

std::string figure_of(const Scene& scene, std::optional<std::size_t> observer) {
  Figure figure(scene, observer);
  const SceneEnd end = play_scene(scene, figure);
  if (const auto chart = observer ? std::nullopt : chart_of(scene, end))
    return chart->svg.document(Chart::height, scene.title, caption_of(scene, end));
  return figure.finish(end, scene);
}

}  // namespace nearg::detail
