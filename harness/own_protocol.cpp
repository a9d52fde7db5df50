#include "nearg/harness/own_protocol.hpp"

#include "nearg/exact/purity.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/harness/formations.hpp"
#include "nearg/properties/own_property.hpp"

namespace nearg::detail {
namespace {

/// It becomes part of a file's name, and an entry of a list.
void require_plain(const std::string& name) {
  const auto allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; };
  if (name.empty() || name == "all" || !std::all_of(name.begin(), name.end(), allowed))
    throw InputError("\"" + name + "\" cannot be a name: use letters, digits, '-' and '_'");
}

void add_property(const Property& property, Registry& registry, Names& own) {
  const std::string& name = property.name;
  require_plain(name);
  if (contains(own, name)) throw InputError("the name \"" + name + "\" is taken");
  own.push_back(name);
  std::erase_if(registry.properties, [&](const PropertySpec& p) { return p.name == name; });
  std::erase_if(registry.certificates, [&](const CertificateSpec& c) { return c.goal == name; });
  registry.properties.push_back(spec_of(property));
}

ProblemSpec& add_problem(const Problem& problem, Registry& registry, Names& own) {
  require_plain(problem.name);
  if (problem.claims.empty())
    throw InputError("the problem " + problem.name +
                     " claims nothing, so there is nothing to check");
  ProblemSpec spec =
      general_problem(problem.name, "your problem", {}, registry.problem("gathering").calibration);
  for (const Property& claim : problem.claims) {
    spec.definition.push_back(claim.name);
    if (is_a_name_alone(claim)) continue;
    add_property(claim, registry, own);
  }
  spec.allows_shared_points = !contains(spec.definition, "collision-freedom");
  restrict_starts(spec, problem.assume, problem.starts);
  const auto known = std::ranges::find(registry.problems, spec.name, &ProblemSpec::name);
  if (known == registry.problems.end()) return registry.problems.emplace_back(std::move(spec));
  return *known = std::move(spec);
}

void add_formations(Registry& registry) {
  const PropertySpec stillness = find_by_name(registry.properties, "stillness", "property");
  for (const auto& [problem, summary] :
       {std::pair(circle_problem(), "all come to lie at distinct points of one circle, for good"),
        {mutual_visibility_problem(), "all come to see each other, with no robot between any two"},
        {pattern_problem({}),
         "all come to form the pattern, at any place, turn, mirror and scale"}}) {
    Names own;
    ProblemSpec& spec = add_problem(problem, registry, own);
    spec.allows_shared_points = false;
    PropertySpec& goal = registry.properties.back();
    spec.summary = goal.summary = summary;
    goal.may_name_robots = false;
  }
  // Where a formation fails, that says more than that its robots keep moving.
  std::erase_if(registry.properties,
                [&](const PropertySpec& p) { return p.name == stillness.name; });
  registry.properties.push_back(stillness);
}

}  // namespace

ProtocolSpec spec_of(const Protocol& protocol) {
  const int functions =
      (protocol.compute ? 1 : 0) + (protocol.decide ? 1 : 0) + (protocol.floats.decide ? 1 : 0);
  if (functions == 0) throw InputError("the protocol has no compute function");
  if (functions > 1)
    throw InputError(protocol.floats.decide
                         ? "a protocol from in_floats takes no compute or decide"
                         : "give the protocol either compute or decide, not both");
  ProtocolSpec spec{protocol.name,
                    "your protocol",
                    {.make = {}, .foreign = true},
                    {.claims = protocol.claims, .model_flags = protocol.model}};
  Decider& code = spec.code;
  if (protocol.floats.decide) {
    code.make = guarded_floats(protocol.name, protocol.floats.decide);
    code.number = protocol.floats.number;
    return spec;
  }
  code.traceable = protocol.decide;
  if (const auto* steps = protocol.decide.target<FoldSteps>()) spec.proofs.fold = *steps;
  if (protocol.compute)
    code.traceable = [compute = protocol.compute](const View& view) {
      return compute(view.given, view.others);
    };
  code.make = guarded_function(protocol.name, code.traceable);
  return spec;
}

void restrict_starts(ProblemSpec& problem, const StateTest& assume, const StartMaker& starts) {
  if (assume) {
    problem.assumption = [assume, before = problem.assumption](const Scenario& start) {
      return (!before || before(start)) &&
             assume(SwarmState(Engine(start), shown(start.parameters)));
    };
  }
  if (!starts) return;
  problem.knows_the_family = assume != nullptr;
  problem.own_starts = [starts](std::uint64_t seed) {
    std::mt19937_64 random(seed);
    return starts(random);
  };
}

// A user's names replace built-in ones, so that a later release cannot take them.
Registry registry_with(const Protocol* protocol, const Options& options) {
  Registry registry = Registry::built_in();
  add_formations(registry);
  const std::vector<Property>& claims = options.claims;
  Names own;
  if (const Problem* problem = own_problem(options)) add_problem(*problem, registry, own);
  // With no other protocol, an outside program stands in for this one.
  if (protocol == nullptr && options.reference)
    protocol = std::get_if<Protocol>(&*options.reference);
  if (protocol != nullptr) {
    ProtocolSpec spec = spec_of(*protocol);
    add_conditions_of(*protocol, spec);
    for (const Property& property : protocol->properties) {
      add_property(property, registry, own);
      spec.intent.claims.push_back(property.name);
    }
    if (spec.intent.claims.empty() && claims.empty() && !options.problem)
      throw InputError("the protocol claims nothing, so there is nothing to check");
    std::erase_if(registry.protocols, [&](const ProtocolSpec& p) { return p.name == spec.name; });
    registry.protocols.insert(registry.protocols.begin(), std::move(spec));
  }
  for (const Property& claim : claims) {
    add_property(claim, registry, own);
    for (ProblemSpec& problem : registry.problems) problem.definition.push_back(claim.name);
    for (ProtocolSpec& spec : registry.protocols) spec.intent.claims.push_back(claim.name);
  }
  return registry;
}

}  // namespace nearg::detail
