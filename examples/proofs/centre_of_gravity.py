"""Going to the centre of gravity never leaves a box that holds the start, and converges on a
line."""

from typing import Any

import nearg
from nearg import Given, Neighbour, Point, Swarm


def to_the_centre(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return nearg.move_by(nearg.centroid([Point(), *others]))


def in_the_box(swarm: Swarm) -> bool:
    return all(-3 <= p.x <= 5 and 0 <= p.y <= 2 for p in swarm.positions)


BOX: dict[str, Any] = dict(claims=[nearg.always("in-the-box", in_the_box)], assume=in_the_box,
                           V="inf", robots=(2, 8))
LINE: dict[str, Any] = dict(problem="convergence", V="inf", on_a_line=True, shared_points=True,
                            axes="none", units="own", frames="changing")


if __name__ == "__main__":
    print(nearg.prove(to_the_centre, **BOX))
    print(nearg.prove(to_the_centre, **LINE, scheduler="ssync", robots=(3, 5)))
    print(nearg.prove(to_the_centre, **LINE, robots=(2, 3)))
