"""A problem of your own."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from .claims import Claim, Swarm

Assumption = Callable[[Swarm], object]
StartMaker = Callable[[Random], Iterable[Any]]  # Points in any form, or a dictionary with roles.


@dataclass(frozen=True)
class Problem:
    """For `problem=`. A claim may also be the name of a built-in property.

    Only starts that pass `assume` count. `starts` makes them, in place of nearg's own.
    """

    name: str
    claims: Sequence[Claim | str]
    assume: Assumption | None = None
    starts: StartMaker | None = None
