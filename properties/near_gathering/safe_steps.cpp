// Level 1 of validation. Whether a move breaks a rule is decided exactly. The rounding bound only
// tells the harmless classes apart, and says how far past half of its room a move may round.

#include <fmt/core.h>

#include <array>

#include "nearg/core/near_gathering/variants.hpp"
#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/near_gathering/claims.hpp"
#include "nearg/properties/near_gathering/paper_monitor.hpp"

namespace nearg::detail {
namespace {

enum class Difference : std::uint8_t { none, rounding, near_tie, conservative, unsafe };
constexpr std::array<std::string_view, 5> difference_names{"identical", "rounding", "near tie",
                                                           "conservative", "unsafe"};

class SafeSteps : public PaperMonitor {
 public:
  SafeSteps(ExecutionState& state, std::string_view name)
      : PaperMonitor(state, name),
        exact_(shown(parameters())),
        by_diameter_(contains(
            (subject().reference ? *subject().reference : subject().protocol).intent.traits,
            stops_by_diameter)) {}

  void on_look(const Sighting& look) override {
    exercise();
    look.snapshot.copy_to(snapshot_);
    ++counts_[static_cast<std::size_t>(classify(look.robot))];
  }

  void tally(Tally& tally) const override {
    Monitor::tally(tally);
    for (std::size_t i = 0; i < counts_.size(); ++i)
      tally.add("steps", difference_names[i], counts_[i]);
    tally.note_most("step error / V", Real(largest_error_ / sight()));
  }

 private:
  double sight() const { return shown(parameters()).V.to_double(); }

  bool exact_stops(const Survey<Real>& seen, const Real& stop) const {
    Radii<Real> radii = exact_.radii();
    radii.stop = stop;
    const NearGathering<Exact> rule(exact_.norm(), radii);
    return by_diameter_ ? rule.has_small_diameter(snapshot_) : rule.stops(seen, snapshot_);
  }

  Difference unsafe(int robot, const std::string& fault) {
    fail({robot}, placed(robot) + " " + fault);
    return Difference::unsafe;
  }

  Difference classify(int robot) {
    Survey<Real> seen = survey_of(exact_, std::span<const Point>(snapshot_), reasons_);
    const Real& stop = exact_.radii().stop;
    const bool stops = engine().terminated(robot);
    if (stops != exact_stops(seen, stop)) {
      const Real blur = 8 * engine().model().numerals().error_at(stop.to_double());
      if (stops == exact_stops(seen, stops ? stop + blur : larger(Real(), stop - blur)))
        return Difference::near_tie;
      if (stops)
        return unsafe(robot, "terminates, though the robots that it sees span more than epsilon'");
      return judge_move(robot, seen) == Difference::unsafe ? Difference::unsafe
                                                           : Difference::conservative;
    }
    return stops ? Difference::none : judge_move(robot, seen);
  }

  Difference judge_move(int robot, Survey<Real>& seen) {
    exact_.stay_in_box(seen, Notes(reasons_));
    const Point move = plan(robot);
    if (smaller(move.x(), move.y()) != 0) {
      return unsafe(robot, fmt::format("moves by {}, against {}", show(move),
                                       Rule::names[Rule::one_axis - 1]));
    }
    const bool exact_goes_right = exact_.goes_right(seen);
    const bool right = move == Point() ? exact_goes_right : move.x() > 0;
    const Real& room = right ? seen.right : seen.up;
    const int rule = reasons_.for_room[right ? rightward : upward].rule;
    const Real& length = right ? move.x() : move.y();
    const Real bound = rounding_bound(robot);

    std::optional<int> broken;
    if (length > room / 2 + bound || length > geometry().longest_move) broken = Rule::cap;
    if (length > room || (length == room && rule == Rule::move_space)) {
      broken = rule;
    }
    if (broken) {
      return unsafe(robot,
                    fmt::format("moves by {}, against {}: in exact arithmetic that axis has room "
                                "for {}, of which a move may take half; its length is {}",
                                show(move), Rule::names.at(*broken - 1), show(room),
                                show_miss(length, smaller(room / 2, geometry().longest_move))));
    }
    const Real error = magnitude(length - (exact_goes_right ? seen.right : seen.up) / 2);
    if (right != exact_goes_right)
      return error <= bound ? Difference::near_tie : Difference::conservative;
    if (error == 0) return Difference::none;
    if (error > bound) return Difference::conservative;
    largest_error_ = std::max(largest_error_, std::abs(estimate(settle(error)).value));
    return Difference::rounding;
  }

  /// What rounding alone can do to a step: to the new position, and through a root near p1.
  Real rounding_bound(int robot) const {
    const Rough p = engine().grid()[robot];
    const double rho = estimate(geometry().rho).value;
    const Numerals numerals = engine().model().numerals();
    return 8 * (numerals.error_at(std::max(std::abs(p.x()), std::abs(p.y()))) +
                4 * numerals.error_at(sight()) * std::sqrt(sight() / rho));
  }

  NearGathering<Exact> exact_;
  bool by_diameter_;
  std::vector<Point> snapshot_;
  Reasons reasons_;
  std::array<std::int64_t, difference_names.size()> counts_{};
  double largest_error_ = 0;
};

std::string_view unless_plain(const Model& model, Norm /*norm*/) {
  if (model.axes != Axes::both) return "the builds in doubles are for two agreed axes";
  return covers::true_offsets.includes(model) && !model.unlimited_sight
             ? ""
             : "it is a claim about the paper's limited and exact sight";
}

}  // namespace

PropertySpec safe_steps() {
  return {"safe-steps", "no decision made in floats breaks a rule in exact arithmetic",
          watch_with<SafeSteps>(), PropertySpec::Kind::safety, unless_plain};
}

}  // namespace nearg::detail
