#include "nearg/viewer/step_figure.hpp"

#include <fmt/core.h>

#include "nearg/viewer/drawing.hpp"

namespace nearg::detail {
namespace {

constexpr double panel_side = 296;
constexpr double panel_gap = (Drawing::width - 2 * panel_side) / 3;
constexpr double panel_top = 36;
constexpr double panel_padding = 44;
constexpr double label_height = 14;

std::string label_of(const PlainSwarm& swarm, std::size_t robot) {
  return fmt::format("{}{}{}", robot,
                     swarm.lights.empty() ? "" : fmt::format(", colour {}", swarm.lights[robot]),
                     swarm.crashed[robot]      ? ", crashed"
                     : swarm.terminated[robot] ? ", terminated"
                                               : "");
}

void draw_panel(Drawing& drawing, const PlainSwarm& swarm, const PlainSwarm& other, const Box& box,
                double left) {
  const Real size = length(Norm{Norm::infinity}, box.high - box.low);
  const auto pixel = [&](const Point& p) {
    const Rough share =
        nearest((p - (box.low + box.high) * Real(0.5)) * (size == 0 ? Real(1) : 1 / size));
    const double span = panel_side - 2 * panel_padding;
    return Rough(left + panel_side / 2 + span * share.x(),
                 panel_top + panel_side / 2 - span * share.y());
  };
  drawing.box({left, panel_top}, {panel_side, panel_side}, "", Drawing::grey);
  std::vector<Rough> labels;
  for (std::size_t robot = 0; robot < swarm.positions.size(); ++robot) {
    const Point& move = swarm.pending_moves[robot];
    const bool changes = swarm.positions[robot] != other.positions[robot] ||
                         move != other.pending_moves[robot] ||
                         label_of(swarm, robot) != label_of(other, robot);
    const char* colour = changes ? Drawing::alarm : Drawing::ink;
    const Rough at = pixel(swarm.positions[robot]);
    if (move != Point()) {
      const Rough end = pixel(swarm.positions[robot] + move);
      drawing.line(std::array{at, end}, {colour, 1, 4, 3});
      drawing.dot(end, 7, colour, "");
    }
    drawing.dot(at, 4, colour, colour);
    Rough label = at + Rough(0, -label_height);
    while (std::ranges::any_of(labels, [&](const Rough& taken) {
      return std::abs(taken.x() - label.x()) < panel_padding &&
             std::abs(taken.y() - label.y()) < label_height - 1;
    }))
      label = label + Rough(0, -label_height);
    drawing.text(labels.emplace_back(label), label_of(swarm, robot), colour,
                 Drawing::Setting::centred);
  }
}

}  // namespace

std::string figure_of(const FailedStep& step, const std::string& caption) {
  std::vector<Point> places;
  for (const PlainSwarm* swarm : {&step.before, &step.after}) {
    for (std::size_t robot = 0; robot < swarm->positions.size(); ++robot)
      places.insert(places.end(), {swarm->positions[robot],
                                   swarm->positions[robot] + swarm->pending_moves[robot]});
  }
  const Box box = bounding_box(places);
  const double right = 2 * panel_gap + panel_side;
  Drawing drawing;
  drawing.text({panel_gap, panel_top - 10}, "before", Drawing::ink);
  drawing.text({right, panel_top - 10}, step.event, Drawing::ink);
  draw_panel(drawing, step.before, step.after, box, panel_gap);
  draw_panel(drawing, step.after, step.before, box, right);
  drawing.height = panel_top + panel_side + 2 * panel_gap;
  drawing.add_caption(caption + ". A ring is a destination.");
  return as_svg(drawing, "A step that the proof cannot take");
}

}  // namespace nearg::detail
