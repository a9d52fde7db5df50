"""Dynia, Kutyłowski, Lorek and Meyer auf der Heide, from memory: if each relay between two stations
goes to the middle of its neighbours, the chain straightens in some n² rounds under FSYNC. This
plots those rounds in rounds.svg. Its twin breaks the chain."""

from math import log2
from pathlib import Path
from typing import Any

import nearg
from nearg import Given, Neighbour, Swarm, move_by, stay

RELAY, STATION = range(2)
SIZES = (4, 6, 8, 12, 16, 24, 32)


def to_the_middle(given: Given, others: list[Neighbour]) -> nearg.Decision:
    return move_by(nearg.centroid(others)) if given.light == RELAY and others else stay()


def broken(given: Given, others: list[Neighbour]) -> nearg.Decision:
    """It goes twice as far."""
    return move_by(2 * to_the_middle(given, others).move)


def is_straight(swarm: Swarm) -> bool:
    return all(10 * abs(p.y) <= 1 for p in swarm.positions)


def chain(relays: int) -> dict[str, Any]:
    """The relays stand 1 above the line of the stations, and each sees just its two neighbours."""
    return {"robots": [(0, 0), *((x + 1, 1) for x in range(relays)), (relays + 1, 0)],
            "light": [STATION, *[RELAY] * relays, STATION]}


STRAIGHTENING = nearg.Problem("straightening", [nearg.eventually("straight", is_straight),
                                                "visibility"])


def run(relays: int, protocol: nearg.protocol.Protocol = to_the_middle) -> nearg.Report:
    # The relays never rest, so the run needs a length: twice what it takes, and more.
    rounds = 32 + 2 * relays**2
    return nearg.run(protocol, chain(relays), problem=STRAIGHTENING, scheduler="fsync", rigid=True,
                     V=1.9, D=1.5, epsilon=1, colours=2, seed=1, max_looks=rounds * (relays + 2))


def plot(rounds: dict[int, int]) -> str:
    """Both scales are logarithmic, so a power is a straight line."""
    places = {n: (round(110 * log2(n) - 170), round(400 - 36 * log2(count)))
              for n, count in rounds.items()}
    marks = "".join(f'<circle cx="{x}" cy="{y}" r="3"/>'
                    f'<text x="{x}" y="{y - 10}">{rounds[n]}</text>'
                    f'<text x="{x}" y="318">{n}</text>' for n, (x, y) in places.items())
    line = " ".join(f"{x},{y}" for x, y in places.values())
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 420 345" font-size="13" '
            'font-family="sans-serif" text-anchor="middle"><path fill="#fff" d="M0 0h420v345H0z"/>'
            '<text x="210" y="20">Rounds until the chain is straight</text>'
            f'<polyline points="{line}" fill="none" stroke="#1d4ed8"/>{marks}'
            '<path d="M30 302H400" stroke="#000"/><text x="210" y="338">Relays</text></svg>\n')


if __name__ == "__main__":
    table = {relays: run(relays).reached["straight"] for relays in SIZES}
    print(table)
    Path("rounds.svg").write_text(plot(table))
