#pragma once

#include "nearg/exact/features/feature.hpp"

namespace nearg::detail::feature {

/// An offset is seen multiplied by 1 + share, as complex numbers.
struct SensorError : Feature {
  static constexpr std::string_view name = "sensor error";
  static constexpr Option option{
      "sensor-error", "E", "Each offset is seen up to E times its length away", "sensor error {}"};
  static constexpr auto setting = &Model::sensor_error;
  static auto& asked(auto& options) { return options.sensor_error; }
  static void narrow(Model& model) { model.sensor_error.reset(); }

  /// Empty for no error.
  static std::optional<Real> parse(const std::string& word) {
    Real share = Real::parse(word);
    if (share < 0 || share >= 1)
      throw InputError("it is a share of an offset's length, at least 0 and below 1, not " + word);
    return share == 0 ? std::nullopt : std::optional(share);
  }

  static std::string misfit(const Model& model, Norm norm) {
    if (norm.p != 2) return "`sensor-error` needs `norm=2`: an error may turn an offset";
    if (model.multiplicity == Multiplicity::strong) return "";
    return "`multiplicity` must be strong with `sensor-error`: errors part the robots of one point";
  }

  /// Of the greatest error: none, too far, too near, and to either side.
  static constexpr std::array<std::array<int, 2>, 5> shares{
      {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

  static std::size_t ways(const OpenLook& look) {
    return look.start.model.sensor_error ? shares.size() : 1;
  }
  static void choose(const OpenLook& look, std::size_t way, Sensing& sensing) {
    sensing.errors.clear();
    for (const int other : way > 0 ? look.others : std::span<const int>())
      sensing.errors.push_back(
          {other, settle(Point(shares[way][0], shares[way][1]) * *look.start.model.sensor_error)});
  }

  /// An entry, or a point of the whole range; mostly a long one.
  static Point any_share(Random& random) {
    if (const auto& entry = random.pick(shares); random.one_in(2)) return {entry[0], entry[1]};
    for (const int least = random.one_in(4) ? 0 : 10;;) {
      const int x = random.between(-4, 4);
      const int y = random.between(-4, 4);
      if (least <= x * x + y * y && x * x + y * y <= 16) return Point(x, y) * Real(0.25);
    }
  }
  static void draw(const Engine& engine, int robot, const Whim& whim, Sensing& sensing) {
    enum Manner : std::uint8_t { all_alike, by_robot, by_pair, not_at_all };
    const int manner = whim.is_wild ? by_pair : whim.manner().below(7) / 2;
    if (manner == not_at_all) return;
    Random random = whim.stream(manner == all_alike ? 0 : robot);
    Point share = any_share(random);
    for (int other = 0; other < engine.size(); ++other) {
      if (manner == by_pair) share = any_share(random);
      if (other != robot && share != Point() && engine.sees(robot, other))
        sensing.errors.push_back({other, settle(share * *engine.model().sensor_error)});
    }
  }

  static void visit_list(auto& sensing, const auto& visit) {
    visit(sensing.errors, &Sensing::Error::robot);
  }

  static std::string fault_in(const Scenario& start, int robot, const Sensing& sensing) {
    const std::optional<Real>& most = start.model.sensor_error;
    for (int previous = -1; const auto& [other, share] : sensing.errors) {
      if (!most) return "cannot see wrongly, since the model has no sensor error";
      if (other <= std::exchange(previous, other) || other == robot ||
          other >= std::ssize(start.robots) || !within(Norm{}, share, *most))
        return "cannot have those errors: list other robots in rising order, each with an error no "
               "longer than " +
               show(*most);
    }
    return "";
  }

  static void perceive(const Engine&, int /*robot*/, const Sensing& sensing,
                       std::span<const int> others, Perception& seen) {
    for (const auto& [other, share] : sensing.errors) {
      const auto entry = std::ranges::lower_bound(others, other);
      if (entry == others.end() || *entry != other) continue;
      Point& offset = seen.others[entry - others.begin()];
      offset = complex_product(offset, share + Point(1, 0));
    }
  }
  static void tell(const Model& model, View& view) {
    view.sensor_error = model.sensor_error.value_or(0);
  }

  static void describe(const Sensing& sensing, std::vector<std::string>& words) {
    for (const auto& [robot, share] : sensing.errors)
      words.push_back("error " + show(share) + " on robot " + std::to_string(robot));
  }
  static void transcribe(auto& view, auto& sensing) {
    view.objects("errors", sensing.errors, [](auto& entry, auto& error) {
      entry.required("robot", error.robot);
      entry.required("by", error.share);
    });
  }

  static void recheck_look(const auto& run, auto& look) {
    for (auto& [other, gap] : look.others) {
      for (const auto& [robot, share] : look.sensing.errors) {
        if (robot != other) continue;
        const auto most = run.number(run.scenario.model.sensor_error.value_or(0));
        const auto error =
            gap * run.number(share.x()) + decltype(gap)(-gap.y(), gap.x()) * run.number(share.y());
        run.require(run.coincide(look.robot, other) ||
                        error.squared_length() <= gap.squared_length() * most * most,
                    "a sensor errs too much");
        gap += error;
      }
    }
  }

  static std::optional<Sample> sample(const Scenario& start) {
    return Sample{"errors", start.model.sensor_error ? shares.size() : 1,
                  "sensor errors at each Look"};
  }
};

}  // namespace nearg::detail::feature
