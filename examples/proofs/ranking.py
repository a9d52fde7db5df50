"""The rule of gathering_on_a_line.py gathers, by a ranking. From two equal towers it does not."""

import sys
from pathlib import Path
from typing import Any

import nearg
from nearg import Swarm

sys.path.append(str(Path(__file__).parents[1] / "published"))
from gathering_on_a_line import gather, is_allowed  # noqa: E402


def work_left(swarm: Swarm) -> int:
    """The phase, and within it how many robots have yet to move."""
    robots = len(swarm.positions)
    towers = nearg.multiplicities(swarm.positions)
    heights = sorted(towers.values())
    if heights.count(heights[-1]) == 1:
        return robots - heights[-1]
    row = sorted(towers, key=tuple)
    at_the_ends = towers[row[0]] + towers[row[-1]]
    if len(row) == 3:
        return robots + at_the_ends
    return 3 * robots - at_the_ends - towers[(row[0] + row[-1]) / 2]


MODEL: dict[str, Any] = dict(
    problem="gathering", on_a_line=True, shared_points=True, scheduler="ssync", rigid=True,
    V="inf", axes="none", units="own", frames="changing")


if __name__ == "__main__":
    print(nearg.prove(gather, **MODEL, assume=is_allowed, ranking=work_left, robots=(3, 5)))
    print(nearg.prove(gather, **MODEL, ranking=work_left, robots=4))
