#include "nearg/fuzz/campaign/case_player.hpp"

#include "nearg/fuzz/campaign/recording.hpp"
#include "nearg/fuzz/schedules/run.hpp"

namespace nearg::detail {
namespace {

std::string_view size_class(std::size_t robots) {
  if (robots <= 8) return robots <= 4 ? "1-4" : "5-8";
  if (robots <= 24) return "9-24";
  return robots < 100 ? "25-99" : "100 or more";
}

}  // namespace

RunEnd CasePlayer::execute(const Scenario& scenario, const std::function<RunEnd(Execution&)>& play,
                           const OnEvent& on_event) {
  Execution execution(scenario, subject);
  std::optional<Recording> recording;
  if (record_ != nullptr || (lookout_ && subject.protocol.code.foreign))
    recording.emplace(scenario, subject, record_ != nullptr ? SIZE_MAX : Recording::usual_limit);
  bool told = false;
  const auto tell = [&] {
    if (!execution.violation() || !lookout_ || std::exchange(told, true)) return;
    const Violation& seen = *execution.violation();
    lookout_(Witness{seen, recording ? recording->up_to(seen) : std::nullopt,
                     !needs_confirming(execution)});
  };
  if (recording || on_event) {
    execution.record([&](const Event& event, std::span<const Decision> decisions) {
      if (on_event) on_event(execution, event);
      if (recording) recording->add(event, decisions);
      tell();
    });
  }
  RunEnd end;
  try {
    end = play(execution);
  } catch (const Interrupted&) {
    tell();
    throw;
  }
  execution.tally(tally);
  tally.add("sizes", size_class(scenario.robots.size()));
  note_size(scenario.robots.size());
  if (end.kind == RunEnd::Kind::violated) {
    tell();
    violation_ = execution.violation();
    if (record_ != nullptr) *record_ = recording.value().up_to(violation_.value()).value();
  } else if (told) {
    lookout_(std::nullopt);
  }
  return end;
}

RunEnd CasePlayer::play_from(Purpose purpose,
                             const std::function<GeneratedStart(const Purpose&)>& make,
                             const std::function<RunEnd(GeneratedStart&)>& play) {
  // A program that reads only rationals would fail on roots, so it is sent them only on request.
  purpose.with_roots = !subject.is_outside() || setup.shape != nullptr;
  purpose.at_any_scale = true;
  GeneratedStart start;
  try {
    start = make(purpose);
  } catch (const RefusesRoots&) {  // The assumption wants rationals.
    purpose.with_roots = false;
    start = make(purpose);
  }
  note_rejections(start.rejected);
  if (problem.assumption) tally.add("starts", "accepted");
  const bool with_roots = grows_shapes(setup) && has_roots(start.scenario);
  if (!with_roots && !start.is_enlarged) return play(start);
  std::string_view excuse = with_roots ? "roots grew too long" : "too large to cross";
  try {
    if (RunEnd end = play(start); end.kind != RunEnd::Kind::out_of_reach) return end;
  } catch (const BudgetExceeded&) {
    if (!with_roots) throw;
  } catch (const RefusesRoots&) {
    if (!with_roots) throw;
    excuse = "roots were refused";
  }
  purpose.with_roots = purpose.at_any_scale = false;
  try {
    start = make(purpose);
  } catch (const Starved&) {
    return {RunEnd::Kind::out_of_reach,
            std::string(excuse) + ", and the assumption admits no plainer start"};
  }
  tally.add("replaced starts", excuse);
  return play(start);
}

void CasePlayer::adopt(const Counterexample& found) {
  violation_ = found.violation;
  if (record_ != nullptr) *record_ = found.trace;
  if (lookout_)
    lookout_(Witness{found.violation,
                     subject.protocol.code.foreign ? std::optional(found.trace) : std::nullopt,
                     true});
}

}  // namespace nearg::detail
