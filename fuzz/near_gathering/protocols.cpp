#include "nearg/fuzz/near_gathering/protocols.hpp"

#include "nearg/exact/kernel/cgal_kernel.hpp"
#include "nearg/exact/near_gathering/builds.hpp"
#include "nearg/exact/near_gathering/unfiltered.hpp"
#include "nearg/properties/near_gathering/claims.hpp"
#include "nearg/properties/near_gathering/obligations.hpp"

namespace nearg::detail {
namespace {

/// Each move goes right or up.
std::string_view difference_of_axial_moves(const Point& ours, const Point& exact) {
  if ((ours.x() == 0) != (exact.x() == 0)) return "they choose different axes";
  const Real gap = magnitude((ours.x() + ours.y()) - (exact.x() + exact.y()));
  return 16 * gap > exact.x() + exact.y() ? "the moves differ by over a sixteenth" : "";
}

/// What the variants and the mutants share.
ProtocolSpec like_figure2(std::string name, std::string summary, ComputeFactory make,
                          const Names& lemmas) {
  return {.name = std::move(name),
          .summary = std::move(summary),
          .code = {.make = std::move(make), .rule_names = Rule::names},
          .intent = {.claims = headline_claims,
                     .further_claims = lemmas,
                     .problem = "near-gathering",
                     .needs_epsilon = true,
                     .overlay = figure2_overlay,
                     .finer_steps = {"safe-steps"},
                     .validated_claims = {"sees-everyone"},
                     .difference_of_moves = difference_of_axial_moves},
          .known = {.promises = {"monotone-moves", "sees-everyone", "stops-close"}},
          .proofs = {.norms = {{2}, {1}, {Norm::infinity}}}};
}

template <class Code, class... Extra>
ViewFunction afresh(Extra... extra) {
  return [extra...](const View& view) {
    return from_cgal(Code(view.given, extra...)(to_cgal(view.others)));
  };
}

template <StopRule stop_rule>
ProtocolSpec variant(std::string name, std::string summary, Ending ending, const Names& lemmas) {
  ProtocolSpec spec = like_figure2(
      std::move(name), std::move(summary),
      [=](const Scenario& scenario) { return near_gathering_compute(stop_rule, ending, scenario); },
      lemmas);
  spec.known.trusted = true;
  spec.known.ignores_order = true;
  spec.code.turns_for_one_axis = true;
  spec.code.second_protocol = figure2_on_sqrt_kernel(stop_rule, ending);
  if (stop_rule == StopRule::diameter) spec.intent.traits = {stops_by_diameter};
  if (ending == Ending::gather) {
    spec.intent.claims = {"monotone-moves", "mutual-awareness", "gathering"};
    spec.intent.further_claims = {"awareness-graph", "intermediate-graph",
                                  "axis-symmetry",   "translation",
                                  "scaling",         "robot-order"};
    spec.intent.finer_steps = spec.intent.validated_claims = {};
    spec.intent.traits.emplace_back(ends_at_the_corner);
    return spec;
  }
  spec.intent.scope = Scope::all_variants_and_doubles;
  spec.code.traceable = afresh<NearGathering<CgalKernel, stop_rule>>();
  spec.proofs.obligations = figure2_obligations([](const BasicParameters<Traced>& given) {
    return TracedSteps::of(NearGathering<Tracing, stop_rule>(given));
  });
  return spec;
}

ProtocolSpec least_radius() {
  return {.name = "near-gathering-least-radius",
          .summary = "for unequal radii: every robot ignores what lies beyond the least of them",
          .code = {.make = least_radius_compute, .turns_for_one_axis = true},
          .intent = {.claims = {"collision-freedom", "termination"},
                     .problem = "near-gathering",
                     .needs_epsilon = true},
          .known = {.ignores_order = true}};
}

ProtocolSpec mutant(const MutantSpec& slip, const Names& lemmas) {
  const auto make = [&slip](const Scenario& scenario) {
    return view_compute(unfiltered<Mutant<CgalKernel>>(scenario, std::cref(slip)), scenario);
  };
  ProtocolSpec spec = like_figure2(std::string(mutant_prefix) + std::string(slip.name),
                                   std::string(slip.summary), make, lemmas);
  spec.known.harmless = slip.harmless;
  spec.code.turns_for_one_axis = true;
  spec.code.traceable = afresh<Mutant<CgalKernel>>(std::cref(slip));
  spec.code.second_protocol = mutant_on_sqrt_kernel(slip);
  if (slip.capacity > 0) return spec;  // The obligations are about one neighbour at a time.
  spec.proofs.obligations = figure2_obligations([&slip](const BasicParameters<Traced>& given) {
    return TracedSteps::of(Mutant<Tracing>(given, slip));
  });
  return spec;
}

}  // namespace

std::vector<ProtocolSpec> figure2_protocols(const Names& lemmas) {
  return {variant<StopRule::box>("near-gathering", "the paper's moves, with the repaired stop rule",
                                 Ending::terminate, lemmas),
          variant<StopRule::diameter>("near-gathering-2015",
                                      "exactly as published; it can strand a robot",
                                      Ending::terminate, lemmas),
          variant<StopRule::box>(
              "gathering", "near-gathering, with a move to the corner l in place of termination",
              Ending::gather, lemmas),
          variant<StopRule::diameter>("gathering-2015", "the same, on the published stop rule",
                                      Ending::gather, lemmas),
          least_radius()};
}

std::vector<ProtocolSpec> figure2_mutants(const Names& lemmas) {
  std::vector<ProtocolSpec> all;
  for (const MutantSpec& slip : mutants()) all.push_back(mutant(slip, lemmas));
  return all;
}

}  // namespace nearg::detail
