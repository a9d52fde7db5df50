#include "nearg/harness/report_files.hpp"

#include "nearg/formats/files.hpp"
#include "nearg/harness/named_files.hpp"

namespace nearg::detail {

ReportFiles::ReportFiles(const Request& request) : command_(name_of(request.command)) {
  if (clash_of_files(request)) return;
  json_ = path_meant(request, request.report);
  junit_ = path_meant(request, request.junit);
  for (const auto& path : {json_, junit_}) {
    if (path) discard_file(*path);
  }
}

ReportData ReportFiles::report_error(const std::string& message, const std::string& advice) const {
  ReportData report{command_, NoWork{message}, Doubt{message, advice}};
  for (const auto& [path, text_of] : {std::pair(json_, &as_json), {junit_, as_junit}}) {
    try {
      std::error_code ignored;
      if (path && !std::filesystem::is_fifo(*path, ignored)) write_file(*path, text_of(report));
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): that may be the very error.
    }
  }
  return report;
}

}  // namespace nearg::detail
