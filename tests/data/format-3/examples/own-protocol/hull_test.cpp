#include "hull.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <nearg/rapidcheck.hpp>

RC_GTEST_PROP(Hull, NobodyLeavesTheHullOfTheStart, ()) {
  const nearg::Start start = *nearg::gen::start({.max_robots = 5});
  const nearg::Schedule schedule = *nearg::gen::schedule();
  const std::vector<HullPoint> corners = hull_of(nearg::to_cgal(start.robots));

  nearg::Protocol protocol = hull();
  protocol.properties = {nearg::always("inside", [&](const nearg::SwarmState& state) {
    std::vector<HullPoint> points = nearg::to_cgal(state.positions());
    points.insert(points.end(), corners.begin(), corners.end());
    return hull_of(points) == corners;
  })};
  const nearg::RunResult run = nearg::execute(protocol, start, schedule, {"inside"});
  if (run.violated) RC_FAIL(run.story);
}
