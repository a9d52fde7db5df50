#pragma once

// The robots' axes and units.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Turns : Feature {
  static constexpr std::string_view name = "turned frames";
  static bool is_in(const Model& model) { return model.has_turned_frames(); }

  static std::string misfit(const Model&, Norm norm) {
    if (norm.p == 2) return "";
    return "frames that turn need `norm=2`: any other norm's disks would give the axes away";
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

  static std::string misfit(const Model& model, Norm norm) {
    if (model.axes != Axes::one || norm.p == 2) return "";
    return "`axes=one` needs `norm=2`: a turn by 45 degrees preserves no other norm's disks";
  }
};

struct OwnUnits : Feature {
  static constexpr std::string_view name = "own units";
  static constexpr Option option{"units", "WORD", "The unit of length: shared (default) or own",
                                 "{} units"};
  static constexpr auto setting = &Model::own_units;
  static auto& asked(auto& options) { return options.units; }
};

struct ChangingFrames : Feature {
  static constexpr std::string_view name = "changing frames";
  static constexpr Option option{
      "frames", "WORD", "fixed for a run (default), or changing at each Look", "{} frames"};
  static constexpr auto setting = &Model::changing_frames;
  static auto& asked(auto& options) { return options.frames; }

  static std::string misfit(const Model& model, Norm) {
    if (model.axes != Axes::both || model.own_units) return "";
    return "`frames=changing` has nothing to change while axes and units are agreed; add `axes` or "
           "`units=own`";
  }
};

}  // namespace nearg::detail::feature
