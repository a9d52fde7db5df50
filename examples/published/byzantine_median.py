"""After Agmon and Peleg, from memory: three robots with one traitor can gather under FSYNC, and
cannot under SSYNC. On a line the median does it. It passes, and fails under SSYNC; so
does its twin."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, move_by


def to_the_median(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(sorted([Point(), *others], key=lambda p: p.x)[1])


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    """The traitor drags a mean wherever it likes, so that the others never rest."""
    return move_by(nearg.centroid([Point(), *others]))


THEOREM: dict[str, Any] = dict(
    problem="gathering", robots=3, byzantine=1, on_a_line=True, scheduler="fsync", V="inf",
    axes="none", units="own")


def check(protocol: nearg.protocol.Protocol = to_the_median, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 100, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
