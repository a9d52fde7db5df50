#pragma once

// What the engine owes the interpreter while it works: signals, other threads, and word of
// progress.

#include <csignal>

#include "bindings.hpp"

namespace nearg::detail {

/// While it lives, Python's signal handlers and other threads get their turns, and an exception
/// from a handler stops the engine.
class Courtesy {
 public:
  Courtesy();
  Courtesy(const Courtesy&) = delete;
  Courtesy& operator=(const Courtesy&) = delete;
  ~Courtesy();

  /// Stops the engine, and keeps the exception.
  static void stop_for(const py::error_already_set& error);
  /// These first give the handlers a last turn.
  py::object exception();
  void raise_any();

 private:
  static void take_turns();

  struct sigaction pythons_{};
  Courtesy* outer_;
  pid_t process_;
  std::int64_t last_turn_ = 0;
  std::optional<py::error_already_set> raised_;
};

/// Calls a function of the package's own. What only a first call raises came from a signal.
template <class... Arguments>
py::object call_our_own(const py::object& function, const Arguments&... arguments) {
  try {
    return function(arguments...);
  } catch (const py::error_already_set& error) {
    py::object answer = function(arguments...);
    Courtesy::stop_for(error);
    return answer;
  }
}

/// As a Courtesy, for a call outside any command: a signal handler's exception ends it.
class HeedsSignals {
 public:
  HeedsSignals();
  HeedsSignals(const HeedsSignals&) = delete;
  HeedsSignals& operator=(const HeedsSignals&) = delete;
  ~HeedsSignals();

 private:
  void (*outer_)();
};

/// Hands notices and progress to an object of _progress.py.
class PythonListener : public Listener {
 public:
  explicit PythonListener(py::handle display) : display_(display) {}

  void on_step(const std::string& line) override { tell("step", line); }
  void on_warning(const std::string& line) override { tell("warning", line); }
  void on_notice(const std::string& text) override { tell("notice", text); }
  void on_progress(const Progress& progress) override;

 private:
  void tell(const char* method, const std::string& text) const;

  py::handle display_;
};

/// The innermost place in Python code outside this package, for `call_site`.
std::string python_site();

}  // namespace nearg::detail
