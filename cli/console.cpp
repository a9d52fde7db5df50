#include "nearg/cli/console.hpp"

#include <cstring>
#include <iostream>
#include <sstream>

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/report.hpp"
#include "nearg/formats/text.hpp"

namespace nearg::detail {

void Console::on_start() {
  if (owns_process) catch_interrupts();
}

void Console::on_step(const std::string& line) {
  (prints_json ? err : out) << wrapped_step(line, width) << '\n' << std::flush;
}

void Console::on_warning(const std::string& line) {
  wipe_progress();
  std::istringstream lines("nearg: " + printable(line));
  // In a log, a message stays whole for whoever searches it.
  for (std::string part; std::getline(lines, part);)
    err << (shows_progress ? wrapped(part, width, 2) : part) << '\n';
}

void Console::on_notice(const std::string& text) {
  wipe_progress();
  (getpid() == owner_ ? err : std::cerr) << text;  // A worker has only a copy of a string stream.
}

void Console::on_progress(const Progress& progress) {
  if (!shows_progress) return;
  wipe_progress();
  err << words_for(progress).substr(0, width - 1) << std::flush;
  has_progress_line_ = true;
}

void Console::wipe_progress() {
  if (std::exchange(has_progress_line_, false))
    err << '\r' << std::string(width - 1, ' ') << '\r' << std::flush;
}

// A reader that has left, as `head` does, wants no more of the text, and that is no failure.
void Console::print(std::string_view text) {
  const int earlier = out ? 0 : errno;
  wipe_progress();
  out.clear();
  errno = 0;
  if (out << text << std::flush && earlier == 0) return;
  const int cause = errno != 0 ? errno : earlier;
  if (cause != EPIPE)
    throw InputError(std::string("cannot write to standard output") +
                     (cause == 0 ? "" : std::string(": ") + std::strerror(cause)));
}

}  // namespace nearg::detail
