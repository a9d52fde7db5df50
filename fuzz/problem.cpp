#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/name_lookup.hpp"

namespace nearg::detail {
namespace {

template <class Entry>
const Entry& from_either(const std::vector<Entry>& special, const std::vector<Entry>& usual,
                         std::string_view name) {
  for (const Entry& entry : special) {
    if (entry.name == name) return entry;
  }
  return find_by_name(usual, name, "part of a probe");
}

}  // namespace

const Shape& ProblemSpec::shape(std::string_view called) const {
  return from_either(special_shapes, shapes, called);
}

const Adversary& ProblemSpec::adversary(std::string_view called) const {
  return from_either(special_adversaries, adversaries, called);
}

Scales ProblemSpec::scales_of(const Scenario& start) const {
  const auto& [V, D, epsilon, norm] = start.parameters;
  if (V) return calibration.scales(shown(start.parameters));
  const Real width = yardstick(start);
  return calibration.scales({width, width / 2, epsilon.value_or(width), norm});
}

ProblemSpec general_problem(std::string name, std::string summary, Names definition,
                            Calibration calibration) {
  const auto is_bounded = [](const Model& model) { return model.bound > 0; };
  const auto has_radii = [](const Model& model) { return model.radii.has_value(); };
  const std::vector<std::string_view> periodic{"lockstep", "lockstep", "alternate", "pattern"};
  return {
      .name = std::move(name),
      .summary = std::move(summary),
      .definition = std::move(definition),
      .calibration = std::move(calibration),
      .unfit_start = [](const Scenario&) { return std::string_view(); },
      .shapes = general_shapes(),
      .adversaries = general_adversaries(),
      .special_shapes = {tug_shape(), fork_shape(), sweep_shape()},
      .special_adversaries = {head_start_adversary(), first_step_adversary(), dodging_adversary()},
      // Any early fault; a link that breaks; a tie in step; a robot in another's way.
      .probes = {{3, "", {2, 3, 4}, {}, 20},
                 {1, "chain", {4, 5, 6, 7}, {"stale", "uniform"}, 20, true},
                 {1, "symmetric", {2, 2, 3, 4}, periodic, 20},
                 {1, "line", {2, 2, 3}, periodic, 20}},
      // One more move than a bound seems to allow; a robot that sees and is not seen.
      .special_probes = {{1, "tug", {4, 5, 6}, {"head-start"}, 20, true, 1, is_bounded},
                         {1, "", {3, 4, 5, 6}, {"head-start"}, 20, true, INT64_MAX, is_bounded},
                         {1, "chain", {3, 3, 4}, {"starve"}, 200, false, INT64_MAX, has_radii}},
      .crowded_probes = {{1, "chain", {2}, {"chase"}, 5}},
      .sweep = {16, "sweep", {2}, {"first-step"}, 2, false, 1},
      .solving_probe = {1, "", {2, 3, 3, 4, 4, 5, 6}, {"uniform", "uniform", "first-step"}, 10},
      .symmetric_probe = {1,
                          "polygon",
                          {3, 3, 4, 4, 5, 6, 7, 8, 9},
                          {"lockstep", "lockstep", "alternate", "uniform"},
                          12},
      .tower_probe =
          {1, "", {2, 4, 4, 6, 6, 8, 9}, {"alternate", "alternate", "lockstep", "pattern"}, 8},
      .fork_probe = {1, "fork", {6}, {"lockstep"}, 18, true},
      .hazards = {crossing_paths}};
}

}  // namespace nearg::detail
