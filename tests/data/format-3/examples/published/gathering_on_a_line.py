"""Courtieu, Rieg, Tixeuil and Urbain: disoriented robots on a line gather under SSYNC, with rigid
moves and multiplicity detection, from any start but two equal towers. It passes."""

import sys
from random import Random
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, move_by, stay

HERE = Point()


def gather(given: Given, others: list[Neighbour]) -> nearg.Decision:
    towers = nearg.multiplicities([HERE, *others])
    tallest = [p for p in towers if towers[p] == max(towers.values())]
    if len(tallest) == 1:
        return move_by(tallest[0])
    row = sorted(towers, key=tuple)
    if len(row) == 3:
        return move_by(row[1])
    return stay() if HERE in (row[0], row[-1]) else move_by((row[0] + row[-1]) / 2)


def on_a_line(random: Random) -> list[tuple[int, int]]:
    places = random.sample(range(-20, 20), random.randint(2, 6))
    return [(random.choice(places), 0) for _ in range(random.randint(3, 8))]


def is_allowed(swarm: nearg.Swarm) -> bool:
    heights = list(nearg.multiplicities(swarm.positions).values())
    return nearg.collinear(swarm.positions) and heights != [len(swarm.positions) / 2] * 2


THEOREM: dict[str, Any] = dict(
    problem="gathering", starts=on_a_line, assume=is_allowed, scheduler="ssync", rigid=True,
    V="inf", axes="none", units="own", frames="changing")


def check(protocol: nearg.protocol.Protocol = gather, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 200, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
