#pragma once

// The steps of make_job, in their order. An option overrides the file, and the file overrides the
// protocol. Each throws InputError.

#include "nearg/harness/job/job.hpp"

namespace nearg::detail {

/// Whether the command plays the file's schedule, rather than make its own.
inline bool follows(const Job& job, const InputFile& file) {
  return file.has_schedule && !job.is(Command::run) && !job.is(Command::check) &&
         !job.is(Command::worst);
}

/// Whether the file's answers stand for the program that gave them.
inline bool takes_recorded_answers(const Job& job, const InputFile& file) {
  return file.header.outside && follows(job, file) && !job.asked.protocol && !job.asked.exec &&
         !job.asked.arith;
}

/// Of points that are no path.
inline Lineup lineup_in(const Options::Points& points) {
  const auto* bare = std::get_if<std::vector<Point>>(&points);
  return bare != nullptr ? Lineup(*bare) : std::get<Lineup>(points);
}

InputFile read_start(Job& job);
/// Returns the protocol under test, and gives the subject its reference.
ProtocolSpec choose_protocols(Job& job, const InputFile& file, const Registry& registry);
void choose_model(Job& job, const InputFile& file, const ProtocolSpec& protocol);
void choose_subject(Job& job, const InputFile& file, const ProtocolSpec& protocol,
                    const Registry& registry);
/// These two are parts of it. No names stand for the protocol's claims.
Names with_comparisons(const Job& job, const ProtocolSpec& protocol, Names names, bool has_problem);
void note_reference(Job& job, const Registry& registry);
void choose_generators(Job& job, const InputFile& file, const Registry& registry);
void choose_start(Job& job, InputFile& file);
void choose_source_of_decisions(Job& job, InputFile& file);
void choose_plan(Job& job);
void choose_bounds(Job& job);
void read_regressions(Job& job);

}  // namespace nearg::detail
