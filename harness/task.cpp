#include "nearg/harness/task.hpp"

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/story.hpp"

namespace nearg::detail {

bool Task::try_to_write(const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const InputError& error) {
    listener.on_warning(write_errors.emplace_back(error.what()));
    return false;
  }
}

std::string Task::saved_points(std::string_view kind, const std::string& text) {
  std::string path = job.trace_folder() / fmt::format("{}-{}.txt", kind, short_hash(text));
  try_to_write([&] { write_file(path, text); });
  return path;
}

std::string Task::command_for(Request options) {
  if (options.pattern && options.pattern->index() == 1)
    options.pattern = saved_points("pattern", points_text(job.header.pattern));
  const auto file = job.start_text ? saved_points("start", *job.start_text) : job.file;
  return shell_quoted(options.program) + " " + case_arguments(options, file);
}

std::string Task::command_for(const Request& options, std::uint64_t seed) {
  return fmt::format("{} --from-version {} --seed {}", command_for(options), NEARG_VERSION, seed);
}

ReportedViolation Task::save(const TraceHeader& header, const Subject& subject,
                             const Counterexample& found) {
  const HeldInterrupt held;
  const TimeLimit limit = TimeLimit::with_grace(second_opinion_grace);
  const std::string text = trace_text(header, found.trace, found.violation);
  const std::string path =
      job.trace_folder() / fmt::format("{}-{}.json", found.violation.property, short_hash(text));
  const bool saved = try_to_write([&] { write_file(path, text); });
  if (!saved)
    listener.on_notice("A violation was found, but its trace cannot be saved. Here it is:\n" +
                       text);
  std::string replay =
      fmt::format("{} replay {}", shell_quoted(job.asked.program), shell_quoted(path));
  if (job.asked.exec && subject.asks_protocol())
    replay += " --exec " + shell_quoted(*job.asked.exec);
  return {found.violation,
          path,
          replay,
          replay,
          std::nullopt,
          story_of(found.trace, subject),
          std::ssize(found.trace.events),
          second_opinion(found.trace, subject, second_opinion_seconds),
          saved ? "" : text};
}

ReportedSuspect Task::save(const Suspect& suspect) {
  ReportedSuspect reported{suspect.index, suspect.cause};
  if (!suspect.trace) return reported;
  TraceHeader header = job.header;
  header.suspect = suspect.cause;
  const std::string text = trace_text(header, *suspect.trace);
  const std::string path = job.trace_folder() / fmt::format("suspect-{}.json", short_hash(text));
  if (try_to_write([&] { write_file(path, text); })) reported.trace = path;
  reported.story = story_of(*suspect.trace, job.subject, true);
  return reported;
}

void ProgressMeter::tell(std::string text, std::optional<double> share) {
  told_at_ = seconds();
  const double left =
      std::min(allowed_ - told_at_, share > 0 ? told_at_ * (1 - *share) / *share : HUGE_VAL);
  listener_.on_progress({std::move(text), share,
                         left < HUGE_VAL ? std::optional(std::max(left, 0.0)) : std::nullopt});
}

}  // namespace nearg::detail
