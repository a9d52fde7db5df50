#include "nearg/exact/recent_decisions.hpp"

#include <bit>

namespace nearg::detail {
namespace {

constexpr std::size_t largest_kept_snapshot = 32;
constexpr unsigned slot_bits = 8;

std::uint64_t rough_hash(const View& view) {
  std::uint64_t hash = view.light.value_or(0);
  const auto mix = [&](std::uint64_t word) {
    hash = (std::rotl(hash, 23) ^ word) * 0x9e3779b97f4a7c15U;
  };
  for (const Point& p : view.others) {
    mix(std::bit_cast<std::uint64_t>(estimate(p.x()).value));
    mix(std::bit_cast<std::uint64_t>(estimate(p.y()).value));
  }
  for (const int light : view.lights) mix(light);
  mix(std::bit_cast<std::uint64_t>(estimate(view.given.V).value));
  return hash;
}

bool are_twin_points(const Point& p, const Point& q) {
  return are_twins(p.x(), q.x()) && are_twins(p.y(), q.y());
}

/// The parts of a view that can differ within one start, and the answer to it.
struct Answered {
  std::uint64_t hash = 0;
  std::array<Real, 4> lengths;
  std::vector<Point> others;
  std::optional<int> light;
  std::vector<int> lights;
  Decision decision;

  static std::array<Real, 4> lengths_of(const View& view) {
    return {view.given.V, view.given.D, view.given.epsilon, view.least_V};
  }

  void keep(const View& view, std::uint64_t its_hash, const Decision& answer) {
    hash = its_hash;
    lengths = lengths_of(view);
    others.assign(view.others.begin(), view.others.end());
    light = view.light;
    lights.assign(view.lights.begin(), view.lights.end());
    decision = answer;
  }

  bool is_about(const View& view) const {
    return light == view.light && std::ranges::equal(lights, view.lights) &&
           std::ranges::equal(lengths, lengths_of(view), are_twins) &&
           std::ranges::equal(others, view.others, are_twin_points);
  }
};

class RecentDecisions {
 public:
  explicit RecentDecisions(ViewFunction function) : function_(std::move(function)) {}

  Decision operator()(const View& view) {
    if (view.others.size() > largest_kept_snapshot) return function_(view);
    const std::uint64_t hash = rough_hash(view);
    std::uint16_t& slot = slots_.at(hash >> (64 - slot_bits));
    if (slot != 0 && answers_[slot - 1].hash == hash && answers_[slot - 1].is_about(view))
      return answers_[slot - 1].decision;
    Decision decision = function_(view);
    if (Coins::were_tossed()) return decision;
    if (slot == 0) slot = answers_.size() + 1;
    (slot > answers_.size() ? answers_.emplace_back() : answers_[slot - 1])
        .keep(view, hash, decision);
    return decision;
  }

 private:
  ViewFunction function_;
  std::array<std::uint16_t, 1U << slot_bits> slots_{};  ///< Places in `answers_`, from 1.
  std::vector<Answered> answers_;
};

class LastDecisions : public Compute {
 public:
  explicit LastDecisions(std::shared_ptr<Compute> compute) : compute_(std::move(compute)) {}

  Decision operator()(const LazySnapshot& snapshot) override {
    if (snapshot.perception != nullptr || !snapshot.order.empty()) return (*compute_)(snapshot);
    const auto robot = static_cast<std::size_t>(snapshot.observer - snapshot.positions);
    if (robot >= looks_.size()) looks_.resize(robot + 1);
    LastLook& last = looks_[robot];
    if (last.is_about(snapshot)) return last.decision;
    last.decision = (*compute_)(snapshot);
    last.places.clear();
    for (const int other : snapshot.robots) last.places.push_back(snapshot.positions[other]);
    last.places.push_back(*snapshot.observer);
    return last.decision;
  }

 private:
  struct LastLook {
    std::vector<Point> places;  ///< Those that it saw, and then its own.
    Decision decision;

    bool is_about(const LazySnapshot& snapshot) const {
      const auto place_of = [&](int other) -> const Point& { return snapshot.positions[other]; };
      return places.size() == snapshot.size() + 1 &&
             are_twin_points(places.back(), *snapshot.observer) &&
             std::ranges::equal(std::span(places).first(snapshot.size()), snapshot.robots,
                                are_twin_points, {}, place_of);
    }
  };

  std::shared_ptr<Compute> compute_;
  std::vector<LastLook> looks_;
};

}  // namespace

ViewFunction with_recent_decisions(ViewFunction function) {
  return RecentDecisions(std::move(function));
}

std::shared_ptr<Compute> with_last_decisions(std::shared_ptr<Compute> compute) {
  return std::make_shared<LastDecisions>(std::move(compute));
}

}  // namespace nearg::detail
