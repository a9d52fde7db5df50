#pragma once

#include <variant>

#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Shapes in pixels, from the top left. A colour is "#rrggbb" or "#rrggbbaa", or empty for none.
class Drawing {
 public:
  static constexpr double width = 640;
  static constexpr double margin = 48;
  static constexpr const char* ink = "#1f2933";
  static constexpr const char* grey = "#52606d";
  static constexpr const char* alarm = "#c2410c";
  static constexpr const char* look_ink = "#7e22ce";
  static constexpr const char* paper = "#ffffff";

  struct Pen {
    std::string colour;
    double width = 1;
    int dash = 0, gap = 0;
  };
  enum class Setting : std::uint8_t { left, centred, right };

  struct Line {
    std::vector<Rough> points;
    Pen pen;
    std::string fill;
  };
  struct Disc {
    Rough centre;
    double radius;
    Pen pen;
    std::string fill;
  };
  struct Text {
    Rough at;  ///< On its baseline.
    std::string words;
    std::string colour;
    Setting setting;
  };
  using Shape = std::variant<Line, Disc, Text>;

  /// Points that no eye could tell from the last are left out.
  void line(std::span<const Rough> points, const Pen& pen, const std::string& fill = "");
  void box(const Rough& corner, const Rough& size, const std::string& fill,
           const std::string& border = "");
  void dot(const Rough& p, double radius, const std::string& colour, const std::string& fill) {
    shapes.emplace_back(Disc{p, radius, {colour}, fill});
  }
  void text(const Rough& p, const std::string& words, const std::string& colour,
            Setting setting = Setting::left) {
    shapes.emplace_back(Text{p, words, colour, setting});
  }
  /// Below all else.
  void add_caption(const std::string& caption);

  std::vector<Shape> shapes;
  double height = 0;
};

/// As the page shows it.
std::string colour_of_light(int colour);

/// Without the root element.
std::string svg_elements(const Drawing& drawing);
std::string as_svg(const Drawing& drawing, const std::string& title);
/// A tikzpicture of 13.5 cm, which needs no library.
std::string as_tikz(const Drawing& drawing);

}  // namespace nearg::detail
