#include "nearg/fuzz/campaign/dispatcher.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <chrono>
#include <deque>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/process/host.hpp"

namespace nearg::detail {
namespace {

using Clock = std::chrono::steady_clock;
using End = BatchResult::End;

constexpr std::chrono::milliseconds batch_time(20);
constexpr std::chrono::milliseconds interleaved_batch_time(400);  // Its cases gain from being many.
// How long a worker has to stop in. One that holds a violation may be in a slow Compute.
constexpr std::chrono::milliseconds grace(500);
constexpr std::chrono::seconds grace_of_a_witness(60);
constexpr std::uint64_t largest_batch = 256;
constexpr std::size_t most_waiting_batches = 256;  // Bounds the memory behind one slow case.

/// An endless run must not pass for lack of the time to see that it is one.
void mind_a_long_case(BatchResult& result, const Plan& plan) {
  if (result.end != End::stopped || interrupted != 0 || !plan.seconds ||
      2 * result.seconds < *plan.seconds)
    return;
  result.end = End::unsettled;
  result.message = "over half of the --time passed without an end";
}

/// Hands out batches, and folds their results in order until one ends the campaign.
class Dispatcher {
 public:
  Dispatcher(const Play& play, const Subject& subject, const Plan& plan, Progress& progress)
      : plan_(plan),
        progress_(progress),
        batch_time_(subject.is_outside() ? interleaved_batch_time : batch_time),
        next_(progress.position) {
    const std::uint64_t left = plan.positions() - std::min(next_, plan.positions());
    while (workers_.size() < std::min<std::uint64_t>(plan.jobs, left)) {
      workers_.emplace_back(play, subject.is_outside());
    }
    started_.resize(workers_.size());
  }

  std::optional<BatchResult> run() {
    while (assign_idle_workers()) {
      if (!stop_time_ && (ending_ || must_stop())) {
        stop_time_ = Clock::now();
        for (const Worker& worker : workers_) worker.stop();
      }
      collect_ready_workers();
      fold();
    }
    // After an early stop, what lies beyond the gap does not count, but must not be lost.
    for (auto& [first, result] : waiting_) {
      if (const auto& suspect = result.tally.ledger.first_suspect;
          suspect && result.end < End::unsettled)
        unsettle(result, *suspect / plan_.shards);
      if (!ending_) note_end_of(std::move(result));
    }
    return ending_ ? ending_ : unsettled_;
  }

 private:
  /// Returns whether any worker is busy.
  bool assign_idle_workers() {
    bool busy = false;
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      const bool more = !stop_time_ && !end_in_sight_ && next_ < plan_.positions();
      if (!workers_[i].batch() && more && waiting_.size() < most_waiting_batches) {
        const std::uint64_t fair_share =
            (plan_.positions() - next_ - 1) / (2 * workers_.size() - 1) + 1;
        const Batch batch{next_, std::min(batch_size_, fair_share)};
        workers_[i].assign(batch);
        started_[i] = Clock::now();
        next_ += batch.count;
      }
      busy = busy || workers_[i].batch();
    }
    return busy;
  }

  void collect_ready_workers() {
    std::vector<pollfd> watched;
    for (Worker& worker : workers_) {
      const Clock::duration patience =
          worker.holds_a_violation() && !ending_ ? grace_of_a_witness : grace;
      if (worker.batch() && stop_time_ && Clock::now() > *stop_time_ + patience) worker.abandon();
      watched.push_back({worker.batch() ? worker.descriptor() : -1, POLLIN, 0});
    }
    if (poll(watched.data(), watched.size(), 50) <= 0) return;
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      const std::optional<Batch> batch = workers_[i].batch();
      if (watched[i].revents == 0 || !batch) continue;
      BatchResult& result = waiting_[batch->first] = workers_[i].collect();
      end_in_sight_ = end_in_sight_ || result.end != End::complete;
      const Clock::duration taken = Clock::now() - started_[i];
      if (result.end == End::stopped && !stop_time_ && !must_stop()) {
        result.end = End::crash;
        result.message = "it was told to stop, or its own code tried to exit";
      }
      if (result.seconds == 0) result.seconds = std::chrono::duration<double>(taken).count();
      mind_a_long_case(result, plan_);
      const std::uint64_t larger = (2 * taken < batch_time_ ? 4 : 2) * batch->count;
      batch_size_ = std::clamp<std::uint64_t>(taken < batch_time_ ? larger : batch->count / 2, 1,
                                              largest_batch);
    }
  }

  void note_end_of(BatchResult result) {
    if (result.end > End::unsettled) {
      ending_ = std::move(result);
    } else if (result.end == End::unsettled && !unsettled_) {
      unsettled_ = std::move(result);
    }
  }

  void fold() {
    while (!ending_ && !waiting_.empty() && waiting_.begin()->first == progress_.position) {
      BatchResult result = std::move(waiting_.extract(waiting_.begin()).mapped());
      progress_.position += result.done;
      progress_.tally.join(result.tally);
      note_end_of(std::move(result));
    }
    if (plan_.on_progress && !ending_) plan_.on_progress(progress_);
  }

  const Plan& plan_;
  Progress& progress_;

  Clock::duration batch_time_;
  std::uint64_t next_;
  std::uint64_t batch_size_ = 1;
  std::deque<Worker> workers_;
  std::vector<Clock::time_point> started_;
  std::map<std::uint64_t, BatchResult> waiting_;
  std::optional<BatchResult> ending_;
  std::optional<BatchResult> unsettled_;
  std::optional<Clock::time_point> stop_time_;
  bool end_in_sight_ = false;
};

/// The same without workers.
std::optional<BatchResult> play_here(const Play& play, const Plan& plan, Progress& progress) {
  while (progress.position < plan.positions()) {
    Bulletin unread;
    BatchResult result = play_batch({progress.position, 1}, play, unread);
    mind_a_long_case(result, plan);
    if (result.end == End::stopped) break;
    progress.tally.join(result.tally);
    if (result.end != End::complete) return result;
    ++progress.position;
    if (plan.on_progress) plan.on_progress(progress);
  }
  return std::nullopt;
}

}  // namespace

std::optional<BatchResult> play_until_trouble(const Play& play, const Subject& subject,
                                              const Plan& plan, Progress& progress) {
  if (!plan.forks || host_has_other_threads()) return play_here(play, plan, progress);
  std::optional<BatchResult> ending = Dispatcher(play, subject, plan, progress).run();
  // The test framework never hears of what fails in a worker, so that case is played here too.
  if (Bulletin unread; ending && ending->end == End::failed_assertion)
    play_batch({ending->position, 1}, play, unread);
  return ending;
}

}  // namespace nearg::detail
