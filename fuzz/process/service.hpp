#pragma once

#include <memory>

#include "nearg/fuzz/process/child.hpp"

namespace nearg::detail {

/// As `within_seconds`, but one child answers request after request. A new child spends most of its
/// time on first touches of memory, and this one keeps what it has touched.
class Service {
 public:
  /// It runs in a copy of the process as that once was, so it may rely on nothing but the request.
  using Work = std::string (*)(const std::string& request);

  Service(Work work, double seconds_each) : work_(work), seconds_each_(seconds_each) {}
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  ~Service() { close(); }

  /// Empty if the child died or took too long. Throws Interrupted.
  std::optional<std::string> ask(std::string_view request);
  /// Ends this process's child. The next request starts another.
  void close();

 private:
  int serve(int socket) const;

  Work work_;
  double seconds_each_;
  std::unique_ptr<Child> child_;
  pid_t parent_ = 0;
};

}  // namespace nearg::detail
