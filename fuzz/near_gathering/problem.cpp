#include "nearg/fuzz/near_gathering/tactics.hpp"

namespace nearg::detail {

ProblemSpec near_gathering_problem() {
  ProblemSpec problem = general_problem(
      "near-gathering", "all terminate within a disk of radius epsilon, and no two ever touch",
      {"collision-freedom", "termination"}, figure2_calibration());
  // With V = 1040 and D = 780, p1 and p2 are rational.
  problem.calibration.ranges = {{160, 40},   {1040, 260}, {160, 40}, {160, 60},
                                {74, 18},    {70, 10},    {74, 18},  {93, 16},
                                {1040, 260}, {160, 100},  {160, 20}, {1040, 130}};
  problem.shapes.insert(
      problem.shapes.end(),
      {{"tail", "a link of length D, prolonged to just out of sight", grow_tail},
       {"border", "on and beside the borders of R, H1, H2, Q1, Q2 and the visibility disk",
        grow_on_borders},
       {"corner", "a run towards a corner of R or a halt zone, at any scale", grow_beside_corner},
       {"blocker", "one neighbour alone forbids a move", grow_with_blocker}});
  problem.adversaries.insert(
      problem.adversaries.end(),
      {{"stretch", "pulls at the pair that is nearest the border of R", stretch},
       {"strand", "lets the last robot stop while the others hold moves", strand}});
  problem.probes.insert(problem.probes.end(), {{3, "border", {4, 5, 6, 7, 7, 7}, {"stretch"}, 12},
                                               {8, "corner", {7}, {"chase"}, 64, false, 1},
                                               {3, "cluster", {3}, {"strand"}, 20},
                                               {2, "tail", {3}, {"starve"}, 20}});
  problem.crowded_probes.push_back({2, "blocker", {7}, {"chase"}, 5});
  problem.special_shapes.push_back(
      {"arc", "one neighbour on a circle of R, further round from case to case", grow_along_arcs});
  problem.sweep = {56, "arc", {4}, {"first-step"}, 2, true, 1};
  problem.grow_around_pair = [](StartBuilder& start) {
    for (const int robot : {0, start.size() > 1 ? 1 : 0})
      steer(start, robot, start.choices().one_in(2));
    grow_tree(start);
  };
  problem.hazards.push_back(parting_moves);
  problem.realise = realise;
  return problem;
}

}  // namespace nearg::detail
