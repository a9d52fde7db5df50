#pragma once

// What the fronts call. Data goes one way: request, job, cases, runs, ledger, report.

#include "nearg/formats/report.hpp"
#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {

/// For the functions of <nearg/nearg.hpp>.
extern const Spelling as_members;

using RegistryFactory = std::function<Registry()>;

/// Carries out any command that gives a verdict, and writes the files that it names. Throws
/// InputError; any other trouble gives an inconclusive report.
ReportData perform(const Request& request, const RegistryFactory& make_registry);
/// The same for a user's protocol or none. It also throws the report's `error`.
ReportData perform(const Request& request, const Protocol* own);

/// `view`. Returns the path of the picture.
std::string draw(const Request& request, const Registry& registry);

/// `compute`. Returns the function that answers a line of the line protocol.
std::function<std::string(const std::string&)> line_server(const Request& request,
                                                           const Registry& registry);

}  // namespace nearg::detail
