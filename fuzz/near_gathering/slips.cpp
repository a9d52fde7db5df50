#include "nearg/fuzz/near_gathering/slips.hpp"

#include <array>

namespace nearg::detail {

std::span<const MutantSpec> mutants() {
  static constexpr auto all = std::to_array<MutantSpec>({
      {"diagonal-moves", Slip::diagonal_moves, "rule 1: moves along both axes at once"},
      {"smaller-axis", Slip::smaller_axis, "rule 1: takes the axis with less room"},
      {"no-move-space", Slip::no_move_space, "rule 2 dropped"},
      {"no-q1", Slip::no_move_space, "rule 2 dropped for moves up", "", true},
      {"no-extent", Slip::no_extent, "rule 3 dropped"},
      {"no-halting", Slip::no_halting, "rule 4 dropped: a robot in a halt zone limits nothing"},
      {"no-halt-zones", Slip::no_halt_zones, "H1 and H2 are empty"},
      {"no-h2", Slip::no_halt_zones, "H2 is empty", "", true},
      {"halt-zone-flipped", Slip::halt_zone_flipped, "the halt zones lie in the wrong quadrant"},
      {"no-leash", Slip::no_leash, "rule 5 dropped"},
      {"no-cap", Slip::no_cap, "rule 6: no cap"},
      {"no-halving", Slip::no_halving, "rule 6: no halving"},
      {"no-halving-half-cap", Slip::no_halving_half_cap, "rule 6: only the cap is halved"},
      {"open-quadrants", Slip::open_quadrant, "Q1 and Q2 lose their closed border"},
      {"open-q1", Slip::open_quadrant, "Q1 loses its closed border", "", true},
      {"closed-quadrants", Slip::closed_quadrant, "Q1 and Q2 gain their open border",
       "it only shortens moves, and never blocks the lowest robot of a column or the leftmost of a "
       "row, on which convergence rests"},
      {"open-square", Slip::open_square, "R loses the border of S"},
      {"open-circle", Slip::open_circle, "R loses the border of D1"},
      {"open-sight", Slip::open_sight, "robots at exactly V are ignored",
       "such a robot limits no move, and hiding one from a stop needs a starting link stretched to "
       "exactly V - rho/2, which halved moves never reach"},
      {"closed-halt-zones", Slip::closed_halt_zone, "H1 and H2 gain their inner border",
       "rule 5 already leaves no room for a robot on that border, so no decision changes"},
      {"halt-zone-on-axis", Slip::halt_zone_on_axis, "H1 and H2 gain the axis",
       "on the axis D2 and S end at the same point, so no decision changes"},
      {"open-stop", Slip::open_stop, "stops only strictly below epsilon'",
       "a stricter box rule is still stable, and converging robots still meet it"},
      {"tie-goes-right", Slip::tie_goes_right, "a tie between the axes goes right",
       "this is the protocol with x and y swapped"},
      {"rho-ignores-d", Slip::rho_ignores_d, "rho = V/4"},
      {"rho-ignores-v", Slip::rho_ignores_v, "rho = V - D"},
      {"wide-square", Slip::wide_square, "D2 and S have radius V - 3 rho/4"},
      {"narrow-square", Slip::narrow_square, "D2 and S have radius V - 5 rho/4"},
      {"wide-circle", Slip::wide_circle, "D1 has radius V - rho/4"},
      {"narrow-circle", Slip::narrow_circle, "D1 has radius V - 3 rho/4"},
      {"double-corner", Slip::double_corner, "p1 and p2 lie twice as far from the axes"},
      {"double-cap", Slip::double_cap, "the cap is rho"},
      {"half-cap", Slip::half_cap, "the cap is rho/4",
       "safety holds for any shorter move on either axis, and convergence for any positive cap"},
      {"stop-at-epsilon", Slip::stop_at_epsilon, "epsilon' = epsilon"},
      {"stop-at-rho", Slip::stop_at_rho, "epsilon' = min(epsilon, rho)"},
      {"stop-at-4-epsilon", Slip::stop_at_four_epsilon, "epsilon' = min(4 epsilon, rho/2)"},
      {"stop-by-diameter", Slip::stop_by_diameter, "the published stop rule"},
      {"stop-by-radius", Slip::stop_by_radius, "stops when everyone is within epsilon' of itself"},
      {"stop-by-width", Slip::stop_by_width, "stops on the box's width alone"},
      {"stop-by-side", Slip::stop_by_side, "stops on the box's longer side, not its diagonal"},
      {"stop-when-blocked", Slip::stop_when_blocked, "also stops when neither axis has room"},
      {"stop-at-corner", Slip::stop_at_corner,
       "stops within epsilon' of the box's top right corner"},
      {"first-16", Slip::first_few, "a buffer keeps the first 16 neighbours", "", false, 16},
      {"first-256", Slip::first_few, "a buffer keeps the first 256 neighbours", "", false, 256},
      {"last-64", Slip::last_few, "a ring buffer keeps the last 64 neighbours", "", false, 64},
      {"nearest-12", Slip::nearest_few, "only the 12 nearest neighbours count", "", false, 12},
      {"nearest-100", Slip::nearest_few, "only the 100 nearest neighbours count", "", false, 100},
      {"far-corners", Slip::far_corner, "p1 and p2 lie 1/256 further from the axes"},
      {"far-p2", Slip::far_corner, "p2 alone lies 1/256 further from the axis", "", true},
      {"halt-zone-sliver", Slip::halt_zone_sliver, "the halt zones end rho/64 short of p1 and p2"},
      {"chipped-r", Slip::circle_sliver, "R loses a chip of rho/128 at p1 and its mirror images"},
      {"tie-stays", Slip::tie_stays,
       "equal rooms below the cap, as on a symmetric start, give no move"},
  });
  return all;
}

}  // namespace nearg::detail
