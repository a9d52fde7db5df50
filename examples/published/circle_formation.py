"""After Défago and Konagaya: under SSYNC, disoriented robots reach distinct points of their
smallest enclosing circle. Each stays inside its own Voronoi cell, so no two meet. It passes.

Any point well inside the cell will do, so we pick ones with short rational coordinates.
The rest is from memory.
"""

import sys
from typing import Any

import nearg
from nearg import Circle, Given, Neighbour, Point, Real, move_by, stay

HERE = Point()


def square(p: Point) -> Real:
    return p.dot(p)


def corners_of_own_cell(others: list[Neighbour], reach: Real) -> list[Point]:
    cell = [Point(x * reach, y * reach) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    for other in others:
        lead = [square(other) - 2 * p.dot(other) for p in cell]
        clipped = []
        for i, p in enumerate(cell):
            if (lead[i] < 0) != (lead[i - 1] < 0):
                clipped.append(p + (cell[i - 1] - p) * (lead[i] / (lead[i] - lead[i - 1])))
            if lead[i] >= 0:
                clipped.append(p)
        cell = clipped
    return cell


def rounded(p: Point, bits: int) -> Point:
    """On a grid that is this much finer than the point's own size."""
    step = Real(1)
    while step * 2**bits > abs(p.x) + abs(p.y):
        step /= 2
    return Point(nearg.round_down(p.x, step), nearg.round_down(p.y, step))


def exit_from(circle: Circle, heading: Point) -> Point:
    lean, room = heading.dot(circle.centre), circle.squared_radius - square(circle.centre)
    return heading * ((lean + nearg.sqrt(lean * lean + square(heading) * room)) / square(heading))


def onto_the_circle(given: Given, others: list[Neighbour]) -> nearg.Decision:
    circle = nearg.smallest_circle([HERE, *others])
    centre, squared_radius = circle
    if square(centre) == squared_radius:
        return stay()
    reach = 4 * max(abs(p.x) + abs(p.y) for p in others)
    outwards = [p for p in corners_of_own_cell(others, reach) if p.dot(centre) <= 0]
    farthest = max(outwards, key=lambda p: square(p - centre))
    # A line from a robot on the circle meets it again without a root.
    anchor = max((p for p in others if square(p - centre) == squared_radius), key=square)
    reaches_it = square(farthest - centre) > squared_radius
    for bits in range(4, 10_000, 4):
        if reaches_it:
            chord = rounded(exit_from(circle, farthest) - anchor, bits)
            target = anchor + chord * (2 * chord.dot(centre - anchor) / square(chord))
        else:
            target = rounded(farthest * Real("3/4"), bits)
        if all(2 * target.dot(p) < square(p) for p in others) and (
                reaches_it or square(centre) < square(target - centre) < squared_radius):
            break
    return move_by(target)


THEOREM: dict[str, Any] = dict(
    problem="circle", robots=(4, 8), scheduler="ssync", V="inf", axes="none", units="own")


def check(protocol: nearg.protocol.Protocol = onto_the_circle, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
