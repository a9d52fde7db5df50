"""Points from what a scientist hands over: lists, arrays, records and data frames."""

import warnings
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _nearg
from ._nearg import Point


def _fields_of(record: Any) -> dict[str, Any] | None:
    names = getattr(record, "_fields", getattr(getattr(record, "dtype", None), "names", None))
    if not names and not hasattr(record, "keys"):
        return None
    values = record if names else (record[key] for key in record.keys())
    return {str(name).strip().lower(): value for name, value in zip(names or record.keys(), values)}


def coordinates_of(record: Any) -> tuple[Any, Any] | None:
    """Names outrank the order, since a record may hold y first."""
    named = _fields_of(record)
    if named is None:
        named = {axis: getattr(record, axis) for axis in "xyz" if hasattr(record, axis)}
    if "x" in named and "y" in named:
        return (named["x"], named["y"]) if named.get("z", 0) == 0 else None
    if isinstance(record, (str, bytes, Mapping, Set)) or not isinstance(record, Iterable):
        return None
    both = tuple(record)
    return (both[0], both[1]) if len(both) == 2 and not named.keys() & {"x", "y"} else None


def _column_names(table: Any) -> list[Any] | None:
    if isinstance(table, Mapping):
        return list(table) if {"x", "y"} <= {str(key).lower() for key in table} else None
    for names in (getattr(table, "column_names", None), getattr(table, "columns", None),
                  getattr(getattr(table, "dtype", None), "names", None)):
        if names is not None:
            return list(names)
    return None


def _column(table: Any, names: list[Any], axis: str) -> list[Any]:
    found = [name for name in names if str(name).strip().lower() == axis]
    if len(found) != 1:
        raise TypeError(f"the columns are {names}, and exactly one must be named {axis}; rename "
                        "them, or write zip(table[a], table[b])")
    column = table[found[0]]
    if isinstance(column, (str, bytes, Mapping)) or not isinstance(column, Iterable):
        raise TypeError(f"the column {axis} is no list of numbers")
    # An array keeps its floats' width, and so the decimals that they print as.
    if hasattr(column, "array"):
        return list(column.array)
    return list(column.to_numpy() if hasattr(column, "to_numpy") else column)


def rows_of(points: Any) -> list[Any]:
    """One entry for each point."""
    if type(points) is list:
        return points
    names = _column_names(points)
    if names == [0, 1]:
        return list(points.to_numpy())
    if names is not None:
        if any(str(name).strip().lower() == "z" for name in names) and len(
                set(_column(points, names, "z"))) > 1:
            raise TypeError("z varies, and robots live in the plane; write zip(table['x'], "
                            "table['y']) to drop it")
        xs, ys = _column(points, names, "x"), _column(points, names, "y")
        if len(xs) != len(ys):
            raise TypeError(f"there are {len(xs)} values of x and {len(ys)} of y")
        return list(zip(xs, ys))
    if isinstance(points, Mapping):
        if all(isinstance(key, (Point, tuple)) for key in points):  # As from multiplicities.
            return list(points)
        raise TypeError("a dictionary is no list of points; write list(points.values())")
    if isinstance(points, (str, bytes)) or not isinstance(points, Iterable):
        raise TypeError(f"{points!r} is no list of points")
    shape: Any = getattr(points, "shape", ())
    if len(shape) > 1 and tuple(shape[1:]) != (2,):
        raise TypeError(f"an array of points has the shape (n, 2), not {shape}"
                        + ("; write points.T" if len(shape) == 2 and shape[0] == 2 else ""))
    return list(getattr(points, "A") if type(points).__name__ == "matrix" else points)


def _side_columns(points: Any, rows: list[Any]) -> dict[str, list[str]]:
    """Those of a table or of records, but for x and y."""
    if (names := _column_names(points)) is not None:
        table = {str(name): points[name] for name in names if names != [0, 1]}
        levels = getattr(getattr(points, "index", None), "names", ())
        table |= {str(name): points.index.get_level_values(name) for name in levels if name}
    else:
        records = [_fields_of(row) or {} for row in rows] if rows and _fields_of(rows[0]) else [{}]
        table = {name: [record.get(name, "") for record in records] for name in records[0]}
    columns = {name: list(map(str, cells)) for name, cells in table.items()
               if name.strip().lower() not in ("x", "y") and isinstance(cells, Iterable)}
    return {name: cells for name, cells in columns.items() if len(cells) == len(rows)}


def column_beside(points: Any, title: str) -> list[Any] | None:
    """What each row of a table, each record or each Neighbour has under this title, if any has."""
    if (names := _column_names(points)) is not None:
        found = [name for name in names if str(name).strip().lower() == title]
        return list(points[found[0]]) if found and isinstance(points[found[0]], Iterable) else None
    cells = [None if type(row) in (tuple, list, Point) else
             (_fields_of(row) or {}).get(title, getattr(row, title, None))
             for row in rows_of(points)]
    return cells if any(cell is not None for cell in cells) else None


def typed_points(points: Any, what: str) -> list[Point]:
    """Points that are data, where a float is the decimal that it prints as."""
    try:
        if isinstance(points, Mapping) and _column_names(points) is None:
            raise TypeError("a dictionary is no list of points; write list(points.values()), or "
                            "list(points) for its keys")
        rows = rows_of(points)
        if doubt := _nearg.require_one_instant(_side_columns(points, rows)):
            warnings.warn(f"{what}: {doubt}")
        return list(map(_nearg.typed_point, rows))
    except (TypeError, ValueError) as error:
        raise type(error)(f"{what}: {error}") from None
