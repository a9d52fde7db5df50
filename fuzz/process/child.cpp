#include "nearg/fuzz/process/child.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <locale>
#include <system_error>
#include <utility>

#include "nearg/exact/interrupt.hpp"

namespace nearg::detail {
namespace {

template <class Byte, class Transfer>
bool transfer_all(Byte* data, std::size_t size, const Transfer& transfer) {
  while (size > 0) {
    const ssize_t moved = transfer(data, size);
    if (moved == 0 || (moved < 0 && errno != EINTR)) return false;
    data += std::max<ssize_t>(moved, 0);
    size -= std::max<ssize_t>(moved, 0);
  }
  return true;
}
bool send_all(int socket, const void* data, std::size_t size) {
  return transfer_all(static_cast<const char*>(data), size, [&](const char* at, std::size_t n) {
    return send(socket, at, n, MSG_NOSIGNAL);
  });
}
bool receive_all(int socket, void* data, std::size_t size) {
  return transfer_all(static_cast<char*>(data), size,
                      [&](char* at, std::size_t n) { return read(socket, at, n); });
}

// Where SIGCHLD is ignored the kernel throws exit statuses away, so it is heeded while any child
// of ours lives.
std::atomic<int> living_children = 0;
struct sigaction action_of_host{};

void keep_exit_statuses() {
  if (living_children++ > 0) return;
  sigaction(SIGCHLD, nullptr, &action_of_host);
  struct sigaction action = action_of_host;
  action.sa_flags &= ~SA_NOCLDWAIT;
  if (action.sa_handler == SIG_IGN) action.sa_handler = SIG_DFL;
  sigaction(SIGCHLD, &action, nullptr);
}

void restore_action_of_host() {
  if (--living_children == 0) sigaction(SIGCHLD, &action_of_host, nullptr);
}

[[noreturn]] void live_as_child(const std::function<int(int)>& body, int socket) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  on_exit([](int status, void*) { _exit(status); }, nullptr);
  try {
    _exit(body(socket));
  } catch (...) {
    _exit(EXIT_FAILURE);
  }
}

}  // namespace

Child::Child(const std::function<int(int)>& body) {
  std::array<int, 2> ends{-1, -1};
  static_cast<void>(std::fflush(nullptr));
  keep_exit_statuses();
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0) pid_ = fork();
  if (pid_ < 0) {
    const int cause = errno;
    for (const int end : ends) close(end);
    restore_action_of_host();
    throw std::system_error(cause, std::generic_category(), "cannot start a process");
  }
  close(ends[pid_ == 0 ? 0 : 1]);
  if (pid_ == 0) live_as_child(body, ends[1]);
  socket_ = ends[0];
}

Child::~Child() {
  signal(SIGKILL);
  wait();
  close(socket_);
}

void Child::signal(int number) const {
  if (pid_ > 0) kill(pid_, number);
}

std::optional<std::string> Child::await_message() const {
  for (pollfd watched{socket_, POLLIN, 0}; poll(&watched, 1, 50) <= 0;) throw_if_interrupted();
  std::optional<std::string> message = receive_message(socket_);
  if (!message) throw_if_interrupted();
  return message;
}

std::optional<std::string> Child::message_if_ready() const {
  pollfd watched{socket_, POLLIN, 0};
  return poll(&watched, 1, 0) > 0 ? receive_message(socket_) : std::nullopt;
}

int Child::wait() {
  if (pid_ < 0) return status_;
  shutdown(socket_, SHUT_RDWR);  // Later children hold copies, so closing would go unnoticed.
  while (waitpid(pid_, &status_, 0) < 0 && errno == EINTR) {
  }
  pid_ = -1;
  restore_action_of_host();
  return status_;
}

bool send_message(int socket, std::string_view message) {
  const std::size_t size = message.size();
  return send_all(socket, &size, sizeof size) && send_all(socket, message.data(), size);
}

std::optional<std::string> receive_message(int socket) {
  std::size_t size = 0;
  if (!receive_all(socket, &size, sizeof size)) return std::nullopt;
  std::string message(size, ' ');
  if (!receive_all(socket, message.data(), size)) return std::nullopt;
  return message;
}

void ready_for_a_solver(double seconds) {
  std::locale::global(std::locale::classic());  // The solvers print numbers through streams.
  static_cast<void>(std::signal(SIGVTALRM, SIG_DFL));
  const auto microseconds = static_cast<std::int64_t>(std::min(seconds, 1e9) * 1e6) + 1;
  const itimerval alarm{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_VIRTUAL, &alarm, nullptr);
}

std::optional<std::string> within_seconds(double seconds,
                                          const std::function<std::string()>& work) {
  throw_if_interrupted();
  const Child child([&](int socket) {
    ready_for_a_solver(seconds);
    return send_message(socket, work()) ? EXIT_SUCCESS : EXIT_FAILURE;
  });
  return child.await_message();
}

}  // namespace nearg::detail
