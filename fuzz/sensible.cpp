#include "nearg/fuzz/sensible.hpp"

#include "nearg/exact/coverage.hpp"
#include "nearg/exact/features/all.hpp"
#include "nearg/exact/spelling.hpp"
#include "nearg/properties/general.hpp"

namespace nearg::detail {
namespace {

void refuse_if(bool senseless, const std::string& reason) {
  if (senseless) throw InputError(spelt(reason));
}

}  // namespace

void adopt_numbers_of(const ProtocolSpec& protocol, Model& model) {
  if (!protocol.code.number) return;
  if (!model.number) model.number = protocol.code.number;
  const Numerals numerals = model.numerals();
  const bool fits_a_float = numerals.kind == Numerals::Kind::float32 ||
                            (numerals.kind == Numerals::Kind::fixed &&
                             numerals.whole_bits + numerals.fraction_bits <= 25);
  refuse_if(!fits_a_float && numerals_of(*protocol.code.number) != Numerals(),
            protocol.name + " takes floats, which cannot hold the numbers of " + numerals.name() +
                "; have it take doubles");
}

void require_sensible(const ProtocolSpec& protocol, const Model& model, Norm norm) {
  const bool euclidean = norm.p == 2;
  const bool plain_model = euclidean && model.axes == Axes::both;
  feature::for_each([&]<class F>(F) {
    const std::string misfit = feature::is_in<F>(model) ? F::misfit(model, norm) : "";
    refuse_if(!misfit.empty(), misfit);
  });
  refuse_if(protocol.code.turns_for_one_axis && model.axes == Axes::one && !euclidean,
            "`axes=one` needs `norm=2` for " + protocol.name +
                ": its turn by 45 degrees preserves no other norm's disks");
  if (protocol.intent.scope == Scope::plain_model) {
    refuse_if(!plain_model, protocol.name + " is defined for `norm=2` and `axes=both` only");
    refuse_if(model.unlimited_sight, protocol.name + " is defined for limited sight only");
  }
  refuse_if(protocol.intent.scope == Scope::euclidean && !euclidean,
            protocol.name + " is defined for `norm=2` only");
  if (model.arithmetic == Arithmetic::exact || protocol.code.outside) return;
  refuse_if(protocol.code.foreign,
            "`arith` picks a build of near-gathering; for " + protocol.name + ", give `number`");
  refuse_if(model.numerals() != Numerals(), "the builds that `arith` picks are in float64");
  refuse_if(protocol.intent.scope != Scope::all_variants_and_doubles,
            protocol.name + " has no floating-point build; near-gathering has");
  refuse_if(!plain_model,
            "the floating-point builds are analysed for `norm=2` and `axes=both` only");
  covers::builds_in_doubles.require(model, "the analysis of the floating-point builds");
}

Names fit_to_model(Subject& subject, const Model& model, Norm norm, const Names& named) {
  Names dropped;
  for (const PropertySpec& property : subject.properties) {
    std::string misfit(property.misfit_in(model, norm));
    if (property.kind == PropertySpec::Kind::convergence && model.arithmetic != Arithmetic::exact &&
        !subject.is_outside())
      misfit = "it is a claim about exact arithmetic, or a build of your own";
    if (misfit.empty()) continue;
    refuse_if(contains(named, property.name), property.name + " cannot be checked here: " + misfit);
    dropped.push_back(property.name);
  }
  for (const std::string& name : dropped) subject.drop(name);
  // Between atomic rounds it is a test of states, so its pauses are solved for as any other's.
  for (PropertySpec& property : subject.properties) {
    if (!model.atomic_rounds || property.meaning != PropertySpec::Meaning::collision_freedom)
      continue;
    property.is_told_by = [](const Engine& engine) {
      return feature::Separation::touching_pair(engine.scenario(), loyal_places(engine))
          .has_value();
    };
  }
  refuse_if(subject.properties.empty(),
            "none of the protocol's claims can be checked in this model; name a `problem`");
  if (may_be_flawed(subject.protocol, model)) {
    subject.drop(finite_answers().name);
    subject.properties.insert(subject.properties.begin(), finite_answers());
  }
  return dropped;
}

}  // namespace nearg::detail
