#include "nearg/viewer/chart.hpp"

#include <fmt/core.h>

#include <numbers>

#include "nearg/exact/readable.hpp"
#include "nearg/geometry.hpp"

namespace nearg::detail {
namespace {

constexpr double plot_top = 50;
constexpr double plot_bottom = 310;
constexpr double plot_right = Drawing::width - 64;
constexpr std::size_t most_charted_robots = 24;
constexpr auto at_the_end = Drawing::Setting::right;
constexpr auto in_the_middle = Drawing::Setting::centred;
constexpr const char* look_ink = Drawing::look_ink;

/// The swarm before the first event, or after one.
struct Instant {
  std::vector<Point> places;
  std::vector<int> colours;
  std::vector<int> lookers{};

  void apply(const SceneEvent& event) {
    lookers.clear();
    for (const SceneLook& look : event.looks) lookers.push_back(look.robot);
    for (const SceneMove& move : event.moves) places[move.robot] = move.to;
    for (const auto& [robot, colour] : event.lights) colours[robot] = colour;
  }
};

Instant first_instant(const Scenario& start) {
  Instant first{start.robots, start.colours};
  first.colours.resize(start.robots.size());
  return first;
}

double x_of(const Chart& chart, std::size_t time) {
  return Chart::left + chart.per_event * static_cast<double>(time);
}

/// With a scale of events, of which the trace has `numbered`.
Chart empty_chart(std::size_t events, std::size_t numbered, const std::string& axes) {
  Chart chart{.per_event = (plot_right - Chart::left) / static_cast<double>(events)};
  chart.drawing.text({8, 16}, axes, Drawing::grey);
  std::size_t stride = 1;
  for (int i = 0; chart.per_event * static_cast<double>(stride) < 26; ++i)
    stride = i % 3 == 1 ? stride * 5 / 2 : stride * 2;
  for (std::size_t event = 0; event < numbered; event += stride)
    chart.drawing.text({x_of(chart, event) + chart.per_event / 2, plot_bottom + 26},
                       std::to_string(event), Drawing::grey, in_the_middle);
  chart.drawing.text({Chart::left - 12, plot_bottom + 26}, "event", Drawing::grey, at_the_end);
  return chart;
}

void add_level(Chart& chart, double y, const std::string& words) {
  chart.drawing.line(std::array{Rough(Chart::left, y), Rough(plot_right, y)}, {"#cbd2d9", 0.6});
  chart.drawing.text({Chart::left - 6, y + 4}, words, Drawing::grey, at_the_end);
}

class LoopChart {
 public:
  LoopChart(const Scenario& start, const SceneEnd& end, const Loop& loop)
      : start_(start), loop_(loop), events_(end.events.size()), instants_{first_instant(start)} {
    for (const SceneEvent& event : end.events) {
      instants_.emplace_back(Instant(instants_.back())).apply(event);
      for (const int robot : event.crashes) faults_[robot] = "crashed";
      for (const int robot : event.traitors) faults_[robot] = "traitor";
    }
    // Further laps show that it goes on, unless they would dwarf the first, or coins decide them.
    const Real growth = loop.map.turn.squared_unit();
    const std::size_t laps = growth > 9 || loop.has_coins ? 0 : growth > 1 || events_ > 24 ? 1 : 2;
    for (std::size_t done = 0; done < laps * lap(); ++done) {
      Instant next = instants_[instants_.size() - lap()];
      for (Point& p : next.places) p = settle(loop.map(p));
      instants_.push_back(std::move(next));
    }
  }

  std::optional<Chart> draw() {
    std::vector<Point> all;
    for (const Instant& instant : instants_)
      all.insert(all.end(), instant.places.begin(), instant.places.end());
    if (!collinear(all)) return std::nullopt;
    const Box box = bounding_box(all);
    const Point span = box.high - box.low;
    upright_ = span.y() > span.x();
    low_ = along(box.low);
    span_ = along(span);
    chart_ = empty_chart(instants_.size() - 1, events_,
                         fmt::format("{} against time", upright_ ? "y" : "x"));
    mark_laps();
    const Real origin = along(origin_of(start_));
    for (const double share : {0.0, 0.5, 1.0}) {
      const Real level = low_ + span_ * Real(share);
      if (span_ != 0 || share == 0)
        add_level(chart_, y_of(level), fmt::format("{:.4g}", (level - origin).to_double()));
    }
    for (std::size_t robot = 0; robot < start_.robots.size() && start_.model.colours > 0; ++robot)
      draw_lights(robot);
    for (std::size_t robot = 0; robot < start_.robots.size(); ++robot) draw_robot(robot);
    add_legend();
    return chart_;
  }

 private:
  std::size_t lap() const { return events_ - loop_.first_event; }
  const Real& along(const Point& p) const { return upright_ ? p.y() : p.x(); }

  double y_of(const Real& place) const {
    const double share = span_ == 0 ? 0.5 : ((place - low_) / span_).to_double();
    return plot_bottom - share * (plot_bottom - plot_top);
  }

  Rough pixel(std::size_t robot, std::size_t time) const {
    return {x_of(chart_, time), y_of(along(instants_[time].places[robot]))};
  }

  void mark_laps() {
    const Real factor = length(Norm{}, loop_.map.turn.north);
    const double width = chart_.per_event * static_cast<double>(lap());
    for (std::size_t time = loop_.first_event; time + 1 < instants_.size(); time += lap()) {
      const bool is_first = time == loop_.first_event;
      chart_.drawing.box({x_of(chart_, time), plot_top - 26}, {width, plot_bottom - plot_top + 38},
                         is_first ? "#fef0b8" : "#fffae8", "#e7c94c");
      const std::string again =
          factor == 1 ? "again" : fmt::format("again, ×{:.3g}", factor.to_double());
      if (is_first || width > 64)
        chart_.drawing.text({x_of(chart_, time) + width / 2, plot_top - 12},
                            !is_first     ? again
                            : width > 130 ? "this repeats for ever"
                                          : "the loop",
                            Drawing::alarm, in_the_middle);
    }
  }

  void draw_lights(std::size_t robot) {
    for (std::size_t time = 1; time < instants_.size(); ++time)
      chart_.drawing.line(std::array{pixel(robot, time - 1), pixel(robot, time)},
                          {colour_of_light(instants_[time].colours[robot]) + "bf", 9});
  }

  /// Dashes let a robot show through another that lies on it.
  void draw_robot(std::size_t robot) {
    static constexpr std::array inks{Drawing::ink, "#0f766e", "#78350f", "#9f1239"};
    const char* colour = faults_[robot].empty() ? inks.at(robot % inks.size()) : "#7b8794";
    std::vector<Rough> way;
    way.reserve(instants_.size());
    for (std::size_t time = 0; time < instants_.size(); ++time) way.push_back(pixel(robot, time));
    chart_.drawing.line(way, {colour, 2, robot % 2 == 0 ? 0 : 6, 3});
    for (std::size_t time = 1; time < instants_.size(); ++time) {
      if (std::ranges::count(instants_[time].lookers, robot) > 0)
        chart_.drawing.dot(way[time] - Rough(chart_.per_event / 2, 0),
                           std::min(4.0, 1 + chart_.per_event / 2), look_ink, Drawing::paper);
    }
    double y = way.back().y() + 4;
    while (std::ranges::any_of(named_at_, [&](double other) { return std::abs(other - y) < 13; }))
      y += 13;
    chart_.drawing.text(
        {plot_right + 6, named_at_.emplace_back(y)},
        fmt::format("{} {}", faults_[robot].empty() ? "robot" : faults_[robot], robot), colour);
  }

  void add_legend() {
    Rough at(Chart::left, Chart::height - 12);
    chart_.drawing.dot(at - Rough(0, 4), 4, look_ink, Drawing::paper);
    chart_.drawing.text(at + Rough(9, 0), "Look", Drawing::ink);
    for (int colour = 0; colour < std::min(start_.model.colours, 6); ++colour) {
      at = at + Rough(colour == 0 ? 60 : 82, 0);
      chart_.drawing.box(at - Rough(0, 9), {16, 9}, colour_of_light(colour));
      chart_.drawing.text(at + Rough(20, 0), fmt::format("colour {}", colour), Drawing::ink);
    }
  }

  const Scenario& start_;
  const Loop& loop_;
  std::size_t events_;
  std::vector<Instant> instants_;
  std::vector<std::string_view> faults_{start_.robots.size()};  ///< Empty for a sound robot.
  bool upright_ = false;
  Real low_, span_;
  std::vector<double> named_at_;
  Chart chart_;
};

/// Its logarithm to base 10, as nearly as a chart can show. Empty on one point.
std::optional<double> log_diameter(std::span<const Point> places, Norm norm) {
  constexpr int directions = 64;
  const Box box = bounding_box(places);
  const Real side = larger(box.high.x() - box.low.x(), box.high.y() - box.low.y());
  if (side == 0) return std::nullopt;
  const int exponent = binary_exponent(side);
  std::vector<Rough> scaled;
  for (const Point& p : places) scaled.push_back(nearest((p - box.low) * power_of_two(-exponent)));
  double widest = 0;
  for (int i = 0; i < directions; ++i) {
    const Rough u(std::cos(std::numbers::pi * i / directions),
                  std::sin(std::numbers::pi * i / directions));
    const auto reach = [&](const Rough& p) { return p.x() * u.x() + p.y() * u.y(); };
    const auto [least, most] = std::ranges::minmax(scaled, {}, reach);
    widest = std::max(widest, norm.length(most.x() - least.x(), most.y() - least.y()));
  }
  return std::log10(widest) + exponent * std::log10(2.0);
}

Chart diameter_chart(const Scenario& start, std::span<const SceneEvent> events) {
  Instant now = first_instant(start);
  std::vector<std::optional<double>> sizes{log_diameter(now.places, start.parameters.norm)};
  for (const SceneEvent& event : events) {
    now.apply(event);
    sizes.push_back(event.moves.empty() ? sizes.back()
                                        : log_diameter(now.places, start.parameters.norm));
  }
  double high = std::ranges::max(sizes).value_or(0);
  double low = high;
  for (const std::optional<double>& size : sizes) low = std::min(low, size.value_or(low));
  high = std::floor(high) + 1;
  low = std::ceil(low) - 1;
  const auto y_of = [&](double size) {
    return plot_bottom - (size - low) / (high - low) * (plot_bottom - plot_top);
  };
  Chart chart =
      empty_chart(events.size(), events.size(), "diameter against time, on a logarithmic scale");
  const int stride = static_cast<int>(high - low) / 8 + 1;
  for (auto power = static_cast<int>(high); power >= low; power -= stride)
    add_level(chart, y_of(power),
              std::abs(power) < 4 ? fmt::format("{:g}", std::pow(10.0, power))
                                  : fmt::format("1e{}", power));
  std::vector<Rough> curve;
  curve.reserve(sizes.size());
  for (const std::optional<double>& size : sizes)
    curve.emplace_back(x_of(chart, curve.size()), size ? y_of(*size) : plot_bottom + 10);
  if (std::ranges::count(sizes, std::optional<double>()) > 0)
    add_level(chart, plot_bottom + 10, "0");
  chart.drawing.line(curve, {Drawing::alarm, 2});
  if (const auto& last = sizes.back(); last && std::abs(*last) < 300)
    chart.drawing.text(
        curve.back() + Rough(5, 4),
        fmt::format("{:.{}g}", std::pow(10.0, *last), *last > 1 && *last < 4 ? 4 : 2),
        Drawing::alarm);
  return chart;
}

}  // namespace

std::optional<Chart> chart_of(const Scene& scene, const SceneEnd& end) {
  const Scenario& start = scene.trace.scenario;
  if (end.events.empty()) return std::nullopt;
  if (!end.violation)
    return scene.suspicion.empty() ? std::nullopt
                                   : std::optional(diameter_chart(start, end.events));
  const std::optional<Certificate>& certificate = end.violation->certificate;
  if (!certificate || !certificate->loop || start.robots.size() > most_charted_robots)
    return std::nullopt;
  try {
    return LoopChart(start, end, *certificate->loop).draw();
  } catch (const BudgetExceeded&) {
    return std::nullopt;  // The plane is drawn all the same.
  }
}

}  // namespace nearg::detail
