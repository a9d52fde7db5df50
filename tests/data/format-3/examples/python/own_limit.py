"""Near-Gathering from its limit on one neighbour, proved for any swarm.

scripts/python examples/python/own_limit.py
"""

import sys

import nearg
from nearg import Real


def figure2(given: nearg.Given, along: Real, across: Real) -> Real | None:
    if along >= 0:
        return along if along > 0 >= across else None  # Never pass a robot in front.
    rho = min(given.V / 4, given.V - given.D)
    inner, outer = given.V - rho, given.V - rho / 2
    if max(-along, abs(across)) > inner or along**2 + across**2 > outer**2:
        return None
    # Keep a robot behind within R, and out of the halt zone.
    square = max((inner if across > 0 else outer)**2 - across**2, outer**2 - inner**2)
    return max(Real(0), along + nearg.sqrt(min(inner**2, square)))


def shorter_steps(given: nearg.Given, along: Real, across: Real) -> Real:
    room = figure2(given, along, across)
    cap = min(given.V / 4, given.V - given.D) / 2
    return (cap if room is None else min(room, cap)) / 3


if __name__ == "__main__":
    reports = [nearg.prove(nearg.from_limit(limit)) for limit in (figure2, shorter_steps)]
    print(*reports, sep="\n")
    sys.exit(0 if all(reports) else 1)
