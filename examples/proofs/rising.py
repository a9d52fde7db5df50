"""Robots that rise to the highest y never collide if they start in distinct columns. The proof
finds its invariant unasked."""

from itertools import combinations
from typing import Any

import nearg
from nearg import Given, Neighbour, Real, Swarm


def rise(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return nearg.move_by(0, max([Real(0)] + [p.y for p in others]))


def in_distinct_columns(swarm: Swarm) -> bool:
    return all(p.x != q.x for p, q in combinations(swarm.positions, 2))


THEOREM: dict[str, Any] = dict(property="collision-freedom", assume=in_distinct_columns, V="inf",
                               robots=(2, 5))


if __name__ == "__main__":
    print(nearg.prove(rise, **THEOREM))
