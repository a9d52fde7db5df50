#include "nearg/harness/outside/guarded_command.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

#include "nearg/core/errors.hpp"
#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/spelling.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t max_reply_bytes = 1U << 20U;
constexpr int signal_offset = 128;  // A shell's way to report a signal as an exit status.

struct Pipe {
  int read = -1;
  int write = -1;

  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw InputError("cannot open a pipe to the program");
    read = ends[0];
    write = ends[1];
  }
};

/// Orphans fall to the guardian, so this also reaches those that left the process group.
void kill_descendants(pid_t group) {
  kill(-group, SIGKILL);
  do {
    std::ifstream children(fmt::format("/proc/self/task/{}/children", getpid()));
    children.imbue(std::locale::classic());
    for (pid_t child = 0; children >> child;) kill(child, SIGKILL);
  } while (wait(nullptr) > 0 || errno == EINTR);
}

int guard(const std::string& command, int socket, const Pipe& input, const Pipe& output) {
  prctl(PR_SET_PDEATHSIG, 0);  // It must outlive its owner, to clear up.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  setpgid(0, 0);  // Out of reach of the terminal's Ctrl-C, which the owner handles.
  // It keeps the owner's ends of the pipes open too. However the owner goes, the program then
  // meets neither half a request nor a broken pipe before it is killed.
  std::array kept{input.read, output.write, socket, input.write, output.read};
  for (int& descriptor : kept) descriptor = fcntl(descriptor, F_DUPFD, 16);
  const int lifeline = STDERR_FILENO + 1;
  const int feed = lifeline + 1;
  const std::array places{STDIN_FILENO, STDOUT_FILENO, lifeline, feed, feed + 1};
  for (std::size_t i = 0; i < kept.size(); ++i) dup2(kept[i], places[i]);
  closefrom(places.back() + 1);
  const Child program([&](int /*socket*/) {
    closefrom(lifeline);
    setsid();
    static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    return 127;
  });
  close(STDIN_FILENO);
  close(STDOUT_FILENO);
  int status = SIGKILL;
  if (receive_message(lifeline)) {
    close(feed);  // A well-behaved program now ends by itself.
    for (int waited = 0; waited < 200 && waitpid(program.pid(), &status, WNOHANG) == 0; ++waited)
      usleep(1000);
  }
  kill_descendants(program.pid());
  _exit(WIFSIGNALED(status) ? signal_offset + WTERMSIG(status) : WEXITSTATUS(status));
}

}  // namespace

GuardedCommand::GuardedCommand(const std::string& command, double patience_seconds)
    : patience_(patience_seconds) {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  const Pipe input;
  const Pipe output;
  guardian_.emplace([&](int socket) { return guard(command, socket, input, output); });
  for (const int unused : {input.read, output.write}) close(unused);
  input_ = input.write;
  output_ = output.read;
  fcntl(input_, F_SETFL, O_NONBLOCK);
}

int GuardedCommand::release(bool gently) {
  if (!guardian_) return 0;
  for (const int descriptor : {input_, output_}) close(descriptor);
  if (gently) send_message(guardian_->socket(), "done");
  const int status = guardian_->wait();
  guardian_.reset();
  return WEXITSTATUS(status);
}

void GuardedCommand::report_end() {
  const int status = release(true);
  throw InputError(
      status > signal_offset
          ? fmt::format("it was ended by signal {} without an answer", status - signal_offset)
          : fmt::format("it exited with status {} without an answer", status));
}

bool GuardedCommand::await(bool wants_room, Clock::time_point deadline) const {
  std::array watched{pollfd{output_, POLLIN, 0}, pollfd{input_, POLLOUT, 0}};
  while (poll(watched.data(), wants_room ? 2 : 1, 100) <= 0) {
    throw_if_interrupted();
    if (Clock::now() > deadline) {
      throw InputError(fmt::format(
          "it gave no answer in {} s. Does it flush after each line? {} allows more time",
          patience_, spelt("`exec-timeout`")));
    }
  }
  return watched[0].revents != 0;
}

std::vector<std::string> GuardedCommand::exchange(std::string_view lines) {
  const auto patience =
      std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(patience_));
  auto deadline = Clock::now() + patience;
  awaits_answer_ = true;
  const auto wanted = static_cast<std::size_t>(std::count(lines.begin(), lines.end(), '\n'));
  std::vector<std::string> replies;
  std::string rest;
  std::array<char, 4096> chunk;  // NOLINT(cppcoreguidelines-pro-type-member-init): read() fills it.
  while (replies.size() < wanted || !lines.empty()) {
    const ssize_t sent = lines.empty() ? 0 : write(input_, lines.data(), lines.size());
    if (sent < 0 && errno != EAGAIN && errno != EINTR) report_end();
    lines.remove_prefix(std::max<ssize_t>(sent, 0));
    if ((replies.size() == wanted && lines.empty()) || !await(!lines.empty(), deadline)) continue;
    const ssize_t got = read(output_, chunk.data(), chunk.size());
    if (got <= 0) report_end();
    rest.append(chunk.data(), got);
    for (std::size_t end = 0;
         replies.size() < wanted && (end = rest.find('\n')) != std::string::npos;
         rest.erase(0, end + 1)) {
      replies.push_back(rest.substr(0, end));
      deadline = Clock::now() + patience;
    }
    if (replies.size() == wanted && !rest.empty())
      throw InputError("it answered with more than one line: " +
                       (replies.back() + '\n' + rest).substr(0, 200));
    if (rest.size() > max_reply_bytes || Clock::now() > deadline + std::chrono::seconds(1))
      throw InputError("its answer does not end: " + rest.substr(0, 60));
  }
  awaits_answer_ = false;
  return replies;
}

}  // namespace nearg::detail
