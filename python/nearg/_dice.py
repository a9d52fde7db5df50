"""Notices a function that draws random numbers, however rarely they change its answer."""

import gc
import os
import random
import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from ._nearg import InputError, is_tracing

_PLAIN_CALLS_WATCHED = 256


def _readers_of_states() -> list[Callable[[], object]]:
    """One for each generator in the process, be it a module's own or the user's."""
    numpy = sys.modules.get("numpy.random")
    kinds = (random.Random, *([numpy.BitGenerator, numpy.RandomState] if numpy else []))
    shared = [getattr(random, "_inst"), *([numpy.mtrand._rand] if numpy else [])]
    found = {id(it): it for it in shared + gc.get_objects() if issubclass(type(it), kinds)}

    def reader(generator: Any) -> Callable[[], object]:
        if isinstance(generator, random.Random):
            return lambda: random.Random.getstate(generator)
        return lambda: _frozen(generator.__getstate__())

    return [reader(generator) for generator in found.values()]


def _frozen(state: Any) -> object:
    if isinstance(state, (dict, tuple)):
        return [_frozen(part) for part in (state.values() if isinstance(state, dict) else state)]
    return state.tobytes() if hasattr(state, "tobytes") else state


class Dice(ExitStack):
    """While it is entered, the functions that it watches raise if they draw."""

    def __init__(self) -> None:
        super().__init__()
        self.refusal: InputError | None = None
        self._readers: list[Callable[[], object]] = []
        self._fresh_draws = 0

    def __enter__(self) -> "Dice":
        self._readers = _readers_of_states()
        # A generator that is made within the call has no earlier state, but it needs a seed.
        for owner, name in ((random.Random, "seed"), (random, "_urandom"), (os, "urandom")):
            self._count_calls(owner, name)
        return self

    def _count_calls(self, owner: object, name: str) -> None:
        original = getattr(owner, name)

        def counted(*arguments: Any, **keywords: Any) -> Any:
            self._fresh_draws += 1
            return original(*arguments, **keywords)

        setattr(owner, name, counted)
        self.callback(setattr, owner, name, original)

    def _states(self) -> list[object]:
        return [self._fresh_draws, *(read() for read in self._readers)]

    def watched(self, function: Callable[..., Any], what: str) -> Callable[..., Any]:
        calls = 0

        def call(*arguments: Any) -> Any:
            nonlocal calls
            calls += 1
            # A proof rests on traced calls alone, and to read the states is slow.
            if calls > _PLAIN_CALLS_WATCHED and not is_tracing():
                return function(*arguments)
            before, modules = self._states(), len(sys.modules)
            answer = function(*arguments)
            # An import may seed generators of its own. Each path is asked again anyway.
            has_imported = len(sys.modules) != modules
            if self._states() != before and not has_imported:
                self.refusal = InputError(
                    f"{what} draws random numbers, or another thread did while it ran; a proof "
                    "needs a function of its arguments alone")
                raise self.refusal
            if calls == 1 or has_imported:  # It may have made a generator, and kept it.
                self._readers = _readers_of_states()
            return answer

        return call
