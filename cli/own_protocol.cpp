#include "nearg/nearg.hpp"

#include <iostream>
#include <sstream>

#include "nearg/cli/commands/commands.hpp"
#include "nearg/cli/terminal.hpp"
#include "nearg/exact/protocol_adapters.hpp"

namespace nearg {
namespace detail {
namespace {

class OwnMonitor : public Monitor {
 public:
  OwnMonitor(Stage& stage, std::string_view name, const Property& property)
      : Monitor(stage, name), property_(property) {}

  void on_look(const Sighting& sighting) override {
    sighting.snapshot.copy_to(snapshot_);
    const Decision& decision = sighting.decision;
    const Look look{engine().scenario().parameters, engine().positions(), sighting.robot, snapshot_,
                    decision};
    if (property_.when && !property_.when(look)) return;
    exercise();
    if (property_.holds(look)) return;
    fail({look.robot},
         "the property is false when " + placed(look.robot) + " Looks and " +
             (decision.terminates ? "terminates" : "decides to move by " + show(decision.move)));
  }

 private:
  const Property& property_;
  std::vector<Point> snapshot_;
};

/// A property's name becomes part of a file's name, and an entry of a list.
template <class Entries>
void require_new_name(const std::string& name, const Entries& taken) {
  const auto allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; };
  if (name.empty() || name == "all" || !std::all_of(name.begin(), name.end(), allowed)) {
    throw InputError("\"" + name + "\" cannot be a name: use letters, digits, '-' and '_'");
  }
  for (const auto& entry : taken) {
    if (entry.name == name) throw InputError("the name \"" + name + "\" is taken");
  }
}

Registry registry_with(const Protocol& protocol) {
  Registry registry = Registry::built_in();
  if (!protocol.compute) throw InputError("the protocol has no compute function");
  const auto claims = [&](const char* name) {
    return std::count(protocol.claims.begin(), protocol.claims.end(), name) > 0;
  };
  ProtocolSpec spec{
      protocol.name, "your protocol",
      [&](const Scenario& scenario) { return whole_snapshot_compute(protocol.compute, scenario); },
      protocol.claims};
  spec.built_in = false;
  spec.promises = {.goal = claims("gathering") ? Goal::gathering : Goal::near_gathering,
                   .monotone = claims("monotone-moves")};
  // Yours replaces a built-in of the same name, so that a later release cannot take your names.
  std::erase_if(registry.protocols, [&](const ProtocolSpec& p) { return p.name == protocol.name; });
  std::vector<PropertySpec> own;
  for (const Property& property : protocol.properties) {
    require_new_name(property.name, own);
    if (!property.holds) throw InputError("the property \"" + property.name + "\" has no test");
    std::erase_if(registry.properties,
                  [&](const PropertySpec& p) { return p.name == property.name; });
    own.push_back({property.name, "your property", [&](Stage& stage, std::string_view name) {
                     return std::make_unique<OwnMonitor>(stage, name, property);
                   }});
    spec.claims.push_back(property.name);
  }
  if (spec.claims.empty())
    throw InputError("the protocol claims nothing, so there is nothing to check");
  registry.properties.insert(registry.properties.end(), own.begin(), own.end());
  registry.protocols.insert(registry.protocols.begin(), std::move(spec));
  return registry;
}

template <class Use>
int with_registry(const Protocol& protocol, std::ostream& errors, const Use& use) {
  try {
    return use(registry_with(protocol));
  } catch (const InputError& error) {
    errors << "nearg: " << error.what() << '\n';
    return 2;
  }
}

}  // namespace
}  // namespace detail

int command_line(int argc, const char* const* argv, const Protocol& protocol) {
  return detail::with_registry(protocol, std::cerr, [&](const detail::Registry& registry) {
    return detail::run_on_terminal(argc, argv, registry);
  });
}

int run(const Protocol& protocol, const std::vector<std::string>& arguments, std::ostream& out) {
  std::istringstream no_input;
  // With --json the report is the only output, as on a terminal.
  const bool json = std::count(arguments.begin(), arguments.end(), "--json") > 0;
  return detail::with_registry(protocol, out, [&](const detail::Registry& registry) {
    return detail::dispatch(protocol.name, arguments, registry,
                            {no_input, out, json ? std::cerr : out});
  });
}

}  // namespace nearg
