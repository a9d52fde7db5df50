// Published protocols for two disoriented robots with lights.

#include <fmt/core.h>

#include "nearg/core/classic/rule_table.hpp"
#include "nearg/exact/spelling.hpp"
#include "nearg/fuzz/registry.hpp"

namespace nearg::detail {
namespace {

void require_fit(const std::string& name, const RuleTable& table, const Scenario& start) {
  const Model& model = start.model;
  if (start.robots.size() > 2) throw InputError(name + " is a protocol for two robots");
  if (table.colours() == 1) return;
  const bool sees_enough = model.lights == Lights::full ||
                           (model.lights == Lights::external && !table.reads_own_light());
  if (model.colours != table.colours() || !sees_enough) {
    throw InputError(
        spelt(fmt::format("{} needs `colours={}` and `lights=full`{}", name, table.colours(),
                          table.reads_own_light() ? "" : " or external")));
  }
}

ProtocolSpec rendezvous(const std::string& name, std::string_view author, std::string_view rules) {
  const RuleTable table(rules);
  const auto decide = [table](const View& view) {
    if (view.others.empty()) return Decision::move_by({});
    if (table.colours() == 1) return Decision::move_by(table(0, 0, view.others[0]).move);
    if (view.lights.empty() || (table.reads_own_light() && !view.light))
      throw InputError("the snapshot lacks a light that the rules read");
    return table(view.light.value_or(0), view.lights[0], view.others[0]);
  };
  Names flags{"--robots", "2",       "--V", "inf",      "--axes",
              "none",     "--units", "own", "--frames", "changing"};
  if (table.colours() > 1)
    flags.insert(flags.end(), {"--colours", std::to_string(table.colours()), "--lights",
                               table.reads_own_light() ? "full" : "external"});
  const auto make = [=](const Scenario& start) {
    require_fit(name, table, start);
    return view_compute(decide, start);
  };
  return {.name = name,
          .summary = fmt::format("rendezvous of two robots{}: {}", author, rules),
          .code = {.make = make, .traceable = decide},
          .intent = {.claims = {"gathering"}, .problem = "gathering", .model_flags = flags},
          .known = {.is_a_table = true}};
}

}  // namespace

void add_rendezvous(Registry& all) {
  all.protocols.insert(
      all.protocols.end(),
      {rendezvous("no-move", "", "S0"), rendezvous("to-half", "", "H0"),
       rendezvous("to-other", "", "O0"), rendezvous("viglietta-2", ", by Viglietta", "S1 S0 O1 H0"),
       rendezvous("viglietta-3", ", by Viglietta", "H1 O0 S0 S1 S2 O1 O2 S2 S0"),
       rendezvous("flocchini-3", ", by Flocchini et al.", "H1 S2 O0"),
       rendezvous("okumura-4", ", by Okumura et al.", "H1 S2 O3 S0")});
}

}  // namespace nearg::detail
