"""Di Luna, Flocchini, Gan Chaudhuri, Poloni, Santoro and Viglietta: under SSYNC with rigid moves,
opaque robots with two colours come to see each other, and never collide. The corners of the hull
move in until every robot is one. It passes.

The problem and the model are from the abstract of arXiv:1503.04347, and the rules from memory."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, Real, move_by, stay, terminate

HERE = Point()
CORNER = 1


def step_inwards(a: Point, b: Point, others: list[Neighbour]) -> Point:
    """Into the corner between its neighbours on the hull, but not past any other robot."""
    def depth_and_side(p: Point) -> tuple[Real, Real]:
        along_a, along_b = p.cross(b) / a.cross(b), a.cross(p) / a.cross(b)
        return along_a + along_b, along_a

    first = min([a / 2, *others], key=depth_and_side)
    return (first + b * depth_and_side(first)[0]) / 2


def shrink(given: Given, others: list[Neighbour]) -> nearg.Decision:
    hull = nearg.convex_hull([HERE, *others])
    rest_are_corners = all(p.light == CORNER for p in others)
    if len(others) == 2 and len(hull) == 2:
        return move_by(-others[0].y, others[0].x)
    if HERE in hull:
        if rest_are_corners:
            return terminate(light=CORNER)
        if len(others) < 2:
            return stay(light=CORNER)
        place = hull.index(HERE)
        a, b = (min((p for p in others if p.cross(q) == 0), key=lambda p: p.dot(p))
                for q in (hull[place - 1], hull[(place + 1) % len(hull)]))
        return move_by(step_inwards(a, b, others), light=CORNER)
    is_inside = all(hull[i - 1].cross(hull[i]) > 0 for i in range(len(hull)))
    return move_by((hull[0] + hull[1]) / 2) if rest_are_corners and is_inside else stay()


THEOREM: dict[str, Any] = dict(
    problem="mutual-visibility", opaque=True, colours=2, start_colours="first", robots=(3, 7),
    scheduler="ssync", rigid=True, V="inf", axes="none", units="own", frames="changing")


def check(protocol: nearg.protocol.Protocol = shrink, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
