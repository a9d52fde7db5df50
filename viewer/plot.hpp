#pragma once

// Robots and their ways, in one rectangle of a drawing.

#include <set>

#include "nearg/viewer/drawing.hpp"
#include "nearg/viewer/scene.hpp"

namespace nearg::detail {

/// One robot up to some event.
struct Course {
  enum class State : std::uint8_t { live, terminated, crashed, traitor };

  std::vector<Point> trail;
  std::vector<Point> exact_trail;
  std::optional<Point> pending{};
  State state = State::live;
  int colour = 0;
  bool has_just_looked = false;
};

std::vector<Course> courses_at(const Scenario& start);
void add_event(const SceneEvent& event, std::vector<Course>& courses);
/// Every place that they show.
std::vector<Point> places_in(const std::vector<Course>& courses);

/// From the plane to pixels. It is exact until the last step, so that a figure of tiny gaps far
/// from the origin is still right.
struct Projection {
  /// The points then fill this many pixels across, or down.
  Projection(std::span<const Point> points, const Rough& room, const Scenario& start);

  Point centre;
  Real per_pixel;
  Rough size;  ///< Of the points.
};

/// What the marks of some plots stand for.
class Legend {
 public:
  enum class Mark : std::uint8_t {
    origin,
    robot,
    terminated,
    crashed,
    traitor,
    look,
    pending,
    collision,
    exact,
    edge,
    one_way_edge,
    border
  };

  void note(Mark mark) { marks_.insert(mark); }
  void note_colour(int colour) { colours_.insert(colour); }
  void note_border(std::string words) { border_ = std::move(words); }
  /// Below all else, with a scale bar.
  void add_to(Drawing& drawing, const Real& per_pixel) const;

  /// For a mark at a point, and not for a line.
  static void draw(Drawing& drawing, Mark mark, const Rough& at, double radius, const char* colour);
  /// For the last four.
  static Drawing::Pen pen_of(Mark line);

 private:
  std::set<Mark> marks_;
  std::set<int> colours_;
  std::string border_;
};

class Plot {
 public:
  static constexpr std::size_t most_labels = 24;

  Plot(Drawing& drawing, Legend& legend, const Scenario& start, const Projection& projection,
       const Rough& corner, const Rough& size);

  Rough pixel(const Point& p) const;
  /// Only as far as it lies in the rectangle.
  void path(const std::vector<Point>& points, const Drawing::Pen& pen);
  void mark(Legend::Mark mark, const Point& p, const char* colour);
  /// At the first place beside the point where it covers nothing. Returns whether there was one.
  bool label(const Point& p, const std::string& words, const char* colour);

  void draw_region(const Region& region, const Point& eye);
  /// Between the robots that see each other; dashed if only one does.
  void draw_edges(const std::vector<Course>& courses);
  /// Marks a collision on the way. Or else it joins the two robots at fault, and draws the border
  /// that the first has crossed.
  void draw_fault(const SceneEnd& end, const std::vector<Course>& courses);
  /// Last of all, since their labels keep off the rest.
  void draw_robots(const std::vector<Course>& courses, std::span<const int> culprits,
                   bool with_places);

 private:
  struct Extent {
    Rough low, high;
  };

  static std::optional<std::array<Rough, 2>> part_within(const Extent& extent, Rough from,
                                                         Rough to);
  bool is_clear(const Extent& extent) const;
  void draw_way(const Course& course, const char* colour, bool is_faint);
  void label_robots(const std::vector<Course>& courses, std::span<const int> culprits,
                    bool with_places);

  Drawing& drawing_;
  Legend& legend_;
  const Scenario& start_;
  const Projection& projection_;
  Extent frame_;
  double radius_ = start_.robots.size() > most_labels ? 2 : 4.5;
  std::vector<Extent> taken_;
  std::vector<std::array<Rough, 2>> strokes_;
};

std::vector<Point> outline_around(const Region& region, const Point& centre);

}  // namespace nearg::detail
