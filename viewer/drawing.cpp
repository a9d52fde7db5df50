#include "nearg/viewer/drawing.hpp"

#include <fmt/core.h>

#include <sstream>

#include "nearg/formats/text.hpp"

namespace nearg::detail {

void Drawing::line(std::span<const Rough> points, const Pen& pen, const std::string& fill) {
  Line line{{}, pen, fill};
  for (const Rough& p : points) {
    if (line.points.empty() || rough_length(p - line.points.back()) >= 0.3 || &p == &points.back())
      line.points.push_back(p);
  }
  shapes.emplace_back(std::move(line));
}

void Drawing::box(const Rough& corner, const Rough& size, const std::string& fill,
                  const std::string& border) {
  shapes.emplace_back(Line{
      {corner, corner + Rough(size.x(), 0), corner + size, corner + Rough(0, size.y()), corner},
      {border},
      fill});
}

void Drawing::add_caption(const std::string& caption) {
  constexpr std::size_t columns = 96;
  std::istringstream lines(wrapped(caption, columns, 0));
  for (std::string line; std::getline(lines, line); height += 18)
    text({margin / 2, height + 6}, line, ink);
}

std::string colour_of_light(int colour) {
  static constexpr std::array first{"#94a3b8", "#f59e0b", "#db2777", "#16a34a",
                                    "#06b6d4", "#92400e", "#a3e635", "#4f46e5"};
  if (colour < std::ssize(first)) return first.at(colour);
  const auto part = [hue = colour * 137 % 360](double offset) {  // Of hsl(hue, 70%, 50%).
    const double k = std::fmod(offset + hue / 30.0, 12);
    return std::lround(255 * (0.5 - 0.35 * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", part(0), part(8), part(4));
}

}  // namespace nearg::detail
