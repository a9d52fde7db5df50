"""Dieudonné and Petit, from memory: with a coin, robots that start in towers come to stand on
distinct points under SSYNC, with probability 1. Ours know whether they share their point, so they
also come to rest. It passes, and its twin fails."""

import sys
from itertools import combinations
from random import Random
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, Swarm, move_by, stay

HERE = Point()


def step_aside(others: list[Neighbour]) -> nearg.Decision:
    """Less than half-way to any other point, and so within the robot's Voronoi cell."""
    room = min((max(abs(p.x), abs(p.y)) for p in others if p != HERE), default=nearg.Real(4))
    return move_by(room / 4, 0)


def scatter(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return step_aside(others) if HERE in others and given.coin() else stay()


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    """The coin decides nothing unless there is another point, so one lone tower stays."""
    is_torn = HERE in others and given.coin() and any(p != HERE for p in others)
    return step_aside(others) if is_torn else stay()


def are_scattered(swarm: Swarm) -> bool:
    return len(set(swarm.positions)) == len(swarm.positions)


def none_join(before: Swarm, after: Swarm) -> bool:
    pairs = zip(combinations(before.positions, 2), combinations(after.positions, 2))
    return all(p == q or next_p != next_q for (p, q), (next_p, next_q) in pairs)


def in_towers(random: Random) -> list[tuple[int, int]]:
    places = [(random.randint(-9, 9), random.randint(-9, 9)) for _ in range(random.randint(1, 3))]
    return [random.choice(places) for _ in range(random.randint(2, 6))]


SCATTERING = nearg.Problem("scattering", [nearg.eventually("scattered", are_scattered, "shape"),
                                          nearg.each_step("none-join", none_join, "shape")])
THEOREM: dict[str, Any] = dict(
    problem=SCATTERING, starts=in_towers, scheduler="ssync", atomic_rounds=True, V="inf",
    axes="none", units="own", multiplicity="local")


def check(protocol: nearg.protocol.Protocol = scatter, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
