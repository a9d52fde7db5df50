"""Digests of Python code and of the values that it refers to, for checkpoints and shards."""

import hashlib
import sys
import sysconfig
from argparse import Namespace
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from enum import Enum
from functools import partial
from numbers import Number
from pathlib import PurePath
from types import (BuiltinMethodType, CodeType, FunctionType, MethodType, ModuleType,
                   SimpleNamespace)
from typing import Any

from ._nearg import Point, Real
from .floats import InFloats
from .folds import Fold
from .limits import FromLimit

PLAIN = (type(None), Number, str, bytes, bytearray, range, Real, Point, PurePath, Enum)
INSTALLED = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})


def digests_of(parts: Mapping[str, object]) -> dict[str, str]:
    """One for each function's code, and one for each variable that such a function reads."""
    digests: dict[str, str] = {}
    seen: set[int] = set()
    queue: deque[tuple[str, Any]] = deque(parts.items())
    while queue:
        name, value = queue.popleft()
        is_function = isinstance(value, FunctionType)
        if isinstance(value, FunctionType) and id(value) not in seen:
            seen.add(id(value))
            queue.extend((f"{key} in {name}", part) for key, part in _variables_of(value))
        text = _code_of(value.__code__) if is_function else _describe(value, {})
        digests[name] = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
    return digests


def _is_the_users(module: str | None) -> bool:
    path = getattr(sys.modules.get(module or ""), "__file__", None)
    if module is None or module.split(".")[0] in ("nearg", *sys.stdlib_module_names):
        return False
    return path is None or not (path.startswith(INSTALLED) or "-packages/" in path)


def _code_of(code: CodeType) -> str:
    """Without names of files or numbers of lines, so that moving it changes nothing."""
    constants = [_code_of(c) if isinstance(c, CodeType) else _describe(c, {})
                 for c in code.co_consts]
    return repr((code.co_code, constants, code.co_names, code.co_argcount))


def _names_in(code: CodeType) -> list[str]:
    inner = (name for c in code.co_consts if isinstance(c, CodeType) for name in _names_in(c))
    return sorted({*code.co_names, *inner})


def _variables_of(function: FunctionType) -> Iterator[tuple[str, Any]]:
    yield "a default argument", (function.__defaults__, function.__kwdefaults__)
    yield "an attribute", vars(function)
    names = _names_in(function.__code__)
    found = {name: function.__globals__[name] for name in names
             if name in function.__globals__ and _is_the_users(function.__module__)}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        try:
            found[name] = cell.cell_contents
        except ValueError:  # It has no value yet.
            found[name] = None
    for name, value in found.items():
        yield name, value
        if isinstance(value, ModuleType) and _is_the_users(value.__name__):
            yield from ((f"{name}.{key}", vars(value)[key]) for key in names if key in vars(value))


def _contents_of(value: Any) -> Any:
    """What gives the value its meaning, as far as that can be told."""
    if isinstance(value, FunctionType):
        return _code_of(value.__code__), dict(_variables_of(value))
    if isinstance(value, partial):
        return value.func, value.args, value.keywords
    if isinstance(value, BuiltinMethodType) and not isinstance(value.__self__, ModuleType):
        return value.__name__, value.__self__
    if type(value).__module__ in ("operator", "re", "datetime"):
        return repr(value)
    if isinstance(value, MethodType):
        return value.__func__, value.__self__
    if isinstance(value, Fold):
        return value.start, value.step, value.decide
    if isinstance(value, FromLimit):
        return value.limit
    if isinstance(value, InFloats):
        return value.function
    if isinstance(value, property):
        return value.fget
    if isinstance(value, type) and _is_the_users(value.__module__):
        return value.__bases__, {**vars(value), "__module__": None}
    if isinstance(value, (type, ModuleType)):
        return value.__name__
    if (_is_the_users(type(value).__module__) or is_dataclass(value)
            or isinstance(value, (SimpleNamespace, Namespace))):
        slots = [slot for kind in type(value).__mro__ for slot in vars(kind).get("__slots__", ())]
        return (type(value), getattr(value, "__dict__", None),
                [getattr(value, slot, None) for slot in slots])
    if hasattr(value, "tolist"):  # An array.
        return value.tolist()
    return getattr(value, "__wrapped__", None) or getattr(value, "__name__", None)


def _describe(value: Any, met: dict[int, Any]) -> str:
    if isinstance(value, int):
        return hex(value)
    if isinstance(value, PLAIN):
        return repr(value)
    if not isinstance(value, (tuple, frozenset)):
        if id(value) in met:
            return "..."
        met[id(value)] = value  # It is kept alive, so that no other takes its id.
    if isinstance(value, Mapping):
        parts = sorted(_describe(item, met) for item in value.items())
        parts.append(_describe(getattr(value, "default_factory", None), met))
    elif isinstance(value, (set, frozenset)):
        parts = sorted(_describe(item, met) for item in value)
    else:
        is_list = isinstance(value, (tuple, list, deque))
        parts = [_describe(item, met) for item in (value if is_list else [_contents_of(value)])]
    return f"{type(value).__name__}({', '.join(parts)})"
