#pragma once

// The robots' axes and units.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// Whether the scheduler can undo any change of scale by its choice of frames. That takes robots
/// which are told no length and see everyone.
bool is_scale_free(const Scenario& start);

/// A frame that the scheduler may choose, in which the offset looks as plain as the model allows:
/// (1, 0) at best. Offsets that such frames cannot tell apart look the same in theirs.
Frame frame_facing(const Scenario& start, const Point& offset);

/// The symmetries of a square, a slant and other units, as the model allows. Where they multiply
/// the starts of three robots or more, there are fewer.
std::vector<Frame> frames_on_offer(const Scenario& start);

std::string words_for_frame(const Frame& frame);

/// Any frame that the model permits. Its unit is rational.
Frame random_frame(const Model& model, auto& draws) {
  Frame frame;
  if (model.has_turned_frames() && model.on_a_line) {
    frame.north = {0, draws.one_in(2) ? -1 : 1};
  } else if (model.has_turned_frames()) {
    // Robots that face alike or opposite ways are the hardest to part, so half are quarter turns.
    static constexpr std::array<std::array<int, 2>, 6> slopes{
        {{1, 2}, {1, 3}, {2, 3}, {1, 5}, {1, 7}, {3, 4}}};
    const auto [m, n] = draws.one_in(2) ? draws.pick(slopes) : std::array{0, 1};
    frame.north = Point(2 * m * n, n * n - m * m) * (Real(1) / (n * n + m * m));
    for (int turns = draws.below(4); turns > 0; --turns)
      frame.north = {-frame.north.y(), frame.north.x()};
  }
  if (model.own_units) {
    const Real unit = power_of_two(draws.between(-4, 4));
    frame.north = frame.north * (draws.one_in(4) ? 3 * unit : unit);
  }
  frame.mirrored = model.has_mirrored_frames() && draws.one_in(2);
  return settle(frame);
}

struct Turns : Feature {
  static constexpr std::string_view name = "turned frames";
  static bool is_in(const Model& model) { return model.has_turned_frames(); }
  static void narrow(Model& model) {
    model.axes = model.has_mirrored_frames() ? Axes::one : Axes::both;
  }

  static std::string misfit(const Model&, Norm norm) {
    if (norm.p == 2) return "";
    return "frames that turn need `norm=2`: any other norm's disks would give the axes away";
  }

  /// A north gives the unit too.
  static constexpr auto trait = &Scenario::norths;
  static constexpr const char* key = "north";
  static constexpr int format = 2;
  static constexpr bool lasts = true;

  static std::size_t entries(const Scenario& start, int /*robot*/) {
    if (!is_in(start.model) && !start.model.own_units) return 0;
    return start.model.changing_frames ? 1 : frames_on_offer(start).size();
  }
  static void give(Scenario& start, int robot, std::size_t entry) {
    const Frame frame = frames_on_offer(start)[entry];
    start.norths[robot] = frame.north;
    if (std::ssize(start.mirrored) == robot) start.mirrored.push_back(frame.mirrored);
  }
  static Point draw(const Scenario& start, auto& draws) {
    if (start.norths.empty() || !draws.one_in(3)) return random_frame(start.model, draws).north;
    return is_in(start.model) ? Point() - start.norths.back() : start.norths.back();
  }
  static std::optional<Sample> sample(const Scenario& start) {
    const bool is_open =
        start.model.changing_frames || (start.norths.empty() && entries(start, 0) > 0);
    return Sample{"frames", is_open ? frames_on_offer(start).size() : 1, "frames for each robot"};
  }

  static std::string fault_in(const Scenario& start, int robot);
  static std::string words_of(const Scenario& start, int robot) {
    return start.frame(robot) == Frame() ? "" : words_for_frame(start.frame(robot));
  }
};

struct Mirrors : Feature {
  static constexpr std::string_view name = "mirrored frames";
  static constexpr Option option{
      "axes", "WORD",
      "What frames agree on: both axes (default), one, only their chirality, or none", "", 1};
  static constexpr auto setting = &Model::axes;
  static auto& asked(auto& options) { return options.axes; }
  static bool is_in(const Model& model) { return model.has_mirrored_frames(); }
  static void narrow(Model& model) {
    model.axes = model.has_turned_frames() ? Axes::chirality : Axes::both;
  }

  static constexpr auto trait = &Scenario::mirrored;
  static constexpr const char* key = "mirrored";
  static constexpr int format = 1;
  static constexpr bool lasts = true;

  /// Where the norths are open, their entries bring the handedness along.
  static std::size_t entries(const Scenario& start, int robot) {
    if (!is_in(start.model)) return 0;
    return start.model.changing_frames || (start.norths.empty() && Turns::entries(start, robot) > 0)
               ? 1
               : 2;
  }
  static void give(Scenario& start, int robot, std::size_t entry) {
    start.mirrored[robot] = entry == 1;
  }
  static bool draw(const Scenario&, auto& draws) { return draws.one_in(2); }

  static std::string fault_in(const Scenario& start, int robot) {
    return start.mirrored[robot] && !is_in(start.model)
               ? R"(mirrored robots need "axes": "one" or "none")"
               : "";
  }
  static std::string words_of(const Scenario&, int /*robot*/) { return ""; }
};

struct OwnUnits : Feature {
  static constexpr std::string_view name = "own units";
  static constexpr Option option{"units", "WORD", "The unit of length: shared (default) or own",
                                 "{} units"};
  static constexpr auto setting = &Model::own_units;
  static auto& asked(auto& options) { return options.units; }
  static void narrow(Model& model) { model.own_units = false; }
};

struct ChangingFrames : Feature {
  static constexpr std::string_view name = "changing frames";
  static constexpr Option option{
      "frames", "WORD", "fixed for a run (default), or changing at each Look", "{} frames"};
  static constexpr auto setting = &Model::changing_frames;
  static auto& asked(auto& options) { return options.frames; }
  static void narrow(Model& model) { model.changing_frames = false; }

  static std::string misfit(const Model& model, Norm) {
    if (model.axes != Axes::both || model.own_units) return "";
    return "`frames=changing` has nothing to change while axes and units are agreed; add `axes` or "
           "`units=own`";
  }

  static std::size_t ways(const OpenLook& look) {
    return look.start.model.changing_frames ? frames_on_offer(look.start).size() : 1;
  }
  static void choose(const OpenLook& look, std::size_t way, Sensing& sensing) {
    if (look.start.model.changing_frames)
      sensing.frame = settle(look.viewpoint.around(frames_on_offer(look.start)[way]));
  }
  static void draw(const Engine& engine, int robot, const Whim& whim, Sensing& sensing);
  static void visit_list(auto& /*sensing*/, const auto& /*visit*/) {}

  static std::string fault_in(const Scenario& start, int /*robot*/, const Sensing& sensing) {
    if (!sensing.frame) return "";
    if (!start.model.changing_frames) return "cannot change its frame, since frames are fixed";
    return start.model.permits(*sensing.frame) ? ""
                                               : "cannot have that frame with these axes and units";
  }
  static void perceive(const Engine&, int /*robot*/, const Sensing& sensing, std::span<const int>,
                       Perception& seen) {
    if (sensing.frame) seen.frame = *sensing.frame;
  }

  static void describe(const Sensing& sensing, std::vector<std::string>& words) {
    if (sensing.frame) words.push_back(words_for_frame(*sensing.frame));
  }
  static void transcribe(auto& view, auto& sensing) { view.frame(sensing.frame); }
  static void recheck_look(const auto& /*run*/, auto& look) {
    look.frame = look.sensing.frame.value_or(look.frame);
  }
};

}  // namespace nearg::detail::feature
