"""An execution by hand."""

import operator
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from random import Random
from typing import Any, TypeVar

from . import _nearg
from ._options import words_of
from ._pictures import Drawable, File, Words
from ._starts import source_of
from ._subject import ENGINE, Subject
from .claims import Claim, Swarm
from .geometry import Number, PointLike
from .protocol import Protocol

Robots = int | Iterable[int]
Answer = TypeVar("Answer")


def _listed(*robots: Robots) -> list[int]:
    return [operator.index(robot) for some in robots
            for robot in (some if isinstance(some, Iterable) else [some])]


class Simulation(Drawable):
    """Each call is one event, in which the robots act together. In a notebook it draws itself.

    It takes the options of `run`. An event that the model forbids raises InputError with the
    reason, and changes nothing.
    """

    _subject: Subject | None = None  # Unless a campaign has lent it, and minds the exceptions.

    def __init__(self, protocol: Protocol | str | None, start: File | Iterable[Any], *,
                 claims: Sequence[Claim] | None = (), **options: Any) -> None:
        subject = self._subject = Subject(protocol, claims)
        words = words_of(subject.take_own(options))
        call = subject.call("run", source_of(start))
        self._stage = self._do(_nearg.Stage, call, words)
        for warning in call.display.warnings:
            warnings.warn(warning, stacklevel=2)

    def _do(self, work: Callable[..., Answer], *arguments: Any) -> Answer:
        if self._subject is None:
            return work(*arguments)
        self._subject.raised = self._subject.refusal = None
        try:
            with ENGINE:
                return work(*arguments)
        except _nearg.CodeRaised as error:
            raise self._subject.raised or self._subject.refusal or error from None
        except _nearg.Interrupted:
            raise KeyboardInterrupt from None

    def look(self, *robots: Robots,
             coins: Sequence[int] | Mapping[int, Sequence[int]] | None = None) -> None:
        """`coins` gives the first faces that a lone robot tosses, or maps robots to theirs."""
        lookers = _listed(*robots)
        if coins is not None and not isinstance(coins, Mapping):
            coins = dict.fromkeys(lookers, coins) if len(lookers) == 1 else {-1: coins}
        if coins and not set(coins) <= set(lookers):
            raise _nearg.InputError("coins must map robots that Look to lists of 0 and 1")
        faces = [list(map(operator.index, coins.get(robot, ())))
                 for robot in lookers] if coins else []
        self._do(self._stage.look, lookers, faces)

    def move(self, robot: Robots, fraction: Number | str = 1) -> None:
        """The robot, or each of a list, advances to this fraction of its whole move."""
        self._do(self._stage.move, _listed(robot), _nearg.typed_point((fraction, 0)).x)

    def show(self, *robots: Robots) -> None:
        """The robots show the colours that they chose."""
        self._do(self._stage.show, _listed(*robots))

    def crash(self, *robots: Robots) -> None:
        self._do(self._stage.crash, _listed(*robots))

    def betray(self, robot: int, place: PointLike, light: int | None = None) -> None:
        """The robot is a traitor from now on, and is here."""
        self._do(self._stage.betray, operator.index(robot), _nearg.typed_point(place),
                 None if light is None else operator.index(light))

    def undo(self) -> None:
        """Takes back the last event."""
        self._do(self._stage.undo)

    @property
    def swarm(self) -> Swarm:
        """A copy of the present state, with every robot. A traitor counts as crashed."""
        swarm: Swarm = self._do(self._stage.swarm)
        return swarm

    @property
    def epochs(self) -> int:
        """How many have ended."""
        return self._do(self._stage.epochs)

    @property
    def violation(self) -> str | None:
        """The first claim that was broken, in words."""
        return self._do(self._stage.violation)

    def save(self, path: File) -> Path:
        """Writes a trace, which `replay` takes."""
        self._do(self._stage.save, os.fsencode(path))
        return Path(path)

    def _draw(self, words: Words) -> None:
        self._do(self._stage.view, words)

    def _repr_svg_(self) -> str:
        return str(self.view(caption=self.violation is not None))

    def __repr__(self) -> str:
        return f"<Simulation with robots at {self.swarm.positions}>"


Adversary = Callable[[Simulation, Random], object]


def lent(stage: _nearg.Stage) -> Simulation:
    """What an adversary is handed."""
    simulation = Simulation.__new__(Simulation)
    simulation._stage = stage
    return simulation
