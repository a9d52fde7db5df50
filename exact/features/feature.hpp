#pragma once

// What a feature of the model supplies. docs/architecture.md says how to add one.

#include <algorithm>
#include <string>
#include <vector>

#include "nearg/exact/key.hpp"
#include "nearg/exact/random.hpp"
#include "nearg/exact/readable.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail::feature {

/// A flag and a keyword. Its name is the feature's key in a trace too.
struct Option {
  const char* name;
  const char* value;  ///< What the help calls it; null for a switch.
  const char* help;
  const char* phrase = "";  ///< For a report, with "{}" for the value.
  int format = 2;           ///< The first trace format that has it.
  int least = 1, most = 0;  ///< For a whole number.
};

/// The chance in one execution's choices.
struct Whim {
  /// The same stream throughout, from which a feature draws its manner.
  Random manner() const { return Random(salt); }
  /// The same stream for the same topic if choices are steady, and else a new one.
  Random stream(std::uint64_t topic) const { return {is_steady ? salt : random.next(), topic}; }

  Random& random;
  std::uint64_t salt;
  bool is_steady;  ///< Choices depend on the state alone, so that a loop can close.
  bool is_wild;    ///< Anything goes, whatever the manner.
};

/// A moment at which robots may be made to act.
struct Occasion {
  std::span<const int> robots;
  std::int64_t looks;         ///< So far.
  bool is_on_the_way;         ///< They are about to move, and would act somewhere along it.
  bool is_appointed = false;  ///< The time was chosen beforehand, so somebody is to act.
};

/// A Look whose choices are open.
struct OpenLook {
  const Scenario& start;
  std::span<const int> others;  ///< Those that may be seen.
  const Frame& viewpoint;       ///< Frames count from it, so that like states get like Looks.
  bool minds_order;
};

/// How many entries of a range a search tries.
struct Sample {
  std::string_view key;  ///< In a report.
  std::size_t entries;
  std::string_view words;
};

/// Each feature has a `name`. Most have an `option`, with the member of the Model that it sets and
/// of the Options that `asked` finds; the others say whether each `is_in` a model.
struct Feature {
  /// Why it makes no sense in this model, which has it; to be `spelt`.
  static std::string misfit(const Model&, Norm) { return ""; }
  /// Takes its freedom from the adversary, so that every execution is still one of this model.
  static void narrow(Model&) {}
  /// Adds its part of a robot's state to a key.
  static void mark(const Engine&, int /*robot*/, Key&) {}
  /// Changes what a robot is shown of those that it sees, in the global frame.
  static void perceive(const Engine&, int /*robot*/, const Sensing&, std::span<const int> /*seen*/,
                       Perception&) {}
  static void tell(const Model&, View&) {}
  /// Its clause in the second opinion's Look. The types are CGAL's, whose headers stay out of here.
  static void recheck_look(const auto& /*run*/, auto& /*look*/) {}
  static std::optional<Sample> sample(const Scenario&) { return std::nullopt; }
};

}  // namespace nearg::detail::feature
