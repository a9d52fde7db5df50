#include <fmt/core.h>

#include "nearg/properties/near_gathering/claims.hpp"

namespace nearg::detail {
namespace {

class MonotoneMoves : public PaperMonitor {
 public:
  MonotoneMoves(ExecutionState& state, std::string_view name)
      : PaperMonitor(state, name),
        corner_(geometry().corner_of(engine().scenario())),
        gathers_(may_head_for_the_corner(subject())) {}

  void on_move(std::span<const Stride> strides) override {
    for (const Stride& stride : strides) {
      exercise();
      if (const auto fault = find_fault(stride)) {
        fail({stride.robot},
             fmt::format("robot {} moved from {} to {}: {}", stride.robot,
                         place(engine().origin(stride.robot)), place(stride.to), *fault));
      }
    }
  }

  /// How many times over a pending move fits before the corner.
  std::optional<double> slack() const override {
    double least = HUGE_VAL;
    for (int robot = 0; robot < engine().size(); ++robot) {
      if (!engine().pending(robot)) continue;
      const Rough end = roughly(engine().destination(robot));
      const Rough move = geometry().framed(end - roughly(engine().origin(robot)));
      const Rough left = roughly(corner_) - geometry().framed(end);
      const double ratio = move.x() > move.y() ? left.x() / move.x() : left.y() / move.y();
      if (ratio < least) least = ratio;
    }
    return least;
  }

  void describe_memory(Key& key) const override {
    key << engine().position(0);  // The corner is fixed, so no shift leaves the future alone.
  }

 private:
  std::optional<std::string> find_fault(const Stride& stride) const {
    const Point& origin = engine().origin(stride.robot);
    return geometry().turns ? find_fault(stride, turned(origin), turned(stride.to))
                            : find_fault(stride, origin, stride.to);
  }

  std::optional<std::string> find_fault(const Stride& stride, const Point& from,
                                        const Point& to) const {
    if (to.x() < from.x() || to.y() < from.y()) return "it went left or down";
    if (corner_.x() < to.x() || corner_.y() < to.y()) {
      return "it passed the corner l = " + place(geometry().turns ? turned_back(corner_) : corner_);
    }
    if (gathers_ && geometry().framed(engine().destination(stride.robot)) == corner_) {
      return std::nullopt;  // The last move of gathering heads straight for the corner.
    }
    const bool upward = from.x() == to.x();
    if (!upward && from.y() != to.y()) return "it went along both axes at once";
    const Real travelled = upward ? to.y() - from.y() : to.x() - from.x();
    if (geometry().longest_move < travelled) {
      return fmt::format("that is {}, more than rho/4 = {}, by {}",
                         show(geometry().unframed(travelled)),
                         show(geometry().unframed(geometry().longest_move)),
                         to_decimal(geometry().unframed(travelled - geometry().longest_move)));
    }
    return std::nullopt;
  }

  Point corner_;
  bool gathers_;
};

}  // namespace

PropertySpec monotone_moves() {
  return {"monotone-moves", "each move is short, goes up or right, and stays in the start's box",
          watch_with<MonotoneMoves>()};
}

}  // namespace nearg::detail
