#pragma once

#include "nearg/formats/report.hpp"

namespace nearg::detail {

/// The JSON and JUnit files of a request. Whatever becomes of it, they must not go on holding an
/// earlier verdict.
class ReportFiles {
 public:
  /// Removes the earlier reports. The request need not be valid, but if its files clash then none
  /// is ever touched.
  explicit ReportFiles(const Request& request);

  /// Writes, and returns, the report of a command that ended without a verdict. Never throws.
  ReportData report_error(const std::string& message, const std::string& advice = "") const;

 private:
  std::string command_;
  std::optional<Options::Path> json_;
  std::optional<Options::Path> junit_;
};

}  // namespace nearg::detail
