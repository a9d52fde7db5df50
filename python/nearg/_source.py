"""Calls and commands that work when pasted where the first call was made."""

import ast
import inspect
import os
import shutil
import sys
import sysconfig
from functools import partial
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

from ._nearg import Point, Real
from .claims import Claim
from .floats import InFloats
from .folds import Fold
from .limits import FromLimit
from .problem import Problem

kept: list[object] = []  # What has neither a name nor a source lasts here, for this process.


def program() -> str:
    """How a shell starts this package's command."""
    for folder in (Path(__file__).parents[1] / "bin", Path(sysconfig.get_path("scripts"))):
        path = folder / "nearg"
        if path.is_file() and shutil.which("nearg") != str(path):
            return os.path.relpath(path) if Path.cwd() in path.parents[1:] else str(path)
    return "nearg"


def _source_of_lambda(function: FunctionType) -> str | None:
    code = function.__code__
    try:
        tree = ast.parse("".join(inspect.findsource(code)[0]))
    except (OSError, SyntaxError):
        return None
    places = [(line or 0, column or 0) for line, _, column, end in code.co_positions() if end]
    around = [node for node in ast.walk(tree)
              if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno and places
              and all((node.body.lineno, node.body.col_offset) <= place
                      < (node.end_lineno, node.end_col_offset) for place in places)]
    return ast.unparse(around[-1]) if around else None


class Speller:
    """Writes values as source, by the names that the caller has for them."""

    def __init__(self) -> None:
        frame = sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == "nearg":
            frame = frame.f_back
        self.frame = frame

    def call(self, function: str, *arguments: object, **keywords: object) -> str:
        parts = [*map(self.spell, arguments),
                 *(f"{name}={self.spell(value)}" for name, value in keywords.items())]
        return f"{function}({', '.join(parts)})"

    def spell(self, value: Any) -> str:
        if value is None or type(value) in (bool, int, str, bytes, range):
            return repr(value)
        if type(value) is float and abs(value) < float("inf"):
            return repr(value)
        if isinstance(value, (os.PathLike, Real, float)):
            return repr(os.fspath(value) if isinstance(value, os.PathLike) else str(value))
        if isinstance(value, Point):
            return self.spell(tuple(int(str(c)) if str(c).lstrip("-").isdigit() and len(str(c)) < 99
                                    else c for c in value))
        if type(value) in (list, tuple):
            parts = ", ".join(map(self.spell, value))
            return f"[{parts}]" if type(value) is list else f"({parts}{',' * (len(value) == 1)})"
        if type(value) is dict:
            entries = (f"{self.spell(key)}: {self.spell(part)}" for key, part in value.items())
            return self._name_of(value) or "{" + ", ".join(entries) + "}"
        return self._name_of(value) or self._build(value) or self._keep(value)

    def _scope(self) -> dict[str, Any]:
        # A comprehension's variables are gone by the time that anyone reads the line.
        is_passing = self.frame.f_code.co_name.endswith(("comp>", "genexpr>", "lambda>"))
        return {**self.frame.f_globals, **({} if is_passing else self.frame.f_locals)}

    def _name_of(self, value: object) -> str | None:
        scope = self._scope()
        own = getattr(value, "__name__", "")
        if own in scope and scope[own] is value:
            return own
        for name, other in scope.items():
            if isinstance(other, ModuleType) and own in vars(other) and vars(other)[own] is value:
                return f"{name}.{own}"
        return next((name for name, other in scope.items()
                     if other is value and name.isidentifier() and not name.startswith("_")), None)

    def _build(self, value: Any) -> str | None:
        if isinstance(value, Claim):
            reads = [] if value.kind == "each_look" or value.reads == "absolute" else [value.reads]
            return self.call(f"nearg.{value.kind}", value.name, value.test, *reads)
        if isinstance(value, Problem):
            return self.call("nearg.Problem", value.name, list(value.claims), value.assume,
                             value.starts)
        if isinstance(value, Fold):
            return self.call("nearg.fold", value.start, value.step, value.decide)
        if isinstance(value, FromLimit):
            return self.call("nearg.from_limit", value.limit)
        if isinstance(value, InFloats):
            return self.call("nearg.in_floats", value.function)
        if isinstance(value, partial):
            name = self._name_of(partial) or '__import__("functools").partial'
            return self.call(name, value.func, *value.args, **value.keywords)
        if isinstance(value, FunctionType) and value.__name__ == "<lambda>" and self._sees(value):
            return _source_of_lambda(value)
        return None

    def _sees(self, function: FunctionType) -> bool:
        """Whether the function's source would mean the same in the caller's scope."""
        scope = self._scope()
        return function.__globals__ is self.frame.f_globals and not function.__defaults__ and all(
            name in scope and scope[name] is value
            for name, value in inspect.getclosurevars(function).nonlocals.items())

    def _keep(self, value: object) -> str:
        if not any(other is value for other in kept):
            kept.append(value)
        return f"nearg._source.kept[{[other is value for other in kept].index(True)}]"
