"""What the timings of whole commands share."""

import random
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
STRANDED = ROOT / "tests" / "data" / "stranded.json"
SAFETY = "monotone-moves,mutual-awareness,collision-freedom"
SQUARE_OPTIONS = "--V 1 --D 0.75 --epsilon 0.125 --seed 1"


def jittered_square(robots: int, columns: int) -> str:
    """A file of positions, in cells of V/2."""
    jitter = random.Random(1)
    return "".join(
        "{} {}\n".format(*(cell / 2 + jitter.randrange(64) / 512 for cell in divmod(i, columns)))
        for i in range(robots))


def work_in(report: dict[str, Any]) -> int:
    """Its Looks, the states of a search, or one proof."""
    if report["command"] == "prove":
        return 1
    return int(report["exhaustive"]["states"] if "exhaustive" in report else report["looks"])
