#pragma once

// Everything that a picture of a trace shows, worked out exactly.

#include "nearg/cli/job.hpp"
#include "nearg/fuzz/search/same_run.hpp"

namespace nearg::detail {

struct SceneLook {
  int robot;
  bool terminates;
  Point destination;
  std::vector<int> visible;
  std::vector<int> held;  ///< Those that the protocol holds on to.
  int rule;
  int neighbour;  ///< The robot that the rule applied to, or -1.
  Point move;
};

struct SceneMove {
  int robot;
  Point to;
  bool arrived;
};

struct SceneEvent {
  std::vector<SceneLook> looks;
  std::vector<SceneMove> moves;
  std::vector<SceneMove> exact_moves;  ///< For a trace in doubles: where the exact run went.
};

/// Receives a trace as it is replayed.
class SceneSink {
 public:
  SceneSink() = default;
  SceneSink(const SceneSink&) = delete;
  SceneSink& operator=(const SceneSink&) = delete;
  virtual ~SceneSink() = default;

  virtual void begin(const Portrait& portrait) = 0;
  virtual void add(const SceneEvent& event) = 0;
};

struct SceneEnd {
  std::optional<Violation> violation;
  std::optional<Parting> parting;
};

/// Replays the job's trace up to its first violation.
SceneEnd stage_scene(const Job& job, SceneSink& sink);

/// One self-contained HTML page.
std::string page_of(const Job& job, const std::string& title);
/// One SVG figure.
std::string figure_of(const Job& job, const std::string& title);

}  // namespace nearg::detail
