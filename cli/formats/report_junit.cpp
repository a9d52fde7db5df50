#include <fmt/core.h>

#include "nearg/cli/formats/files.hpp"
#include "nearg/cli/formats/report.hpp"

namespace nearg::detail {
namespace {

std::vector<Item> items_of(const Report& report) {
  std::vector<Item> items = report.items;
  for (const ReportedViolation& reported : report.violations) {
    items.push_back(
        {reported.violation.property, Verdict::fail,
         fmt::format("event {}: {}\nreproduce: {}\nreplay: {}", reported.violation.event,
                     reported.violation.message, reported.reproduce, reported.replay) +
             (reported.unsaved_trace.empty() ? "" : "\n" + reported.unsaved_trace)});
  }
  for (const std::string& name : report.properties) {
    const std::string status = report.status_of(name);
    if (status != "violated") items.push_back({name, Verdict::pass, status, status != "held"});
  }
  if (report.verdict() == Verdict::inconclusive)
    items.push_back({"verdict", Verdict::inconclusive, report.reason()});
  return items;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char c : decode_text(printable(std::string(text)))) {
    const bool special = std::string_view("<>&\"'\n").find(c) != std::string_view::npos;
    escaped += special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string as_junit(const Report& report) {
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
      escape_markup(report.part.empty() ? report.command : report.command + ", " + report.part),
      items.size(), counts["failure"], counts["error"], counts["skipped"], cases);
}

}  // namespace nearg::detail
