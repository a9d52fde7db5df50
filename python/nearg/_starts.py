"""A start from Python: its points, and any roles of its robots."""

import json
import operator
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from . import _nearg
from ._nearg import Point, Real
from ._tables import column_beside, typed_points

ROLES = ("light", "north", "mirrored", "radius")


class Lineup(NamedTuple):
    """As in C++. An empty list is left to the adversary."""

    robots: list[Point]
    light: list[int]
    north: list[Point]
    mirrored: list[bool]
    radius: list[Real]


class Source(NamedTuple):
    """Where a command's start comes from."""

    files: list[str]
    lineup: Lineup | None = None
    scenario: str | None = None  # The text of a dictionary.

    def plainly(self) -> object:
        """What a call would give for it."""
        if self.scenario:
            return json.loads(self.scenario)
        if self.lineup is None:
            return self.files[0] if self.files else None
        lists = {key: value for key, value in self.lineup._asdict().items() if value}
        return lists if len(lists) > 1 else self.lineup.robots


def _is_a_scenario(start: object) -> bool:
    return isinstance(start, Mapping) and "robots" in start and not {"x", "y"} <= start.keys()


def _is_a_flag(value: object) -> bool:
    return isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", "") == "b"


def _flags(mirrored: list[Any], robots: int) -> list[bool]:
    """From one for each robot, or from the numbers of those that are mirrored."""
    if mirrored and all(map(_is_a_flag, mirrored)):
        return list(map(bool, mirrored))
    if not set(mirrored) <= set(range(robots)):
        raise ValueError("list some of the robots, or give True or False for each")
    return [robot in mirrored for robot in range(robots)]


def _role(key: str, values: Any, robots: int) -> list[Any]:
    if isinstance(values, (str, Mapping)) or not isinstance(values, Iterable):
        raise TypeError("give a list")
    values = _flags(list(values), robots) if key == "mirrored" else list(values)
    if len(values) != robots or any(value is None for value in values):
        raise ValueError(f"give one for each of the {robots} robots")
    if key == "radius":
        return [_nearg.typed_point((value, 0)).x for value in values]
    if key == "light":
        return [operator.index(int(value) if _is_a_flag(value) else value) for value in values]
    return list(values) if key == "mirrored" else list(map(_nearg.typed_point, values))


def _roles_of_rows(table: Any, robots: int, what: str) -> dict[str, list[Any]]:
    """A table may have such a title for something else, so that is only a warning."""
    roles = {}
    if column_beside(table, "radius") is not None:
        warnings.warn(f"{what}: ignored radius; if it is each robot's V, give a dictionary with "
                      "the lists robots and radius")
    for key in ("light", "north", "mirrored"):
        if (values := column_beside(table, key)) is None:
            continue
        if key == "light" and {type(value) for value in values} == {int, type(None)}:
            raise ValueError(f"{what}: give every robot a light, or none")
        try:
            roles[key] = _role(key, list(map(_as_a_flag, values)) if key == "mirrored" else values,
                               robots)
        except (TypeError, ValueError) as error:
            warnings.warn(f"{what}: ignored {key}: {error}")
    return roles


def _as_a_flag(value: object) -> bool:
    if value not in (None, True, False):
        raise ValueError("give True or False for each")
    return bool(value)


def lineup_of(start: Any, what: str) -> Lineup:
    """From any form of points, or from a dictionary with "robots" and their roles."""
    beside = start if _is_a_scenario(start) else {"robots": start}
    table = beside["robots"]
    if isinstance(table, Iterator):
        table = list(table)
    points = typed_points(table, what)
    roles = _roles_of_rows(table, len(points), what)
    for key in beside.keys() - {"robots", "format"}:
        if key not in ROLES:
            raise TypeError(f"{what}: a start has robots, {', '.join(ROLES)}; give {key!r} as an "
                            "option")
        try:
            roles[key] = _role(key, beside[key], len(points))
        except (TypeError, ValueError) as error:
            raise type(error)(f"{what}: {key}: {error}") from None
    return Lineup(points, *(roles.get(key, []) for key in ROLES))


def _as_json(value: Any) -> object:
    if isinstance(value, Point):
        return [str(value.x), str(value.y)]
    return value.tolist() if hasattr(value, "tolist") else str(value)


def source_of(start: Any) -> Source:
    if start is None or isinstance(start, (str, os.PathLike)):
        return Source([] if start is None else [os.fspath(start)])
    if not _is_a_scenario(start):
        return Source([], lineup_of(start, "start"))
    own = lineup_of({key: start[key] for key in ("robots", *ROLES) if key in start}, "start")
    scenario: dict[str, Any] = {"format": 4, **start}
    scenario |= {key: value for key, value in own._asdict().items() if value}
    if own.mirrored:
        scenario["mirrored"] = [robot for robot, is_so in enumerate(own.mirrored) if is_so]
    return Source([], own, json.dumps(scenario, default=_as_json))
