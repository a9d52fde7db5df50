"""Viglietta's rendezvous: two colours gather under SSYNC and not under ASYNC, where three do."""

from typing import Any

import nearg
from nearg import Given, Neighbour, move_by, stay


def two_colours(given: Given, others: list[Neighbour]) -> nearg.Decision:
    other = others[0]
    if given.light == 0:
        return stay(light=1 if other.light == 0 else 0)
    return move_by(other) if other.light == 0 else move_by(other / 2, light=0)


def three_colours(given: Given, others: list[Neighbour]) -> nearg.Decision:
    other, own = others[0], given.light or 0
    if other.light == own:
        return move_by(other / 2 if own == 0 else (0, 0), light=(own + 1) % 3)
    return move_by(other) if other.light == (own + 1) % 3 else stay()


MODEL: dict[str, Any] = dict(problem="gathering", robots=2, V="inf", shared_points=True,
                             axes="none", units="own", frames="changing")


if __name__ == "__main__":
    print(nearg.prove(two_colours, **MODEL, colours=2, scheduler="ssync"))
    print(nearg.prove(two_colours, **MODEL, colours=2))
    print(nearg.prove(three_colours, **MODEL, colours=3))
