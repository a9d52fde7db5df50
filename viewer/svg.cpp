#include <fmt/core.h>

#include "nearg/formats/text.hpp"
#include "nearg/viewer/drawing.hpp"

namespace nearg::detail {
namespace {

/// Many editors know no colour of eight digits.
std::string svg_paint(std::string_view part, const std::string& colour) {
  std::string paint =
      fmt::format(R"( {}="{}")", part, colour.empty() ? "none" : colour.substr(0, 7));
  if (colour.size() <= 7) return paint;
  return fmt::format(R"({} {}-opacity="{:.2f}")", paint, part,
                     std::stoi(colour.substr(7), nullptr, 16) / 255.0);
}

std::string svg_style(const Drawing::Pen& pen, const std::string& fill) {
  std::string style = svg_paint("fill", fill) + svg_paint("stroke", pen.colour);
  if (pen.width != 1) style += fmt::format(R"( stroke-width="{}")", pen.width);
  if (pen.dash > 0) style += fmt::format(R"( stroke-dasharray="{} {}")", pen.dash, pen.gap);
  return style;
}

std::string svg_of(const Drawing::Line& line) {
  std::string route;
  for (const Rough& p : line.points) route += fmt::format("{:.1f},{:.1f} ", p.x(), p.y());
  return fmt::format(R"(<polyline points="{}"{}/>)", route, svg_style(line.pen, line.fill));
}

std::string svg_of(const Drawing::Disc& disc) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.3g}"{}/>)", disc.centre.x(),
                     disc.centre.y(), disc.radius, svg_style(disc.pen, disc.fill));
}

std::string svg_of(const Drawing::Text& text) {
  static constexpr std::array settings{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}"{}>{}</text>)", text.at.x(),
                     text.at.y(), text.colour, settings.at(static_cast<std::size_t>(text.setting)),
                     escape_markup(text.words));
}

}  // namespace

std::string svg_elements(const Drawing& drawing) {
  std::string elements;
  for (const Drawing::Shape& shape : drawing.shapes)
    elements += std::visit([](const auto& own) { return svg_of(own); }, shape) + '\n';
  return elements;
}

std::string as_svg(const Drawing& drawing, const std::string& title) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}" font-family="Georgia, 'Times New Roman', serif" font-size="12">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
{3}</svg>
)",
      Drawing::width, drawing.height, escape_markup(title), svg_elements(drawing));
}

}  // namespace nearg::detail
