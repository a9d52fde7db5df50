#include "nearg/fuzz/sensible.hpp"

#include "nearg/exact/spelling.hpp"

namespace nearg::detail {
namespace {

void refuse_if(bool senseless, const std::string& reason) {
  if (senseless) throw InputError(spelt(reason));
}

void require_sensible_frames(const Model& model, bool euclidean) {
  refuse_if(model.axes == Axes::one && !euclidean,
            "`axes=one` needs `norm=2`: a turn by 45 degrees preserves no other norm's disks");
  refuse_if(model.has_turned_frames() && !euclidean,
            "frames that turn need `norm=2`: any other norm's disks would give the axes away");
  refuse_if(model.sensor_error && !euclidean,
            "`sensor-error` needs `norm=2`: an error may turn an offset");
  refuse_if(model.changing_frames && model.axes == Axes::both && !model.own_units,
            "`frames=changing` has nothing to change while axes and units are agreed; add `axes` "
            "or `units=own`");
}

void require_sensible_schedule(const Model& model) {
  refuse_if(model.rigid && model.delta,
            "`rigid` and `delta` exclude each other: a rigid move is never cut");
  refuse_if(model.atomic_rounds && !has_rounds(model.scheduler),
            "`atomic-rounds` needs `scheduler=ssync`, fsync or centralized: " +
                word_for(model.scheduler) + " has no rounds");
  refuse_if(model.bound > 0 && has_rounds(model.scheduler),
            "`bound` limits cycles that overlap, and under " + word_for(model.scheduler) +
                " each ends with its round");
}

void require_sensible_senses(const Model& model) {
  refuse_if(model.colours == 0 && model.lights != Lights::full,
            "`lights` needs `colours`: without them there are no lights");
  refuse_if(model.colours == 0 && model.start_colours != StartColours::any,
            "`start-colours` needs `colours`: without them there are no lights");
  refuse_if(
      model.multiplicity != Multiplicity::strong && model.sensor_error,
      "`multiplicity` must be strong with `sensor-error`: errors part the robots of one point");
  refuse_if(model.radii && model.unlimited_sight,
            "`radii` and `V=inf` exclude each other: unlimited sight has no radius");
}

}  // namespace

void require_sensible(const ProtocolSpec& protocol, const Model& model, Norm norm) {
  const bool euclidean = norm.p == 2;
  const bool plain_model = euclidean && model.axes == Axes::both;
  require_sensible_frames(model, euclidean);
  require_sensible_schedule(model);
  require_sensible_senses(model);
  if (protocol.intent.scope == Scope::plain_model) {
    refuse_if(!plain_model, protocol.name + " is defined for `norm=2` and `axes=both` only");
    refuse_if(model.unlimited_sight, protocol.name + " is defined for limited sight only");
  }
  refuse_if(protocol.intent.scope == Scope::euclidean && !euclidean,
            protocol.name + " is defined for `norm=2` only");
  if (model.arithmetic == Arithmetic::exact) return;
  refuse_if(protocol.intent.scope != Scope::all_variants_and_doubles,
            protocol.name + " has no floating-point build; near-gathering has");
  refuse_if(!plain_model,
            "the floating-point builds are analysed for `norm=2` and `axes=both` only");
  refuse_if(
      !model.has_true_offsets() || model.colours > 0 || model.unlimited_sight || model.rounding,
      "the floating-point builds are analysed for one finite V and one unit, with no lights, "
      "hidden robots, sensor error or `round`");
}

Names fit_to_model(Subject& subject, const Model& model, Norm norm, const Names& named) {
  Names dropped;
  for (const PropertySpec& property : subject.properties) {
    const std::string misfit(property.misfit_in(model, norm));
    if (misfit.empty()) continue;
    refuse_if(contains(named, property.name), property.name + " cannot be checked here: " + misfit);
    dropped.push_back(property.name);
  }
  for (const std::string& name : dropped) subject.drop(name);
  refuse_if(subject.properties.empty(),
            "none of the protocol's claims can be checked in this model; name a `problem`");
  return dropped;
}

}  // namespace nearg::detail
