#include <fmt/format.h>

#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

/// Whoever is held to all four headline claims is taken for Figure 2, and so for its stop rule.
bool is_held_to_figure2(const Subject& subject) {
  return std::all_of(headline_claims.begin(), headline_claims.end(),
                     [&](const std::string& claim) { return subject.checks(claim); });
}

/// Moves up and right can only add to the lead of a robot over a terminated one. A lead beyond
/// 2 epsilon rules out the final disk. One beyond epsilon' rules out that robot's termination, if
/// robots stop only that close to everyone. An execution that contradicts a premise voids it.
class Stranding : public PaperMonitor {
 public:
  Stranding(ExecutionState& state, std::string_view name)
      : PaperMonitor(state, name),
        watches_moves_(!subject().checks("monotone-moves")),
        stops_close_(subject().claims("stops-close") || is_held_to_figure2(subject())) {}

  void on_look(const Sighting& look) override {
    if (!monotone_) return;
    if (!engine().terminated(look.robot)) {
      if (suspect_) accuse();
      return;
    }
    if (stops_close_ && robot_beyond_stop(*this, look.robot) >= 0) {
      stops_close_ = false;
      suspect_.reset();
    }
    stopped_.push_back(look.robot);
    for (int other = 0; other < engine().size(); ++other) watch(other, look.robot);
  }

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) {
      if (watches_moves_ && !rises(stride.from, stride.to)) monotone_ = false;
    }
    for (const Stride& stride : strides) {
      if (is_moot()) return;
      for (const int stopped : stopped_) watch(stride.robot, stopped);
    }
  }

  /// How much further a robot must head from a terminated one to be stranded.
  std::optional<double> slack() const override {
    double farthest = -HUGE_VAL;
    for (const int stopped : stopped_) {
      for (int other = 0; other < engine().size(); ++other) {
        const Rough gap = roughly(offset(engine().position(stopped), engine().destination(other)));
        farthest = std::max(farthest, rough_length(gap));
      }
    }
    return 1 - farthest / estimate(limit()).value;
  }

  void describe_memory(Key& key) const override {
    key << monotone_ << stops_close_ << suspect_.has_value();
  }

 private:
  struct Pair {
    int robot;
    int stopped;
  };

  bool rises(const Point& from, const Point& to) const {
    const Point step = offset(from, to);
    return step.x() >= 0 && step.y() >= 0;
  }

  Real limit() const {
    return stops_close_ ? geometry().stop : 2 * parameters().epsilon.value() * geometry().scale;
  }

  Point lead(int robot, int stopped) const {
    const Point gap = offset(stopped, robot);
    return {larger(gap.x(), Real()), larger(gap.y(), Real())};
  }

  void watch(int robot, int stopped) {
    if (suspect_ || !monotone_ || within(geometry().norm, lead(robot, stopped), limit())) return;
    suspect_ = {robot, stopped};
    // A protocol whose source is unknown first gets one more Look in which to contradict us.
    if (subject().protocol.known.trusted) accuse();
  }

  void accuse() {
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (!rises(engine().position(robot), engine().destination(robot))) monotone_ = false;
    }
    if (!monotone_) return;
    const auto [robot, stopped] = suspect_.value();
    const Real bound = geometry().unframed(limit());
    Certificate certificate{.kind = "stranded", .rests_on = {"monotone-moves"}, .presumes = true};
    if (stops_close_) certificate.rests_on.emplace_back("stops-close");
    std::string message = fmt::format(
        "{} lies {} up and right of {}, which has terminated. That is more than {} = {} and no "
        "move "
        "can shorten it, so {}. This rests on {}",
        placed(robot), show(geometry().unframed(length(geometry().norm, lead(robot, stopped)))),
        placed(stopped), stops_close_ ? "epsilon'" : "2 epsilon", show(bound),
        stops_close_ ? "it will never meet the stop rule"
                     : "the two will never share the final disk",
        fmt::join(certificate.rests_on, " and "));
    fail({robot, stopped}, std::move(message), std::move(certificate),
         disk_border(stops_close_ ? "distance ε′" : "distance 2ε", geometry().norm, bound));
  }

  bool watches_moves_;
  bool stops_close_;
  bool monotone_ = true;
  std::vector<int> stopped_;
  std::optional<Pair> suspect_;
};

/// Lemma 6 is part of what Theorem 4 claims of Figure 2, though the problem does not ask for it.
void stops_in_sight(Monitor& monitor, const Sighting& look) {
  if (!monitor.engine().terminated(look.robot)) return;
  require_sees_everyone(monitor, look, Certificate{"blind-stop", {"sees-everyone"}});
}

}  // namespace

std::vector<CertificateSpec> termination_certificates() {
  const auto claims_lemma_6 = [](const Subject& subject, const Model& model) {
    return covers::lemmas.includes(model) && !subject.definition_only &&
           (contains(subject.protocol.known.promises, "sees-everyone") ||
            is_held_to_figure2(subject));
  };
  const auto claims_to_rise = [](const Subject& subject, const Model& model) {
    return covers::lemmas.includes(model) && subject.claims("monotone-moves");
  };
  return {{"blind-stop", "termination", claims_lemma_6, watch_with<EachLook<stops_in_sight>>()},
          {"stranded", "termination", claims_to_rise, watch_with<Stranding>()}};
}

}  // namespace nearg::detail
