#pragma once

#include "nearg/cli/formats/report.hpp"

namespace nearg::detail {

/// The files of --report and --junit. Whatever becomes of a run, they must not go on holding an
/// earlier run's verdict, so they are found even in a command line that is wrong.
class ReportFiles {
 public:
  /// Removes the earlier reports, except one that is also an input.
  explicit ReportFiles(const Names& arguments);

  /// Reports that the run ended without a verdict. Never throws.
  void write_error(const std::string& message) const;

 private:
  std::string command_;
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
};

}  // namespace nearg::detail
