#include "nearg/exact/purity.hpp"

#include <fmt/format.h>

#include "nearg/exact/readable.hpp"
#include "nearg/exact/recent_decisions.hpp"

namespace nearg::detail {

std::string PurityGuard::fault_in(const Decision& first, const Decision& again) {
  try {
    if (decide_alike(first, again)) return "";
  } catch (const BudgetExceeded&) {
    return "";
  }
  const auto words = [](const Decision& decision) {
    return (decision.terminates ? "terminate" : "move by " + show(decision.move)) +
           (decision.light ? fmt::format(" in colour {}", *decision.light) : "");
  };
  return fmt::format(
      "it is not deterministic. It answered one snapshot in two ways, \"{}\" and \"{}\", "
      "but a robot has no memory, and no dice but its coin()",
      words(first), words(again));
}

InputError PurityGuard::error(const std::string& name, const std::string& fault, const View& view) {
  std::vector<std::string> others;
  for (const Point& p : view.others) others.push_back(show(p));
  return InputError{
      fmt::format("{}: {}\n  the snapshot: [{}]", name, fault, fmt::join(others, ", "))};
}

ComputeFactory guarded_function(const std::string& name, const ViewFunction& function) {
  return [=, guard = std::make_shared<PurityGuard>()](const Scenario& start) {
    const auto decide = [name, function, guard,
                         recalling = with_recent_decisions(function)](const View& view) {
      Decision decision = recalling(view);
      if (!guard->is_due()) return decision;
      Coins::rewind();
      const std::string fault = PurityGuard::fault_in(decision, function(view));
      if (fault.empty()) return decision;
      throw PurityGuard::error(name, fault, view);
    };
    return view_compute(decide, start);
  };
}

}  // namespace nearg::detail
