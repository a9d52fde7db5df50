#pragma once

#include <memory>
#include <stdexcept>

#include "nearg/fuzz/process/child.hpp"

namespace nearg::detail {

/// As `within_seconds`, but one child answers request after request. A new child spends most of its
/// time on first touches of memory, and this one keeps what it has touched.
class Service {
 public:
  /// It runs in a copy of the process as that once was, so it may rely on nothing that changes.
  using Work = std::function<std::string(const std::string& request)>;

  struct Died : std::runtime_error {
    Died() : std::runtime_error("the solver's process died each time that it was started") {}
  };

  explicit Service(Work work) : work_(std::move(work)) {}
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  ~Service() { close(); }

  /// Empty if the child took more processor time than that. One that dies is started again. Throws
  /// Interrupted, or Died.
  std::optional<std::string> insist(std::string_view request, double seconds);
  /// The same, for a caller to whom no answer proves nothing: it is empty in place of Died.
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
