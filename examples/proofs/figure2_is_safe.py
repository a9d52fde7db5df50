"""Figure 2 never collides: as a plain function for 2 and 3 robots, and as a fold for any number.
Without its halving it does."""

import sys
from itertools import combinations
from pathlib import Path
from typing import Any

import nearg
from nearg import Given, Neighbour, Real, Swarm

sys.path.append(str(Path(__file__).parents[1] / "python"))
from figure2 import near_gathering  # noqa: E402

ZERO = Real(0)
State = tuple[Real, ...]


def without_halving(given: Given, others: list[Neighbour]) -> nearg.Decision:
    decision = near_gathering(given, others)
    return decision if decision.terminates else nearg.move_by(decision.move * 2)


def rho(given: Given) -> Real:
    return min(given.V / 4, given.V - given.D)


def room(given: Given, most: Real, x: Real, y: Real) -> Real:
    side, radius = given.V - rho(given), given.V - rho(given) / 2
    inner, outer = side * side, radius * radius
    if x > ZERO >= y:
        return min(most, x)
    if -side <= x < ZERO and y * y <= inner and x * x + y * y <= outer:
        square = max((inner if y > ZERO else outer) - y * y, outer - inner)
        return min(most, max(ZERO, x + nearg.sqrt(min(inner, square))))
    return most


def start(given: Given) -> State:
    """The box of those seen so far, and the room to the right and upwards."""
    return ZERO, ZERO, ZERO, ZERO, rho(given) / 2, rho(given) / 2


def step(given: Given, state: State, p: Neighbour) -> State:
    left, bottom, right, top, across, up = state
    return (min(left, p.x), min(bottom, p.y), max(right, p.x), max(top, p.y),
            room(given, across, p.x, p.y), room(given, up, p.y, p.x))


def decide(given: Given, state: State) -> nearg.Decision:
    left, bottom, right, top, across, up = state
    stop = min(given.epsilon, rho(given) / 2)
    if (right - left) ** 2 + (top - bottom) ** 2 <= stop * stop:
        return nearg.terminate()
    across, up = min(across, right), min(up, top)
    return nearg.move_by(across / 2, 0) if across > up else nearg.move_by(0, up / 2)


as_a_fold = nearg.fold(start, step, decide)


def moves_are_short(swarm: Swarm) -> bool:
    """Each goes right or up, and at most 10."""
    return all(min(m.x, m.y) == 0 and max(m.x, m.y) <= 10 for m in swarm.pending_moves)


def moves_are_apart(swarm: Swarm) -> bool:
    """Of any two robots, one's move ends before the other is reached, in x or in y."""
    ways = [(p, p + move) for p, move in zip(swarm.positions, swarm.pending_moves)]
    return all(max(q.x - p_end.x, q.y - p_end.y, p.x - q_end.x, p.y - q_end.y) > 0
               for (p, p_end), (q, q_end) in combinations(ways, 2))


THEOREM: dict[str, Any] = dict(property="collision-freedom", V=160, D=120, epsilon=20,
                               invariants=[moves_are_short, moves_are_apart])


if __name__ == "__main__":
    print(nearg.prove(near_gathering, **THEOREM, robots=(2, 3)))
    print(nearg.prove(as_a_fold, **THEOREM))
    print(nearg.prove(without_halving, **THEOREM, robots=2))
