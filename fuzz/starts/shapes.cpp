#include "nearg/fuzz/starts/shapes.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace nearg::detail {
namespace {

Real spacing(StartBuilder& start) {
  const Real& scale =
      start.choices().one_in(3) ? smaller(start.link(), start.scales().margin) : start.link();
  return scale * (8 - start.choices().below(8)) / 8;
}

Point full_link(StartBuilder& start) {
  const Point p = start.on_circle(start.link());
  return StartBuilder::reflected(p, start.choices().below(8));
}

void chain(StartBuilder& start) {
  while (!start.full()) start.attach(start.last(), full_link(start));
}

void line(StartBuilder& start) {
  const int slope = start.choices().below(4);
  const Point direction = std::array{Point(1, 0), Point(0, 1), Point(Real(0.5), Real(0.5)),
                                     Point(Real(0.5), Real(-0.5))}[slope];
  const bool even = start.choices().one_in(2);
  Real gap = spacing(start);
  while (!start.full()) {
    start.attach(start.last(), direction * gap);
    if (!even) gap = spacing(start);
  }
}

void grid(StartBuilder& start) {
  const int columns = static_cast<int>(std::ceil(std::sqrt(start.wanted())));
  const Real width = spacing(start);
  const Real height = start.choices().one_in(2) ? spacing(start) : width;
  const int symmetry = start.choices().below(8);
  while (!start.full()) {
    const bool new_row = start.size() % columns == 0;
    start.attach(start.size() - (new_row ? columns : 1),
                 StartBuilder::reflected(new_row ? Point(0, height) : Point(width, 0), symmetry));
  }
}

/// Walks in equal steps, turning by `turn(i)` radians after step i.
template <class Turn>
void curve(StartBuilder& start, const Turn& turn) {
  const Real step = spacing(start) / 128;
  double heading = start.choices().below(16) * std::numbers::pi / 8;
  const double radius = start.parameters().norm.p == 1 ? 88 : 126;
  const auto whole = [&](double unit) { return Real(std::round(radius * unit)); };
  while (!start.full()) {
    start.attach(start.last(), Point(whole(std::cos(heading)), whole(std::sin(heading))) * step);
    heading += turn(start.size());
  }
}

void ring(StartBuilder& start) {
  curve(start, [&](int) { return 2 * std::numbers::pi / start.wanted(); });
}

void spiral(StartBuilder& start) {
  curve(start, [](int robot) { return 2.5 / std::sqrt(robot); });
}

void staircase(StartBuilder& start) {
  const std::array steps{Point(spacing(start), 0), Point(0, spacing(start))};
  const int symmetry = start.choices().below(8);
  while (!start.full()) {
    start.attach(start.last(), StartBuilder::reflected(steps[start.size() % 2], symmetry));
  }
}

/// Its own image under a mirror, a half turn or a quarter turn.
void symmetric(StartBuilder& start) {
  const int kind = start.choices().below(start.wanted() % 4 < 2 && start.wanted() > 3 ? 5 : 4);
  const Real reach = spacing(start);
  const int order = kind == 4 ? 4 : 2;
  const auto image = [&](const Point& p) {
    return StartBuilder::reflected(p, std::array{3, 1, 4, 7, 5}[kind]);
  };
  // Robots are added a whole orbit at a time; an odd one out sits at the centre.
  std::vector<std::vector<int>> orbits{std::vector<int>(order, 0)};
  if (start.wanted() % order == 0) {
    Point p = start.in_disk(reach / 2);
    if (image(p) == p) p = {reach / 2, 0};
    Point side = image(p) - p;
    for (int i = 1; i < order; ++i, side = image(side))
      orbits[0][i] = start.attach(start.last(), side);
  }
  while (!start.full()) {
    std::vector<int> orbit = start.choices().pick(orbits);
    Point offset = start.in_disk(reach);
    for (int& robot : orbit) robot = start.attach(robot, std::exchange(offset, image(offset)));
    orbits.push_back(std::move(orbit));
  }
}

void cluster(StartBuilder& start) { crowd(start, 0, start.wanted(), start.scales().finish); }

void bridge(StartBuilder& start) {
  const Real radius = start.choices().one_in(2) ? start.scales().finish : start.scales().margin;
  crowd(start, 0, start.choices().between(1, std::max(1, start.wanted() - 1)), radius);
  const int far_end = start.attach(0, full_link(start));
  crowd(start, far_end, start.wanted(), radius);
}

}  // namespace

Shape tug_shape() {
  const auto grow = [](StartBuilder& start) {
    const Point pull = full_link(start);
    std::array ends{0, start.attach(0, pull * (Real(start.choices().between(1, 8)) / 16))};
    for (int side = 0; !start.full(); side = 1 - side) {
      const Real share = Real(16 - start.choices().below(start.size() < 4 ? 2 : 16)) / 16;
      ends.at(side) = start.attach(ends.at(side), pull * (side == 0 ? -share : share));
    }
  };
  return {"tug", "a close pair, and a line of long links away from each", grow};
}

Shape fork_shape() {
  const auto grow = [](StartBuilder& start) {
    const Point pull = full_link(start);
    const Real gap = Real(start.choices().between(1, 64)) / 1024;
    const std::array pair{0, start.attach(0, pull * gap)};
    for (const int side : {-1, 1}) {
      for (const int hand : {-1, 1})
        start.attach(pair.at(side > 0 ? 1 : 0),
                     complex_product(pull, Point(side, hand)) * Real(181.0 / 256));
    }
    grow_tree(start);
  };
  return {"fork", "a close pair, each pulled away by two neighbours at 45 degrees", grow};
}

Shape sweep_shape() {
  const auto grow = [](StartBuilder& start) {
    const Real along = start.link() * start.sweep;
    const Point on_circle(
        along, StartBuilder::rational_near(start.parameters().norm.chord(start.link(), along)));
    const Point offset = start.choices().one_in(2) ? on_circle : Point(along, 0);
    start.attach(0, StartBuilder::reflected(offset, start.choices().below(8)));
    grow_tree(start);
  };
  return {"sweep", "a pair whose direction or distance goes through its range, from case to case",
          grow};
}

void grow_tree(StartBuilder& start) {
  while (!start.full()) {
    const int parent = start.choices().below(start.size());
    start.attach(parent, start.in_disk(start.link()));
  }
}

/// Fills the swarm up to `size` with robots about `radius` from `centre`.
void crowd(StartBuilder& start, int centre, int size, const Real& radius) {
  const bool on_arc = start.choices().one_in(2);
  while (start.size() < size) {
    const Real reach = smaller(start.link(), radius * (8 + start.choices().below(5)) / 8);
    start.attach(centre, on_arc ? start.on_circle(reach) : start.in_disk(reach));
  }
}

std::vector<Shape> general_shapes() {
  return {
      {"tree", "each robot at a random offset from a random earlier one", grow_tree},
      {"chain", "each robot exactly D from the one before", chain},
      {"line", "along an axis or a diagonal", line},
      {"grid", "rows and columns", grid},
      {"ring", "equal steps round a circle, on a grid", ring},
      {"polygon", "rings with an exact symmetry of order 3, 4, 5, 6 or 8, or a near miss of it",
       grow_polygons},
      {"staircase", "steps along each axis in turn", staircase},
      {"spiral", "a widening curve", spiral},
      {"symmetric", "its own image under a mirror or a turn", symmetric},
      {"cluster", "everyone about the final size from one robot", cluster},
      {"bridge", "two clusters joined by one link of length D", bridge},
  };
}

}  // namespace nearg::detail
