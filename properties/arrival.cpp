// The two goals that end at the corner l rather than in termination.

#include <fmt/core.h>

#include <algorithm>

#include "nearg/properties/catalogue.hpp"
#include "nearg/properties/certificates/standstill.hpp"

namespace nearg::detail {
namespace {

constexpr int convergence_divisor = 1024;

template <bool exactly_there>
class Arrival : public Monitor {
 public:
  Arrival(Stage& stage, std::string_view name)
      : Monitor(stage, name),
        standstill_(engine()),
        corner_(geometry().corner_of(engine().scenario())),
        radius_(geometry().stop / convergence_divisor) {}

  void on_look(const Sighting& look) override {
    const bool still = standstill_.on_look(look.robot);
    // Gathered robots must also stay; converging ones need only get there.
    if (exactly_there && !still) return;
    for (int tried = 0; tried < engine().size() && has_arrived(straggler_); ++tried) {
      straggler_ = (straggler_ + 1) % engine().size();
    }
    if (has_arrived(straggler_)) {
      if (!std::exchange(stage().goal_reached, true)) exercise();
    } else if (still) {
      fail({straggler_}, fmt::format("{} never gets to l = {}: {}", placed(straggler_),
                                     show(geometry().turns ? turned_back(corner_) : corner_),
                                     Standstill::certificate));
    }
  }

  void on_move(std::span<const Stride> /*strides*/) override { standstill_.on_move(); }
  void describe_memory(std::string& key) const override { standstill_.describe(key); }

 private:
  bool has_arrived(int robot) const {
    const Point here = geometry().framed(engine().position(robot));
    return exactly_there ? here == corner_ : within(geometry().norm, corner_ - here, radius_);
  }

  Standstill standstill_;
  Point corner_;
  Real radius_;
  int straggler_ = 0;
};

}  // namespace

PropertySpec gathering() {
  return {"gathering", "all robots meet at l after finitely many cycles, and stay",
          make_monitor<Arrival<true>>, PropertySpec::Kind::goal};
}

PropertySpec convergence() {
  return {"convergence", "with stopping switched off, all robots come within epsilon'/1024 of l",
          make_monitor<Arrival<false>>, PropertySpec::Kind::convergence, unless_exact};
}

}  // namespace nearg::detail
