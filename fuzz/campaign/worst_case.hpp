#pragma once

#include "nearg/fuzz/campaign/suspect.hpp"
#include "nearg/fuzz/setup.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {

/// A search for the execution that reaches its goals latest. It plays fresh runs, and runs that
/// differ from the latest so far in their start, or from some event on.
class WorstCase {
 public:
  WorstCase(const Setup& setup, const Subject& subject, std::uint64_t seed);

  /// Plays a run that begins with this trace.
  void go_on_from(const Trace& beginning);
  void try_another();
  /// A run has broken a claim, or did not reach its goals.
  bool is_over() const { return counterexample || suspect; }

  Tally tally;
  std::optional<Trace> latest;
  Reached reached;  ///< In that.
  std::optional<Counterexample> counterexample;
  std::optional<Suspect> suspect;

 private:
  Strategy any_strategy();
  void play(const Trace& beginning, const Strategy& strategy, const Genome& genome);

  const Setup& setup_;
  const Subject& subject_;
  Random random_;
  Genome genome_;  ///< These three are of the latest.
  Strategy strategy_;
  std::size_t events_to_arrive_ = 0;
};

}  // namespace nearg::detail
