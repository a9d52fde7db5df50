#include "nearg/fuzz/exhaustive/frontier_sharer.hpp"

#include <chrono>
#include <system_error>

#include "nearg/exact/interrupt.hpp"
#include "nearg/fuzz/campaign/worker.hpp"
#include "nearg/fuzz/process/child.hpp"
#include "nearg/fuzz/process/host.hpp"

namespace nearg::detail {
namespace {

constexpr double seconds_worth_a_fork = 0.01;
constexpr double longest_share_in_seconds = 0.5;

/// A worker. It sends its harvest, learns which finds were new, and sends the tally of those.
class Share {
 public:
  Share(Expander& expander, Expander::States states)
      : expander_(expander),
        states_(states),
        child_([this](int socket) { return serve(socket); }) {}

  std::size_t size() const { return states_.size(); }
  Expander::States undone() const { return states_.subspan(harvest_.extent.expanded); }

  void hand_in_harvest() {
    if (const auto message = child_.await_message()) harvest_ = Harvest::decode(*message);
    is_handed_in_ = true;
    // The search must stop at the very state that spends the budget.
    if (!expander_.has_room_for(harvest_)) harvest_.extent = {};
    is_new_ = expander_.take_in(harvest_);
    if (!is_new_.empty()) send_message(child_.socket(), is_new_);
  }

  void hand_in_tally() {
    if (is_new_.empty()) return;
    const auto message = child_.await_message();
    expander_.add_tally(message ? decode(*message).tally : expander_.tally_of(harvest_, is_new_));
  }

  /// Does not wait for the worker.
  void hand_in_witness() {
    if (const auto message = is_handed_in_ ? std::nullopt : child_.message_if_ready())
      harvest_ = Harvest::decode(*message);
    expander_.note_witness(harvest_.witness);
  }

 private:
  int serve(int socket) {
    const Harvest harvest = expander_.harvest(states_);
    send_message(socket, harvest.encode());
    if (const auto is_new = receive_message(socket))
      send_message(socket, encode({.tally = expander_.tally_of(harvest, *is_new)}));
    return EXIT_SUCCESS;
  }

  Expander& expander_;
  Expander::States states_;
  Harvest harvest_;
  std::string is_new_;
  bool is_handed_in_ = false;
  Child child_;
};

/// Takes the first share itself. Returns how many of the first states it has dealt with.
std::size_t expand_in_shares(Expander& expander, Expander::States states, std::size_t each) {
  std::deque<Share> shares;
  try {
    for (std::size_t first = each; first < states.size(); first += each)
      shares.emplace_back(expander, states.subspan(first, std::min(each, states.size() - first)));
  } catch (const std::system_error&) {
    shares.clear();
    expander.expand(states);
    return states.size();
  }
  std::size_t done = each;
  try {
    expander.expand(states.first(each));
    if (expander.is_decided()) return done;
    auto last = shares.begin();
    for (;; ++last) {
      last->hand_in_harvest();
      done += last->size();
      if (!last->undone().empty() || last + 1 == shares.end()) break;
    }
    for (Share& share : shares) share.hand_in_tally();
    expander.expand(last->undone());
    last->hand_in_witness();
  } catch (const Interrupted&) {
    for (Share& share : shares) share.hand_in_witness();
    throw;
  }
  if (!expander.is_decided()) expander.mind_the_budgets();
  return done;
}

}  // namespace

void FrontierSharer::expand(Expander::States frontier) {
  const auto first_blocks = [&](std::size_t blocks) {
    return frontier.first(std::min(blocks * Expander::block_size, frontier.size()));
  };
  while (!frontier.empty() && !expander_.is_decided()) {
    const auto began = std::chrono::steady_clock::now();
    const std::size_t blocks = (frontier.size() - 1) / Expander::block_size + 1;
    const std::size_t fair_share = (blocks - 1) / jobs_ + 1;
    const double seconds = static_cast<double>(fair_share) * seconds_a_block_;
    std::size_t each = 1;
    if (fair_share < blocks && seconds > seconds_worth_a_fork && !host_has_other_threads()) {
      each =
          (fair_share - 1) / (1 + static_cast<std::size_t>(seconds / longest_share_in_seconds)) + 1;
      frontier = frontier.subspan(
          expand_in_shares(expander_, first_blocks(each * jobs_), each * Expander::block_size));
    } else {
      expander_.expand(first_blocks(1));
      frontier = frontier.subspan(first_blocks(1).size());
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    seconds_a_block_ = taken.count() / static_cast<double>(each);
  }
}

}  // namespace nearg::detail
