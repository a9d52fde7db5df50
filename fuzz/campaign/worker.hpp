#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "nearg/fuzz/campaign/case_search.hpp"
#include "nearg/fuzz/process/child.hpp"
#include "nearg/properties/tally.hpp"

namespace nearg::detail {

/// Consecutive cases of a shard, by their positions in it.
struct Batch {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
};

/// A Witness, as it passes between processes.
struct PackedWitness {
  std::string property;
  std::string counterexample;  ///< Empty if there is no trace.
  bool is_confirmed = false;
};

struct BatchResult {
  enum class End : std::uint8_t {
    complete,
    stopped,
    unsettled,  ///< It was stopped, with a case that must not go uncounted.
    violation,
    bad_input,
    code_raised,
    starved,
    crash,
    failed_assertion
  };

  std::uint64_t done = 0;  ///< The cases that count, from the first on.
  End end = End::complete;
  std::uint64_t position = 0;  ///< Of the case that ended it.
  std::string message{};
  double seconds = 0;  ///< How long a stopped case had been under way.
  PackedWitness witness{};
  Tally tally{};  ///< Of the cases that are done.
};

/// For a batch that was stopped before this case, whose run is suspect, could count.
void unsettle(BatchResult& stopped, std::uint64_t position);

/// How to play cases.
struct Play {
  /// Returns whether the case at this position violates a property.
  std::function<bool(std::uint64_t position, Tally&, const Lookout&)> one_case;
  std::function<std::string(const Counterexample&)> pack{};
  std::function<void()> leave = [] {};  ///< Runs in a worker before it exits.
};

/// What a worker's parent can read at any time.
struct Bulletin {
  volatile std::uint64_t playing = 0;   ///< The position of the case under way.
  volatile std::int64_t witnesses = 0;  ///< The violations that are seen, and not yet reported.
};

/// How a result passes between processes.
std::string encode(const BatchResult& result);
BatchResult decode(const std::string& text);

/// Plays the batch in this process.
BatchResult play_batch(Batch batch, const Play& play, Bulletin& bulletin);

/// A forked process that plays batches. Processes, because a crash must not take the campaign
/// with it, and because neither RapidCheck nor the exact numbers are shared between threads.
class Worker {
 public:
  /// With `interleaves`, cases take turns while they wait for answers.
  Worker(const Play& play, bool interleaves);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  void assign(Batch batch);
  /// Waits for the result of the assigned batch. A dead process yields a crash.
  BatchResult collect();
  /// Asks the process to end its batch early.
  void stop() const;
  /// Ends a process that does not answer; its batch counts as stopped.
  void abandon();

  bool holds_a_violation() const { return bulletin_->witnesses > 0; }
  const std::optional<Batch>& batch() const { return batch_; }
  int descriptor() const { return child_.socket(); }

 private:
  struct Unmap {
    void operator()(Bulletin* bulletin) const;
  };

  std::unique_ptr<Bulletin, Unmap> bulletin_;
  Child child_;
  std::optional<Batch> batch_;
  bool abandoned_ = false;
};

}  // namespace nearg::detail
