"""The point with the least sum of distances to all robots stays put as they move towards it. So
where it is unique, they gather there under ASYNC. For 3 and 4 robots it has a formula. It passes.
"""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, move_by

ROOT_3 = nearg.sqrt(3)


def crossing(a: Point, b: Point, c: Point, d: Point) -> Point:
    return a + (b - a) * ((c - a).cross(d - c) / (b - a).cross(d - c))


def fermat_point(a: Point, b: Point, c: Point) -> Point:
    """For an anticlockwise triangle."""
    def apex_outside(p: Point, q: Point) -> Point:
        return (p + q) / 2 + Point(q.y - p.y, p.x - q.x) * (ROOT_3 / 2)

    for corner, p, q in ((a, b, c), (b, c, a), (c, a, b)):
        if -ROOT_3 * (p - corner).dot(q - corner) >= (p - corner).cross(q - corner):
            return corner  # Its angle is 120 degrees or more.
    return crossing(a, apex_outside(b, c), b, apex_outside(c, a))


def weber_point(points: list[Point]) -> Point:
    if nearg.collinear(points):
        row = sorted(points, key=tuple)
        return (row[len(row) // 2] + row[(len(row) - 1) // 2]) / 2
    hull = nearg.convex_hull(points)
    if len(points) == 3:
        return fermat_point(*hull)
    if len(hull) == 4:
        return crossing(hull[0], hull[2], hull[1], hull[3])
    (fourth,) = nearg.multiplicities(points) - nearg.multiplicities(hull)
    return fourth


def gather(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(weber_point([Point(), *others]))


def has_one_weber_point(swarm: nearg.Swarm) -> bool:
    row = sorted(swarm.positions, key=tuple)
    return not nearg.collinear(row) or row[len(row) // 2] == row[(len(row) - 1) // 2]


THEOREM: dict[str, Any] = dict(
    problem="gathering", robots=(3, 4), shared_points=True, assume=has_one_weber_point,
    scheduler="async", V="inf", axes="none", units="own", frames="changing")


def check(protocol: nearg.protocol.Protocol = gather, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 200, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
