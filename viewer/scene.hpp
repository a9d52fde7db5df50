#pragma once

// Everything that a picture of a trace shows, worked out exactly.

#include <iosfwd>

#include "nearg/figure.hpp"
#include "nearg/properties/overlay.hpp"
#include "nearg/properties/same_run.hpp"
#include "nearg/viewer/drawing.hpp"

namespace nearg::detail {

/// What is to be drawn.
struct Scene {
  const Trace& trace;
  const Subject& subject;
  std::string title;
  std::string setting;      ///< The protocol and the model, in words.
  std::string suspicion{};  ///< The likely cause, if it is the beginning of a suspect run.
};

struct SceneLook {
  int robot;
  bool terminates;
  Point destination;
  std::vector<int> visible;
  std::vector<int> held;  ///< Those that the protocol holds on to.
  int rule;
  int neighbour;  ///< The robot that the rule applied to, or -1.
  bool moves;
  std::optional<Frame> frame;  ///< If it is not the robot's first.
  /// Robots that are seen elsewhere: the complex share of its offset by which each is.
  std::vector<std::pair<int, Rough>> misses;
};

struct SceneMove {
  int robot;
  Point to;
  bool arrived;
};

struct SceneEvent {
  std::vector<SceneLook> looks;
  std::vector<SceneMove> moves;
  std::vector<SceneMove> exact_moves;       ///< For a trace in doubles: where the exact run went.
  std::vector<std::pair<int, int>> lights;  ///< Robots, and the colours that they now show.
  std::vector<int> crashes;
  std::vector<int> traitors;  ///< Each has a move too.
  std::vector<int> cut;       ///< If a Look has ended the moves of others: all that now hold none.
  std::string words;          ///< As in a report. In a long trace, only the last events have them.
};

/// Receives a trace as it is replayed.
class SceneSink {
 public:
  SceneSink() = default;
  SceneSink(const SceneSink&) = delete;
  SceneSink& operator=(const SceneSink&) = delete;
  virtual ~SceneSink() = default;

  virtual void begin(const Overlay& overlay) = 0;
  virtual void add(const SceneEvent& event) = 0;
};

/// How the two robots of a collision came together.
struct Encounter {
  std::array<Point, 2> from;  ///< Before their last move.
  Point at;
};

struct SceneEnd {
  std::optional<Violation> violation;
  std::optional<Parting> parting;
  std::vector<std::pair<std::string, std::string>> statuses;  ///< Of the properties.
  std::optional<Encounter> encounter{};
  std::vector<SceneEvent> events{};  ///< Empty if they are too many for a chart.
};

/// Replays the trace up to its first violation.
SceneEnd play_scene(const Scene& scene, SceneSink& sink);

/// What went wrong, in a sentence.
std::string caption_of(const Scene& scene, const SceneEnd& end);

/// One self-contained HTML page.
void write_page(const Scene& scene, std::ostream& out);
Drawing figure_of(const Scene& scene, const Figure& wishes);

/// Whether a build is drawn beside its reference. A program that is held to a problem may well be
/// no build of the protocol that it stands in for.
inline bool has_an_exact_run(const Scene& scene) {
  const Subject& subject = scene.subject;
  return !scene.trace.scenario.model.is_exact() && subject.exact_twin() != nullptr &&
         (subject.compares() || !subject.definition_only || !subject.is_outside());
}

}  // namespace nearg::detail
