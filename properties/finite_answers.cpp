#include <fmt/format.h>

#include "nearg/properties/general.hpp"
#include "nearg/properties/monitor.hpp"

namespace nearg::detail {
namespace {

void judge_answer(Monitor& monitor, const Sighting& look) {
  monitor.exercise();
  const char* flaw = look.decision.explanation.flaw;
  if (flaw == nullptr) return;
  Viewer viewer(monitor.engine().scenario());
  monitor.fail({look.robot},
               fmt::format("{} sees {}, and answers with {}", monitor.placed(look.robot),
                           show_in_floats(viewer.view_of(look.snapshot).others), flaw));
}

}  // namespace

PropertySpec finite_answers() {
  return {.name = "finite-answers",
          .summary = "no answer is NaN or infinite, or overflows",
          .make = watch_with<EachLook<judge_answer>>(),
          .misfit = unless_rounded,
          .underlies_the_rest = true};
}

}  // namespace nearg::detail
