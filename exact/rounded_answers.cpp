#include "nearg/exact/rounded_answers.hpp"

#include <fmt/format.h>

#include <mutex>
#include <set>

namespace nearg::detail {
namespace {

class RoundedAnswers : public Compute {
 public:
  RoundedAnswers(const Numerals& numerals, std::unique_ptr<Compute> protocol)
      : numerals_(numerals), protocol_(std::move(protocol)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    Decision decision = (*protocol_)(snapshot);
    if (decision.terminates) return decision;
    const Rough move(numerals_.nearest(decision.move.x()), numerals_.nearest(decision.move.y()));
    if (!is_in_range(move)) return overflow(decision.move, "overflows");
    decision.move = exactly(move);
    const Rough way = snapshot.perception != nullptr
                          ? roughly(snapshot.perception->frame.to_global(decision.move))
                          : Rough(snapshot.mirrored ? -move.x() : move.x(), move.y());
    const Rough end = roughly(*snapshot.observer) + way;
    if (std::max(std::abs(end.x()), std::abs(end.y())) <= widest_) return decision;
    if (!is_in_range(end)) return overflow(decision.move, "leads out of the range of");
    if (widest_ < numerals_.largest())
      throw BudgetExceeded("a position in " + numerals_.name() + " has over 52 bits");
    return decision;
  }

 private:
  bool is_in_range(const Rough& p) const {
    const auto fits = [&](double a) {
      return std::abs(a) <= widest_ || numerals_.is_in_range(numerals_.round(a));
    };
    return fits(p.x()) && fits(p.y());
  }
  Decision overflow(const Point& move, const char* harm) const {
    return {.explanation =
                flaw_called(fmt::format("the move ({}, {}), which {} {}", to_decimal(move.x()),
                                        to_decimal(move.y()), harm, numerals_.name()))};
  }

  Numerals numerals_;
  double widest_ = numerals_.widest();
  std::unique_ptr<Compute> protocol_;
};

}  // namespace

// The words are kept for good, so that a decision stays cheap to copy. Each ends an execution.
Explanation flaw_called(const std::string& words) {
  static std::mutex turn;
  static std::set<std::string> known;
  const std::lock_guard lock(turn);
  return {.flaw = known.insert(words.substr(0, 400)).first->c_str()};
}

std::unique_ptr<Compute> with_answers_in(const Numerals& numerals,
                                         std::unique_ptr<Compute> protocol) {
  return std::make_unique<RoundedAnswers>(numerals, std::move(protocol));
}

double shown_in(const Numerals& numerals, double rounded) {
  if (!numerals.is_in_range(rounded))
    throw BudgetExceeded("an offset or a length in a robot's frame is too large for " +
                         numerals.name() + "; it needs a narrower start, or a wider format");
  return rounded + 0.0;  // Never a negative zero.
}

}  // namespace nearg::detail
