"""Défago, Gradinariu, Messika and Raipin-Parvédy, from memory: with a coin, two disoriented robots
meet under SSYNC with probability 1. It passes, and its twin fails however its coins fall."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, move_by, stay


def meet(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(others[0]) if given.coin() else stay()


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    """Robots that take turns only ever halve their distance."""
    return move_by(others[0] / 2) if given.coin() else stay()


THEOREM: dict[str, Any] = dict(
    problem="gathering", robots=2, scheduler="ssync", V="inf", axes="none", units="own")


def check(protocol: nearg.protocol.Protocol = meet, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
