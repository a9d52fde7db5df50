#include "nearg/fuzz/choosers/sampler.hpp"

#include "nearg/exact/features/all.hpp"

namespace nearg::detail {

Sampler::Sampler(const Engine& engine, std::uint64_t seed, bool varies_order)
    : engine_(engine), random_(seed, 1), varies_order_(varies_order) {}

feature::Whim Sampler::whim_of(std::string_view name) {
  std::uint64_t salt = salt_;
  for (const char letter : name) salt = 31 * salt + letter;
  return {random_, salt, is_steady_, is_wild_};
}

Sensing Sampler::sensing_for(int robot) {
  Sensing sensing;
  feature::for_each_choice([&]<class F>(F) {
    if (std::is_same_v<F, feature::Order> ? varies_order_ : feature::is_in<F>(engine_.model()))
      F::draw(engine_, robot, whim_of(F::name), sensing);
  });
  return sensing;
}

std::vector<Event> Sampler::acts_on(feature::Occasion occasion, std::size_t event) {
  std::vector<Event> acts;
  if (appointment_ && event < appointment_->event) return acts;
  occasion.is_appointed = appointment_.has_value();
  if (appointment_ && appointment_->robot) occasion.robots = {&*appointment_->robot, 1};
  feature::for_each_volunteered_act([&]<class F>(F) {
    if (!feature::is_in<F>(engine_.model())) return;
    typename F::Act act{F::volunteers(engine_, occasion, whim_of(F::name))};
    if (!act.robots.empty()) acts.emplace_back(std::move(act));
  });
  if (!acts.empty()) appointment_.reset();
  return acts;
}

}  // namespace nearg::detail
