"""A protocol in Python's own floats."""

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import cache, update_wrapper
from os.path import basename
from traceback import extract_tb
from typing import Any, NamedTuple

from . import _nearg
from .protocol import Decision, floats_in_hand

# What `math` and `int` say where C would give NaN or an infinity.
DOMAIN_ERROR = re.compile(r"math domain error|float NaN|inf in fsum|^expected (a \w+ input"
                          r"|a number (in range|between)|argument value)")


class FloatGiven(NamedTuple):
    """As a Given, with floats for its lengths."""

    V: float  # math.inf with unlimited sight
    D: float
    epsilon: float
    light: int | None
    unlimited_sight: bool
    least_V: float
    sensor_error: float
    norm: int

    def coin(self) -> bool:
        """A fair coin. Each call is a new toss."""
        return _nearg.coin()


class FloatNeighbour(tuple[float, float]):
    """A pair of floats, with the neighbour's colour if that can be seen."""

    __slots__ = ()
    light: int | None = None

    @property
    def x(self) -> float:
        return self[0]

    @property
    def y(self) -> float:
        return self[1]


@cache
def _neighbour_in(colour: int) -> type[FloatNeighbour]:
    return type("FloatNeighbour", (FloatNeighbour,), {"__slots__": (), "light": colour})


FloatProtocol = Callable[[FloatGiven, list[FloatNeighbour]], Iterable[float] | Decision]
# Whether it terminates, the move, the colour, and what was raised in place of a number.
Answer = tuple[bool, float, float, int | None, str]


def _to_float(value: Any) -> float:
    if isinstance(value, complex):  # Python's root of a negative number.
        return float("nan")
    if isinstance(value, (str, bytes, bool)) or not hasattr(value, "__float__"):
        raise TypeError
    return float(value)


class InFloats:
    """A protocol from `in_floats`. Called, it is the function itself."""

    __name__ = "protocol"

    def __init__(self, function: FloatProtocol) -> None:
        update_wrapper(self, function, updated=())
        self.function = function

    def __call__(self, given: Any, others: Any) -> Any:
        outer, floats_in_hand.is_set = floats_in_hand.is_set, True
        try:
            return self.function(given, others)
        finally:
            floats_in_hand.is_set = outer

    def answer(self, given: FloatGiven, pairs: Sequence[tuple[float, float]],
               lights: Sequence[int]) -> Answer:
        others = ([_neighbour_in(light)(pair) for pair, light in zip(pairs, lights)] if lights
                  else list(map(FloatNeighbour, pairs)))
        try:
            return self._read(self(given, others))
        except (ZeroDivisionError, OverflowError, FloatingPointError, ValueError) as error:
            if isinstance(error, ValueError) and not DOMAIN_ERROR.search(str(error)):
                raise
            place = extract_tb(error.__traceback__)[-1]
            return (False, 0.0, 0.0, None, f"{type(error).__name__}: {error}, from line "
                                           f"{place.lineno} of {basename(place.filename)}")

    def _read(self, answer: Any) -> Answer:
        terminates, move, light = answer if isinstance(answer, Decision) else (False, answer, None)
        try:
            x, y = () if isinstance(move, (set, frozenset, dict)) else move
            x, y = _to_float(x), _to_float(y)
        except (TypeError, ValueError):
            raise TypeError(f"{self.__name__} returned {answer!r}, not a pair of numbers or a "
                            "Decision") from None
        if light is not None and light not in range(1000):
            raise ValueError(f"{self.__name__} chose {light!r}, which is no colour")
        return bool(terminates), x, y, None if light is None else int(light), ""

    def __reduce__(self) -> str | tuple[Any, ...]:
        """As a decorator it takes its function's name, under which pickle then finds only it."""
        module = sys.modules.get(self.__module__)
        is_named = getattr(module, self.__name__, None) is self
        return self.__name__ if is_named else (InFloats, (self.function,))


def in_floats(function: FloatProtocol) -> InFloats:
    """A protocol from a function of floats, in float64 unless `number` says otherwise.

    The lengths of `given` are floats, and `others` is a list of pairs of floats, each with a
    `light`. It returns a pair, or a Decision from `move_by`, `stay` or `terminate`.
    """
    if not callable(function):
        raise TypeError(f"in_floats takes a function, not {function!r}")
    return function if isinstance(function, InFloats) else InFloats(function)
