#include "nearg/fuzz/process/service.hpp"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {

int Service::serve(int socket) const {
  constexpr int most_idle_bytes = 32 << 20;
  mallopt(M_MMAP_THRESHOLD, most_idle_bytes);
  mallopt(M_TRIM_THRESHOLD, 2 * most_idle_bytes);
  while (const std::optional<std::string> request = receive_message(socket)) {
    double seconds = 0;
    request->copy(reinterpret_cast<char*>(&seconds), sizeof seconds);
    ready_for_a_solver(seconds);
    if (!send_message(socket, work_(request->substr(sizeof seconds)))) break;
  }
  return EXIT_SUCCESS;
}

std::optional<std::string> Service::insist(std::string_view request, double seconds) {
  constexpr int most_children = 3;
  throw_if_interrupted();
  if (parent_ != getpid()) close();
  parent_ = getpid();
  const std::string message =
      std::string(reinterpret_cast<const char*>(&seconds), sizeof seconds).append(request);
  for (int tried = 0; tried < most_children; ++tried) {
    // Only a child that has answered is kept, so that no answer is ever taken for the next one.
    std::unique_ptr<Child> child = std::move(child_);
    if (!child) child = std::make_unique<Child>([this](int socket) { return serve(socket); });
    send_message(child->socket(), message);
    if (std::optional<std::string> answer = child->await_message()) {
      child_ = std::move(child);
      return answer;
    }
    if (const int status = child->wait(); WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM)
      return std::nullopt;
  }
  throw Died();
}

std::optional<std::string> Service::ask(std::string_view request, double seconds) {
  try {
    return insist(request, seconds);
  } catch (const Died&) {
    return std::nullopt;
  }
}

void Service::close() {
  if (child_ && parent_ != getpid()) child_->disown();
  child_.reset();
}

std::function<std::optional<std::string>(std::string_view, double)> in_a_service(
    Service::Work work) {
  return std::bind_front(&Service::ask, std::make_shared<Service>(std::move(work)));
}

}  // namespace nearg::detail
