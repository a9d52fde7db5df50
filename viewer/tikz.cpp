#include <fmt/format.h>

#include "nearg/viewer/drawing.hpp"

namespace nearg::detail {
namespace {

constexpr double points_in_a_pixel = 0.6;

/// Any other character beyond ASCII becomes a question mark, so that every TeX takes the file.
std::string in_tex(std::string_view words) {
  static constexpr auto spellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"ε′", R"($\varepsilon'$)"},
                                                                    {"ε", R"($\varepsilon$)"},
                                                                    {"×", R"($\times$)"},
                                                                    {"\\", R"($\backslash$)"},
                                                                    {"~", R"($\sim$)"},
                                                                    {"^", R"(\^{})"},
                                                                    {"<", "$<$"},
                                                                    {">", "$>$"},
                                                                    {"|", "$|$"},
                                                                    {"\"", "''"},
                                                                    {"{", R"($\{$)"},
                                                                    {"}", R"($\}$)"},
                                                                    {"%", R"(\%)"},
                                                                    {"$", R"(\$)"},
                                                                    {"#", R"(\#)"},
                                                                    {"&", R"(\&)"},
                                                                    {"_", R"(\_)"}});
  std::string tex;
  for (char last = ' '; !words.empty();) {
    const auto* special = std::ranges::find_if(
        spellings, [&](const auto& spelling) { return words.starts_with(spelling.first); });
    const auto byte = static_cast<unsigned char>(words[0]);
    if (special != spellings.end()) {
      tex += special->second;
    } else if (byte == '-' && std::isalpha(static_cast<unsigned char>(last)) == 0) {
      tex += "$-$";
    } else if (byte < 0x80 || byte >= 0xc0) {
      tex += byte < ' ' || byte > '~' ? '?' : words[0];
    }
    last = words[0];
    words.remove_prefix(special != spellings.end() ? special->first.size() : 1);
  }
  return tex;
}

std::string tikz_paint(std::string_view part, const std::string& colour) {
  if (colour.empty()) return "";
  const auto byte = [&](std::size_t i) {
    return std::stoi(colour.substr(1 + 2 * i, 2), nullptr, 16);
  };
  std::string paint =
      fmt::format("{}={{rgb,255:red,{};green,{};blue,{}}},", part, byte(0), byte(1), byte(2));
  return colour.size() <= 7 ? paint
                            : fmt::format("{}{} opacity={:.2f},", paint, part, byte(3) / 255.0);
}

std::string tikz_path(const Drawing::Pen& pen, const std::string& fill) {
  std::string style = fmt::format("{}{}line width={:.2f}pt", tikz_paint("draw", pen.colour),
                                  tikz_paint("fill", fill), pen.width * points_in_a_pixel);
  if (pen.dash > 0)
    style += fmt::format(",dash pattern=on {:.1f}pt off {:.1f}pt", pen.dash * points_in_a_pixel,
                         pen.gap * points_in_a_pixel);
  return "\\path[" + style + "]";
}

std::string tikz_place(const Rough& p) { return fmt::format("({:.1f},{:.1f})", p.x(), p.y()); }

std::string tikz_of(const Drawing::Line& line) {
  constexpr std::size_t points_in_a_row = 6;
  std::string path = tikz_path(line.pen, line.fill);
  for (std::size_t i = 0; i < line.points.size(); ++i)
    path += (i == 0                     ? " "
             : i % points_in_a_row == 0 ? "\n  -- "
                                        : " -- ") +
            tikz_place(line.points[i]);
  return path;
}

std::string tikz_of(const Drawing::Disc& disc) {
  return fmt::format("{} {} circle[radius={:.2f}pt]", tikz_path(disc.pen, disc.fill),
                     tikz_place(disc.centre), disc.radius * points_in_a_pixel);
}

std::string tikz_of(const Drawing::Text& text) {
  static constexpr std::array settings{"anchor=base west", "anchor=base", "anchor=base east"};
  return fmt::format("\\node[{}{}] at {} {{{}}}", tikz_paint("text", text.colour),
                     settings.at(static_cast<std::size_t>(text.setting)), tikz_place(text.at),
                     in_tex(text.words));
}

}  // namespace

std::string as_tikz(const Drawing& drawing) {
  std::string picture = fmt::format(
      "\\begin{{tikzpicture}}[x={0}pt,y=-{0}pt,font=\\scriptsize,inner sep=0pt,line join=round]\n"
      "\\useasboundingbox (0,0) rectangle {1};\n",
      points_in_a_pixel, tikz_place({Drawing::width, drawing.height}));
  for (const Drawing::Shape& shape : drawing.shapes)
    picture += std::visit([](const auto& own) { return tikz_of(own); }, shape) + ";\n";
  return picture + "\\end{tikzpicture}\n";
}

}  // namespace nearg::detail
