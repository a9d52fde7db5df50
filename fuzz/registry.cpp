#include "nearg/fuzz/registry.hpp"

#include <algorithm>

#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

template <class Entry>
std::vector<const Entry*> gather(const std::vector<ProblemSpec>& problems,
                                 std::initializer_list<std::vector<Entry> ProblemSpec::*> lists) {
  std::vector<const Entry*> all;
  for (const auto list : lists) {
    for (const ProblemSpec& problem : problems) {
      for (const Entry& entry : problem.*list) {
        if (std::none_of(all.begin(), all.end(),
                         [&](const Entry* known) { return known->name == entry.name; }))
          all.push_back(&entry);
      }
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
  return gather<Shape>(problems, {&ProblemSpec::shapes, &ProblemSpec::special_shapes});
}

std::vector<const Adversary*> Registry::adversaries() const {
  return gather<Adversary>(problems,
                           {&ProblemSpec::adversaries, &ProblemSpec::special_adversaries});
}

Subject Registry::subject(const ProtocolSpec& protocol, const Names& names) const {
  Names wanted = names.empty() ? protocol.intent.claims : names;
  if (std::erase(wanted, "all") > 0) {
    wanted.insert(wanted.end(), protocol.intent.claims.begin(), protocol.intent.claims.end());
    wanted.insert(wanted.end(), protocol.intent.further_claims.begin(),
                  protocol.intent.further_claims.end());
  }
  for (const std::string& name : wanted) find_by_name(properties, name, "property");
  Subject subject{.protocol = protocol, .certificates = certificates};
  std::copy_if(properties.begin(), properties.end(), std::back_inserter(subject.properties),
               [&](const PropertySpec& property) { return contains(wanted, property.name); });
  return subject;
}

}  // namespace nearg::detail
