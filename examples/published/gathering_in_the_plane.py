"""Courtieu, Rieg, Tixeuil and Urbain: disoriented robots in the plane gather under SSYNC, with
rigid moves and multiplicity detection, from any start but two equal towers. It passes.

The rules were checked against Pactole, but for the target of a triangle."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, move_by, stay

HERE = Point()


def square(p: Point) -> nearg.Real:
    return p.dot(p)


def target_of_triangle(corners: list[Point]) -> Point:
    """Its centre, its apex, or else the corner that faces its longest side."""
    facing = {corners[i]: square(corners[i - 1] - corners[i - 2]) for i in range(3)}
    sides = list(facing.values())
    unmatched = [p for p in corners if sides.count(facing[p]) == 1]
    return max(unmatched, key=facing.__getitem__) if unmatched else nearg.centroid(corners)


def gather(given: Given, others: list[Neighbour]) -> nearg.Decision:
    towers = nearg.multiplicities([HERE, *others])
    tallest = [p for p in towers if towers[p] == max(towers.values())]
    if len(tallest) == 1:
        return move_by(tallest[0])
    centre, squared_radius = nearg.smallest_circle(towers)
    rim = [p for p in towers if square(p - centre) == squared_radius]
    target = target_of_triangle(rim) if len(rim) == 3 else centre
    # The rim holds the circle in place until all the others have reached the target.
    must_wait = HERE in rim and any(p != target and p not in rim for p in towers)
    return stay() if must_wait else move_by(target)


def is_not_bivalent(swarm: nearg.Swarm) -> bool:
    return list(nearg.multiplicities(swarm.positions).values()) != [len(swarm.positions) / 2] * 2


THEOREM: dict[str, Any] = dict(
    problem="gathering", robots=(3, 8), shared_points=True, assume=is_not_bivalent,
    scheduler="ssync", rigid=True, V="inf", axes="none", units="own", frames="changing")


def check(protocol: nearg.protocol.Protocol = gather, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 200, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
