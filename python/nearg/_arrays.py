"""What NumPy and pytest.approx need to know of a Real and a Point.

Left alone, both take either for an opaque object, and call it unequal to every number.
"""

import numbers
import sys
from collections.abc import Callable
from typing import Any

from ._nearg import Point, Real

PAIRWISE = ("add", "subtract", "equal", "not_equal")


def _as_row(point: Point) -> Any:
    return sys.modules["numpy"].array(tuple(point), dtype=object)


def _as_scalar(point: Point) -> Any:
    scalar = sys.modules["numpy"].empty((), dtype=object)
    scalar[()] = point
    return scalar


def _holds_coordinates(value: Any) -> bool:
    """An array of Points does not, and meets another Point entry by entry."""
    numpy = sys.modules["numpy"]
    if isinstance(value, (list, tuple)):
        value = numpy.array(value, dtype=object)
    return (isinstance(value, numpy.ndarray) and value.shape[-1:] == (2,)
            and not (value.dtype == object and value.size and isinstance(value.flat[0], Point)))


def _with_points(arguments: tuple[Any, ...], convert: Callable[[Point], Any]) -> list[Any]:
    return [convert(value) if isinstance(value, Point) else value for value in arguments]


def _apply_ufunc(point: Point, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
    if method in ("reduce", "accumulate"):
        return getattr(ufunc, method)(*_with_points(inputs, _as_row), **keywords)
    if not any(map(_holds_coordinates, inputs)):
        return getattr(ufunc, method)(*_with_points(inputs, _as_scalar), **keywords)
    if method != "__call__" or ufunc.__name__ not in PAIRWISE:
        raise TypeError(f"a Point and an array of coordinates have no {ufunc.__name__}; write "
                        "nearg.Point(row) or numpy.array(tuple(point))")
    if keywords or any(sys.modules["numpy"].ndim(value) > 1 for value in inputs):
        return ufunc(*_with_points(inputs, _as_row), **keywords)
    # One row is a pair, as it is with the Point on the left.
    if ufunc.__name__ in ("add", "subtract"):
        first, second = map(Point, inputs)
        return first + second if ufunc.__name__ == "add" else first - second
    are_equal = all(a == b for a, b in zip(*(tuple(_as_row(value)) for value in inputs)))
    return sys.modules["numpy"].bool_(are_equal == (ufunc.__name__ == "equal"))


def _apply_function(point: Point, function: Any, types: object, arguments: tuple[Any, ...],
                    keywords: dict[str, Any]) -> Any:
    """For such as array_equal, allclose and dot."""
    if any(map(_holds_coordinates, arguments)):
        arguments = tuple(_with_points(arguments, _as_row))
    return function.__wrapped__(*arguments, **keywords)


def _converter(point: Point) -> Callable[..., Any]:
    """A test's assertion converts each side by itself, and must get a row.

    Anyone else must not: `numpy.array(others)` is an array of Points.
    """
    caller = sys._getframe(1)
    outer = caller.f_back.f_locals.get("self") if caller.f_back else None
    if type(outer).__name__ == "ApproxScalar" and point != getattr(outer, "expected"):
        raise TypeError("approx takes this Point for one number; write approx(tuple(point))")
    is_approx = type(caller.f_locals.get("self")).__name__ == "ApproxNumpy"
    if not is_approx and not caller.f_globals.get("__name__", "").startswith("numpy.testing."):
        raise AttributeError("__array__")
    return lambda *_, **__: _as_row(point)


def introduce() -> None:
    numbers.Real.register(Real)
    setattr(Real, "real", property(lambda value: value))
    setattr(Real, "imag", 0)
    setattr(Real, "item", lambda value: value)
    setattr(Point, "__array_ufunc__", _apply_ufunc)
    setattr(Point, "__array_function__", _apply_function)
    setattr(Point, "__array__", property(_converter))
