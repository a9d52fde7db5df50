"""Near-Gathering as a plain function, with exact roots.

scripts/python examples/python/figure2.py
"""

import sys

import nearg
from nearg import Real

ZERO = Real(0)


def near_gathering(given: nearg.Given, others: list[nearg.Neighbour]) -> nearg.Decision:
    rho = min(given.V / 4, given.V - given.D)
    side, radius = given.V - rho, given.V - rho / 2
    xs, ys = [ZERO] + [p.x for p in others], [ZERO] + [p.y for p in others]
    width, height, stop = max(xs) - min(xs), max(ys) - min(ys), min(given.epsilon, rho / 2)
    if width * width + height * height <= stop * stop:
        return nearg.terminate()
    inner, outer, behind = side * side, radius * radius, -side

    def room(along: list[Real], across: list[Real]) -> Real:
        limits = [rho / 2, max(along)]
        for x, y in zip(along, across):
            if x > ZERO >= y:
                limits.append(x)
            elif behind <= x < ZERO and (lift := y * y) <= inner and x * x + lift <= outer:
                square = max((inner if y > ZERO else outer) - lift, outer - inner)
                limits.append(max(ZERO, x + nearg.sqrt(min(inner, square))))
        return min(limits)

    right, up = room(xs, ys), room(ys, xs)
    return nearg.move_by(right / 2, 0) if right > up else nearg.move_by(0, up / 2)


def check(cases: int) -> nearg.Report:
    return nearg.check(near_gathering, seed=1, cases=cases, property=[
        "monotone-moves", "mutual-awareness", "collision-freedom", "termination"])


if __name__ == "__main__":
    report = check(30)
    print(report)
    sys.exit(0 if report else 1)
