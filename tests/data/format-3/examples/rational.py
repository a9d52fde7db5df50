"""Near-Gathering in fractions. Roots are rounded down, which only shortens a move.

nearg check --exec 'python3 examples/rational.py'
"""

import json
import sys
from fractions import Fraction
from math import isqrt
from typing import Any


def root_below(square: Fraction) -> Fraction:
    return Fraction(isqrt(int(square * 4**128)), 2**128)


def answer(request: dict[str, Any]) -> dict[str, Any]:
    v, d, epsilon = (Fraction(request[name]) for name in ("V", "D", "epsilon"))
    seen = [(Fraction(x), Fraction(y)) for x, y in request["robots"] + [[0, 0]]]
    rho = min(v / 4, v - d)
    side, radius = v - rho, v - rho / 2
    if sum((max(axis) - min(axis)) ** 2 for axis in zip(*seen)) <= min(epsilon, rho / 2) ** 2:
        return {"terminate": True}

    def room(points: list[tuple[Fraction, Fraction]]) -> Fraction:
        limits = [rho / 2, max(x for x, _ in points)]
        limits += [x for x, y in points if x > 0 >= y]
        for x, y in points:
            if -side <= x < 0 and abs(y) <= side and x * x + y * y <= radius**2:
                square = max((side if y > 0 else radius) ** 2 - y * y, radius**2 - side**2)
                limits.append(max(Fraction(0), x + min(side, root_below(square))))
        return min(limits)

    right, up = room(seen), room([(y, x) for x, y in seen])
    return {"move": [str(right / 2), "0"] if right > up else ["0", str(up / 2)]}


for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
