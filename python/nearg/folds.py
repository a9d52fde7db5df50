"""Protocols that go through a snapshot once, and can be proved for any number of robots."""

from collections.abc import Callable, Sequence
from typing import final

from ._nearg import InputError, Real
from .geometry import Number, exact
from .protocol import Decision, Given, Neighbour

State = tuple[Real, ...]
Start = Callable[[Given], Sequence[Number]]
Step = Callable[[Given, State, Neighbour], Sequence[Number]]
Decide = Callable[[Given, State], Decision]


def state_in(answer: object, what: str) -> State:
    if not isinstance(answer, (tuple, list)):
        raise TypeError(f"the {what} of a fold returned {answer!r}, not a tuple of numbers")
    return tuple(map(exact, answer))


@final
class Fold:
    """What `fold` returns. It can be called as any protocol."""

    __slots__ = ("start", "step", "decide", "__name__")

    def __init__(self, start: Start, step: Step, decide: Decide) -> None:
        for function in (start, step, decide):
            if not callable(function):
                raise TypeError(f"fold takes three functions, not {function!r}")
        self.start, self.step, self.decide = start, step, decide
        self.__name__: str = "fold"

    def __call__(self, given: Given, others: list[Neighbour]) -> Decision:
        state = state_in(self.start(given), "start")
        for other in others:
            size, state = len(state), state_in(self.step(given, state, other), "step")
            if len(state) != size:
                raise InputError("the step of a fold must return as many numbers as its start")
        return self.decide(given, state)


def fold(start: Start, step: Step, decide: Decide) -> Fold:
    """`start(given)` is a tuple of numbers, `step(given, state, other)` takes in one robot, and
    `decide(given, state)` answers. `prove` of it without `robots` is about any swarm."""
    return Fold(start, step, decide)
