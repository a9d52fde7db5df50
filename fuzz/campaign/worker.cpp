#include "nearg/fuzz/campaign/worker.hpp"

#include <sys/mman.h>
#include <sys/wait.h>

#include <cstring>
#include <iomanip>
#include <sstream>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/fuzz/process/interleave.hpp"
#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {
namespace {

using End = BatchResult::End;

Bulletin* shared_bulletin() {
  void* page =
      mmap(nullptr, sizeof(Bulletin), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc();
  return new (page) Bulletin;
}

/// The same result as play_batch's, with several cases waiting for an outside program at once.
BatchResult play_interleaved(Batch batch, const Play& play, Bulletin& bulletin) {
  std::vector<BatchResult> each(batch.count, {.end = End::stopped});
  const auto play_one = [&](std::size_t i) {
    each[i] = play_batch({batch.first + i, 1}, play, bulletin);
    // Cases that were stopped all end by themselves, since one may hold a violation.
    return each[i].end == End::complete || each[i].end == End::stopped;
  };
  interleave(batch.count, play_one, [&](std::size_t i) { bulletin.playing = batch.first + i; });
  Tally tally;
  std::uint64_t done = 0;
  for (; done < batch.count && each[done].end == End::complete; ++done)
    tally.join(each[done].tally);
  BatchResult all = done < batch.count ? each[done] : BatchResult();
  for (std::uint64_t i = done;
       i < batch.count && (all.end == End::stopped || all.end == End::unsettled); ++i) {
    if (each[i].end > End::unsettled) all = each[i];
    if (each[i].tally.ledger.first_suspect && all.end == End::stopped)
      unsettle(all, batch.first + i);
  }
  if (all.end == End::starved) tally.join(all.tally);
  all.done = done;
  all.tally = std::move(tally);
  return all;
}

int serve(int socket, const Play& play, bool interleaves, Bulletin& bulletin) {
  catch_interrupts();
  while (const auto request = receive_message(socket)) {
    Batch batch;
    std::memcpy(&batch, request->data(), sizeof batch);
    if (!send_message(socket, encode(interleaves ? play_interleaved(batch, play, bulletin)
                                                 : play_batch(batch, play, bulletin))))
      break;
  }
  play.leave();
  return EXIT_SUCCESS;
}

PackedWitness packed(const Witness& witness, const Play& play) {
  PackedWitness result{witness.violation.property, {}, witness.is_confirmed};
  try {
    if (witness.trace && play.pack)
      result.counterexample = play.pack({*witness.trace, witness.violation});
  } catch (const BudgetExceeded&) {  // NOLINT(bugprone-empty-catch): the case can be played again.
  }
  return result;
}

/// Plays the case at the result's position, and ends the result unless that held.
void play_case(const Play& play, Bulletin& bulletin, BatchResult& result) {
  const auto began = std::chrono::steady_clock::now();
  std::optional<Witness> witness;
  const Lookout lookout = [&](std::optional<Witness> news) {
    bulletin.witnesses = bulletin.witnesses + (news ? 1 : 0) - (witness ? 1 : 0);
    witness = std::move(news);
  };
  try {
    throw_if_interrupted();
    Tally tally;
    if (!play.one_case(result.position, tally, lookout)) return result.tally.join(tally);
    witness.value().is_confirmed = true;
  } catch (const Interrupted&) {
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  }
  result.end = witness ? End::violation : End::stopped;
  if (witness) result.witness = packed(*witness, play);
}

}  // namespace

std::string encode(const BatchResult& result) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out << result.done << ' ' << static_cast<int>(result.end) << ' ' << result.position << ' '
      << result.seconds << ' ' << std::quoted(result.message)
      << std::quoted(result.witness.property) << std::quoted(result.witness.counterexample)
      << result.witness.is_confirmed << ' ' << result.tally.looks << ' ' << result.tally.probes;
  if (const auto& first = result.tally.ledger.first_suspect) out << " ! first " << *first;
  for (const auto& [end, runs] : result.tally.ledger.ends)
    out << " =" << static_cast<int>(end.kind) << ' ' << std::quoted(end.cause) << runs;
  for (const auto& [property, tests] : result.tally.ledger.tests)
    out << " ? " << std::quoted(property) << tests.times << ' ' << tests.robots << ' '
        << tests.events;
  for (const auto& [group, names] : result.tally.counts) {
    for (const auto& [name, count] : names)
      out << ' ' << std::quoted(group) << std::quoted(name) << count;
  }
  for (const auto& [name, value] : result.tally.least)
    out << " < " << std::quoted(name) << value.to_string();
  for (const auto& [name, value] : result.tally.most)
    out << " > " << std::quoted(name) << value.to_string();
  for (const auto& [name, example] : result.tally.exhibits)
    out << " * " << std::quoted(name) << example.rank.to_string() << ' '
        << example.index.value_or(0) << std::quoted(example.words) << std::quoted(example.facts);
  for (const auto& [index, row] : result.tally.rows) out << " # " << std::quoted(row) << index;
  return out.str();
}

BatchResult decode(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  BatchResult result;
  int end = 0;
  in >> result.done >> end >> result.position >> result.seconds >> std::quoted(result.message) >>
      std::quoted(result.witness.property) >> std::quoted(result.witness.counterexample) >>
      result.witness.is_confirmed >> result.tally.looks >> result.tally.probes;
  result.end = static_cast<End>(end);
  for (std::string group, name, value; in >> std::quoted(group) >> std::quoted(name) >> value;) {
    if (group.starts_with('=')) {
      result.tally.ledger.add({static_cast<RunEnd::Kind>(group[1] - '0'), name}, std::stoll(value));
    } else if (group == "!") {
      result.tally.ledger.first_suspect = std::stoull(value);
    } else if (group == "?") {
      Tests tests{std::stoll(value)};
      in >> tests.robots >> tests.events;
      result.tally.ledger.add_tests(name, tests);
    } else if (group == "<") {
      result.tally.note_least(name, Real::parse(value));
    } else if (group == "*") {
      Exhibit example{Real::parse(value), {}, {}};
      in >> example.index.emplace() >> std::quoted(example.words) >> std::quoted(example.facts);
      result.tally.exhibit(name, example);
    } else if (group == "#") {
      result.tally.rows.emplace(std::stoull(value), name);
    } else if (group == ">") {
      result.tally.note_most(name, Real::parse(value));
    } else {
      result.tally.add(group, name, std::stoll(value));
    }
  }
  return result;
}

void unsettle(BatchResult& stopped, std::uint64_t position) {
  stopped.end = End::unsettled;
  stopped.position = position;
  stopped.message = "it ended before it could count a run that did not reach its goal";
}

BatchResult play_batch(Batch batch, const Play& play, Bulletin& bulletin) {
  BatchResult result;
  const bool had_failed = host_test_has_failed();
  try {
    for (; result.done < batch.count; ++result.done) {
      bulletin.playing = result.position = batch.first + result.done;
      play_case(play, bulletin, result);
      if (result.end != End::complete) break;
      if (!had_failed && host_test_has_failed()) {
        result.end = End::failed_assertion;
        result.message = "an assertion of the test failed";
        break;
      }
    }
  } catch (const Starved& starved) {
    result.end = End::starved;
    result.message = starved.what();
    result.tally.add("starts", "rejected", starved.rejected);
  } catch (const CodeRaised&) {
    result.end = End::code_raised;
  } catch (const InputError& error) {
    result.end = End::bad_input;
    result.message = error.what();
  } catch (const std::bad_alloc&) {
    result.end = End::crash;
    result.message = "the memory ran out";
  } catch (const std::exception& error) {
    result.end = End::crash;
    result.message = std::string("an exception: ") + error.what();
  }
  return result;
}

void Worker::Unmap::operator()(Bulletin* bulletin) const { munmap(bulletin, sizeof *bulletin); }

Worker::Worker(const Play& play, bool interleaves)
    : bulletin_(shared_bulletin()),
      child_([&](int socket) { return serve(socket, play, interleaves, *bulletin_); }) {}

Worker::~Worker() {
  if (!batch_) child_.wait();  // An idle one is given the time to leave in good order.
}

void Worker::assign(Batch batch) {
  batch_ = batch;
  bulletin_->playing = batch.first;
  // If the process is dead, `collect` says so.
  send_message(child_.socket(), {reinterpret_cast<const char*>(&batch), sizeof batch});
}

BatchResult Worker::collect() {
  batch_.reset();
  if (const auto reply = receive_message(child_.socket())) return decode(*reply);
  const int status = child_.wait();
  const std::uint64_t playing = bulletin_->playing;
  if (abandoned_ && holds_a_violation())
    return {0, End::unsettled, playing, "a worker saw a violation, and then hung"};
  if (abandoned_) return {0, End::stopped, playing};
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
    return {0, End::crash, playing, "it was killed, as happens when the memory runs out"};
  return {0, End::crash, playing,
          WIFSIGNALED(status) ? std::string("signal: ") + strsignal(WTERMSIG(status))
                              : "exit status " + std::to_string(WEXITSTATUS(status))};
}

void Worker::stop() const {
  if (batch_) child_.signal(SIGTERM);
}

void Worker::abandon() {
  abandoned_ = true;
  child_.signal(SIGKILL);
}

}  // namespace nearg::detail
