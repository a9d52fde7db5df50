"""What a protocol is given, and what it answers."""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple

from . import _nearg
from ._nearg import Neighbour as Neighbour
from ._nearg import Real
from .geometry import Number, Point, PointLike


class Given(NamedTuple):
    """What a robot knows besides its snapshot. Lengths are in its own unit."""

    V: Real  # 2**300 with unlimited sight
    D: Real  # 0 if the robot is not told it
    epsilon: Real  # likewise
    light: int | None  # its own colour, if it can see that
    unlimited_sight: bool
    least_V: Real
    sensor_error: Real
    norm: int  # 0 for the maximum norm

    def coin(self) -> bool:
        """A fair coin. Each call is a new toss."""
        return _nearg.coin()


class Decision(NamedTuple):
    terminates: bool
    move: Point
    light: int | None  # without one, the colour stays


Protocol = Callable[[Given, list[Neighbour]], Decision]
_decision: Callable[[bool, Any, int | None], Decision] = _nearg.decision


class _FloatsInHand(threading.local):
    is_set = False  # A function of `in_floats` is running, so a move may be any floats.


floats_in_hand = _FloatsInHand()


def move_by(x: Number | PointLike, y: Number | None = None, *,
            light: int | None = None) -> Decision:
    """A move by two numbers or by a point, in the robot's own frame."""
    if floats_in_hand.is_set:
        return _decision(False, x if y is None else (x, y), light)
    if y is not None:
        return _decision(False, Point(x, y), light)
    return _decision(False, x if isinstance(x, Point) else _nearg.plain_point(x), light)


def stay(*, light: int | None = None) -> Decision:
    return _decision(False, Point(), light)


def terminate(*, light: int | None = None) -> Decision:
    return _decision(True, Point(), light)
