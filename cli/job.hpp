#pragma once

#include "nearg/cli/flags.hpp"
#include "nearg/cli/formats/trace_file.hpp"
#include "nearg/fuzz/registry.hpp"
#include "nearg/fuzz/setup.hpp"

namespace nearg::detail {

/// What the flags and the input file ask to have checked. Flags override the file.
struct Job {
  Setup setup;
  Subject subject;
  TraceHeader header;
  std::optional<std::vector<Event>> schedule;
  std::string file_hash;
};

/// Throws InputError for anything malformed, invalid or senseless.
Job resolve(const Options& options, const Registry& registry);

/// Applies the flags that describe the model.
void apply_model_flags(const Options& options, Scenario& model);

/// The seed from the flags, or a random one.
std::uint64_t seed_from(const Options& options);

/// "near-gathering, async, exact arithmetic"
std::string describe(const Job& job);

}  // namespace nearg::detail
