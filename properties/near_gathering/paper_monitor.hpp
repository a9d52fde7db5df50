#pragma once

#include "nearg/properties/monitor.hpp"
#include "nearg/properties/near_gathering/geometry.hpp"

namespace nearg::detail {

/// A monitor of one of the paper's claims, which speak of its regions and its frame.
class PaperMonitor : public Monitor {
 public:
  using Monitor::Monitor;

  const Geometry& geometry() const { return *geometry_; }
  /// For tests that provoke it.
  void judge_by(const Geometry& other) { geometry_ = std::make_shared<Geometry>(other); }
  /// The offset from one point to another, in the frame of the claims.
  Point offset(const Point& from, const Point& to) const { return geometry_->framed(to - from); }
  Point offset(int from, int to) const {
    return offset(engine().position(from), engine().position(to));
  }
  /// The robot's planned move, in that frame.
  Point plan(int robot) const {
    return offset(engine().origin(robot), engine().destination(robot));
  }

 private:
  std::shared_ptr<const Geometry> geometry_ = std::make_shared<Geometry>(engine().scenario());
};

template <auto judge>
MonitorFactory at_each_look() {
  return watch_with<EachLook<judge, PaperMonitor>>();
}
template <auto judge>
MonitorFactory at_each_stride() {
  return watch_with<EachStride<judge, PaperMonitor>>();
}

}  // namespace nearg::detail
