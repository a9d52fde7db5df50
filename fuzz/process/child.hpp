#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

namespace nearg::detail {

/// A forked copy of this process, joined to it by a socket. Nothing else in nearg forks.
///
/// The child runs one function and exits: it never returns into the caller's stack, runs none of
/// the caller's exit handlers, and dies with its parent.
class Child {
 public:
  /// `body` gets its end of the socket, and returns the exit status. Throws std::system_error.
  explicit Child(const std::function<int(int socket)>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills the child unless it has been waited for.
  ~Child();

  int socket() const { return socket_; }
  pid_t pid() const { return pid_; }
  void signal(int number) const;
  /// Empty if the child went before the whole message came. Throws Interrupted.
  std::optional<std::string> await_message() const;
  /// The same, but also empty if none has begun to come.
  std::optional<std::string> message_if_ready() const;
  /// Shows the child the end of its socket, waits, and returns the status as waitpid gives it.
  int wait();
  /// For a forked copy of this object: the child is another process's to end.
  void disown() { pid_ = -1; }

 private:
  pid_t pid_ = -1;
  int socket_ = -1;
  int status_ = 0;
};

bool send_message(int socket, std::string_view message);
/// Empty if the other end went before the whole message came.
std::optional<std::string> receive_message(int socket);

/// For a child: ends it once it has taken this much more processor time.
void ready_for_a_solver(double seconds);

/// What `work` returns in a child; empty if that dies or takes more processor time than this.
/// It is for libraries that can overrun their own limits. Throws Interrupted.
std::optional<std::string> within_seconds(double seconds, const std::function<std::string()>& work);

}  // namespace nearg::detail
