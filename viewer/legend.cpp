#include <fmt/core.h>

#include "nearg/viewer/plot.hpp"

namespace nearg::detail {

void Legend::draw(Drawing& drawing, Mark mark, const Rough& at, double radius, const char* colour) {
  switch (mark) {
    case Mark::origin:
      return drawing.dot(at, 0.7 * radius, colour, Drawing::paper);
    case Mark::robot:
      return drawing.dot(at, radius, colour, colour);
    case Mark::terminated:
      return drawing.box(at - Rough(radius, radius), Rough(2, 2) * radius, colour);
    case Mark::crashed:
    case Mark::traitor: {
      const Rough tip = at + Rough(0, mark == Mark::crashed ? -1.4 : 1.4) * radius;
      const double base = mark == Mark::crashed ? 1 : -1;
      return drawing.line(
          std::array{tip, at + Rough(1.3, base) * radius, at + Rough(-1.3, base) * radius, tip}, {},
          colour);
    }
    case Mark::look:
      return drawing.dot(at, radius + 4, Drawing::look_ink, "");
    case Mark::collision:
      for (const Rough& arm : {Rough(7, 0), Rough(5, 5), Rough(0, 7), Rough(5, -5)})
        drawing.line(std::array{at - arm, at + arm}, {Drawing::alarm, 1.5});
      return;
    default:
      for (const Rough& arm : {Rough(0.7, 0.7) * radius, Rough(0.7, -0.7) * radius})
        drawing.line(std::array{at - arm, at + arm}, {colour});
  }
}

void Legend::add_to(Drawing& drawing, const Real& per_pixel) const {
  static constexpr std::array words{"came from", "robot",    "terminated",  "crashed",
                                    "traitor",   "Looks",    "destination", "collision",
                                    "exact run", "in sight", "seen one way"};
  constexpr double row = 20;
  constexpr int most_colours_named = 12;
  Rough next(Drawing::margin / 2, drawing.height + row / 2);
  const auto entry = [&](const std::string& name, double room) {
    const double length = room + 6 * static_cast<double>(name.size()) + 22;
    if (next.x() + length > Drawing::width) next = {Drawing::margin / 2, next.y() + row};
    drawing.text(next + Rough(room + 5, 4), name, Drawing::ink);
    return std::exchange(next, next + Rough(length, 0));
  };
  const auto line_entry = [&](const std::string& name, const Drawing::Pen& pen, double length) {
    const Rough at = entry(name, length);
    drawing.line(std::array{at, at + Rough(length, 0)}, pen);
  };
  if (const double least = 30 * per_pixel.to_double(); std::isnormal(least)) {
    double length = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {2.0, 2.5, 2.0}) length *= length < least ? factor : 1;
    line_entry(fmt::format("{:g}", length), {Drawing::ink, 2}, length / per_pixel.to_double());
  }
  for (const Mark mark : marks_) {
    const char* name = words.at(static_cast<std::size_t>(mark));
    if (mark < Mark::exact) draw(drawing, mark, entry(name, 14) + Rough(7, 0), 4, Drawing::ink);
    if (mark >= Mark::exact) line_entry(name, pen_of(mark), 18);
  }
  for (int named = 0; const int colour : colours_) {
    if (++named <= most_colours_named)
      drawing.dot(entry(fmt::format("colour {}", colour), 14) + Rough(7, 0), 6, "",
                  colour_of_light(colour));
  }
  if (!border_.empty()) line_entry(border_, pen_of(Mark::border), 18);
  drawing.height = next.y() + row;
}

Drawing::Pen Legend::pen_of(Mark line) {
  if (line == Mark::exact) return {"#0e749059", 4};
  if (line == Mark::one_way_edge) return {"#86c59b", 0.7, 4, 4};
  return line == Mark::edge ? Drawing::Pen{"#86c59b", 0.7} : Drawing::Pen{"#7b8794", 0.8};
}

}  // namespace nearg::detail
