#include "nearg/cli/process/guarded_command.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <utility>

#include "nearg/core/errors.hpp"
#include "nearg/properties/process/interrupt.hpp"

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
    for (pid_t child = 0; children >> child;) kill(child, SIGKILL);
  } while (wait(nullptr) > 0 || errno == EINTR);
}

[[noreturn]] void guard(const std::string& command, const Pipe& lifeline, const Pipe& input,
                        const Pipe& output) {
  setpgid(0, 0);  // Out of reach of the terminal's Ctrl-C, which the owner handles.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  dup2(input.read, STDIN_FILENO);
  dup2(output.write, STDOUT_FILENO);
  const int watched = STDERR_FILENO + 1;
  dup2(lifeline.read, watched);
  closefrom(watched + 1);
  const pid_t program = fork();
  if (program == 0) {
    close(watched);
    setsid();
    static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
  }
  if (program <= 0) _exit(127);
  close(STDIN_FILENO);
  close(STDOUT_FILENO);
  for (char byte = 0; read(watched, &byte, 1) < 0 && errno == EINTR;) {
  }
  // Its input has closed, so a well-behaved program is about to end by itself.
  int status = SIGKILL;
  for (int waited = 0; waited < 200 && waitpid(program, &status, WNOHANG) == 0; ++waited)
    usleep(1000);
  kill_descendants(program);
  _exit(WIFSIGNALED(status) ? signal_offset + WTERMSIG(status) : WEXITSTATUS(status));
}

}  // namespace

GuardedCommand::GuardedCommand(const std::string& command, double patience_seconds)
    : patience_(patience_seconds) {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  const Pipe lifeline;
  const Pipe input;
  const Pipe output;
  guardian_ = fork();
  if (guardian_ < 0) throw InputError("cannot start the program");
  if (guardian_ == 0) guard(command, lifeline, input, output);
  for (const int unused : {lifeline.read, input.read, output.write}) close(unused);
  lifeline_ = lifeline.write;
  input_ = input.write;
  output_ = output.read;
  fcntl(input_, F_SETFL, O_NONBLOCK);
}

int GuardedCommand::release() {
  if (guardian_ < 0) return 0;
  for (const int descriptor : {input_, output_, lifeline_}) close(descriptor);
  int status = 0;
  while (waitpid(guardian_, &status, 0) < 0 && errno == EINTR) {
  }
  guardian_ = -1;
  return WEXITSTATUS(status);
}

void GuardedCommand::report_end() {
  const int status = release();
  throw InputError(
      status > signal_offset
          ? fmt::format("it was ended by signal {} without an answer", status - signal_offset)
          : fmt::format("it exited with status {} without an answer", status));
}

void GuardedCommand::await(int descriptor, short event, Clock::time_point deadline) const {
  for (pollfd watched{descriptor, event, 0}; poll(&watched, 1, 100) <= 0;) {
    throw_if_interrupted();
    if (Clock::now() > deadline) {
      throw InputError(
          fmt::format("it gave no answer in {} s. Does it flush after each line? --exec-timeout "
                      "allows more time",
                      patience_));
    }
  }
}

std::string GuardedCommand::exchange(const std::string& line) {
  const auto deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                           std::chrono::duration<double>(patience_));
  const std::string whole = line + '\n';
  for (std::string_view rest = whole; !rest.empty();) {
    const ssize_t sent = write(input_, rest.data(), rest.size());
    if (sent < 0 && errno != EAGAIN && errno != EINTR) report_end();
    sent < 0 ? await(input_, POLLOUT, deadline) : rest.remove_prefix(sent);
  }
  std::string reply;
  std::array<char, 4096> chunk{};
  while (reply.find('\n') == std::string::npos) {
    await(output_, POLLIN, deadline);
    const ssize_t got = read(output_, chunk.data(), chunk.size());
    if (got <= 0) report_end();
    reply.append(chunk.data(), got);
    if (reply.size() > max_reply_bytes || Clock::now() > deadline + std::chrono::seconds(1)) {
      throw InputError("its answer does not end: " + reply.substr(0, 60));
    }
  }
  if (reply.find('\n') + 1 != reply.size())
    throw InputError("it answered with more than one line: " + reply.substr(0, 200));
  reply.pop_back();
  return reply;
}

}  // namespace nearg::detail
