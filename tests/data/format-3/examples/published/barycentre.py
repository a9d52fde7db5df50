"""Balabonski, Delga, Rieg, Tixeuil and Urbain: under FSYNC, robots that head for the barycentre of
the occupied points gather, though moves may be cut and no multiplicity is seen. It passes."""

import sys
from typing import Any

import nearg
from nearg import Given, Neighbour, Point, move_by


def gather(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(nearg.centroid([Point(), *others]))


THEOREM: dict[str, Any] = dict(
    problem="gathering", shared_points=True, multiplicity="none", scheduler="fsync",
    robots=(2, 8), V="inf", axes="none", units="own", frames="changing")


def check(protocol: nearg.protocol.Protocol = gather, **changes: Any) -> nearg.Report:
    options: dict[str, Any] = {**THEOREM, "seed": 1, "cases": 200, **changes}
    return nearg.check(protocol, **options)


if __name__ == "__main__":
    report = check()
    print(report)
    sys.exit(0 if report else 1)
