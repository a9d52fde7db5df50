"""Flocchini, Prencipe, Santoro and Widmayer: under ASYNC, robots that agree on both axes form any
pattern. The first two from the left fix its place and size, and the rest fill it in, one by one.
It passes. It is from memory, and the way round an obstacle is ours."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, Real, move_by, stay

HERE = Point()
HOUSE = [Point(0, 0), Point(4, 0), Point(4, 3), Point(2, 5), Point(1, 3)]


def size(p: Point) -> Real:
    return max(abs(p.x), abs(p.y))


def way_to(target: Point, second: Point, others: list[Neighbour]) -> Point:
    """Round any robot in the way, and never to before the second robot."""
    def is_free(end: Point) -> bool:
        return tuple(end) > tuple(second) and not any(
            p.cross(end) == 0 and 0 < p.dot(end) <= end.dot(end) for p in others)

    aside = Point(-target.y, target.x)
    detours = (target / 2 + aside * side / (1 << k) for k in range(2, 10_000) for side in (1, -1))
    return target if is_free(target) else next(filter(is_free, detours))


def form(given: Given, others: list[Neighbour]) -> nearg.Decision:
    first, second, *rest = sorted([HERE, *others], key=tuple)
    pattern = sorted(HOUSE, key=tuple)
    scale = size(second - first) / size(pattern[1] - pattern[0])
    places = [second + (p - pattern[1]) * scale for p in pattern]
    if first != places[0]:
        return move_by(places[0]) if first == HERE else stay()
    trips = [((place - robot).dot(place - robot), *robot, *place)
             for robot in rest if robot not in places for place in places[2:] if place not in rest]
    if not trips or Point(*min(trips)[1:3]) != HERE:
        return stay()
    return move_by(way_to(Point(*min(trips)[3:]), second, others))


THEOREM: dict[str, Any] = dict(
    problem="pattern", pattern=HOUSE, scheduler="async", V="inf", axes="both", units="own")


def check(protocol: nearg.protocol.Protocol = form, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
