#include "nearg/exact/features/frames.hpp"

#include <fmt/core.h>

namespace nearg::detail::feature {
namespace {

/// One of a few frames, so that an outside program meets the same snapshots again and again.
Frame plain_frame(const Model& model, Random& random) {
  Frame frame{Point(0, model.own_units ? 1 << random.below(2) : 1),
              model.has_mirrored_frames() && random.one_in(2)};
  for (int turns = model.has_turned_frames() ? random.below(4) : 0; turns > 0; --turns)
    frame.north =
        model.on_a_line ? Point() - frame.north : Point(-frame.north.y(), frame.north.x());
  return frame;
}

}  // namespace

bool is_scale_free(const Scenario& start) {
  const Model& model = start.model;
  return model.changing_frames && model.own_units && model.unlimited_sight && !start.parameters.D &&
         !start.parameters.epsilon;
}

Frame frame_facing(const Scenario& start, const Point& offset) {
  if (offset == Point() || !is_rational(offset)) return {};
  const bool turns = start.model.has_turned_frames();
  if (is_scale_free(start)) {
    return settle(Frame{turns ? Point(-offset.y(), offset.x())
                              : Point(0, length(Norm{Norm::infinity}, offset))});
  }
  // The offset's length may be irrational, so only a quarter turn is sure to keep the unit.
  Frame frame;
  for (Point seen = offset; turns && !(seen.x() > 0 && seen.y() >= 0);
       seen = frame.to_local(offset))
    frame.north = {-frame.north.y(), frame.north.x()};
  return frame;
}

std::vector<Frame> frames_on_offer(const Scenario& start) {
  const Model& model = start.model;
  std::vector<Frame> frames{
      {},       {{0, -1}},        {{1, 0}}, {Point(3, 4) * (Real(1) / 5)}, {{0, 1}, true},
      {{0, 4}}, {{0, Real(0.25)}}};
  if (model.changing_frames || start.robots.size() < 3)
    frames.insert(frames.end(), {{{-1, 0}}, {{0, -1}, true}, {{1, 0}, true}, {{-1, 0}, true}});
  // Such a search takes all sizes of a swarm for one, so its units must stand for all those sizes.
  for (const int exponent : {-70, -12, 12, 70}) {
    if (is_scale_free(start)) frames.push_back({{0, power_of_two(exponent)}});
  }
  std::erase_if(frames, [&](const Frame& frame) { return !model.permits(frame); });
  return frames;
}

std::string words_for_frame(const Frame& frame) {
  return fmt::format("north {}{}", show(frame.north), frame.mirrored ? ", mirrored" : "");
}

std::string Turns::fault_in(const Scenario& start, int robot) {
  const Frame frame{start.norths[robot]};
  if (start.model.permits(frame)) return "";
  if (frame.north == Point()) return fmt::format("the north of robot {} is (0, 0)", robot);
  if (start.model.on_a_line && frame.north.x() != 0)
    return fmt::format("the north of robot {} is not at a right angle to the line", robot);
  return fmt::format("the north of robot {} is {}, which needs {}", robot, show(frame.north),
                     !frame.is_upright() && !is_in(start.model) ? R"("axes": "chirality" or "none")"
                                                                : R"("units": "own")");
}

void ChangingFrames::draw(const Engine& engine, int robot, const Whim& whim, Sensing& sensing) {
  const Scenario& start = engine.scenario();
  Random manner = whim.manner();
  // No rational frames share a polygon's symmetry, but its own do.
  if (!whim.is_wild && manner.one_in(has_roots(start) ? 2 : 8)) return;
  const bool is_any = whim.is_wild || manner.one_in(is_scale_free(start) ? 16 : 3);
  Random random = whim.stream(!is_any && manner.one_in(2) ? 0 : robot);
  // Robots that each see the other in the same place cannot break their symmetry.
  Point offset;
  for (int other = 0; !is_any && other < engine.size() && offset == Point(); ++other) {
    if (engine.sees(robot, other)) offset = engine.position(other) - engine.position(robot);
  }
  sensing.frame =
      is_any ? random_frame(start.model, random)
             : settle(frame_facing(start, offset).around(plain_frame(start.model, random)));
}

}  // namespace nearg::detail::feature
