"""Exact roots, points, and the geometry of sets of points."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, cast

from . import _nearg
from ._nearg import Point as Point
from ._nearg import Real
from ._tables import rows_of
from ._traced import Towers

Number = Real | int | Fraction | Decimal | float | str


def exact(value: Number) -> Real:
    """The number as a Real. A float such as 0.1, which is not what it reads, is refused."""
    return value if type(value) is Real else _nearg.exact(value)


def sqrt(value: Number) -> Real:
    return _nearg.sqrt(value)


def root(value: Number, degree: int | Fraction) -> Real:
    return _nearg.root(value, degree)


def round_down(value: Number, step: Number) -> Real:
    """The greatest multiple of the positive `step` that is at most the value."""
    if exact(step) < 0:
        raise ValueError("the step must be positive")
    return math.floor(exact(value) / exact(step)) * exact(step)


PointLike = Point | tuple[Number, Number]


class Circle(NamedTuple):
    centre: Point
    squared_radius: Real

    @property
    def radius(self) -> Real:
        return sqrt(self.squared_radius)


def convex_hull(points: Iterable[PointLike]) -> list[Point]:
    """The corners, anticlockwise."""
    return _nearg.hull(rows_of(points))


def smallest_circle(points: Iterable[PointLike]) -> Circle:
    return Circle._make(_nearg.circle(rows_of(points)))


def centroid(points: Iterable[PointLike]) -> Point:
    return _nearg.centroid(rows_of(points))


def collinear(points: Iterable[PointLike]) -> bool:
    return _nearg.collinear(rows_of(points))


def cocircular(points: Iterable[PointLike]) -> bool:
    """Whether they lie on one circle."""
    return _nearg.cocircular(rows_of(points))


def similar(a: Iterable[PointLike], b: Iterable[PointLike]) -> bool:
    """Whether a shift, turn, mirror and scale takes one to the other, in any order."""
    return _nearg.similar(rows_of(a), rows_of(b))


def symmetricity(points: Iterable[PointLike]) -> int:
    """The most m such that the points fall into regular m-gons around one centre.

    A point on that centre must occur a multiple of m times, so a lone one makes it 1.
    """
    return _nearg.symmetricity(rows_of(points))


def multiplicities(points: Iterable[PointLike]) -> Counter[Point]:
    """How often each point occurs."""
    plain = map(_nearg.plain_point, rows_of(points))
    return cast(Counter[Point], Towers(plain)) if _nearg.joins_extremes() else Counter(plain)


def regular_polygon(n: int) -> list[Point]:
    """The corners on the unit circle, anticlockwise from (1, 0)."""
    return _nearg.regular_polygon(operator.index(n))
