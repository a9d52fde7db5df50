// Level 1 of validation, for any protocol: each answer of a build beside its reference's.
#include <fmt/format.h>

#include "nearg/properties/comparisons.hpp"
#include "nearg/properties/monitor.hpp"
#include "nearg/properties/reference.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t most_offsets_told = 8;

std::string words_for_answer(const Decision& decision) {
  return (decision.terminates ? "terminates" : "moves by " + show_in_floats(decision.move)) +
         (decision.light ? fmt::format(" in colour {}", *decision.light) : "");
}

double unit_of(const LazySnapshot& snapshot) {
  return snapshot.perception != nullptr ? rough_length(roughly(snapshot.perception->frame.north))
                                        : 1;
}

std::string words_for_both(const View& view, double unit, const Decision& expected,
                           const Decision& got) {
  return fmt::format(
      "from {} the reference {}, and the build {}{}",
      view.others.size() <= most_offsets_told
          ? "the snapshot " + show_in_floats(view.others)
          : fmt::format("a snapshot of {} robots", view.others.size()),
      words_for_answer(expected), words_for_answer(got),
      std::abs(unit - 1) < 1e-9
          ? ""
          : fmt::format(" (all in the robot's own unit, which is {:.6g} long)", unit));
}

class StepErrors : public Monitor {
 public:
  StepErrors(ExecutionState& state, std::string_view name, bool has_a_tolerance)
      : Monitor(state, name),
        reference_(std::make_shared<Reference>(engine().scenario(), exact_twin_of(subject()))),
        tolerance_(has_a_tolerance ? subject().tolerance : std::nullopt) {
    if (has_a_tolerance && !tolerance_)
      throw InputError(spelt(std::string(name) + " needs `tolerance`"));
  }

  void on_look(const Sighting& look) override {
    const Decision& got = look.decision;
    if (got.explanation.flaw != nullptr) return;
    const Decision expected = reference_->answer(look.snapshot);
    std::optional<int> colour;
    if (engine().model().colours > 0) colour = engine().lamps().shown()[look.robot];
    const bool is_other_kind = differ_in_kind(got, expected, colour);
    Point gap = got.terminates || is_other_kind ? Point() : got.move - expected.move;
    if (const Perception* seen = look.snapshot.perception) gap = seen->frame.to_global(gap);
    const bool is_too_far =
        tolerance_ && (is_other_kind || !within(engine().norm(), gap, *tolerance_));
    const bool is_worst =
        !is_other_kind &&
        (!worst_ ||
         (gap != Point() && !within(engine().norm(), gap, Real(std::max(error_, 0x1p-1000)))));
    if ((is_too_far || is_other_kind || (is_worst && may_be_a_jump(look, gap))) &&
        reference_->jumps_near(look.snapshot, expected, got, colour, is_too_far)) {
      ++jumps_;
      return;
    }
    exercise();
    others_ += is_other_kind ? 1 : 0;
    if (is_worst) keep(look.snapshot, expected, got, gap);
    if (is_too_far) report(look, expected, is_other_kind ? std::nullopt : std::optional(gap));
  }

  std::optional<double> slack() const override { return -error_; }
  Invariance invariance() const override { return Invariance::none; }

  void tally(Tally& tally) const override {
    Monitor::tally(tally);
    if (worst_) tally.exhibit("worst error", *worst_);
    const char* group = "left out of the worst error";
    if (jumps_ > 0) tally.add(group, "Looks at which the reference jumps", jumps_);
    if (others_ > 0) tally.add(group, "Looks with another end or colour", others_);
  }

 private:
  /// A plain rounding error is not worth a search for its cause.
  bool may_be_a_jump(const Sighting& look, const Point& gap) const {
    return rough_length(roughly(gap)) >
           16 * reference_->blur_of(reference_->view_of(look.snapshot).others);
  }

  void keep(const LazySnapshot& snapshot, const Decision& expected, const Decision& got,
            const Point& gap) {
    const View& view = reference_->view_of(snapshot);
    const Rough rough = nearest(gap);
    error_ = engine().norm().p == 2 ? std::hypot(rough.x(), rough.y())
                                    : engine().norm().length(rough.x(), rough.y());
    error_ = std::min(error_, std::numeric_limits<double>::max());
    const auto& [V, D, epsilon, norm] = view.given;
    const std::string radius = view.unlimited_sight ? R"("inf")" : fmt::format("{}", V.to_double());
    worst_ = std::make_shared<Exhibit>(Exhibit{
        error_,
        fmt::format("{:.3g}: {}{}", error_, words_for_both(view, unit_of(snapshot), expected, got),
                    view.unlimited_sight ? "" : ", with V = " + radius),
        fmt::format(
            R"({{"error": {}, "unit": {}, "V": {}, "D": {}, "epsilon": {}, "snapshot": {}, "expected": {}, "got": {}}})",
            error_, unit_of(snapshot), radius, D.to_double(), epsilon.to_double(),
            show_in_floats(view.others), show_in_floats(expected.move), show_in_floats(got.move))});
  }

  void report(const Sighting& look, const Decision& expected, const std::optional<Point>& gap) {
    const Real& tolerance = tolerance_.value();
    fail({look.robot},
         fmt::format(
             "{} Looks, and {}{}", placed(look.robot),
             words_for_both(reference_->view_of(look.snapshot), unit_of(look.snapshot), expected,
                            look.decision),
             gap ? fmt::format(". For the tolerance {}, they differ by {}", to_decimal(tolerance),
                               show_miss(length(engine().norm(), *gap), tolerance))
                 : ""));
  }

  std::shared_ptr<Reference> reference_;  ///< It remembers nothing, so copies share it.
  std::optional<Real> tolerance_;
  double error_ = 0;
  std::shared_ptr<const Exhibit> worst_;
  std::int64_t jumps_ = 0;
  std::int64_t others_ = 0;
};

}  // namespace

PropertySpec step_errors() {
  return {.name = "step-errors",
          .summary = "reports how far a build's moves lie from its reference's",
          .make = watch_with<StepErrors>(false),
          .misfit = unless_rounded,
          .compares = true};
}

PropertySpec close_to_reference() {
  return {.name = "close-to-reference",
          .summary = "each move is within the tolerance of the reference's, unless that jumps",
          .make = watch_with<StepErrors>(true),
          .misfit = unless_rounded,
          .compares = true,
          .successor = step_errors};
}

}  // namespace nearg::detail
