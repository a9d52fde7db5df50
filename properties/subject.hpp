#pragma once

#include <algorithm>
#include <memory>

#include "nearg/exact/coverage.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/protocol_spec.hpp"

namespace nearg {
class SwarmState;
}

namespace nearg::detail {

class Monitor;
struct ExecutionState;
struct Subject;

using MonitorFactory =
    std::function<std::unique_ptr<Monitor>(ExecutionState&, std::string_view name)>;
/// For the second opinion: says after each event whether a claim is broken.
using SecondJudge = std::function<bool(const SecondRun&)>;
using SecondJudgeFactory = SecondJudge (*)(const SecondRun& at_the_start);

inline bool contains(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// A named claim, and how to watch it.
struct PropertySpec {
  enum class Kind : std::uint8_t {
    safety,       ///< Speaks of every prefix of an execution.
    goal,         ///< Speaks of how an execution ends.
    convergence,  ///< A goal that is judged with stopping switched off.
  };

  /// What a proof of whole executions takes it to say.
  enum class Meaning : std::uint8_t {
    none,
    own_test,
    collision_freedom,
    visibility,
    gathering,
    convergence,
    stillness,
    termination
  };

  std::string name;
  std::string summary;
  MonitorFactory make;
  Kind kind = Kind::safety;
  /// Why the claim cannot be tested in this model; empty if it can.
  std::string_view (*misfit)(const Model&, Norm) = [](const Model&, Norm) {
    return std::string_view();
  };
  bool asks_protocol = false;
  bool needs_exact_arrivals = false;  ///< Robots that are always stopped short would never meet it.
  SecondJudgeFactory second_judge = nullptr;
  /// It speaks of one frame and one V, and of what is really there.
  bool needs_true_offsets = false;
  bool may_name_robots = false;  ///< By number, as a user's claim does.
  bool reads_order = false;      ///< It is handed each snapshot as the robot is.
  /// If this test of one Look is all that it asks, it can be proved.
  std::function<bool(const View&, const Decision&)> of_look{};
  /// For a test of states: those that matter, where it is false, or true for a `sometimes`.
  std::function<bool(const Engine&)> is_told_by{};
  std::function<bool(const Engine& before, const Engine& after)> breaks_step{};
  std::string_view history{};   ///< For a claim about more than one state: what made it.
  bool keeps_together = false;  ///< While it holds, the swarm cannot split.
  Meaning meaning = Meaning::none;
  std::function<bool(const SwarmState&)> own_test{};  ///< Of an `always` or an `eventually`.
  bool underlies_the_rest = false;  ///< Once it is broken, no other claim can be judged.
  bool compares = false;            ///< A build with its reference.
  /// What takes its place in a campaign that goes on after it has failed.
  PropertySpec (*successor)() = nullptr;
  const char* summary_between_rounds = nullptr;  ///< If atomic rounds make it say less.

  bool is_followed_along_moves() const { return is_told_by || breaks_step; }

  std::string summary_in(const Model& model) const {
    return model.atomic_rounds && summary_between_rounds != nullptr ? summary_between_rounds
                                                                    : summary;
  }

  std::string_view misfit_in(const Model& model, Norm norm) const {
    if (needs_true_offsets && !covers::true_offsets.includes(model))
      return "it is a claim about robots with a fixed agreed axis, one unit, one radius and exact, "
             "unhindered sight";
    if (needs_true_offsets && model.axes == Axes::one && norm.p != 2)
      return "with one agreed axis it speaks of a frame turned by 45 degrees, and so of norm 2";
    if (asks_protocol && !covers::second_questions.includes(model))
      return "it is a claim about limited sight, with no lights or rounding";
    return misfit(model, norm);
  }

  bool is_judged_in(const Scenario& scenario) const {
    return kind != (scenario.stopping ? Kind::convergence : Kind::goal);
  }
};

inline std::string_view unless_exact(const Model& model, Norm /*norm*/) {
  return model.is_exact() ? "" : "it is a claim about exact arithmetic";
}

inline std::string_view unless_rounded(const Model& model, Norm /*norm*/) {
  return model.is_exact() ? "it is a claim about a build in floats or fixed point" : "";
}

/// Whether its answers have yet to be rounded, and may be no numbers. Our builds see to both.
inline bool may_be_flawed(const ProtocolSpec& protocol, const Model& model) {
  return model.arithmetic == Arithmetic::exact ? model.number.has_value() : protocol.code.foreign;
}

/// A further way to refute a goal, open only to protocols that make certain promises.
struct CertificateSpec {
  std::string kind;  ///< That of its Certificate.
  std::string goal;
  bool (*applies)(const Subject&, const Model&);
  MonitorFactory make;
  SecondJudgeFactory second_judge = nullptr;
};

/// A protocol under test, and the properties that it is held to.
struct Subject {
  ProtocolSpec protocol;
  std::vector<PropertySpec> properties{};
  std::vector<CertificateSpec> certificates{};
  bool definition_only = false;  ///< It is held to a problem, and to no lemma of any paper.
  std::shared_ptr<const ProtocolSpec> reference{};  ///< The exact protocol, if this is a build.
  std::optional<Real> tolerance{};

  /// The reference, or else the protocol itself if it can run in exact arithmetic; or null.
  const ProtocolSpec* exact_twin() const {
    if (reference) return reference.get();
    return protocol.code.outside || protocol.code.number ? nullptr : &protocol;
  }
  bool compares() const { return any(std::mem_fn(&PropertySpec::compares)); }
  bool is_outside() const { return protocol.code.outside.has_value(); }
  void recheck() const {
    try {
      if (protocol.code.outside) protocol.code.outside->recheck();
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): its recorded answers stand.
    }
  }
  void release() const {
    if (protocol.code.outside) protocol.code.outside->release();
  }

  template <class Test>
  bool any(const Test& test) const {
    return std::any_of(properties.begin(), properties.end(), test);
  }
  bool has(PropertySpec::Kind kind) const {
    return any([&](const PropertySpec& property) { return property.kind == kind; });
  }
  bool has_a_goal() const {
    return has(PropertySpec::Kind::goal) || has(PropertySpec::Kind::convergence);
  }
  bool checks(std::string_view name) const {
    return any([&](const PropertySpec& property) { return property.name == name; });
  }
  bool claims(std::string_view name) const {
    return checks(name) || contains(protocol.known.promises, name);
  }
  bool asks_protocol() const { return any(std::mem_fn(&PropertySpec::asks_protocol)); }
  bool follows_moves() const { return any(std::mem_fn(&PropertySpec::is_followed_along_moves)); }
  bool reads_snapshots() const { return any(std::mem_fn(&PropertySpec::reads_order)); }
  /// Whether the order of a snapshot can make a difference in a swarm of this size.
  bool minds_order(std::size_t robots) const {
    return robots > 2 && (!protocol.known.ignores_order || reads_snapshots());
  }
  bool needs_exact_arrivals() const {
    return any(std::mem_fn(&PropertySpec::needs_exact_arrivals));
  }

  void drop(std::string_view name) {
    std::erase_if(properties, [&](const PropertySpec& property) { return property.name == name; });
  }

  /// For a campaign that keeps going. Returns whether anything is left to check.
  bool goes_on_without(std::string_view name) {
    const auto failed = std::ranges::find(properties, name, &PropertySpec::name);
    const bool was_basic = failed != properties.end() && failed->underlies_the_rest;
    if (failed != properties.end() && failed->successor != nullptr) *failed = failed->successor();
    drop(name);
    return !was_basic && !properties.empty();
  }
  Names property_names() const {
    Names names;
    names.reserve(properties.size());
    for (const PropertySpec& property : properties) names.push_back(property.name);
    return names;
  }

  /// The values of Scenario::stopping under which some property is judged.
  std::vector<bool> stopping_modes() const {
    if (!has(PropertySpec::Kind::convergence)) return {true};
    const bool needs_both = has(PropertySpec::Kind::goal) ||
                            (has(PropertySpec::Kind::safety) && !protocol.code.foreign);
    return needs_both ? std::vector{true, false} : std::vector{false};
  }
  /// A protocol that must also terminate can only be seen to converge if epsilon is hidden from
  /// it, and the built-in ones all stop by epsilon. Any other is told the truth.
  void set_stopping(Scenario& scenario, bool stopping) const {
    scenario.stopping = stopping;
    scenario.keeps_epsilon = !stopping && protocol.code.foreign && !checks("termination");
  }
};

/// A build in doubles refuses a start outside its operating range.
inline bool is_playable(const Scenario& start, const Subject& subject) {
  try {
    subject.protocol.code.make(start);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace nearg::detail
