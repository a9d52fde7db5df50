"""Near-Gathering in doubles, with the margins of the hardened build.

nearg validate --exec 'python3 examples/near_gathering.py'
"""

import json
import sys
from math import sqrt
from typing import Any

U = 2.0**-53
TILT = 2.0**-10


def compute(request: dict[str, Any]) -> dict[str, Any]:
    v, robots = request["V"], request["robots"]
    rho = min(v / 4, v - request["D"])
    stop = min(request["epsilon"], rho / 2)
    inner, outer = v - rho, v - rho / 2
    guard = 4 * U * max(request["extent"], v)
    stuck, edge, arc = 4 * guard, 8 * U * v, 32 * U * v * sqrt(v / rho)
    rank = 2 * TILT * stuck + 32 * U * stop

    axes = [[0.0] + [p[axis] for p in robots] for axis in (0, 1)]
    spare = stop * (1 - TILT) - sqrt(sum((max(a) - min(a)) ** 2 for a in axes))
    if all(TILT * max(a) <= spare + rank * sum(c > 0 for c in a) for a in axes):
        return {"terminate": True}

    def room(points: list[tuple[float, float]]) -> float:
        limit = min(rho / 2, max(along for along, _ in points))
        for along, across in points:
            if along > 0 >= across:
                limit = min(limit, along)
            in_square = max(-along, abs(across)) <= inner + edge
            if along < 0 and in_square and along**2 + across**2 <= (outer + edge) ** 2:
                radius = inner if across > 0 else outer
                chord = sqrt(max(radius**2 - across**2, outer**2 - inner**2))
                limit = min(limit, max(0.0, along + min(inner, chord) - arc))
        return float(limit)

    right, up = room(list(zip(axes[0], axes[1]))), room(list(zip(axes[1], axes[0])))
    step = max(right, up) / 2 - guard if max(right, up) >= stuck else 0.0
    return {"move": [step, 0.0] if right > up else [0.0, step]}


for line in sys.stdin:
    print(json.dumps(compute(json.loads(line))), flush=True)
