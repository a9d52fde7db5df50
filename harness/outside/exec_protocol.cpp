#include "nearg/harness/outside/exec_protocol.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/predicate.hpp>
#include <deque>
#include <unordered_map>

#include "nearg/exact/interrupt.hpp"
#include "nearg/exact/purity.hpp"
#include "nearg/exact/rounded_answers.hpp"
#include "nearg/exact/spelling.hpp"
#include "nearg/formats/line_protocol.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/fuzz/process/interleave.hpp"
#include "nearg/harness/outside/guarded_command.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t max_remembered_bytes = 1U << 24U;
constexpr std::size_t rechecked_requests = 500;

/// JSON has no word for NaN or an infinity, so each language writes its own.
bool moves_by_no_number(std::string_view reply) {
  const std::size_t key = reply.find(R"("move")");
  const std::size_t begin = reply.find_first_not_of(": \t", std::min(key, reply.size()) + 6);
  if (key == std::string::npos || begin == std::string::npos || reply[begin] != '[') return false;
  const std::string_view move = reply.substr(begin, reply.find(']', begin) - begin);
  return std::ranges::any_of(std::array{"nan", "inf", "null"},
                             [&](const char* word) { return boost::icontains(move, word); });
}

/// Remembers the program's answers, and now and then asks again to see that they stand.
class Program {
 public:
  Program(std::string command, double patience, Listener& listener)
      : command_(std::move(command)), patience_(patience), listener_(listener) {}

  Decision answer(const std::string& request, const Model& model) {
    colours_ = model.colours;
    in_floats_ = !model.is_exact();
    auto known = answers_.find(request);
    if (known != answers_.end()) return known->second;
    if (!guard_.is_at_the_first() && takes_several_) {
      queued_.push_back(request);
      Coins* const own = std::exchange(Coins::in_hand, nullptr);
      let_others_run();
      Coins::in_hand = own;
      // The first to come back asks for all. Those who then queue again wait for the next round.
      if (!answers_.contains(request)) ask_the_queued();
      if (known = answers_.find(request); known != answers_.end()) return known->second;
    }
    const Decision fresh = ask(request);
    if (const std::string* earlier = remember(request, fresh)) confirm(*earlier);
    return fresh;
  }

  void recheck() {
    for (std::size_t back = 1; back <= std::min(order_.size(), rechecked_requests); ++back) {
      confirm(*order_[order_.size() - back]);
    }
  }

  void release() { process_.reset(); }
  bool writes_roots() const { return writes_roots_; }

 private:
  [[noreturn]] void fail(const std::string& request, std::string_view cause) {
    release();
    throw InputError(
        fmt::format("the program `{}` failed: {}\n  the snapshot: {}", command_, cause, request));
  }

  /// Returns an earlier request, if it is time to ask one again.
  const std::string* remember(std::string request, const Decision& fresh) {
    const auto [entry, is_new] = answers_.try_emplace(std::move(request), fresh);
    if (!is_new) {
      if (const std::string fault = PurityGuard::fault_in(entry->second, fresh); !fault.empty())
        fail(entry->first, fault);
      return nullptr;
    }
    while (bytes_ > max_remembered_bytes) {
      bytes_ -= order_.front()->size() + 200;
      answers_.erase(answers_.find(*order_.front()));
      order_.pop_front();
    }
    bytes_ += entry->first.size() + 200;
    order_.push_back(&entry->first);
    if (!guard_.is_due()) return nullptr;
    return order_[order_.size() - 1 - guard_.answers() / 2 % 5 % order_.size()];
  }

  /// If anything goes wrong, the program is started afresh and asked one request at a time. That
  /// serves one which can take no more, and names the right snapshot for one that is at fault.
  void ask_the_queued() {
    Names requests = std::exchange(queued_, {});
    if (requests.size() < 2) return;
    std::string lines;
    for (const std::string& request : requests) lines.append(request).push_back('\n');
    std::vector<Decision> answers;
    try {
      answers = exchange(lines);
    } catch (const InputError&) {
      release();
      takes_several_ = false;
    }
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (const std::string* earlier = remember(std::move(requests[i]), answers[i]))
        queued_.push_back(*earlier);
    }
  }

  Decision read_answer(const Json& reply) {
    if (reply == Json{{"coin", true}}) return {.explanation = {.asks_for_a_coin = true}};
    if (reply.contains("coin"))
      throw InputError(R"(to toss a coin, answer {"coin": true} and nothing else)");
    for (const std::string& line : warned_ ? Names() : unknown_reply_keys(reply, colours_ > 0)) {
      listener_.on_notice(
          printable(fmt::format("nearg: the program `{}`: ignored: {}\n", command_, line)));
      warned_ = true;
    }
    Decision decision = to_decision(reply, colours_ > 0);
    writes_roots_ = writes_roots_ || !is_rational(decision.move);
    if (decision.light >= colours_)
      throw InputError(fmt::format("the colours are 0 to {}", colours_ - 1));
    return decision;
  }

  std::vector<Decision> exchange(const std::string& lines) {
    throw_if_interrupted();
    try {
      if (!process_) process_.emplace(command_, patience_);
      std::vector<Decision> answers;
      for (const std::string& line : process_->exchange(lines)) {
        try {
          answers.push_back(in_floats_ && moves_by_no_number(line)
                                ? Decision{.explanation = flaw_called(printable(line))}
                                : read_answer(parse_json(line)));
        } catch (const InputError& error) {
          throw InputError("it answered `" + line.substr(0, 200) + "`: " + error.what());
        }
      }
      return answers;
    } catch (const Interrupted&) {
      release();  // Its answer is still on the way, and would be taken for the next one.
      throw;
    }
  }

  Decision ask(const std::string& request) {
    try {
      return exchange(request + '\n').front();
    } catch (const InputError& error) {
      fail(request, error.what());
    }
  }

  void confirm(const std::string& request) { remember(request, ask(request)); }

  std::string command_;
  double patience_;
  Listener& listener_;
  std::optional<GuardedCommand> process_;
  std::unordered_map<std::string, Decision> answers_;
  std::deque<const std::string*> order_;
  std::size_t bytes_ = 0;
  PurityGuard guard_;
  int colours_ = 0;
  Names queued_;
  bool takes_several_ = true;
  bool in_floats_ = false;
  bool warned_ = false;
  bool writes_roots_ = false;
};

}  // namespace

void hand_over(ProtocolSpec& protocol) {
  protocol.known = {};
  protocol.code = {.make = {}, .foreign = true, .outside = OutsideProgram()};
}

void use_program(ProtocolSpec& protocol, const std::string& command, double patience_seconds,
                 Listener& listener) {
  hand_over(protocol);
  OutsideProgram& outside = protocol.code.outside.value();
  const auto program = std::make_shared<Program>(command, patience_seconds, listener);
  outside.recheck = [program] { program->recheck(); };
  outside.release = [program] { program->release(); };
  protocol.code.make = [program](const Scenario& scenario) {
    const auto extent =
        scenario.model.is_exact() ? std::nullopt : std::optional(extent_of(scenario));
    const auto function = [program, extent, model = scenario.model,
                           with_roots = has_roots(scenario)](const View& view) {
      const std::string request =
          format_request(view, model, extent, with_roots || program->writes_roots());
      Decision decision = program->answer(request, model);
      for (Faces faces; decision.explanation.asks_for_a_coin;) {
        faces.push_back(view.given.coin() ? 1 : 0);
        decision = program->answer(with_coins(request, faces), model);
      }
      return decision;
    };
    return view_compute(function, scenario);
  };
}

void use_recorded_answers(ProtocolSpec& protocol, std::vector<Decision> answers) {
  hand_over(protocol);
  const auto saved = std::make_shared<const std::vector<Decision>>(std::move(answers));
  protocol.code.make = from_function([saved, used = std::size_t{0}](const View&) mutable {
    if (used == saved->size())
      throw InputError(
          spelt("the trace holds no answer for this Look; give the program with `exec`"));
    Coins::toss_the_given();
    return (*saved)[used++];
  });
}

}  // namespace nearg::detail
