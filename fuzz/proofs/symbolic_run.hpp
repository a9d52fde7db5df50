#pragma once

// The engine's events, on terms that stand for any state and any choice of the adversary's.

#include "nearg/fuzz/proofs/symbolic_swarm.hpp"

namespace nearg::detail {

/// When each robot takes part in an event; empty for one that never does.
using Cast = std::vector<std::optional<Formula>>;

/// The adversary's choices for one Look.
struct SymbolicSensing {
  SymbolicPoint north{0, 1};
  Symbol is_mirrored{};
  std::map<int, Symbol> places{};  ///< Of the others in the snapshot, where that matters.
};

struct SymbolicEvent {
  enum class Kind : std::uint8_t { look, show, move, cut, crash };

  Kind kind;
  std::vector<Symbol> acts;  ///< 1 for each robot that does.
  SymbolicSwarm after;
  std::vector<SymbolicSensing> sensings{};
};

/// Every execution of the model is one of these, and so are some more: they heed no `delta` and no
/// `bound`. The setting and the rule must outlive it.
class SymbolicRun {
 public:
  enum class Beginning : std::uint8_t { start, at_rest, anywhere };
  /// From any state of that kind. A start has valid colours, but any places.
  SymbolicRun(const ProofSetting& setting, const SymbolicRule& rule, int robots,
              Beginning beginning);

  Cast only(int robot) const;
  Cast any_robots() const;
  Cast live_robots() const;
  /// Any that the scheduler lets Look together.
  Cast any_lookers();

  /// Each ends its own move first.
  void look(const Cast& cast);
  void show(const Cast& cast);
  /// Each goes any part of its way, or none.
  void move(const Cast& cast);
  /// Each ends its move where it is, if it may.
  void cut(const Cast& cast);
  void crash(const Cast& cast);

  /// Forgets all but this many events. What it knows of the later ones stays.
  void go_back_to(std::size_t events) {
    events_.erase(events_.begin() + static_cast<std::ptrdiff_t>(events), events_.end());
  }

  const SymbolicSwarm& first() const { return first_; }
  const SymbolicSwarm& swarm() const { return events_.empty() ? first_ : events_.back().after; }
  const std::vector<SymbolicEvent>& events() const { return events_; }
  /// Those that last; empty if frames change.
  const std::map<int, SymbolicSensing>& frames() const { return frames_; }
  /// No Look has raised an exception. After one that has, the state means nothing.
  const Formula& is_sound() const { return is_sound_; }
  /// Whether that claim about each Look has held.
  Formula has_kept(std::size_t claim) const;

  Facts facts;
  bool keeps_order = false;       ///< Snapshots go by number, and those in sight come first.
  bool has_plain_frames = false;  ///< They are only mirrored or turned half-way.

 private:
  SymbolicDecision decision_of(int robot, SymbolicSensing& sensing);
  SymbolicDecision decision_in_any_order(const SymbolicView& all, const std::vector<Formula>& seen,
                                         const std::vector<Symbol>& places);
  SymbolicSensing frame_of(int robot);
  BasicParameters<Symbol> lengths_told(const SymbolicPoint& north);
  Formula may_end(const SymbolicRobot& robot) const;
  Formula has_few_crashes(const SymbolicSwarm& swarm) const;
  template <class Change>
  void add_event(SymbolicEvent::Kind kind, const Cast& cast, const Change& change);
  bool has_free_turns() const;
  bool has_free_units() const;
  const Model& model() const { return setting_->model; }

  const ProofSetting* setting_;
  const SymbolicRule* rule_;
  SymbolicSwarm first_;
  std::vector<SymbolicEvent> events_;
  std::map<int, SymbolicSensing> frames_;
  Formula is_sound_;
  std::vector<Formula> claims_;
};

}  // namespace nearg::detail
