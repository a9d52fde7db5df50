#include "nearg/fuzz/campaign/behaviour.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>
#include <sstream>

#include "nearg/fuzz/campaign/case_search.hpp"
#include "nearg/fuzz/process/child.hpp"
#include "nearg/fuzz/process/host.hpp"
#include "nearg/fuzz/starts/starts.hpp"

namespace nearg::detail {
namespace {

constexpr std::array milestones{8, 64, 512};  // Of decisions.

/// Keeps the digest at each milestone too, so that a slow protocol has some in time.
struct Digest {
  boost::crc_32_type sum;
  int decisions = 0;
  std::string words;

  void note() { words += fmt::format("{:08x} ", sum.checksum()); }
};

class Digesting : public Compute {
 public:
  Digesting(std::unique_ptr<Compute> inner, Digest& digest)
      : inner_(std::move(inner)), digest_(digest) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    Decision decision = (*inner_)(snapshot);
    const std::string text = decision.terminates
                                 ? "T"
                                 : fmt::format("{:a} {:a};", decision.move.x().to_double(),
                                               decision.move.y().to_double());
    if (decision.light) digest_.sum.process_bytes(&*decision.light, sizeof(int));
    digest_.sum.process_bytes(text.data(), text.size());
    if (std::ranges::count(milestones, ++digest_.decisions) > 0) digest_.note();
    return decision;
  }

 private:
  std::unique_ptr<Compute> inner_;
  Digest& digest_;
};

std::string digests_in_words(Setup setup, const Subject& subject) {
  Digest digest;
  Subject watched = subject;
  watched.protocol.code.make = [&](const Scenario& scenario) {
    return std::make_unique<Digesting>(subject.protocol.code.make(scenario), digest);
  };
  setup.max_looks = 200;
  Tally tally;
  FlipSolver solver;
  try {
    for (std::uint64_t index = 0; index < (subject.is_outside() ? 2 : 12); ++index)
      run_case(setup, watched, solver, 0, index, tally);
    throw_if_interrupted();
    for (const auto& [name, count] : tally.ledger.tests)
      digest.sum.process_bytes(&count, sizeof count);
    for (std::size_t i = 0; i <= milestones.size(); ++i) digest.note();
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the rest stays unknown.
  } catch (const Starved&) {      // NOLINT(bugprone-empty-catch): the campaign will say so.
  }
  subject.release();
  return digest.words;
}

/// A protocol that crashes is the campaign's to report.
std::string digests_from_a_child(const Setup& setup, const Subject& subject) {
  const auto work = [&] {
    const TimeLimit limit = TimeLimit::with_grace(-0.2);
    return digests_in_words(setup, subject);
  };
  try {
    const TimeLimit limit = TimeLimit::with_grace(0.2);
    return within_seconds(HUGE_VAL, work).value_or("");
  } catch (const Interrupted&) {
    return "";
  }
}

}  // namespace

std::optional<std::string> first_difference(const Digests& a, const Digests& b) {
  // The name of a part holds that of the whole, which is the one to report.
  std::optional<std::string> outermost;
  for (const auto& [one, other] : {std::pair(&a, &b), {&b, &a}}) {
    for (const auto& [name, digest] : *one) {
      const auto twin = other->find(name);
      const bool differs = twin == other->end() ||
                           (twin->second != digest && !digest.empty() && !twin->second.empty());
      if (differs && (!outermost || outermost->ends_with(" in " + name))) outermost = name;
    }
  }
  return outermost;
}

Digests behaviour_of(const Setup& setup, const Subject& subject, bool forks) {
  const bool stays_here = !forks || subject.is_outside() || host_has_other_threads();
  std::istringstream words(stays_here ? digests_in_words(setup, subject)
                                      : digests_from_a_child(setup, subject));
  Digests digests;
  for (const int decisions : milestones)
    words >> digests[fmt::format("the protocol's decisions, up to number {}", decisions)];
  words >> digests["the protocol's decisions"];
  return digests;
}

}  // namespace nearg::detail
