#pragma once

#include <memory>

#include "nearg/fuzz/process/child.hpp"

namespace nearg::detail {

/// As `within_seconds`, but one child answers request after request. A new child spends most of its
/// time on first touches of memory, and this one keeps what it has touched.
class Service {
 public:
  /// It runs in a copy of the process as that once was, so it may rely on nothing that changes.
  using Work = std::function<std::string(const std::string& request)>;

  explicit Service(Work work) : work_(std::move(work)) {}
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  ~Service() { close(); }

  /// Empty if the child died or took more processor time than that. Throws Interrupted.
  std::optional<std::string> ask(std::string_view request, double seconds);
  /// Ends this process's child. The next request starts another.
  void close();

 private:
  int serve(int socket) const;

  Work work_;
  std::unique_ptr<Child> child_;
  pid_t parent_ = 0;
};

/// A Service as one function, for the solver.
std::function<std::optional<std::string>(std::string_view request, double seconds)> in_a_service(
    Service::Work work);

}  // namespace nearg::detail
