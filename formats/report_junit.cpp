#include <fmt/core.h>

#include "nearg/formats/report.hpp"
#include "nearg/formats/text.hpp"

namespace nearg::detail {
namespace {

/// A property, an obligation or a mutant.
struct Item {
  std::string name;
  Verdict verdict;
  std::string message{};
  bool skipped = false;
};

std::string failure_message(const ReportedViolation& reported) {
  std::string text =
      fmt::format("event {}: {}", reported.violation.event, reported.violation.message);
  if (!reported.reproduce.empty()) text += "\nreproduce: " + reported.reproduce;
  return text + '\n' +
         (reported.replay.empty() ? reported.unsaved_trace : "replay: " + reported.replay);
}

std::vector<Item> items_of(const ReportData& report) {
  static constexpr std::array verdicts{Verdict::pass, Verdict::fail, Verdict::inconclusive};
  std::vector<Item> items;
  if (const auto* proof = report.as<ProofWork>()) {
    for (const ProofWork::Entry& entry : proof->obligations)
      items.push_back(
          {entry.name, verdicts.at(static_cast<std::size_t>(entry.result)), entry.detail});
  }
  if (const auto* trial = report.as<MutantWork>()) {
    for (const MutantWork::Entry& entry : trial->mutants)
      items.push_back({entry.name, entry.verdict, words_for(entry)});
  }
  // A claim that was to be proved is an obligation and a property, and is listed once.
  const auto item_for = [&](const std::string& name) {
    return std::ranges::find(items, name, &Item::name);
  };
  for (const ReportedViolation& reported : report.violations) {
    const std::string& name = reported.violation.property;
    if (const auto known = item_for(name); known != items.end()) {
      known->message += '\n' + failure_message(reported);
    } else {
      items.push_back({name, Verdict::fail, failure_message(reported)});
    }
  }
  for (const std::string& name : report.properties) {
    const Report::Status status = report.status_of(name);
    if (item_for(name) == items.end())
      items.push_back({name, Verdict::pass, word_for(status), status != Report::Status::held});
  }
  if (const auto doubt = report.standing_doubt())
    items.push_back({"verdict", Verdict::inconclusive, doubt->words()});
  return items;
}

}  // namespace

std::string as_junit(const ReportData& report) {
  const std::vector<Item> items = items_of(report);
  std::map<std::string_view, int> counts;
  std::string cases;
  for (const Item& item : items) {
    std::string_view element = item.skipped ? "skipped" : "";
    if (item.verdict != Verdict::pass)
      element = item.verdict == Verdict::fail ? "failure" : "error";
    ++counts[element];
    cases += fmt::format(R"(    <testcase classname="nearg.{}" name="{}")",
                         escape_markup(report.command), escape_markup(item.name));
    cases += element.empty() ? "/>\n"
                             : fmt::format("><{0} message=\"{1}\">{1}</{0}></testcase>\n", element,
                                           escape_markup(item.message));
  }
  return fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="nearg {}" tests="{}" failures="{}" errors="{}" skipped="{}">
{}  </testsuite>
</testsuites>
)",
      escape_markup(report.part().empty() ? report.command : report.command + ", " + report.part()),
      items.size(), counts["failure"], counts["error"], counts["skipped"], cases);
}

}  // namespace nearg::detail
