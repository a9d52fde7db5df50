"""Two robots that go half-way to each other stay in sight under SSYNC."""

from typing import Any

import nearg
from nearg import Given, Neighbour


def half_way(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return nearg.move_by(others[0] / 2) if others else nearg.stay()


THEOREM: dict[str, Any] = dict(property="visibility", scheduler="ssync", robots=2)


if __name__ == "__main__":
    print(nearg.prove(half_way, **THEOREM))
