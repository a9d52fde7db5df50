#include "nearg/fuzz/search/worker.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <iomanip>
#include <sstream>
#include <system_error>

#include "nearg/properties/process/interrupt.hpp"

namespace nearg::detail {
namespace {

using End = BatchResult::End;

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

std::string encode(const BatchResult& result) {
  std::ostringstream out;
  out << result.done << ' ' << static_cast<int>(result.end) << ' ' << std::quoted(result.message);
  for (const auto& [group, names] : result.tally.counts) {
    for (const auto& [name, count] : names)
      out << ' ' << std::quoted(group) << std::quoted(name) << count;
  }
  for (const auto& [name, value] : result.tally.least)
    out << " < " << std::quoted(name) << value.to_string();
  for (const auto& [name, value] : result.tally.most)
    out << " > " << std::quoted(name) << value.to_string();
  return out.str();
}

BatchResult decode(const std::string& text) {
  std::istringstream in(text);
  BatchResult result;
  int end = 0;
  in >> result.done >> end >> std::quoted(result.message);
  result.end = static_cast<End>(end);
  for (std::string group, name, value; in >> std::quoted(group) >> std::quoted(name) >> value;) {
    if (group == "<") {
      result.tally.note_least(name, Real::parse(value));
    } else if (group == ">") {
      result.tally.note_most(name, Real::parse(value));
    } else {
      result.tally.add(group, name, std::stoll(value));
    }
  }
  return result;
}

BatchResult play_batch(Batch batch, const Worker::Play& play, volatile std::uint64_t& playing) {
  BatchResult result;
  try {
    for (; result.done < batch.count; ++result.done) {
      throw_if_interrupted();
      playing = batch.first + result.done;
      Tally tally;
      if (play(batch.first + result.done, tally)) {
        result.end = End::violation;
        break;
      }
      result.tally.join(tally);
    }
  } catch (const Interrupted&) {
    result.end = End::stopped;
  } catch (const InputError& error) {
    result.end = End::bad_input;
    result.message = error.what();
  } catch (const std::exception& error) {
    result.end = End::crash;
    result.message = std::string("an exception: ") + error.what();
  }
  return result;
}

}  // namespace

Worker::Worker(const Play& play, const std::function<void()>& leave) {
  void* shared = mmap(nullptr, sizeof(std::uint64_t), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  playing_ = static_cast<std::uint64_t*>(shared);
  std::array<int, 2> ends{};
  static_cast<void>(std::fflush(nullptr));
  if (shared != MAP_FAILED && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0)
    pid_ = fork();
  if (pid_ < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  }
  close(ends[pid_ == 0 ? 0 : 1]);
  socket_ = ends[pid_ == 0 ? 1 : 0];
  if (pid_ == 0) serve(play, leave);
}

void Worker::serve(const Play& play, const std::function<void()>& leave) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  catch_interrupts();
  try {
    for (Batch batch; receive_all(socket_, &batch, sizeof batch);) {
      const std::string reply = encode(play_batch(batch, play, *playing_));
      const std::size_t size = reply.size();
      if (!send_all(socket_, &size, sizeof size) || !send_all(socket_, reply.data(), size)) break;
    }
    if (leave) leave();
  } catch (...) {
    _exit(EXIT_FAILURE);  // This copy of the caller's stack must never unwind.
  }
  _exit(EXIT_SUCCESS);
}

Worker::~Worker() {
  shutdown(socket_, SHUT_RDWR);  // Later workers hold copies, so closing alone would go unnoticed.
  close(socket_);
  if (pid_ > 0 && batch_) kill(pid_, SIGKILL);
  while (pid_ > 0 && waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
  munmap(const_cast<std::uint64_t*>(playing_), sizeof(std::uint64_t));
}

void Worker::assign(Batch batch) {
  batch_ = batch;
  *playing_ = batch.first;
  send_all(socket_, &batch, sizeof batch);  // If the process is dead, `collect` says so.
}

BatchResult Worker::collect() {
  const Batch batch = std::exchange(batch_, std::nullopt).value_or(Batch());
  if (std::size_t size = 0; receive_all(socket_, &size, sizeof size)) {
    std::string reply(size, ' ');
    if (receive_all(socket_, reply.data(), size)) return decode(reply);
  }
  int status = 0;
  waitpid(std::exchange(pid_, -1), &status, 0);
  if (abandoned_) return {0, End::stopped};
  return {*playing_ - batch.first, End::crash,
          WIFSIGNALED(status) ? std::string("signal: ") + strsignal(WTERMSIG(status))
                              : "exit status " + std::to_string(WEXITSTATUS(status))};
}

void Worker::stop() const {
  if (pid_ > 0 && batch_) kill(pid_, SIGTERM);
}

void Worker::abandon() {
  abandoned_ = true;
  if (pid_ > 0) kill(pid_, SIGKILL);
}

}  // namespace nearg::detail
