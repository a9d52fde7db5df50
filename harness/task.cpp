#include "nearg/harness/task.hpp"

#include <fmt/core.h>

#include "nearg/exact/interrupt.hpp"
#include "nearg/formats/files.hpp"
#include "nearg/formats/story.hpp"
#include "nearg/harness/failing_look.hpp"
#include "nearg/harness/named_files.hpp"

namespace nearg::detail {
namespace {

bool is_there(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool holds_text(const std::string& path, const std::string& text) {
  try {
    return read_text(path) == text;
  } catch (const InputError&) {
    return false;
  }
}

/// A file of that name may have been edited since, or be meant for a report.
std::string free_path(const Job& job, std::string_view stem, std::string_view extension,
                      const std::string& text) {
  const std::string name = fmt::format("{:.64}-{}", stem, short_hash(text));
  for (int copy = 1;; ++copy) {
    std::string path =
        job.trace_folder() /
        fmt::format("{}{}{}", name, copy > 1 ? fmt::format("-{}", copy) : "", extension);
    if (!is_an_output(job.asked, path) && (!is_there(path) || holds_text(path, text))) return path;
  }
}

/// Removes the property's unshrunk trace, unless that is the one that takes its place.
void supersede(Task& task, const std::string& property, const std::string& path) {
  const auto earlier = task.unshrunk.extract(property);
  if (earlier && earlier.mapped() != path) discard_file(earlier.mapped());
}

}  // namespace

bool Task::try_to_write(const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const InputError& error) {
    listener.on_warning(write_errors.emplace_back(error.what()));
    return false;
  }
}

std::string Task::saved(std::string_view stem, std::string_view extension,
                        const std::string& text) {
  const std::string path = free_path(job, stem, extension, text);
  return try_to_write([&] { write_file(path, text); }) ? path : "";
}

std::string Task::command_for(Request options, std::string_view more) {
  if (options.adversary && options.adversary->turn) return "";  // No flag can name it.
  if (options.pattern && options.pattern->index() > 0) {
    const std::string pattern = saved("pattern", ".txt", points_text(job.header.pattern));
    if (pattern.empty()) return "";
    options.pattern = pattern;
  }
  const auto file = job.start_text ? saved("start", ".txt", *job.start_text) : job.file;
  if (file == "") return "";
  return fmt::format("{} {}{}", shell_quoted(options.program), case_arguments(options, file), more);
}

std::string Task::command_for(const Request& options, std::uint64_t seed,
                              std::optional<std::uint64_t> index) {
  return command_for(options, fmt::format(" --from-version {} --seed {}{}", NEARG_VERSION, seed,
                                          index ? fmt::format(" --case {}", *index) : ""));
}

// If this fails, `save` is left to complain.
void Task::secure(const TraceHeader& header, const Counterexample& found) try {
  const std::string& property = found.violation.property;
  const std::string text = trace_text(header, found.trace, found.violation);
  const std::string path = free_path(job, property, ".json", text);
  if (!is_there(path)) {
    write_file(path, text);
    supersede(*this, property, path);
    unshrunk[property] = path;
  }
  listener.on_progress({"shrinking " + path, {}, {}});
} catch (const InputError&) {      // NOLINT(bugprone-empty-catch)
} catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch)
}

ReportedViolation Task::save_shrunk(const TraceHeader& header, const Subject& subject,
                                    const Setup& setup, Counterexample found) {
  secure(header, found);
  return save(header, subject, shrink(std::move(found), subject, setup));
}

ReportedViolation Task::save(const TraceHeader& header, const Subject& subject,
                             const Counterexample& found) {
  const HeldInterrupt held;
  const TimeLimit limit = TimeLimit::with_grace(second_opinion_grace);
  const std::string text = trace_text(header, found.trace, found.violation);
  const std::string path = saved(found.violation.property, ".json", text);
  std::string replay;
  if (path.empty()) {
    listener.on_notice("A violation was found, but its trace cannot be saved. Here it is:\n" +
                       text);
  } else {
    supersede(*this, found.violation.property, path);
    replay = fmt::format("{} replay {}", shell_quoted(job.asked.program), shell_quoted(path));
    if (job.asked.exec && subject.asks_protocol())
      replay += " --exec " + shell_quoted(*job.asked.exec);
  }
  revisit_failing_look(found.trace, found.violation, subject);
  return {found.violation,
          path,
          replay,
          replay,
          std::nullopt,
          story_of(found.trace, subject),
          std::ssize(found.trace.events),
          second_opinion(found.trace, subject, second_opinion_seconds),
          path.empty() ? text : ""};
}

ReportedSuspect Task::save(const Suspect& suspect) {
  ReportedSuspect reported{suspect.index, suspect.cause};
  reported.property = suspect.property;
  if (!suspect.trace) return reported;
  TraceHeader header = job.header;
  header.suspect = suspect.cause;
  reported.trace = saved("suspect", ".json", trace_text(header, *suspect.trace));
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
