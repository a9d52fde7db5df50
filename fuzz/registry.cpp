#include "nearg/fuzz/registry.hpp"

#include <algorithm>

#include "nearg/core/classic/moves.hpp"
#include "nearg/exact/kernel/enclosing_circle.hpp"
#include "nearg/exact/protocol_adapters.hpp"
#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/near_gathering/slips.hpp"
#include "nearg/fuzz/search/comparisons.hpp"
#include "nearg/properties/catalogue.hpp"

namespace nearg::detail {
namespace {

using Names = std::vector<std::string>;

ProtocolSpec figure2(std::string name, std::string summary, StopRule stop_rule, Goal goal,
                     const Names& lemmas) {
  const auto make = [=](const Scenario& scenario) {
    return near_gathering_compute(stop_rule, goal, scenario);
  };
  ProtocolSpec spec{std::move(name),
                    std::move(summary),
                    make,
                    headline_claims(),
                    lemmas,
                    {goal, stop_rule, true, true},
                    Range::all_variants_and_doubles};
  if (goal == Goal::gathering) {
    spec.claims = {"monotone-moves", "mutual-awareness", "gathering"};
    spec.further_claims = {"awareness-graph", "intermediate-graph", "axis-symmetry", "translation",
                           "scaling",         "robot-order"};
    spec.range = Range::all_variants;
  }
  return spec;
}

/// None of the earlier protocols terminates, so each borrows the repaired stop rule.
ProtocolSpec earlier(std::string name, std::string summary,
                     Point (*move)(const Parameters&, Snapshot)) {
  const auto function = [move](const Parameters& given, Snapshot others) {
    const NearGathering<Exact> figure(given);
    return figure.stops(figure.survey(others), others) ? Decision::terminate()
                                                       : Decision::move_by(move(given, others));
  };
  return {
      std::move(name),
      std::move(summary),
      [function](const Scenario& scenario) { return whole_snapshot_compute(function, scenario); },
      {"collision-freedom", "termination"},
      {"visibility"},
      {},
      Range::plain_model};
}

Point cog(const Parameters& /*given*/, Snapshot others) { return centre_of_gravity<Real>(others); }
Point half_cog(const Parameters& given, Snapshot others) { return cog(given, others) * Real(0.5); }
Point ando(const Parameters& given, Snapshot others) {
  std::vector<Point> everyone(others.begin(), others.end());
  everyone.emplace_back();
  return ando_move<Real>(others, smallest_enclosing_circle(everyone).centre, given.V);
}
Point flocchini(const Parameters& given, Snapshot others) {
  return flocchini_move<Real>(others, given.V);
}
Point flocchini_shy(const Parameters& given, Snapshot others) {
  return stopping_short<Real>(others, flocchini(given, others), Radii<Real>::of(given).stop / 2);
}

ProtocolSpec mutant(const MutantSpec& spec, const Names& lemmas) {
  const auto make = [&spec](const Scenario& scenario) {
    return turning_compute(
        [&](const Parameters& given) -> Decider { return Mutant<Exact>(given, spec); }, scenario);
  };
  return {std::string(mutant_prefix) + std::string(spec.name),
          std::string(spec.summary),
          make,
          headline_claims(),
          lemmas,
          {.monotone = true}};
}

}  // namespace

Names headline_claims() {
  return {"monotone-moves", "mutual-awareness", "collision-freedom", "termination"};
}

Registry Registry::built_in() {
  Registry all;
  all.properties = {monotone_moves(), mutual_awareness(), collision_freedom(), termination()};
  Names lemmas;
  for (const auto& group :
       {observations(), awareness_lemmas(), six_rules(), {convergence()}, invariances()}) {
    for (const PropertySpec& property : group) {
      all.properties.push_back(property);
      lemmas.push_back(property.name);
    }
  }
  all.properties.insert(all.properties.end(),
                        {gathering(), visibility(), safe_steps(), same_run()});

  all.protocols = {
      figure2("near-gathering", "the paper's moves, with the repaired stop rule", StopRule::box,
              Goal::near_gathering, lemmas),
      figure2("near-gathering-2015", "exactly as published; it can strand a robot",
              StopRule::diameter, Goal::near_gathering, lemmas),
      figure2("gathering", "near-gathering, with a move to the corner l in place of termination",
              StopRule::box, Goal::gathering, lemmas),
      figure2("gathering-2015", "the same, on the published stop rule", StopRule::diameter,
              Goal::gathering, lemmas),
      earlier("cog", "to the centre of gravity", cog),
      earlier("half-cog", "half-way to the centre of gravity", half_cog),
      earlier("ando", "towards the centre of the smallest enclosing circle, keeping sight", ando),
      earlier("flocchini", "gathering with a compass and limited visibility", flocchini),
      earlier("flocchini-shy", "the same, stopping epsilon'/2 short of another robot",
              flocchini_shy),
  };
  for (const MutantSpec& spec : mutants()) all.protocols.push_back(mutant(spec, lemmas));
  return all;
}

const ProtocolSpec& Registry::protocol(std::string_view name) const {
  return name.empty() ? protocols.front() : find_by_name(protocols, name, "protocol");
}

Subject Registry::subject(const ProtocolSpec& protocol, const Names& names) const {
  Names wanted = names.empty() ? protocol.claims : names;
  if (std::erase(wanted, "all") > 0) {
    wanted.insert(wanted.end(), protocol.claims.begin(), protocol.claims.end());
    wanted.insert(wanted.end(), protocol.further_claims.begin(), protocol.further_claims.end());
  }
  for (const std::string& name : wanted) find_by_name(properties, name, "property");
  Subject subject{protocol.make, protocol.promises};
  std::copy_if(
      properties.begin(), properties.end(), std::back_inserter(subject.properties),
      [&](const PropertySpec& p) { return std::count(wanted.begin(), wanted.end(), p.name) > 0; });
  return subject;
}

void require_sensible(const ProtocolSpec& protocol, const Scenario& model) {
  const bool euclidean = model.parameters.norm.p == 2;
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
