"""Spares a proof some paths, and some escapes, in code that it traces."""

import builtins
import dis
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial, reduce
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any

from . import _nearg
from ._nearg import Point, Real


def _tests_identity(code: CodeType) -> bool:
    """`x is None` and the like do not count."""
    return bool({"id", "is_", "is_not"} & set(code.co_names)) or any(
        second.opname == "IS_OP" and (first.opname != "LOAD_CONST" or second.is_jump_target)
        for first, second in pairwise(dis.get_instructions(code)))


class JoinedExtremes(ExitStack):
    """While it is entered, `min` and `max` of traced numbers make one term, and not a path for
    each. That term is none of their arguments, so it stops once watched code could tell."""

    def __init__(self) -> None:
        super().__init__()
        self.has_stopped = False
        self._seen: set[CodeType] = set()

    def __enter__(self) -> "JoinedExtremes":
        names = vars(builtins)
        self.callback(partial(names.update, min=min, max=max))
        names.update(min=self._joining(min, False), max=self._joining(max, True))
        return self

    def watched(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            if self.has_stopped or not _nearg.joins_extremes():
                return function(*arguments)
            profiler = sys.getprofile()
            sys.setprofile(self._on_event)
            try:
                return function(*arguments)
            finally:
                sys.setprofile(profiler if callable(profiler) else None)

        return call

    def _on_event(self, frame: FrameType, event: str, _: object) -> None:
        if event != "call" or frame.f_code in self._seen:
            return
        self._seen.add(frame.f_code)
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package != "nearg" and package not in sys.stdlib_module_names:
            self.has_stopped = self.has_stopped or _tests_identity(frame.f_code)

    def _joining(self, plain: Callable[..., Any], is_the_larger: bool) -> Callable[..., Any]:
        def of_two(a: Real, b: Real) -> Any:
            joined = _nearg.extreme(a, b, is_the_larger)
            return plain(a, b) if joined is None else joined

        def extreme(*arguments: Any, **keywords: Any) -> Any:
            if keywords or not arguments or self.has_stopped or not _nearg.joins_extremes():
                return plain(*arguments, **keywords)
            items = list(arguments[0] if len(arguments) == 1 else arguments)
            # Another type of number would behave in another way from here on.
            if items and all(type(item) is Real for item in items):
                return reduce(of_two, items)
            return plain(items)

        return extreme


class Towers(Mapping[Point, int]):
    """What a Counter of points can be asked, without the hashes that a traced point lacks."""

    def __init__(self, points: Iterable[Point]) -> None:
        self._points: list[Point] = []
        self._heights: list[int] = []
        for point in points:
            if point not in self._points:
                self._points.append(point)
                self._heights.append(0)
            self._heights[self._points.index(point)] += 1

    @property  # type: ignore[misc]
    def __class__(self) -> type:  # For isinstance.
        return Counter

    def __getitem__(self, point: Point) -> int:
        return self.get(point, 0)  # type: ignore[no-any-return]

    def get(self, point: Point, default: Any = None) -> Any:
        return self._heights[self._points.index(point)] if point in self else default

    def __contains__(self, point: object) -> bool:
        if not isinstance(point, Point):
            return point in set(self._points)  # They escape, so nothing is proved.
        return point in self._points

    def __iter__(self) -> Iterator[Point]:
        return iter(self._points)

    def __len__(self) -> int:
        return len(self._points)

    def most_common(self, n: int | None = None) -> list[tuple[Point, int]]:
        ranked = sorted(zip(self._points, self._heights), key=lambda tower: -tower[1])
        return ranked if n is None else ranked[:max(n, 0)]

    def total(self) -> int:
        return sum(self._heights)
