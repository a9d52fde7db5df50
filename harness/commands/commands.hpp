#pragma once

#include "nearg/harness/task.hpp"

namespace nearg::detail {

ReportData play_campaign(Task& task);  ///< `check` and `validate`.
ReportData find_operating_range(Task& task);
ReportData search_exhaustively(Task& task);
ReportData run_to_the_end(Task& task);
ReportData replay_trace(Task& task);
ReportData prove_executions(Task& task);
ReportData prove_own(Task& task);
ReportData prove_obligations(Task& task);
ReportData try_mutants(Task& task);
ReportData merge_shards(Task& task);
ReportData find_the_worst(Task& task);

/// Throws InputError unless the request's output names a kind of picture that it can have.
void require_a_picture(const Request& request);
void draw_trace(const Job& job, const Trace& trace, const std::filesystem::path& title,
                const Request& picture);

/// The ranges of which that search tried only some entries, in words.
Names only_sampled(const Scenario& start, const Bounds& bounds, const Exploration& found);

/// Throws InputError unless what the tracer would see is the protocol that runs.
void require_traceable(const Job& job);

/// "NAME refuted", "NAME unknown" or "all proved".
std::string first_unproved_obligation(const ProtocolSpec& protocol, Norm norm);

}  // namespace nearg::detail
