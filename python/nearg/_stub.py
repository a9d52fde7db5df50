"""The build runs this to write the commands' stub, from their signatures."""

import inspect
import sys
from collections.abc import Callable
from pathlib import Path

from . import check, merge, prove, replay, run, validate, worst

HEADER = """\
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from typing import Any, Literal

from .claims import Claim, Swarm
from .geometry import Number, PointLike
from .problem import Assumption, Problem, StartMaker
from .protocol import Protocol
from .report import Report
from .simulation import Adversary

File = str | PathLike[str]
Start = File | Iterable[Any]
"""

if __name__ == "__main__":
    commands: list[Callable[..., object]] = [check, run, replay, validate, prove, worst, merge]
    Path(sys.argv[1]).write_text(HEADER + "".join(
        f"\ndef {command.__name__}{inspect.signature(command)}: ...\n"
        for command in commands))
