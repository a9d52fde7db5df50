#include "nearg/fuzz/starts/start_builder.hpp"
#include "nearg/exact/features/line.hpp"
#include "nearg/exact/features/separation.hpp"
#include "nearg/exact/validity.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace nearg::detail {

StartBuilder::StartBuilder(Scenario& scenario, int robots, Real link, Scales scales,
                           Choices& choices)
    : scenario_(scenario),
      given_(shown(scenario.parameters)),
      wanted_(robots),
      link_(std::move(link)),
      choices_(choices),
      scales_(std::move(scales)),
      turns_(scenario.model.axes == Axes::one && !scenario.model.on_a_line && !choices.one_in(3)),
      taken_(scenario.robots.begin(), scenario.robots.end(), comes_before) {}

// With one agreed axis a protocol's borders may well be turned by 45 degrees. No rational map does
// just that, so this one also shrinks by one part in ten thousand.
Point StartBuilder::oriented(const Point& offset) const {
  return turns_ ? turned_back(offset) * Real(181.0 / 128) : offset;
}

double StartBuilder::ulp_near(const Point& place) const {
  return scenario_.model.numerals().step_at(
      (length(Norm{Norm::infinity}, place) + link_).to_double());
}

bool StartBuilder::add(int parent, const Point& place) {
  const Model& model = scenario_.model;
  if (model.number && !within(Norm{Norm::infinity}, place, model.numerals().widest())) return false;
  const Point point = in_format(scenario_.model, place);
  if (!within(parameters().norm, point - scenario_.robots[parent], *longest_link(scenario_)))
    return false;
  const auto overlaps = [&](const Point& other) {
    return feature::Separation::overlap(scenario_, other - point);
  };
  if (scenario_.model.separation && std::ranges::any_of(scenario_.robots, overlaps)) return false;
  if (!taken_.insert(point).second) return false;
  scenario_.robots.push_back(point);
  return true;
}

int StartBuilder::attach(int parent, const Point& wish) {
  if (full()) return parent;
  const Point from = scenario_.robots[parent];
  const Model& model = scenario_.model;
  const Point offset = model.on_a_line ? feature::OnALine::flattened(wish) : wish;
  const double hair =
      model.number ? std::min(0x1p-6, 2 * ulp_near(from) / link_.to_double()) : 0x1p-40;
  for (const double share : {1.0, 1 - hair, 1 - 0x1p-8, 0.75, 0.5}) {
    const bool retreats = share < 1 && share > 0.9;
    // Two tries a hair apart mend rounding; a taken point calls for a wider step.
    if (retreats && model.is_exact()) continue;
    if (add(parent, from + oriented(offset) * Real(share))) return last();
  }
  if (model.separation && offset != Point()) {  // Then it touches its parent, or all but does.
    const Real factor = -rational_near(-*model.separation / length(given_.norm, offset));
    for (const double share : {1.0, 1 + 0x1p-6, 2.0}) {
      if (add(parent, from + offset * (factor * Real(share)))) return last();
    }
  }
  const auto rightmost =
      std::max_element(scenario_.robots.begin(), scenario_.robots.end(), comes_before);
  const int edge = static_cast<int>(rightmost - scenario_.robots.begin());
  const Real step = larger(smaller(link_, scales_.margin) / 2, model.separation.value_or(0));
  const Real ulp = model.is_exact() ? 0 : ulp_near(*rightmost);
  if (add(edge, *rightmost + Point(step, 0)) || add(edge, *rightmost + Point(step + ulp, 0)))
    return last();
  const std::string format = model.number ? model.numerals().name() : "doubles";
  // To try again would only find starts nearer to the origin, and pass for a test of this place.
  if (2 * ulp > link_)
    throw InputError("D is too small for " + format +
                     " to hold a start at this distance from the origin");
  throw NoRoom(format + " cannot hold so many robots at these lengths");
}

int StartBuilder::reach_out(int parent, const Point& offset) {
  int hops = 1;
  while (hops < 8 && !within(parameters().norm, offset, *longest_link(scenario_) * hops)) hops *= 2;
  if (hops == 1 || size() + hops > wanted_) return attach(parent, offset);
  const Point hop = offset * (Real(1) / hops);
  // A link off the straight line sits in other regions of the two robots' snapshots.
  Point detour = in_disk(*longest_link(scenario_) / 2);
  if (hops > 2 || !within(parameters().norm, hop + detour, *longest_link(scenario_)) ||
      !within(parameters().norm, hop - detour, *longest_link(scenario_))) {
    detour = Point();
  }
  int robot = attach(attach(parent, hop + detour), hop - detour);
  for (int done = 2; done < hops; ++done) robot = attach(robot, hop);
  return robot;
}

void StartBuilder::pad_to(int robots) {
  wanted_ = robots;
  const bool two_huddles = !host_ && size() > 1 && choices_.one_in(2);
  const int columns = 1 << (std::bit_width(static_cast<unsigned>(robots)) + 1) / 2;
  Real gap = power_of_two(binary_exponent(smaller(link_, scales_.finish)) - 4) / columns;
  if (scenario_.model.number) raise_to(gap, Real(ulp_near(scenario_.robots[0])));
  for (int i = 0; !full(); ++i) {
    attach(host_.value_or(two_huddles ? i % 2 : 0), Point(1 + i % columns, 1 + i / columns) * gap);
  }
}

void StartBuilder::set_traits(std::vector<Point> norths, bool mirrored, std::vector<int> colours) {
  const Model& model = scenario_.model;
  if (model.has_turned_frames() && !model.on_a_line) scenario_.norths = std::move(norths);
  if (model.has_mirrored_frames()) scenario_.mirrored.assign(size(), mirrored);
  if (model.colours > 0 && model.start_colours == StartColours::any)
    scenario_.colours = std::move(colours);
}

Real StartBuilder::part_of(const Real& length, int steps) {
  return length * choices_.between(0, steps) / steps;
}

Point StartBuilder::in_disk(const Real& radius) {
  const int steps = choices_.pick(std::array{4, 8, 32, 1024});
  Point p{part_of(2 * radius, 2 * steps) - radius, part_of(2 * radius, 2 * steps) - radius};
  return within(parameters().norm, p, radius) ? p : p * Real(0.5);
}

Point StartBuilder::on_circle(const Real& radius) {
  if (parameters().norm.p != 2) {
    const Real y = part_of(radius, 32);
    return {rational_near(parameters().norm.chord(radius, y)), y};
  }
  // Half of the slopes have hypotenuses that divide 65, which keeps many points dyadic.
  static constexpr std::array<std::array<int, 2>, 5> friendly{
      {{1, 2}, {2, 3}, {1, 8}, {4, 7}, {0, 1}}};
  const auto [m, n] =
      choices_.one_in(2) ? std::array{choices_.between(0, 32), 32} : choices_.pick(friendly);
  const Real unit = radius / (n * n + m * m);
  return {unit * (n * n - m * m), unit * (2 * m * n)};
}

Point StartBuilder::reflected(const Point& p, int symmetry) {
  const Point q = symmetry / 4 == 1 ? transposed(p) : p;
  return {symmetry % 2 == 1 ? -q.x() : q.x(), symmetry / 2 % 2 == 1 ? -q.y() : q.y()};
}

Real StartBuilder::rational_near(const Real& a) {
  return is_rational(a) ? a : floor_to(a, binary_exponent(a) - 36);
}

}  // namespace nearg::detail
