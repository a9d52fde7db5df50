#include "nearg/fuzz/campaign/campaign.hpp"

#include <fmt/core.h>

#include "nearg/fuzz/campaign/dispatcher.hpp"
#include "nearg/fuzz/shrink/shrink.hpp"

namespace nearg::detail {
namespace {

constexpr double seconds_to_secure = 0.3;  // After the time is up.

class Campaign {
 public:
  Campaign(const Setup& setup, Subject subject, const Plan& plan)
      : setup_(setup), subject_(std::move(subject)), plan_(plan) {
    plan_.on_progress = [this, tell = plan.on_progress](const Progress& progress) {
      if (!outcome_.findings.empty()) return;
      if (tell) tell(progress);
      investigate_first_suspect();  // Now, while there is time.
    };
  }

  Outcome run() {
    const auto one_case = [&](std::uint64_t position, Tally& tally, const Lookout& lookout) {
      const std::uint64_t index = plan_.case_at(position);
      if (!run_case(setup_, subject_, solver_, plan_.seed, index, tally, nullptr, lookout)) {
        // It has held for the properties that are left.
        if (violated_.contains(index))
          tally.ledger = {{{{RunEnd::Kind::violated}, 1}}, tally.ledger.tests};
        return false;
      }
      subject_.recheck();
      return true;
    };
    while (const auto ending = play_until_trouble({one_case, plan_.pack, [this] { release(); }},
                                                  subject_, plan_, progress_)) {
      try {
        if (!goes_on_after(*ending)) break;
      } catch (const std::exception& trouble) {
        if (outcome_.findings.empty()) throw;
        loss_ = outcome_.later_error = trouble.what();
        break;
      }
    }
    if (outcome_.findings.empty()) investigate_first_suspect();
    if (interrupted != 0 && !outcome_.crashed_case) loss_ = "the campaign was interrupted";
    outcome_.tally = std::move(progress_.tally);
    if (outcome_.tally.ledger.count(RunEnd::Kind::violated) < std::ssize(violated_))
      outcome_.tally.ledger.add({RunEnd::Kind::violated});  // The last was cut short.
    if (loss_) outcome_.tally.ledger.add({RunEnd::Kind::lost, *loss_});
    release();
    return std::move(outcome_);
  }

 private:
  void release() {
    subject_.release();
    solver_.release();
  }

  void investigate_first_suspect() {
    const std::optional<std::uint64_t>& first = progress_.tally.ledger.first_suspect;
    if (first && plan_.investigates && !outcome_.suspect)
      outcome_.suspect = investigate(setup_, subject_, plan_.seed, *first);
  }

  bool goes_on_after(const BatchResult& ending) {
    using End = BatchResult::End;
    const std::uint64_t index = plan_.case_at(ending.position);
    if (ending.end == End::violation) return secure(index, ending.witness);
    if (ending.end == End::bad_input) throw InputError(ending.message);
    if (ending.end == End::code_raised) {
      outcome_.code_raised = true;
      throw CodeRaised();
    }
    if (ending.end == End::starved) {
      loss_ = fmt::format("it was starved: in case {}, {}", index, ending.message);
      outcome_.was_starved = true;
      return false;
    }
    outcome_.crashed_case = index;
    loss_ = ending.end == End::crash
                ? fmt::format("a worker crashed in case {} of seed {} ({})", index, plan_.seed,
                              ending.message)
                : fmt::format("{} in case {} of seed {}", ending.message, index, plan_.seed);
    return false;
  }

  /// Plays the failing case again, this time keeping its trace. Empty if that was cut short.
  std::optional<Counterexample> find_again(std::uint64_t index, Tally& tally, bool has_trace) {
    const TimeLimit limit = TimeLimit::with_grace(has_trace ? 0 : seconds_to_secure);
    for (bool tries = !has_trace || !must_stop(); tries;) {
      const HeldInterrupt
          held;  // One Ctrl-C keeps what was found, though it cuts the shrinking short.
      try {
        Trace trace;
        if (const auto violation =
                run_case(setup_, subject_, solver_, plan_.seed, index, tally = {}, &trace))
          return {{std::move(trace), *violation}};
        if (must_stop() || held.was_set()) break;  // It was never confirmed, and is a false alarm.
        throw InputError(
            fmt::format("case {} of seed {} failed once but not again: the protocol's answers "
                        "depend on more than the snapshot",
                        index, plan_.seed));
      } catch (const Interrupted&) {
        tries = !has_trace && !held.was_set() && !TimeLimit::is_up();
      } catch (const Service::Died&) {
        break;
      }
    }
    tally = {};
    return std::nullopt;
  }

  void announce(const Counterexample& found) const {
    if (plan_.on_finding) plan_.on_finding(found, subject_.property_names());
  }

  /// Playing the case again takes as long as it did at first.
  void announce_early(const PackedWitness& witness) const {
    try {
      announce(plan_.unpack(witness.counterexample));
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a number is too long to read.
    }
  }

  /// Returns whether the campaign goes on.
  bool secure(std::uint64_t index, const PackedWitness& witness) {
    Tally of_case;
    const bool has_trace = !witness.counterexample.empty();
    if (has_trace && witness.is_confirmed) announce_early(witness);
    std::optional<Counterexample> found = find_again(index, of_case, has_trace);
    if (!found && has_trace) found = plan_.unpack(witness.counterexample);
    if (of_case.ledger.cases() == 0 && !(found && witness.is_confirmed)) {
      const std::string cause =
          fmt::format("a violation of {} was seen, and the campaign ended before it was {}",
                      witness.property, witness.is_confirmed ? "traced" : "confirmed");
      progress_.tally.ledger.add({RunEnd::Kind::suspect, cause});
      outcome_.suspect = {index, cause, found ? std::optional(found->trace) : std::nullopt,
                          witness.property};
      return false;
    }
    if (of_case.ledger.cases() == 0) of_case.ledger.add({RunEnd::Kind::violated});
    violated_.insert(index);
    announce(found.value());
    if (plan_.shrinks) found = shrink(std::move(found.value()), subject_, setup_);
    outcome_.findings.push_back({index, found.value(), subject_.property_names()});
    for (const auto& [name, example] : of_case.exhibits) progress_.tally.exhibit(name, example);
    subject_.release();
    if (subject_.goes_on_without(found->violation.property) && plan_.keep_going && !must_stop())
      return true;
    progress_.tally.join(of_case);
    return false;
  }

  const Setup& setup_;
  Subject subject_;
  FlipSolver solver_;
  Plan plan_;
  Progress progress_ = plan_.resume;
  Outcome outcome_;
  std::set<std::uint64_t> violated_;
  std::optional<std::string> loss_;
};

}  // namespace

Outcome run_campaign(const Setup& setup, Subject subject, const Plan& plan) {
  const TimeLimit limit(plan.seconds);
  return Campaign(setup, std::move(subject), plan).run();
}

}  // namespace nearg::detail
