#include "nearg/properties/solver/cells.hpp"

#include <algorithm>
#include <deque>

#include "nearg/exact/interrupt.hpp"
#include "nearg/properties/solver/curves.hpp"
#include "nearg/properties/solver/traced_run.hpp"

namespace nearg::detail {
namespace {

struct Stretch {
  Real low;
  Real high;
};

class CellCutter {
 public:
  explicit CellCutter(const std::function<void(const Real&)>& code) : code_(code) {}

  Cells run(int most_runs) {
    for (; !open_.empty() && most_runs > 0; --most_runs) {
      throw_if_interrupted();
      const Stretch stretch = open_.front();
      open_.pop_front();
      try {
        cut(stretch);
      } catch (const BudgetExceeded&) {
        cells_.is_whole = false;
      }
    }
    cells_.is_whole = cells_.is_whole && open_.empty() && !cells_.has_escapes;
    std::ranges::sort(cells_.borders, {}, [](const Real& t) { return estimate(t).value; });
    return std::move(cells_);
  }

 private:
  /// Where the path that the code takes at t can end.
  std::vector<Zero> zeros_on_the_path(const Real& t) {
    const OperationScope operations;
    const std::uint64_t strays = RealTracer::stray_escapes();
    std::vector<TracedRun::Branch> branches;
    {
      TracedRun run(TracedRun::Sites::ignored);
      try {
        code_(run.variable("t", t));
      } catch (const Interrupted&) {
        throw;
      } catch (const BudgetExceeded&) {
        cells_.is_whole = false;
      } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): all the cell raises.
      }
      cells_.has_escapes |= run.flaw() || RealTracer::stray_escapes() != strays;
      cells_.work += static_cast<std::int64_t>(run.operations() + run.branches().size());
      branches = run.branches();
    }
    Curves curves;
    std::vector<Zero> zeros;
    for (const TracedRun::Branch& branch : branches)
      cells_.is_whole &= curves.add_zeros(branch.comparison, zeros);
    cells_.work += curves.work() / products_in_an_operation;
    return zeros;
  }

  void pin(Zero& zero) {
    cells_.work += operations_in_a_pinning * std::max(0, zero.of.degree());
    zero.pin();
  }

  /// The first zero on the way from t to the end, strictly between the two.
  std::optional<Zero> first_of(std::vector<Zero>& zeros, const Real& t, const Real& end) {
    const bool rises = t < end;
    const auto is_before = [&](const Real& a, const Real& b) { return rises ? a < b : b < a; };
    const auto near_side = [&](const Zero& z) -> const Real& { return rises ? z.low : z.high; };
    // The nearest come first, so that few need pinning.
    std::ranges::sort(zeros, {},
                      [&](const Zero& z) { return (rises ? 1 : -1) * estimate(z.low).value; });
    std::optional<Zero> first;
    for (Zero& zero : zeros) {
      const auto is_nearer = [&] {
        return is_before(t, near_side(zero)) &&
               is_before(near_side(zero), first ? near_side(*first) : end);
      };
      if (!is_nearer()) continue;
      pin(zero);
      if (is_nearer()) first = zero;
    }
    return first;
  }

  void add_border(const Zero& zero) {
    cells_.is_whole &= zero.is_exact();
    cells_.borders.push_back(settle(zero.low));
  }

  void keep_open(const Real& low, const Real& high) {
    if (low < high) open_.push_back({settle(low), settle(high)});
  }

  void cut(const Stretch& stretch) {
    const auto& [low, high] = stretch;
    // The very middle is too often a border.
    const Real t = floor_to(low + (high - low) * Real(0.5625), binary_exponent(high - low) - 4);
    std::vector<Zero> zeros = zeros_on_the_path(t);
    for (Zero& zero : zeros) {
      if (zero.low <= t && t <= zero.high) pin(zero);
      if (t < zero.low || zero.high < t) continue;
      add_border(zero);
      keep_open(low, zero.low);
      return keep_open(zero.high, high);
    }
    cells_.insides.push_back(t);
    if (const std::optional<Zero> below = first_of(zeros, t, low)) {
      add_border(*below);
      keep_open(low, below->low);
    }
    if (const std::optional<Zero> above = first_of(zeros, t, high)) {
      add_border(*above);
      keep_open(above->high, high);
    }
  }

  static constexpr std::int64_t products_in_an_operation = 8;
  static constexpr std::int64_t operations_in_a_pinning = 100;

  const std::function<void(const Real&)>& code_;
  std::deque<Stretch> open_{{0, 1}};
  Cells cells_;
};

}  // namespace

Cells cells_of(const std::function<void(const Real& t)>& code, int most_runs) {
  return CellCutter(code).run(most_runs);
}

}  // namespace nearg::detail
