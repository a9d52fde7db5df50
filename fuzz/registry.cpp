#include "nearg/fuzz/registry.hpp"

#include <algorithm>

#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

template <class Entry>
std::vector<const Entry*> gather(const std::vector<ProblemSpec>& problems,
                                 std::vector<Entry> ProblemSpec::* list) {
  std::vector<const Entry*> all;
  for (const ProblemSpec& problem : problems) {
    for (const Entry& entry : problem.*list) {
      if (std::none_of(all.begin(), all.end(),
                       [&](const Entry* known) { return known->name == entry.name; }))
        all.push_back(&entry);
    }
  }
  return all;
}

}  // namespace

const ProblemSpec& Registry::problem(std::string_view name) const {
  return name.empty() ? problems.front() : find_by_name(problems, name, "problem");
}

const ProtocolSpec& Registry::protocol(std::string_view name) const {
  return name.empty() ? protocols.front() : find_by_name(protocols, name, "protocol");
}

std::vector<const Shape*> Registry::shapes() const {
  return gather(problems, &ProblemSpec::shapes);
}

std::vector<const Adversary*> Registry::adversaries() const {
  return gather(problems, &ProblemSpec::adversaries);
}

Subject Registry::subject(const ProtocolSpec& protocol, const Names& names) const {
  Names wanted = names.empty() ? protocol.claims : names;
  if (std::erase(wanted, "all") > 0) {
    wanted.insert(wanted.end(), protocol.claims.begin(), protocol.claims.end());
    wanted.insert(wanted.end(), protocol.further_claims.begin(), protocol.further_claims.end());
  }
  for (const std::string& name : wanted) find_by_name(properties, name, "property");
  Subject subject{.protocol = protocol.make,
                  .certificates = certificates,
                  .promises = protocol.promises,
                  .traits = protocol.traits,
                  .trusted = protocol.trusted,
                  .rule_names = protocol.rule_names,
                  .exact_protocol = protocol.make,
                  .root_protocol = protocol.root_protocol};
  std::copy_if(properties.begin(), properties.end(), std::back_inserter(subject.properties),
               [&](const PropertySpec& property) { return contains(wanted, property.name); });
  return subject;
}

void require_sensible(const ProtocolSpec& protocol, const Model& model, Norm norm) {
  const bool euclidean = norm.p == 2;
  const bool plain_model = euclidean && model.axes == Axes::both;
  if (model.axes == Axes::one && !euclidean) {
    throw InputError(
        "--axes one needs --norm 2: a turn by 45 degrees preserves no other norm's disks");
  }
  if (model.rigid && model.delta) {
    throw InputError("--rigid and --delta exclude each other: a rigid move is never cut");
  }
  if (protocol.range == Range::plain_model && !plain_model) {
    throw InputError(protocol.name + " is defined for --norm 2 and --axes both only");
  }
  if (model.arithmetic == Arithmetic::exact) return;
  if (protocol.range != Range::all_variants_and_doubles) {
    throw InputError(protocol.name + " has no floating-point build; near-gathering has");
  }
  if (!plain_model) {
    throw InputError("the floating-point builds are analysed for --norm 2 and --axes both only");
  }
}

}  // namespace nearg::detail
