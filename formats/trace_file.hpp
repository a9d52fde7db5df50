#pragma once

#include <iosfwd>

#include "nearg/formats/positions/positions.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// What a trace says besides its start and its schedule.
struct TraceHeader {
  std::string protocol{};
  std::vector<std::string> properties{};  ///< Empty for the protocol's own claims.
  bool outside = false;                   ///< Its Looks carry an outside program's answers.
  std::string problem{};  ///< Set if the protocol is held to that problem's definition.
  /// Set if it is the beginning of a run that stayed open: the likely cause.
  std::string suspect{};
  std::vector<Point> pattern{};  ///< For the problem of that name.
  std::string reference{};       ///< What a build is compared with, if not with its protocol.
  std::optional<Real> tolerance{};
  bool is_foreign = false;  ///< Its protocol may toss coins, or answer with no number.
};

/// A start, with whatever else its file holds. The file may leave the parameters to the flags.
struct InputFile {
  TraceHeader header{};
  Trace trace{};
  Names keys{};  ///< Those of the model that it states.
  bool has_schedule = false;
  std::string violated{};  ///< The property that it says it breaks.
  Names warnings{};
  std::string hash{};  ///< Of its text.
};

/// Reads a scenario, a trace, or a configuration of LCMmodel. Throws InputError.
InputFile parse_trace(std::string_view text);

/// A bare list of points, as `parse_trace` reads it.
std::string points_text(std::span<const Point> points);
/// The same, or with any traits of its robots a scenario that has nothing else.
std::string start_text(const Scenario& start);

/// Writes a trace as it happens, an event to a line.
class TraceWriter {
 public:
  TraceWriter(std::ostream& out, const TraceHeader& header, const Scenario& scenario,
              std::optional<std::size_t> loop = {});
  void write(const Event& event, std::span<const Decision> decisions);
  void finish(const std::optional<Violation>& violation);

 private:
  std::ostream& out_;
  bool outside_;
  bool first_ = true;
  std::ostream::pos_type format_at_;  ///< Of the digit, which an event may yet raise.
  int format_ = 1;
};

/// The text of its file. An outside program's trace must hold the answers.
std::string trace_text(const TraceHeader& header, const Trace& trace,
                       const std::optional<Violation>& violation = {});

}  // namespace nearg::detail
