#pragma once

#include "nearg/properties/subject.hpp"
#include "nearg/properties/violation.hpp"

namespace nearg::detail {

/// An execution's trace, for as long as that is short. A slow protocol then need not be asked
/// everything again when a violation comes.
class Recording {
 public:
  static constexpr std::size_t usual_limit = 20'000;

  Recording(const Scenario& start, const Subject& subject, std::size_t most_events = usual_limit)
      : trace_{start}, keeps_answers_(subject.protocol.code.foreign), most_events_(most_events) {}

  void add(const Event& event, std::span<const Decision> decisions) {
    if (is_full()) return;
    trace_.events.push_back(event);
    if (keeps_answers_)
      trace_.answers.insert(trace_.answers.end(), decisions.begin(), decisions.end());
  }

  bool is_full() const { return trace_.events.size() >= most_events_; }
  const Trace& so_far() const { return trace_; }

  /// Empty if the recording ended before the violation.
  std::optional<Trace> up_to(const Violation& violation) const {
    if (is_full()) return std::nullopt;
    Trace trace = trace_;
    trace.loop = loop_start(violation);
    return trace;
  }

 private:
  Trace trace_;
  bool keeps_answers_;
  std::size_t most_events_;
};

}  // namespace nearg::detail
