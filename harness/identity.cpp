#include "nearg/harness/identity.hpp"

#include <fmt/format.h>

#include "nearg/harness/own_protocol.hpp"
#include "nearg/harness/tested_files.hpp"

namespace nearg::detail {

std::string campaign_identity(const Job& job) {
  Request identity = job.asked;
  identity.exec_timeout.reset();
  identity.pattern.reset();
  identity.typed.erase("pattern");
  identity.typed.erase("exec-timeout");
  const auto file = identity.start ? std::optional("file-" + job.file_hash) : std::nullopt;
  return "nearg " NEARG_VERSION " " + case_arguments(identity, file);
}

Digests subject_identity(const Job& job) {
  const auto code = [&] {
    return job.asked.digests_of_code ? job.asked.digests_of_code() : Digests();
  };
  Digests identity = code();
  if (job.subject.protocol.code.foreign || job.problem->assumption || job.problem->own_starts ||
      job.subject.any(std::mem_fn(&PropertySpec::may_name_robots))) {
    const TimeLimit limit(job.plan.seconds ? std::optional(*job.plan.seconds / 8) : std::nullopt);
    identity.merge(behaviour_of(job.setup, job.subject, job.plan.forks));
  }
  // What changes while the code runs is a cache or a counter.
  for (const auto& [name, digest] : code()) {
    if (const auto before = identity.find(name);
        before != identity.end() && before->second != digest)
      before->second.clear();
  }
  identity.merge(digests_of_files_in(job.asked.exec.value_or("")));
  for (const PropertySpec& property : job.subject.properties)
    identity["the claim " + property.name] = property.summary;
  std::vector<Property> claims = job.asked.claims;
  if (const Problem* problem = own_problem(job.asked))
    claims.insert(claims.end(), problem->claims.begin(), problem->claims.end());
  for (const Property& claim : claims)
    identity["what the claim " + claim.name + " reads"] =
        std::to_string(static_cast<int>(claim.over_executions.reads));
  for (const Point& p : job.header.pattern)
    identity["the pattern"] += exact_text(p.x()) + ',' + exact_text(p.y()) + ';';
  return identity;
}

Digests with_this_build(Digests subject, const Job& job) {
  subject.merge(digests_of_this_program());
  if (job.setup.keeps_rows) subject["the use of --csv"] = "yes";
  return subject;
}

}  // namespace nearg::detail
