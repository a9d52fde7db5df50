"""After the oscillating points of Das, Flocchini, Prencipe, Santoro and Yamashita, from memory: two
luminous robots come near and go far for ever, under ASYNC. The rule is ours. It passes, and its
twin, which swings once, fails."""

import sys
from random import Random
from typing import Any

import nearg
from nearg import Given, Neighbour, Real, Swarm, move_by, stay

NEAR, FAR, STEP = 1, 3, Real("1/4")
INWARDS, OUTWARDS, DONE = range(3)


def swing(given: Given, others: list[Neighbour]) -> nearg.Decision:
    (other,) = others
    gap = abs(other.x)
    colour = OUTWARDS if gap <= NEAR else INWARDS if gap >= FAR else given.light
    if other.light != colour:  # It has yet to see that it is time to turn.
        return stay(light=colour)
    return move_by(other / gap * (STEP if colour == INWARDS else -STEP), light=colour)


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    if given.light == DONE or given.light == OUTWARDS and abs(others[0].x) >= FAR:
        return stay(light=DONE)
    return swing(given, others)


def gap_in(swarm: Swarm) -> Real:
    return abs(swarm.positions[0].x - swarm.positions[1].x)


def apart(random: Random) -> list[tuple[Real, int]]:
    return [(Real(0), 0), (Real(random.randint(1, 60)) / 10, 0)]


OSCILLATION = nearg.Problem("oscillation", [
    nearg.infinitely_often("near", lambda swarm: gap_in(swarm) <= NEAR, "relative"),
    nearg.infinitely_often("far", lambda swarm: gap_in(swarm) >= FAR, "relative"),
    "collision-freedom"])
THEOREM: dict[str, Any] = dict(
    problem=OSCILLATION, starts=apart, on_a_line=True, V="inf", axes="none", colours=3,
    start_colours="first")


def check(protocol: nearg.protocol.Protocol = swing, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 20, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
