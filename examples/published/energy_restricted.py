"""After Buchin, Flocchini, Kostitsyna, Peters, Santoro and Wada, from memory: a robot that has
acted must rest for a round. Two robots then meet by going to each other, as they cannot under
SSYNC. It passes, and its twin fails."""

import sys
from random import Random
from typing import Any

import nearg
from nearg import Given, Neighbour, move_by


def energy_restricted(simulation: nearg.Simulation, random: Random) -> None:
    """One round. Somebody sits it out, so that there can be a next one."""
    memory = vars(simulation)  # Each execution has a simulation of its own.
    robots = range(len(simulation.swarm.positions))
    rested = [robot for robot in robots if robot not in memory.get("tired", [])]
    memory["tired"] = random.sample(rested, random.randint(1, min(len(rested), len(robots) - 1)))
    simulation.look(*memory["tired"])
    simulation.move(memory["tired"])


def to_the_other(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(others[0])


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    """It needs a round in which both act."""
    return move_by(others[0] / 2)


THEOREM: dict[str, Any] = dict(
    problem="gathering", robots=2, scheduler="ssync", adversary=energy_restricted, rigid=True,
    V="inf", axes="none", units="own")


def check(protocol: nearg.protocol.Protocol = to_the_other, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
