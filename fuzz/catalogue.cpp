// Everything that ships with nearg. No other general file reaches into a near_gathering/ folder.

#include "nearg/fuzz/near_gathering/protocols.hpp"
#include "nearg/fuzz/near_gathering/tactics.hpp"
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/general.hpp"
#include "nearg/properties/near_gathering/claims.hpp"

// Calls `void add(Registry&)`, which another file defines. That file then needs no header.
#define NEARG_ADD(add) \
  void add(Registry&); \
  add(all)

namespace nearg::detail {
namespace {

ProtocolSpec classic(std::string name, std::string summary, ClassicMove move) {
  return {
      .name = std::move(name),
      .summary = std::move(summary),
      .code = {.make = [move](const Scenario& start) { return classic_compute(move, start); },
               .traceable = classic_function(move),
               .second_protocol = classic_on_sqrt_kernel(move)},
      .intent = {.claims = {"collision-freedom", "termination"},
                 .further_claims = {"visibility"},
                 .scope = move < ClassicMove::flocchini ? Scope::euclidean : Scope::plain_model},
      .known = {.promises = {"sees-everyone"}, .ignores_order = true}};
}

ProtocolSpec ando_mutant(const std::string& name, std::string summary, ClassicMove move) {
  ProtocolSpec spec = classic(std::string(mutant_prefix) + name, std::move(summary), move);
  spec.intent.claims = {"visibility"};
  spec.intent.further_claims = {};
  spec.intent.problem = "convergence";
  spec.intent.model_flags = {"--scheduler", "ssync"};
  // The last two heed whichever of their neighbours comes first or last.
  spec.known.ignores_order = move <= ClassicMove::ando_wide_limit;
  return spec;
}

template <class Entry>
void append(std::vector<Entry>& list, const std::vector<Entry>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

Registry Registry::built_in() {
  Registry all;
  // The earlier protocols borrow Figure 2's stop rule, so its scales suit these problems too.
  all.problems = {
      near_gathering_problem(),
      general_problem("gathering", "all meet at one point, and stay there", {"gathering"},
                      figure2_calibration()),
      general_problem("convergence", "the swarm shrinks towards one point", {"convergence"},
                      figure2_calibration()),
  };

  for (ProblemSpec& problem : all.problems)
    problem.allows_shared_points = !contains(problem.definition, "termination");
  all.properties = {monotone_moves(), mutual_awareness(), collision_freedom(), termination()};
  Names lemmas;
  for (const auto& group : {observations(),
                            awareness_lemmas(),
                            six_rules(),
                            {convergence(), epoch_bound()},
                            invariances()}) {
    append(all.properties, group);
    for (const PropertySpec& property : group) lemmas.push_back(property.name);
  }
  for (PropertySpec& property : all.properties)
    property.needs_true_offsets =
        !contains({"collision-freedom", "termination", "convergence"}, property.name);
  append(all.properties, {gathering(), stillness(), visibility(), finite_answers(), safe_steps(),
                          close_to_reference(), step_errors(), same_run()});
  for (PropertySpec& property : all.properties)
    property.keeps_together = contains({"mutual-awareness", "visibility"}, property.name);
  all.certificates = termination_certificates();
  add_general_second_judges(all.properties);
  NEARG_ADD(add_figure2_second_judges);

  all.protocols = figure2_protocols(lemmas);
  append(all.protocols,
         {
             classic("cog", "to the centre of gravity", ClassicMove::cog),
             classic("half-cog", "half-way to the centre of gravity", ClassicMove::half_cog),
             classic("ando", "towards the centre of the smallest enclosing circle, keeping sight",
                     ClassicMove::ando),
             classic("flocchini", "gathering with a compass and limited visibility",
                     ClassicMove::flocchini),
             classic("flocchini-shy", "the same, stopping just short of another robot",
                     ClassicMove::flocchini_shy),
         });
  all.provable =
      "near-gathering, near-gathering-2015 and their mutants have, as variations on Figure 2";
  NEARG_ADD(add_rendezvous);
  append(all.protocols, figure2_mutants(lemmas));
  append(all.protocols,
         {ando_mutant("ando-no-limit", "Ando's protocol without its limit",
                      ClassicMove::ando_no_limit),
          ando_mutant("ando-wide-limit", "Ando's limit is a seventh too long",
                      ClassicMove::ando_wide_limit),
          ando_mutant("ando-last-limit", "only the last neighbour limits Ando's move",
                      ClassicMove::ando_last_limit),
          ando_mutant("ando-far-limit", "only the farthest neighbour limits Ando's move",
                      ClassicMove::ando_farthest_limit)});
  return all;
}

}  // namespace nearg::detail
