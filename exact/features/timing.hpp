#pragma once

// Limits on who acts when. The engine and the second opinion each enforce these themselves.

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

struct Schedulers : Feature {
  static constexpr std::string_view name = "a scheduler other than async";
  static constexpr Option option{
      "scheduler", "WORD", "async (default), ssync, fsync, centralized, lc-atomic or move-atomic",
      "", 1};
  static constexpr auto setting = &Model::scheduler;
  static auto& asked(auto& options) { return options.scheduler; }
};

struct Rigid : Feature {
  static constexpr std::string_view name = "rigid moves";
  static constexpr Option option{"rigid", nullptr, "Never cut a move", "rigid", 1};
  static constexpr auto setting = &Model::rigid;
  static auto& asked(auto& options) { return options.rigid; }

  static std::string misfit(const Model& model, Norm) {
    return model.delta ? "`rigid` and `delta` exclude each other: a rigid move is never cut" : "";
  }
};

struct Delta : Feature {
  static constexpr std::string_view name = "a given delta";
  static constexpr Option option{"delta", "LENGTH", "Never cut a move before this length",
                                 "delta {}", 1};
  static constexpr auto setting = &Model::delta;
  static auto& asked(auto& options) { return options.delta; }
};

struct Bound : Feature {
  static constexpr std::string_view name = "bounded asynchrony";
  static constexpr Option option{
      "bound", "K",   "During one robot's cycle, no other starts more than K", "bound {}", 2,
      1,       10'000};
  static constexpr auto setting = &Model::bound;
  static auto& asked(auto& options) { return options.bound; }

  static std::string misfit(const Model& model, Norm) {
    if (!has_rounds(model.scheduler)) return "";
    return "`bound` limits cycles that overlap, and under " + word_for(model.scheduler) +
           " each ends with its round";
  }

  static void mark(const Engine& engine, int robot, Key& key) {
    for (int other = 0; engine.model().bound > 0 && other < engine.size(); ++other) {
      if (other != robot && engine.busy(robot)) key << engine.bound().starts_during(robot, other);
    }
  }
};

struct AtomicRounds : Feature {
  static constexpr std::string_view name = "atomic rounds";
  static constexpr Option option{"atomic-rounds", nullptr,
                                 "Judge claims about states between rounds only", "atomic rounds",
                                 3};
  static constexpr auto setting = &Model::atomic_rounds;
  static auto& asked(auto& options) { return options.atomic_rounds; }

  static std::string misfit(const Model& model, Norm) {
    if (has_rounds(model.scheduler)) return "";
    return "`atomic-rounds` needs `scheduler=ssync`, fsync or centralized: " +
           word_for(model.scheduler) + " has no rounds";
  }
};

}  // namespace nearg::detail::feature
