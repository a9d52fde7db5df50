"""Claims of your own about executions."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from ._nearg import Real
from .geometry import Point
from .protocol import Decision, Given, Neighbour

Reads = Literal["absolute", "relative", "shape"]
Kind = Literal["always", "eventually", "sometimes", "each_look", "each_step", "infinitely_often"]


class Swarm(NamedTuple):
    """The swarm between two events, in the global frame. Each list is by robot.

    A claim is shown no traitor.
    """

    V: Real
    D: Real
    epsilon: Real
    positions: list[Point]
    pending_moves: list[Point]
    terminated: list[bool]
    crashed: list[bool]
    lights: list[int]  # empty without lights


class Claim(NamedTuple):
    kind: Kind
    name: str
    test: Callable[..., object]
    reads: Reads


def always(name: str, test: Callable[[Swarm], object], reads: Reads = "absolute") -> Claim:
    """The test holds at the start and after every event."""
    return Claim("always", name, test, reads)


def eventually(name: str, test: Callable[[Swarm], object], reads: Reads = "absolute") -> Claim:
    """In every fair execution the test comes to hold, and then holds for good.

    A loop that drifts can refute it only if it `reads` relative positions, and one that turns or
    scales only if it reads the shape.
    """
    return Claim("eventually", name, test, reads)


def sometimes(name: str, test: Callable[[Swarm], object], reads: Reads = "absolute") -> Claim:
    """The test holds somewhere in some execution; otherwise the campaign is inconclusive."""
    return Claim("sometimes", name, test, reads)


def each_step(name: str, test: Callable[[Swarm, Swarm], object],
              reads: Reads = "absolute") -> Claim:
    """`test(before, after)` holds across every event."""
    return Claim("each_step", name, test, reads)


def infinitely_often(name: str, test: Callable[[Swarm], object],
                     reads: Reads = "absolute") -> Claim:
    """In every fair execution the test comes true again and again, in states between events."""
    return Claim("infinitely_often", name, test, reads)


def each_look(name: str, test: Callable[[Given, list[Neighbour], Decision], object]) -> Claim:
    """`test(given, others, decision)` holds at every Look. For `check` and for `prove`."""
    return Claim("each_look", name, test, "shape")
